"""Contact in three dimensions: both gears as solids with free ends, and no Hertz solution assumed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearbench.arrays import Floats, Mask
from gearbench.contact.detail import estimated_half_width
from gearbench.contact.strips import Frame, Strip, find_strip, strip_mesh
from gearbench.fe.boundary import graded
from gearbench.fe.model import side_by_side
from gearbench.fe.prism import Layers, Prism, Solid
from gearbench.fe.solver import Plane
from gearbench.fe.unilateral import NotConverged, settle
from gearbench.geometry.engagement import Engagement
from gearbench.geometry.lead import lead_gap
from gearbench.geometry.shaft import even_load_gap
from gearbench.strength.fillet import fillet_edges
from gearbench.strength.root_stress import elasticity_of
from gearbench.strength.teeth_boundary import HELD, LOADED

REACH = 1.4
"""In half-widths, estimated where the line load is greatest."""
END_LAYER = 0.6
"""In half-widths: the thickness of the layers at the ends."""
GROWTH = 1.7
SHAPES_PER_STATION = 24
EDGE_ZONE = 4.0
"""In half-widths: this near to where one gear overhangs the other, pressure depends on the mesh."""


@dataclass(frozen=True)
class Resolution:
    """The least number of layers across the face, and the divisions across a strip."""

    layers: int
    divisions: int


@dataclass
class TooLarge(Exception):
    """`needed` and `free` are bytes of memory."""

    layers: int
    stations: int
    needed: float
    free: float


@dataclass(frozen=True, eq=False)
class FaceContact:
    """`forces` has, for each strip, the force on each (plane, station). The first strip is the pair at `position`."""

    pair: Engagement
    position: float
    planes: Floats
    strips: Sequence[Strip]
    forces: Sequence[Floats]
    error: float
    solids: Sequence[Solid]
    edge_zone: float

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.convolve(np.diff(self.planes), [0.5, 0.5]))

    @property
    def pressure(self) -> Floats:
        return self.forces[0] / np.outer(self.lengths, self.strips[0].areas)

    @property
    def line_load(self) -> Floats:
        return np.asarray(self.forces[0].sum(axis=1) / self.lengths)

    @property
    def mean_line_load(self) -> float:
        return float(self.forces[0].sum() / np.ptp(self.planes))

    @property
    def is_trusted(self) -> Mask:
        """The planes away from an overhang's edge."""
        return np.asarray(self.planes[-1] - np.abs(self.planes) >= self.edge_zone)

    def peak(self, values: Floats) -> tuple[float, float]:
        """The greatest of one value a plane, and its place."""
        trusted = np.where(self.is_trusted, values, -np.inf)
        return float(trusted.max()), float(self.planes[np.argmax(trusted)])

    def root_tension(self, side: int) -> Floats:
        """At each of that solid's nodes along z."""
        solid = self.solids[side]
        return np.asarray(solid.surface_stress(fillet_edges(solid.mesh, "drive")).max(axis=1))


def plane_hats(planes: Floats, places: Floats, weights: Floats) -> Floats:
    """(plane, place): each plane's share of a unit force at the points of a quadrature."""
    hats = np.array([np.interp(places, planes, peak, 0, 0) for peak in np.eye(len(planes))]) * weights
    return np.asarray(hats / hats.sum(axis=1, keepdims=True))


def _mean_lead_gap(pair: Engagement, planes: Floats, force: float) -> Floats:
    """The shafts bend here as under an even load."""
    places, weights = Layers(planes).quadrature()[:2]
    bent = even_load_gap(pair, places, weights / weights.sum()) * force / pair.face_width
    return plane_hats(planes, places, weights) @ (lead_gap(pair, places) + bent)


def solve_face(
    pair: Engagement,
    plane: Plane,
    position: float,
    force: float,
    others: Sequence[int],
    resolution: Resolution,
    report: Callable[[float], None],
) -> FaceContact:
    """`others` are the further pairs that may touch, in pitches ahead."""
    peak_load = _estimated_peak_load(pair, force)
    for widening in (1, 1.6, 2.6):
        widths = [
            widening * estimated_half_width(pair, plane, position + ahead * pair.base_pitch, peak_load)
            for ahead in (0, *others)
        ]
        found = [
            find_strip(pair, position, ahead, REACH * width, resolution.divisions)
            for ahead, width in zip((0, *others), widths, strict=True)
        ]
        if found[0] is None:
            break
        strips = [strip for strip in found if strip]
        contact = _solve_on(pair, plane, position, force, strips, widths[0], resolution.layers, report)
        # Load at the edge of a strip means that the strip was too narrow.
        if all(
            strip.at_corner or forces[:, [0, -1]].sum() < 1e-3 * force
            for strip, forces in zip(contact.strips, contact.forces, strict=True)
        ):
            return contact
    raise NotConverged


def _estimated_peak_load(pair: Engagement, force: float) -> float:
    """On a bed of springs as stiff as stiff teeth are. It only sizes the mesh."""
    width, count = pair.face_width, 60
    spring = 0.22 / sum(1 / wheel.material.young_modulus for wheel in pair.wheels) * width / count
    gaps = lead_gap(pair, width * ((np.arange(count) + 0.5) / count - 0.5))
    return float(settle(np.eye(count) / spring, gaps, force, np.ones(count, bool))[0].max() * count / width)


def _planes(pair: Engagement, half_width: float, count: int) -> tuple[Floats, list[Layers]]:
    """Over the common width, and each gear's own layers."""
    half, first = pair.face_width / 2, END_LAYER * half_width / GROWTH
    longest = 2 * half / count
    side = half * (1 - graded(first, half, longest, GROWTH))
    planes, layers = np.concatenate([-side, side[-2::-1]]), []
    for wheel in pair.wheels:
        overhang = wheel.face_width / 2 - half
        outer = (
            half + overhang * graded(first, overhang, overhang, 2.5)[1:]
            if overhang > 1e-3 * half_width
            else np.empty(0)
        )
        layers.append(Layers(np.concatenate([-outer[::-1], planes, outer])))
    return planes, layers


def _refuse_if_too_large(stations: int, planes: int, layers: int) -> None:
    import psutil

    shapes, unknowns = SHAPES_PER_STATION * stations, stations * planes
    needed, free = (
        8 * (5 * unknowns**2 + 16 * layers * shapes**2 + 40_000 * stations * 30),
        psutil.virtual_memory().available,
    )
    if needed > 0.8 * free:
        raise TooLarge(layers, stations, needed, free)


def _solve_on(
    pair: Engagement,
    plane: Plane,
    position: float,
    force: float,
    strips: list[Strip],
    half_width: float,
    layer_count: int,
    report: Callable[[float], None],
) -> FaceContact:
    planes, layers = _planes(pair, half_width, layer_count)
    counts = [len(strip.across) for strip in strips]
    _refuse_if_too_large(sum(counts), len(planes), max(len(each.planes) for each in layers))
    steps = iter(np.linspace(0.1, 0.95, sum(len(each.planes) for each in layers)).tolist())

    def prism(side: int) -> Prism:
        gear = pair.gears[side]
        mesh, frame = strip_mesh(pair, side, strips, LOADED), Frame.of(pair, gear, position)
        loads = np.concatenate([strip.unit_loads(mesh, frame, side) for strip in strips]) / frame.turn
        places, weights, values, _ = layers[side].quadrature()
        return Prism(
            mesh,
            elasticity_of(gear.wheel, plane),
            mesh.nodes_tagged(HELD),
            layers[side],
            loads if side else -loads,
            plane_hats(planes, places, weights) @ values,
            lambda: report(next(steps)),
        )

    prisms = side_by_side(prism)
    flexibility = prisms[0].flexibility + prisms[1].flexibility
    gaps = np.add.outer(_mean_lead_gap(pair, planes, force), np.concatenate([strip.gaps for strip in strips]))
    flat, approach = settle(flexibility, gaps.ravel(), force, np.ones(gaps.size, bool))
    forces = flat.reshape(gaps.shape)
    overhangs = any(len(each.planes) > len(planes) for each in layers)
    edge_zone = min(EDGE_ZONE * half_width, planes[-1] / 2) if overhangs else 0.0
    by_strip = np.split(forces, np.cumsum(counts)[:-1], axis=1)
    return FaceContact(
        pair,
        position,
        planes,
        strips,
        by_strip,
        float(approach),
        [each.solve(forces) for each in prisms],
        edge_zone,
    )
