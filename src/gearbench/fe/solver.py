"""Stiffness, loads and displacements. Forces are per unit thickness; vectors are x + iy, one a node."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np

from gearbench.arrays import Floats, Indices, Points
from gearbench.fe.elements import GAUSS_POINTS, GAUSS_WEIGHT, edge_slopes, edge_values, shape_gradients
from gearbench.fe.mesh import Mesh

Plane = Literal["stress", "strain"]
GREATEST_RESIDUAL = 1e-9
_STEPS = 16
_ALONG_AN_EDGE = edge_values(np.linspace(0, 1, _STEPS + 1)).T


@dataclass(frozen=True)
class Elasticity:
    young_modulus: float
    poisson_ratio: float
    plane: Plane

    @property
    def shear_modulus(self) -> float:
        return self.young_modulus / (2 * (1 + self.poisson_ratio))

    @property
    def lame_modulus(self) -> float:
        """Lamé's first constant as it acts in the plane."""
        ratio = self.poisson_ratio
        return 2 * self.shear_modulus * ratio / (1 - 2 * ratio if self.plane == "strain" else 1 - ratio)

    @property
    def surface_modulus(self) -> float:
        """Stress over strain along a free edge."""
        return self.young_modulus / (1 - self.poisson_ratio * self.axial_share)

    @property
    def axial_share(self) -> float:
        """The stress across the plane, over the sum of the two normal stresses in it."""
        return self.poisson_ratio if self.plane == "strain" else 0.0


def element_stiffness(nodes: Points, elasticity: Elasticity) -> Floats:
    """From (element, node) to (element, 12, 12): the six x displacements, then the six y."""
    gradients, determinants = shape_gradients(nodes)
    gradients *= np.sqrt(GAUSS_WEIGHT * determinants)[..., None]
    by_x, by_y, shear = gradients.real, gradients.imag, elasticity.shear_modulus
    # The energy is a sum of squares: of the change of area, and of the two shears.
    strains = np.empty((len(gradients), 3, len(GAUSS_POINTS), 12))
    for row, (first, second) in enumerate(((by_x, by_y), (by_x, -by_y), (by_y, by_x))):
        strains[:, row, :, :6], strains[:, row, :, 6:] = first, second
    strains *= np.sqrt([elasticity.lame_modulus + shear, shear, shear])[:, None, None]
    flat = strains.reshape(len(strains), -1, 12)
    return np.asarray(np.ascontiguousarray(flat.transpose(0, 2, 1)) @ flat)


class WrongSolution(ArithmeticError):
    """A solution that does not satisfy its equations. No input should cause it, so it is a fault."""


def check_residual(residual: Floats, scale: float | Floats) -> None:
    """`scale` is the size of the terms that should have cancelled."""
    if not np.all(np.abs(residual) <= GREATEST_RESIDUAL * scale):
        import scipy

        raise WrongSolution(
            f"an FE solution does not satisfy its equations (NumPy {np.__version__}, SciPy {scipy.__version__}), "
            "so no result is given"
        )


class Solver(Protocol):
    """A body that is held, and factored for any loads."""

    mesh: Mesh
    elasticity: Elasticity

    def solve(self, forces: Points) -> Points: ...


def point_load(mesh: Mesh, edges: Indices, point: complex | Points, force: complex | Points) -> Points:
    """Nodal forces equivalent to `force` at `point`, which lies on one of `edges` but need not be a node.

    Several points give (load, node).
    """
    points, along = np.reshape(point, (-1, 1)), mesh.nodes[edges] @ _ALONG_AN_EDGE
    starts, chords = along[:, :-1].ravel(), (along[:, 1:] - along[:, :-1]).ravel()
    shares = ((points - starts) / chords).real.clip(0, 1)
    loads, nearest = np.arange(len(points)), np.abs(starts + shares * chords - points).argmin(axis=1)
    values = edge_values((nearest % _STEPS + shares[loads, nearest]) / _STEPS)
    forces = np.zeros((len(points), len(mesh.nodes)), complex)
    forces[loads[:, None], edges[nearest // _STEPS]] = np.reshape(force, (-1, 1)) * values
    return forces.reshape(*np.shape(point), -1)


def spread_load(mesh: Mesh, edges: Indices, intensity: Callable[[Points], Floats]) -> Floats:
    """(load, node): the nodes' shares in unit loads. `intensity` gives (load, edge, point) at points on `edges`."""
    fractions = (np.arange(24) + 0.5) / 24
    values, nodes = edge_values(fractions), mesh.nodes[edges]
    weights = intensity(nodes @ values.T) * np.abs(nodes @ edge_slopes(fractions).T)
    shares = np.array([np.bincount(edges.ravel(), each.ravel(), len(mesh.nodes)) for each in weights @ values])
    return np.asarray(shares / shares.sum(axis=1, keepdims=True))
