"""A nodal field at any point, or on a grid of points."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearbench.arrays import Floats, Indices, Points
from gearbench.fe.elements import NODES, QUARTERS, shape_values
from gearbench.fe.mesh import Mesh

# Sixteen flat facets follow a curved element and its quadratic field closely enough for the eye.
_BARYCENTRIC = np.column_stack([1 - NODES.sum(axis=1), NODES])
_FACETS = shape_values((_BARYCENTRIC @ NODES[QUARTERS])[:, QUARTERS].reshape(-1, 2)).T


def facets(mesh: Mesh, nodal: NDArray[Any], halvings: Indices | None = None) -> NDArray[Any]:
    """Nodal positions or values at the corners of flat triangles: (facet, 3). Sides are halved twice, or so often."""
    values = nodal[mesh.elements]
    if halvings is None:
        return np.asarray((values @ _FACETS).reshape(-1, 3))
    whole, once, twice = (values[halvings == count] for count in range(3))
    return np.concatenate([whole[:, :3], once[:, QUARTERS].reshape(-1, 3), (twice @ _FACETS).reshape(-1, 3)])


def value_at(corners: Points, values: Floats, point: complex) -> float | None:
    """The field at a point; None outside the facets."""
    offsets = corners - point
    weights = (np.roll(offsets, -1, axis=1).conj() * np.roll(offsets, 1, axis=1)).imag
    inside = np.flatnonzero((weights >= 0).all(axis=1))
    return float(np.average(values[inside[0]], weights=weights[inside[0]])) if len(inside) else None


def sample_grid(corners: Points, values: Floats, x: Floats, y: Floats) -> Floats:
    """On evenly spaced x and y, a row for each y; NaN outside the facets."""
    steps = (corners.real - x[0]) / (x[1] - x[0]) + 1j * (corners.imag - y[0]) / (y[1] - y[0])
    places, found = rasterize(steps + (0.5 + 0.5j), values, len(x), len(y))
    grid = np.full(len(x) * len(y), np.nan)
    grid[places] = found
    return grid.reshape(len(y), len(x))


def rasterize(corners: Points, values: Floats, width: int, height: int) -> tuple[Indices, Floats]:
    """The pixels whose centers lie in the triangles, as flat indices, and the interpolated value at each."""
    corners, values = np.ascontiguousarray(corners.T) - (0.5 + 0.5j), values.T
    first, last = (np.clip(np.ceil(each(corners.imag, axis=0)), 0, height).astype(np.intp) for each in (np.min, np.max))
    seen = np.flatnonzero((last > first) & (corners.real.max(axis=0) > 0) & (corners.real.min(axis=0) < width))
    corners, values, first, counts = corners.take(seen, 1), values.take(seen, 1), first[seen], (last - first)[seen]
    sides, rises = corners[1:] - corners[0], values[1:] - values[0]
    area = (sides[0].conj() * sides[1]).imag
    gradient = 1j * (rises[1] * sides[0] - rises[0] * sides[1]) / np.where(area == 0, np.inf, area)
    at_origin = values[0] - (gradient.conj() * corners[0]).real

    # Each triangle crosses a run of rows, and each row in a span of pixels.
    row = np.arange(counts.sum()) + np.repeat(first + counts - np.cumsum(counts), counts)
    top, middle, bottom = np.sort(corners.imag + 1j * corners.real, axis=0)
    across, upper, lower = (_crossings(*ends, counts, row) for ends in ((top, bottom), (top, middle), (middle, bottom)))
    short = np.where(row < np.repeat(middle.real, counts), upper, lower)
    left, right = (np.clip(np.ceil(each(across, short)), 0, width).astype(np.intp) for each in (np.minimum, np.maximum))
    slope = np.repeat(gradient.real, counts)
    at_left = np.repeat(at_origin, counts) + np.repeat(gradient.imag, counts) * row + slope * left

    spans = right - left
    before = np.cumsum(spans) - spans
    places = np.arange(spans.sum())
    found = np.repeat(slope, spans)
    found *= places
    found += np.repeat(at_left - before * slope, spans)
    places += np.repeat(row * width + left - before, spans)
    return places, found


def _crossings(start: Points, end: Points, counts: Indices, row: Indices) -> Floats:
    """The x at which sides cross their triangles' rows. Their ends are given as y + ix."""
    lean = (end - start).imag / np.maximum((end - start).real, 1e-100)
    return np.asarray(np.repeat(start.imag, counts) + np.repeat(lean, counts) * (row - np.repeat(start.real, counts)))
