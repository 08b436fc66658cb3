"""From a design to the load, the service and the surroundings of its pair."""

from gearbench.design.declared import factors
from gearbench.design.declared.pair import DEFAULT_NORMAL_FORCE
from gearbench.design.design import Design
from gearbench.design.load import given_torque
from gearbench.design.parameter import AUTO, PARTS
from gearbench.design.records.filling import filled
from gearbench.design.records.parts import part_of
from gearbench.dynamics.train import BODIES, Drive, usual_shaft_stiffness
from gearbench.fe.solver import Plane
from gearbench.geometry.backlash import Housing
from gearbench.geometry.blank import inertia
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.rating.duty import Service, Standard
from gearbench.rating.factors import Factor
from gearbench.strength.load import Load
from gearbench.strength.load_point import Wanted
from gearbench.strength.root_stress import usual_plane

_WANTED: dict[str, Wanted] = {"HPSTC": "rated", "LPSTC": "lowest", "pitch": "pitch", "tip": "tip"}
_WITH_A_RACK = {
    "gear.inertia": ("gear.mass", 1e-6),
    "load.inertia": ("load.mass", 1e-6),
    "gear.shaft_stiffness": ("gear.mount_stiffness", 1.0),
}
"""The key that stands for each, and the factor that makes its value a turning one at a radius of 1 mm."""


def _factor(key: str) -> Factor:
    return key.rpartition(".")[2], PARTS.index(part) if (part := key.partition(".")[0]) in PARTS else None


FACTOR_KEYS: dict[Standard, dict[Factor, str]] = {
    "ISO": {_factor(each.key): each.key for each in factors.ISO},
    "AGMA": {_factor(each.key): each.key for each in factors.AGMA},
}
FACTORS_BY_KEY = {key: (standard, factor) for standard, keys in FACTOR_KEYS.items() for factor, key in keys.items()}


def build_load(design: Design, pair: Engagement) -> Load:
    speed, force = design["load.speed"], design["load.normal_force"]
    if (torque := given_torque(design)) is not None:
        return Load.of_torque(pair, torque, speed)
    return Load.of(pair, DEFAULT_NORMAL_FORCE if force is None else force, speed)


def service_of(design: Design) -> Service:
    fields = {"load_cycles": "load_cycles", "mates": "mates", "idlers": "idler"}
    both = {field: tuple(design[f"{part}.{name}"] for part in PARTS) for field, name in fields.items()}
    edition = int(design["rating.iso_edition"])
    return filled(Service, design, "rating", iso_edition=edition, is_gear_held=design["gear.held"], **both)


def given_factors(design: Design) -> dict[Standard, dict[Factor, float]]:
    given: dict[Standard, dict[Factor, float]] = {standard: {} for standard in FACTOR_KEYS}
    for key in design.entered:
        if key in FACTORS_BY_KEY:
            standard, factor = FACTORS_BY_KEY[key]
            given[standard][factor] = design[key]
    return given


def housing_of(design: Design) -> Housing:
    temperatures = design["pinion.temperature"], design["gear.temperature"]
    return filled(
        Housing, design, "housing", tolerance=design["pair.center_tolerance"], wheel_temperatures=temperatures
    )


def drive_of(design: Design, pair: Engagement) -> Drive:
    def given(key: str) -> float | None:
        name, scale = _drive_key(design, key)
        return None if design[name] is None else float(design[name] * scale)

    pinion, gear = (design[f"{part_of(each)}.inertia"] or inertia(each.wheel) for each in pair.gears)
    first, second = (
        given(f"{part_of(each)}.shaft_stiffness") or usual_shaft_stiffness(each.wheel) for each in pair.gears
    )
    return Drive(
        inertias=(given("motor.inertia") or 10 * pinion, pinion, gear, given("load.inertia") or 10 * gear),
        shaft_stiffnesses=(first, second),
        shaft_damping=design["dynamics.shaft_damping"],
        mesh_damping=design["dynamics.mesh_damping"],
    )


def drive_values(design: Design, drive: Drive) -> dict[str, float]:
    """By the keys that they have with this kind of gear."""
    values = {f"{body}.inertia": each for body, each in zip(BODIES, drive.inertias, strict=True)}
    values |= {f"{part}.shaft_stiffness": drive.shaft_stiffnesses[side] for side, part in enumerate(PARTS)}
    return {name: value / scale for key, value in values.items() for name, scale in [_drive_key(design, key)]}


def drive_ends(design: Design) -> list[str]:
    """The inputs of the drive train beyond the two gears."""
    ends = "motor.inertia", "load.inertia", "pinion.shaft_stiffness", "gear.shaft_stiffness"
    return [_drive_key(design, key)[0] for key in ends]


def _drive_key(design: Design, key: str) -> tuple[str, float]:
    return _WITH_A_RACK.get(key, (key, 1.0)) if design["gear.kind"] == "rack" else (key, 1.0)


def plane_of(design: Design, pair: Engagement) -> Plane:
    plane: Plane = usual_plane(pair) if design["fe.plane"] == AUTO else design["fe.plane"]
    return plane


def wanted_load_point(design: Design, gear: Gear) -> Wanted:
    size = design[f"{part_of(gear)}.load_radius"]
    return _WANTED[design["fe.load_at"]] if size is None else gear.wheel.radius_of(size)
