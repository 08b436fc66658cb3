"""One gear as a solid, reduced to what a load on one place of one flank does at all others."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from gearbench.arrays import Floats, Points, arc_lengths
from gearbench.contact.compliance import PATCH
from gearbench.contact.solid.slices import Stack
from gearbench.fe.elements import EDGE_GAUSS_POINTS, edge_slopes, edge_values
from gearbench.fe.mesh import Mesh
from gearbench.fe.prism_section import Section, Twist
from gearbench.fe.solver import Elasticity, spread_load
from gearbench.fe.twisted_bar import Bar
from gearbench.fe.twisted_basis import basis_for
from gearbench.geometry.tooth import Piece, Tooth
from gearbench.strength.fillet import Side, fillet_edges
from gearbench.strength.sector import body_mesh
from gearbench.strength.teeth_boundary import HELD, LOADED_PIECES, NEIGHBOR, Sizing, edges_of, size_unit

SAMPLES = 10
FILLET_POINTS = 10
READ_SHARE = 0.75
"""Of the drive fillet, from the root. Above it a mate's tip raises a peak that does not converge."""
STRESSED_NEIGHBORS = 2
OWN = Sizing(fillet=0.15, flank=0.11, elsewhere=0.5, turn=0.22, growth=0.5)
NEXT = Sizing(fillet=0.4, flank=0.8, elsewhere=0.8, turn=0.45, growth=0.8)
FAR = Sizing(fillet=1.0, flank=1.3, elsewhere=1.3, turn=0.8, growth=1.2)
SPLIT_NEGLIGIBLE = 1e-3
NO_METAL = 1e-5
"""The stiffness that is left to the teeth in a gap, so that their nodes stay in place."""


@dataclass(frozen=True, eq=False)
class Influence:
    """Under a unit transverse force on one slice of tooth 0, at one of the `rolls`; teeth count from -`neighbors`."""

    rolls: Floats
    patch: float
    surface_modulus: float
    heights: Floats
    deflections: Floats
    """(tooth, slice, roll, loaded slice, loaded roll): along the transverse line of action."""
    stresses: dict[Side, NDArray[np.float32]]
    """(tooth, loaded slice and roll, 3, height, point): on the fillet, the mean normal stress and the two shears."""

    def places(self, rolls: Floats) -> Floats:
        """Counted in samples."""
        return np.asarray((rolls - self.rolls[0]) / (self.rolls[1] - self.rolls[0]))


def twist_of(tooth: Tooth) -> Twist:
    """That of a layer which is not mirrored."""
    return Twist(-tooth.twist_rate, 0.0) if tooth.datum.is_round else Twist(0.0, tooth.twist_rate)


def influence_of(
    tooth: Tooth, held: float, elasticity: Elasticity, neighbors: int, stack: Stack, step: Callable[[], None]
) -> Influence:
    """`step` is called now and then, and may raise to stop the work."""
    numbers, flank, twist = range(-neighbors, neighbors + 1), tooth.drive, twist_of(tooth)
    sizings = {0: OWN, 1: NEXT, 2: NEIGHBOR}
    mesh = body_mesh(tooth, held, {number: sizings.get(abs(number), FAR) for number in numbers})
    foot, top = flank.length_at([flank.form_roll, tooth.active_roll(flank)]).tolist()
    patch = min(PATCH * size_unit(tooth), (top - foot) / 4)
    rolls = np.linspace(flank.form_roll, float(flank.roll_along(top - patch)), SAMPLES)
    sections = [Section.of(mesh, elasticity, mesh.nodes_tagged(HELD), twist)]
    if any(layer.hollow for layer in stack.layers):
        is_tooth = tooth.datum.radius(mesh.nodes[mesh.elements].mean(axis=1)) > tooth.root_radius
        sections.append(Section.of(mesh, elasticity, mesh.nodes_tagged(HELD), twist, np.where(is_tooth, NO_METAL, 1.0)))
    free = (3 * sections[0].free[:, None] + np.arange(3)).ravel()
    loads = np.array([_patch_loads(mesh, tooth, number, rolls, patch)[:, free] for number in numbers])
    basis, (middle, slope, mean) = _respond(sections, stack, loads[neighbors].T, tooth.tip_radius - held, step)
    count = len(stack.loaded)
    deflections = (loads.reshape(-1, len(free)) @ basis) @ mean[list(stack.loaded)]
    deflections = deflections.reshape(count, len(numbers), SAMPLES, count, SAMPLES).swapaxes(0, 1)
    # Reciprocity gives each twice.
    deflections = (deflections + deflections[::-1].transpose(0, 3, 4, 1, 2)) / 2
    motion = np.concatenate([middle[stack.toothed], slope[stack.toothed]], axis=1, dtype=np.float32)
    near = [number for number in numbers if abs(number) <= STRESSED_NEIGHBORS]
    stresses: dict[Side, NDArray[np.float32]] = {}
    for side in ("drive", "coast"):
        gauges = [_gauges(mesh, tooth, elasticity, side, number) for number in near]
        rows = np.vstack([np.hstack([each[:, free] @ basis for each in both]) for both in gauges])
        found = (rows.astype(np.float32) @ motion).reshape(len(motion), len(near), 3, FILLET_POINTS, -1)
        stresses[side] = np.ascontiguousarray(found.transpose(1, 4, 2, 0, 3))
    return Influence(
        rolls, patch, elasticity.surface_modulus, stack.heights, np.ascontiguousarray(deflections), stresses
    )


def _respond(
    sections: list[Section], stack: Stack, loads: Floats, depth: float, step: Callable[[], None]
) -> tuple[Floats, tuple[Floats, Floats, Floats]]:
    """The basis; and by layer, shape and case the motion at the middle, its slope there, and its mean.

    In a mirrored layer these are mirrored too, so that all layers read alike.
    """
    width = float(np.ptp(stack.planes)) / (1 + (is_double := len({each.mirrored for each in stack.layers}) > 1))
    found = basis_for(sections[0], loads, width, depth, stack.layers[stack.loaded[0]].length, step)
    # Where a layer meets its mirror image, axial motion must be free to change its sign alone.
    parts = sections[0].independent(found.shapes, SPLIT_NEGLIGIBLE) if is_double else [found.shapes]
    basis, signs = np.hstack(parts), np.repeat([1.0, -1.0][: len(parts)], [part.shape[1] for part in parts])
    reduced = [
        [basis.T @ (term @ basis) for term in (each.plain, each.stretched, each.mixed)]
        if is_double or number
        else found.reduced
        for number, each in enumerate(sections)
    ]
    bar = Bar(reduced, signs, stack.layers)
    planes, middle = bar.solve(basis.T @ loads, np.eye(len(stack.layers))[:, list(stack.loaded)], step)
    runs = np.array([-layer.length if layer.mirrored else layer.length for layer in stack.layers])[:, None, None]
    motions = middle, np.diff(planes, axis=0) / runs, (planes[:-1] + planes[1:] + 4 * middle) / 6
    for motion in motions if is_double else ():
        motion *= np.array(list(map(bar.mirror, stack.layers)))
    return basis, motions


def _patch_loads(mesh: Mesh, tooth: Tooth, number: int, rolls: Floats, patch: float) -> Floats:
    """(roll, unknown): along the helicoid's normal, with a transverse part of 1."""
    points, normals = tooth.drive.involute_points(rolls)
    points, normals = tooth.stepped(points, number), normals * tooth.step_turn(number)
    edges = edges_of(mesh, *LOADED_PIECES, tooth_number=number)
    shares = spread_load(mesh, edges, lambda at: np.maximum(1 - (np.abs(at - points[:, None, None]) / patch) ** 2, 0))
    forces = np.stack([-normals.real, -normals.imag, (normals.conj() * twist_of(tooth).drift(points)).real], axis=-1)
    return np.asarray((shares[..., None] * forces[:, None]).reshape(len(rolls), -1))


def read_points(tooth: Tooth, side: Side) -> Points:
    """Evenly along a fillet of tooth 0, from the root upwards."""
    piece = Piece.DRIVE_FILLET if side == "drive" else Piece.COAST_FILLET
    points = tooth.piece_points(piece, np.linspace(0, 1, 65))[0][:: 1 if side == "drive" else -1]
    along = arc_lengths(points)
    return np.asarray(np.interp(np.linspace(0.1, READ_SHARE, FILLET_POINTS) * along[-1], along, points))


def _gauges(mesh: Mesh, tooth: Tooth, elasticity: Elasticity, side: Side, number: int) -> list[scipy.sparse.csc_array]:
    """From the motion, and from its slope along z, to (3 × point): the stresses in the fillet's free surface."""
    edges, twist = fillet_edges(mesh, side, number), twist_of(tooth)
    values, slopes = edge_values(EDGE_GAUSS_POINTS), edge_slopes(EDGE_GAUSS_POINTS)
    points, paces = (mesh.nodes[edges] @ values.T).ravel(), (mesh.nodes[edges] @ slopes.T).ravel()
    across, drift, none = paces / np.abs(paces), twist.drift(points), np.zeros(len(points))
    # The surface's own axes: one in the section, and the part of the helix that is square to it.
    lean = (drift / across).real
    upright = drift - lean * across
    run = np.hypot(np.abs(upright), 1)
    first = np.stack([across.real, across.imag, none], axis=-1)
    second = np.stack([upright.real, upright.imag, none + 1], axis=-1) / run[:, None]
    value = np.tile(values, (len(edges), 1))[..., None]
    slope = np.tile(slopes, (len(edges), 1))[..., None] / np.abs(paces)[:, None, None]

    def along_second(axis: Floats) -> Floats:
        turned = twist.spin * np.stack([axis[:, 1], -axis[:, 0], none], axis=-1)
        moved = value * turned[:, None] - lean[:, None, None] * slope * axis[:, None]
        return np.asarray(np.stack([moved, value * axis[:, None]]) / run[:, None, None])

    def along_first(axis: Floats) -> Floats:
        return np.stack([slope * axis[:, None], 0 * slope * axis[:, None]])

    one, two, shear = along_first(first), along_second(second), along_first(second) + along_second(first)
    swelling, modulus = elasticity.young_modulus / (2 * (1 - elasticity.poisson_ratio)), elasticity.shear_modulus
    entries = np.stack([swelling * (one + two), modulus * (one - two), modulus * shear], axis=1)
    columns = np.broadcast_to(3 * np.repeat(edges, 2, axis=0)[..., None] + np.arange(3), entries.shape[1:]).ravel()
    rows = np.repeat(np.arange(3 * len(points)), 9)
    picked = scipy.sparse.kron(
        scipy.sparse.eye_array(3), _between(points, tooth.stepped(read_points(tooth, side), number))
    )
    shape = 3 * len(points), 3 * len(mesh.nodes)
    return [
        scipy.sparse.csc_array(picked @ scipy.sparse.coo_array((each.ravel(), (rows, columns)), shape))
        for each in entries
    ]


def _between(known: Points, wanted: Points) -> Floats:
    """(wanted, known): interpolation along a curve, by the three known points that are nearest."""
    along, weights = arc_lengths(known), np.zeros((len(wanted), len(known)))
    for row, point in enumerate(wanted.tolist()):
        first = max(min(int(np.argmin(np.abs(known - point))) - 1, len(known) - 3), 0)
        own, chord = slice(first, first + 3), known[min(first + 2, len(known) - 1)] - known[first]
        places = ((known[own] - point) / chord).real if along[-1] else np.arange(len(known[own]))
        weights[row, own] = [
            math.prod(other / (other - place) for other in places if other != place) for place in places
        ]
    return weights
