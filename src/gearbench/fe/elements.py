"""The six-node triangle: corners 0, 1, 2 counterclockwise, then the middles of 01, 12 and 20."""

import numpy as np

from gearbench.arrays import Floats, Points

NODES = np.array([[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]])
SIDES = np.array([[0, 1], [1, 2], [2, 0]])
QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])

# Exact for straight sides, and enough to pass the patch test on curved ones.
GAUSS_POINTS = np.array([[1, 1], [4, 1], [1, 4]]) / 6
GAUSS_WEIGHT = 1 / 6
EDGE_GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


def shape_values(local: Floats) -> Floats:
    """The six shape functions at local points: (point, node)."""
    r, s = local.T
    t = 1 - r - s
    return np.stack([t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * t * r, 4 * r * s, 4 * s * t], 1)


def shape_slopes(local: Floats) -> Floats:
    """The shape functions' derivatives by r and by s: (2, point, node)."""
    r, s = local.T
    t, zero = 1 - r - s, np.zeros_like(r)
    by_r = np.stack([1 - 4 * t, 4 * r - 1, zero, 4 * (t - r), 4 * s, -4 * s], 1)
    by_s = np.stack([1 - 4 * t, zero, 4 * s - 1, -4 * r, 4 * r, 4 * (t - s)], 1)
    return np.array([by_r, by_s])


_GAUSS_SLOPES, _NODE_SLOPES = shape_slopes(GAUSS_POINTS), shape_slopes(NODES)


def _jacobians(nodes: Points, slopes: Floats) -> tuple[Points, Points, Floats]:
    # Small elements far from the origin would lose their digits.
    along_r, along_s = (nodes - nodes[:, :1]) @ slopes.swapaxes(1, 2)
    return along_r, along_s, (along_r.conj() * along_s).imag


def shape_gradients(nodes: Points, slopes: Floats = _GAUSS_SLOPES) -> tuple[Points, Floats]:
    """For elements' nodes: ∂N/∂x + i·∂N/∂y as (element, point, node), and the Jacobian's determinants."""
    along_r, along_s, determinants = _jacobians(nodes, slopes)
    scale, (by_r, by_s) = 1j / determinants, slopes
    return (scale * along_r)[..., None] * by_s - (scale * along_s)[..., None] * by_r, determinants


def least_jacobian_ratio(nodes: Points) -> float:
    """1 if every element is straight; 0 or less if one is folded."""
    determinants = _jacobians(nodes, _NODE_SLOPES)[2]
    return float((determinants.min(axis=1) / np.abs(determinants).max(axis=1)).min())


def shapeliness(triangles: Points) -> Floats:
    """1 for an equilateral triangle, 0 for a flat one."""
    sides = triangles - triangles[:, [2, 0, 1]]
    double_area = (sides[:, 0].conj() * sides[:, 1]).imag
    return np.asarray(2 * np.sqrt(3) * double_area / (sides.real**2 + sides.imag**2).sum(axis=1))


def edge_values(fraction: Floats) -> Floats:
    """The shape functions of an edge's start, middle and end: (point, node)."""
    return np.stack(
        [(1 - fraction) * (1 - 2 * fraction), 4 * fraction * (1 - fraction), fraction * (2 * fraction - 1)], -1
    )


def edge_slopes(fraction: Floats) -> Floats:
    """The derivatives of `edge_values`."""
    return np.stack([4 * fraction - 3, 4 - 8 * fraction, 4 * fraction - 1], -1)
