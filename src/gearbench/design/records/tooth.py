"""From a design to one gear's cutter and tooth. What cannot be cut is refused here."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

from gearbench.design.declared.pair import stub_share
from gearbench.design.design import Design
from gearbench.design.problems import DesignError, Fix
from gearbench.design.records.helix import helix_of
from gearbench.design.records.parts import (
    cutter_key,
    has_auto_shift,
    kind_of,
    protuberance_key,
    shift_key,
    signed_teeth,
    tip_key,
    tip_scale,
)
from gearbench.design.records.thickness import thinning_key, thinning_of
from gearbench.geometry.cutter import Blade
from gearbench.geometry.edge import Edge, Rounding
from gearbench.geometry.hob import make_hob
from gearbench.geometry.limits import (
    LEAST_INVOLUTE,
    ToothFault,
    deepest_relief,
    largest_edge,
    longest_relief,
    tooth_fault,
    with_involute_tip,
)
from gearbench.geometry.rack import Mill, RackTooth
from gearbench.geometry.shaper import Shaper, make_shaper
from gearbench.geometry.shaping import fitting_shaper
from gearbench.geometry.tooth import Relief, Tooth
from gearbench.scalars import three_digits_down

_TOOTH_FAULTS: dict[ToothFault | None, str] = {
    "no_entry": "the {cutter} leaves this thickness at no depth",
    "no_center": "the {cutter} reaches the gear's center",
    "cut_through": "the {cutter} cuts through the teeth",
    "no_involute": "no involute is left between the fillet and the tip",
}


def cutter_name(tooth: Tooth) -> str:
    return "shaper" if isinstance(tooth.cutter, Shaper) else "hob" if tooth.datum.is_round else "cutter"


def asked_blade(design: Design, part: str) -> Blade:
    """Grinding takes the stock off the flank alone, and so uses up as much of the protuberance."""
    module = design["pair.module"]
    return Blade(
        module,
        math.radians(design["pair.pressure_angle"]),
        math.radians(design["pair.coast_pressure_angle"]),
        design[f"{part}.dedendum"] * module,
        design[f"{part}.root_radius"] * module,
        max(design[f"{part}.protuberance"] - design[f"{part}.grinding_stock"], 0.0),
    ).at_helix(helix_of(design))


def asked_tip_radius(design: Design, part: str, offset: float, shortening: float = 0.0) -> float:
    if tip := design[tip_key(design, part)]:
        return float(tip / tip_scale(design, part))
    return _usual_tip_radius(design, part, offset, shortening)


def cut_tooth(design: Design, part: str, offset: float, shortening: float) -> Tooth:
    _check_stub(design)
    tip = asked_tip_radius(design, part, offset, shortening)
    thinning = thinning_of(design, part, partial(_hobbed, design, part, offset, 0.0, tip))
    relief = Relief(0.0, design[f"{part}.relief_length"], 2 if design[f"{part}.relief_shape"] == "parabolic" else 1)
    tooth = _shared(replace(_plain_tooth(design, part, offset, thinning, tip), relief=relief))
    if (proud := tooth.cutter.protuberance) > (corner := tooth.cutter.tip_radius):
        raise DesignError(
            protuberance_key(design, part),
            f"{proud:.3g} mm of it is left on the {part}, more than the {cutter_name(tooth)}'s tip radius of "
            f"{corner:.3g} mm; make it smaller, or raise {cutter_key(design, part, 'root_radius')}",
            _removal(protuberance_key(design, part)),
        )
    if _fault(tooth):
        raise next(_refusals(design, part, tooth, _usual_tip_radius(design, part, offset, shortening)))
    return _relieved(design, part, _with_edge(design, part, tooth))


def _usual_tip_radius(design: Design, part: str, offset: float, shortening: float) -> float:
    teeth = 0 if kind_of(design, part) == "rack" else signed_teeth(design, part)
    return float(
        (teeth / 2 / math.cos(helix_of(design)) + design["rack.addendum"]) * design["pair.module"] + offset - shortening
    )


def _check_stub(design: Design) -> None:
    if (share := stub_share(design)) != 1 and not math.isclose(design["rack.addendum"], share, abs_tol=0.005):
        key = "rack.addendum" if "rack.addendum" in design.entered else "rack.preset"
        size = "pair.module" if "pair.module" in design.entered else "pair.diametral_pitch"
        reason = f"the two pitches of {size} make the addendum {share:.4g} modules; keep one of the two"
        raise DesignError(key, reason, _removal(key))


def _hobbed(design: Design, part: str, offset: float, thinning: float, tip_radius: float) -> Tooth:
    """A shaper leaves the same involutes."""
    hob, teeth = make_hob(*asked_blade(design, part).sizes), signed_teeth(design, part)
    if kind_of(design, part) == "rack":
        return RackTooth(Mill(*hob.sizes), teeth, offset, thinning, tip_radius)
    return Tooth(hob, teeth, offset, thinning, tip_radius)


def _plain_tooth(design: Design, part: str, offset: float, thinning: float, tip_radius: float) -> Tooth:
    kind, tooth = kind_of(design, part), _hobbed(design, part, offset, thinning, tip_radius)
    if kind == "rack":
        return tooth
    if kind == "ring":
        tooth = with_involute_tip(tooth)
    elif design[f"{part}.cutter_teeth"] is None:
        if design[f"{part}.cutter_shift"]:
            key = f"{part}.cutter_shift"
            way_out = f"give {part}.cutter_teeth too, or remove it"
            raise DesignError(key, f"only a shaper has one, and the {part} is hobbed; {way_out}", _removal(key))
        return tooth
    return replace(tooth, cutter=_shaper(design, part, tooth, asked_blade(design, part)))


def _shaper(design: Design, part: str, tooth: Tooth, blade: Blade) -> Shaper:
    count_key, shift_key = f"{part}.cutter_teeth", f"{part}.cutter_shift"
    count, shift = design[count_key], design[shift_key]
    if count is None:
        shaper = fitting_shaper(tooth, blade, None if shift is None else shift * blade.module)
        if shaper is None and shift is not None:
            reason = f"no shaper with a shift of {shift:g} can cut this ring; lower it, or leave it open"
            raise DesignError(shift_key, reason, _default_cutter(design, part))
        if shaper is None:
            raise DesignError(f"{part}.teeth", "no shaper can cut this ring; use more teeth, or a shift nearer to 0")
        return shaper
    if tooth.teeth < 0 and count >= tooth.count:
        reason = f"a shaper of {count} teeth cannot enter a ring of {tooth.count}; use about half as many"
        raise DesignError(count_key, reason, _default_cutter(design, part))
    if (shaper := make_shaper(blade, count, (shift or 0.0) * blade.module)) is None:
        reason = f"a shaper of {count} teeth has no involute with a shift of {shift or 0:g}; raise the shift"
        raise DesignError(shift_key, reason, _default_cutter(design, part))
    return shaper


def _default_cutter(design: Design, part: str) -> Fix:
    label = "Use a cutter that fits" if kind_of(design, part) == "ring" else f"Hob the {part}"
    return Fix(label, {f"{part}.cutter_teeth": None, f"{part}.cutter_shift": None})


def _removal(key: str) -> Fix:
    return Fix(f"Remove {key}", {key: None})


def _refusals(design: Design, part: str, tooth: Tooth, usual_tip: float) -> Iterator[DesignError]:
    """The first blames the input without which the tooth could be cut."""
    fault, offset, thinning, tip = _fault(tooth), tooth.offset, tooth.thinning, tooth.blank_radius

    def is_cured(changes: Fix | None = None, thinning: float = thinning, tip: float = tip) -> bool:
        try:
            changed = design.with_values(changes.values) if changes else design
            return not _fault(_plain_tooth(changed, part, offset, thinning, tip))
        except DesignError:
            return False

    if design[key := tip_key(design, part)] and is_cured(tip=usual_tip):
        scale = tip_scale(design, part)
        bound = f"{'less' if scale < 0 else 'more'} than {scale * tooth.form_radius:.6g} mm"
        yield DesignError(key, f"{fault}; give {bound}", Fix("Let the tip follow the teeth", {key: None}))
    if thinning and is_cured(thinning=0.0):
        yield DesignError(thinning_key(design, part), f"{fault}; thin the {part} {'less' if thinning > 0 else 'more'}")
    if tooth.cutter.protuberance and is_cured(removal := _removal(key := protuberance_key(design, part))):
        yield DesignError(key, f"on the {part}, {fault}; make it smaller", removal)
    if design[f"{part}.cutter_teeth"] and is_cured(default := _default_cutter(design, part)):
        way_out = "use fewer cutter teeth, or lower" if tooth.teeth < 0 else "use more cutter teeth, or raise"
        shifts = f"with a shift of {tooth.profile_shift:.4g} on the {part}"
        yield DesignError(f"{part}.cutter_teeth", f"{shifts}, {fault}; {way_out} {part}.cutter_shift", default)
    if not tooth.datum.is_round:
        yield DesignError("rack.addendum", f"on the rack, {fault}; raise it, or lower rack.root_radius")
    yield DesignError(
        "pair.center_distance" if has_auto_shift(design, part) else shift_key(design, part),
        f"with {tooth.count} teeth and a shift of {tooth.profile_shift:.4g} on the {part}, {fault}; "
        "use more teeth, or another shift or rack",
    )


def _with_edge(design: Design, part: str, tooth: Tooth) -> Tooth:
    chamfer_key, radius_key = f"{part}.tip_chamfer", f"{part}.tip_radius"
    chamfer, radius = design[chamfer_key], design[radius_key]
    if not chamfer and not radius:
        return tooth
    if chamfer and radius:
        reason = f"{chamfer_key} breaks the same edge; keep one of the two"
        raise DesignError(radius_key, reason, Fix("Keep the rounding alone", {chamfer_key: None}))
    key, edge = (chamfer_key, Edge(chamfer)) if chamfer else (radius_key, Rounding(radius))
    edged = _shared(replace(tooth, edge=edge))
    if (largest := largest_edge(edged)) < edge.size:
        fault = f"{edge.size:.4g} mm does not fit on a tip that is {tooth.tip_thickness:.3g} mm thick"
        if largest < 1e-3 * LEAST_INVOLUTE * tooth.module:
            raise DesignError(key, f"{fault}; remove it, or shorten the tip", _removal(key))
        fits = three_digits_down(largest)
        raise DesignError(key, f"{fault}; give {fits:g} mm or less", Fix(f"Make it {fits:g} mm", {key: fits}))
    if chamfer and edged.tip_land > tooth.tip_thickness:
        reason = f"the {part}'s flank is flatter than 45° there, so it takes nothing off; round the tip instead"
        raise DesignError(key, reason, _removal(key))
    return edged


def _relieved(design: Design, part: str, tooth: Tooth) -> Tooth:
    amount, length = design[f"{part}.tip_relief"], tooth.relief.length
    relieved = _shared(replace(tooth, relief=replace(tooth.relief, amount=amount)))
    longest = longest_relief(tooth)
    if amount and length > longest:
        raise DesignError(
            f"{part}.relief_length", f"{length:.4g} mm runs into the fillet; give {longest:.4g} mm or less"
        )
    greatest = deepest_relief(tooth, length)
    if amount > greatest:
        raise DesignError(
            f"{part}.tip_relief",
            f'{amount:.4g} mm is a chamfer, not a relief; give {greatest:.3g} mm or less, such as "20 um", '
            f"or use {part}.tip_chamfer",
        )
    if amount and (fault := _fault(relieved) or (relieved.tip_land < 0 and "the tip's two edges cross")):
        raise DesignError(f"{part}.tip_relief", f"{fault}; relieve the {part} less")
    return relieved


@lru_cache(maxsize=16)
def _shared(tooth: Tooth) -> Tooth:
    """The like tooth of an earlier design, with all that it has worked out: most edits leave one gear as it is."""
    return tooth


def _fault(tooth: Tooth) -> str | None:
    fault = _TOOTH_FAULTS.get(tooth_fault(tooth))
    return fault and fault.format(cutter=cutter_name(tooth))
