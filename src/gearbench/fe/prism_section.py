"""A plane mesh extruded along z. Its stiffness is a sum of products: a matrix of the section times one along z.

Unknowns run x, y, z for each free node.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from gearbench.arrays import Floats, Indices, Mask, Points
from gearbench.fe.elements import shape_gradients, shape_slopes, shape_values
from gearbench.fe.mesh import Mesh
from gearbench.fe.model import Factors, assemble
from gearbench.fe.solver import Elasticity

# Exact to the fourth degree, as products of two shape functions need.
_A, _B = 0.445948490915965, 0.091576213509771
_POINTS = np.array([[_A, _A], [1 - 2 * _A, _A], [_A, 1 - 2 * _A], [_B, _B], [1 - 2 * _B, _B], [_B, 1 - 2 * _B]])
_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3) / 2
WAVE_RATIO = 2.5
LOADS_PER_WARP = 10
NEGLIGIBLE = 1e-8
"""Of a sample's strain energy: a shape that holds less is left out of the basis."""


class Twist(NamedTuple):
    """For each mm along z, the section turns counterclockwise by `spin`, and moves along x by `slide`."""

    spin: float
    slide: float

    def drift(self, points: Points) -> Points:
        return 1j * self.spin * points + self.slide


STRAIGHT = Twist(0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Section:
    """The energy terms with no derivative along z, with two, and with one on the second factor."""

    free: Indices
    plain: scipy.sparse.csc_array
    stretched: scipy.sparse.csc_array
    mixed: scipy.sparse.csc_array

    @classmethod
    def of(
        cls, mesh: Mesh, elasticity: Elasticity, fixed: Indices, twist: Twist = STRAIGHT, metal: Floats | None = None
    ) -> Section:
        """`metal` scales each element's stiffness."""
        solid = Elasticity(elasticity.young_modulus, elasticity.poisson_ratio, "strain")
        values, nodes = shape_values(_POINTS), mesh.nodes[mesh.elements]
        gradients, determinants = shape_gradients(nodes, shape_slopes(_POINTS))
        # (element, point, motion, by, direction of the unknown, node): the gradient, without and with a slope along z.
        own, sloped = np.zeros((2, *determinants.shape, 3, 3, 3, 6))
        carried = -(twist.drift(nodes @ values.T).conj()[..., None] * gradients).real
        for way in range(3):
            own[:, :, way, :, way] = np.stack([gradients.real, gradients.imag, carried], axis=2)
            sloped[:, :, way, 2, way] = values
        own[:, :, 0, 2, 1], own[:, :, 1, 2, 0] = -twist.spin * values, twist.spin * values
        weights = np.sqrt(determinants * _WEIGHTS * (1 if metal is None else metal[:, None]))
        first, second = (_energy_roots(each, solid, weights) for each in (own, sloped))
        free = np.delete(np.arange(len(mesh.nodes)), fixed)
        terms = ((first, first), (second, second), (first, second))
        return cls(free, *(assemble(one.swapaxes(1, 2) @ other, mesh.elements, free) for one, other in terms))

    def basis(self, loads: Floats, width: float, finest: float) -> Floats:
        """A few hundred shapes of the section that span its response to `loads`, however those vary along z.

        They are sampled from the same solid under simple laws along z: even, tilted, and in waves as short as
        a layer `finest` thick can hold.
        """
        thin = width**2 / 12
        even = self._under((1, 1), (0, 0), (0, 0)).solve(loads)
        tilted = self._under((thin, 1), (1, 0), (1, 0)).solve(loads)
        count = int(np.ceil(np.log(max(3 * width / finest, 2)) / np.log(WAVE_RATIO))) + 1
        numbers = np.geomspace(2 / width, 6 / finest, count)
        waves = [self._under((1, 1), (k**2, k**2), (-k, k)) for k in numbers]
        # A free end must shed the axial stress of the even and the tilted state...
        shed = self.mixed.T @ np.column_stack([even, tilted.sum(axis=1)]) * self._axial
        samples = [each.solve(np.hstack([loads, shed])) for each in (self._under((1, thin), (0, 1), (0, 1)), *waves)]
        # ...which warps it. The warping drags the section along, most of all at the fillets.
        leading = np.linalg.eigh(loads.T @ even)[1][:, -1 - len(even.T) // LOADS_PER_WARP :]
        warp = sum(k * each[:, len(even.T) : -1] for k, each in zip(numbers, samples[1:], strict=True))
        warp = warp @ leading * self._axial
        dragged = [wave.solve((self.mixed + k * self.stretched) @ warp) for k, wave in zip(numbers, waves, strict=True)]
        return np.hstack(self.independent(np.hstack([even, tilted, *samples, *dragged]), NEGLIGIBLE))

    @property
    def _axial(self) -> Mask:
        """A column that is true for the unknowns along z."""
        return np.asarray(np.arange(self.plain.shape[0])[:, None] % 3 == 2)

    def _under(self, *law: tuple[float, float]) -> Factors:
        """Each energy term has one factor for motion within the section, and one for axial motion."""
        plain, stretched, mixed = (
            scipy.sparse.diags_array(np.where(self._axial[:, 0], axial, within).astype(float)) for within, axial in law
        )
        coupling = self.mixed @ mixed
        return Factors(
            scipy.sparse.triu(self.plain @ plain + self.stretched @ stretched + coupling + coupling.T, format="csc")
        )

    def independent(self, shapes: Floats, negligible: float) -> list[Floats]:
        """Those within the section, and the axial ones, each orthonormal in energy."""
        parts = [shapes * part for part in (~self._axial, self._axial)]
        energies = [part.T @ (self.plain @ part) for part in parts]
        norms = np.sqrt(np.maximum(np.diagonal(np.sum(energies, axis=0)), 1e-300))
        found = [np.linalg.eigh(each / np.outer(norms, norms)) for each in energies]
        return [
            part @ (mixes[:, sizes > negligible] / np.sqrt(sizes[sizes > negligible]) / norms[:, None])
            for part, (sizes, mixes) in zip(parts, found, strict=True)
        ]


def _energy_roots(gradient: Floats, solid: Elasticity, weights: Floats) -> Floats:
    """(element, row, unknown): the energy is the sum of the rows' squares, for the swelling and five shears."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = np.moveaxis(gradient, (2, 3), (0, 1))
    bulk, shear = math.sqrt(solid.lame_modulus + 2 / 3 * solid.shear_modulus), math.sqrt(solid.shear_modulus)
    shears = xx - yy, (xx + yy - 2 * zz) / math.sqrt(3), xy + yx, xz + zx, yz + zy
    rows = np.stack([bulk * (xx + yy + zz), *(shear * each for each in shears)], axis=2)
    return np.asarray((rows * weights[..., None, None, None]).reshape(len(rows), -1, 18))
