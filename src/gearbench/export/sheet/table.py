"""The rows of a sheet's data table."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from gearbench.design.records.duty import housing_of
from gearbench.design.records.meshes import INNER, MeshDesign, is_stage, meshes_of, part_names, whole_design
from gearbench.design.records.parts import is_single, kind_of, part_of
from gearbench.design.records.single import frame_of
from gearbench.design.records.wheel import inspection_of
from gearbench.design.units import ANGLE, COUNT, LENGTH, PITCH
from gearbench.export import gear_data
from gearbench.export.gear_data import Entry
from gearbench.export.sheet.part import DECIMALS, Part, thinning_band
from gearbench.geometry.accuracy import by_formula, flank_tolerances, graded
from gearbench.geometry.backlash import backlash_at
from gearbench.geometry.inspection import over_pins, size_limits, thinned
from gearbench.scalars import INCH

Row = tuple[str, str | None]
"""A label and its value; a heading has none."""
_TOLERANCES = {
    "single_pitch": "Single pitch ±fp",
    "total_pitch": "Total pitch Fp",
    "profile": "Total profile Fα",
    "helix": "Total helix Fβ",
    "runout": "Runout Fr",
}


def table_rows(part: Part) -> list[Row]:
    design, gear = part.design, part.gear
    kind = kind_of(design, part_of(gear))
    slant = "spur" if not gear.tooth.helix else "helical" if gear.wheel.gap is None else "double-helical"
    title = {"external": "External gear", "ring": "Internal gear", "rack": "Rack"}[kind]
    teeth = *gear_data.tooth_size(design, gear, part.units), *gear_data.teeth(design, gear)
    return [
        (f"{title}, {slant}, involute", None),
        *_rows(part, (_reworded(each, part) for each in teeth)),
        *_rows(part, [Entry("Whole depth", LENGTH, gear.tooth.tip_radius - gear.tooth.root_radius)]),
        *_rows(part, (each for each in gear_data.levels(design, gear) if each.label not in _IN_THE_VIEWS)),
        *_rows(part, [gear_data.level(gear, "Gap", gear.wheel.groove_radius if gear.wheel.gap else None)]),
        ("Inspection: least to most", None),
        *_inspection(part),
        *_accuracy(part),
        *_mate(part),
    ]


_IN_THE_VIEWS = ("Tip diameter", "Tip height over back")
PIN_LEAD = 0.05
"""In modules: how far a pin stands over the tips at the least."""
_INCH_WIRES = {"external": (1.728, 1.92), "ring": (1.44, 1.68, 1.92), "rack": (1.728, 1.92)}
"""Over the diametral pitch: the series that inch shops keep."""


def _reworded(entry: Entry, part: Part) -> Entry:
    """A shop would take a cutter's depth for the depth of cut."""
    if entry.label == "Transverse module" and part.units == "inch":
        return Entry("Transverse diametral pitch", PITCH, INCH / float(entry.value or 1))
    return entry._replace(label=entry.label.replace("Cutter depth", "Cutter addendum"))


def _pin(part: Part, suggested: float, thinnest: float) -> float:
    """One that anvils still reach when the teeth are at their thinnest."""
    if part.design[part.key("pin_diameter")]:
        return suggested
    tooth = part.gear.tooth
    thin = thinned(part.wheel, thinnest)
    wires = _INCH_WIRES[kind_of(part.design, part_of(part.gear))] if part.units == "inch" else ()
    sizes = [round(times * tooth.module / INCH, 4) * INCH for times in wires]
    sizes += [float(f"{suggested * (1 + 0.04 * step):.2g}") for step in range(8)]

    def is_reached(size: float) -> bool:
        # A pin's top rises about twice as fast as its diameter grows.
        trials = (over_pins(part.wheel, size), over_pins(thin, size - PIN_LEAD * tooth.module / 2))
        return not any(each.fault for each in trials)

    return next(filter(is_reached, sizes), suggested)


def tolerances_of(part: Part) -> dict[str, float]:
    """Beyond the standard's range, by its formulas."""
    sizes = graded(part.pair, part.gear)
    exact = by_formula(sizes.edition, sizes.grade, sizes.diameter, sizes.module, sizes.width)._asdict()
    carried_on = {
        name: size / 1000 for name, size in exact.items() if name != "runout" or part.gear.tooth.datum.is_round
    }
    return dict(flank_tolerances(part.pair, part.gear)) or carried_on


def _rows(part: Part, entries: Iterable[Entry]) -> Iterator[Row]:
    for each in entries:
        if each.value is not None:
            is_length = each.dimension is LENGTH and not isinstance(each.value, str)
            text = part.number(float(each.value)) if is_length and "module" not in each.label else each.text(part.units)
            if each.dimension is ANGLE:
                text = f"{each.value:.4f}".rstrip("0").rstrip(".")
            yield each.label if is_length else each.title(part.units), text


def _limits(part: Part, sizes: Iterable[float | None]) -> str | None:
    known = [each * LENGTH.scale(part.units) for each in sizes if each is not None]
    return " to ".join(f"{each:z.{DECIMALS[part.units]}f}" for each in sorted(known)) if len(known) == 2 else None


def _inspection(part: Part) -> Iterator[Row]:
    tooth, nominal = part.gear.tooth, inspection_of(part.design, part.gear)
    band = thinning_band(part.pair, part.gear)
    nominal = replace(nominal, pins=over_pins(part.wheel, _pin(part, nominal.pins.setting, band[1])))
    ends, normal = size_limits(part.wheel, nominal, band), "normal " if tooth.helix else ""
    fit = part.design[part.key("thickness_fit")]
    thickness = f"{normal}tooth thickness".capitalize() + (f", DIN 3967 {fit}" if fit else "")
    span = f"Span over {nominal.span.setting:g} teeth" if nominal.span else ""
    rows = [
        (thickness, _limits(part, (tooth.reference_thickness - each for each in band))),
        (span, _limits(part, (each.span.size for each in ends if each.span and not each.span.fault))),
        (
            f"{gear_data.pins_label(part.gear)} Ø{part.number(nominal.pins.setting)}",
            _limits(part, (each.pins.size for each in ends)),
        ),
        (
            f"Chord at a height of {part.number(nominal.chordal_height or 0)}",
            _limits(part, (each.chordal_thickness for each in ends)),
        ),
    ]
    return (row for row in rows if row[1])


def _accuracy(part: Part) -> Iterator[Row]:
    sizes, standard = graded(part.pair, part.gear), part.design["rating.accuracy_standard"].replace(":", "-1:")
    grade = f"{standard}, {'grade' if sizes.edition == 1995 else 'class'} {sizes.grade}"
    if sizes.outside:
        yield f"Accuracy like {grade}, outside its range", None
    else:
        yield (
            f"Accuracy{'' if part.gear.tooth.datum.is_round else f' as at Ø{part.number(sizes.diameter)}'}: {grade}",
            None,
        )
    decimals, tolerances = DECIMALS[part.units] + 1, tolerances_of(part)
    for name, label in _TOLERANCES.items():
        if name in tolerances:
            yield label, f"{tolerances[name] * LENGTH.scale(part.units):.{decimals}f}"


def _lowest_contact(part: Part) -> float:
    """With any mate: a planet has two."""
    whole = whole_design(part.design)
    meshes = {name: part_names(each) for name, each in meshes_of(whole).items()} if is_stage(whole) else {}
    seats = [
        (frame_of(meshes_of(whole)[mesh]), names.index(part.name))
        for mesh, names in meshes.items()
        if part.name in names
    ]
    return min(
        gear.tooth.drive.radius_at(pair.roll(gear, end))
        for pair, side in seats or [(part.pair, part.gear.side)]
        for gear in [pair.gears[side]]
        for end in (pair.start, pair.end)
    )


def _mate(part: Part) -> Iterator[Row]:
    design, pair = part.design, part.pair
    if is_single(design):
        return
    mate, tolerance = pair.mate(part.gear), housing_of(design).tolerance
    other = kind_of(design, part_of(mate))
    yield "Mate", None
    yield "Teeth" + " of the ring" * (other == "ring"), "a rack" if other == "rack" else str(mate.tooth.count)
    if isinstance(design, MeshDesign) and design.mesh == INNER and part.name == "planet":
        yield "Teeth of the ring", COUNT.format(design.stage["ring.teeth"])
    if number := design[f"{part_of(mate)}.part_number"]:
        yield "Part number", number
    distance = part.number(abs(pair.center_distance)) + (part.between(tolerance, -tolerance) if tolerance else "")
    yield "Center distance" if pair.gear.tooth.datum.is_round else "Pinion's axis to datum line", distance
    yield from _rows(part, [gear_data.level(part.gear, "Start of contact:", _lowest_contact(part))])
    thinnings = map(sum, zip(*(thinning_band(pair, gear) for gear in pair.gears), strict=True))
    ends = (
        backlash_at(pair, pair.center_distance + way * tolerance, -more)
        for way, more in zip((-1, 1), thinnings, strict=True)
    )
    yield "Transverse backlash" if pair.helix else "Backlash", _limits(part, ends)
