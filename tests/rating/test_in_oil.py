"""Oil, scuffing and micropitting against worked examples.

NREL: KISSsoft 03/2017's report of stage 2 of the NREL 5 MW gearbox, published by G. Reboucas (NTNU). The two scuffing
examples are an independent calculation from transcriptions of ISO/TS 6336-20 and -21, and are not published.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import gearbench
from gearbench.analysis.analyze.solution import solve
from gearbench.rating.lubricated.micropitting import film_in_test
from gearbench.rating.margins import Margin
from gearbench.rating.oil import Oil

OIL = {"rating.viscosity": 220, "oil.viscosity_100": 19, "oil.density": 890, "oil.scuffing_stage": 12}


def pair(module, teeth, shifts, tips, centers, face, torque, speed, factors, ra, **more):
    values = {"pair.module": module, "pair.center_distance": centers, "pair.face_width": face, **OIL}
    values |= {"load.torque": torque, "load.speed": speed, "rating.accuracy_grade": 6}
    values |= dict(zip(("rating.application_factor", "iso.k_v", "iso.k_h_beta", "iso.k_h_alpha"), factors, strict=True))
    for side, part in enumerate(("pinion", "gear")):
        values |= {f"{part}.teeth": teeth[side], f"{part}.profile_shift": shifts[side], f"{part}.flank_ra": ra / 1000}
        values |= {f"{part}.tip_diameter": tips[side], f"{part}.material": "16MnCr5", f"{part}.thinning": 0.01 * module}
    return gearbench.Design(values).with_values({key.replace("__", "."): value for key, value in more.items()})


SPUR = pair(4.5, (16, 24), (0.1817, 0.1715), (82.46, 118.36), 91.5, 14, 302, 2170, (1, 1.05, 1, 1), 0.6)
SPUR = SPUR.with_values({"oil.temperature": 90, "oil.micropitting_stage": 10})
HELICAL = pair(4, (23, 71), (0.3, -0.3), (105.645, 299.618), 194.632, 60, 1200, 2950, (1.25, 1.08, 1.2, 1.05), 0.6)
HELICAL = HELICAL.with_values({"pair.helix_angle": 15, "oil.temperature": 70, "oil.micropitting_stage": 10})
HELICAL = HELICAL.with_values({"pinion.tip_relief": 0.01, "gear.tip_relief": 0.01})


def test_the_oil_of_the_nrel_report():
    oil = Oil(220, 19, 890)
    assert (oil.viscosity(40.0), oil.viscosity(100.0)) == approx((220, 19))
    assert oil.pressure_coefficient(38.0) == approx(2.162e-8, rel=2e-3)
    assert oil.dynamic_viscosity(78.5) == approx(0.0317, rel=5e-3)


@pytest.mark.parametrize(
    ("design", "stiffnesses", "integral", "run_in"),
    [
        (SPUR, (13, 17.3), (0.072, 125.1, 200.3, 360.78, 1.801), (0.0653, 115.34, 216.75, 357.99, 2.114)),
        (HELICAL, (13.8, 19), (0.0554, 87.46, 124.86, 360.78, 2.889), (0.0539, 88.64, 186.02, 348.14, 2.397)),
    ],
)
def test_scuffing_by_both_methods(design, stiffnesses, integral, run_in):
    solution = solve(design)
    loading = solution.assessment.in_oil.loadings["flash"]
    loading = loading._replace(single_stiffness=stiffnesses[0], mesh_stiffness=stiffnesses[1])
    mean, peak = (getattr(solution.assessor.lubricated.scuffing, name)(loading) for name in ("integral", "flash"))
    assert (mean.friction, mean.bulk, mean.temperature, mean.limit, mean.safety) == approx(integral, rel=3e-3)
    assert (peak.friction, peak.bulk, peak.temperature, peak.limit, peak.safety) == approx(run_in, rel=5e-3)
    # And with our own stiffnesses, within the examples' tolerances.
    found, oil = gearbench.analyze(design), design["oil.temperature"]
    assert found["scuffing.integral_temperature"] == approx(integral[2], abs=1)
    assert found["scuffing.integral_safety"] == approx(integral[4], rel=0.01)
    assert found["scuffing.max_contact_temperature"] - oil == approx(run_in[2] - oil, rel=0.08)
    assert found["scuffing.flash_safety"] == approx(run_in[4], rel=0.08)


@pytest.mark.parametrize(("design", "hottest", "safety"), [(SPUR, 234.01, 1.861), (HELICAL, 201.83, 2.11)])
def test_new_flanks_flash_hotter(design, hottest, safety):
    found = gearbench.analyze(design.with_values({"oil.run_in": False}))
    assert (found["scuffing.max_contact_temperature"], found["scuffing.flash_safety"]) == approx(
        (hottest, safety), 0.02
    )


def test_the_fzg_test_gears_give_the_permissible_film_of_the_nrel_report():
    film = film_in_test(Oil(220, 19, 890, micropitting_stage=10))
    assert (film.bulk, film.contact[0]) == approx((127.7, 251.7), rel=0.015)
    assert 1.4 * film.least_ratio == approx(0.143, rel=0.03)


def test_micropitting_of_the_nrel_stage():
    torque, factors = 285_900.438 * 21 * 18 / 2000, (1.25, 1.06, 2.06, 1)
    design = pair(21, (18, 36), (0.389, 0.5039), (432.838, 815.663), 584, 550, torque, 246.776, factors, 0.6)
    design = design.with_values({"rating.load_sharing": 1.1, "oil.temperature": 75, "oil.micropitting_stage": 10})
    found = gearbench.analyze(design)
    assert found["micropitting.min_film_ratio"] == approx(0.536, rel=0.04)
    assert found["micropitting.safety"] == approx(3.746, rel=0.04)
    assert next(each["gear"] for each in found.to_dict()["margins"] if each["way"] == "micropitting") == "pinion"
    solution = solve(design)
    method = replace(solution.assessor.lubricated.micropitting, thermal_contact=13_780)
    film = method.rated(solution.assessment.in_oil.loadings["film"])
    assert (film.pressure[0], film.least_ratio) == approx((784.475, 0.536), rel=0.015)


def test_micropitting_of_example_1_of_iso_tr_15144_2():
    """Its safety is from U. Kissling's note on these examples, 2014."""
    design = pair(10.93, (18, 18), (0.158, 0.158), (221.4, 221.4), 200, 21.4, 1878, 3000, (1, 1.15, 1.1, 1), 0.9)
    oil = {"rating.viscosity": 210, "oil.viscosity_100": 18.5, "oil.density": 895, "oil.lubrication": "spray"}
    design = design.with_values(oil | {"oil.temperature": 90, "rating.accuracy_grade": 5})
    assert gearbench.analyze(design.with_values({"oil.permissible_film": 0.211}))["micropitting.safety"] == approx(
        0.644, rel=0.015
    )
    staged = gearbench.analyze(design.with_values({"oil.micropitting_stage": 8}))
    assert staged["micropitting.permissible_film_ratio"] == approx(0.211, rel=0.03)


def test_a_pair_is_rated_alike_whichever_gear_is_called_the_pinion():
    """Micropitting knows no driver."""
    swapped = pair(4.5, (24, 16), (0.1715, 0.1817), (118.36, 82.46), 91.5, 14, 453, 2170 / 1.5, (1, 1.05, 1, 1), 0.6)
    found = gearbench.analyze(swapped.with_values({"oil.temperature": 90}))["micropitting.min_film_ratio"]
    assert found == approx(gearbench.analyze(SPUR)["micropitting.min_film_ratio"], rel=1e-6)


@pytest.mark.parametrize(
    ("values", "way"),
    [
        ({"oil.scuffing_stage": 8, "oil.micropitting_stage": None}, "scuffing"),
        ({"oil.scuffing_stage": None}, "micropitting"),
    ],
)
def test_at_the_allowed_torque_the_limiting_safety_is_the_required_one(values, way):
    found = gearbench.analyze(design := SPUR.with_values(values))
    assert (found["rating.verdict"], found["rating.limited_by"].split()[1]) == ("fails", way)
    assert f"{way}_safety" in [each.code for each in found.findings]
    allowed = design.with_values({"load.torque": found["rating.allowed_torque"] * (1 - 1e-5)})
    margins = gearbench.analyze(allowed).to_dict()["margins"]
    assert min(each["safety"] for each in margins if each["way"].startswith(way)) == approx(2, rel=1e-3)
    assert gearbench.analyze(allowed)["rating.verdict"] == "holds"


def test_what_is_not_rated_is_listed_with_what_it_lacks():
    plain = gearbench.analyze(reducer := gearbench.example())
    assert [(each["way"], each["lacks"]) for each in plain.to_dict()["not_rated"]] == [
        ("scuffing", ["oil.temperature", "oil.scuffing_stage"]),
        ("micropitting", ["oil.temperature", "oil.micropitting_stage"]),
    ]
    warm = gearbench.analyze(reducer.with_values({"oil.temperature": 70}))
    assert warm["rating.allowed_torque"] == plain["rating.allowed_torque"]
    assert warm["scuffing.max_contact_temperature"] > 70
    assert warm["scuffing.flash_safety"] is None


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("reducer", {}, "needs oil.temperature"),
        ("reducer", {"oil.temperature": 60, "oil.lubrication": "grease"}, "gears in oil"),
        ("reducer", {"oil.temperature": 60, "gear.material": "cast iron"}, "two steel gears"),
        ("ring", {"oil.temperature": 60}, "a ring or a rack"),
        ("rack", {"oil.temperature": 60}, "a ring or a rack"),
        ("planetary", {"oil.temperature": 60}, "Planet–ring"),
    ],
)
def test_a_stated_stage_that_cannot_be_rated_is_a_warning(name, values, words):
    found = gearbench.analyze(gearbench.example(name).with_values({"oil.scuffing_stage": 12, **values}))
    assert words in next(each.message for each in found.findings if each.code == "oil_not_rated")


def test_the_loaded_contact_agrees_with_the_standards_sharing_and_shows_relief():
    plain, solved = (
        gearbench.analyze(SPUR),
        gearbench.analyze(own := SPUR.with_values({"oil.path_load": "loaded contact"})),
    )
    assert solved["micropitting.min_film_ratio"] == approx(plain["micropitting.min_film_ratio"], rel=0.1)
    relieved = gearbench.analyze(own.with_values({"pinion.tip_relief": 0.04, "gear.tip_relief": 0.04}))
    assert relieved["micropitting.min_film_ratio"] > 1.1 * solved["micropitting.min_film_ratio"]
    names = [each["name"] for each in relieved.to_dict(curves=True)["curves"]["contact_temperature"]["series"]]
    assert names[:2] == ["Standard's load", "Loaded contact"]


def test_the_load_along_the_path_adds_up_to_the_whole():
    solution = solve(SPUR)
    positions, shares = solution.loaded.path_load(solution.load.line_load)
    assert np.trapezoid(shares, positions) == approx(solution.pair.base_pitch, rel=1e-3)


def test_optimize_can_lower_the_flash():
    found = gearbench.optimize(SPUR.with_values({"optimize.measure": "flash temperature"}))
    assert found["optimize.after.flash_temperature"] < 0.9 * found["optimize.before.flash_temperature"]
    before, after = (
        gearbench.analyze(each.with_values({"oil.path_load": "loaded contact"})) for each in (SPUR, found.proposed)
    )
    assert after["scuffing.max_contact_temperature"] < before["scuffing.max_contact_temperature"]
    with pytest.raises(gearbench.DesignError, match=r"oil\.temperature"):
        gearbench.optimize(SPUR.with_values({"optimize.measure": "micropitting", "oil.temperature": None}))


def test_no_safety_rises_with_the_torque():
    """With the load factors held: ISO's own can fall faster than the load grows."""
    random = np.random.default_rng(19)
    keys = "scuffing.integral_safety", "scuffing.flash_safety", "micropitting.safety"
    for _ in range(25):
        module, shift = float(random.choice([1, 2.5, 6, 14])), random.uniform(0, 0.4)
        values = {"pair.module": module, "pair.face_width": 12 * module, "pair.helix_angle": random.choice([0, 12, 25])}
        values |= {"pinion.teeth": random.integers(17, 40), "gear.teeth": random.integers(20, 120)}
        values |= {
            "pinion.profile_shift": shift,
            "gear.profile_shift": -shift / 2,
            "load.speed": 10 ** random.uniform(1.5, 4),
        }
        values |= {"oil.temperature": random.uniform(20, 120), "oil.grade": f"VG {random.choice([32, 150, 680])}"}
        values |= {"oil.kind": random.choice(["mineral", "PAO", "polyglycol"]), "oil.scuffing_stage": 12}
        values |= {"oil.micropitting_stage": 9, "iso.k_v": 1.1, "iso.k_h_beta": 1.2, "iso.k_h_alpha": 1}
        design = gearbench.Design(values)
        rows = [
            [
                each.safety
                for each in solve(design.with_values({"load.torque": times * module**3})).assessment.margins[4:]
            ]
            for times in np.geomspace(0.05, 30, 7)
        ]
        assert np.shape(rows) == (7, len(keys))
        assert (np.diff(rows, axis=0) <= 0).all(), values


@pytest.mark.parametrize("written", [320, "320", "VG320", "iso vg 320", "ISO-VG-320"])
def test_a_grade_sets_the_viscosity(written):
    design = gearbench.example().with_values({"oil.grade": written, "oil.kind": "synthetic"})
    assert (design["rating.viscosity"], design["oil.kind"]) == (320, "PAO")
    assert design["pinion.flank_ra"] == approx(design["pinion.flank_roughness"] / 6)
    assert math.isfinite(gearbench.analyze(design.with_values({"oil.temperature": 60}))["oil.working_viscosity"])


def test_a_helical_pair_under_a_transverse_ratio_of_1_has_a_flash_temperature():
    pair = gearbench.example("spectrum").with_values({"spectrum.bins": None, "load.torque": 800, "load.speed": 1450})
    pair = pair.with_values({"pair.face_width": 30})
    results = [gearbench.analyze(pair.with_values({"rack.addendum": each})) for each in np.linspace(0.55, 0.7, 16)]
    ratios, safeties = (
        np.array([each[key] for each in results], float) for key in ("pair.contact_ratio", "scuffing.flash_safety")
    )
    assert ratios[0] < 1 < ratios[-1]
    assert np.all(safeties > 0)


def test_a_safety_that_is_no_number_does_not_pass():
    assert Margin("scuffing", 0, "flash", math.nan, 2).fails
