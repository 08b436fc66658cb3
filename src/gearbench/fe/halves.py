"""A body of two halves that are meshed alike, by a pattern that is made once and moved to each new shape."""

from dataclasses import dataclass

import numpy as np

from gearbench.arrays import Floats, Indices, Points, distinct
from gearbench.fe.boundary import Boundary
from gearbench.fe.elements import SIDES, least_jacobian_ratio, shapeliness
from gearbench.fe.fronts import Condensed, dissect, unknowns_of
from gearbench.fe.mesh import Mesh
from gearbench.fe.solver import Elasticity, check_residual, element_stiffness

LEAST_SHAPELINESS = 0.2
LEAST_JACOBIAN_RATIO = 0.15
_TURNED_OVER = [0, 2, 1, 5, 4, 3]


class Pattern:
    """From the mesh of the half towards +X, whose edges with the tag `axis` join the other half."""

    def __init__(self, half: Mesh, axis: int, held: int) -> None:
        on_axis = np.flatnonzero(half.edge_tags == axis)
        before, after = half.edges[: on_axis[0]], half.edges[on_axis[-1] + 1 :]
        self.half, self.fixed = half, half.nodes_tagged(held)
        self.axis = np.append(half.edges[on_axis, :2], after[0, 0])
        """Its nodes, in the order of the boundary."""
        is_own = np.ones(len(half.nodes), bool)
        is_own[self.axis] = False
        self.twins = np.where(is_own, len(half.nodes) + np.cumsum(is_own) - 1, np.arange(len(half.nodes)))
        """The number of each node's mirror image."""
        self.elements = np.vstack([half.elements, self.twins[half.elements][:, _TURNED_OVER]])
        self.edges = np.vstack([before, self.twins[before[::-1, ::-1]], self.twins[after[::-1, ::-1]], after])
        self.fronts = dissect(half.nodes, half.elements, self.fixed, self.axis)
        self._rim = half.edges[:, 0]
        self._inside, self._weights = _following(half)
        is_curved = np.isin(half.elements[:, 3:], half.edges[:, 1])
        self._curved = np.flatnonzero(is_curved.any(axis=1))
        ends = np.empty((len(half.nodes), 2), np.intp)
        ends[half.elements[:, 3:]] = half.elements[:, SIDES]
        self._middles = distinct(half.elements[:, 3:][~is_curved])
        self._ends = ends[self._middles].T

    def moved(self, boundary: Boundary, axis: Points, is_symmetric: bool) -> "Halves | None":
        """`boundary` has a division for each of the `edges`. None if that would distort an element."""
        count, stations = len(self.twins), np.arange(len(self.edges), dtype=float)
        nodes = np.empty(self.twins.max() + 1, complex)
        nodes[self.axis] = axis
        nodes[self.edges[:, :2].ravel()] = boundary.locate(np.arange(2 * len(self.edges)) / 2)
        sides = [nodes[:count].copy()] if is_symmetric else [nodes[:count].copy(), -nodes[self.twins].conj()]
        for side in sides:
            # As a product of matrices this would wake BLAS's threads, which then spin.
            side[self._inside] = (self._weights * side[self._rim]).sum(axis=1)
            side[self._middles] = (side[self._ends[0]] + side[self._ends[1]]) / 2
            elements = side[self.half.elements]
            if shapeliness(elements[:, :3]).min() < LEAST_SHAPELINESS:
                return None
            if least_jacobian_ratio(elements[self._curved]) < LEAST_JACOBIAN_RATIO:
                return None
        nodes[self.twins], nodes[:count] = -sides[-1].conj(), sides[0]
        return Halves(self, Mesh(nodes, self.elements, self.edges, stations, boundary), sides)


def _following(mesh: Mesh) -> tuple[Indices, Points]:
    """The inner corners, and their places as sums of the boundary's: those that keep each triangle most like itself."""
    triangles = mesh.elements[:, :3]
    opposite = np.roll(mesh.nodes[triangles], 1, axis=1) - np.roll(mesh.nodes[triangles], -1, axis=1)
    # A triangle's corners times their opposite sides add up to nothing, as long as it is only moved, turned or scaled.
    terms = np.zeros((len(triangles), triangles.max() + 1), complex)
    np.put_along_axis(terms, triangles, opposite / np.linalg.norm(opposite, axis=1, keepdims=True) ** 1.5, axis=1)
    rim = mesh.edges[:, 0]
    inside = distinct(triangles[~np.isin(triangles, rim)])
    across = terms[:, inside].conj().T
    return inside, np.linalg.solve(across @ terms[:, inside], -across @ terms[:, rim])


@dataclass(frozen=True, eq=False)
class Halves:
    """`sides` are the nodes of each half as if it lay towards +X; a symmetric body has one for both."""

    pattern: Pattern
    mesh: Mesh
    sides: list[Points]


class HalvesModel:
    """Like a `Model`, and quicker: nothing is ordered anew, and equal halves are factored once."""

    def __init__(self, halves: Halves, elasticity: Elasticity) -> None:
        self.mesh, self.elasticity, self._pattern = halves.mesh, elasticity, halves.pattern
        elements, fronts = halves.pattern.half.elements, halves.pattern.fronts
        self._matrices = [element_stiffness(side[elements], elasticity) for side in halves.sides]
        self._sides = [Condensed(fronts, matrices) for matrices in self._matrices]
        self._joint = fronts[-1].outer
        self._mirror = np.where(self._joint % 2, 1.0, -1.0)
        first, second = self._sides[0].stiffness, self._sides[-1].stiffness
        self._stiffness = first + self._mirror[:, None] * second * self._mirror

    def solve(self, forces: Points) -> Points:
        """Displacements under nodal forces, for one load."""
        pattern, joint, mirror = self._pattern, self._joint, self._mirror
        mirrored = -forces[pattern.twins].conj()
        mirrored[pattern.axis] = 0
        loads = np.stack([forces[: len(mirrored)].view(float), mirrored.view(float)], axis=1)
        passed = loads.copy()
        columns = (slice(0, 2),) if len(self._sides) == 1 else (slice(0, 1), slice(1, 2))
        moved = np.hstack([side.pass_on(passed[:, own]) for side, own in zip(self._sides, columns, strict=True)])
        motion = np.linalg.solve(self._stiffness, passed[joint, 0] + mirror * passed[joint, 1])
        moved[joint, 0], moved[joint, 1] = motion, mirror * motion
        for side, own in zip(self._sides, columns, strict=True):
            side.fill_in(moved[:, own])
        self._check(moved, loads)
        first, second = np.ascontiguousarray(moved.T).view(complex)
        displacements = np.empty_like(forces)
        displacements[pattern.twins], displacements[: len(first)] = -second.conj(), first
        return displacements

    def _check(self, moved: Floats, loads: Floats) -> None:
        unknowns = unknowns_of(self._pattern.half.elements)
        residuals, scale = [], 0.0
        for matrices, motion, load in zip((self._matrices[0], self._matrices[-1]), moved.T, loads.T, strict=True):
            local = motion[unknowns]
            residuals.append(np.bincount(unknowns.ravel(), (matrices @ local[..., None]).ravel()) - load)
            scale = max(scale, np.abs(matrices[:, 0, 0, None] * local).max())
        residual = np.array(residuals)
        residual[:, self._joint] = residual[0, self._joint] + self._mirror * residual[1, self._joint]
        residual[:, unknowns_of(self._pattern.fixed)] = 0
        check_residual(residual, scale)
