"""The gear-shaped cutter, which cuts rings and external gears alike."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gearbench.arrays import Floats, Points, clockwise
from gearbench.geometry.cutter import Blade
from gearbench.geometry.fit import Fit
from gearbench.geometry.flank import Flank
from gearbench.geometry.oval import Oval
from gearbench.scalars import find_root


@dataclass(frozen=True)
class Shaper(Blade):
    """A `Cutter` with `teeth` of its own, shifted by `offset`. Its tip stands `depth` over its shifted datum."""

    teeth: float = 0
    offset: float = 0.0

    @property
    def reference_radius(self) -> float:
        return self.teeth * self.transverse_module / 2

    @property
    def outer_radius(self) -> float:
        return self.reference_radius + self.offset + self.depth

    def flank(self, pressure_angle: float) -> Flank:
        """One of its own."""
        return Flank(self, pressure_angle, self.reference_radius, self.offset)

    def distance(self, reference_radius: float, offset: float) -> float | None:
        """From the wheel's center, at full depth; None if it leaves such a tooth at no distance."""
        return _distance(self, reference_radius, offset)

    def root_radius(self, reference_radius: float, offset: float) -> float:
        return (self.distance(reference_radius, offset) or math.nan) - self.outer_radius

    def root_curve(self, pressure_angle: float, reference_radius: float, offset: float) -> "Epitrochoid":
        fit = Fit(self, reference_radius + self.reference_radius)
        distance = self.distance(reference_radius, offset) or math.nan
        spread, angle = fit.spread(distance), fit.operating_angle(pressure_angle, distance)
        flank, arm = Flank(self, pressure_angle, reference_radius, offset), self.outer_radius - self.tip_radius
        base = self.reference_radius * math.cos(pressure_angle)
        rise, longest_roll = self.corner.meeting(arm, base)
        roll, undercut = distance * math.sin(angle) - longest_roll, -math.inf
        if reference_radius > 0:
            # Drawn back to here, the cutter's involute ends on the wheel's base circle.
            undercut = fit.offset_sum(math.hypot(base + flank.base_radius, longest_roll)) - self.offset - offset
        curve = Epitrochoid(
            math.acos(min(arm * math.cos(rise) / (self.reference_radius * spread), 1.0)) if self.helix else angle,
            reference_radius * spread,
            self.reference_radius * spread,
            arm,
            self.corner,
            undercut,
            max(roll, 0.0) if reference_radius > 0 else roll,
        )
        # At its end the curve has the normal of the involute that the protuberance would cut.
        wanted = flank.load_angle(roll) + flank.protuberance / flank.base_radius
        return replace(curve, root_half_angle=curve.normal_angle(curve.end_slope) - wanted)


@lru_cache(maxsize=64)
def _distance(shaper: Shaper, reference_radius: float, offset: float) -> float | None:
    if reference_radius < 0 <= reference_radius + shaper.reference_radius:
        return None
    return Fit(shaper, reference_radius + shaper.reference_radius).distance(shaper.offset + offset)


@dataclass(frozen=True)
class Epitrochoid:
    """A shaper's root curve. The two pitch circles roll on each other, and the corner's center is on an `arm`.

    With a helix, a point is named by the slope that a round corner would have at the same normal to the arm.
    """

    end_slope: float
    wheel_radius: float
    cutter_radius: float
    arm: float
    corner: Oval
    undercut_depth: float
    tangent_roll: float
    root_half_angle: float = 0.0

    @property
    def least_slope(self) -> float:
        return math.acos(min(self.arm / self.cutter_radius, 1.0))

    def points(self, slope: ArrayLike) -> tuple[Points, Points]:
        """The shaper cuts where its normal meets the pitch point."""
        pose = self._pose(slope)
        normals = clockwise(-pose.slope)
        cutting = 1j * self.wheel_radius - pose.lag * normals
        return cutting * clockwise(pose.turn), normals * clockwise(pose.turn)

    def polar(self, slope: float) -> tuple[float, float]:
        pose, sign = self._pose(slope), math.copysign(1, self.wheel_radius)
        x, y = -pose.lag * math.cos(pose.slope), self.wheel_radius - pose.lag * math.sin(pose.slope)
        return sign * math.hypot(x, y), math.atan2(sign * x, sign * y) + float(pose.turn)

    def normal_angle(self, slope: float) -> float:
        pose = self._pose(slope)
        return float(pose.slope - pose.turn)

    def curvature_radii(self, slope: ArrayLike) -> Floats:
        """By the Euler-Savary equation, for the circle that fits the corner there."""
        pose, reduced = self._pose(slope), 1 / (1 / self.wheel_radius + 1 / self.cutter_radius)
        radius = self.corner.curvature_radius(np.cos(pose.rise), np.sin(pose.rise))
        return np.asarray(radius + (pose.lag - radius) ** 2 / (reduced * np.sin(pose.slope) + pose.lag - radius))

    def _pose(self, slope: ArrayLike) -> "_Pose":
        radius = self.cutter_radius
        cosine = np.minimum(radius / self.arm * np.cos(slope), 1.0)
        passing, length = self.corner.on_arm(self.arm, cosine, (1 - cosine**2) ** 0.5)
        true = np.asarray(slope, dtype=float) if self.corner.stretch == 1 else np.arccos(passing / radius)
        rise = np.arccos(cosine)
        turn = self.root_half_angle + (rise - true) * radius / self.wheel_radius
        return _Pose(true, rise, length - radius * np.sin(true), turn)


class _Pose(NamedTuple):
    """The normal's `slope`, and its `rise` on the corner; the `lag` of the point that cuts behind the pitch point."""

    slope: Floats
    rise: Floats
    lag: Floats
    turn: Floats
    """Into the tooth's frame."""


def make_shaper(blade: Blade, teeth: float, offset: float) -> Shaper | None:
    """The nearest to the one asked for: the depth is capped first, then the tip radius. None if it has no involute."""
    shaper = Shaper(*blade.sizes, teeth, offset)
    flanks = [shaper.flank(angle) for angle in (blade.drive_angle, blade.coast_angle)]
    base = max(flank.base_radius for flank in flanks) * (1 + 1e-9)

    def land(outer: float, corner: float) -> float:
        """The angle between the centers of the tip's two corners."""
        oval, angle = blade.corner._replace(radius=corner), 0.0
        for flank in flanks:
            rise, roll = oval.meeting(outer - corner, flank.base_radius)
            angle += rise - flank.load_angle(roll - flank.protuberance)
        return angle

    outer, corner = shaper.outer_radius, min(blade.tip_radius, shaper.outer_radius - base)
    if corner < 0 or land(base, 0) <= 0:
        return None
    if land(outer, 0) < 0:
        outer = find_root(lambda trial: land(trial, 0), base, outer)
        return replace(shaper, depth=outer - shaper.reference_radius - offset, tip_radius=0.0)
    if land(outer, corner) < 0:
        corner = find_root(lambda trial: land(outer, trial), 0, corner)
    return replace(shaper, tip_radius=corner)
