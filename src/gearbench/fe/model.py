"""Any mesh, by sparse factors."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import Any, TypeVar

import numpy as np
import qdldl
import scipy

from gearbench.arrays import Floats, Indices, Points
from gearbench.fe.elements import shape_gradients
from gearbench.fe.mesh import Mesh
from gearbench.fe.solver import Elasticity, check_residual, element_stiffness
from gearbench.fe.stress import TO_NODES

Solved = TypeVar("Solved")


def assemble(matrices: Floats, elements: Indices, free: Indices, upper: bool = False) -> scipy.sparse.csc_array:
    """Element matrices, ordered by direction and then by node, added up over the `free` nodes.

    Of symmetric ones, the `upper` triangle is all that `Factors` needs.
    """
    size = matrices.shape[1]
    directions = size // elements.shape[1]
    numbers = np.full(elements.max() + 1, -directions, np.int32)
    numbers[free] = directions * np.arange(len(free))
    unknowns = np.hstack([numbers[elements] + direction for direction in range(directions)])
    first, second = np.triu_indices(size) if upper else np.indices((size, size)).reshape(2, -1)
    rows, columns = unknowns.take(first, 1).ravel(), unknowns.take(second, 1).ravel()
    entries, lesser = matrices.reshape(-1, size**2).take(first * size + second, 1).ravel(), np.minimum(rows, columns)
    if upper:
        rows, columns = lesser, np.maximum(rows, columns)
    kept = lesser >= 0
    return scipy.sparse.csc_array((entries[kept], (rows[kept], columns[kept])), (directions * len(free),) * 2)


class Factors:
    """Of a symmetric, positive matrix, from its upper triangle. Every solution is checked against the matrix."""

    def __init__(self, upper: scipy.sparse.csc_array) -> None:
        self._upper = scipy.sparse.csc_matrix(upper)
        # Some releases of SciPy leave an element's entries apart, and the library would take only the last.
        self._upper.sum_duplicates()
        self._lower, self._diagonal = self._upper.T, self._upper.diagonal()[:, None]
        self._solver = qdldl.Solver(self._upper, upper=True)
        # The library solves in a buffer of its own, and threads share cached models.
        self._lock = threading.Lock()

    def solve(self, loads: Floats) -> Floats:
        """For one load, or one a column."""
        columns = loads.reshape(len(loads), -1)
        with self._lock:
            solved = np.array([self._solver.solve(each) for each in columns.T]).T
        own = self._diagonal * solved
        check_residual(self._upper @ solved + self._lower @ solved - own - columns, np.abs(own).max(axis=0))
        return solved.reshape(loads.shape)

    def solve_among(self, unknowns: Indices, loads: Floats) -> Floats:
        """(unknown, load) for loads that act on these few `unknowns` alone. Most of the factors play no part in it."""
        with self._lock:
            lower, pivots, order = self._solver.factors()
        places = np.argsort(order)[unknowns]
        # A column passes its load on to its first row below the diagonal, and so on to the last.
        starts, rows, reached = lower.indptr.tolist(), lower.indices, set()
        for column in places.tolist():
            while column not in reached:
                reached.add(column)
                column = int(rows[starts[column]]) if starts[column] < starts[column + 1] else column
        kept = np.array(sorted(reached))
        factor, places = lower[:, kept][kept].toarray(order="F"), np.searchsorted(kept, places)
        solved = np.zeros((len(kept), loads.shape[1]), order="F")
        solved[places] = loads
        substitute = partial(scipy.linalg.blas.dtrsm, 1.0, factor, lower=True, diag=True, overwrite_b=True)
        solved = substitute(substitute(solved) / pivots[kept, None], trans_a=True)[places]
        # An uneven sum of all the loads is solved in full, and checked.
        mix, whole = np.sqrt(np.arange(1, loads.shape[1] + 1)), np.zeros(len(order))
        whole[unknowns] = loads @ mix
        check_residual(self.solve(whole)[unknowns] - solved @ mix, float((np.abs(solved) @ mix).max()))
        return np.asarray(solved)


class Model:
    """A body held at the `fixed` nodes, factored once for any number of loads."""

    def __init__(self, mesh: Mesh, elasticity: Elasticity, fixed: Indices) -> None:
        self.mesh = mesh
        self.elasticity = elasticity
        self._free = np.delete(np.arange(len(mesh.nodes)), fixed)
        matrices = element_stiffness(mesh.nodes[mesh.elements], elasticity)
        self._factors = Factors(assemble(matrices, mesh.elements, self._free, upper=True))

    def solve(self, forces: Points) -> Points:
        """Displacements under nodal forces: (node,), or (load, node) for several loads at once."""
        loads = np.ascontiguousarray(forces[..., self._free]).view(np.float64)
        displacements = np.zeros_like(forces)
        displacements[..., self._free] = np.ascontiguousarray(self._factors.solve(loads.T).T).view(complex)
        return displacements

    def solve_at(self, forces: Points, nodes: Indices | None = None) -> tuple[Indices, Points]:
        """For many loads on few nodes: those nodes with any further `nodes`, and their motion as (load, node)."""
        is_wanted = np.asarray(forces.any(axis=0))
        if nodes is not None:
            is_wanted[nodes] = True
        places = np.flatnonzero(is_wanted[self._free])
        nodes, unknowns = self._free[places], (2 * places[:, None] + (0, 1)).ravel()
        moved = self._factors.solve_among(unknowns, forces.take(nodes, 1).view(float).T)
        return nodes, np.ascontiguousarray(moved.T).view(complex)


def nodal_gradient(mesh: Mesh) -> scipy.sparse.csr_array:
    """From nodal values to ∂/∂x + i·∂/∂y at the nodes, recovered as `nodal_stress` does it."""
    gradients = TO_NODES @ shape_gradients(mesh.nodes[mesh.elements])[0]
    rows, columns = np.repeat(mesh.elements, 6, axis=1).ravel(), np.tile(mesh.elements, 6).ravel()
    return scipy.sparse.csr_array((gradients.ravel() / np.bincount(mesh.elements.ravel())[rows], (rows, columns)))


def side_by_side(solve: Callable[[int], Solved]) -> tuple[Solved, Solved]:
    """Both bodies of a contact, 0 and 1, each on a thread. BLAS's own threads would only be in their way."""
    with _thread_pools().limit(limits=1), ThreadPoolExecutor(2) as threads:
        first, second = threads.map(solve, (0, 1))
    return first, second


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  It brings a BLAS of its own, and only what is loaded is found.
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
