"""The FE meshes of a gear: a few teeth on a held rim, or on the whole body down to the bore or the back."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from gearbench.arrays import Floats, Points
from gearbench.fe.boundary import Boundary, Stretch, graded, straight
from gearbench.fe.mesh import Mesh
from gearbench.fe.mesher import triangulate
from gearbench.geometry.tooth import Piece, Tooth
from gearbench.geometry.wheel import Wheel
from gearbench.strength.teeth_boundary import (
    HELD,
    LOADED,
    NEIGHBOR,
    PLAIN,
    ROOT_PIECES,
    Sizing,
    Spot,
    tag_of,
    teeth_stretch,
)

RIM_DEPTH = 3.0
HELD_SIZE = 1.3
FADING = 6.0
"""In rim thicknesses: this far from the teeth, a rim that is held at its bore feels nothing of their load."""


def inner_radius(wheel: Wheel) -> float:
    """Where the sector is held: 3 modules under the root, not under a quarter of it, or at a nearer bore or back.

    A ring is held at its outside.
    """
    tooth = wheel.tooth
    usual = tooth.root_radius - RIM_DEPTH * tooth.module
    if wheel.back is None:
        return max(usual, tooth.root_radius / 4, (wheel.bore or 0.0) / 2)
    return wheel.back if tooth.datum.is_round else max(usual, wheel.back)


def sector_mesh(tooth: Tooth, inner: float) -> Mesh:
    """Three teeth, cut through the middles of the root lands. The middle one is loaded."""
    sizings = {-1: NEIGHBOR, 0: LOADED, 1: NEIGHBOR}
    teeth = teeth_stretch(tooth, sizings)
    steps, longest = np.diff(teeth.corners), max(HELD_SIZE * tooth.module, (tooth.root_radius - inner) / 8)
    held = _held_sides(tooth, inner, end_angles(tooth, sizings), (steps[0], steps[-1]), longest)
    return triangulated(tooth, sizings, Boundary([teeth, *held]))


def body_mesh(tooth: Tooth, held: float, sizings: Mapping[int, Sizing]) -> Mesh:
    """These teeth on a plain rim that is `held` at this radius, so that the cost does not grow with the tooth count."""
    teeth, root, datum = teeth_stretch(tooth, sizings), tooth.root_radius, tooth.datum
    start, end = end_angles(tooth, sizings)
    rim, steps, bare = (
        root - held,
        np.diff(teeth.corners),
        abs(tooth.teeth_a_turn * tooth.pitch_angle) - abs(start - end),
    )
    longest, scale = min(0.8 * rim, 0.4 * abs(datum.bend(root))), abs(datum.scale(root))
    reach = min(FADING * rim / min(abs(datum.scale(held)), scale), bare / 2)
    outer, onward = [teeth], datum.sign * reach
    if len(sizings) < abs(tooth.teeth_a_turn):
        leaving, returning = (onward * graded(step, reach * scale, longest, 1.5) for step in (steps[-1], steps[0]))
        outer = [level(tooth, root, start + returning[::-1], PLAIN), teeth, level(tooth, root, end - leaving, PLAIN)]
    if reach < bare / 2:
        sides = _held_sides(tooth, held, (start + onward, end - onward), (longest, longest), longest)
        return triangulated(tooth, sizings, Boundary([*outer, *sides]))
    count = max(16, math.ceil(2 * math.pi * abs(held) / max(longest, 0.2 * (abs(held) - scale))))
    circle = level(tooth, held, np.linspace(0, 2 * math.pi * datum.sign, count + 1), HELD)
    return triangulated(tooth, sizings, Boundary(outer, [circle]))


def end_angles(tooth: Tooth, sizings: Mapping[int, Sizing]) -> tuple[float, float]:
    """The start lies towards +X."""
    start = tooth.gap_angle - min(sizings) * tooth.pitch_angle
    return start, start - len(sizings) * tooth.pitch_angle


def level(tooth: Tooth, radius: float, angles: Floats, tag: int) -> Stretch:
    return Stretch(partial(tooth.datum.point, radius), angles, np.full(len(angles) - 1, tag))


def _held_sides(
    tooth: Tooth, inner: float, angles: tuple[float, float], steps: tuple[float, float], longest: float
) -> list[Stretch]:
    """Down from the surface's end, back along the inner arc, and up to its start."""
    (start, end), datum, outer = angles, tooth.datum, tooth.root_radius
    up, down = (graded(step, outer - inner, longest) for step in steps)
    # Long edges on a tight or thin rim would bulge through their elements.
    size = min(longest, 2 * (outer - inner), 0.4 * abs(datum.bend(inner)))
    count = math.ceil((start - end) * datum.scale(inner) / size)
    first, last = (datum.point([inner, outer], angle).tolist() for angle in angles)
    return [
        straight(last[1], last[0], down, HELD),
        level(tooth, inner, np.linspace(end, start, count + 1), HELD),
        straight(first[0], first[1], 1 - up[::-1], HELD),
    ]


def triangulated(tooth: Tooth, sizings: Mapping[int, Sizing], boundary: Boundary) -> Mesh:
    lined, seeds = [], [np.empty(0, complex)]
    for number, sizing in sizings.items():
        if sizing.fillet <= LOADED.fillet:
            lined += [tag_of(number, piece) for piece in ROOT_PIECES]
        if sizing.flank <= LOADED.fillet:
            lined.append(tag_of(number, Piece.DRIVE_INVOLUTE))
        if sizing.spot and sizing.spot.is_deep:
            seeds.append(tooth.stepped(_under(tooth, sizing.spot), number))
    return triangulate(boundary, (boundary.tags[:, None] == lined).any(axis=1), np.concatenate(seeds))


def _under(tooth: Tooth, spot: Spot) -> Points:
    """Staggered rows under a spot, coarser with depth, for the stress below the surface."""
    point, normal = tooth.flank_points(tooth.drive, spot.roll)
    rows: list[Points] = []
    depth, size = 0.0, spot.size
    bend = tooth.datum.sign * max(abs(float(tooth.drive.curvature_radius(spot.roll))), spot.reach)
    while (depth := depth + 0.87 * size) < 1.5 * spot.reach:
        count = round((spot.reach + 0.3 * depth) / size)
        across = size * (np.arange(-count, count + 1) + len(rows) % 2 / 2)
        rows.append(point + normal * (1j * across - depth - across**2 / (2 * bend)))
        size *= 1.13
    return np.concatenate([np.empty(0, complex), *rows])
