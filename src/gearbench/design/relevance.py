"""Which inputs mean something for the design at hand."""

from gearbench.design.design import Design
from gearbench.design.parameter import PARTS, PLANETS, Parameter
from gearbench.design.parameters import PARAMETERS
from gearbench.design.records.parts import is_single, parts_of
from gearbench.material import UNRATED

_OF_A_PAIR = {
    *("Load", "Finite elements", "Loaded contact", "Shafts", "Drive train", "Oil", "Plastics", "Optimize"),
    *("ISO factors", "AGMA factors", "pair.center_distance", "pair.target_backlash", "pair.tip_shortening", PLANETS),
    *("face.misalignment", "face.layers", "face.divisions", "pair.center_tolerance", "hertz.position"),
    *("housing.temperature", "housing.thermal_expansion"),
    *(f"{part}.{name}" for part in PARTS for name in ("load_cycles", "mates", "idler", "held", "temperature")),
    *(key for key, each in PARAMETERS.items() if each.group == "Service" and key.startswith("rating.")),
}
"""Groups and keys."""
_WITHOUT_MATE = ("pinion.teeth", "gear.teeth", "gear.kind", "pinion.hand")
_OF_SPUR_TEETH = ("face.layers", "face.divisions", "dynamics.root_stress", "contact.solids")
_OF_EVERY_OIL = ("oil.lubrication", "oil.kind", "oil.grade", "rating.viscosity", "oil.temperature")
_SWITCHES = sorted({each.needs for each in PARAMETERS.values() if each.needs} | {PLANETS})
_KINDS = {"external": "an external gear", "ring": "a ring", "rack": "a rack"}


def traits_of(design: Design) -> tuple[object, ...]:
    """All that `why_idle` depends on."""
    return parts_of(design), design["gear.kind"], _has_plastic(design), *(bool(design[key]) for key in _SWITCHES)


def why_idle(parameter: Parameter, design: Design) -> str | None:
    """None for an input that applies."""
    key, kind = parameter.key, design["gear.kind"]
    if not parameter.suits(kind):
        return f"it is not for {_KINDS[kind]}"
    if parameter.only_in and (parameter.only_in == "stage") != bool(design[PLANETS]):
        return "it is for a planetary stage" if parameter.only_in == "stage" else "it is not for a planetary stage"
    if not parameter.matters(design):
        return f"it needs {PARAMETERS[parameter.needs].label} first"
    if is_single(design) and key not in _WITHOUT_MATE:
        is_of_mate = key.startswith(tuple(f"{part}." for part in PARTS if part not in parts_of(design)))
        if is_of_mate or not _OF_A_PAIR.isdisjoint((key, parameter.group)):
            return "it needs a mate, so enter the other tooth count"
    if key == PLANETS and kind != "external":
        return "a stage starts from an external pair, or from File > New"
    if key in _OF_SPUR_TEETH and design["pair.helix_angle"]:
        return "it is for spur teeth"
    if parameter.group == "Plastics" and not _has_plastic(design):
        return "it is for gears of plastic"
    if parameter.group == "Oil" and kind != "external" and key not in _OF_EVERY_OIL and not key.endswith("flank_ra"):
        return f"scuffing and micropitting are not rated with {_KINDS[kind]}"
    return None


def _has_plastic(design: Design) -> bool:
    return any(design[f"{part}.polymer"] != UNRATED for part in (*PARTS, *["ring"] * bool(design[PLANETS])))
