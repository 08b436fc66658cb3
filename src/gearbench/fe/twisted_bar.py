"""A section that twists along z, with free ends: layers of 18-node solids on a reduced basis of the section.

Displacements are counted in axes that turn with the section, so that all layers of one length have the same matrix.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy

from gearbench.arrays import Floats
from gearbench.fe.prism import Layers
from gearbench.fe.solver import check_residual

EVEN = np.array([1, 4, 1]) / 6
"""A layer's nodes' shares in a load that is spread along it."""


class Layer(NamedTuple):
    """A `mirrored` one twists the other way. A `hollow` one has the second section."""

    length: float
    mirrored: bool = False
    hollow: bool = False


class Bar:
    """`sections` have the plain, stretched and mixed terms on the basis, whose shapes a mirror gives these `signs`."""

    def __init__(self, sections: Sequence[Sequence[Floats]], signs: Floats, layers: Sequence[Layer]) -> None:
        self._sections, self._signs, self.layers = sections, signs, layers
        self._condensed = cache(self._condense)

    def mirror(self, layer: Layer) -> Floats:
        """From the layer's own shapes to the bar's, and back: a column."""
        return self._signs[:, None] if layer.mirrored else np.ones((len(self._signs), 1))

    def solve(self, loads: Floats, spreads: Floats, step: Callable[[], None]) -> tuple[Floats, Floats]:
        """(plane or layer, shape, case): the motion of the planes and of the layers' middles.

        The cases are the products of the (layer, spread) `spreads` and the (shape, load) `loads`.
        """
        size, count = loads.shape
        sides = np.zeros((len(self.layers) + 1, size, spreads.shape[1], count))
        own = {layer: self._condensed(layer)[2] @ (self.mirror(layer) * loads) for layer in set(self.layers)}
        for number, spread in np.argwhere(spreads).tolist():
            on_faces = own[self.layers[number]][: 2 * size].reshape(2, size, count)
            sides[number : number + 2, :, spread] += spreads[number, spread] * on_faces
        planes = _through([self._condensed(each)[0] for each in self.layers], sides.reshape(len(sides), size, -1), step)
        middles = np.empty((len(self.layers), *sides.shape[1:]))
        for number, layer in enumerate(self.layers):
            follows = self._condensed(layer)[1] @ planes[number : number + 2].reshape(2 * size, -1)
            middles[number] = follows.reshape(sides.shape[1:])
        for number, spread in np.argwhere(spreads).tolist():
            middles[number, :, spread] += spreads[number, spread] * own[self.layers[number]][2 * size :]
        return planes, middles.reshape(len(middles), size, -1)

    def _condense(self, layer: Layer) -> tuple[Floats, Floats, Floats]:
        """The stiffness between its faces; how the middle follows them; and what a load does to faces and middle."""
        (plain, stretched, mixed), size = self._sections[layer.hollow], len(self._signs)
        mixed = -mixed if layer.mirrored else mixed
        of_plain, of_stretched, of_mixed = Layers(np.array([0, layer.length])).integrals()
        terms = np.array([plain, stretched, mixed, mixed.T]) * (self.mirror(layer) * self.mirror(layer).T)
        order = np.ix_(range(4), [0, 2, 1], [0, 2, 1])
        along = np.array([of_plain, of_stretched, of_mixed, of_mixed.T])[order]
        whole = np.tensordot(along, terms, (0, 0)).swapaxes(1, 2).reshape(3 * size, -1)
        inverse, link, lost = _eliminated(whole[2 * size :, 2 * size :], whole[2 * size :, : 2 * size])
        follows = -link
        loading = np.vstack([np.tile(np.eye(size), (2, 1)) * EVEN[0] + follows.T * EVEN[1], inverse * EVEN[1]])
        return whole[: 2 * size, : 2 * size] - lost, follows, loading


def _through(stiffnesses: Sequence[Floats], moved: Floats, step: Callable[[], None]) -> Floats:
    """Solves the chain of layers in place, plane by plane and back."""
    size, links, left = moved.shape[1], [], -moved.sum(axis=-1)
    carried = np.zeros((size, size))
    for number, stiffness in enumerate(stiffnesses):
        inverse, link, lost = _eliminated(carried + stiffness[:size, :size], stiffness[:size, size:])
        links.append(link)
        carried = stiffness[size:, size:] - lost
        # Loads that the sweep has not reached carry nothing yet.
        reached = slice(int(np.flatnonzero(moved[number].any(axis=0)).max(initial=0)) + 1)
        moved[number + 1, :, reached] -= links[-1].T @ moved[number, :, reached]
        moved[number, :, reached] = inverse @ moved[number, :, reached]
        step()
    moved[-1] = scipy.linalg.cho_solve(scipy.linalg.cho_factor(carried), moved[-1])
    for number in reversed(range(len(links))):
        moved[number] -= links[number] @ moved[number + 1]
    total = moved.sum(axis=-1)
    for number, stiffness in enumerate(stiffnesses):
        left[number : number + 2] += (stiffness @ total[number : number + 2].ravel()).reshape(2, size)
    check_residual(left, 1e4 * np.abs(stiffnesses[0]).max() * np.abs(total).max())
    return moved


def _eliminated(own: Floats, coupling: Floats) -> tuple[Floats, Floats, Floats]:
    """With A `own` and B the `coupling`: A⁻¹, A⁻¹B and BᵀA⁻¹B. Through the root of A, or rounding swamps a gap."""
    root = scipy.linalg.lapack.dtrtri(scipy.linalg.cholesky(own, check_finite=False))[0]
    half = root.T @ coupling
    return root @ root.T, root @ half, half.T @ half
