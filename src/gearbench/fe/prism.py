"""A plane mesh extruded into 18-node solids with free ends, solved on a reduced basis of its section."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from gearbench.arrays import Floats, Indices, Points
from gearbench.fe.elements import EDGE_GAUSS_POINTS, edge_slopes, edge_values
from gearbench.fe.mesh import Mesh
from gearbench.fe.model import nodal_gradient
from gearbench.fe.prism_section import Section
from gearbench.fe.solver import Elasticity, check_residual
from gearbench.fe.stress import surface_stress

_FRACTIONS, _WEIGHTS = (np.polynomial.legendre.leggauss(4) + np.array([[1], [0]])) / 2


@dataclass(frozen=True, eq=False)
class Layers:
    """Quadratic elements along z between `planes`. Their nodes are the planes and the middles."""

    planes: Floats

    @property
    def nodes(self) -> Floats:
        return np.asarray(np.interp(np.arange(2 * len(self.planes) - 1) / 2, np.arange(len(self.planes)), self.planes))

    def quadrature(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Points and weights, and there the nodes' shape functions and their slopes: (point, node)."""
        lengths, count = np.diff(self.planes), len(self.planes) - 1
        values, slopes = np.zeros((2, count, len(_FRACTIONS), 2 * count + 1))
        for layer, length in enumerate(lengths):
            values[layer, :, 2 * layer : 2 * layer + 3] = edge_values(_FRACTIONS)
            slopes[layer, :, 2 * layer : 2 * layer + 3] = edge_slopes(_FRACTIONS) / length
        points = self.planes[:-1, None] + np.outer(lengths, _FRACTIONS)
        return (
            points.ravel(),
            np.outer(lengths, _WEIGHTS).ravel(),
            *(each.reshape(-1, 2 * count + 1) for each in (values, slopes)),
        )  # type: ignore[return-value]

    def integrals(self) -> tuple[Floats, Floats, Floats]:
        """The partners of `Section.plain`, `stretched` and `mixed`."""
        _, weights, values, slopes = self.quadrature()
        return values.T * weights @ values, slopes.T * weights @ slopes, values.T * weights @ slopes

    def derivative(self) -> Floats:
        """From nodal values to nodal slopes, averaged where two layers meet."""
        matrix = np.zeros((len(self.nodes),) * 2)
        for layer, length in enumerate(np.diff(self.planes)):
            matrix[2 * layer : 2 * layer + 3, 2 * layer : 2 * layer + 3] += edge_slopes(np.array([0, 0.5, 1])) / length
        matrix[2:-1:2] /= 2
        return matrix


@dataclass(frozen=True, eq=False)
class Solid:
    """A solution, by node along z and node of the section: `across` is x + iy."""

    mesh: Mesh
    layers: Layers
    elasticity: Elasticity
    across: Points
    axial: Floats

    def surface_stress(self, edges: Indices) -> Floats:
        """(node along z, point): the stress along unloaded edges of the section."""
        material = Elasticity(self.elasticity.young_modulus, self.elasticity.poisson_ratio, "strain")
        strain = (self.layers.derivative() @ self.axial)[:, edges] @ edge_values(EDGE_GAUSS_POINTS).T
        along = surface_stress(self.mesh, material, self.across, edges)[1]
        return np.asarray(along + material.surface_modulus * material.poisson_ratio * strain.reshape(along.shape))

    def stress(self) -> Floats:
        """(node along z, node, 3, 3)."""
        material, moved = (
            Elasticity(self.elasticity.young_modulus, self.elasticity.poisson_ratio, "strain"),
            np.stack([self.across.real, self.across.imag, self.axial], axis=-1),
        )
        operator, derivative = nodal_gradient(self.mesh), self.layers.derivative()
        within = np.array([operator @ layer for layer in moved])
        gradient = np.stack([within.real, within.imag, np.tensordot(derivative, moved, 1)], axis=-1)
        swelling = np.trace(gradient, axis1=-2, axis2=-1)[..., None, None] * np.eye(3)
        return np.asarray(
            material.lame_modulus * swelling + material.shear_modulus * (gradient + gradient.swapaxes(-1, -2))
        )


class Prism:
    """Under the products of `loads` on the section, (load, node), and `spreads` along z, (spread, node)."""

    def __init__(
        self,
        mesh: Mesh,
        elasticity: Elasticity,
        fixed: Indices,
        layers: Layers,
        loads: Points,
        spreads: Floats,
        step: Callable[[], None],
    ) -> None:
        """`step` is called after each layer, and may raise to stop the work."""
        self._mesh, self._elasticity, self._layers, self._spreads = mesh, elasticity, layers, spreads
        section = Section.of(mesh, elasticity, fixed)
        self._free, own = section.free, loads[:, section.free]
        forces = np.stack([own.real, own.imag, 0 * own.real], axis=-1).reshape(len(loads), -1).T
        self._basis = basis = section.basis(forces, float(np.ptp(layers.planes)), float(np.diff(layers.planes).min()))
        self._loads = basis.T @ forces
        plain, stretched, mixed = (
            basis.T @ (each @ basis) for each in (section.plain, section.stretched, section.mixed)
        )
        with_plain, with_stretched, with_mixed = layers.integrals()
        along = np.array([with_plain, with_stretched, with_mixed, with_mixed.T])
        within, size = np.array([plain, stretched, mixed, mixed.T]), len(plain)
        self._terms = along, within
        # Taken a layer at a time the matrix is block tridiagonal, and Cholesky's method runs at dense speed.
        # Only a block's last node, the plane, is linked to the next block.
        self._blocks = [slice(0, 1), *(slice(at, at + 2) for at in range(1, len(layers.nodes), 2))]
        self._factors: list[tuple[Floats, Floats]] = []
        self.flexibility = np.zeros((len(spreads) * len(loads),) * 2)
        """By spread, then by load."""
        link, carried = np.zeros((0, size)), np.zeros((0, 0))
        for block, following in zip(self._blocks, [*self._blocks[1:], slice(0, 0)], strict=True):
            diagonal = _kron_sum(along[:, block, block], within) - link.T @ link
            lower = scipy.linalg.cholesky(diagonal, lower=True, overwrite_a=True, check_finite=False)
            # Spreads that the sweep has not reached carry nothing yet.
            reached = np.flatnonzero(spreads[:, : block.stop].any(axis=1)).max(initial=0) + 1
            sides = np.asarray(np.kron(spreads[:reached, block].T, self._loads), float)
            sides[:, : carried.shape[1]] -= link.T @ carried[-size:]
            carried = _solve_lower(lower, sides)
            onward = _kron_sum(along[:, block.stop - 1 : block.stop, following], within)
            link = _solve_lower(lower[-size:, -size:], onward)
            self.flexibility[: sides.shape[1], : sides.shape[1]] += carried.T @ carried
            self._factors.append((lower, link))
            step()

    def solve(self, forces: Floats) -> Solid:
        """`forces` is (spread, load)."""
        sides, forward, carried = self._spreads.T @ forces @ self._loads.T, [], np.zeros(1)
        size = sides.shape[1]
        for block, (lower, link) in zip(self._blocks, self._factors, strict=True):
            forward.append(_solve_lower(lower, sides[block].ravel() - carried))
            carried = link.T @ forward[-1][-size:]
        moved, later = np.empty_like(sides), np.zeros(0)
        for block, (lower, link), side in reversed(list(zip(self._blocks, self._factors, forward, strict=True))):
            side[-size:] -= link @ later
            later = scipy.linalg.solve_triangular(lower, side, lower=True, trans="T", check_finite=False)
            moved[block] = later.reshape(-1, size)
        terms = np.array([along @ moved @ within.T for along, within in zip(*self._terms, strict=True)])
        check_residual(terms.sum(axis=0) - sides, 1e3 * np.abs(terms).max())
        whole = np.zeros((len(moved), len(self._mesh.nodes), 3))
        whole[:, self._free] = (moved @ self._basis.T).reshape(len(moved), -1, 3)
        return Solid(self._mesh, self._layers, self._elasticity, whole[..., 0] + 1j * whole[..., 1], whole[..., 2])


def _kron_sum(along: Floats, within: Floats) -> Floats:
    """The sum over the first axis of the Kronecker products."""
    return np.tensordot(along, within, (0, 0)).swapaxes(1, 2).reshape(along.shape[1] * within.shape[1], -1)


def _solve_lower(lower: Floats, sides: Floats) -> Floats:
    return np.asarray(scipy.linalg.solve_triangular(lower, sides, lower=True, check_finite=False))
