"""The names and keys by which a project knows a gear and its sizes."""

from gearbench.design.design import Design
from gearbench.design.parameter import AUTO, PARTS
from gearbench.design.problems import DesignError
from gearbench.geometry.engagement import Gear


def part_of(gear: Gear) -> str:
    """Its name in a project: "pinion" or "gear"."""
    return PARTS[gear.side]


def is_single(design: Design) -> bool:
    return design["pinion.teeth"] is None or design["gear.teeth"] is None


def parts_of(design: Design) -> tuple[str, ...]:
    """Both, or the one of a single gear."""
    return tuple(part for part in PARTS if design[f"{part}.teeth"] is not None)


def mate_refusal(design: Design) -> DesignError:
    absent = next(part for part in PARTS if part not in parts_of(design))
    return DesignError(
        f"{absent}.teeth", "without it this is a single gear, and what was asked for needs a mate; give its tooth count"
    )


def kind_of(design: Design, part: str) -> str:
    return str(design["gear.kind"]) if part == "gear" else "external"


def signed_teeth(design: Design, part: str) -> int:
    return int(design[f"{part}.teeth"]) * (-1 if kind_of(design, part) == "ring" else 1)


def given_offset(design: Design, part: str) -> float:
    """Of a shift that is not auto."""
    return float(design[f"{part}.hob_offset"] or (design[f"{part}.profile_shift"] or 0.0) * design["pair.module"])


def shift_key(design: Design, part: str) -> str:
    """The key by which this gear's shift is given."""
    return f"{part}.hob_offset" if f"{part}.hob_offset" in design.entered else f"{part}.profile_shift"


def has_auto_shift(design: Design, part: str) -> bool:
    return bool(design[shift_key(design, part)] == AUTO)


def protuberance_key(design: Design, part: str) -> str:
    return cutter_key(design, part, "protuberance")


def cutter_key(design: Design, part: str, name: str) -> str:
    """The gear's own, if it has one, and else the basic rack's."""
    return f"{part}.{name}" if f"{part}.{name}" in design.entered else f"rack.{name}"


def tip_key(design: Design, part: str) -> str:
    return f"{part}.tip_height" if kind_of(design, part) == "rack" else f"{part}.tip_diameter"


def tip_scale(design: Design, part: str) -> int:
    """The value of that key for each mm of the tip's radius."""
    return {"external": 2, "ring": -2, "rack": 1}[kind_of(design, part)]


def diameter_of(gear: Gear, radius: float) -> float | None:
    """A rack has none."""
    return abs(2 * radius) if gear.tooth.datum.is_round else None
