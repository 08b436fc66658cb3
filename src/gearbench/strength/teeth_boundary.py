"""A row of teeth as a boundary for the mesher, with elements sized by curvature and by need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from gearbench.arrays import Floats, Indices, Points, arc_lengths, distinct
from gearbench.fe.boundary import Stretch
from gearbench.fe.mesh import Mesh
from gearbench.geometry.tooth import Piece, Tooth

HELD, PLAIN = -1, -2
"""The tags of fixed edges, and of a rim whose teeth are left out. `tag_of` gives the others."""
FINEST = 2e-5
SHARED_EDGE = 0.4
NOTCH = 0.1


@dataclass(frozen=True)
class Spot:
    """A stretch of the drive flank around `roll` with a size of its own. All in mm."""

    roll: float
    reach: float
    size: float
    is_deep: bool = True
    """Whether the mesh is fine under it too, for the stress below the surface."""


@dataclass(frozen=True)
class Sizing:
    """Element sizes in modules, the turn of one edge in radians, and growth over distance."""

    fillet: float
    flank: float
    elsewhere: float
    turn: float
    growth: float
    spot: Spot | None = None


LOADED = Sizing(fillet=0.11, flank=0.35, elsewhere=0.35, turn=0.16, growth=0.25)
NEIGHBOR = Sizing(fillet=0.6, flank=0.9, elsewhere=0.9, turn=0.5, growth=0.8)

# Crowded at the ends, where a long piece may meet a fillet a thousand times shorter.
_NEAR_END = 2.0 ** np.arange(-18, -5)
_SAMPLES = distinct(np.concatenate([np.linspace(0, 1, 33), _NEAR_END, 1 - _NEAR_END]))
_AROUND = np.sinh(np.linspace(-1, 1, 61) * np.arcsinh(200))
_FILLETS = [Piece.DRIVE_FILLET, Piece.COAST_FILLET]
ROOT_PIECES = (Piece.DRIVE_LAND, *_FILLETS, Piece.COAST_LAND)
LOADED_PIECES = (Piece.DRIVE_FILLET, Piece.DRIVE_INVOLUTE, Piece.DRIVE_EDGE, Piece.TIP)


def tag_of(tooth_number: int | Indices, piece: Piece | Indices) -> Indices:
    """Teeth count as in `Tooth.stepped`."""
    return np.asarray((100 + tooth_number) * len(Piece) + piece)


def edges_of(mesh: Mesh, *pieces: Piece, tooth_number: int = 0) -> Indices:
    """The boundary edges on these pieces of one tooth, counterclockwise."""
    first = int(tag_of(tooth_number, Piece.DRIVE_LAND))
    return mesh.edges.compress(np.logical_or.reduce([mesh.edge_tags == first + piece for piece in pieces]), 0)


def size_unit(tooth: Tooth) -> float:
    """The module for a tooth of the usual build, and less for a thin or a stubby one."""
    build = min(tooth.neck_thickness / 1.2, tooth.height / 1.8)
    return min(max(build, 0.15 * tooth.module), tooth.module)


class Pitch:
    """One pitch of the outline, sampled by (piece, fraction). A `distance` runs along it from the drive side."""

    def __init__(self, tooth: Tooth, spots: Sequence[Spot] = ()) -> None:
        fractions = _sample_fractions(tooth, spots)
        self._tooth = tooth
        self._points, self._normals = _sampled(tooth, fractions, is_even=not spots)
        self._places = (np.arange(len(Piece))[:, None] + fractions).ravel()
        self.distance = arc_lengths(self._points.ravel()).reshape(self._points.shape)
        self.length = float(self.distance[-1, -1])

    def edge_counts(self, sizing: Sizing) -> Floats:
        """How many edges are wanted up to each sample."""
        sizes = _sizes(self._tooth, self._points, self.distance, self._normals, sizing)
        counts = np.zeros_like(self.distance)
        counts[:, 1:] = (self.distance[:, 1:] - self.distance[:, :-1]) / sizes
        return counts.cumsum().reshape(counts.shape)

    def divided(self, sizing: Sizing) -> Floats:
        """The distance to each edge's start."""
        edges = self.edge_counts(sizing)
        corners = []
        run_start = 0.0
        for piece in Piece:
            # A short piece shares an edge with its tangent neighbor; only a real corner needs a node.
            least = SHARED_EDGE if piece in (Piece.DRIVE_LAND, Piece.COAST_FILLET) else 1e-3
            end = edges[piece, -1]
            if piece == Piece.COAST_LAND or min(end - run_start, edges[-1, -1] - end) > least:
                count = int(np.ceil(end - run_start))
                corners.append(run_start + (end - run_start) / count * np.arange(count))
                run_start = end
        return np.asarray(np.interp(np.concatenate(corners), edges.ravel(), self.distance.ravel()))

    def stretch(self, corners: Floats, first: int, count: int) -> Stretch:
        """So many teeth from the number `first` on, with corners at these distances."""
        tooth, length, distance, places = self._tooth, self.length, self.distance.ravel(), self._places

        def locate(along: Floats) -> Points:
            row = np.minimum(along // length, count - 1)
            return tooth.stepped(tooth.outline_points(np.interp(along - row * length, distance, places)), first + row)

        rows, middles = np.divmod((corners[1:] + corners[:-1]) / 2, length)
        return Stretch(locate, corners, tag_of(first + rows.astype(int), self.distance[:, -1].searchsorted(middles)))


def teeth_stretch(tooth: Tooth, sizings: Mapping[int, Sizing]) -> Stretch:
    """The teeth with these rising numbers, between the middles of two root lands; its parameter is distance."""
    pitch = Pitch(tooth, [sizing.spot for sizing in sizings.values() if sizing.spot])
    if max(tooth.least_fillet_radius, pitch.distance[0, -1]) < NOTCH * tooth.module:
        # In a V-shaped root the peak lies on the border, and needs fine elements on the neighbor's side too.
        beside = {number + step for number, each in sizings.items() if each.fillet <= LOADED.fillet for step in (-1, 1)}
        sizings = {
            number: LOADED if each is NEIGHBOR and number in beside else each for number, each in sizings.items()
        }
    divided = {each: pitch.divided(each) for each in set(sizings.values())}
    rows = [divided[each] + row * pitch.length for row, each in enumerate(sizings.values())]
    return pitch.stretch(np.concatenate([*rows, [len(sizings) * pitch.length]]), min(sizings), len(sizings))


def _sampled(tooth: Tooth, fractions: Floats, is_even: bool) -> tuple[Points, Points]:
    """(piece, fraction): points and normals. Fractions that are even about a half let a symmetric tooth be mirrored."""
    pieces = list(Piece)[: Piece.TIP + 1] if is_even and tooth.is_symmetric else list(Piece)
    sampled = np.array([tooth.piece_points(piece, fractions) for piece in pieces])
    if len(pieces) < len(Piece):
        sampled = np.concatenate([sampled, -sampled[Piece.TIP - 1 :: -1, :, ::-1].conj()])
    return sampled[:, 0], sampled[:, 1]


def _sample_fractions(tooth: Tooth, spots: Sequence[Spot]) -> Floats:
    if not spots:
        return np.asarray(_SAMPLES)
    flank = tooth.drive
    low, high = flank.form_roll, tooth.active_roll(flank)
    rolls = [flank.roll_along(flank.length_at(spot.roll) + spot.reach * _AROUND / 2) for spot in spots]
    return distinct(np.clip(np.concatenate([_SAMPLES, *((each - low) / (high - low) for each in rolls)]), 0, 1))


def _sizes(tooth: Tooth, points: Points, distance: Floats, normals: Points, sizing: Sizing) -> Floats:
    """The edge length wanted between each two samples."""
    unit = tooth.module if sizing is NEIGHBOR else size_unit(tooth)
    wanted = np.full((len(Piece), 1), sizing.elsewhere * unit)
    wanted[_FILLETS], wanted[Piece.DRIVE_INVOLUTE] = sizing.fillet * unit, sizing.flank * unit
    # An involute's curvature has no bound at the base circle, but it is convex and harmless there.
    floor = np.full((len(Piece), 1), 0.15 * unit)
    floor[_FILLETS] = FINEST * unit
    curvature_radius = np.diff(distance, axis=1) / np.maximum(np.abs(np.diff(normals, axis=1)), 1e-12)
    curvature_radius[distance[:, -1] - distance[:, 0] < 1e-9 * unit] = np.inf
    wanted = np.minimum(wanted, np.maximum(sizing.turn * curvature_radius, floor))
    if spot := sizing.spot:
        gaps = np.abs(points - tooth.flank_points(tooth.drive, spot.roll)[0])
        near = np.minimum(gaps[:, 1:], gaps[:, :-1]) < spot.reach
        wanted[near] = np.minimum(wanted[near], spot.size)
    # Sizes may grow only so fast with the distance from a finer place, in either direction.
    ramp = sizing.growth * ((distance[:, 1:] + distance[:, :-1]) / 2).ravel()
    ahead = np.minimum.accumulate(wanted.ravel() - ramp) + ramp
    behind = np.minimum.accumulate((wanted.ravel() + ramp)[::-1])[::-1] - ramp
    return np.asarray(np.minimum(ahead, behind).reshape(wanted.shape))
