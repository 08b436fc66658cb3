"""The mesh cycle in 3-D, against other solvers, the plane model and its own symmetries."""

import math
import threading

import numpy as np
import pytest
import scipy.sparse.linalg
from pairs import design, finding, helical, on_both
from pytest import approx

import gearbench
from gearbench import DesignError, analyze, dynamic_response, export_file, loaded_contact
from gearbench.analysis.analyze.solution import solve
from gearbench.analysis.result import charts_of
from gearbench.contact.solid.cycle import gaps_of
from gearbench.design.records.pair import build_engagement
from gearbench.geometry.shaft import shaft_flexibility

BORED = {
    "pair__helix_angle": 15,
    "pinion__bore": 42,
    "gear__bore": 70,
    "rack__dedendum": 1.4,
    "rack__root_radius": 0.25,
}
LEFT = design(
    3, (25, 40), pair__face_width=36, load__torque=325, pinion__hand="left", face__misalignment=0.015, **BORED
)
CROWNED = design(
    3,
    (25, 40),
    pair__face_width=19,
    load__torque=190,
    pair__helix_angle=30,
    pinion__bore=48,
    gear__bore=78,
    pinion__crowning=0.01,
)
KEYS = ("transmission_error.mean", "stiffness.mean", "pinion.loaded.tension", "gear.loaded.tension")


def cycle_of(each):
    return solve(each).loaded.solid_cycle


@pytest.mark.parametrize(
    ("each", "expected"), [(LEFT, (14.06, 17.67, 234.6, 243.3)), (CROWNED, (22.55, 11.11, 215.0, 205.9))]
)
def test_against_whole_gears_of_18_node_wedges(each, expected):
    """By an independent FE solver: both gears held at their bores, Hertz strips along the lines, 24 positions."""
    result = loaded_contact(each)
    assert [result[key] for key in KEYS] == approx(expected, rel=0.03)
    assert (result["contact.model"], result["point.fe_pressure"]) == ("3-D", None)
    assert finding(result, "no_plane_section").severity == "info"


def test_a_mirrored_pair_gives_the_mirrored_pattern():
    corrected = LEFT.with_values({"pinion.helix_slope": 0.004, "gear.twist": 0.006, "gear.profile_slope": 0.003})
    mirror = {"pinion.hand": "right", "face.misalignment": -0.015, "pinion.helix_slope": -0.004, "gear.twist": -0.006}
    one, other = (charts_of(loaded_contact(each, detail=False)) for each in (corrected, corrected.with_values(mirror)))
    for name in ("pinion_pattern", "gear_pattern"):
        assert np.nan_to_num(one[name].map.values) == approx(np.nan_to_num(other[name].map.values[:, ::-1]), abs=2)
    assert one["face_root"].series[1].y == approx(other["face_root"].series[1].y[::-1], rel=1e-3)
    pattern = np.nan_to_num(one["pinion_pattern"].map.values)
    assert pattern[:, :10].mean() > 1.3 * pattern[:, -10:].mean(), "the gap opens towards +z"


@pytest.mark.parametrize("kind", ["external", "ring", "rack"])
def test_a_wide_spur_pair_is_in_plane_strain_at_mid_face_and_a_slight_helix_changes_nothing(kind):
    wide = design(2, (24, 70), (0.5, -0.6 * (kind == "ring")), pair__face_width=70, load__normal_force=7000)
    wide = wide.with_values({"gear.kind": kind, "fe.plane": "strain"})
    wide = wide.with_values({"contact.slices": 24, "contact.positions": 20})
    loaded = solve(wide).loaded
    plane, solid = loaded.plane_cycle, loaded.solid_cycle
    middle = solid.by_tooth(solid.cell_loads)[..., 12]
    # The free ends give way, so the middle carries a little more than its share.
    share = middle.sum(axis=1) / plane.line_load
    assert share == approx(1.01, abs=0.015)
    assert middle / share[:, None] == approx(plane.forces, abs=0.015 * plane.line_load)
    assert solid.error / share == approx(plane.error, rel=0.02)
    for side in (0, 1):
        assert solid.root_tension[side][..., 12].max() / share.mean() == approx(plane.tension(side).max(), rel=0.025)
    if kind == "external":
        slight = cycle_of(wide.with_values({"pair.helix_angle": 0.001}))
        assert slight.error == approx(solid.error, rel=0.005)
        assert slight.tension(0).max() == approx(solid.tension(0).max(), rel=0.01)


def test_two_halves_that_are_far_apart_are_two_single_helical_pairs():
    single = helical("external", 30, pair__face_width=14, load__normal_force=1500, pinion__bore=22, gear__bore=28)
    double = single.with_values(
        {"pair.face_width": 28, "load.normal_force": 3000, "pair.double_helical": True, "pair.gap_width": 12}
    )
    one, two = cycle_of(single), cycle_of(double)
    # The metal in the gap backs each half's inner end.
    assert 0.88 < two.error.mean() / one.error.mean() < 1
    assert two.tension(0).max() == approx(one.tension(0).max(), rel=0.08)
    assert two.face_shares == approx(two.face_shares[::-1], rel=1e-3)
    tilted = cycle_of(double.with_values({"face.misalignment": 0.01}))
    assert tilted.face_shares.reshape(2, -1).mean(axis=1) == approx(1), "the pinion floats until both carry alike"


def test_each_correction_adds_its_own_gap():
    sizes = {"pinion.crowning": 0.01, "gear.helix_slope": -0.004, "gear.profile_slope": 0.003, "pinion.twist": 0.002}
    sizes |= {"pinion.profile_crowning": 0.005, "gear.root_relief": 0.006, "gear.root_relief_length": 4}
    poses, pair = cycle_of(LEFT).poses, build_engagement(LEFT.with_values(sizes))
    along, (pinion, gear) = (
        poses.heights / 36 - 0.5,
        [rolls - each.tooth.drive.form_roll for rolls, each in zip(poses.gaps.rolls, pair.gears, strict=True)],
    )
    up = [
        above / (each.tooth.drive.roll_at(each.tooth.tip_radius) - each.tooth.drive.form_roll) - 0.5
        for above, each in zip((pinion, gear), pair.gears, strict=True)
    ]
    wanted = (0.015 - 0.004) * along + 0.01 * (2 * along) ** 2 + 0.003 * up[1] + 0.002 * up[0] * along
    wanted += 0.005 * (2 * up[0]) ** 2 + 0.006 * np.maximum(1 - gear / 4, 0)
    assert gaps_of(poses, pair) - poses.gaps.separation == approx(wanted, abs=1e-12)
    cancelled = cycle_of(LEFT.with_values({"pinion.helix_slope": -0.015}))
    assert cancelled.error == approx(cycle_of(LEFT.with_values({"face.misalignment": None})).error)


def test_the_plane_model_takes_the_profiles_corrections():
    plain = design(3, (25, 40), load__torque=60)
    sloped = plain.with_values({"pinion.profile_crowning": 0.004, "gear.profile_crowning": 0.004})
    before, after = (loaded_contact(each, detail=False) for each in (plain, sloped))
    assert after["contact.model"] == "plane"
    assert after["contact.corner_share"] < 0.6 * before["contact.corner_share"]
    assert finding(analyze(sloped), "corrections_not_rated", "gear")


def shaft(**values):
    """As thick beside the pinion as its root, so that it is one even beam."""
    plain = design(2, (20, 40), pair__face_width=30)
    pair = build_engagement(
        plain.with_values({"pinion.shaft_diameter": 35} | {f"pinion.{key}": value for key, value in values.items()})
    )
    bending, twisting = 206_000 * math.pi * 35**4 / 64, 206_000 / 2.6 * math.pi * 35**4 / 32
    return pair, bending, twisting / (20 * math.cos(math.radians(20))) ** 2


@pytest.mark.parametrize(("side", "way"), [("lower", 1), ("upper", -1)])
def test_a_shaft_between_bearings_bends_and_twists_as_the_closed_forms_say(side, way):
    pair, bending, twisting = shaft(bearing_span=200, shaft_offset=70, torque_side=side)
    places = np.array([-12.0, 0, 9])
    near, far = np.minimum.outer(70 + places, 70 + places), 200 - np.maximum.outer(70 + places, 70 + places)
    wound = 15 + np.minimum.outer(way * places, way * places)
    assert shaft_flexibility(pair, places) == approx(
        near * far * (200**2 - near**2 - far**2) / (6 * 200 * bending) + wound / twisting
    )


@pytest.mark.parametrize(("offset", "way"), [(140, 1), (-40, -1)])
def test_an_overhung_shaft_does_too(offset, way):
    pair, bending, twisting = shaft(bearing_span=100, shaft_offset=offset)
    places = np.array([-12.0, 0, 9])
    near, far = (each.outer(40 + way * places, 40 + way * places) for each in (np.minimum, np.maximum))
    bent = near * far * 100 / (3 * bending) + near**2 * (3 * far - near) / (6 * bending)
    assert shaft_flexibility(pair, places) == approx(bent + (15 + np.minimum.outer(places, places)) / twisting)


def test_a_helix_tilts_a_midway_shaft_by_its_thrust():
    """The thrust's couple M turns the middle by M·L / 12EI. The force F curves it by F·L / 4EI, which moves the teeth
    along the axis, and so opens M·L / 4EI for each mm the other way."""
    each = design(
        2, (20, 40), pair__helix_angle=25, pair__face_width=1, pinion__bearing_span=300, pinion__shaft_diameter=39.136
    )
    pair, places = build_engagement(each), np.array([-1e-3, 1e-3])
    right, left = (
        np.diff(shaft_flexibility(build_engagement(each.with_values({"pinion.hand": hand})), places).mean(axis=1))[0]
        / 2e-3
        for hand in ("right", "left")
    )
    couple = math.tan(pair.base_helix) * pair.pitch_position
    assert (right - left) / 2 == approx(
        couple * 300 * (1 / 4 - 1 / 12) / (206_000 * math.pi * 39.136**4 / 64), rel=0.02
    )


def test_an_overhung_pinion_loads_the_end_at_its_bearing_in_the_contact_and_in_both_ratings():
    rated = LEFT.with_values({"face.misalignment": None, **on_both(material="Case-hardened steel")})
    hung = rated.with_values({"pinion.bearing_span": 120, "pinion.shaft_offset": 160})
    cycle = cycle_of(hung)
    assert cycle.face_shares[2] > 1.5 * cycle.face_shares[-3]
    alike = rated.with_values(
        {"face.misalignment": 36 * np.polyfit(cycle.poses.solid.slices.heights, cycle.shaft_gap.mean(axis=0), 1)[0]}
    )
    assert loaded_contact(hung)["contact.shaft_misalignment"] == approx(1000 * alike["face.misalignment"])
    assert "1.5 mm thick" in finding(analyze(hung.with_values({"pinion.shaft_diameter": 1.5})), "weak_shaft").message
    assert cycle_of(alike).face_shares == approx(cycle.face_shares, abs=0.1)
    # The standard bends the shaft under an even load, which lies further out than the true one.
    assert 1 < analyze(hung)["iso.k_h_beta"] / analyze(alike)["iso.k_h_beta"] < 1.15
    solved = analyze(hung.with_values({"rating.face_load": "3-D contact"}))
    assert (
        solved["iso.k_h_beta"]
        == solved["agma.k_m"]
        == approx(loaded_contact(hung, detail=False)["contact.k_h_beta"], rel=0.01)
    )


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"pinion.shaft_offset": 30}, "pinion.bearing_span"),
        ({"pinion.bearing_span": 100}, "pinion.shaft_diameter"),
        ({"pinion.bearing_span": 100, "pinion.bore": 9, "pinion.shaft_offset": 97}, "pinion.shaft_offset"),
        ({"contact.slices": 2000, "contact.positions": 2000}, "contact.slices"),
    ],
)
def test_half_a_shaft_or_too_large_a_model_is_refused(values, key):
    with pytest.raises(DesignError, match="; ") as refusal:
        loaded_contact(helical("external").with_values(values))
    assert refusal.value.key == key


def test_the_dynamics_of_a_helical_pair_start_from_its_static_cycle_and_stay_calm():
    slow = CROWNED.with_values({"load.speed": 30})
    moving, still = dynamic_response(slow), loaded_contact(slow, detail=False)
    assert moving["dynamics.factor"] == approx(1, abs=0.01)
    assert moving["pinion.dynamic.tension"] == approx(still["pinion.loaded.tension"], rel=0.01)
    # ISO's resonance is by its own stiffness and masses.
    assert moving["dynamics.mesh_resonance_speed"] == approx(30 / analyze(slow)["iso.resonance_ratio"], rel=0.25)


def test_the_deck_has_both_gears_with_their_contact(tmp_path):
    export_file(LEFT.with_values({"pair.helix_angle": None}), tmp_path / "plane.inp", model="contact")
    assert "C3D15" not in (tmp_path / "plane.inp").read_text(), "a spur pair's is plane, unless solids are asked for"
    export_file(CROWNED, tmp_path / "a.inp", model="contact")
    deck = (tmp_path / "a.inp").read_text()
    assert deck.count("TYPE=C3D15") == 2
    assert deck.count("*CONTACT PAIR") == deck.count("*CONTACT PRINT") >= 12
    assert f"{190_000 / build_engagement(CROWNED).line.pinion.base_radius:.6g} N" in deck


def test_a_cancelled_run_frees_its_factors_on_the_thread_that_made_them(monkeypatch):
    """SciPy's SuperLU otherwise keeps their memory for good."""
    is_own = []

    class Watched:
        def __init__(self, *arguments, splu=scipy.sparse.linalg.splu, **options):
            self.solve, self._thread = splu(*arguments, **options).solve, threading.get_ident()

        def __del__(self):
            is_own.append(self._thread == threading.get_ident())

    def cancel(done, _):
        if done > 0.05:
            raise InterruptedError

    monkeypatch.setattr(scipy.sparse.linalg, "splu", Watched)
    with pytest.raises(InterruptedError):
        gearbench.loaded_contact(
            gearbench.example("helical").with_values({"pair.pressure_angle": 20.7}), progress=cancel
        )
    assert is_own
    assert all(is_own)
