"""A pair and its load, in the terms that scuffing and micropitting share. The smaller gear has the index 1."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearbench.arrays import Floats
from gearbench.geometry.engagement import GEAR, PINION, Engagement
from gearbench.rating.conditions import PathLoad
from gearbench.strength.hertz import LEAST_CURVATURE_RADIUS, contact_modulus

POINTS_A_ZONE = 25


class Loading(NamedTuple):
    """The nominal tangential force at the reference circle in N, and the speed there in m/s.

    `factor` is K_A K_γ K_v K_Hβ K_Hα, and `outer_factor` the first two. Stiffnesses are in N/(mm·µm).
    """

    force: float
    velocity: float
    factor: float
    outer_factor: float
    single_stiffness: float
    mesh_stiffness: float
    path_load: PathLoad | None = None


@dataclass(frozen=True, eq=False)
class Path:
    """`grade` is the coarser gear's. The gear with the most `mates` runs hottest."""

    pair: Engagement
    grade: int
    mates: int = 1
    edition: int = 2006

    @cached_property
    def modulus(self) -> float:
        """Twice Hertz's."""
        return 2 * contact_modulus(self.pair)

    @cached_property
    def roughness(self) -> float:
        """Ra in µm: the mean of both flanks."""
        return 500 * sum(wheel.accuracy.flank_ra for wheel in self.pair.wheels)

    @cached_property
    def ratio(self) -> float:
        return max(self.pair.ratio, 1 / self.pair.ratio)

    @cached_property
    def partial_ratios(self) -> tuple[float, float]:
        """Of the smaller gear's tip, and of its mate's."""
        recess, approach = partial_ratios(self.pair)
        return (recess, approach) if self.small_drives else (approach, recess)

    @property
    def small_drives(self) -> bool:
        return self.pair.smaller.side == PINION

    @cached_property
    def helix_factor(self) -> float:
        """K_Bγ."""
        total = min(max(self.pair.total_contact_ratio, 2), 3.5)
        return 1 + 0.2 * math.sqrt((total - 2) * (5 - total))

    @cached_property
    def pitch_radius(self) -> float:
        """Reduced, in the transverse section."""
        return float(self.pair.pitch_curvature_radius)

    @cached_property
    def reliefs(self) -> tuple[float, ...]:
        """In µm, by side."""
        return tuple(1000 * gear.tooth.relief.amount for gear in self.pair.gears)

    @cached_property
    def corners(self) -> tuple[float, float, float, float]:
        """A, B, D and E. Without single contact, B and D are the middle."""
        pair = self.pair
        if 1 <= pair.contact_ratio <= 2:
            return pair.start, pair.end - pair.base_pitch, pair.start + pair.base_pitch, pair.end
        inner = (pair.start, pair.end) if pair.contact_ratio < 1 else [(pair.start + pair.end) / 2] * 2
        return pair.start, inner[0], inner[1], pair.end

    @cached_property
    def positions(self) -> Floats:
        """From A to E, with both sides of each step in the load."""
        hair = 1e-9 * self.pair.module * np.array([[0, -1], [1, -1], [1, 0]])
        ends = np.array(list(pairwise(self.corners))) + hair
        places = np.linspace(ends[:, 0], ends[:, 1], POINTS_A_ZONE, axis=1).ravel()
        # Under a contact ratio of 1 the last zone has no length, and its hair would lie beyond E.
        return np.minimum(np.maximum.accumulate(places), self.pair.end)

    def radii(self, positions: Floats) -> tuple[Floats, Floats]:
        """Of curvature: the smaller gear's and its mate's, held off the base circles."""
        least = LEAST_CURVATURE_RADIUS * self.pair.module
        pinion, gear = np.maximum(positions, least), np.maximum(self.pair.line.length - positions, least)
        return (pinion, gear) if self.small_drives else (gear, pinion)

    def spur_share(self, positions: Floats, at_ends: float, rise: float = 1 / 3) -> Floats:
        """From `at_ends` it rises towards single contact, where it is 1."""
        a, b, d, e = self.corners
        inwards = np.minimum((positions - a) / (b - a or 1e-12), (e - positions) / (e - d or 1e-12))
        is_single = (b <= positions) & (positions <= d)
        return np.where(is_single, 1.0, np.minimum(at_ends + rise * inwards, 1))

    def buttressing(self, positions: Floats, reach: float) -> Floats:
        """Where a slanting line of contact ends, the unloaded tooth beside it adds to its load."""
        from_end = np.minimum(positions - self.pair.start, self.pair.end - positions)
        return np.asarray(1 + 0.3 * self.pair.overlap_share * np.maximum(1 - from_end / (reach or 1), 0))

    def root_side(self, position: float) -> int:
        """The gear whose root is in contact there."""
        return PINION if position < self.pair.pitch_position else GEAR


def partial_ratios(pair: Engagement) -> tuple[float, float]:
    """The recess and the approach, in base pitches."""
    return (pair.end - pair.pitch_position) / pair.base_pitch, (pair.pitch_position - pair.start) / pair.base_pitch


def loss_factor(pair: Engagement) -> float:
    """H_V, as these standards have it."""
    ratio, teeth = pair.contact_ratio, sum(1 / gear.tooth.teeth_a_turn for gear in pair.gears)
    spread = ratio / 2 if ratio >= 2 else 1 - ratio + sum(each**2 for each in partial_ratios(pair))
    return math.pi * teeth * spread / math.cos(pair.base_helix)
