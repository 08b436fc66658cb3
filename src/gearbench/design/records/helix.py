"""From a design to its helix: as given, or solved for the center distance."""

import math
from functools import lru_cache

from gearbench.design.design import Design
from gearbench.design.parameter import AUTO, PARTS
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import DesignError, Fix
from gearbench.design.records.parts import given_offset, has_auto_shift, shift_key, signed_teeth
from gearbench.geometry.fit import Fit, RackFit
from gearbench.geometry.hob import Hob
from gearbench.geometry.wheel import Wheel
from gearbench.scalars import find_root

HELIX = "pair.helix_angle"


def helix_of(design: Design) -> float:
    """In radians."""
    return _solved(design) if design[HELIX] == AUTO else math.radians(design[HELIX])


def is_helical(design: Design) -> bool:
    return bool(design[HELIX])


def helix_degrees(design: Design) -> float:
    return math.degrees(helix_of(design)) if design[HELIX] == AUTO else float(design[HELIX])


def pinned_helix(design: Design) -> dict[str, object]:
    """The values that keep an auto helix as it is now, whatever becomes of the centers."""
    return {HELIX: helix_degrees(design)} if design[HELIX] == AUTO else {}


def hand_of(design: Design, part: str) -> int:
    """A ring has its pinion's, and every other mate the opposite."""
    hand = 1 if design["pinion.hand"] == "right" else -1
    return hand if part == "pinion" or design["gear.kind"] == "ring" else -hand


def hand_name(wheel: Wheel) -> str | None:
    names = ("right", "left")[:: wheel.hand]
    return ("-".join(names) if wheel.gap is not None else names[0]) if wheel.tooth.helix else None


def gap_of(design: Design) -> float | None:
    """None unless the teeth are double-helical."""
    if design["pair.gap_width"] and not design["pair.double_helical"]:
        raise DesignError(
            "pair.gap_width",
            "only double-helical gears have a gap; set pair.double_helical, or remove it",
            Fix("Remove the gap", {"pair.gap_width": None}),
        )
    return float(design["pair.gap_width"]) if design["pair.double_helical"] and helix_of(design) else None


def fit_of(design: Design, helix: float | None = None) -> Fit:
    angles = (math.radians(design[f"pair.{name}_angle"]) for name in ("pressure", "coast_pressure"))
    hob = Hob(design["pair.module"], next(angles), next(angles), 0, 0)
    hob = hob.at_helix(helix_of(design) if helix is None else helix)
    if design["gear.kind"] == "rack":
        return RackFit(hob, design["pinion.teeth"] * hob.transverse_module / 2)
    return Fit(hob, (design["pinion.teeth"] + signed_teeth(design, "gear")) * hob.transverse_module / 2)


@lru_cache(maxsize=16)
def _solved(design: Design) -> float:
    """Where the unthinned teeth have no backlash at the given center distance."""
    if (given := design["pair.center_distance"]) is None:
        raise DesignError(HELIX, "auto fits the helix to pair.center_distance; give that too")
    for part in PARTS:
        if has_auto_shift(design, part):
            raise DesignError(shift_key(design, part), f"{HELIX} is auto already; give one of the two a number")
    offsets, steepest = sum(given_offset(design, part) for part in PARTS), PARAMETERS[HELIX].limits[1]

    def distance(helix: float) -> float:
        fit = fit_of(design, helix)
        return abs(fit.distance(offsets) or fit.base_distance)

    least, most = distance(0.0), distance(math.radians(steepest))
    if math.isclose(given, least, rel_tol=1e-12):
        return 0.0
    if not least < given <= most:
        raise DesignError(
            "pair.center_distance",
            f"no helix up to {steepest:g}° fits {given:.6g} mm; these teeth reach from {least:.6g} mm to "
            f"{most:.6g} mm, so use {'fewer' if given < least else 'more'} teeth or another module",
        )
    return find_root(lambda helix: distance(helix) - given, 0.0, math.radians(steepest))
