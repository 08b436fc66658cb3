"""The mesh that moves with the design, against the mesher's own and the sparse solver."""

import numpy as np
import pytest
from pairs import design
from pytest import approx
from random_designs import wild_pairs, working_values

import gearbench
from gearbench.design.records.pair import build_engagement
from gearbench.fe.halves import HalvesModel
from gearbench.fe.model import Model
from gearbench.fe.solver import Elasticity
from gearbench.strength import root_stress
from gearbench.strength.load import Load
from gearbench.strength.load_point import rated_point
from gearbench.strength.sector import inner_radius, sector_mesh
from gearbench.strength.sector_pattern import patterned_sector
from gearbench.strength.teeth_boundary import HELD

STEEL = Elasticity(206_000, 0.3, "strain")


def sector_of(gear):
    return patterned_sector(gear.tooth, inner_radius(gear.wheel))


def some_pairs():
    yield from (build_engagement(gearbench.example(name)) for name in ("ring", "rack", "hmoad", "helical"))
    yield from (build_engagement(gearbench.Design(working_values(seed))) for seed in range(8))
    yield from (pair for _, pair in wild_pairs(range(60)))


@pytest.mark.parametrize("coast", [20, 25])
def test_both_solvers_find_the_same_displacements(coast):
    halves = sector_of(build_engagement(design(2, (25, 35), pair__coast_pressure_angle=coast)).pinion)
    assert len(halves.sides) == (1 if coast == 20 else 2)
    forces = np.random.default_rng(1).normal(size=2 * len(halves.mesh.nodes)).view(complex)
    sparse = Model(halves.mesh, STEEL, halves.mesh.nodes_tagged(HELD)).solve(forces)
    assert HalvesModel(halves, STEEL).solve(forces) == approx(sparse, abs=1e-10 * np.abs(sparse).max())


def test_peaks_agree_with_a_finer_mesh_made_afresh(monkeypatch):
    def finer(tooth, inner, elasticity, refinements):
        mesh = sector_mesh(tooth, inner).refined()
        return Model(mesh, elasticity, mesh.nodes_tagged(HELD))

    gears = [(pair, gear) for pair in some_pairs() for gear in pair.gears if sector_of(gear)]
    assert len(gears) > 25

    def peaks():
        cases = ((pair, gear, Load.of(pair, 1, 0), rated_point(pair, gear), "strain") for pair, gear in gears)
        return np.array([root_stress.solve_root_stress(*each).unit_peaks for each in cases])

    moved = peaks()
    monkeypatch.setattr(root_stress, "sector_model", finer)
    assert moved == approx(peaks(), rel=0.005)


def test_a_sweep_is_smooth():
    shifts = np.linspace(0.1, 0.14, 9)
    cases = [design(2, (25, 35), pinion__profile_shift=each) for each in shifts]
    stresses = np.array([gearbench.analyze(each)["pinion.fe.tension"] for each in cases])
    assert np.abs(np.diff(stresses, 2)).max() < 1e-4 * stresses[0]


def test_a_result_does_not_depend_on_what_was_solved_before():
    def stress(*shifts):
        root_stress.sector_model.cache_clear()
        return [gearbench.analyze(design(2, (25, 35), pinion__profile_shift=x))["pinion.fe.tension"] for x in shifts]

    assert stress(0.31, 0.3)[-1] == stress(-0.2, 0.3)[-1]
