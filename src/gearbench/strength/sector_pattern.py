"""The sector of an ordinary tooth, by the mesh of a standard tooth like it, which moves smoothly with the design."""

import math
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np

from gearbench.arrays import Floats
from gearbench.fe.boundary import Boundary, Stretch, graded, straight
from gearbench.fe.halves import Halves, Pattern
from gearbench.geometry.edge import Edge
from gearbench.geometry.hob import make_hob
from gearbench.geometry.tooth import Piece, Tooth
from gearbench.strength.sector import HELD_SIZE, end_angles, level, triangulated
from gearbench.strength.teeth_boundary import HELD, LOADED, NEIGHBOR, NOTCH, PLAIN, Pitch, size_unit

_SIZINGS = {-1: NEIGHBOR, 0: LOADED, 1: NEIGHBOR}
_RUN_ENDS = [*range(Piece.DRIVE_FILLET, Piece.COAST_FILLET), Piece.COAST_LAND]
"""A run is a piece of the outline, but a fillet and its land make one."""
_RUNS = len(_RUN_ENDS)
_TEETH = (12, 20, 45, 200)
_CORNERS = (0.0, 0.12, 0.25, 0.38)
_ROOT_EDGES = (12, 14, 16, 18, 21, 24, 28)
_LEAST_ANGLE, _THINNEST_RIM = math.radians(14), 1.4
"""Beyond these a moved mesh is less accurate than a fresh one."""
_FLANK_EDGES = 6
_AXIS_EDGES = 7
_FAR_SIDE = replace(NEIGHBOR, fillet=1.0, turn=2.0, growth=2.0)
"""A neighbor's outer flank carries nothing."""


@dataclass(frozen=True, eq=False)
class _Layout:
    """A pattern, and where its corners lie: the `teeth`'s in runs, the others in shares of their way."""

    pattern: Pattern
    teeth: Floats
    side: Floats
    bottom: Floats
    axis: Floats
    """Its nodes: 0 at the tip, 1 at the root and 2 where it is held."""


def patterned_sector(tooth: Tooth, inner: float) -> Halves | None:
    """None for a tooth or a rim too far from the usual, which `sector_mesh` must mesh."""
    module, datum = tooth.module, tooth.datum
    is_steep = min(tooth.cutter.drive_angle, tooth.cutter.coast_angle) < _LEAST_ANGLE
    if is_steep or tooth.least_fillet_radius < NOTCH * module or size_unit(tooth) < 0.75 * module:
        return None
    pitch = Pitch(tooth)
    counts = pitch.edge_counts(LOADED)
    ends = np.append(0, counts[_RUN_ENDS, -1])
    edges = next((each for each in _ROOT_EDGES if each >= max(ends[1], ends[-1] - ends[-2])), None)
    if edges is None:
        return None
    rim = 3 * 2 ** (round(2 * math.log2((tooth.root_radius - inner) / module / 3)) / 2)
    layout = _layout(*_likest(tooth), edges, rim, bool(tooth.edge.size))
    if layout is None:
        return None
    rows, runs = np.divmod(layout.teeth, _RUNS)
    along = np.interp(np.interp(runs, *_knots(counts, ends, edges)), counts.ravel(), pitch.distance.ravel())
    start, end = end_angles(tooth, _SIZINGS)
    first, last = (datum.point([inner, tooth.root_radius], angle).tolist() for angle in (start, end))
    boundary = Boundary(
        [
            pitch.stretch(along + rows * pitch.length, -1, len(_SIZINGS)),
            straight(last[1], last[0], 1 - layout.side[::-1], HELD),
            level(tooth, inner, end + layout.bottom * (start - end), HELD),
            straight(first[0], first[1], layout.side, HELD),
        ]
    )
    radii = np.interp(layout.axis, (0, 1, 2), (tooth.tip_radius, tooth.root_radius, inner))
    lean = (tooth.land_angle(tooth.drive) - tooth.land_angle(tooth.coast)) / 2
    axis = datum.point(radii, np.interp(layout.axis, (0, 1), (lean, (start + end) / 2)))
    return layout.pattern.moved(boundary, axis, tooth.is_symmetric)


def _likest(tooth: Tooth) -> tuple[int, float]:
    """The teeth and the hob's corner of the standard tooth that is about as curved, in its rim and in its fillet."""
    curvature, fillet = (
        tooth.module / tooth.datum.bend(tooth.reference_radius),
        tooth.least_fillet_radius / tooth.module,
    )
    teeth = min(_TEETH, key=lambda each: abs(2 / each - curvature))
    return teeth, min(_CORNERS, key=lambda each: abs(math.log(_standard(teeth, each).least_fillet_radius / fillet)))


def _knots(counts: Floats, ends: Floats, root_edges: int) -> Floats:
    """Places in runs, and the counts of edges that lie there."""
    knots = list(enumerate(ends.tolist()))
    # The curvature jumps where a land meets its fillet, so the nearest corner moves there.
    for run, joint in ((0, counts[Piece.DRIVE_LAND, -1]), (_RUNS - 1, counts[Piece.COAST_FILLET, -1])):
        if 0 < (nearest := round(root_edges * (joint - ends[run]) / (ends[run + 1] - ends[run]))) < root_edges:
            knots.append((run + nearest / root_edges, joint))
    return np.array(sorted(knots)).T


@cache
def _standard(teeth: int, corner: float) -> Tooth:
    angle = math.radians(20)
    offset = max(0.2, 1 - teeth / 20)
    return Tooth(make_hob(1.0, angle, angle, 1.25, corner), teeth, offset, 0.0, teeth / 2 + 0.9 + offset)


@lru_cache(maxsize=48)
def _layout(teeth: int, corner: float, root_edges: int, rim: float, has_edge: bool) -> _Layout | None:
    """Of the half of a standard tooth's sector towards +X. None for a rim that it cannot have."""
    tooth = replace(_standard(teeth, corner), edge=Edge(0.1 * has_edge))
    inner = tooth.root_radius - rim
    if inner < 0.15 * tooth.root_radius or rim < _THINNEST_RIM:
        return None
    pitch = Pitch(tooth)
    counts = pitch.edge_counts(LOADED)
    ends = np.append(0, counts[_RUN_ENDS, -1])
    # The loaded tooth up to the middle of its tip, after the whole of its neighbor.
    shares = [np.arange(count) / count for count in (root_edges, _FLANK_EDGES, int(has_edge))]
    runs = np.concatenate([*(run + each for run, each in enumerate(shares)), [3, 3.5]])
    loaded = np.interp(np.interp(runs, np.arange(_RUNS + 1), ends), counts.ravel(), pitch.distance.ravel())
    far, near = pitch.divided(_FAR_SIDE), pitch.divided(NEIGHBOR)
    tip = pitch.distance[Piece.TIP, 0] - 1e-9
    neighbor = np.append(far[far < tip], near[near >= tip])
    surface = pitch.stretch(np.append(neighbor, pitch.length + loaded), -1, 2)
    start, longest = end_angles(tooth, _SIZINGS)[0], max(HELD_SIZE, rim / 8)
    down = tooth.tip_radius - np.append(
        np.linspace(0, tooth.height, _AXIS_EDGES + 1)[:-1], tooth.height + rim * graded(0.28, rim, longest, 1.3)
    )
    count = math.ceil(start * inner / min(longest, 2 * rim, 0.4 * inner))
    foot, top = tooth.datum.point([inner, tooth.root_radius], start).tolist()
    stretches = [
        surface,
        Stretch(lambda radius: tooth.datum.point(radius, 0.0), down, np.full(len(down) - 1, PLAIN)),
        level(tooth, inner, np.linspace(0, start, count + 1), HELD),
        straight(foot, top, 1 - graded(surface.corners[1], rim, longest)[::-1], HELD),
    ]
    half = triangulated(tooth, _SIZINGS, Boundary(stretches))
    pattern = Pattern(half, PLAIN, HELD)
    # The mesher may have split some divisions.
    borders = np.cumsum([0, *(len(each.tags) for each in stretches)])
    stations = np.append(half.stations, borders[-1])
    along, _, angles, side = (
        np.interp(stations[(stations >= low) & (stations <= high)], np.arange(low, high + 1), each.corners)
        for each, low, high in zip(stretches, borders, borders[1:], strict=False)
    )
    rows, along = np.divmod(along + 1e-12, pitch.length)
    places = rows * _RUNS + _in_runs(np.interp(along, pitch.distance.ravel(), counts.ravel()), ends)
    return _Layout(
        pattern,
        np.append(places, len(_SIZINGS) * _RUNS - places[-2::-1]),
        side,
        0.5 + np.append(-angles[:0:-1], angles) / (2 * start),
        np.interp(half.nodes[pattern.axis].imag, (inner, tooth.root_radius, tooth.tip_radius), (2, 1, 0)),
    )


def _in_runs(counts: Floats, ends: Floats) -> Floats:
    """What lies at a joint is put exactly on it."""
    runs = np.interp(counts, ends, np.arange(len(ends)))
    return np.where(np.abs(runs - runs.round()) < 1e-6, runs.round(), runs)
