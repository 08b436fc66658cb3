"""From a design and a tooth to the whole wheel."""

from gearbench.design.design import Design
from gearbench.design.problems import DesignError, Fix
from gearbench.design.records.back import BACK_KEYS, back_of
from gearbench.design.records.bore import with_bore
from gearbench.design.records.filling import filled
from gearbench.design.records.helix import gap_of, hand_of
from gearbench.design.records.parts import kind_of, part_of
from gearbench.design.records.thickness import thickness_tolerance_of
from gearbench.geometry.engagement import Gear
from gearbench.geometry.inspection import Inspection, inspect, teeth_in_span, thinned
from gearbench.geometry.tooth import Tooth
from gearbench.geometry.wheel import Accuracy, Lead, Profile, Shaft, Wheel
from gearbench.material import Material


def face_width_of(design: Design, part: str) -> float:
    return float(design[f"{part}.face_width"] or design["pair.face_width"])


def inspection_of(design: Design, gear: Gear) -> Inspection:
    return _inspection(design, part_of(gear), gear.wheel)


def _inspection(design: Design, part: str, wheel: Wheel) -> Inspection:
    teeth, span = design[f"{part}.span_teeth"], design[f"{part}.span"]
    teeth = teeth or (span and teeth_in_span(thinned(wheel, -wheel.tooth.thinning).tooth, span))
    return inspect(wheel, teeth, design[f"{part}.pin_diameter"])


def make_wheel(design: Design, part: str, tooth: Tooth) -> Wheel:
    wheel = Wheel(
        tooth,
        face_width_of(design, part),
        filled(Material, design, part),
        lead=filled(Lead, design, part),
        profile=filled(Profile, design, part),
        shaft=_shaft(design, part),
        accuracy=filled(
            Accuracy,
            design,
            part,
            grade=design["rating.accuracy_grade"],
            edition=int(design["rating.accuracy_standard"][-4:]),
            thickness_tolerance=thickness_tolerance_of(design, part, tooth),
        ),
        back=back_of(design, part, tooth) if kind_of(design, part) in BACK_KEYS else None,
        hand=hand_of(design, part),
        gap=gap_of(design),
    )
    _check_measured(design, part, wheel)
    return with_bore(design, part, wheel)


def _check_measured(design: Design, part: str, wheel: Wheel) -> None:
    """A size tells the thickness only if it was taken on the involutes."""
    for name, setting in (("span", "span_teeth"), ("over_pins", "pin_diameter")):
        if design[key := f"{part}.{name}"] is not None:
            found = _inspection(design, part, wheel)
            if (measured := found.span if name == "span" else found.pins) is None or measured.size is None:
                reason = f"with this {part}.{setting} it cannot have been taken on the involutes; check both"
                raise DesignError(key, reason, Fix(f"Remove {key}", {key: None}))


def _shaft(design: Design, part: str) -> Shaft | None:
    keys = [f"{part}.{name}" for name in ("shaft_diameter", "bearing_span", "shaft_offset", "torque_side")]
    if not (given := [key for key in keys if key in design.entered]):
        return None
    diameter, span, offset, side = (design[key] for key in keys)
    if span is None or diameter is None:
        missing = keys[1] if span is None else keys[0]
        raise DesignError(
            missing,
            f"{given[0]} describes a shaft, which needs this too; give it, or remove the shaft",
            Fix("Remove the shaft", dict.fromkeys(keys)),
        )
    if (nearest := min(abs(offset), abs(span - offset))) < (
        half := (face_width_of(design, part) + (gap_of(design) or 0)) / 2
    ):
        raise DesignError(
            keys[2] if keys[2] in given else keys[1],
            f"a bearing stands {nearest:.6g} mm from the middle of the {part}, inside its width; "
            f"keep both at least {half:.6g} mm away",
        )
    return Shaft(diameter, span, offset, 1 if side == "upper" else -1)
