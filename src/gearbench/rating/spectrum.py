"""Load spectra by ISO 6336-6: Palmgren and Miner's sum on the life curves of ISO 6336."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearbench.arrays import Floats
from gearbench.rating.iso.strength import ENDLESS, Life
from gearbench.rating.outcome import Check
from gearbench.scalars import find_root

FLATTEST = 1e-9
"""Of a curve's fall between two of its points, in logarithms. An entered life factor makes it level."""


@dataclass(frozen=True, eq=False)
class Damage:
    """Of one gear in one way. Each bin has its `stresses` and `cycles`, and a row of `strengths` at the `corners`.

    Over the first corner the curve's slope is carried on, as in the standard's example. Under the last, nothing harms.
    """

    stresses: Floats
    cycles: Floats
    corners: Floats
    strengths: Floats

    def by_bin(self, safety: float) -> Floats:
        """With every stress so many times higher."""
        levels, at = self._levels, np.log(self.corners)
        stress = self._log_stresses + math.log(safety)
        finite = at[1] + (levels[1] - stress) * (at[1] - at[0]) / (levels[0] - levels[1])
        endless = at[1] + (levels[1] - stress) * (at[2] - at[1]) / (levels[1] - levels[2])
        life = np.maximum(np.where(stress > levels[1], finite, endless), -200)
        return np.where(stress < levels[2], 0.0, self.cycles * np.exp(-np.minimum(life, 200)))

    @cached_property
    def safety(self) -> float | None:
        """The factor on the stresses that makes the sum 1."""
        if not (is_run := (self.cycles > 0) & (self.stresses > 0)).any():
            return None
        harmless = float((self._levels[2] - self._log_stresses)[is_run].min()) - 1e-6
        beyond = float((self._levels[0] - self._log_stresses)[is_run].max()) + 10
        return math.exp(find_root(lambda times: math.log(self.by_bin(math.exp(times)).sum() + 1e-9), harmless, beyond))

    @property
    def static_safety(self) -> float | None:
        """At the worst bin, however short."""
        return 1 / worst if (worst := float((self.stresses / self.strengths[:, 0]).max())) else None

    @cached_property
    def _log_stresses(self) -> Floats:
        return np.log(np.maximum(self.stresses, 1e-30))

    @cached_property
    def _levels(self) -> Floats:
        first, knee, last = np.log(self.strengths.T)
        return np.array([np.maximum(first, knee + FLATTEST), knee, np.minimum(last, knee - FLATTEST)])


def damage_of(checks: Sequence[Check], kinds: Sequence[object], cycles: Floats, life: Life | None) -> Damage | None:
    """From each bin's own check. Bins of one of the `kinds` share their strength. None if any is not rated."""
    corners = (life.few, life.knee, ENDLESS) if life else (1e3, 1e6, ENDLESS)
    if any(check.stress is None or check.strength is None or check.over_life is None for check in checks):
        return None
    of_kind = {kind: check.over_life for kind, check in zip(kinds, checks, strict=True)}
    curves = {kind: [curve(each) for each in corners] for kind, curve in of_kind.items() if curve}
    stresses = np.array([check.stress for check in checks], float)
    return Damage(stresses, cycles, np.array(corners), np.array([curves[kind] for kind in kinds], float))
