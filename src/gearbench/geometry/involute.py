"""The involute of a circle. A point on it is named by its roll: its distance from the tangent point."""

import math


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def roll_at(radius: float, base_radius: float) -> float:
    """The roll, which is also the radius of curvature, at `radius`; 0 inside the base circle, whose sign it has."""
    return math.copysign(math.sqrt(max(radius**2 - base_radius**2, 0.0)), base_radius)
