"""The solver against exact solutions, with no gears."""

import numpy as np
import pytest
import qdldl
from pytest import approx
from scipy import sparse

from gearbench.cli import main
from gearbench.fe.boundary import Boundary, Stretch, straight
from gearbench.fe.elements import edge_slopes, edge_values
from gearbench.fe.mesher import triangulate
from gearbench.fe.model import Factors, Model
from gearbench.fe.solver import Elasticity, element_stiffness
from gearbench.fe.stress import nodal_stress, surface_stress
from gearbench.resources import example_paths
from gearbench.strength.root_stress import sector_model

OUTER, INNER = 0, 1


def circular(radius, angles, tag):
    return Stretch(lambda angle: 1j * radius * np.exp(-1j * angle), angles, np.full(len(angles) - 1, tag))


def ring_mesh():
    """A quarter of a ring from radius 1 to 2. Its sides are tagged 2 and 3."""
    thirds = np.linspace(0, 1, 4)
    outer, inner = circular(2, np.linspace(np.pi / 2, 0, 9), OUTER), circular(1, np.linspace(0, np.pi / 2, 7), INNER)
    return triangulate(Boundary([outer, straight(2j, 1j, thirds, 2), inner, straight(1, 2, thirds, 3)]))


def traction_forces(mesh, stress):
    """Nodal forces from a function that gives xx, yy and xy at points of the boundary."""
    fractions, weights = np.polynomial.legendre.leggauss(5)
    values, slopes = edge_values((fractions + 1) / 2), edge_slopes((fractions + 1) / 2)
    points, normals = mesh.nodes[mesh.edges] @ values.T, -1j * mesh.nodes[mesh.edges] @ slopes.T
    xx, yy, xy = stress(points)
    tractions = xx * normals.real + xy * normals.imag + 1j * (xy * normals.real + yy * normals.imag)
    forces = np.zeros_like(mesh.nodes)
    np.add.at(forces, mesh.edges, (tractions * weights / 2) @ values)
    return forces


@pytest.mark.parametrize("plane", ["stress", "strain"])
def test_patch_of_curved_elements_holds_a_uniform_stress_exactly(plane):
    mesh, young, poisson = ring_mesh(), 1000, 0.3
    xx, yy, xy = 3.0, -2.0, 1.5
    zz = poisson * (xx + yy) if plane == "strain" else 0
    x, y = mesh.nodes.real, mesh.nodes.imag
    strains = (xx - poisson * (yy + zz), yy - poisson * (xx + zz), 2 * (1 + poisson) * xy)
    exact = (strains[0] * x + strains[2] * y + 1j * strains[1] * y) / young
    elasticity = Elasticity(young, poisson, plane)
    moved = exact[mesh.elements]
    each = np.einsum(
        "eij,ej->ei", element_stiffness(mesh.nodes[mesh.elements], elasticity), np.hstack([moved.real, moved.imag])
    )
    forces = np.zeros_like(mesh.nodes)
    np.add.at(forces, mesh.elements, each[:, :6] + 1j * each[:, 6:])
    assert forces == approx(traction_forces(mesh, lambda _: (xx, yy, xy)), abs=1e-11)
    field = nodal_stress(mesh, elasticity, exact)
    for found, wanted in ((field.xx, xx), (field.yy, yy), (field.xy, xy), (field.zz, zz)):
        assert found == approx(wanted, abs=1e-10)
    assert field.von_mises == approx(np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy**2))


def test_displacements_converge_with_the_third_power_of_the_element_size():
    """A ring held at radius 1, with u = r − 1/r: Lamé's solution."""
    elasticity = Elasticity(1000, 0.3, "strain")
    mean, shear = 2 * (elasticity.lame_modulus + elasticity.shear_modulus), 2 * elasticity.shear_modulus

    def stress(points):
        deviator = shear / points.conj() ** 2
        return mean + deviator.real, mean - deviator.real, deviator.imag

    mesh, errors = ring_mesh(), []
    for _ in range(3):
        moved = Model(mesh, elasticity, mesh.nodes_tagged(INNER)).solve(traction_forces(mesh, stress))
        errors.append(np.sqrt(np.mean(np.abs(moved - (mesh.nodes - 1 / mesh.nodes.conj())) ** 2)))
        hoop = surface_stress(mesh, elasticity, moved, mesh.edges[mesh.edge_tags == OUTER])[1]
        mesh = mesh.refined()
    assert np.log2(np.divide(errors[:-1], errors[1:])).min() > 2.7
    assert hoop == approx(elasticity.surface_modulus * (1 - 1 / 4), rel=1e-3)


def test_entries_that_scipy_leaves_apart_are_added_up():
    apart = sparse.csc_array(([1.0, 3.0, 1.0, 2.0, 1.0], [0, 0, 0, 1, 1], [0, 2, 5]), (2, 2))
    assert Factors(apart).solve(np.array([6.0, 7.0])) == approx([1, 2])


@pytest.mark.parametrize("spoil", [lambda x: 1.001 * x, lambda x: np.nan * x])
@pytest.mark.parametrize("hob_corner", [0.38, 0], ids=["by a pattern", "by the mesher"])
def test_a_wrong_solution_is_never_reported(monkeypatch, capsys, spoil, hob_corner):
    class Faulty:
        def __init__(self, *arguments, solver=qdldl.Solver, **options):
            self._solver = solver(*arguments, **options)

        def solve(self, loads):
            return spoil(self._solver.solve(loads))

    if hob_corner:
        monkeypatch.setattr(np.linalg, "inv", lambda matrix, invert=np.linalg.inv: spoil(invert(matrix)))
    else:
        monkeypatch.setattr(qdldl, "Solver", Faulty)
    sector_model.cache_clear()
    assert main(["analyze", str(example_paths()["reducer"]), "--json", f"--set=rack.root_radius={hob_corner}"]) == 1
    sector_model.cache_clear()
    printed = capsys.readouterr()
    assert (printed.out, "does not satisfy its equations" in printed.err) == ("", True)
