"""Everything that `analyze` computes, before it is given names."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING

from gearbench.advice.agreement import early_findings
from gearbench.advice.conditions import condition_findings
from gearbench.advice.doubts import doubt_findings
from gearbench.advice.geometry import base_circle_findings, geometry_findings
from gearbench.advice.inspection import inspection_findings
from gearbench.advice.overrides import Override, override_findings, overrides_of
from gearbench.advice.rating import load_findings, rating_findings, safety_findings
from gearbench.advice.root import root_findings
from gearbench.advice.verdict import Verdict, verdict_word
from gearbench.advice.ways import Unrated, unrated_ways
from gearbench.advice.words import cause_name
from gearbench.advice.workshop import accuracy_findings, thickness_findings
from gearbench.design.declared.conditions import LOADED_CONTACT
from gearbench.design.design import Design
from gearbench.design.load import has_own_torques
from gearbench.design.problems import DesignError, Finding
from gearbench.design.records.conditions import check_conditions, conditions_of
from gearbench.design.records.duty import build_load, given_factors, housing_of, plane_of, service_of, wanted_load_point
from gearbench.design.records.meshes import whole_design
from gearbench.design.records.pair import build_engagement
from gearbench.design.records.parts import part_of
from gearbench.design.records.wheel import inspection_of
from gearbench.geometry.backlash import BacklashRange, backlash_range
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.geometry.inspection import Inspection
from gearbench.rating.assessment import Assessment, Assessor
from gearbench.rating.duty import Duty, Standard
from gearbench.rating.face_load import SolvedFace
from gearbench.rating.factors import SOLVED_FACE
from gearbench.rating.limit import STANDARDS, Limit, Usage, fatigue_limit, first_limit
from gearbench.rating.margins import Margin
from gearbench.rating.outcome import Rating
from gearbench.strength.beam import Section, lewis_section
from gearbench.strength.cornell import cornell_section
from gearbench.strength.hertz import HertzPath, contact_modulus
from gearbench.strength.load import Load
from gearbench.strength.load_point import LoadPoint, choose_load_point, rated_point
from gearbench.strength.root_stress import RootStress, solve_root_stress

if TYPE_CHECKING:
    from gearbench.analysis.contact.solution import LoadedContact


@dataclass(frozen=True, eq=False)
class Solution:
    design: Design
    pair: Engagement
    load: Load
    _roots: dict[tuple[int, LoadPoint], RootStress] = field(default_factory=dict)
    _limits: dict[Standard, Limit | None] = field(default_factory=dict)

    # Each of these is computed when first asked for, so that a study pays only for what it shows.
    @cached_property
    def roots(self) -> dict[str, RootStress]:
        return {part_of(gear): self.root(gear) for gear in self.pair.gears}

    def root(self, gear: Gear) -> RootStress:
        """Loaded where the project says."""
        return self._root_at(gear, self._load_points[gear.side])

    @cached_property
    def _load_points(self) -> list[LoadPoint]:
        carrying = self.virtual.carrying
        return [choose_load_point(carrying, gear, wanted_load_point(self.design, gear)) for gear in carrying.gears]

    def rated_root(self, gear: Gear) -> RootStress:
        """Loaded at the worst place of the real load."""
        return self._root_at(gear, rated_point(self.virtual.carrying, self.virtual_gear(gear)))

    @property
    def virtual(self) -> Duty:
        """The spur pair on which root stresses are found: this one, unless it is helical."""
        return self.plain_duty.virtual

    def virtual_gear(self, gear: Gear) -> Gear:
        return self.plain_duty.virtual_pair.gears[gear.side]

    def _root_at(self, gear: Gear, point: LoadPoint) -> RootStress:
        if (key := (gear.side, point)) not in self._roots:
            spur = self.virtual
            plane, estimates = plane_of(self.design, self.pair), self.design["fe.error_estimate"]
            self._roots[key] = solve_root_stress(spur.pair, self.virtual_gear(gear), spur.load, point, plane, estimates)
        return self._roots[key]

    @cached_property
    def loaded(self) -> "LoadedContact":
        from gearbench.analysis.contact.solution import LoadedContact  # Few runs of `analyze` need all that it imports.

        return LoadedContact(self.design, self.pair, self.load)

    @cached_property
    def hertz(self) -> HertzPath:
        return HertzPath(self.pair, self.load, contact_modulus(self.pair))

    @cached_property
    def lewis(self) -> dict[str, Section | None]:
        return {part_of(gear): lewis_section(gear.tooth) for gear in self.virtual.pair.gears}

    @cached_property
    def cornell(self) -> dict[str, tuple[Section, float] | None]:
        carrying = self.virtual.carrying
        return {part_of(gear): cornell_section(gear.tooth, rated_point(carrying, gear).roll) for gear in carrying.gears}

    @cached_property
    def plain_duty(self) -> Duty:
        """Without the 3-D contact, which takes seconds."""
        design = self.design
        return Duty.of(self.pair, self.load, service_of(design), given_factors(design), conditions_of(design))

    @cached_property
    def duty(self) -> Duty:
        solved = self.design["rating.face_load"] == SOLVED_FACE and self._solved_face()
        duty = replace(self.plain_duty, face=solved) if solved else self.plain_duty
        if self.design["oil.path_load"] == LOADED_CONTACT:
            return replace(duty, conditions=replace(duty.conditions, path_load=cache(self.loaded.path_load)))
        return duty

    def _solved_face(self) -> SolvedFace | None:
        """A model that is too large leaves the standard's factors, with a finding."""
        with suppress(DesignError):
            return self.loaded.face_load
        return None

    @cached_property
    def ratings(self) -> dict[Standard, Rating]:
        return {standard: self.assessor.rating(standard) for standard in STANDARDS}

    @cached_property
    def assessor(self) -> Assessor:
        return Assessor(self.duty, self.design["rating.standard"], {})

    @property
    def assessment(self) -> Assessment:
        return self.assessor.present

    @cached_property
    def margins(self) -> list[Margin]:
        """All that the verdict rests on."""
        usage = self._yield_usage(self.load.torque) if self.load.torque else {}
        of_yield = (Margin("yield", side, "elements", 1 / used, 1.0) for (side, _), used in usage.items() if used)
        return [*self.assessment.margins, *of_yield]

    @cached_property
    def unrated(self) -> list[Unrated]:
        return unrated_ways(self.design, self.duty, self.assessment.margins)

    @property
    def rating(self) -> Rating:
        """By the standard that gives the verdict."""
        return self.assessor.rating()

    @cached_property
    def geometry_findings(self) -> tuple[Finding, ...]:
        return tuple(geometry_findings(self.design, self.pair))

    @property
    def can_run(self) -> bool:
        return all(each.severity != "error" for each in self.geometry_findings)

    def fatigue_limit(self, standard: Standard) -> Limit | None:
        if standard not in self._limits:
            self._limits[standard] = (
                fatigue_limit(self.duty, standard, self.ratings[standard]) if self.can_run else None
            )
        return self._limits[standard]

    @cached_property
    def limit(self) -> Limit | None:
        """The first of all ways of failing."""
        fatigue = self.assessor.limit(self.fatigue_limit(self.design["rating.standard"])) if self.can_run else None
        # The load point may differ at another torque, but that cannot double the stress; and the check saves a solve.
        if fatigue is None or max(self._yield_usage(fatigue.torque, self.virtual.carrying).values(), default=0) < 0.5:
            return fatigue
        return min(fatigue, first_limit(self._yield_usage, self.plain_duty), key=lambda limit: limit.torque)

    @property
    def stated_limit(self) -> Limit | None:
        """As users read it: where the bins state their own torques, that of the heaviest."""
        if self.limit is None or not has_own_torques(whole_design(self.design)):
            return self.limit
        return replace(self.limit, torque=self.limit.torque * self.plain_duty.conditions.peak)

    def _yield_usage(self, torque: float, carrying: Engagement | None = None) -> Usage:
        peak = torque * self.plain_duty.conditions.peak
        duty = self.virtual if peak == self.load.torque else self.plain_duty.at_torque(peak).virtual
        return {
            (gear.side, "yield"): root.unit_von_mises * duty.load.line_load / strength
            for gear in duty.pair.gears
            if (strength := gear.wheel.material.yield_strength)
            for root in [self._root_at(gear, rated_point(carrying or duty.carrying, gear))]
        }

    @cached_property
    def overrides(self) -> list[Override]:
        return overrides_of(self.design, self.plain_duty, self.ratings)

    @property
    def doubts(self) -> Iterable[Finding]:
        return doubt_findings(self.design, self.pair, self.load)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(_findings(self))

    @cached_property
    def verdict(self) -> Verdict:
        return self.verdict_beside(())

    def verdict_beside(self, further: Iterable[Finding]) -> Verdict:
        """With the findings of other analyses. After an error of theirs, no torque is known to be safe."""
        errors = [each for each in further if each.severity == "error"]
        word = verdict_word(self.margins, (*self.findings, *errors))
        limit = None if errors else self.stated_limit
        return Verdict(word, None) if limit is None else Verdict(word, limit, cause_name(limit))

    @cached_property
    def backlash(self) -> BacklashRange:
        return backlash_range(self.pair, housing_of(self.design))

    @cached_property
    def inspections(self) -> dict[str, Inspection]:
        return {part_of(gear): inspection_of(self.design, gear) for gear in self.pair.gears}


def check(design: Design) -> Engagement:
    """The quick part of `solve`, which raises every `DesignError` that it would."""
    pair = build_engagement(design)
    build_load(design, pair)
    check_conditions(design)
    return pair


def solve(design: Design) -> Solution:
    pair = build_engagement(design)
    check_conditions(design)
    return Solution(design, pair, build_load(design, pair))


def _findings(solution: Solution) -> Iterator[Finding]:
    design, pair = solution.design, solution.pair
    yield from solution.doubts
    yield from override_findings(solution.overrides)
    # What keeps the pair from running comes first, and then what makes it fail.
    yield from (each for each in solution.geometry_findings if each.severity == "error")
    yield from safety_findings(design, solution.duty, solution.margins, solution.assessment.plastics, solution.limit)
    yield from (each for each in solution.geometry_findings if each.severity != "error")
    yield from rating_findings(design, solution.duty, solution.ratings)
    yield from condition_findings(design, solution.duty, solution.assessment, solution.unrated)
    rated = {part_of(gear): solution.rated_root(gear) for gear in pair.gears}
    for gear in pair.gears:
        yield from root_findings(design, solution.plain_duty, gear, solution.root(gear), rated[part_of(gear)])
        yield from inspection_findings(design, gear, solution.inspections[part_of(gear)])
        yield from thickness_findings(design, gear)
        yield from base_circle_findings(design, pair, gear)
    yield from early_findings(design, solution.plain_duty, solution.ratings["ISO"], rated, solution.hertz)
    yield from load_findings(design, solution.load)
    yield from accuracy_findings(design, pair, pair.gears)
