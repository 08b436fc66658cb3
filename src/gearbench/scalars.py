"""Plain numbers, roundings and roots that every layer shares."""

import math
from collections.abc import Callable

INCH = 25.4
"""In mm."""


def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def rounded_down(length: float, module: float) -> float:
    """To a size that a drawing would give."""
    decimals = 3 - math.floor(math.log10(module))
    return float(round(math.floor(length * 10**decimals) / 10**decimals, decimals))


def three_digits_down(value: float) -> float:
    return rounded_down(value, 10 * value) if value > 0 else 0.0


def rounded_up(length: float, module: float) -> float:
    return -rounded_down(-length, module)


def find_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-15) -> float:
    """The zero of `function` between two points where its signs differ, by Chandrupatla's method.

    SciPy has one too, but importing that takes longer than all the rest of `gearbench analyze`.
    """
    new, other, at_new, at_other = float(low), float(high), float(function(low)), float(function(high))
    if not (at_new <= 0 <= at_other or at_other <= 0 <= at_new):
        raise ValueError(f"the signs do not differ at {low} and {high}")
    share = clamp(at_new / (at_new - at_other), 0.01, 0.99) if at_new and math.isfinite(at_new - at_other) else 0.5
    while at_new and at_other and (least := (tolerance + 1e-14 * abs(new)) / 2 / abs(other - new or 1e-300)) < 0.5:
        trial = new + clamp(share, least, 1 - least) * (other - new)
        if math.isnan(at_trial := float(function(trial))):
            raise ValueError(f"the function has no value at {trial}")
        if (at_trial > 0) == (at_new > 0):
            old, at_old = new, at_new
        else:
            old, at_old, other, at_other = other, at_other, new, at_new
        new, at_new, share = trial, at_trial, 0.5
        # Along the parabola through the three points, where that has no turn between them.
        way, rise = (new - other) / (old - other), (at_new - at_other) / (at_old - at_other)
        if rise * rise < way and (1 - rise) * (1 - rise) < 1 - way:
            share = at_new / (at_other - at_new) * at_old / (at_other - at_old)
            share += (old - new) / (other - new) * at_new / (at_old - at_new) * at_other / (at_old - at_other)
    return new if abs(at_new) <= abs(at_other) else other
