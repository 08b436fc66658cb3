"""The one tooth geometry behind the numbers, the canvas, the FE mesh and the exports."""

import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gearbench.arrays import Floats, Indices, Points, clockwise
from gearbench.geometry.cutter import Cutter
from gearbench.geometry.datum import INSIDE, OUTSIDE, Datum
from gearbench.geometry.edge import SHARP, Edge
from gearbench.geometry.flank import Flank
from gearbench.scalars import find_root

SHARPEST_FILLET = 2e-4
"""In modules: a tighter fillet is a notch, where elastic stress has no limit."""
_NECK_SAMPLES = np.linspace(0, 1, 60)


class Piece(IntEnum):
    """The smooth pieces of one pitch of the outline, counterclockwise between the middles of two root lands."""

    DRIVE_LAND = 0
    DRIVE_FILLET = 1
    DRIVE_INVOLUTE = 2
    DRIVE_EDGE = 3
    TIP = 4
    COAST_EDGE = 5
    COAST_INVOLUTE = 6
    COAST_FILLET = 7
    COAST_LAND = 8


@dataclass(frozen=True)
class Relief:
    """Taken off both flanks along their normals: `amount` at their top, and none `length` of roll below it."""

    amount: float = 0.0
    length: float = 1.0
    exponent: int = 1

    def depth(self, below_tip: ArrayLike) -> Floats:
        return np.asarray(self.amount * np.maximum(1 - np.asarray(below_tip) / self.length, 0) ** self.exponent)

    def depth_at(self, below_tip: float) -> float:
        return self.amount * max(1 - below_tip / self.length, 0.0) ** self.exponent

    def slope(self, below_tip: Floats) -> Floats:
        share = np.maximum(1 - below_tip / self.length, 0)
        return np.asarray(self.amount * self.exponent / self.length * share ** (self.exponent - 1) * (share > 0))


@dataclass(frozen=True)
class Tooth:
    """A tooth that points along +Y, of a gear at the origin, with its drive flank towards +X.

    As in ISO 21771, a ring has a negative count of `teeth`, which makes its radii and rolls negative too.
    With a helix this is the transverse section, though the module and the thinning are the normal one's.
    """

    cutter: Cutter
    teeth: float
    offset: float
    thinning: float
    blank_radius: float
    relief: Relief = Relief()
    edge: Edge = SHARP

    @cached_property
    def datum(self) -> Datum:
        return OUTSIDE if self.teeth > 0 else INSIDE

    @property
    def count(self) -> int:
        return round(abs(self.teeth))

    @property
    def teeth_a_turn(self) -> float:
        return self.teeth

    @property
    def module(self) -> float:
        return self.cutter.module

    @property
    def helix(self) -> float:
        return self.cutter.helix

    @property
    def virtual_teeth(self) -> float:
        """Of the spur gear that is as curved as the normal section."""
        return self.teeth / (math.cos(self.drive.base_helix) ** 2 * math.cos(self.helix))

    @property
    def twist_rate(self) -> float:
        """The angle by which the section turns, for each mm of face."""
        return math.tan(self.helix) / abs(self.datum.scale(self.reference_radius))

    @property
    def lead(self) -> float | None:
        return 2 * math.pi / self.twist_rate if self.helix and self.datum.is_round else None

    def helix_at(self, radius: float) -> float:
        return math.atan(self.twist_rate * abs(self.datum.scale(radius)))

    @property
    def profile_shift(self) -> float:
        return self.offset / self.module

    @property
    def pitch_angle(self) -> float:
        return 2 * math.pi / self.teeth

    @cached_property
    def reference_radius(self) -> float:
        return self.teeth * self.cutter.transverse_module / 2

    @property
    def cutting_offset(self) -> float:
        """Where the cutter really stands: thinning sinks it."""
        return self.offset - self.thinning / self.cutter.normal_taper

    @cached_property
    def root_radius(self) -> float:
        return self.cutter.root_radius(self.reference_radius, self.cutting_offset)

    @property
    def height(self) -> float:
        return self.tip_radius - self.root_radius

    @property
    def reference_thickness(self) -> float:
        """Like the tip's, in the normal section."""
        return math.pi * self.module / 2 + self.cutting_offset * self.cutter.normal_taper

    @property
    def is_symmetric(self) -> bool:
        return self.cutter.drive_angle == self.cutter.coast_angle

    @cached_property
    def drive(self) -> Flank:
        return self._flank(self.cutter.drive_angle)

    @cached_property
    def coast(self) -> Flank:
        """Described, like every flank, on the +X side; the outline mirrors it."""
        return self.drive if self.is_symmetric else self._flank(self.cutter.coast_angle)

    @cached_property
    def form_radius(self) -> float:
        """Above this radius both flanks are involutes."""
        return max(self.drive.form_radius, self.coast.form_radius)

    @cached_property
    def least_fillet_radius(self) -> float:
        """At the root, in the normal section."""
        return float(self.drive.fillet.curvature_radii(math.pi / 2)) * math.cos(self.helix_at(self.root_radius)) ** 2

    @property
    def is_notched(self) -> bool:
        return self.least_fillet_radius < SHARPEST_FILLET * self.module

    def active_roll(self, flank: Flank) -> float:
        """Where the involute ends, at the tip or at its edge."""
        return self.edge.start_roll(flank, self.tip_radius)

    @property
    def active_radius(self) -> float:
        """The same on the drive flank."""
        return self.drive.radius_at(self.active_roll(self.drive)) if self.edge.size else self.tip_radius

    def relief_roll(self, flank: Flank) -> float:
        """Where the relief has its whole amount."""
        return self.edge.start_roll(flank, self.blank_radius)

    @property
    def true_involute_radius(self) -> float:
        """Where the tip relief begins, or the edge, or the tip."""
        if not self.relief.amount and not self.edge.size:
            return self.tip_radius
        length = self.relief.length if self.relief.amount else 0.0
        starts = (
            each.radius_at(max(self.relief_roll(each) - length, each.form_roll)) for each in (self.drive, self.coast)
        )
        return min(*starts, self.tip_radius)

    def relief_at(self, flank: Flank, roll: ArrayLike) -> Floats:
        return self.relief.depth(np.maximum(self.relief_roll(flank) - np.asarray(roll), 0))

    def half_angle(self, flank: Flank, radius: float) -> float:
        """From the axis to the flank as it is cut: with the relief, and without the edge."""
        relief = float(self.relief_at(flank, flank.roll_at(radius))) if self.relief.amount else 0.0
        return flank.involute_angle(radius) - relief / flank.lever

    def thickness(self, radius: float) -> float:
        """The arc between the two flanks at `radius`."""
        return self.datum.scale(radius) * (self.half_angle(self.drive, radius) + self.half_angle(self.coast, radius))

    def normal_thickness(self, radius: float) -> float:
        return self.thickness(radius) * math.cos(self.helix_at(radius))

    def flank_points(self, flank: Flank, roll: ArrayLike) -> tuple[Points, Points]:
        """Like `Flank.involute_points`, with the relief."""
        points, normals = flank.involute_points(roll)
        if not self.relief.amount:
            return points, normals
        below_tip = np.maximum(self.relief_roll(flank) - np.asarray(roll), 0)
        # The relief deepens along the flank, whose length grows so much with each mm of roll.
        pace = np.maximum(flank.length_at(np.add(roll, 0.5)) - flank.length_at(np.subtract(roll, 0.5)), 1e-12)
        sideways = self.datum.scale(self.datum.radius(points)) * clockwise(self.datum.tilt(self.datum.angle(points)))
        tilted = normals + 1j * sideways / flank.lever * self.relief.slope(below_tip) / pace
        return self._eased(flank, points, tilted / np.abs(tilted), self.relief.depth(below_tip))

    def stepped(self, points: ArrayLike, number: int | Indices | Floats) -> Points:
        """The same places on another tooth. The numbers rise towards -X."""
        return self.datum.moved(points, -number * self.pitch_angle)

    def step_turn(self, number: int | Indices) -> Points:
        """What `stepped` does to a direction."""
        return clockwise(self.datum.tilt(-np.asarray(number) * self.pitch_angle))

    def radius_at_thickness(self, thickness: float) -> float:
        """Where the tooth tapers to this normal `thickness`, between the form circle and the blank's edge."""
        if self.normal_thickness(self.blank_radius) >= thickness:
            return self.blank_radius
        if self.normal_thickness(self.form_radius) <= thickness:
            return self.form_radius
        return find_root(lambda radius: self.normal_thickness(radius) - thickness, self.form_radius, self.blank_radius)

    @cached_property
    def tip_radius(self) -> float:
        """The blank's radius, or the point where the flanks meet below it."""
        return self.radius_at_thickness(0.0)

    @property
    def is_pointed(self) -> bool:
        return self.tip_radius < self.blank_radius

    @property
    def tip_thickness(self) -> float:
        return 0.0 if self.is_pointed else self.normal_thickness(self.tip_radius)

    @cached_property
    def tip_land(self) -> float:
        """What the edges leave of the tip thickness; negative where they cross."""
        if not self.edge.size:
            return self.tip_thickness
        return self._tip_scale * (self.land_angle(self.drive) + self.land_angle(self.coast))

    @cached_property
    def _tip_scale(self) -> float:
        """The normal arc of a unit angle."""
        return self.datum.scale(self.tip_radius) * math.cos(self.helix_at(self.tip_radius))

    def land_angle(self, flank: Flank) -> float:
        """From the axis to where the tip circle ends."""
        if not self.edge.size:
            return self.half_angle(flank, self.tip_radius)
        return float(self.datum.angle(self._side_points(flank, Piece.DRIVE_EDGE, np.ones(()))[0]))

    @property
    def gap_angle(self) -> float:
        """From the axis to the middle of the root land on the drive side."""
        return (self.pitch_angle + self.drive.fillet.root_half_angle - self.coast.fillet.root_half_angle) / 2

    @cached_property
    def neck_thickness(self) -> float:
        """The least arc between the flanks at or below the form circle."""
        radii = self.root_radius + (self.form_radius - self.root_radius) * _NECK_SAMPLES
        angles = np.zeros_like(radii)
        flanks = (self.drive,) if self.is_symmetric else (self.drive, self.coast)
        for flank in flanks:
            fillet_radii, fillet_angles = flank.fillet_table[:2]
            above = [flank.involute_angle(radius) for radius in radii[radii > fillet_radii[-1]].tolist()]
            angles += np.concatenate([np.interp(radii[: len(radii) - len(above)], fillet_radii, fillet_angles), above])
        return float(np.min(self.datum.scale(radii) * angles)) * 2 / len(flanks)

    def piece_points(self, piece: Piece, fraction: Floats) -> tuple[Points, Points]:
        """Points from a piece's start (0) to its end (1), and their outward normals."""
        if piece > Piece.TIP:
            points, normals = self._side_points(self.coast, Piece(Piece.COAST_LAND - piece), 1 - fraction)
            return -points.conj(), -normals.conj()
        if piece < Piece.TIP:
            return self._side_points(self.drive, piece, fraction)
        width = max(self.tip_land, 0.0) / self._tip_scale
        return self._on_circle(self.tip_radius, self.land_angle(self.drive) - fraction * width)

    def outline_points(self, place: Floats) -> Points:
        """Points along the pitch: the whole part of `place` is the piece, the rest the way along it."""
        # Each piece costs a dozen small array operations, and a symmetric tooth's coast side is a mirror image.
        mirrored = (place > Piece.COAST_EDGE) & self.is_symmetric
        place = np.where(mirrored, len(Piece) - place, place)
        pieces = np.minimum(place.astype(int), Piece.COAST_LAND)
        points = np.empty(place.shape, dtype=complex)
        for piece in map(Piece, set(pieces.tolist())):
            on_piece = pieces == piece
            points[on_piece] = self.piece_points(piece, place[on_piece] - piece)[0]
        return np.where(mirrored, -points.conj(), points)

    def _flank(self, pressure_angle: float) -> Flank:
        return Flank(self.cutter, pressure_angle, self.reference_radius, self.cutting_offset)

    def _side_points(self, flank: Flank, piece: Piece, fraction: Floats) -> tuple[Points, Points]:
        if piece == Piece.DRIVE_FILLET:
            return flank.fillet.points(flank.fillet_slopes(fraction))
        if piece == Piece.DRIVE_INVOLUTE:
            return self.flank_points(flank, flank.form_roll + fraction * (self.active_roll(flank) - flank.form_roll))
        if piece == Piece.DRIVE_EDGE:
            edge = self.edge.points(flank, self.tip_radius, fraction)
            return (
                self._eased(flank, *edge, self.relief_at(flank, self.active_roll(flank)))
                if self.relief.amount
                else edge
            )
        land = self.pitch_angle - self.drive.fillet.root_half_angle - self.coast.fillet.root_half_angle
        half_land = land / 2 if land * self.datum.sign > 0 else 0.0
        return self._on_circle(self.root_radius, flank.fillet.root_half_angle + (1 - fraction) * half_land)

    def _on_circle(self, radius: float, angles: Floats) -> tuple[Points, Points]:
        return self.datum.point(radius, angles), 1j * clockwise(self.datum.tilt(angles))

    def _eased(self, flank: Flank, points: Points, normals: Points, depth: Floats) -> tuple[Points, Points]:
        """Moved along their circles, by this depth along the involute's normal."""
        angle = -depth / flank.lever
        return self.datum.moved(points, angle), normals * clockwise(self.datum.tilt(angle))
