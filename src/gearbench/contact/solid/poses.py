"""Both solids at several phases of the cycle, ready for any load, correction and alignment."""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import count as counting
from typing import Any

import numpy as np
import scipy

from gearbench.arrays import Floats, Indices
from gearbench.contact.cycle import WIDEST_STRIP
from gearbench.contact.gaps import Gaps, gaps_at, pair_positions
from gearbench.contact.solid.influence import FILLET_POINTS, SAMPLES, Influence, influence_of
from gearbench.contact.solid.slices import Slices
from gearbench.fe.model import side_by_side
from gearbench.fe.solver import Elasticity
from gearbench.geometry.blank import held_radius
from gearbench.geometry.corrections import bare
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.scalars import clamp
from gearbench.strength.hertz import contact_modulus, half_width, touching_radius

MOST_NEIGHBORS = 6
KEPT_GEARS = 4
SHAPES = 220
"""Of a section's basis, at most: for the estimate of memory."""
HERTZ_SPREAD, PATCH_SPREAD = math.exp(-0.5) / 2, 2 * math.exp(-1.75)
"""In half-widths: the geometric mean distance from a strip's middle to its load, and within a parabolic patch."""
_kept: dict[tuple[Any, ...], Influence] = {}
_keeping = threading.Lock()


@dataclass
class TooManySlices(Exception):
    """`needed` and `free` are bytes of memory."""

    slices: int
    positions: int
    needed: float
    free: float


@dataclass(frozen=True, eq=False)
class SolidPair:
    """Its pair is bare of corrections, which change only the gaps."""

    slices: Slices
    influences: tuple[Influence, Influence]

    @property
    def pair(self) -> Engagement:
        return self.slices.pair

    @classmethod
    def of(cls, pair: Engagement, slices: int, positions: int, report: Callable[[float], None]) -> "SolidPair":
        """Refused if it would not fit in memory with so many `positions`."""
        sliced = Slices(bare(pair), math.ceil(slices / len(pair.bands)))
        _refuse_if_too_large(sliced, positions)
        steps, most = counting(1), 2 * len(sliced.heights) + 16

        def influence(gear: Gear) -> Influence:
            wheel, material = gear.wheel, gear.wheel.material
            elasticity = Elasticity(material.young_modulus, material.poisson_ratio, "strain")
            neighbors = int(min(_neighbors(pair), (abs(gear.tooth.teeth_a_turn) - 1) / 2))
            key = gear.tooth, held_radius(wheel), elasticity, neighbors, sliced.stack(wheel)
            found = _kept.get(key) or influence_of(*key, lambda: report(min(next(steps) / most, 1.0)))
            with _keeping:
                _kept.pop(key, None)
                _kept[key] = found
                for oldest in list(_kept)[:-KEPT_GEARS]:
                    del _kept[oldest]
            return found

        return cls(sliced, side_by_side(lambda side: influence(sliced.pair.gears[side])))

    def at(self, phases: Floats) -> "SolidPoses":
        return SolidPoses(self, phases)


def _neighbors(pair: Engagement) -> int:
    return int(clamp(math.ceil(pair.total_contact_ratio), 2, MOST_NEIGHBORS))


def _refuse_if_too_large(slices: Slices, positions: int) -> None:
    import psutil

    count, pair = len(slices.heights), slices.pair
    gears = (2 * _neighbors(pair) + 1) * SAMPLES * 3 + 7 * SHAPES + 30 * FILLET_POINTS
    cells, teeth = math.ceil(pair.contact_ratio + 1), math.ceil(pair.total_contact_ratio + 1)
    needed = 8 * (
        count**2 * (2 * SAMPLES * gears + positions * cells**2) + 4 * positions * teeth * count * FILLET_POINTS
    )
    if needed > 0.8 * (free := psutil.virtual_memory().available):
        raise TooManySlices(count, positions, needed, free)


@dataclass(frozen=True, eq=False)
class SolidPoses:
    """Arrays run by phase, then by cell: each slice's pairs that may touch. Teeth count as `positions` does."""

    solid: SolidPair
    phases: Floats

    @property
    def pair(self) -> Engagement:
        return self.solid.pair

    @cached_property
    def positions(self) -> Floats:
        """(phase, tooth), in the section at the height 0."""
        return pair_positions(self.pair, self.phases)

    @cached_property
    def slices(self) -> Indices:
        return np.repeat(np.arange(len(self.solid.slices.heights)), math.ceil(self.pair.contact_ratio + 1))

    @cached_property
    def teeth(self) -> Indices:
        pair, sliced = self.pair, self.solid.slices
        first = np.ceil((pair.start - self.positions[:, :1] - sliced.leads) / pair.base_pitch - 0.5 - 1e-9).astype(int)
        return np.asarray(first[:, self.slices] + np.arange(len(self.slices)) % math.ceil(pair.contact_ratio + 1))

    @cached_property
    def gaps(self) -> Gaps:
        ahead = self.teeth * self.pair.base_pitch + self.solid.slices.leads[self.slices]
        return gaps_at(self.pair, self.positions[:, :1] + ahead, is_exact=False)

    @property
    def heights(self) -> Floats:
        return self.solid.slices.heights[self.slices]

    @cached_property
    def radius(self) -> Floats:
        """Reduced, across the line of contact."""
        return touching_radius(self.pair, *self.gaps.rolls) / math.cos(self.pair.base_helix)

    @cached_property
    def places(self) -> list[Floats]:
        return [each.places(rolls) for each, rolls in zip(self.solid.influences, self.gaps.rolls, strict=True)]

    @cached_property
    def flexibility(self) -> Floats:
        """In mm/N, as if every strip were `_wide`."""
        from gearbench.contact.solid.kernel import add_flexibility

        matrix = np.zeros((len(self.phases), len(self.slices), len(self.slices)))
        for gear, influence, places in zip(self.pair.gears, self.solid.influences, self.places, strict=True):
            teeth, count = self.teeth * (1 if gear.side else -1), int(min(abs(gear.tooth.teeth_a_turn), 10**6))
            add_flexibility(matrix, influence.deflections, places, teeth, self.slices, count)
        widening = self._widening[np.ix_(self.slices, self.slices)]
        for own, teeth in zip(matrix, self.teeth, strict=True):
            own += widening * (teeth[:, None] == teeth)
        return matrix

    @property
    def stiffening(self) -> float:
        """In mm/N: what a cell's flattening for each newton loses as its force grows e times."""
        return 1 / (math.pi * contact_modulus(self.pair) * self.solid.slices.thickness * math.cos(self.pair.base_helix))

    @cached_property
    def strips(self) -> Floats:
        """(phase, cell, 3), under 1 N: the softness, and what `corner_sinking` takes."""
        widths = half_width(1 / self.solid.slices.thickness, self.radius, contact_modulus(self.pair))
        return np.stack([self._softness(widths), self.gaps.past / widths, self.gaps.sharpest(self.radius)], axis=-1)

    def _softness(self, widths: Floats) -> Floats:
        """The flattening beyond a `_wide` strip's: the difference of two half-plane solutions."""
        found = 2 * self.stiffening * np.log(self._wide / widths)
        for gear, influence, rolls in zip(self.pair.gears, self.solid.influences, self.gaps.rolls, strict=True):
            # The solids' loads follow the helix across a slice, and not the contact line, which blurs them.
            flank = gear.tooth.drive
            pace = flank.length_at(rolls + 0.5) - flank.length_at(rolls - 0.5)
            slant = np.abs(pace - (not gear.tooth.datum.is_round)) * math.tan(self.pair.base_helix)
            blur = 5 / 12 * (slant * self.solid.slices.thickness / influence.patch) ** 2
            found += self.stiffening * contact_modulus(self.pair) / influence.surface_modulus * np.log1p(blur)
        return np.asarray(found)

    @cached_property
    def _wide(self) -> float:
        """The half-width under a heavy load. A narrower strip flattens more, which keeps the matrix positive."""
        pair = self.pair
        return clamp(0.04 * pair.curvature_radius(pair.end), 0.15 * pair.module, WIDEST_STRIP * pair.module)

    @property
    def _widening(self) -> Floats:
        """Between the slices of one tooth: a half-space under that strip, less the same under the solids' patches."""
        sliced, cosine = self.solid.slices, math.cos(self.pair.base_helix)
        orders = np.arange(count := sliced.per_band)
        waves = np.maximum(orders, 1e-6) * math.pi * cosine / self.pair.band_width
        shapes = np.cos(np.outer(orders + 0.5, orders) * math.pi / count) * np.sqrt((2 - (orders == 0)) / count)
        by_wave = sum(
            (scipy.special.k0(waves * HERTZ_SPREAD * self._wide) - scipy.special.k0(waves * PATCH_SPREAD * each.patch))
            / each.surface_modulus
            for each in self.solid.influences
        )
        within = shapes * (by_wave * np.sinc(orders / count / 2) ** 2) @ shapes.T
        return np.kron(np.eye(len(self.pair.bands)), within * 2 / (math.pi * sliced.thickness * cosine))
