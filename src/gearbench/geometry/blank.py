"""A wheel as a body: a flat disc with a bore, a ring, or a bar."""

import math
from functools import lru_cache

import numpy as np

from gearbench.arrays import Points
from gearbench.geometry.tooth import Piece, Tooth
from gearbench.geometry.wheel import Wheel

_PLACES = np.linspace(0, len(Piece), 48 * len(Piece) + 1)


def bore_radius(wheel: Wheel) -> float:
    """Half the root's where none is given."""
    return wheel.tooth.root_radius / 2 if wheel.bore is None else wheel.bore / 2


def held_radius(wheel: Wheel) -> float:
    """Where the body is fixed to what carries it."""
    return bore_radius(wheel) if wheel.back is None else wheel.back


def mass(wheel: Wheel) -> float:
    """In kg."""
    tooth, groove, held = wheel.tooth, wheel.groove_radius if wheel.gap else 0.0, held_radius(wheel)
    under_gap = (groove - held) * tooth.count * abs(tooth.pitch_angle * tooth.datum.scale((groove + held) / 2))
    area = _area_and_polar_moment(wheel)[0] + under_gap * (wheel.gap or 0.0) / wheel.face_width
    return float(area * _areal_density(wheel))


def inertia(wheel: Wheel) -> float:
    """In kg·m². A rack's angles are lengths, so its mass counts at a radius of 1 mm."""
    return float(_area_and_polar_moment(wheel)[1] * _areal_density(wheel) * 1e-6)


def _areal_density(wheel: Wheel) -> float:
    return wheel.face_width * wheel.material.density * 1e-9


def _area_and_polar_moment(wheel: Wheel) -> tuple[float, float]:
    """In mm² and mm⁴."""
    tooth, held = wheel.tooth, held_radius(wheel)
    if not tooth.datum.is_round:
        points = _pitch(tooth)
        area = tooth.count * float(np.trapezoid(points.imag - held, -points.real))
        return area, area
    (area, moment), sign = _within_outline(tooth), tooth.datum.sign
    more_area, more_moment = wheel.flats.filling(held) if wheel.flats else (0.0, 0.0)
    return sign * (area - math.pi * held**2) + more_area, sign * (moment - math.pi * held**4 / 2) + more_moment


def _pitch(tooth: Tooth) -> Points:
    return tooth.outline_points(_PLACES)


@lru_cache(maxsize=4)
def _within_outline(tooth: Tooth) -> tuple[float, float]:
    """Summed over the triangles between the center and one pitch of the outline."""
    points = _pitch(tooth)
    start, end = points[:-1], points[1:]
    areas = tooth.teeth * (start.conj() * end).imag / 2
    moments = areas * (np.abs(start) ** 2 + (start.conj() * end).real + np.abs(end) ** 2) / 6
    return float(areas.sum()), float(moments.sum())


def wind_up(wheel: Wheel, width: float) -> float:
    """In radians for 1 N·mm: the twist between bore and teeth that is no part of the mesh's spring.

    Under a steady torque each circle of the body passes all of it on. In the mesh's vibration it passes on only
    what accelerates the metal inside it, a share s, and so holds s² of the strain energy. This is the rest.
    """
    if not wheel.tooth.datum.is_round:
        return 0.0
    inner, outer = held_radius(wheel), wheel.tooth.root_radius
    share = math.pi / 2 / _area_and_polar_moment(wheel)[1]

    def integral(radius: float) -> float:
        return -1 / (2 * radius**2) - share**2 * (radius**6 / 6 - inner**4 * radius**2 - inner**8 / (2 * radius**2))

    return abs(integral(outer) - integral(inner)) / (2 * math.pi * wheel.material.shear_modulus * width)
