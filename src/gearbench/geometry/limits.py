"""What can be cut, and what can engage at all."""

import math
from dataclasses import replace
from typing import Literal

from gearbench.geometry.datum import OUTSIDE
from gearbench.geometry.engagement import Engagement
from gearbench.geometry.tooth import Tooth
from gearbench.geometry.wheel import Wheel
from gearbench.scalars import find_root

# In modules. Below these there is nothing left to draw or to load.
LEAST_ROOT_RADIUS = 0.25
LEAST_INVOLUTE = 0.02
LEAST_NECK = 0.05
LEAST_RIM = 0.1
LEAST_KEYWAY_WALL = 0.01
GREATEST_RELIEF = 0.1
STEEPEST_RELIEF = 0.2
"""Amount over length."""
WIDEST_KEYWAY = 0.9
"""Of the bore."""

ToothFault = Literal["no_entry", "no_center", "cut_through", "no_involute"]
ReachFault = Literal["no_line", "apart"]


def tooth_fault(tooth: Tooth) -> ToothFault | None:
    if math.isnan(tooth.root_radius):
        return "no_entry"
    if tooth.datum == OUTSIDE and tooth.root_radius < LEAST_ROOT_RADIUS * tooth.module:
        return "no_center"
    if tooth.neck_thickness < LEAST_NECK * tooth.module:
        return "cut_through"
    return "no_involute" if tooth.tip_radius < tooth.form_radius + LEAST_INVOLUTE * tooth.module else None


def reach_fault(pair: Engagement) -> ReachFault | None:
    if not pair.fit.has_line(pair.center_distance):
        return "no_line"
    return "apart" if pair.path_length <= 0 else None


def with_involute_tip(tooth: Tooth) -> Tooth:
    """A ring's tip is cut back to its base circle, inside which there is no involute."""
    highest = min(tooth.drive.span[1], tooth.coast.span[1])
    return tooth if tooth.blank_radius <= highest else replace(tooth, blank_radius=highest)


def largest_edge(tooth: Tooth) -> float:
    """Of the tooth's own kind, up to its size: one that leaves some involute, and does not cross the other edge."""

    def spare(size: float) -> float:
        trial = replace(tooth, edge=replace(tooth.edge, size=size))
        left = min(
            each.radius_reached(trial.active_roll(each)) - each.form_radius for each in (trial.drive, trial.coast)
        )
        return min(trial.tip_land, left - LEAST_INVOLUTE * tooth.module)

    size = min(tooth.edge.size, tooth.tip_radius - tooth.form_radius)
    if spare(size) >= 0:
        return size
    return find_root(spare, 0, size) if spare(0) > 0 else 0.0


def largest_bore(tooth: Tooth) -> float:
    return 2 * (tooth.root_radius - LEAST_RIM * tooth.module)


def longest_relief(tooth: Tooth) -> float:
    """A longer one runs into the fillet."""
    return min(tooth.relief_roll(flank) - flank.form_roll for flank in (tooth.drive, tooth.coast))


def deepest_relief(tooth: Tooth, length: float) -> float:
    """A deeper one is a chamfer."""
    return min(GREATEST_RELIEF * tooth.module, 1.02 * STEEPEST_RELIEF * length)


def deepest_keyway(wheel: Wheel, width: float, shallowest: float) -> float | None:
    """The depth that leaves the least wall; None if even the `shallowest` leaves less."""

    def spare(depth: float) -> float:
        return replace(wheel, keyway=(width, depth)).rim - LEAST_KEYWAY_WALL * wheel.tooth.module

    return find_root(spare, shallowest, wheel.tooth.tip_radius) if spare(shallowest) > 0 else None
