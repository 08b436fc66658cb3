"""Each way of failing as one safety against its required value."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from gearbench.geometry.engagement import SIDES
from gearbench.rating.duty import MODES, Mode, Service, Standard
from gearbench.rating.outcome import Check, Rating

Way = Mode | Literal["scuffing", "micropitting", "overheating", "wear", "deflection", "yield"]
Method = Standard | Literal["spectrum", "static", "integral", "flash", "film", "plastic", "elements"]
POWERS: dict[Way, float] = {"pitting": 2.0, "micropitting": 2.5}
"""About how the allowed load goes with the safety, where it is not in proportion."""


class Margin(NamedTuple):
    """A `safety` of None is one that the verdict needs, and that could not be rated."""

    way: Way
    side: int
    method: Method
    safety: float | None
    least: float
    is_checked: bool = True

    @property
    def fails(self) -> bool:
        """So does one that is no number, which a plain comparison would pass."""
        return self.safety is not None and not self.safety >= self.least

    @property
    def usage(self) -> float:
        """About the load over the allowed one, and 1 exactly where they are equal."""
        return float((self.least / self.safety) ** POWERS.get(self.way, 1.0)) if self.safety else math.inf


def least_safety(service: Service, mode: Mode) -> float:
    return service.min_bending_safety if mode == "bending" else service.min_pitting_safety


def checks(service: Service, rating: Rating) -> Iterator[tuple[Mode, int, Check, float]]:
    """The mode, the side, its check and the least safety factor."""
    for mode in MODES:
        for side in SIDES:
            yield mode, side, getattr(rating, mode)[side], least_safety(service, mode)


def standard_margins(service: Service, standard: Standard, rating: Rating) -> Iterator[Margin]:
    """At one load."""
    for mode, side, check, least in checks(service, rating):
        yield Margin(mode, side, standard, check.safety, least, not rating.factors.unchecked)
