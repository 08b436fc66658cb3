"""Root stress by finite elements, with the whole normal force on one tooth."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from gearbench.arrays import Mask, Points
from gearbench.fe.halves import HalvesModel
from gearbench.fe.mesh import Mesh
from gearbench.fe.solver import Elasticity, Plane, Solver, point_load
from gearbench.fe.stress import Stress, nodal_stress
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.geometry.tooth import Tooth
from gearbench.geometry.wheel import Wheel
from gearbench.material import Material
from gearbench.strength.fillet import LOAD_ZONE, Fillet, Peak, fillet_stress
from gearbench.strength.load import Load
from gearbench.strength.load_point import LoadPoint
from gearbench.strength.sector import inner_radius, sector_mesh
from gearbench.strength.sector_pattern import patterned_sector
from gearbench.strength.teeth_boundary import HELD, LOADED_PIECES, edges_of, size_unit

WIDE_FACE = 5.0
"""In tooth thicknesses: from here on the teeth are taken to be in plane strain."""
LOW_LOAD = 1.1
"""In modules over the root circle: a load below this gets elements of half the size."""


@dataclass(frozen=True, eq=False)
class RootStress:
    """One gear's solution, in the frame of its tooth on +Y. Peaks are None at a sharp root."""

    mesh: Mesh
    elasticity: Elasticity
    displacements: Points
    load_point: LoadPoint
    load_position: complex
    load_direction: complex
    load_zone: float
    drive: Fillet
    coast: Fillet
    tension: Peak | None
    compression: Peak | None
    module: float
    operating_angle: float
    line_load: float = 1.0
    unit_peaks: tuple[float, float] = (0.0, 0.0)
    """Tension and compression for a unit load, so that the geometry factors exist at no load too."""
    error_estimate: float | None = None

    @property
    def peak_tension(self) -> float | None:
        return None if self.tension is None else self.tension.stress

    @property
    def von_mises(self) -> float | None:
        return None if self.tension is None else self.unit_von_mises * self.line_load

    @property
    def j_agma(self) -> float | None:
        return math.cos(self.operating_angle) / (self.module * self.unit_peaks[0]) if self.unit_peaks[0] else None

    @property
    def j_dastan(self) -> float | None:
        return 1 / (self.module * self.unit_von_mises) if self.unit_von_mises else None

    @property
    def unit_von_mises(self) -> float:
        share = self.elasticity.axial_share
        return max(self.unit_peaks) * math.sqrt(1 - share + share**2)

    def scaled(self, line_load: float) -> "RootStress":
        """From a unit load to this one."""
        tension, compression = (
            peak and replace(peak, stress=peak.stress * line_load) for peak in (self.tension, self.compression)
        )
        drive, coast = self.drive.scaled(line_load), self.coast.scaled(line_load)
        moved = self.displacements * line_load
        return replace(
            self,
            displacements=moved,
            drive=drive,
            coast=coast,
            tension=tension,
            compression=compression,
            line_load=line_load,
        )

    def with_compression_of(self, other: "RootStress") -> "RootStress":
        return replace(self, compression=other.compression, unit_peaks=(self.unit_peaks[0], other.unit_peaks[1]))

    @cached_property
    def field(self) -> Stress:
        """In MPa at the mesh's nodes. It is singular at the load: see `trusted`."""
        return nodal_stress(self.mesh, self.elasticity, self.displacements)

    def trusted(self, points: Points) -> Mask:
        return np.asarray(np.abs(points - self.load_position) >= self.load_zone)


def usual_plane(pair: Engagement) -> Plane:
    return "strain" if pair.face_width >= WIDE_FACE * (math.pi * pair.module / 2) else "stress"


def elasticity_of(wheel: Wheel, plane: Plane) -> Elasticity:
    return Elasticity(wheel.material.young_modulus, wheel.material.poisson_ratio, plane)


def is_low_load(tooth: Tooth, point: LoadPoint) -> bool:
    """Whether the mesh's error around the point load would reach the fillet."""
    unit, radius = size_unit(tooth), tooth.drive.radius_at(point.roll)
    return radius < max(tooth.root_radius + LOW_LOAD * unit, tooth.form_radius + LOAD_ZONE * unit)


def solve_root_stress(
    pair: Engagement, gear: Gear, load: Load, point: LoadPoint, plane: Plane, estimates_error: bool = False
) -> RootStress:
    tooth = gear.tooth
    refinements = int(is_low_load(tooth, point) and not tooth.is_notched)
    held = tooth, inner_radius(gear.wheel), elasticity_of(gear.wheel, plane)
    model = sector_model(*held, refinements)
    solved = _under_unit_load(model, pair, gear, point)
    if estimates_error and solved.tension is not None:
        fine = _under_unit_load(sector_model(*held, refinements + 1), pair, gear, point).unit_peaks
        change = max(
            abs(before - after) / max(after, 0.1 * max(fine))
            for before, after in zip(solved.unit_peaks, fine, strict=True)
        )
        # Stress errors of quadratic elements fall fourfold with each halving, so the change is 3/4 of the error.
        solved = replace(solved, error_estimate=100 * change * 4 / 3)
    return solved.scaled(load.line_load)


@lru_cache(maxsize=12)
def sector_model(tooth: Tooth, inner: float, elasticity: Elasticity, refinements: int = 0) -> Solver:
    """Cached, so that a new load or center distance costs only a back-substitution."""
    halves = patterned_sector(tooth, inner)
    if halves and not refinements:
        return HalvesModel(halves, elasticity)
    from gearbench.fe.model import Model  # It brings SciPy, which an ordinary tooth need not wait for.

    mesh = halves.mesh if halves else sector_mesh(tooth, inner)
    for _ in range(refinements):
        mesh = mesh.refined()
    return Model(mesh, elasticity, mesh.nodes_tagged(HELD))


def _under_unit_load(model: Solver, pair: Engagement, gear: Gear, point: LoadPoint) -> RootStress:
    position, normal = map(complex, gear.tooth.drive.involute_points(point.roll))
    moved = model.solve(point_load(model.mesh, edges_of(model.mesh, *LOADED_PIECES), position, -normal))
    return root_stress_from(model.mesh, model.elasticity, moved, pair, gear, point)


def root_stress_from(
    mesh: Mesh, elasticity: Elasticity, moved: Points, pair: Engagement, gear: Gear, point: LoadPoint
) -> RootStress:
    """From the displacements under a unit line load."""
    tooth, zone = gear.tooth, LOAD_ZONE * gear.tooth.module
    position, normal = map(complex, tooth.drive.involute_points(point.roll))
    drive = fillet_stress(mesh, elasticity, moved, "drive").up_to(position, zone)
    coast = fillet_stress(mesh, elasticity, moved, "coast")
    notched = RootStress(
        mesh,
        elasticity,
        moved,
        point,
        position,
        -normal,
        zone,
        drive,
        coast,
        None,
        None,
        tooth.module,
        pair.line.pressure_angle,
    )
    if tooth.is_notched:
        return notched
    tension, compression = (max(drive.peak(sign), coast.peak(sign), key=lambda peak: peak.stress) for sign in (1, -1))
    return replace(notched, tension=tension, compression=compression, unit_peaks=(tension.stress, compression.stress))


def yield_margin(material: Material, root: RootStress) -> float | None:
    strength = material.yield_strength
    return strength / root.von_mises if strength and root.von_mises and root.von_mises > 1e-9 else None
