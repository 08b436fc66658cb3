"""The tooth as a cantilever: the critical sections of Lewis, AGMA 908 and ISO 6336-3, on the tooth as cut."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearbench.arrays import Floats, Points
from gearbench.geometry.datum import INSIDE
from gearbench.geometry.flank import Flank
from gearbench.geometry.tooth import Tooth
from gearbench.scalars import find_root


@dataclass(frozen=True)
class Section:
    """`point` is its end on the drive side; the load's line crosses the tooth's axis at the height `apex`."""

    point: complex
    apex: float
    load_angle: float
    load_point: complex
    fillet_radius: float

    @property
    def thickness(self) -> float:
        return 2 * self.point.real

    @property
    def arm(self) -> float:
        return self.apex - self.point.imag

    @property
    def bending_stress(self) -> float:
        """For a line load of 1 N/mm."""
        return 6 * self.arm * math.cos(self.load_angle) / self.thickness**2


def apex_of(flank: Flank, roll: float) -> float:
    """The height at which the load's line crosses the tooth's axis."""
    point, normal = map(complex, flank.involute_points(roll))
    return point.imag - point.real * normal.imag / normal.real


def tangent_angle(tooth: Tooth) -> float:
    """30°, and 60° on a ring, whose flanks flare too much for the other."""
    return math.pi / 3 if tooth.datum == INSIDE else math.pi / 6


@lru_cache(maxsize=8)
def parabola_section(tooth: Tooth, roll: float) -> Section | None:
    """Where the largest parabola from the load's line touches the flank; None if the load is too low for one."""
    flank = tooth.drive
    apex = apex_of(flank, roll)

    def along(place: Floats) -> Points:
        fillet = flank.fillet.points(flank.fillet_slopes(np.minimum(place, 1)))[0]
        if place[-1] <= 1:
            return fillet
        return np.where(
            place <= 1, fillet, flank.involute_points(flank.form_roll + (place - 1) * (roll - flank.form_roll))[0]
        )

    places = np.linspace(0, 2, 81)
    for _ in range(2):
        points = along(places)
        best = int(np.argmax((apex - points.imag) / np.maximum(points.real**2, 1e-18 * tooth.module**2)))
        places = np.linspace(places[max(best - 1, 0)], places[min(best + 1, 80)], 81)
    return _section(flank, roll, complex(points[best]), tooth.least_fillet_radius)


@lru_cache(maxsize=8)
def tangent_section(tooth: Tooth, roll: float) -> Section | None:
    """Where the fillet's tangent makes ISO's angle with the tooth's axis; None if it nowhere does."""
    flank, angle = tooth.drive, tangent_angle(tooth)

    def beyond(slope: float) -> float:
        return flank.fillet.normal_angle(slope) - angle

    if beyond(flank.form_slope) * beyond(math.pi / 2) > 0:
        return None
    slope = find_root(beyond, flank.form_slope, math.pi / 2)
    return _section(flank, roll, complex(flank.fillet.points(slope)[0]), float(flank.fillet.curvature_radii(slope)))


def lewis_section(tooth: Tooth) -> Section | None:
    """With the load at the tip."""
    if not tooth.is_symmetric:
        return None
    return parabola_section(tooth, tooth.active_roll(tooth.drive))


def agma_j(section: Section, tooth: Tooth, operating_angle: float, helical: float = 1.0) -> float | None:
    """AGMA 908-B89: the form factor, with the load's compression, over Dolan and Broghamer's notch factor.

    The `helical` factor C_h eases the bending alone.
    """
    nominal = section.bending_stress / helical - math.sin(section.load_angle) / section.thickness
    if nominal <= 0 or section.fillet_radius <= 0:
        return None
    angle, thickness = tooth.cutter.drive_angle, section.thickness
    sharpness = (thickness / section.fillet_radius) ** (0.324 - 0.492 * angle)
    notch = 0.331 - 0.436 * angle + sharpness * (thickness / section.arm) ** (0.261 + 0.545 * angle)
    return float(math.cos(operating_angle) / (tooth.module * nominal * notch))


def iso_form_factor(section: Section, tooth: Tooth) -> float:
    return section.bending_stress * tooth.module / math.cos(tooth.cutter.drive_angle)


def notch_parameter(section: Section) -> float:
    return section.thickness / (2 * max(section.fillet_radius, 1e-9))


def iso_stress_correction(section: Section) -> float:
    stubbiness = section.thickness / section.arm
    return float((1.2 + 0.13 * stubbiness) * notch_parameter(section) ** (1 / (1.21 + 2.3 / stubbiness)))


def _section(flank: Flank, roll: float, point: complex, fillet_radius: float) -> Section | None:
    load_point = complex(flank.involute_points(roll)[0])
    section = Section(point, apex_of(flank, roll), flank.load_angle(roll), load_point, fillet_radius)
    return section if section.arm > 0.01 * flank.cutter.module and point.real > 0 else None
