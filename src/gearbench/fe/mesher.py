"""Fills a boundary with well-shaped triangles that grow away from its finest parts."""

import numpy as np
import pythoncdt as cdt

from gearbench.arrays import Indices, Mask, Points, as_xy
from gearbench.fe.boundary import Boundary
from gearbench.fe.elements import shapeliness
from gearbench.fe.mesh import Mesh

SMALLEST_ANGLE = np.radians(28)
MAX_NEW_CORNERS = 20_000
SMOOTHING_PASSES = 3
LINING_HEIGHT = 0.75


def triangulate(boundary: Boundary, lined: Mask | None = None, seeds: Points | None = None) -> Mesh:
    """Constrained Delaunay refinement, with a regular row under the `lined` divisions, and corners at `seeds`."""
    count = len(boundary.tags)
    start = given = boundary.locate(np.arange(count, dtype=float))
    chords = given[boundary.following] - given
    if lined is not None:
        start = np.concatenate([start, _lining(given, chords, lined)])
    if seeds is not None and len(seeds):
        start = np.concatenate([start, _roomy(seeds, start, chords)])
    corners, triangles = _refine(start, boundary.following)
    ends = _boundary_sides(triangles, len(corners), boundary.loop_starts)
    loop = ends[:, 0]
    division = np.maximum.accumulate(np.where(loop < count, loop, 0))
    # Refinement splits divisions on their chords; each such corner moves out to the curve.
    stations = division + np.abs((corners[loop] - given[division]) / chords[division])
    if len(loop) > count:
        corners[loop[loop >= count]] = boundary.locate(stations[loop >= count])
    free = np.arange(len(corners)) >= len(start)
    free[loop] = False
    corners = _smoothed(corners, triangles, np.flatnonzero(free))
    used, renumbered = np.unique(triangles.ravel(), return_inverse=True)
    return Mesh.from_triangles(
        corners[used], renumbered.reshape(-1, 3), np.searchsorted(used, ends), stations, boundary
    )


def _lining(boundary: Points, chords: Points, lined: Mask) -> Points:
    """An apex over each lined division. These follow the boundary smoothly, and so does the surface stress."""
    chords = chords[lined]
    apexes = boundary[lined] + chords * (0.5 + 1j * LINING_HEIGHT)
    # In a narrow place an apex would crowd the boundary, or the row from the other side.
    gaps = np.abs(apexes[:, None] - np.concatenate([apexes, boundary]))
    gaps[np.triu_indices(len(apexes))] = np.inf
    return np.asarray(apexes[gaps.min(axis=1, initial=np.inf) > 0.7 * np.abs(chords)])


def _roomy(seeds: Points, taken: Points, chords: Points) -> Points:
    """The seeds inside the body that crowd neither its boundary nor the lining."""
    gaps = np.abs(seeds[:, None] - taken)
    nearest = np.argmin(gaps[:, : len(chords)], axis=1)
    sizes = np.abs(chords[nearest])
    inward = ((seeds - taken[nearest]) / chords[nearest]).imag
    return np.asarray(seeds[(inward > 0.55) & (gaps.min(axis=1) > 0.6 * sizes)])


def fill(corners: Points, following: Indices) -> Indices:
    """Triangles with no other corners than those of a polygon with holes; `following` leads round its loops."""
    triangulation = _constrained(corners, following)
    triangulation.erase_outer_triangles_and_holes()
    return np.asarray(triangulation.triangles_array()["vertices"], np.intp)


def _constrained(corners: Points, following: Indices) -> cdt.Triangulation:
    triangulation = cdt.Triangulation(cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0)
    triangulation.insert_vertices(as_xy(corners - corners[0]).ravel().data)
    triangulation.insert_edges(np.column_stack([np.arange(len(following)), following]).astype(np.uint32).ravel().data)
    return triangulation


def _refine(start: Points, following: Indices) -> tuple[Points, Indices]:
    triangulation = _constrained(start, following)
    outside = triangulation.collect_outer_triangles_and_holes()
    triangulation.refine_triangles(
        MAX_NEW_CORNERS, cdt.RefinementCriterion.SMALLEST_ANGLE, SMALLEST_ANGLE, outside, 0.0
    )
    triangulation.finalize_triangulation(outside)
    vertices = triangulation.vertices_array()
    triangles = triangulation.triangles_array()["vertices"].astype(np.intp)
    return start[0] + vertices["x"] + 1j * vertices["y"], triangles


def _boundary_sides(triangles: Indices, corner_count: int, loop_starts: Indices) -> Indices:
    """The sides that no triangle runs the other way, in order along each loop."""
    starts, ends = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    forward, backward = np.sort(starts * corner_count + ends), ends * corner_count + starts
    outer = forward.take(np.searchsorted(forward, backward), mode="clip") != backward
    following = dict(zip(starts[outer].tolist(), ends[outer].tolist(), strict=True))
    sides = []
    for corner in loop_starts.tolist():
        while corner in following:
            sides.append((corner, corner := following.pop(corner)))
    return np.array(sides)


def _smoothed(corners: Points, triangles: Indices, free: Indices) -> Points:
    """Free corners drawn towards the mean of their neighbors, for as long as no triangle collapses."""
    own, neighbors = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    valence = np.bincount(own, minlength=len(corners))[free]
    least = min(0.4, shapeliness(corners[triangles]).min())
    for _ in range(SMOOTHING_PASSES):
        around = corners[neighbors]
        moved = corners.copy()
        moved[free] = (np.bincount(own, around.real) + 1j * np.bincount(own, around.imag))[free] / valence
        spoilt = triangles[shapeliness(moved[triangles]) < 0.5].ravel()
        moved[spoilt] = corners[spoilt]
        if len(spoilt) and shapeliness(moved[triangles]).min() < least:
            break
        corners = moved
    return corners
