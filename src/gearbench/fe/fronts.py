"""Nested dissection of a small plane mesh into dense fronts, which NumPy alone can factor.

The plan depends on the connections alone, so meshes that differ only in their nodes' places share one.
"""

from dataclasses import dataclass

import numpy as np

from gearbench.arrays import Floats, Indices, Points

LEAF = 20
"""The most elements in a part that is divided no further."""
_DIRECTIONS = np.exp(-1j * np.pi * np.arange(12) / 12)[:, None]


@dataclass(frozen=True, eq=False)
class Front:
    """A part's `inner` unknowns are eliminated, and its `outer` ones passed on."""

    inner: Indices
    outer: Indices
    elements: Indices
    children: tuple[int, ...]
    targets: Indices
    """Where the entries of its elements' matrices, or of its children's, go in its own."""


def unknowns_of(nodes: Indices) -> Indices:
    """Along the last axis, the nodes' x and then their y. A node's are twice its number and the next."""
    return np.concatenate([2 * nodes, 2 * nodes + 1], axis=-1)


def dissect(nodes: Points, elements: Indices, fixed: Indices, kept: Indices) -> list[Front]:
    """Children before their parents. The last front passes on the `kept` nodes, in rising order."""
    sharing = np.bincount(elements.ravel())
    sharing[kept] += 1
    is_free = np.ones(len(nodes), bool)
    is_free[fixed] = False
    centers = nodes[elements[:, :3]].sum(axis=1)
    fronts: list[Front] = []

    def add(part: Indices, children: tuple[int, ...]) -> int:
        is_whole = np.bincount(elements[part].ravel(), minlength=len(nodes)) == sharing
        pieces = [fronts[child].outer[None] for child in children] or [unknowns_of(elements[part])]
        present = np.zeros(len(nodes), bool)
        present[np.concatenate([piece.ravel() for piece in pieces]) // 2] = True
        inner, outer = (unknowns_of(np.flatnonzero(present & is_free & each)) for each in (is_whole, ~is_whole))
        # A last row and column take all that is fixed.
        size = len(inner) + len(outer)
        places = np.full(2 * len(nodes), size)
        places[np.concatenate([inner, outer])] = np.arange(size)
        targets = [(places[each][:, :, None] * (size + 1) + places[each][:, None]).ravel() for each in pieces]
        fronts.append(Front(inner, outer, part, children, np.concatenate(targets)))
        return len(fronts) - 1

    def divide(part: Indices, is_whole: bool = False) -> tuple[int, ...]:
        if len(part) <= LEAF:
            return (add(part, ()),)
        children = sum(map(divide, _halves(part, centers, elements)), ())
        # A front of only two leaves would cost more in calls than it saves in sums.
        return (add(part, children),) if is_whole or len(part) > 2 * LEAF else children

    divide(np.arange(len(elements)), is_whole=True)
    return fronts


def _halves(part: Indices, centers: Points, elements: Indices) -> tuple[Indices, Indices]:
    """By the straight cut that crosses the fewest sides."""
    orders = part[(_DIRECTIONS * centers[part]).real.argsort(kind="stable")]
    middle = len(part) // 2
    sides = (np.sort(elements[half, 3:].reshape(len(orders), -1)) for half in (orders[:, :middle], orders[:, middle:]))
    best = orders[np.argmax(sum((each[:, 1:] == each[:, :-1]).sum(axis=1) for each in sides))]
    return best[:middle], best[middle:]


class Condensed:
    """A body reduced to its kept nodes, where it has this `stiffness`. Loads and motions are (unknown, case)."""

    def __init__(self, fronts: list[Front], matrices: Floats) -> None:
        passed: list[Floats] = []
        self._steps: list[tuple[Front, Floats, Floats]] = []
        for front in fronts:
            inner, size = len(front.inner), len(front.inner) + len(front.outer) + 1
            if front.children:
                entries = np.concatenate([passed[child].ravel() for child in front.children])
            else:
                entries = matrices.take(front.elements, 0).ravel()
            matrix = np.bincount(front.targets, entries, size**2).reshape(size, size)
            inverse = np.linalg.inv(matrix[:inner, :inner])
            coupling = inverse @ matrix[:inner, inner:-1]
            passed.append(matrix[inner:-1, inner:-1] - matrix[inner:-1, :inner] @ coupling)
            self._steps.append((front, inverse, coupling))
        self.stiffness = passed[-1]

    def pass_on(self, loads: Floats) -> Floats:
        """Changes the `loads`, so that those on the kept nodes stand for all. Returns the motion with those held."""
        moved = np.zeros_like(loads)
        for front, inverse, coupling in self._steps:
            # A load on one edge reaches few of the fronts.
            if np.count_nonzero(own := loads.take(front.inner, 0)):
                loads[front.outer] -= coupling.T @ own
                moved[front.inner] = inverse @ own
        return moved

    def fill_in(self, moved: Floats) -> None:
        """Completes what `pass_on` returned, once it has the kept nodes' motion."""
        for front, _, coupling in reversed(self._steps):
            moved[front.inner] = moved.take(front.inner, 0) - coupling @ moved.take(front.outer, 0)
