"""How center distance, backlash and the offsets of two sets of teeth depend on one another."""

import math
from dataclasses import dataclass

from gearbench.geometry.cutter import Cutter
from gearbench.geometry.involute import involute
from gearbench.scalars import find_root


@dataclass(frozen=True)
class Fit:
    """`reference` is the sum of the reference radii: negative with a ring, as every distance then is.

    So for every kind, backlash grows with the distance and falls with the offsets.
    """

    cutter: Cutter
    reference: float

    @property
    def base_distance(self) -> float:
        """Where the base circles touch."""
        return self.reference * math.cos(min(self.cutter.drive_angle, self.cutter.coast_angle))

    def has_line(self, distance: float) -> bool:
        """Whether there is a line of action."""
        return distance / self.base_distance > 1

    def with_line(self, distance: float) -> float:
        """The nearest distance that has one."""
        return distance if self.has_line(distance) else self.base_distance * (1 + 1e-9)

    def spread(self, distance: float) -> float:
        """The operating pitch over the reference pitch."""
        return distance / self.reference

    def operating_angle(self, pressure_angle: float, distance: float) -> float:
        return math.acos(min(self.reference * math.cos(pressure_angle) / distance, 1.0))

    def offset_sum(self, distance: float, backlash: float = 0.0) -> float:
        """Both offsets together, for this backlash. Lin et al. 1996, equation 2, taken flank by flank."""
        unwound = sum(
            involute(self.operating_angle(angle, distance)) - involute(angle)
            for angle in (self.cutter.drive_angle, self.cutter.coast_angle)
        )
        return self.reference * (unwound - backlash / distance) / self.cutter.taper

    def backlash(self, distance: float, offset_sum: float) -> float:
        """Circumferential, on the operating pitch circle."""
        return (self.offset_sum(distance) - offset_sum) * self.cutter.taper * self.spread(distance)

    def distance(self, offset_sum: float, backlash: float = 0.0) -> float | None:
        """The inverse of `offset_sum`; None if no distance has this backlash."""
        if offset_sum == 0 and backlash == 0:
            return self.reference

        def excess(distance: float) -> float:
            return (self.offset_sum(distance, backlash) - offset_sum) / self.reference

        near, far = self.base_distance, 2 * self.reference
        while excess(far) < 0:
            far *= 2
        return find_root(excess, near, far) if excess(near) < 0 else None


@dataclass(frozen=True)
class RackFit(Fit):
    """The pinion always rolls on its reference circle, whose radius is the `reference`."""

    def has_line(self, distance: float) -> bool:
        return True

    def spread(self, distance: float) -> float:
        return 1.0

    def operating_angle(self, pressure_angle: float, distance: float) -> float:
        return pressure_angle

    def offset_sum(self, distance: float, backlash: float = 0.0) -> float:
        return distance - self.reference - backlash / self.cutter.taper

    def distance(self, offset_sum: float, backlash: float = 0.0) -> float | None:
        distance = self.reference + offset_sum + backlash / self.cutter.taper
        return distance if distance > 0 else None
