"""One side of a tooth: the involute, and under it the fillet that the cutter's tip leaves."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gearbench.arrays import Floats, Points, clockwise
from gearbench.geometry.cutter import Cutter, RootCurve
from gearbench.geometry.datum import INSIDE, OUTSIDE, Datum
from gearbench.geometry.involute import involute, roll_at
from gearbench.geometry.runout import Runout
from gearbench.scalars import find_root

_FILLET_SAMPLES = np.linspace(0, 1, 200)


@dataclass(frozen=True)
class Flank:
    """The side towards +X of a tooth on +Y. `offset` is the cutter's, thinning included."""

    cutter: Cutter
    pressure_angle: float
    reference_radius: float
    offset: float

    @cached_property
    def datum(self) -> Datum:
        return OUTSIDE if self.reference_radius > 0 else INSIDE

    @cached_property
    def base_radius(self) -> float:
        return self.reference_radius * math.cos(self.pressure_angle)

    @cached_property
    def base_helix(self) -> float:
        """Between the flank's normal and the transverse section."""
        return math.atan(math.tan(self.cutter.helix) * math.cos(self.pressure_angle))

    @property
    def protuberance(self) -> float:
        """The cutter's, in the transverse section."""
        return self.cutter.protuberance / math.cos(self.base_helix)

    @cached_property
    def lever(self) -> float:
        """The motion along the line of action for a unit angle."""
        return self.base_radius

    @property
    def span(self) -> tuple[float, float]:
        """The radii between which an involute exists."""
        return (self.base_radius, math.inf) if self.base_radius > 0 else (-math.inf, self.base_radius)

    @cached_property
    def half_thickness(self) -> float:
        """On the reference circle."""
        return math.pi * self.cutter.transverse_module / 4 + self.offset * math.tan(self.pressure_angle)

    @cached_property
    def base_half_angle(self) -> float:
        """From the tooth's axis to where the involute leaves the base circle."""
        return self.half_thickness / self.reference_radius + involute(self.pressure_angle)

    def roll_at(self, radius: float) -> float:
        return roll_at(radius, self.base_radius)

    def radius_at(self, roll: float) -> float:
        return math.copysign(math.hypot(self.base_radius, roll), self.base_radius)

    def radius_reached(self, roll: float) -> float:
        """The same for a roll that may lie beyond the base circle, where the involute ends."""
        return self.radius_at(roll) if roll * self.base_radius > 0 or not self.datum.is_round else self.base_radius

    def curvature_radius(self, roll: ArrayLike) -> Floats:
        """Negative where the flank is concave."""
        return np.asarray(roll, dtype=float)

    def length_at(self, roll: ArrayLike) -> Floats:
        """Along the involute, rising towards the tip."""
        return np.asarray(np.square(roll) / (2 * self.base_radius))

    def roll_along(self, length: ArrayLike) -> Floats:
        """The inverse of `length_at`."""
        return np.asarray(self.datum.sign * np.sqrt(np.maximum(np.multiply(length, 2 * self.base_radius), 0)))

    def involute_angle(self, radius: float) -> float:
        """From the tooth's axis to the involute at `radius`."""
        unwound = self.roll_at(radius) / self.base_radius
        return self.base_half_angle - unwound + math.atan(unwound)

    def load_angle(self, roll: float) -> float:
        """Between the involute's normal and the perpendicular to the tooth's axis."""
        return roll / self.base_radius - self.base_half_angle

    def involute_points(self, roll: ArrayLike) -> tuple[Points, Points]:
        """Points of the involute and their outward normals."""
        rolls = np.asarray(roll, dtype=float)
        normals = clockwise(self.base_half_angle - rolls / self.base_radius)
        return (rolls + 1j * self.base_radius) * normals, normals

    def facing(self, points: Points) -> tuple[Floats, Floats]:
        """Each point's roll, counted on along the normal that leads to it, and its distance along that normal."""
        rolls = self.datum.sign * np.sqrt(np.maximum(np.abs(points) ** 2 - self.base_radius**2, 0))
        unwound = rolls / self.base_radius
        apart = self.datum.angle(points) - self.base_half_angle + unwound - np.arctan(unwound)
        return rolls, self.base_radius * apart

    @cached_property
    def fillet(self) -> RootCurve:
        curve = self.cutter.root_curve(self.pressure_angle, self.reference_radius, self.offset)
        return Runout(curve, self.datum, self.cutter.module) if self.cutter.protuberance else curve

    @property
    def is_undercut(self) -> bool:
        return self.fillet.undercut_depth > 1e-9 * self.cutter.module

    @property
    def is_cut_under(self) -> bool:
        """By undercut or on purpose: the fillet then meets the involute at a corner."""
        return self.is_undercut or self.cutter.protuberance > 1e-9 * self.cutter.module

    @cached_property
    def form_slope(self) -> float:
        """Where the fillet ends: tangent to the involute or, where it is cut under, at their crossing."""
        fillet, end = self.fillet, self.fillet.end_slope
        if not self.is_cut_under:
            return end

        def above_base(slope: float) -> float:
            return fillet.polar(slope)[0] - self.base_radius

        def beside_involute(slope: float) -> float:
            radius, angle = fillet.polar(slope)
            return self.datum.sign * (angle - self.involute_angle(radius))

        if self.cutter.protuberance and beside_involute(end) < 0:
            high = end
            while beside_involute(low := 0.8 * high) < 0:
                if low < fillet.least_slope:
                    return low
                high = low
            return find_root(beside_involute, low, high)
        # A slight undercut is of third order, and can vanish in rounding.
        if not self.is_undercut or above_base(end) <= 0:
            return end
        on_base = find_root(above_base, end, math.pi / 2)
        if beside_involute(on_base) >= 0 or beside_involute(end) <= 0:
            return on_base
        return find_root(beside_involute, end, on_base)

    @cached_property
    def form_roll(self) -> float:
        """Where the usable involute begins."""
        if self.is_cut_under:
            return self.roll_at(self.fillet.polar(self.form_slope)[0])
        return self.fillet.tangent_roll

    @property
    def form_radius(self) -> float:
        return self.radius_at(self.form_roll)

    def fillet_slopes(self, fraction: ArrayLike) -> Floats:
        """Slopes from the root (0) to the form circle (1), closer together where the fillet runs flat."""
        return np.asarray(math.pi / 2 * (self.form_slope / (math.pi / 2)) ** np.asarray(fraction), dtype=float)

    @cached_property
    def fillet_table(self) -> tuple[Floats, Floats, Floats]:
        """Rising radii along the fillet, the angle from the tooth's axis, and the normal's share along the circle."""
        points, normals = self.fillet.points(self.fillet_slopes(_FILLET_SAMPLES))
        angles = self.datum.angle(points)
        return self.datum.radius(points), angles, (normals * clockwise(-self.datum.tilt(angles))).real
