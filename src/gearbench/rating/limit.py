"""The torque up to which a pair holds."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from gearbench.rating.agma import rate_by_agma
from gearbench.rating.duty import Duty, Standard
from gearbench.rating.iso.rate import rate_by_iso
from gearbench.rating.margins import Way, checks
from gearbench.rating.outcome import Rating
from gearbench.scalars import find_root

STANDARDS: dict[Standard, Callable[[Duty], Rating]] = {"ISO": rate_by_iso, "AGMA": rate_by_agma}

Cause = tuple[int, Way]
"""A gear's side, and its way of failing."""
Usage = Mapping[Cause, float]
"""The load over the one that is allowed."""


@dataclass(frozen=True)
class Limit:
    """The pinion's torque, and what sets it."""

    torque: float
    cause: Cause


def fatigue_limit(duty: Duty, standard: Standard, rating: Rating) -> Limit | None:
    """Where the first safety factor falls to its minimum. `rating` is that of `duty` itself."""
    if any(check.strength is None for *_, check, _ in checks(duty.service, rating)):
        return None

    def usage(torque: float) -> Usage:
        rated = rating if torque == duty.load.torque else STANDARDS[standard](duty.at_torque(torque))
        # The contact stress goes with the root of the load. A rating that ends at another load allows no more.
        return {
            (side, mode): ((check.stress or 0.0) * least / check.strength) ** (2 if mode == "pitting" else 1)
            if check.strength
            else math.inf
            for mode, side, check, least in checks(duty.service, rated)
        }

    return first_limit(usage, duty)


def first_limit(usage: Callable[[float], Usage], duty: Duty) -> Limit:
    """The search sets out from the present torque, so that a step in a factor cannot put it on the wrong side."""
    plain = duty.pair.face_width * duty.pair.pinion.tooth.reference_radius / 10
    start = duty.load.torque if duty.load.torque > 1e-8 * plain else plain
    usage = cache(usage)

    def excess(log_share: float) -> float:
        used = math.log(min(max(*usage(start * math.exp(log_share)).values(), 1e-99), 1e99))
        # Near enough is a root: each further step would be a whole rating.
        return used if abs(used) > 5e-7 else 0.0

    def cause(log_share: float) -> Cause:
        used = usage(start * math.exp(log_share))
        return max(used, key=used.__getitem__)

    near, far, least = 0.0, -min(max(excess(0.0), -10), 10), math.log(1e-9 * plain / start)
    while excess(far) * excess(near) > 0:
        if far < least:
            # The gears' own errors strike harder than the teeth can bear, whatever the load.
            return Limit(0.0, cause(least))
        # Along the secant, which usually lands on it; where the curve is flat, in growing strides.
        gained = excess(near) / excess(far) - 1
        stride = (far - near) / gained if gained > 0.2 else 3 * (far - near)
        near, far = far, max(far + stride, least - 1)
    if excess(far):
        far = find_root(excess, near, far, 1e-7)
    return Limit(start * math.exp(far), cause(far))
