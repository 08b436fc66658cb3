"""Stress along a fillet, and its peak."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from gearbench.arrays import Floats, Indices, Points, arc_lengths
from gearbench.fe.mesh import Mesh
from gearbench.fe.solver import Elasticity
from gearbench.fe.stress import surface_stress
from gearbench.geometry.tooth import Piece
from gearbench.strength.teeth_boundary import edges_of

Side = Literal["drive", "coast"]
LOAD_ZONE = 0.4
"""In modules: this near to the point load, stress depends on the mesh and is not reported."""


@dataclass(frozen=True)
class Peak:
    """A magnitude in MPa, where it lies, and whether the zone under the load cut the search short."""

    stress: float
    point: complex
    side: Side
    distance: float
    beside_load: bool


@dataclass(frozen=True, eq=False)
class Fillet:
    """Stress along the surface, tension positive, from the middle of the root land to the form circle."""

    side: Side
    points: Points
    distance: Floats
    stress: Floats
    cut_short: bool = False

    def up_to(self, load: complex, zone: float) -> "Fillet":
        """Without what lies in the zone around a point load."""
        near_load = np.flatnonzero(np.abs(self.points - load) < zone)
        if not len(near_load):
            return self
        kept = slice(max(int(near_load[0]), 1))
        return Fillet(self.side, self.points[kept], self.distance[kept], self.stress[kept], cut_short=True)

    def scaled(self, factor: float) -> "Fillet":
        return replace(self, stress=self.stress * factor)

    def peak(self, sign: int) -> Peak:
        """The greatest tension (+1) or compression (-1), by a parabola through the best three points."""
        values = sign * self.stress
        best = int(values.argmax())
        distance, value = self.distance[best], values[best]
        if 0 < best < len(values) - 1:
            before, after = self.distance[best - 1], self.distance[best + 1]
            rising, falling = (
                (value - values[best - 1]) / (distance - before),
                (values[best + 1] - value) / (after - distance),
            )
            bend = (falling - rising) / (after - before)
            slope = rising + bend * (distance - before)
            if bend < 0:
                distance, value = distance - slope / (2 * bend), value - slope**2 / (4 * bend)
        point = complex(np.interp(distance, self.distance, self.points))
        at_end = self.cut_short and best == len(values) - 1
        return Peak(max(float(value), 0.0), point, self.side, float(distance), at_end)


def fillet_edges(mesh: Mesh, side: Side, tooth_number: int = 0) -> Indices:
    """From the root upwards. A notch has no edge of its own, so the flank's first stands in."""
    pieces = (Piece.DRIVE_LAND, Piece.DRIVE_FILLET, Piece.DRIVE_INVOLUTE)
    if side == "coast":
        pieces = (Piece.COAST_LAND, Piece.COAST_FILLET, Piece.COAST_INVOLUTE)
    count = max(len(edges_of(mesh, *pieces[:2], tooth_number=tooth_number)), 1)
    edges = edges_of(mesh, *pieces, tooth_number=tooth_number)
    return (edges if side == "drive" else edges[::-1, ::-1])[:count]


def fillet_stress(
    mesh: Mesh, elasticity: Elasticity, displacements: Points, side: Side, tooth_number: int = 0
) -> Fillet:
    edges = fillet_edges(mesh, side, tooth_number)
    points, stress = surface_stress(mesh, elasticity, displacements, edges)
    return Fillet(side, points, arc_lengths(np.append(mesh.nodes[edges[0, 0]], points))[1:], stress)
