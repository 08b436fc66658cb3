"""A cutter's corner in the transverse section: a circle in the normal one, drawn out by the helix."""

import math
from typing import NamedTuple

from gearbench.geometry.datum import Values
from gearbench.scalars import find_root


class Oval(NamedTuple):
    """An ellipse, `stretch` times as wide as it is high. A point is named by its normal's rise over the long axis."""

    radius: float
    stretch: float = 1.0

    def reach(self, cosine: Values, sine: Values) -> tuple[Values, Values]:
        """From the center to the point with this normal: across, and up."""
        scale = self.radius / self._spread(cosine, sine)
        return scale * self.stretch**2 * cosine, scale * sine

    def curvature_radius(self, cosine: Values, sine: Values) -> Values:
        return self.radius * self.stretch**2 / self._spread(cosine, sine) ** 3

    def on_arm(self, arm: float, cosine: Values, sine: Values) -> tuple[Values, Values]:
        """With its center `arm` over a pivot: how far the normal passes from the pivot, and its length from there."""
        across, up = self.reach(cosine, sine)
        return (arm + up) * cosine - across * sine, (arm + up) * sine + across * cosine

    def meeting(self, arm: float, base_radius: float) -> tuple[float, float]:
        """Where it joins an involute about that pivot: the normal's rise, and the involute's roll."""
        rise = math.acos(min(base_radius / arm, 1.0))

        def miss(trial: float) -> float:
            return self.on_arm(arm, math.cos(trial), math.sin(trial))[0] - base_radius

        if self.stretch != 1 and miss(rise) < 0 < miss(0.0):
            rise = find_root(miss, 0.0, rise)
        return rise, self.on_arm(arm, math.cos(rise), math.sin(rise))[1]

    def _spread(self, cosine: Values, sine: Values) -> Values:
        spread: Values = ((self.stretch * cosine) ** 2 + sine**2) ** 0.5
        return spread
