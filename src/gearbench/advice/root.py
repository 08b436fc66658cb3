"""What the FE root stress shows, and how far it can be trusted."""

from collections.abc import Iterator
from dataclasses import replace

from gearbench.advice.words import place_name
from gearbench.design.design import Design
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import Finding, Fix
from gearbench.design.records.back import BACK_KEYS
from gearbench.design.records.meshes import torque_share
from gearbench.design.records.parts import cutter_key, is_single, part_of
from gearbench.geometry.datum import INSIDE
from gearbench.geometry.engagement import Gear
from gearbench.geometry.limits import WIDEST_KEYWAY
from gearbench.geometry.wheel import FULL_RING, THIN_RIM, Wheel
from gearbench.rating.duty import Duty
from gearbench.scalars import find_root, rounded_down, rounded_up, three_digits_down
from gearbench.strength.load_point import rated_point
from gearbench.strength.root_stress import RootStress, yield_margin


def root_findings(design: Design, duty: Duty, gear: Gear, shown: RootStress, rated: RootStress) -> Iterator[Finding]:
    """`shown` is loaded where the project says, and `rated` at the worst place of the real load."""
    virtual = duty.virtual.pair.gears[gear.side]
    yield from _load_point(duty.virtual, virtual, shown)
    yield from _peak(design, virtual, shown)
    yield from _long_relief(duty.virtual, virtual, rated)
    yield from _yield(design, duty, gear, shown, rated)
    is_on_bearing = duty.service.idlers[gear.side] and gear.wheel.back is None
    yield from _idlers_rim(gear) if is_on_bearing else rim_findings(design, gear)


def thicker_rim(gear: Gear) -> tuple[Fix, ...]:
    """The largest bore that leaves a full rim; without the keyway, if that bore would be too narrow for it."""
    if gear.wheel.back is not None:
        key, scale = BACK_KEYS["ring" if gear.tooth.datum.is_round else "rack"]
        size = rounded_up(scale * (gear.tooth.root_radius - gear.wheel.full_rim), 10 * gear.tooth.module)
        return (Fix(f"Make the {PARAMETERS[key].label.lower()} {size:g} mm", {key: size}),)
    name, bore = part_of(gear), _bore_for_full_rim(gear.wheel)
    if bore is not None and (flats := gear.wheel.flats):
        across = rounded_down(flats.size(bore), 10 * gear.tooth.module)
        sizes = {f"{name}.bore": bore if flats.round_angle else None, f"{name}.bore_flat": across}
        return (Fix(f"Make the {name}'s bore {across:g} mm across the flat", sizes),)
    if bore is not None:
        return (Fix(f"Make the {name}'s bore {bore:g} mm", {f"{name}.bore": bore}),)
    plain, removal = replace(gear.wheel, keyway=None), {f"{name}.keyway_width": None, f"{name}.keyway": None}
    if gear.wheel.keyway is None or (bore := _bore_for_full_rim(plain)) is None:
        return ()
    if not plain.has_thin_rim:
        return (Fix(f"Remove the {name}'s keyway", removal),)
    return (Fix(f"Make the {name}'s bore {bore:g} mm, with no keyway", {f"{name}.bore": bore, **removal}),)


def lower_torque(design: Design, torque: float) -> tuple[Fix, ...]:
    """To this one on the pinion. The label has the torque that the user enters."""
    less = three_digits_down(torque / (share := torque_share(design)) * (1 - 1e-6))
    return (Fix(f"Lower the torque to {less:g} N·m", {"load.torque": less * share}),) if less else ()


def _load_point(duty: Duty, gear: Gear, root: RootStress) -> Iterator[Finding]:
    point, pair = root.load_point, duty.carrying
    if point.asked_radius is not None:
        radii = point.asked_radius, gear.tooth.drive.form_radius, gear.tooth.active_radius
        asked, low, high = (f"{gear.wheel.size_at(radius):.6g} mm" for radius in radii)
        yield Finding(
            "load_moved",
            "warning",
            part_of(gear),
            f"A {'radius' if gear.tooth.datum.is_round else 'height'} of {asked} is off the {part_of(gear)}'s "
            f"involute, which runs from {low} to {high}. The FE load acts at the {place_name(point)} instead.",
            (Fix("Load at the HPSTC", {f"{part_of(gear)}.load_radius": None, "fe.load_at": None}),),
        )
    if point == rated_point(pair, gear) and pair.fewest_pairs != 1:
        how = (
            "one base pitch above the lowest contact, as ISO's has. Perfect teeth share the force, and the loaded "
            "contact gives their stress; the verdict takes no credit for that"
            if pair.fewest_pairs
            else "at the tip, which carries it alone; the next pair's impact is not included"
        )
        subject = f"The {part_of(gear)}'s FE stress"
        if gear.wheel.is_virtual:
            subject = f"The virtual spur pair has a contact ratio of {pair.contact_ratio:.2f}, "
            subject += f"so the {part_of(gear)}'s FE stress"
        yield Finding("no_hpstc", "info", part_of(gear), f"{subject} has the whole force {how}.")


def _peak(design: Design, gear: Gear, root: RootStress) -> Iterator[Finding]:
    if root.tension is None:
        yield Finding(
            "sharp_root",
            "warning",
            part_of(gear),
            f"The {part_of(gear)}'s fillet has a radius of {gear.tooth.least_fillet_radius:.2g} mm: a notch, "
            "where elastic stress has no limit, so none is reported. Round the hob's tip.",
            (Fix("Use the preset's hob tip radius", {cutter_key(design, part_of(gear), "root_radius"): None}),),
        )
    elif root.tension.beside_load or root.j_agma is None:
        yield Finding(
            "load_near_fillet",
            "warning",
            part_of(gear),
            f"The load acts on the edge of the {part_of(gear)}'s fillet. Stress within {root.load_zone:.3g} mm of it "
            "is left out, so the true peak may be higher.",
        )


def _long_relief(duty: Duty, gear: Gear, rated: RootStress) -> Iterator[Finding]:
    if rated.load_point.place != "real_hpstc" or duty.load.line_load == 0:
        return
    pair, mate = duty.pair, duty.pair.mate(gear)
    climb = gear.tooth.drive.radius_at(rated.load_point.roll) - gear.tooth.drive.radius_at(pair.rated_roll(gear))
    deflection = duty.deflection
    less = three_digits_down(deflection)
    yield Finding(
        "long_relief",
        "warning",
        part_of(gear),
        f"The {part_of(mate)}'s tip relief is deeper than the teeth's deflection of {deflection:.2g} mm, so the "
        f"{part_of(gear)} carries the whole force further out than its HPSTC: it is loaded {climb:.3g} mm higher. "
        "The FE stress and the ratings take the load there.",
        (Fix(f"Reduce the {part_of(mate)}'s tip relief to {less:g} mm", {f"{part_of(mate)}.tip_relief": less}),),
    )


def _yield(design: Design, duty: Duty, gear: Gear, shown: RootStress, rated: RootStress) -> Iterator[Finding]:
    material, name = gear.wheel.material, part_of(gear)
    if (strength := material.yield_strength) is None:
        message = f"The {name}'s material has no yield strength here. For a margin, enter {name}.yield_strength."
        yield Finding("no_yield_strength", "info", name, message)
        return
    # Under less load, relief holds the other pair off for longer.
    spare = 0.9 if any(each.tooth.relief.amount for each in duty.pair.gears) else 1.0
    for root in (rated, shown):
        if (margin := yield_margin(material, root)) is not None and margin < 1:
            where = "" if root is rated else f" with the load put at the {place_name(root.load_point)}"
            yield Finding(
                "yielding",
                "error" if root is rated else "warning",
                name,
                f"The {name}'s root reaches {root.von_mises:.4g} MPa{where}, {1 / margin:.3g} times its yield "
                f"strength of {strength:.4g} MPa.",
                lower_torque(design, duty.load.torque * margin * spare),
            )
            return


def rim_findings(design: Design, gear: Gear) -> Iterator[Finding]:
    if gear.wheel.has_thin_rim:
        fixes, held = thicker_rim(gear), "bore" if gear.wheel.back is None else "back"
        full = f"{FULL_RING} modules" if gear.tooth.datum == INSIDE else f"{THIN_RIM} tooth heights"
        yield Finding(
            "thin_rim",
            "warning",
            part_of(gear),
            f"The {part_of(gear)}'s rim is {gear.wheel.rim:.3g} mm thick, under {full}. "
            + (f"The FE model holds the {held} rigidly, so its stress is too low for a rim that can bend. ")
            * (not is_single(design))
            + (f"{fixes[0].label}." if fixes else "Cut the teeth on the shaft itself."),
            fixes,
        )


def _idlers_rim(gear: Gear) -> Iterator[Finding]:
    """Its bore is a bearing's seat, and there is no shaft to cut the teeth on."""
    name = part_of(gear)
    if gear.wheel.bore is None:
        message = f"The {name} is taken as solid. Enter its bearing's seat as {name}.bore, since a thin rim weakens it."
        yield Finding("no_bearing_seat", "info", name, message)
    elif gear.wheel.has_thin_rim:
        fixes = tuple(replace(each, label=f"{each.label}, for a smaller bearing") for each in thicker_rim(gear))
        yield Finding(
            "thin_rim",
            "warning",
            name,
            f"The {name}'s rim is {gear.wheel.rim:.3g} mm thick over its bearing, under {THIN_RIM} tooth heights. No "
            "shaft backs it, and its mates press it oval. The FE model holds the bore rigidly, so its stress is too "
            "low. Use a smaller bearing if that can carry the load, let the bore be the outer race, or use more teeth.",
            fixes,
        )


def _bore_for_full_rim(wheel: Wheel) -> float | None:
    # A hair more than enough, since a bore that is exact may fall short by rounding.
    wanted = wheel.full_rim * (1 + 1e-9)

    def spare(bore: float) -> float:
        return replace(wheel, bore=bore).rim - wanted

    narrowest = wheel.keyway[0] / WIDEST_KEYWAY if wheel.keyway else 0.0
    if spare(narrowest) <= 0:
        return None
    bore = rounded_down(find_root(spare, narrowest, 2 * wheel.tooth.root_radius), 10 * wheel.tooth.module)
    return bore if bore > narrowest else None
