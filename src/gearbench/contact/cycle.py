"""The load's path through the teeth, at every position of the mesh cycle."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearbench.arrays import Floats, Indices
from gearbench.contact.compliance import Compliance, compliance_of
from gearbench.contact.corner import corner_sinking
from gearbench.contact.gaps import Gaps, gaps_at, pair_positions
from gearbench.fe.model import side_by_side
from gearbench.fe.solver import Plane
from gearbench.fe.unilateral import NotConverged, settle
from gearbench.geometry.engagement import Engagement
from gearbench.strength.hertz import are_blunt, contact_modulus, half_width, peak_pressure, touching_radius
from gearbench.strength.root_stress import elasticity_of

MAX_ROUNDS = 40
WIDEST_STRIP = 0.5
"""In modules of half-width: beyond this the contact is no longer small against the tooth."""


class Overloaded(NotConverged):
    pass


def feather_load(pair: Engagement) -> float:
    """A line load that stands in for none at all."""
    return 1e-12 * contact_modulus(pair) * pair.module


@dataclass(frozen=True, eq=False)
class ElasticPair:
    pair: Engagement
    compliances: tuple[Compliance, Compliance]

    @classmethod
    def of(cls, pair: Engagement, plane: Plane) -> "ElasticPair":
        neighbors = max(math.ceil(pair.contact_ratio), 2)
        wheels = pair.wheels
        return cls(
            pair, side_by_side(lambda side: compliance_of(wheels[side], elasticity_of(wheels[side], plane), neighbors))
        )

    @property
    def modulus(self) -> float:
        return 1 / sum(1 / each.elasticity.surface_modulus for each in self.compliances)

    def at(self, phases: Floats) -> "Poses":
        return Poses(self, phases, gaps_at(self.pair, pair_positions(self.pair, phases)))

    def over_cycle(self, count: int) -> "Poses":
        return self.at(np.arange(count) / count)


@dataclass(frozen=True, eq=False)
class Poses:
    """The pair at several phases of the cycle, ready for any load. Arrays run by phase, then by pair of teeth."""

    elastic: ElasticPair
    phases: Floats
    gaps: Gaps

    def tooth_numbers(self, side: int) -> Indices:
        """Of each pair, on the pinion (0) or the gear (1)."""
        return np.arange(self.gaps.positions.shape[1]) * (1 if side else -1)

    @cached_property
    def weights(self) -> list[Floats]:
        return [each.weights(rolls) for each, rolls in zip(self.elastic.compliances, self.gaps.rolls, strict=True)]

    @cached_property
    def radius(self) -> Floats:
        """Reduced."""
        return touching_radius(self.elastic.pair, *self.gaps.rolls)

    @cached_property
    def _structure(self) -> Floats:
        pinion, gear = (
            each.flexibility(self.tooth_numbers(side), self.weights[side])
            for side, each in enumerate(self.elastic.compliances)
        )
        return pinion + gear

    def flexibility(self, forces: Floats) -> Floats:
        """The secant one: a contact stiffens as its strip widens."""
        widths = half_width(np.maximum(forces, 1e-6 * forces.max()), self.radius, self.elastic.modulus)
        if widths.max() > WIDEST_STRIP * self.elastic.pair.module:
            raise Overloaded
        cut_short, _ = corner_sinking(self.gaps.past / widths, self.gaps.sharpest(self.radius))
        local = sum(each.flattening(widths) for each in self.elastic.compliances)
        local += 2 / (math.pi * self.elastic.modulus) * cut_short
        return np.asarray(self._structure + np.asarray(local)[..., None] * np.eye(forces.shape[1]))

    def load(self, line_load: float, relieved: Engagement | None = None, start: "Cycle | None" = None) -> "Cycle":
        """`relieved` is the same pair with another tip relief; `start` is a solution to set out from."""
        total, gaps = (
            max(line_load, feather_load(self.elastic.pair)),
            self.gaps.with_relief(relieved or self.elastic.pair),
        )
        forces, touching = np.full_like(gaps, total), self.gaps.on_line
        if start is not None:
            forces, touching = start.shares * total, start.shares > 0
        for _ in range(MAX_ROUNDS):
            before = forces
            forces, approach = settle(self.flexibility(before), gaps, total, touching)
            touching = forces > 0
            if np.abs(forces - before).max() < 1e-6 * total:
                return Cycle(self, line_load, forces / total, approach, gaps.min(axis=1))
        raise NotConverged


@dataclass(frozen=True, eq=False)
class Cycle:
    """`error` is the transmission error in mm along the line of action, by phase, and `onset` the same unloaded."""

    poses: Poses
    line_load: float
    shares: Floats
    error: Floats
    onset: Floats

    @property
    def pair(self) -> Engagement:
        return self.poses.elastic.pair

    @property
    def phases(self) -> Floats:
        return self.poses.phases

    @property
    def positions(self) -> Floats:
        return self.poses.gaps.positions

    @property
    def rigid_shares(self) -> Floats:
        return np.asarray(self.poses.gaps.on_line / np.maximum(self.poses.gaps.on_line.sum(axis=1, keepdims=True), 1))

    @property
    def max_line_load(self) -> float:
        return float(self.forces.max())

    def tension(self, side: int) -> Floats:
        """(phase, pair): the greatest in its tooth's root."""
        return np.asarray(self.root_stress(side).max(axis=-1))

    def compression(self, side: int) -> Floats:
        return np.asarray(self.root_stress(side).min(axis=-1))

    @property
    def forces(self) -> Floats:
        return self.shares * self.line_load

    @property
    def pressure(self) -> Floats:
        """By Hertz, from each pair's own load. NaN where a corner or a base circle carries it."""
        poses = self.poses
        smooth = poses.gaps.on_line & are_blunt(poses.elastic.pair, poses.gaps.rolls)
        return np.where(
            smooth | (self.shares == 0), peak_pressure(self.forces, poses.radius, poses.elastic.modulus), np.nan
        )

    @property
    def max_pressure(self) -> float:
        return float(np.nanmax(self.pressure, initial=0))

    @property
    def corner_share(self) -> float:
        """The most of the load that a tip carries off the line of action."""
        return float(np.where(self.poses.gaps.on_line, 0, self.shares).max())

    def sample_loads(self, side: int) -> Floats:
        return self.forces[..., None] * self.poses.weights[side]

    def root_stress(self, side: int) -> Floats:
        """(phase, pair, point) along the fillets of each pair's tooth, under every pair's load."""
        compliance, numbers, loads = (
            self.poses.elastic.compliances[side],
            self.poses.tooth_numbers(side),
            self.sample_loads(side),
        )
        return np.stack([compliance.felt(compliance.stresses, loads, numbers - own).real for own in numbers], axis=1)


def along_path(values: Floats) -> Floats:
    """From (phase, pair) to the history of one pair of teeth."""
    return values.T.ravel()
