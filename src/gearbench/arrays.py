"""Array types and plane helpers that every layer shares."""

from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Number = TypeVar("Number", np.float64, np.intp)
Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Points = NDArray[np.complex128]
"""Points or directions in the plane as x + iy, so that a rotation is a product."""


def distinct(values: NDArray[Number]) -> NDArray[Number]:
    """In rising order. `np.unique` first imports the masked arrays, a tenth of the start of `gearbench analyze`."""
    rising = np.sort(values, axis=None)
    return rising.compress(np.append(True, rising[1:] != rising[:-1])[: rising.size])


def clockwise(angle: ArrayLike) -> Points:
    """The factor that turns a point clockwise about the origin by `angle` radians."""
    return np.asarray(np.exp(-1j * np.asarray(angle)), dtype=np.complex128)


def polar(radius: ArrayLike, angle: ArrayLike) -> Points:
    """The point at `radius`, `angle` radians clockwise from +Y."""
    return np.asarray(1j * np.asarray(radius) * clockwise(angle), dtype=np.complex128)


def as_xy(points: Points) -> Floats:
    """The same points with x and y along a last axis."""
    return np.stack([points.real, points.imag], axis=-1)


def as_points(xy: Floats) -> Points:
    """The inverse of `as_xy`."""
    return np.asarray(xy[..., 0] + 1j * xy[..., 1], dtype=np.complex128)


def arc_lengths(points: Points) -> Floats:
    """The distance along a polyline to each of its points."""
    return np.concatenate([[0.0], np.abs(points[1:] - points[:-1]).cumsum()])
