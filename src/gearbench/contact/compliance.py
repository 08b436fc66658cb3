"""How one gear gives way, and is stressed, under loads on its teeth."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import get_args

import numpy as np

from gearbench.arrays import Floats, Indices, Points
from gearbench.fe.mesh import Mesh
from gearbench.fe.model import Model
from gearbench.fe.solver import Elasticity, point_load, spread_load
from gearbench.fe.stress import surface_stress
from gearbench.geometry.blank import held_radius
from gearbench.geometry.tooth import Relief, Tooth
from gearbench.geometry.wheel import Wheel
from gearbench.strength.fillet import Side, fillet_edges
from gearbench.strength.sector import body_mesh
from gearbench.strength.teeth_boundary import HELD, LOADED, LOADED_PIECES, NEIGHBOR, edges_of, size_unit

SAMPLES = 11
PATCH = 0.1
"""In modules: the half-width of the load on the flank, wide enough for the mesh to resolve."""
RESOLVED = replace(LOADED, flank=0.075)


@dataclass(frozen=True, eq=False)
class Compliance:
    """For unit line loads at sample rolls. A first axis of teeth runs from -`neighbors` to +`neighbors`.

    Every tooth is like the one on +Y, so that one alone is meshed finely, and stands for each in turn.
    """

    model: Model
    weights: Callable[[Floats], Floats]
    """Each sample's share in the value at any roll."""
    patch: float
    deflections: Floats
    """(tooth, its sample, the sample on +Y): along the flanks' normals."""
    stresses: Floats
    """(tooth, its sample, point): along the surface of both fillets of the tooth on +Y."""
    nodes: Indices
    forces: Points
    """(tooth, its sample, node), on these few nodes."""

    @property
    def elasticity(self) -> Elasticity:
        return self.model.elasticity

    @property
    def neighbors(self) -> int:
        return len(self.deflections) // 2

    def flexibility(self, numbers: Indices, weights: Floats) -> Floats:
        """Among the teeth with these numbers, without the local flattening: (position, tooth, tooth)."""
        apart = np.clip(numbers[:, None] - numbers, -self.neighbors, self.neighbors)
        coupled = (weights[:, :, None, None] @ self.deflections[apart + self.neighbors])[:, :, :, 0]
        coupled = (coupled * weights[:, None]).sum(axis=-1)
        own = weights @ np.diagonal(self.deflections[self.neighbors])
        return np.asarray(np.where(apart == 0, own[..., None], (coupled + coupled.transpose(0, 2, 1)) / 2))

    def flattening(self, half_width: Floats) -> Floats:
        """How much further the middle of a Hertz strip sinks than our parabolic patch does on average.

        It is the difference of two half-plane solutions, so the FE model's own dent is not counted twice.
        """
        return np.asarray(
            2 / (math.pi * self.elasticity.surface_modulus) * (np.log(4 * self.patch / half_width) - 1.25)
        )

    def felt(self, response: Floats | Points, loads: Floats, apart: Indices) -> Floats | Points:
        """`stresses` or `forces` under (…, tooth, sample) loads on teeth this far from the one on +Y."""
        near = np.abs(apart) <= self.neighbors
        return np.asarray(np.tensordot(loads[..., near, :], response[apart[near] + self.neighbors], 2))

    def displacements(self, loads: Floats, apart: Indices) -> Points:
        """Of all nodes, under the loads of one moment."""
        forces = np.zeros_like(self.model.mesh.nodes)
        forces[self.nodes] = self.felt(self.forces, loads, apart)
        return self.model.solve(forces)


def compliance_of(wheel: Wheel, elasticity: Elasticity, neighbors: int) -> Compliance:
    # Microns of relief change the gaps, not the stiffness.
    tooth = replace(wheel.tooth, relief=Relief())
    return _compliance(tooth, held_radius(wheel), elasticity, int(min(neighbors, (abs(tooth.teeth_a_turn) - 1) / 2)))


def flank_load(mesh: Mesh, tooth: Tooth, number: int, roll: float | Floats) -> Points:
    """Nodal forces for a unit load along the flank's normal, or for each of several."""
    point, normal = tooth.drive.involute_points(roll)
    edges = edges_of(mesh, *LOADED_PIECES, tooth_number=number)
    return point_load(mesh, edges, tooth.stepped(point, number), -normal * tooth.step_turn(number))


@lru_cache(maxsize=6)
def _compliance(tooth: Tooth, held: float, elasticity: Elasticity, neighbors: int) -> Compliance:
    from scipy.interpolate import CubicSpline  # Slow to import, and most edits never come here.

    numbers, flank = range(-neighbors, neighbors + 1), tooth.drive
    mesh = body_mesh(tooth, held, {number: NEIGHBOR if number else RESOLVED for number in numbers})
    foot, top = flank.length_at([flank.form_roll, tooth.active_roll(flank)]).tolist()
    patch = min(PATCH * size_unit(tooth), (top - foot) / 4)
    # The last patch ends at the tip; the splines carry on from there.
    rolls = np.linspace(flank.form_roll, float(flank.roll_along(top - patch)), SAMPLES)
    points, normals = flank.involute_points(rolls)
    forces = np.zeros((len(numbers), SAMPLES, len(mesh.nodes)), complex)
    for number in filter(None, numbers):
        forces[neighbors + number] = flank_load(mesh, tooth, number, rolls)
    forces[neighbors] = -normals[:, None] * spread_load(
        mesh,
        edges_of(mesh, *LOADED_PIECES),
        lambda at: np.maximum(1 - (np.abs(at - points[:, None, None]) / patch) ** 2, 0),
    )
    model, fillets = (
        Model(mesh, elasticity, mesh.nodes_tagged(HELD)),
        [fillet_edges(mesh, side) for side in get_args(Side)],
    )
    nodes, near = model.solve_at(forces.reshape(-1, len(mesh.nodes)), np.concatenate(fillets))
    moved = np.zeros(forces.shape, complex)
    moved[..., nodes] = near.reshape(*forces.shape[:2], -1)
    # The lowest patch lies on the fillet's end; but a short fillet must keep the part that holds its peak.
    stresses, spared = [], min(1.5 * patch, abs(points[0] - flank.fillet.points(math.pi / 2)[0]) / 4)
    for edges in fillets:
        places, stress = surface_stress(mesh, elasticity, moved, edges)
        stresses.append(stress[..., np.abs(places - points[0]) > spared])
    forces = forces.take(nodes, -1)
    deflections = moved.take(nodes, -1).view(float) @ forces[neighbors].view(float).T
    return Compliance(
        model,
        CubicSpline(rolls, np.eye(SAMPLES)),
        patch,
        deflections,
        np.concatenate(stresses, axis=-1),
        nodes,
        forces,
    )
