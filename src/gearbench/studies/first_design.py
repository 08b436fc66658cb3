"""A first design for a duty: usual teeth, at the smallest standard module that holds."""

import math
from collections.abc import Iterator
from typing import Any

from gearbench.analysis.analyze.outcome import analyze
from gearbench.analysis.inputs import effective_value
from gearbench.design import units
from gearbench.design.design import Design
from gearbench.design.materials import LIBRARY
from gearbench.design.parameter import AUTO, PARTS, PLANETS, Parameter, read_options
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import DesignError
from gearbench.design.records.meshes import pairs_of
from gearbench.design.records.pair import build_engagement
from gearbench.geometry.backlash import Housing, backlash_range
from gearbench.resources import table

MODULES: list[float] = table("standard_gears")["module"]["common"]
RATIOS = {"spur": (0.1, 10), "helical": (0.1, 10), "ring": (2.2, 10), "planetary": (3, 9)}
"""What one stage of usual teeth can do."""
USUAL_RATIOS = {"spur": 2.0, "helical": 3.0, "ring": 3.2, "planetary": 4.5}
USUAL_POWER = 4
SMALLER_TEETH = (23, 22, 24, 21, 25, 26, 20, 27, 28, 29, 31, 32, 34, 35, 37, 38, 41)
RATIO_TOLERANCE = 0.015
FACE = 12
"""In modules."""
HELIX = 16
"""In degrees: with that face, it gives an overlap of just over 1."""
PLANET_COUNT = 3


def _as_input(key: str, option: str, help: str, default: float | None) -> Parameter:
    own = PARAMETERS[key]
    limits = max(own.limits[0], 1e-6), own.limits[1]
    return Parameter(option, own.label, help, dimension=own.dimension, limits=limits, default=default)


# fmt: off
OPTIONS = {
    option.key: option
    for option in (
        Parameter("kind", "Kind", "A stage has three planets, a held ring and a driving sun. A single gear is the "
                  "spur pair's pinion.", "choice", words=("spur", "helical", "ring", "rack", "planetary", "single"),
                  default="spur"),
        _as_input("load.power", "power", f"On the pinion or the sun. Without it and a torque, {USUAL_POWER} kW.", None),
        _as_input("load.torque", "torque", "In place of the power.", None),
        _as_input("load.speed", "speed", "Of the pinion or the sun.", 1450.0),
        Parameter("ratio", "Ratio", "The input's speed over the output's. A rack has none.", dimension=units.NUMBER,
                  limits=(1e-3, 1e4), default_text="a usual one"),
        _as_input("rating.life", "life", "The hours under that load.", 20_000.0),
        _as_input("rating.application_factor", "application_factor", "For the shocks of the machines.", 1.25),
        Parameter("material", "Material", "Of all gears: a name that `gearbench materials` lists.", "name",
                  words=tuple(LIBRARY), default="Case-hardened steel"),
    )
}
# fmt: on


def first_design(**duty: object) -> Design:
    """A design that holds, from the options of `gearbench design`. A search can then improve on it."""
    given = read_options(OPTIONS, duty)
    values = _duty_values(given) | _teeth_values(given["kind"], _ratio(given))
    design = next((each for each in _rising_sizes(values) if _holds(each)), None)
    if design is None:
        raise DesignError(
            "torque" if given["torque"] else "power",
            f"no module up to {MODULES[-1]:g} mm holds with {given['material']}; "
            "lower the load or the speed, or choose another material",
        )
    if given["kind"] == "single":
        return Design({key: each for key, each in design.entered.items() if key.startswith(("pair", "pinion"))})
    return design


def summary_of(design: Design) -> str:
    few, many, ring = (design[f"{part}.teeth"] for part in ("pinion", "gear", "ring"))
    size = f"of module {design['pair.module']:g} mm, {design['pair.face_width']:g} mm wide"
    if not many or design["gear.kind"] == "rack":
        return f"{few} teeth {size}" + ", on a rack" * bool(many)
    teeth, ratio = (f"{few}/{many}/{ring}", 1 + ring / few) if design[PLANETS] else (f"{few}/{many}", many / few)
    return f"{teeth} teeth {size}, for a ratio of {ratio:.4g}"


def _rising_sizes(values: dict[str, object]) -> Iterator[Design]:
    """From one that is surely too small."""
    trial = analyze(_sized(values, 2))
    if (allowed := trial["rating.allowed_torque"]) is None:
        fault = f"{values['pinion.material']} lacks the fatigue limits to size a gear by"
        raise DesignError("material", f"{fault}; choose another, such as C45 or POM")
    # The allowed torque grows about as the cube of the module.
    guess = 2 * (effective_value(trial.design, "load.torque") / allowed) ** (1 / 3) if allowed else 0.0
    return (_sized(values, module) for module in MODULES if module > 0.5 * min(guess, MODULES[-1]))


def _holds(design: Design) -> bool:
    return bool(analyze(design)["rating.verdict"] == "holds")


def _sized(values: dict[str, object], module: float) -> Design:
    """With a backlash near the low end of AGMA's band, where there is one."""
    tight = Design({"pair.module": module, "pair.face_width": round(FACE * module, 1)} | values)
    pair = build_engagement(pairs_of(tight)[0])
    low, high = backlash_range(pair, Housing()).band or 2 * (min(0.05 + 0.04 * module, 0.12 * module),)
    thinning = float(f"{(low + 0.2 * (high - low)) / 2:.2g}")
    return tight.with_values({f"{part}.thinning": thinning for part in _parts("ring.teeth" in values)})


def _parts(is_stage: bool) -> tuple[str, ...]:
    return (*PARTS, "ring") if is_stage else PARTS


def _duty_values(given: dict[str, Any]) -> dict[str, object]:
    if given["power"] and given["torque"]:
        raise DesignError("torque", "the power is given too; keep one of the two")
    return {
        **({"load.torque": given["torque"]} if given["torque"] else {"load.power": given["power"] or USUAL_POWER}),
        "load.speed": given["speed"],
        "rating.life": given["life"],
        "rating.application_factor": given["application_factor"],
        **{f"{part}.material": given["material"] for part in _parts(given["kind"] == "planetary")},
    }


def _ratio(given: dict[str, Any]) -> float:
    kind, ratio = "spur" if given["kind"] == "single" else given["kind"], given["ratio"]
    if kind == "rack":
        if ratio is not None:
            raise DesignError("ratio", "a rack has none; leave it out")
        return 1.0
    low, high = RATIOS[kind]
    if ratio is not None and not low <= ratio <= high:
        raise DesignError("ratio", f"this kind gives {low:g} to {high:g}; choose another kind, or two stages")
    return float(ratio or USUAL_RATIOS[kind])


def _teeth_values(kind: str, ratio: float) -> dict[str, object]:
    if kind == "rack":
        return {"gear.kind": "rack", "pinion.teeth": 23, "gear.teeth": 40, "pinion.profile_shift": 0.3}
    if kind == "planetary":
        sun, planet = _stage_teeth(ratio)
        teeth = {"pinion.teeth": sun, "gear.teeth": planet, "ring.teeth": sun + 2 * planet}
        shifts = {"pinion.profile_shift": 0.2, "gear.profile_shift": 0.2, "ring.profile_shift": AUTO}
        return {PLANETS: PLANET_COUNT, "rack.root_radius": 0.3, **teeth, **shifts}
    few, many = _pair_teeth(max(ratio, 1 / ratio))
    small, large = ("pinion", "gear") if ratio >= 1 else ("gear", "pinion")
    # It evens out the sliding, and leaves the center distance alone.
    shift = 0.35 if kind == "ring" else round(0.4 * (1 - few / many), 2)
    values = {f"{small}.teeth": few, f"{large}.teeth": many}
    shifts = {f"{small}.profile_shift": shift, f"{large}.profile_shift": -shift} if shift else {}
    own: dict[str, dict[str, object]] = {
        "ring": {"gear.kind": "ring", "rack.root_radius": 0.3},
        "helical": {"pair.helix_angle": HELIX},
    }
    return {**own.get(kind, {}), **values, **shifts}


def _pair_teeth(ratio: float) -> tuple[int, int]:
    """Near enough first, and then with no common factor, so that every tooth meets every other."""
    counts = [(few, rounded(few * ratio)) for few in SMALLER_TEETH for rounded in (math.floor, math.ceil)]
    return min(counts, key=lambda each: (abs(each[1] / each[0] / ratio - 1) > RATIO_TOLERANCE, math.gcd(*each) > 1))


def _stage_teeth(ratio: float) -> tuple[int, int]:
    """Of the sun and the planets, which can be spaced evenly."""
    counts = [
        (sun, planet)
        for sun in (*SMALLER_TEETH, *range(42, 60))
        for planet in range(min(SMALLER_TEETH), 4 * sun)
        if 2 * (sun + planet) % PLANET_COUNT == 0
    ]

    def fault(teeth: tuple[int, int]) -> tuple[float, bool, bool]:
        miss = abs((2 + 2 * teeth[1] / teeth[0]) / ratio - 1)
        return max(miss, RATIO_TOLERANCE), teeth[0] > 30, math.gcd(*teeth) > 1

    return min(counts, key=fault)
