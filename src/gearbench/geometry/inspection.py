"""The sizes by which a tooth's thickness is measured."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from gearbench.geometry.datum import OUTSIDE
from gearbench.geometry.flank import Flank
from gearbench.geometry.hob import make_hob
from gearbench.geometry.shaper import Shaper
from gearbench.geometry.tooth import Tooth
from gearbench.geometry.virtual import virtual_tooth
from gearbench.geometry.wheel import Wheel
from gearbench.scalars import find_root

MeasuringFault = Literal["too_small", "too_large", "on_root", "off_involute", "below_tips", "too_wide"]


@dataclass(frozen=True)
class Measurement:
    """`setting` is the number of teeth or the pin's diameter. Off the involute, it touches at `missing_radius`."""

    setting: float
    size: float | None
    fault: MeasuringFault | None = None
    missing_radius: float = 0.0


@dataclass(frozen=True)
class Inspection:
    span: Measurement | None
    pins: Measurement
    chordal_thickness: float | None
    chordal_height: float | None


def inspect(wheel: Wheel, span_teeth: int | None = None, pin_diameter: float | None = None) -> Inspection:
    """In the normal section. Only external teeth have a span."""
    tooth, radius = wheel.tooth, wheel.tooth.reference_radius
    pins = over_pins(wheel, pin_diameter or suggested_pin(wheel))
    if not tooth.is_symmetric:
        return Inspection(None, pins, None, None)
    measured = span(wheel, span_teeth or suggested_span_teeth(wheel)) if tooth.datum == OUTSIDE else None
    if _misses(tooth, radius):
        return Inspection(measured, pins, None, None)
    tooth = virtual_tooth(tooth)
    radius = tooth.reference_radius
    end = complex(tooth.datum.point(radius, tooth.drive.involute_angle(radius)))
    # On a ring's hollow tip the caliper rests on the corners.
    top = tooth.datum.point(tooth.tip_radius, np.array([0, tooth.land_angle(tooth.drive)])).imag.max()
    return Inspection(measured, pins, 2 * end.real, float(top - end.imag))


def span_size(tooth: Tooth, teeth: int) -> float:
    flank = tooth.drive
    return (
        flank.base_radius * (2 * flank.base_half_angle + (teeth - 1) * tooth.pitch_angle) * math.cos(flank.base_helix)
    )


def span(wheel: Wheel, teeth: int) -> Measurement:
    tooth, flank, size = wheel.tooth, wheel.tooth.drive, span_size(wheel.tooth, teeth)
    if _misses(tooth, touch := flank.radius_at(size * math.cos(flank.base_helix) / 2)):
        return Measurement(teeth, None, "off_involute", touch)
    return Measurement(teeth, size, "too_wide" if face_for_span(tooth, size) > wheel.band_width else None)


def face_for_span(tooth: Tooth, size: float) -> float:
    """The two anvils touch at different heights, and each needs some flank around it: ISO 21771's allowance."""
    helix = tooth.drive.base_helix
    return size * math.sin(helix) + (1.2 + 0.018 * size) * math.cos(helix) if helix else 0.0


def suggested_span_teeth(wheel: Wheel) -> int:
    """To touch at mid-height; or fewer, if that lets the span fit on the face."""
    tooth, flank = wheel.tooth, wheel.tooth.drive
    roll = flank.roll_at(_mid_height(tooth)) / math.cos(flank.base_helix) ** 2
    best = fewer = max(round(1 + 2 * flank.load_angle(roll) / tooth.pitch_angle), 1)
    while (fault := span(wheel, fewer).fault) == "too_wide" and fewer > 1:
        fewer -= 1
    return best if fault else fewer


def over_pins(wheel: Wheel, diameter: float) -> Measurement:
    """In opposite gaps, or the nearest to opposite with an odd count; between them in a ring.

    A rack is measured from its back over one pin. Helical teeth take balls, in one transverse section.
    """
    tooth = wheel.tooth
    flanks, datum = (tooth.drive, tooth.coast), tooth.datum

    def spare(center: float) -> float:
        return datum.sign * (tooth.pitch_angle - _taken(tooth, diameter, center))

    low = max(tooth.root_radius - 4 * tooth.height if datum != OUTSIDE else 0.0, *(each.span[0] for each in flanks))
    high = min(tooth.tip_radius + diameter, *(each.span[1] for each in flanks))
    if spare(low) >= 0 or spare(high) <= 0:
        return Measurement(diameter, None, "too_small" if spare(low) >= 0 else "too_large")
    center = find_root(spare, low, high)
    rolls = [each.roll_at(center) - diameter / 2 * math.cos(each.base_helix) for each in flanks]
    if center - diameter / 2 < tooth.root_radius:
        return Measurement(diameter, None, "on_root")
    for touch in sorted(map(Flank.radius_reached, flanks, rolls)):
        if _misses(tooth, touch):
            return Measurement(diameter, None, "off_involute", touch)
    size = wheel.size_at(center + diameter / 2)
    if datum.is_round:
        size = abs(2 * center * _across(tooth) + diameter)
    return Measurement(diameter, size, "below_tips" if center + diameter / 2 < tooth.tip_radius else None)


def teeth_in_span(tooth: Tooth, size: float) -> int:
    """The number over which the span comes nearest to this size."""
    return max(round(1 + (size - span_size(tooth, 1)) / (span_size(tooth, 2) - span_size(tooth, 1))), 1)


def thinning_for_span(tooth: Tooth, teeth: int, size: float) -> float:
    """On top of the tooth's own."""
    return (span_size(tooth, teeth) - size) / math.cos(tooth.cutter.normal_section().drive_angle)


def thinning_for_pins(tooth: Tooth, diameter: float, size: float) -> float | None:
    """Likewise; a rack's `size` counts from its datum line. None if the pins would stand inside a base circle."""
    center, datum = size - diameter / 2, tooth.datum
    if datum.is_round:
        center = (datum.sign * size - diameter) / 2 / _across(tooth)
    if not all(flank.span[0] <= center <= flank.span[1] for flank in (tooth.drive, tooth.coast)):
        return None
    return (
        (_taken(tooth, diameter, center) - tooth.pitch_angle)
        * datum.scale(tooth.reference_radius)
        * math.cos(tooth.helix)
    )


def _taken(tooth: Tooth, diameter: float, center: float) -> float:
    """The angle that a tooth and a pin with its center at this radius take of the pitch."""
    return sum(
        each.involute_angle(center) + diameter / 2 / each.lever / math.cos(each.base_helix)
        for each in (tooth.drive, tooth.coast)
    )


def _across(tooth: Tooth) -> float:
    """The chord between two gaps that are nearest to opposite, over the diameter."""
    return math.cos(tooth.pitch_angle / 4) if tooth.teeth % 2 else 1.0


def size_limits(wheel: Wheel, nominal: Inspection, thinnings: tuple[float, float]) -> list[Inspection]:
    """With the same settings, on teeth that are thinner by each of these."""
    teeth = round(nominal.span.setting) if nominal.span else None
    return [inspect(thinned(wheel, more), teeth, nominal.pins.setting) for more in thinnings]


def thinned(wheel: Wheel, more: float) -> Wheel:
    """To be measured. Where its shaper could not cut it so, a hob stands in, which leaves the same involutes."""
    tooth = replace(wheel.tooth, thinning=wheel.tooth.thinning + more)
    if isinstance(tooth.cutter, Shaper) and math.isnan(tooth.root_radius):
        tooth = replace(tooth, cutter=make_hob(*tooth.cutter.sizes))
    return replace(wheel, tooth=tooth)


def suggested_pin(wheel: Wheel) -> float:
    """The pin that touches at mid-height, or a little larger to stand over the tips; to two digits."""
    tooth = wheel.tooth
    flank, datum, radius = tooth.drive, tooth.datum, _mid_height(tooth)
    half_gap = tooth.pitch_angle / 2 - tooth.thickness(radius) / (2 * datum.scale(radius))
    slope = flank.load_angle(flank.roll_at(radius)) + datum.tilt(flank.involute_angle(radius) + half_gap)
    ideal = 2 * float(datum.point(radius, half_gap).real) / max(math.cos(slope), 0.1) * math.cos(flank.base_helix)
    sizes = [float(f"{max(ideal, 0.1 * tooth.module) * (1 + 0.04 * step):.2g}") for step in range(8)]
    return next((size for size in sizes if not over_pins(wheel, size).fault), sizes[0])


def _mid_height(tooth: Tooth) -> float:
    low, high = tooth.form_radius, tooth.true_involute_radius
    return min(max(tooth.reference_radius + tooth.cutting_offset, 0.75 * low + 0.25 * high), 0.25 * low + 0.75 * high)


def _misses(tooth: Tooth, radius: float) -> bool:
    return not tooth.form_radius < radius < tooth.true_involute_radius
