"""The part of the path that carries load, once tip relief has its say."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from gearbench.arrays import Floats
from gearbench.geometry.engagement import Engagement
from gearbench.scalars import find_root

FIRST_SHARE = 0.4
"""Of the force, on an unrelieved pair as it enters: a tooth loaded at its tip is the softer."""
SHORT_RELIEF = 0.35
"""In modules of the path: what ordinary short relief idles under a full load."""


def relief_weight(pair: Engagement, full_deflection: float) -> float:
    """0 for short relief, which the standards rate as unrelieved, rising to 1 where it idles twice as much.

    It is judged at the teeth's full load and not at the present one, or less load could rate as more stress.
    """
    return min(max(max(carrying_path(pair, full_deflection).idle) / (SHORT_RELIEF * pair.module) - 1, 0.0), 1.0)


def carrying_path(pair: Engagement, deflection: float, weight: float = 1.0) -> Engagement:
    """Without the ends at which relief holds a pair off by more than the `deflection` of the one that carries.

    With a `weight` of 0, each end is forgiven what short relief idles, and no more.
    """
    overlap = pair.path_length - pair.base_pitch * (1 + 1e-9)
    if overlap <= 0 or max(gear.tooth.relief.amount for gear in pair.gears) <= deflection:
        return pair

    # Plain floats: the allowed torque comes here a dozen times.
    tips = [(gear, gear.tooth.relief, gear.tooth.relief_roll(gear.tooth.drive)) for gear in pair.gears]

    def gap(position: float) -> float:
        return sum(relief.depth_at(tip - pair.roll(gear, position)) for gear, relief, tip in tips)

    def idle(end: float, inwards: int) -> float:
        step = inwards * pair.base_pitch

        def spare(length: float) -> float:
            position = end + inwards * length
            return gap(position) - gap(position + step) - deflection

        return 0.0 if spare(0) <= 0 else overlap if spare(overlap) >= 0 else find_root(spare, 0, overlap)

    def counted(length: float) -> float:
        return max(weight * length, length - SHORT_RELIEF * pair.module)

    first = idle(pair.start, 1)
    return replace(pair, idle=(counted(first), counted(min(idle(pair.end, -1), overlap - first))))


def estimated_shares(pair: Engagement, deflection: float, count: int = 12) -> tuple[Floats, Floats]:
    """Positions in both zones of double contact, and the share of the force at each, by two springs."""
    entering = np.linspace(pair.start, pair.end - pair.base_pitch, count)
    leaving = entering + pair.base_pitch
    held_off = (_relief(pair, entering) - _relief(pair, leaving)) / (2 * deflection)
    shares = np.clip(np.linspace(FIRST_SHARE, 1 - FIRST_SHARE, count) - held_off, 0, 1)
    return np.concatenate([entering, leaving]), np.concatenate([shares, 1 - shares])


def _relief(pair: Engagement, position: ArrayLike) -> Floats:
    pinion, gear = (each.tooth for each in pair.gears)
    mating = pair.line.length - np.asarray(position)
    return pinion.relief_at(pinion.drive, position) + gear.relief_at(gear.drive, mating)
