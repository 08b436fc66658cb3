"""What the oil, plastics and a spectrum bring: where their methods end, and what they rest on."""

import math
from collections.abc import Iterator, Sequence

from gearbench.advice.ways import SOURCES, Unrated, way_name
from gearbench.design.bins import KEY as BINS
from gearbench.design.bins import rows_of
from gearbench.design.declared.conditions import LOADED_CONTACT, has_plastic
from gearbench.design.design import Design
from gearbench.design.load import has_own_torques, stands_alone
from gearbench.design.parameter import PARTS
from gearbench.design.parameters import LOAD_KEYS
from gearbench.design.problems import Finding, Fix
from gearbench.design.records.meshes import whole_design
from gearbench.geometry.corrections import is_corrected
from gearbench.material import ROOM_TEMPERATURE
from gearbench.rating.assessment import Assessment
from gearbench.rating.duty import Duty
from gearbench.rating.margins import Margin
from gearbench.rating.plastic import WIDEST, PlasticPair

SHORTEST_DUTY = 1.0
"""In hours."""
_OF_THE_STANDARDS = ("ISO", "AGMA", "elements")


def condition_findings(design: Design, duty: Duty, found: Assessment, unrated: Sequence[Unrated]) -> Iterator[Finding]:
    for why in dict.fromkeys(each.why for each in unrated if each.is_asked):
        ways = " or ".join(each.way for each in unrated if each.is_asked and each.why == why)
        message = f"The project states the oil's test stage, but {ways} is not rated: {why}."
        yield Finding("oil_not_rated", "warning", "pair", message)
    if found.plastics:
        yield from _plastics(design, duty, found.plastics)
    if found.levels:
        yield from _spectrum(design, duty)
    if found.in_oil and found.in_oil.loadings:
        yield from _path_load(design, duty, found)
    yield from _unchecked(found.margins)
    yield from _idle_inputs(design)


def _unchecked(margins: Sequence[Margin]) -> Iterator[Finding]:
    own = (each for each in margins if each.method not in _OF_THE_STANDARDS and each.safety is not None)
    if names := {f"{way_name(each)} by {SOURCES[each.method].title}": None for each in own if not each.is_checked}:
        message = f"No worked example checks these ratings in the range that this pair needs: {'; '.join(names)}."
        yield Finding("unchecked_ratings", "info", "pair", message)


def _idle_inputs(design: Design) -> Iterator[Finding]:
    whole = whole_design(design)
    if not has_plastic(whole) and (keys := [key for key in whole.entered if key.startswith("plastic.")]):
        message = (
            f"No gear is a plastic, so nothing uses {', '.join(keys)}. For a material of your own, set its polymer."
        )
        yield Finding("no_plastic_gear", "warning", "pair", message, (Fix("Remove them", dict.fromkeys(keys)),))


def _path_load(design: Design, duty: Duty, found: Assessment) -> Iterator[Finding]:
    assert found.in_oil is not None
    is_solved = any(each.path_load is not None for each in found.in_oil.loadings.values())
    if design["oil.path_load"] == LOADED_CONTACT and not is_solved:
        message = "The loaded contact has no solution here, so the load along the path is the standards'."
        yield Finding("path_not_solved", "warning", "pair", message, (Fix("Keep to those", {"oil.path_load": None}),))
    elif not is_solved and any(each.tooth.relief.amount or is_corrected(each) for each in duty.pair.wheels):
        message = "The standards' load along the path hardly follows flank corrections. The loaded contact's does."
        fix = Fix("Take the load along the path from the loaded contact", {"oil.path_load": LOADED_CONTACT})
        yield Finding("corrections_not_on_path", "info", "pair", message, (fix,))


def _plastics(design: Design, duty: Duty, found: PlasticPair) -> Iterator[Finding]:
    pair, running = duty.pair, duty.conditions.plastic
    for side, own in found.gears.items():
        if (stated := design[f"{PARTS[side]}.temperature"]) > max(own.flank_temperature, ROOM_TEMPERATURE) + 1:
            fix = Fix(f"Rate in air of {stated:g} °C", {"plastic.ambient_temperature": stated})
            message = f"The {PARTS[side]} works at {stated:g} °C, and is rated at {own.root_temperature:.0f} °C."
            yield Finding("plastic_rated_cold", "error", PARTS[side], f"{message} Enter the ambient.", (fix,))
        if own.root_strength is None:
            part = PARTS[side]
            yield Finding(
                "no_fatigue_limit",
                "warning",
                part,
                f"No fatigue limit of {design[f'{part}.material']} has a source. To rate it, enter "
                f"{part}.bending_limit: half of the root stress at which it breaks after "
                f"{duty.cycles(pair.gears[side]):.2g} cycles at "
                f"{own.root_temperature:.0f} °C. Its root stress here is {own.root_stress or 0:.3g} MPa.",
            )
    share = "all the time" if running.running_share == 1 else f"{running.running_share:.0%} of the time"
    taken = {
        "oil.lubrication": {"dry": "dry teeth", "grease": "grease"}.get(design["oil.lubrication"], "oil"),
        "plastic.ambient_temperature": f"air of {running.ambient_temperature:g} °C",
        "plastic.housing": "no housing",
        "plastic.running_share": f"running {share}",
        "plastic.friction": f"a friction of {found.friction:g}",
    }
    if running.housing_resistance:
        taken["plastic.housing_area"] = f"a housing of {found.housing_area:.2g} m²"
    if defaults := [f"{words} ({key})" for key, words in taken.items() if key not in whole_design(design).entered]:
        yield Finding("plastic_defaults", "info", "pair", f"The rating by VDI 2736 presumes {'; '.join(defaults)}.")
    if pair.face_width / pair.module > WIDEST + 1e-9:
        message = f"VDI 2736 takes the load as even up to a face of {WIDEST:g} modules, and this one is wider."
        yield Finding("outside_vdi", "warning", "pair", f"{message} Allow for that in rating.application_factor.")
    if (oil := duty.conditions.oil).is_liquid and (oil.temperature or 0) > running.ambient_temperature + 1:
        fix = Fix("Take the oil's temperature as the ambient", {"plastic.ambient_temperature": oil.temperature})
        message = (
            f"The oil has {oil.temperature:g} °C, and the plastic is rated from {running.ambient_temperature:g} °C."
        )
        if min(own.root_temperature for own in found.gears.values()) < (oil.temperature or 0) - 1:
            yield Finding(
                "plastic_rated_cold", "error", "pair", f"{message} It cannot run cooler than its oil.", (fix,)
            )


def _spectrum(design: Design, duty: Duty) -> Iterator[Finding]:
    rows, bins = rows_of(design[BINS]), duty.conditions.bins
    if min(row.load.size for row in rows) < 0 < max(row.load.size for row in rows):
        message = (
            "Some bins have a reversed torque. All are counted on the drive flanks, which is safe for pitting. If the "
            "torque reverses often, the teeth bend both ways: then take 70% of the bending limits."
        )
        yield Finding("reversed_bins", "warning", "pair", message)
    if (factor := duty.service.application_factor) > 1:
        message = f"The application factor of {factor:g} multiplies every bin. A measured spectrum holds its shocks."
        fix = Fix("Set it to 1", {"rating.application_factor": None})
        yield Finding("spectrum_with_shocks", "warning", "pair", message, (fix,))
    shares = [row.duration.size for row in rows if row.duration.unit == "%"]
    if len(shares) == len(rows) and not math.isclose(sum(shares), 100, abs_tol=0.5):
        message = f"The bins' shares add up to {sum(shares):.4g}% of the life, and are taken as they are."
        yield Finding("spectrum_shares", "warning", "pair", message)
    hours = sum(each.hours for each in bins)
    if not shares and "rating.life" in design.entered and not math.isclose(hours, duty.service.life, rel_tol=0.01):
        message = f"The bins last {hours:.6g} h, and so the rating is for that time and not for rating.life."
        yield Finding("spectrum_life", "warning", "pair", f"{message} To fill the life, give their shares in percent.")
    if design["rating.standard"] == "AGMA":
        message = "AGMA rates the project's own load for the whole life. The spectrum is rated by ISO, and both count."
        yield Finding("spectrum_by_iso", "info", "pair", message)
    if hours < SHORTEST_DUTY:
        message = f"All bins together last {60 * hours:.3g} minutes. Each needs its time in the whole life."
        yield Finding("spectrum_short", "warning", "pair", message)
    if has_own_torques(whole_design(design)) and not math.isclose(duty.conditions.peak, 1):
        message = "The bins give the verdict. The project's own load sets the stresses, the factors and the plots."
        fix = Fix("Take those from the heaviest bin", dict.fromkeys((*LOAD_KEYS, "load.speed")))
        yield Finding("load_beside_bins", "info", "pair", message, (fix,) * stands_alone(design))
