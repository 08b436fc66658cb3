"""Contact by finite elements alone, at one position. Hertz's width sizes the mesh and nothing else."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearbench.arrays import Floats, Indices, Points
from gearbench.contact.strips import Frame, Strip, find_strip, strip_mesh
from gearbench.fe.mesh import Mesh
from gearbench.fe.model import Model, side_by_side
from gearbench.fe.solver import Elasticity, Plane
from gearbench.fe.stress import Stress, nodal_stress
from gearbench.fe.unilateral import NotConverged, settle
from gearbench.geometry.engagement import Engagement
from gearbench.strength.fillet import fillet_stress
from gearbench.strength.hertz import half_width, touching_radius
from gearbench.strength.root_stress import elasticity_of
from gearbench.strength.teeth_boundary import HELD, LOADED

REACH = 1.6
"""In estimated half-widths."""
DIVISIONS = 26
NARROWEST_STRIP = 2e-4
"""In modules of half-width: a lighter load is not resolved."""


@dataclass(frozen=True, eq=False)
class Body:
    """One gear's solution, in its own frame."""

    mesh: Mesh
    elasticity: Elasticity
    frame: Frame
    displacements: Points

    @cached_property
    def field(self) -> Stress:
        return nodal_stress(self.mesh, self.elasticity, self.displacements)

    def root_tension(self, tooth_number: int = 0) -> float:
        return fillet_stress(self.mesh, self.elasticity, self.displacements, "drive", tooth_number).peak(1).stress


@dataclass(frozen=True, eq=False)
class ContactDetail:
    """The first strip is that of the pair at `position`. `error` is the transmission error in mm."""

    pair: Engagement
    position: float
    line_load: float
    strips: Sequence[Strip]
    forces: Sequence[Floats]
    error: float
    bodies: Sequence[Body]

    @property
    def pressure(self) -> Floats:
        return self.forces[0] / self.strips[0].areas

    @property
    def share(self) -> float:
        return float(self.forces[0].sum() / self.line_load)

    @property
    def peak_pressure(self) -> float | None:
        """None at a corner, where elasticity has no limit."""
        return None if self.strips[0].at_corner else float(self.pressure.max())


def estimated_half_width(pair: Engagement, plane: Plane, position: float, line_load: float) -> float:
    modulus = 1 / sum(1 / elasticity_of(gear.wheel, plane).surface_modulus for gear in pair.gears)
    return float(half_width(line_load, touching_radius(pair, position, pair.roll(pair.gear, position)), modulus))


def solve_detail(
    pair: Engagement, plane: Plane, position: float, line_load: float, others: Sequence[int] = ()
) -> ContactDetail:
    """`others` are the further pairs that may touch, in pitches ahead."""
    for widening in (1, 2, 4):
        strips = []
        for ahead in (0, *others):
            width = estimated_half_width(pair, plane, position + ahead * pair.base_pitch, line_load)
            strips.append(find_strip(pair, position, ahead, widening * REACH * width, DIVISIONS))
        if strips[0] is None:
            break
        detail = _solve_on(pair, plane, position, line_load, [strip for strip in strips if strip])
        # Pressure at the edge of a strip means that the strip was too narrow.
        if all(
            strip.at_corner or forces[0] + forces[-1] == 0
            for strip, forces in zip(detail.strips, detail.forces, strict=True)
        ):
            return detail
    raise NotConverged


def _solve_on(pair: Engagement, plane: Plane, position: float, line_load: float, strips: list[Strip]) -> ContactDetail:
    def prepared(side: int) -> tuple[Model, Frame, Indices, Points, Floats]:
        gear = pair.gears[side]
        mesh, frame = strip_mesh(pair, side, strips, LOADED), Frame.of(pair, gear, position)
        elasticity = elasticity_of(gear.wheel, plane)
        loads = (
            np.concatenate([strip.unit_loads(mesh, frame, side) for strip in strips]) * (1 if side else -1) / frame.turn
        )
        model = Model(mesh, elasticity, mesh.nodes_tagged(HELD))
        nodes, moved = model.solve_at(loads)
        loads = loads.take(nodes, 1)
        return model, frame, nodes, loads, moved.view(float) @ loads.view(float).T

    def body(model: Model, frame: Frame, nodes: Indices, loads: Points) -> Body:
        total = np.zeros_like(model.mesh.nodes)
        total[nodes] = forces @ loads
        return Body(model.mesh, model.elasticity, frame, model.solve(total))

    solved = side_by_side(prepared)
    flexibility = solved[0][-1] + solved[1][-1]
    gaps = np.concatenate([strip.gaps for strip in strips])
    forces, approach = settle(flexibility, gaps, line_load, np.ones(len(gaps), bool))
    bodies = [body(*each[:-1]) for each in solved]
    by_strip = np.split(forces, np.cumsum([len(strip.across) for strip in strips])[:-1])
    return ContactDetail(pair, position, line_load, strips, by_strip, float(approach), bodies)
