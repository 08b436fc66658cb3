import random

import pytest
from pytest import approx

from gearbench import DesignError, analyze, first_design, load
from gearbench.cli import main
from gearbench.studies.first_design import MODULES, OPTIONS, RATIOS


@pytest.mark.parametrize("kind", OPTIONS["kind"].words)
def test_each_kind_opens_with_no_warning(kind):
    result = analyze(first_design(kind=kind))
    assert {each.severity for each in result.findings} <= {"info"}
    assert result["rating.verdict"] == ("not rated" if kind == "single" else "holds")


@pytest.mark.parametrize("seed", range(8))
def test_it_has_the_ratio_and_is_the_smallest_that_holds(seed):
    dice = random.Random(seed)
    kind = list(RATIOS)[seed % len(RATIOS)]
    ratio, power, speed = dice.uniform(*RATIOS[kind]), 10 ** dice.uniform(-1, 2.7), 10 ** dice.uniform(2, 3.5)
    design = first_design(kind=kind, ratio=ratio, power=power, speed=speed)
    teeth = design["ring.teeth" if kind == "planetary" else "gear.teeth"] / design["pinion.teeth"]
    assert teeth + (kind == "planetary") == approx(ratio, rel=0.015)
    assert (design["load.power"], design["load.speed"], analyze(design)["rating.verdict"]) == (power, speed, "holds")
    smaller = MODULES[MODULES.index(design["pair.module"]) - 1]
    assert (
        analyze(design.with_values({"pair.module": smaller, "pair.face_width": 12 * smaller}))["rating.verdict"]
        == "fails"
    )


@pytest.mark.parametrize(
    ("duty", "key", "words"),
    [
        ({"power": 2, "torque": 5}, "torque", "keep one"),
        ({"kind": "planetary", "ratio": 2}, "ratio", "3 to 9"),
        ({"kind": "rack", "ratio": 2}, "ratio", "has none"),
        ({"material": "brass"}, "material", "fatigue limits"),
        ({"material": "POM", "power": 50_000}, "power", "no module"),
        ({"pwer": 2}, "pwer", "use power"),
    ],
)
def test_refusals(duty, key, words):
    with pytest.raises(DesignError, match=words) as refusal:
        first_design(**duty)
    assert refusal.value.key == key


def test_the_command_writes_the_same(tmp_path):
    assert main(["design", "--power", "5 hp", "--ratio", "1:3", "-o", str(tmp_path / "a.gear")]) == 0
    assert load(tmp_path / "a.gear") == first_design(power="5 hp", ratio=1 / 3)
    assert main(["design", "-o", str(tmp_path / "a.gear")]) == 2
    assert load(tmp_path / "a.gear")["load.power"] == approx(3.7285, abs=1e-4)
