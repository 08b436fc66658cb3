"""Single gears, sizes as they are given, accuracy and fits."""

import math

import pytest
from pairs import helical
from pytest import approx
from random_designs import accepted, of_kind, wild_values, with_helix

import gearbench
from gearbench import Design, DesignError, analyze
from gearbench.design.records.pair import as_cut
from gearbench.geometry.accuracy import Graded

PAIR = {"pair.module": 2, "pinion.teeth": 20, "gear.teeth": 40}
NAMES = ("single_pitch", "total_pitch", "profile", "helix", "runout", "profile_form", "profile_slope", "helix_slope")


def test_a_single_gear_has_its_sizes_and_nothing_that_needs_a_mate():
    alone = analyze({"pair.diametral_pitch": 16, "pinion.teeth": 30})
    assert alone["pinion.tip_diameter"] == approx(50.8)
    assert alone.keys() == analyze(PAIR).keys()
    assert [
        key for key in alone if alone[key] is not None and key.startswith(("gear.", "load.", "iso.", "path."))
    ] == []
    assert (alone["pair.contact_ratio"], alone["pinion.fe.tension"], alone["rating.verdict"]) == (
        None,
        None,
        "not rated",
    )
    assert [(each.code, each.severity) for each in alone.findings] == [("no_mate", "info")]
    assert analyze(alone.design.with_values({"gear.teeth": 50}))["pair.center_distance"] == approx(63.5)


@pytest.mark.parametrize("kind", ["external", "ring", "rack"])
def test_a_gear_has_the_same_sizes_with_and_without_its_mate(kind):
    count = 0
    for _, design in accepted(with_helix(of_kind(kind, wild_values)), range(14)):
        try:
            design = design.with_values(as_cut(design) | {"pair.tip_shortening": None})
            paired = analyze(design)
        except DesignError:
            continue
        for part in ("pinion", "gear"):
            alone = analyze(design.with_values({f"{part}.teeth": None}))
            own = [key for key in alone if alone[key] is not None and "accuracy" not in key and "verdict" not in key]
            assert {key: alone[key] for key in own} == {key: paired[key] for key in own}
            assert all(fix.label for each in alone.findings for fix in each.fixes)
            count += len(own) > 15
    assert count >= 4


def test_a_forgotten_tooth_count_is_a_warning_and_what_needs_a_mate_is_refused(tmp_path):
    forgotten = Design(PAIR | {"gear.teeth": None, "gear.profile_shift": 0.2})
    assert "gear.profile_shift" in next(
        each.message for each in analyze(forgotten).findings if each.severity == "warning"
    )
    runs = gearbench.loaded_contact, gearbench.dynamic_response, gearbench.face_contact, gearbench.balance
    exports = [lambda design, end=end: gearbench.export_file(design, tmp_path / end) for end in ("a.inp", "a.rexs")]
    for run in (*runs, gearbench.optimize, gearbench.run_study, *exports):
        with pytest.raises(DesignError, match=r"gear\.teeth: .*needs a mate"):
            run(forgotten)
    with pytest.raises(DesignError, match="auto needs a mate"):
        analyze(forgotten.with_values({"pinion.profile_shift": "auto", "pair.center_distance": 61}))


@pytest.mark.parametrize("size", [{"pair.diametral_pitch": "8/10"}, {"pair.module": "8/10 DP"}])
def test_two_pitches_make_a_stub_tooth(size, tmp_path):
    """Fellows' system: the spacing of 8 DP, an addendum of 1/10 in and a dedendum of 1.25/10 in."""
    gearbench.save(Design(PAIR | {"pair.module": None} | size).with_values({"gear.teeth": 41}), tmp_path / "a.gear")
    stub = analyze(tmp_path / "a.gear")
    assert (stub["pinion.tip_diameter"], stub["pinion.root_diameter"]) == approx((2.7 * 25.4, 2.25 * 25.4))
    assert "doubtful_unit" not in {each.code for each in stub.findings}


def test_circular_pitch():
    found = analyze(Design(PAIR).with_values({"pair.circular_pitch": "0.25 in"}))
    assert found["pair.center_distance"] == approx(30 * 6.35 / math.pi)


@pytest.mark.parametrize(
    "measured",
    [
        {"pinion.reference_thickness": math.pi - 0.1},
        # m cos α (π (k - ½) + z inv α), less 0.1 cos α.
        {"pinion.span": 15.226909, "pinion.span_teeth": 3},
        {"pinion.span": 15.226909},
        {"pinion.span": 15.226909 + 2 * math.pi * math.cos(math.radians(20))},
    ],
)
def test_a_measured_size_sets_the_thinning_and_leaves_the_tip(measured):
    found = analyze(PAIR | measured)
    assert (found["pair.backlash"], found["pinion.tip_diameter"]) == approx((0.1, 44), abs=1e-5)
    assert found["pinion.span"] == approx(measured.get("pinion.span", 15.226909), abs=1e-5)


@pytest.mark.parametrize("helix", [0, 25])
@pytest.mark.parametrize("kind", ["external", "ring", "rack"])
def test_a_size_by_pins_gives_back_the_thinning_that_made_it(kind, helix):
    thinned = analyze(helical(kind, helix, gear__thinning=0.13, pair__coast_pressure_angle=24, gear__pin_diameter=3.2))
    name = "gear.between_pins" if kind == "ring" else "gear.over_pins"
    assert analyze(thinned.design.with_values({name: thinned[name]}))["gear.thinning"] == approx(0.13, abs=1e-9)


def test_a_tooth_measured_too_thick_suggests_its_shift():
    found = analyze(PAIR | {"pinion.reference_thickness": math.pi + 4 * 0.3 * math.tan(math.radians(20))})
    (fix,) = next(each for each in found.findings if each.code == "measured_off_nominal").fixes
    assert fix.values == {"pinion.profile_shift": 0.3}


@pytest.mark.parametrize(
    ("values", "names"),
    [
        ({"pinion.span": 15.2, "pinion.thinning": 0.1}, ("pinion.span", "pinion.thinning")),
        ({"pinion.span": 15.2, "pinion.over_pins": 44}, ("pinion.span", "pinion.over_pins")),
        ({"pinion.span": 15.2, "pinion.span_teeth": 5}, ("pinion.span", "pinion.span_teeth")),
        ({"pinion.over_pins": 44}, ("pinion.over_pins", "pinion.pin_diameter")),
        ({"pinion.over_pins": 24, "pinion.pin_diameter": 3.5}, ("pinion.over_pins", "pinion.pin_diameter")),
        ({"pinion.span": 44.8}, ("pinion.span", "pinion.span_teeth")),
        ({"pair.circular_pitch": 6}, ("pair.circular_pitch", "pair.module")),
        ({"gear.thickness_fit": "cd25", "gear.thinning": 0.1}, ("gear.thickness_fit", "gear.thinning")),
        ({"gear.thickness_fit": "cd25", "gear.thickness_tolerance": 0.1}, ("thickness_fit", "thickness_tolerance")),
        ({"pair.module": "8/10 DP", "rack.addendum": 1}, ("pair.module", "rack.addendum")),
        ({"gear.thickness_fit": "cx25"}, ("gear.thickness_fit", "cd25")),
        ({"gear.thickness_fit": "cd25", "gear.kind": "rack"}, ("gear.thickness_fit", "no racks")),
    ],
)
def test_contradictions_are_refused_naming_both(values, names):
    with pytest.raises(DesignError) as refusal:
        analyze(PAIR | values)
    assert all(name in str(refusal.value) for name in names)


@pytest.mark.parametrize(
    ("teeth", "printed", "allowances"),
    [
        (18, (18, 54, 27, 29, 43, 21, 17, 21), (130, 190)),
        (36, (19, 67, 30, 30, 53, 23, 19, 21), (175, 255)),
        (93, (22, 97, 35, 32, 78, 27, 22, 23), (320, 450)),
    ],
)
def test_iso_1328_of_1995_and_din_3967_as_kisssoft_prints_them(teeth, printed, allowances):
    """A KISSsoft 2017 report on the second stage of the NREL 5 MW gearbox, published by G. Reboucas."""
    values = {"pair.module": 21, "pair.face_width": 550, "rating.accuracy_grade": 6, "rack.root_radius": 0.3}
    found = analyze(
        values | {"gear.teeth": teeth, "gear.thickness_fit": "25cd", "gear.kind": "ring" if teeth > 90 else None}
    )
    assert [1000 * found[f"gear.accuracy.{name}"] for name in NAMES] == approx(printed)
    assert [1000 * (10.5 * math.pi - found[f"gear.reference_thickness_{end}"]) for end in ("max", "min")] == approx(
        allowances
    )


def test_iso_1328_of_2013_as_calculated_by_hand():
    """To DIN ISO 1328-1:2018, in an open research project on plastic gears."""
    values = {"pair.module": 1, "pinion.teeth": 52, "pair.face_width": 15, "rating.accuracy_standard": "ISO 1328:2013"}
    found = analyze(values)
    assert [1000 * found[f"pinion.accuracy.{name}"] for name in (*NAMES, "helix_form")] == approx(
        [11, 34, 14, 17, 30, 11, 9, 11, 12]
    )


def test_a_range_holds_its_upper_limit():
    assert Graded(1995, 7, 25, 50 + 1e-12, 2, 20).tabled() == Graded(1995, 7, 11, 21, 0.6, 11).tabled()
    assert Graded(1995, 7, 25, 50.1, 2, 20).tabled().total_pitch > Graded(1995, 7, 25, 50, 2, 20).tabled().total_pitch


@pytest.mark.parametrize(
    "values", [{"pair.module": 0.3}, {"rating.accuracy_grade": 12, "rating.accuracy_standard": "ISO 1328:2013"}]
)
def test_outside_its_range_the_standard_gives_nothing_and_says_so(values):
    found = analyze(PAIR | values)
    assert (found["pinion.accuracy.runout"], found["backlash.runout_min"]) == (None, None)
    assert [each.part for each in found.findings if each.code == "accuracy_out_of_range"] == ["pair"]


def test_a_fit_gives_the_limits_of_span_pins_and_backlash():
    """DIN 3967's own example: cd27 at 100 mm is -70 to -170 µm. The span changes by that times cos α."""
    nominal = analyze(PAIR | {"pinion.teeth": 50, "gear.teeth": 50, "pinion.pin_diameter": 3.5})
    fitted = analyze(nominal.design.with_values({"pinion.thickness_fit": "cd27", "gear.thickness_fit": "cd27"}))
    angle = math.radians(20)
    assert [nominal["pinion.span"] - fitted[f"pinion.span_{end}"] for end in ("max", "min")] == approx(
        [0.07 * math.cos(angle), 0.17 * math.cos(angle)]
    )
    assert (fitted["backlash.min"], fitted["backlash.max"]) == approx((0.14, 0.34))
    for end, thinning in (("max", 0.07), ("min", 0.17)):
        thinned = analyze(nominal.design.with_values({"pinion.thinning": thinning}))
        assert fitted[f"pinion.over_pins_{end}"] == approx(thinned["pinion.over_pins"])
    # Each gear is off center by half of its runout, and the backlash changes by 2 tan α for each mm.
    closing = 2 * math.tan(angle) * fitted["pinion.accuracy.runout"]
    assert fitted["backlash.runout_min"] == approx(0.14 - closing, abs=2e-4)


def test_studies_follow_a_fit_and_a_measured_size():
    design = Design(
        PAIR | {"pinion.thickness_fit": "cd25", "gear.reference_thickness": 3.0, "gear.thickness_tolerance": 0.02}
    )
    study, found = gearbench.run_study(design, kind="tolerance", samples=10), analyze(design)
    spread = [study[f"spread.pair.backlash.worst_{end}"] for end in ("min", "max")]
    assert spread == approx([found["backlash.min"], found["backlash.max"]])
    assert found["backlash.min"] == approx(0.054 + math.pi - 3.02)


def test_limits_that_the_shaper_could_not_cut_are_those_of_a_hobbed_gear():
    hobbed = {"pair.module": 3, "pinion.teeth": 12, "gear.teeth": 47, "pinion.thickness_tolerance": 1.5}
    shaped = analyze(hobbed | {"pinion.cutter_teeth": 12})
    for key in ("pinion.reference_thickness_min", "pinion.span_min", "pinion.span_max"):
        assert shaped[key] == approx(analyze(hobbed)[key])
