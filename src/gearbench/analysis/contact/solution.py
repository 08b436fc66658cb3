"""Everything that `contact` computes, before it is given names."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np

from gearbench.advice.contact import cycle_findings, failure_finding
from gearbench.advice.geometry import geometry_findings
from gearbench.arrays import Floats
from gearbench.contact.cycle import Cycle, ElasticPair, Overloaded, Poses, along_path
from gearbench.contact.detail import NARROWEST_STRIP, ContactDetail, estimated_half_width, solve_detail
from gearbench.contact.gaps import phase_of
from gearbench.contact.loaded_root import loaded_root_stress
from gearbench.contact.models import AnyCycle, needs_solids, secant_stiffness, solid_poses
from gearbench.contact.solid.cycle import SolidCycle, loaded_cycle
from gearbench.contact.solid.pattern import flank_factor, pattern, root_factor
from gearbench.contact.solid.poses import SolidPoses, TooManySlices
from gearbench.design.design import Design
from gearbench.design.problems import DesignError, Finding
from gearbench.design.records.duty import plane_of
from gearbench.design.records.helix import HELIX
from gearbench.design.records.pair import build_engagement
from gearbench.design.records.parts import part_of
from gearbench.design.records.solvers import too_many_slices
from gearbench.fe.solver import Plane
from gearbench.fe.unilateral import NotConverged
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.progress import Progress, unwatched
from gearbench.rating.conditions import PathLoad
from gearbench.rating.face_load import SolvedFace
from gearbench.strength.load import Load
from gearbench.strength.root_stress import RootStress

Solved = TypeVar("Solved")
CANNOT_TURN = ("jammed", "may_jam", "interference", "tip_interference", "no_clearance")
SOLID_POSITIONS, RATED_POSITIONS, PLANE_POSITIONS = 40, 16, 96


def solid_positions(design: Design) -> int:
    return int(design["contact.positions"]) if "contact.positions" in design.entered else SOLID_POSITIONS


def in_three_dimensions(design: Design) -> bool:
    return bool(design["contact.solids"]) or needs_solids(build_engagement(design))


def spur_only(what: str) -> DesignError:
    return DesignError(HELIX, f"{what} covers spur gears only; the loaded contact solves a helical pair in 3-D")


@dataclass(frozen=True, eq=False)
class LoadedContact:
    """Each part is computed when first asked for. One that cannot be is None, and leaves a finding."""

    design: Design
    pair: Engagement
    load: Load
    progress: Progress = unwatched
    forces_solids: bool = False
    _failures: dict[str, Finding] = field(default_factory=dict, init=False)

    @cached_property
    def obstacles(self) -> list[Finding]:
        found = geometry_findings(self.design, self.pair)
        return [each for each in found if each.code in CANNOT_TURN and each.severity == "error"]

    @cached_property
    def plane(self) -> Plane:
        return plane_of(self.design, self.pair)

    @cached_property
    def elastic(self) -> ElasticPair:
        return ElasticPair.of(self.pair, self.plane)

    @cached_property
    def is_solid(self) -> bool:
        return self.forces_solids or in_three_dimensions(self.design)

    @property
    def cycle(self) -> AnyCycle | None:
        return self.solid_cycle if self.is_solid else self.plane_cycle

    @cached_property
    def plane_cycle(self) -> Cycle | None:
        """Of a spur pair, with nothing that changes across the face."""
        if self.pair.helix:
            self._fail("no_plane_section")
            return None
        count = self.design["contact.positions"]
        return self.attempt(lambda: self.elastic.over_cycle(count).load(self.load.line_load))

    @cached_property
    def solid_cycle(self) -> SolidCycle | None:
        return self.in_solids(None)

    def in_solids(self, phases: int | Floats | None) -> SolidCycle | None:
        return self.attempt(lambda: loaded_cycle(self.solid_poses(phases), self.pair, self.load.line_load))

    def solid_poses(self, phases: int | Floats | None = None, pair: Engagement | None = None) -> SolidPoses:
        """By default, at the project's positions."""
        phases = solid_positions(self.design) if phases is None else phases
        try:
            return solid_poses(
                pair or self.pair, self.design["contact.slices"], phases, lambda done: self.progress(done, None)
            )
        except TooManySlices as size:
            raise too_many_slices(size) from None

    def at_load(self, line_load: float) -> AnyCycle | None:
        """The same cycle under another load."""
        if isinstance(cycle := self.cycle, SolidCycle):
            return self.attempt(lambda: loaded_cycle(cycle.poses, self.pair, line_load, cycle))
        return cycle and self.attempt(lambda: cycle.poses.load(line_load))

    @cached_property
    def face_load(self) -> SolvedFace | None:
        """For the ratings, and so at positions of its own: how finely the user looks must not shape a verdict."""
        if (cycle := self.in_solids(RATED_POSITIONS)) is None or not self.load.line_load:
            return None

        @lru_cache(maxsize=32)
        def at(line_load: float) -> float:
            # A load that no teeth can take fails the rating whatever its factor.
            with suppress(NotConverged):
                return flank_factor(loaded_cycle(cycle.poses, self.pair, line_load))
            return flank_factor(cycle)

        return SolvedFace(flank_factor(cycle), root_factor(cycle), at)

    def path_load(self, line_load: float) -> PathLoad | None:
        """Likewise at positions of its own. Across a face, the greatest, without what KHβ counts again."""
        with suppress(DesignError, NotConverged, np.linalg.LinAlgError):
            if self.obstacles:
                return None
            if not self.is_solid:
                plane = self._rated_poses.load(line_load)
                return along_path(plane.positions), along_path(plane.shares)
            cycle = loaded_cycle(self.solid_poses(RATED_POSITIONS), self.pair, line_load)
            positions = np.linspace(self.pair.start, self.pair.end, 4 * RATED_POSITIONS)
            heights = cycle.poses.solid.slices.heights
            loads = np.nan_to_num(pattern(cycle, cycle.cell_loads, positions, heights)).max(axis=0)
            return positions, loads / line_load / flank_factor(cycle)
        return None

    @cached_property
    def _rated_poses(self) -> Poses:
        return self.elastic.over_cycle(PLANE_POSITIONS)

    @cached_property
    def roots(self) -> dict[str, RootStress]:
        """Of the plane model."""
        cycle = self.plane_cycle
        return {part_of(gear): loaded_root_stress(cycle, side) for side, gear in enumerate(self.pair.gears) if cycle}

    def root_peak(self, gear: Gear, sign: int) -> float | None:
        """Of tension (1) or compression (-1), as a magnitude. A notch has none."""
        if not isinstance(cycle := self.cycle, SolidCycle):
            root = self.roots.get(part_of(gear)) if cycle else None
            return peak.stress if root and (peak := root.tension if sign > 0 else root.compression) else None
        stress = cycle.tension(gear.side) if sign > 0 else -cycle.compression(gear.side)
        return None if gear.tooth.is_notched else float(stress.max())

    @cached_property
    def zone_stiffness(self) -> dict[int, float]:
        """In N/(mm·µm), by the number of pairs, at the middle of the first such zone. A helix has no zones."""
        middles = {count: (low + high) / 2 for low, high, count in reversed(self.pair.zones())}
        if self.pair.helix or not self.load.line_load:
            return {}
        solved = self.in_solids(self.phases_at(*middles.values())) if self.is_solid else self.at(*middles.values())
        return dict(zip(middles, secant_stiffness(solved).tolist(), strict=True)) if solved else {}

    @cached_property
    def harmonics(self) -> Floats | None:
        """The amplitudes of the transmission error in mm, from the mesh frequency on."""
        return None if self.cycle is None else 2 * np.abs(np.fft.rfft(self.cycle.error, norm="forward"))[1:-1]

    @property
    def position(self) -> float:
        share, pair = self.design["contact.position"], self.pair
        return (
            min(max(pair.pitch_position, pair.start), pair.end)
            if share is None
            else pair.start + share * pair.path_length
        )

    @cached_property
    def pitch_detail(self) -> ContactDetail | None:
        """The whole force on one pair."""
        position = self.pair.pitch_position
        if self.plane_cycle is None:
            return None
        if not self.pair.start < position < self.pair.end:
            self._fail("pitch_point_outside")
            return None
        return self._detail(position, ())

    @cached_property
    def detail(self) -> ContactDetail | None:
        """At `position`, with every pair that the fast model finds loaded."""
        is_at_pitch = not self.other_pairs and self.position == self.pair.pitch_position
        return self.pitch_detail if is_at_pitch else self._detail(self.position, self.other_pairs)

    @cached_property
    def other_pairs(self) -> tuple[int, ...]:
        """Those that carry load while one is at `position`, in pitches ahead."""
        solved, own = self.at(self.position), phase_of(self.pair, self.position)[1]
        return (
            tuple(int(number) - own for number in np.flatnonzero(solved.shares[0]) if number != own) if solved else ()
        )

    def can_resolve(self, position: float) -> bool:
        """Whether there is a contact strip there for a mesh to resolve."""
        width = estimated_half_width(self.pair, self.plane, position, self.load.line_load)
        if self.plane_cycle is not None and width < NARROWEST_STRIP * self.pair.module:
            self._fail("contact_too_light")
            return False
        return self.plane_cycle is not None

    def phases_at(self, *positions: float) -> Floats:
        return np.array([phase_of(self.pair, position)[0] for position in positions])

    def at(self, *positions: float) -> Cycle | None:
        """By the plane model."""
        if self.pair.helix:
            return None
        return self.attempt(lambda: self.elastic.at(self.phases_at(*positions)).load(self.load.line_load))

    def attempt(self, solve: Callable[[], Solved]) -> Solved | None:
        if self.obstacles:
            return None
        try:
            return solve()
        except Overloaded:
            self._fail("contact_overloaded")
        except (NotConverged, np.linalg.LinAlgError):
            self._fail("contact_not_converged")
        return None

    @property
    def failures(self) -> list[Finding]:
        return list(self._failures.values())

    def findings(self) -> Iterator[Finding]:
        """Of the parts that have been computed so far."""
        yield from self.obstacles
        cycle = self.cycle
        yield from self.failures
        if cycle is not None:
            yield from cycle_findings(cycle)

    def _detail(self, position: float, others: tuple[int, ...]) -> ContactDetail | None:
        if not self.can_resolve(position):
            return None
        detail = self.attempt(lambda: solve_detail(self.pair, self.plane, position, self.load.line_load, others))
        if detail is not None and detail.peak_pressure is None:
            self._fail("contact_at_corner")
        return detail

    def _fail(self, code: str) -> None:
        self._failures[code] = failure_finding(code)
