"""The hundred or two shapes of a twisted section that span its response to some loads, wherever along z they act."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from gearbench.arrays import Floats
from gearbench.fe.boundary import graded
from gearbench.fe.prism import Layers
from gearbench.fe.prism_section import Section
from gearbench.fe.twisted_bar import EVEN, Bar, Layer

WAVE_RATIO = 5.0
SHORTEST_WAVE = 2.0
"""Its number, times the thinnest layer."""
FEW_LOADS = 3
ROUNDS = 2
NEGLIGIBLE = 1e-5
"""Of a sample's strain energy: what it adds to the basis must hold more."""
PROBES = [0.55, 1.0]
"""The loads that the trial bar gets, from the first (0) to the last."""

Wave = Callable[[Any], Floats]


class Basis:
    """Orthonormal in energy. `products` are the shapes times the plain, stretched, mixed and transposed terms."""

    def __init__(self, section: Section) -> None:
        self._terms = [
            scipy.sparse.csr_array(each) for each in (section.plain, section.stretched, section.mixed, section.mixed.T)
        ]
        self.shapes = np.empty((section.plain.shape[0], 0))
        self.products = [self.shapes] * 4
        self.reduced = [np.empty((0, 0))] * 3

    def extend(self, samples: Floats) -> None:
        pushed = self._terms[0] @ samples
        norms = np.sqrt(np.maximum(np.einsum("ij,ij->j", samples, pushed), 1e-300))
        known = self.shapes.T @ pushed
        sizes, mixes = np.linalg.eigh((samples.T @ pushed - known.T @ known) / np.outer(norms, norms))
        mixes = mixes[:, sizes > NEGLIGIBLE] / np.sqrt(sizes[sizes > NEGLIGIBLE]) / norms[:, None]
        new, old = samples @ mixes - self.shapes @ (known @ mixes), self.shapes
        products = [term @ new for term in self._terms]
        right = [old.T @ each for each in products]
        self.reduced = [
            np.block([[reduced, right[own]], [right[turned].T, new.T @ products[own]]])
            for reduced, own, turned in zip(self.reduced, (0, 1, 2), (0, 1, 3), strict=True)
        ]
        self.shapes = np.hstack([old, new])
        self.products = [np.hstack(both) for both in zip(self.products, products, strict=True)]


def basis_for(
    section: Section, loads: Floats, width: float, depth: float, finest: float, step: Callable[[], None]
) -> Basis:
    """For a bar of this `width`, held at this `depth` under the loads, with layers as thin as `finest`.

    It starts from an endless bar under waves of load. What that lacks, mostly at the free ends, shows in the residual
    of a trial bar; the waves' matrices turn the residual into further shapes.
    """
    low = 2 / min(width, depth)
    high = max(SHORTEST_WAVE / finest, 2 * low)
    numbers = [0.0, *np.geomspace(low, high, math.ceil(math.log(high / low, WAVE_RATIO)) + 1).tolist()]
    waves: dict[float, Wave] = {}
    try:
        for number in numbers:
            waves[number] = _wave(section, number)
            step()
        return _from_waves(section, loads, width, finest, waves, step)
    finally:
        # SuperLU leaks all its memory if another thread frees it, as one that catches a cancelled run would.
        waves.clear()


def _from_waves(
    section: Section, loads: Floats, width: float, finest: float, waves: dict[float, Wave], step: Callable[[], None]
) -> Basis:
    numbers, high = list(waves), max(waves)
    few, basis = np.linspace(0, loads.shape[1] - 1, FEW_LOADS).round().astype(int), Basis(section)
    # A long wave differs from the even state only in its broad lines.
    first = [wave(loads[:, few] if 0 < number < high / WAVE_RATIO else loads) for number, wave in waves.items()]
    basis.extend(np.hstack(first))
    half = width / 2 * graded(finest, width / 2, width / 8, 2.0)
    trial = Layers(np.concatenate([half, width - half[-2::-1]]))
    for _ in range(ROUNDS):
        residual = _residual(basis, trial, loads[:, np.round(np.multiply(PROBES, loads.shape[1] - 1)).astype(int)])
        lower = np.cos(np.pi * trial.nodes / width / 2) ** 2
        tests = {number: np.exp(-1j * number * trial.nodes) for number in numbers}
        basis.extend(
            np.hstack([waves[number](residual([test * lower, test * (1 - lower)])) for number, test in tests.items()])
        )
        step()
    return basis


def _wave(section: Section, number: float) -> Wave:
    """From loads that wave along z to the real shapes in their response."""
    matrix = section.plain + number**2 * section.stretched + 1j * number * (section.mixed - section.mixed.T)
    factors = scipy.sparse.linalg.splu(
        scipy.sparse.csc_matrix(matrix if number else section.plain),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )

    def shapes(loads: Any) -> Floats:
        moved = factors.solve(loads + 0j if number else loads.real)
        return np.hstack([moved.real, moved.imag]) if number else np.asarray(moved)

    return shapes


def _residual(basis: Basis, layers: Layers, loads: Floats) -> Callable[[Any], Any]:
    """Of the bar under each load, spread evenly: from weights on the nodes along z to (unknown, weights and load)."""
    lengths = np.round(np.diff(layers.planes), 9)
    bar = Bar([basis.reduced], np.ones(basis.shapes.shape[1]), list(map(Layer, lengths.tolist())))
    moved = np.empty((len(layers.nodes), basis.shapes.shape[1], loads.shape[1]))
    moved[::2], moved[1::2] = bar.solve(basis.shapes.T @ loads, lengths[:, None], lambda: None)
    spread = np.convolve(np.kron(lengths, [1, 0])[:-1], EVEN)
    plain, stretched, mixed = layers.integrals()

    def weighted(weights: Any) -> Any:
        found = np.kron(np.asarray(weights) @ spread, loads)
        for along, product in zip((plain, stretched, mixed, mixed.T), basis.products, strict=True):
            parts = np.tensordot(np.asarray(weights) @ along, moved, 1).transpose(1, 0, 2).reshape(len(product.T), -1)
            found -= product @ parts.real + 1j * (product @ parts.imag)
        return found

    return weighted
