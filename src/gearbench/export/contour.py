"""The path to cut: one pitch of the outline, offset for a kerf or an allowance, as densely sampled smooth runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np
import shapely

from gearbench.arrays import Mask, Points, arc_lengths, as_xy, clockwise
from gearbench.design.problems import DesignError
from gearbench.export.offset import Offset
from gearbench.geometry.outline import kinks
from gearbench.geometry.tooth import Piece, Tooth

SAMPLES = 1025
UNCUT = 0.1
"""In modules: a kerf may always leave so much in a sharp root."""


@dataclass(frozen=True, eq=False)
class Run:
    """Points along a stretch with no corner, and its outward normals."""

    points: Points
    normals: Points

    @property
    def tangents(self) -> Points:
        return 1j * self.normals

    @property
    def length(self) -> float:
        return float(arc_lengths(self.points)[-1])

    def part(self, kept: Mask | slice) -> "Run":
        return Run(self.points[kept], self.normals[kept])


def pitch_contour(tooth: Tooth, offset: Offset, shortest: float) -> list[Run]:
    """From the tip of tooth 0 through the next gap, with the metal on the left. Each run starts where the last ends."""
    fractions = np.linspace(0, 1, SAMPLES)
    coast_edge, drive_edge = ([Piece.COAST_EDGE], [Piece.DRIVE_EDGE]) if tooth.edge.size else ([], [])

    def sampled(piece: Piece, number: int = 0) -> Iterator[Run]:
        # An allowance makes a relief's kink a crossing of two runs.
        for start, end in pairwise([0.0, *(kinks(tooth, piece) if offset.allowance else ()), 1.0]):
            start, end = start + 1e-9 * (start > 0), end - 1e-9 * (end < 1)
            points, normals = tooth.piece_points(piece, start + fractions * (end - start))
            yield Run(tooth.stepped(points, number), normals * tooth.step_turn(number))

    (first_half,), (second_half,) = sampled(Piece.COAST_LAND), sampled(Piece.DRIVE_LAND, 1)
    land = Run(
        np.append(first_half.points, second_half.points[1:]),
        np.append(first_half.normals, second_half.normals[1:]),
    )
    runs = [
        *chain(*(sampled(piece) for piece in (Piece.TIP, *coast_edge, Piece.COAST_INVOLUTE, Piece.COAST_FILLET))),
        land,
        *chain(*(sampled(piece, 1) for piece in (Piece.DRIVE_FILLET, Piece.DRIVE_INVOLUTE, *drive_edge))),
    ]
    if offset.allowance:
        # The flanks now cross the tip, or each other, and so reach into the neighboring pitches.
        moved = _offset(tooth, runs, offset)
        three = [
            Run(tooth.stepped(run.points, n), run.normals * tooth.step_turn(n)) for n in (-1, 0, 1) for run in moved
        ]
        runs = [run for number, run in _without_loops(three) if number // len(moved) == 1]
    elif offset.kerf:
        runs = [run for _, run in _without_loops(_offset(tooth, runs, offset))]
    uncut = min(tooth.datum.radius(run.points).min() for run in runs) - offset.growth - tooth.root_radius
    if offset.kerf and uncut > max((tooth.form_radius - tooth.root_radius) / 2, UNCUT * tooth.module):
        reason = f"a cut {offset.kerf:.4g} mm wide cannot reach the bottom of the tooth gaps; use a finer one"
        raise DesignError("kerf", reason)
    runs = [run for run in runs if run.length > shortest]
    # What was too short to keep leaves a gap, which its two neighbors close halfway.
    for run, following, number in zip(runs, [*runs[1:], runs[0]], [0] * (len(runs) - 1) + [1], strict=True):
        joint = (run.points[-1] + tooth.stepped(following.points[0], number)) / 2
        run.points[-1], following.points[0] = joint, tooth.stepped(joint, -number)
    return runs


def _offset(tooth: Tooth, runs: list[Run], offset: Offset) -> list[Run]:
    """Each run moved along its normals, with an arc around every corner that opens."""
    whole = []
    next_normals = [run.normals[0] for run in runs[1:]] + [runs[0].normals[0] * tooth.step_turn(1)]
    for run, next_normal in zip(runs, next_normals, strict=True):
        whole.append(run)
        turn = np.angle(next_normal / run.normals[-1])
        if turn > 1e-9 if offset.growth > 0 else turn < -1e-9:
            whole.append(Run(np.full(129, run.points[-1]), run.normals[-1] * clockwise(np.linspace(0, -turn, 129))))
    return [Run(*offset.applied(tooth, run.points, run.normals)) for run in whole]


def _without_loops(runs: list[Run]) -> list[tuple[int, Run]]:
    """Where a bend is tighter than the offset the path crosses itself, and turns there. Each comes with its source."""
    points = np.concatenate([run.points for run in runs])
    normals = np.concatenate([run.normals for run in runs])
    owner = np.repeat(np.arange(len(runs)), [len(run.points) for run in runs])
    chords = np.diff(points)
    forward = (chords / (1j * normals[:-1])).real > 1e-13 * np.abs(points[0])
    starts = np.flatnonzero(forward)
    segments = np.asarray(shapely.linestrings(as_xy(np.stack([points[starts], points[starts + 1]], axis=1))))
    # Nearly all that lie close are neighbors, and those need no costly test.
    near = shapely.STRtree(segments).query(segments)
    near = near[:, starts[near[1]] > starts[near[0]] + 1]
    first, second = starts[near[:, shapely.crosses(*segments[near])]]
    kept = np.append(forward, False) | np.append(False, forward)
    reached = -1
    for early, late in sorted(zip(first, second, strict=True), key=lambda pair: (pair[0], -pair[1])):
        is_corner = late == early + 2 and abs(normals[late] - normals[early + 1]) > 1e-6 and not forward[early + 1]
        if early > reached and (late > early + 2 or is_corner):
            share = ((points[late] - points[early]) / chords[late]).imag / (chords[early] / chords[late]).imag
            points[early + 1] = points[late] = points[early] + share * chords[early]
            kept[early + 2 : late] = False
            owner[late:] += len(runs)
            reached = late
    whole = Run(points, normals)
    return [(number % len(runs), whole.part(kept & (owner == number))) for number in np.unique(owner[kept])]
