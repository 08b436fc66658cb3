"""Stress from displacements."""

from dataclasses import dataclass

import numpy as np

from gearbench.arrays import Floats, Indices, Points
from gearbench.fe.elements import (
    EDGE_GAUSS_POINTS,
    GAUSS_POINTS,
    NODES,
    edge_slopes,
    edge_values,
    shape_gradients,
)
from gearbench.fe.mesh import Mesh
from gearbench.fe.solver import Elasticity

# The plane through the three Gauss points' values, read at the six nodes.
TO_NODES = np.column_stack([np.ones(6), NODES]) @ np.linalg.inv(np.column_stack([np.ones(3), GAUSS_POINTS]))
_EDGE_VALUES, _EDGE_SLOPES = edge_values(EDGE_GAUSS_POINTS).T, edge_slopes(EDGE_GAUSS_POINTS).T


@dataclass(frozen=True, eq=False)
class Stress:
    """The components at any number of points; `zz` acts across the plane."""

    xx: Floats
    yy: Floats
    xy: Floats
    zz: Floats

    @property
    def max_shear(self) -> Floats:
        """In the plane: the radius of Mohr's circle."""
        return np.asarray(np.hypot((self.xx - self.yy) / 2, self.xy))

    @property
    def max_principal(self) -> Floats:
        return (self.xx + self.yy) / 2 + self.max_shear

    @property
    def min_principal(self) -> Floats:
        return (self.xx + self.yy) / 2 - self.max_shear

    @property
    def von_mises(self) -> Floats:
        return np.asarray(np.sqrt(3 * self.max_shear**2 + ((self.xx + self.yy) / 2 - self.zz) ** 2))


def nodal_stress(mesh: Mesh, elasticity: Elasticity, displacements: Points) -> Stress:
    """Extrapolated from the Gauss points, and averaged over the elements at each node."""
    gradients = shape_gradients(mesh.nodes[mesh.elements])[0]
    moved = displacements[mesh.elements]
    dilatation = np.einsum("epn,en->ep", gradients.conj(), moved).real
    distortion = np.einsum("epn,en->ep", gradients, moved)
    sharing = np.bincount(mesh.elements.ravel())

    def at_nodes(values: Floats) -> Floats:
        return np.bincount(mesh.elements.ravel(), (values @ TO_NODES.T).ravel()) / sharing

    mean = (elasticity.lame_modulus + elasticity.shear_modulus) * at_nodes(dilatation)
    half_difference = elasticity.shear_modulus * at_nodes(distortion.real)
    shear = elasticity.shear_modulus * at_nodes(distortion.imag)
    return Stress(mean + half_difference, mean - half_difference, shear, 2 * elasticity.axial_share * mean)


def surface_stress(mesh: Mesh, elasticity: Elasticity, displacements: Points, edges: Indices) -> tuple[Points, Floats]:
    """Points along unloaded `edges` and the stress along the surface there, for one load or several.

    It comes from the stretch of each edge at its two Gauss points, where that is most accurate.
    """
    nodes = mesh.nodes[edges]
    strain = ((displacements[..., edges] @ _EDGE_SLOPES) / (nodes @ _EDGE_SLOPES)).real
    points = nodes @ _EDGE_VALUES
    return points.ravel(), elasticity.surface_modulus * strain.reshape(*strain.shape[:-2], -1)
