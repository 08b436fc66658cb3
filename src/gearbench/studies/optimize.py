"""The `optimize` command: all flank corrections together, on the 3-D contact."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from gearbench.advice.contact import assumed_bores, proposal_finding
from gearbench.analysis.analyze.solution import check, solve
from gearbench.analysis.contact.solution import LoadedContact
from gearbench.analysis.correction_charts import correction_charts
from gearbench.analysis.inputs import effective_value
from gearbench.analysis.result import Outcome, Result, ResultValue, in_group, shown_if
from gearbench.arrays import Floats
from gearbench.charts import Axis, Chart, Series
from gearbench.contact.solid.cycle import SolidCycle
from gearbench.contact.solid.optimum import CellMeasure, Goal, Measure, best_corrections, measured
from gearbench.contact.solid.poses import SolidPoses
from gearbench.design.declared.conditions import LOADED_CONTACT
from gearbench.design.design import Design
from gearbench.design.parameter import PARTS
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import DesignError, Finding
from gearbench.design.project import DesignLike, as_design
from gearbench.design.records.parts import part_of
from gearbench.design.units import DEFLECTION, LENGTH, NUMBER, PERCENT, RISE, STRESS, TORQUE
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.geometry.limits import GREATEST_RELIEF
from gearbench.progress import Progress, unwatched
from gearbench.studies.oil_measures import FILM, FLASH, oil_measures

ROUGH_POSITIONS = 12, 24
"""With an overlap of 1, and with less, where the error has corners."""
MEASURES: dict[str, Measure] = {"transmission error": "error", "pressure": "pressure", "root stress": "root"}
_COMPARED: dict[str, tuple[Axis, Callable[[SolidCycle], float]]] = {
    "transmission_error": (Axis("Transmission error", DEFLECTION), lambda cycle: 1000 * measured(cycle, "error")),
    "pressure": (Axis("Largest pressure", STRESS), lambda cycle: measured(cycle, "pressure")),
    "root_stress": (Axis("Peak root tension", STRESS), lambda cycle: measured(cycle, "root")),
    "corner_share": (Axis("Share on a corner", PERCENT), lambda cycle: 100 * cycle.corner_share),
}
_OF_OIL = {FLASH: Axis("Highest flash", RISE), FILM: Axis("Roughness over film", NUMBER)}
_AXES = {name: axis for name, (axis, _) in _COMPARED.items()} | _OF_OIL
_AMOUNTS = (
    "tip_relief",
    "root_relief",
    "profile_slope",
    "profile_crowning",
    "crowning",
    "end_relief",
    "helix_slope",
    "twist",
)


@dataclass(frozen=True, eq=False)
class Proposal:
    design: Design
    values: dict[str, object]
    goal: Goal
    poses: SolidPoses
    of_oil: dict[str, CellMeasure]

    @property
    def pair(self) -> Engagement:
        return check(self.design)

    @cached_property
    def proposed(self) -> Design:
        return self.design.with_values(self.values)

    def table(self, when: str, loads: Floats) -> dict[str, Floats]:
        """By what is compared: at each line load, the worst within the band."""
        pair, band = check(self.proposed if when == "after" else self.design), self.goal.band
        cycles = [
            list(self.goal.cycles(self.poses, pair, [(load, off) for off in {-band, 0.0, band}])) for load in loads
        ]
        reads = {name: read for name, (_, read) in _COMPARED.items()}
        reads |= {name: partial(measured, measure=each) for name, each in self.of_oil.items()}
        return {name: np.array([max(map(read, each)) for each in cycles]) for name, read in reads.items()}

    @cached_property
    def loads(self) -> Floats:
        """Five within the range, and some on either side."""
        low, high = self.goal.loads
        return np.unique([0.1 * high, *np.linspace(0.1 * high, low, 3), *np.linspace(low, high, 5), 1.2 * high])

    @cached_property
    def tables(self) -> dict[str, dict[str, Floats]]:
        return {when: self.table(when, self.loads) for when in ("before", "after")}

    def worst(self, when: str, name: str) -> float:
        low, high = self.goal.loads
        return float(self.tables[when][name][(low <= self.loads) & (self.loads <= high)].max())


def _compared(name: str, when: str) -> Result:
    axis = _AXES[name]
    label, help = (
        (f"{axis.label}, before", "The worst over the torques and the band.")
        if when == "before"
        else ("    after", "Likewise.")
    )
    result = Result(
        f"optimize.{when}.{name}",
        label,
        axis.dimension,
        help,
        lambda s: s.worst(when, name) if name in s.tables[when] else None,
    )
    return shown_if(lambda design: name not in _OF_OIL or design["oil.temperature"] is not None, result)[0]


def _proposed(name: str) -> Result:
    def value(proposal: Proposal, gear: Gear) -> ResultValue:
        return float(proposal.proposed[f"{part_of(gear)}.{name}"])

    return Result(f"*.proposed.{name}", PARAMETERS[f"pinion.{name}"].label, LENGTH, f"The value for `{name}`.", value)


RESULTS = [
    *in_group(
        "Before and after",
        Result(
            "optimize.measure", "Made least", NUMBER, "From optimize.measure.", lambda s: s.design["optimize.measure"]
        ),
        Result("optimize.misalignment_band", "Misalignment ±", LENGTH, "The band that counted.", lambda s: s.goal.band),
        *(_compared(name, when) for name in _AXES for when in ("before", "after")),
    ),
    *in_group(
        "Proposed", *map(_proposed, (_AMOUNTS[0], "relief_length", *_AMOUNTS[1:6], "end_relief_length", *_AMOUNTS[6:]))
    ),
]


class Optimization(Outcome):
    """Flank corrections: `optimization.proposed` is the design that has them."""

    title = "Optimized corrections"
    _is_about_design = False

    def __init__(self, proposal: Proposal) -> None:
        self._proposal, self.proposed = proposal, proposal.proposed
        super().__init__(proposal.design, RESULTS, proposal, _findings(proposal))

    def _charts(self) -> dict[str, Chart]:
        proposal, pair = self._proposal, self._proposal.pair
        torque = pair.face_width * pair.line.pinion.base_radius / 1000
        marks = dict(zip(("from", "to"), np.multiply(proposal.goal.loads, torque).tolist(), strict=True))
        return {
            name: Chart(
                f"{axis.label} over torque",
                Axis("Pinion torque", TORQUE),
                axis,
                [
                    Series("Before", torque * proposal.loads, proposal.tables["before"][name], "faint", "dashed"),
                    Series("After", torque * proposal.loads, proposal.tables["after"][name], "single"),
                ],
                marks,
            )
            for name, axis in _AXES.items()
            if name in proposal.tables["before"]
        } | correction_charts(check(self.proposed))


def optimize(design: DesignLike, *, progress: Progress = unwatched) -> Optimization:
    """Propose the corrections with the least `optimize.measure`, over a range of torque and misalignment."""
    solution = solve(design := as_design(design))
    line_load = solution.load.line_load
    low, high = (line_load * design[f"optimize.torque_{end}"] / 100 for end in ("from", "to"))
    if line_load == 0:
        raise DesignError("load.torque", "corrections are fitted to a load; give one above 0")
    if low > high:
        raise DesignError(
            "optimize.torque_from", f"the range ends at {design['optimize.torque_to']:g}%; start below that"
        )
    of_oil, name = oil_measures(solution), design["optimize.measure"]
    if (measure := MEASURES.get(name) or of_oil.get(name.replace(" ", "_"))) is None:
        if design["oil.temperature"] is None:
            raise DesignError("oil.temperature", f"the measure {name} needs it; give it")
        raise DesignError(
            "optimize.measure", f"{name} is rated for turning external steel gears in oil; choose another"
        )
    goal = Goal(measure, (low, high), effective_value(design, "optimize.misalignment_band"))
    if goal.band > GREATEST_RELIEF * solution.pair.module:
        reason = f'no correction spans ±{goal.band:g} mm; give less, such as "10 um"'
        raise DesignError("optimize.misalignment_band", reason)
    loaded = replace(solution.loaded, progress=lambda done, _: progress(0.15 * done, None))
    if (proposal := loaded.attempt(lambda: _propose(loaded, goal, of_oil, progress))) is None:
        raise DesignError(
            "optimize", f"no corrections can be fitted; {(loaded.obstacles or loaded.failures)[0].message}"
        )
    return Optimization(proposal)


def _propose(loaded: LoadedContact, goal: Goal, of_oil: dict[str, CellMeasure], progress: Progress) -> Proposal:
    design, pair = loaded.design, loaded.pair
    fine, rough = loaded.solid_poses(), loaded.solid_poses(ROUGH_POSITIONS[pair.overlap_share < 1])
    found = best_corrections(rough, fine, pair, goal, lambda done: progress(0.15 + 0.7 * done, None))
    values: dict[str, object] = {}
    if found is not None:
        sizes = {"pinion.tip_relief": found.pinion_relief, "gear.tip_relief": found.gear_relief}
        sizes |= {f"pinion.{name}": getattr(found, name) for name in _AMOUNTS[2:]}
        values = {key: sizes.get(key) or None for part in PARTS for name in _AMOUNTS for key in [f"{part}.{name}"]}
        for part, length in zip(PARTS, (found.pinion_length, found.gear_length), strict=True):
            values[f"{part}.relief_length"] = length if sizes[f"{part}.tip_relief"] else None
        # Or the rating would not see what they gain.
        values |= {"oil.path_load": LOADED_CONTACT} if callable(goal.measure) else {}
    proposal = Proposal(
        design, {key: value for key, value in values.items() if value or key in design.entered}, goal, fine, of_oil
    )
    proposal.tables  # noqa: B018 - a load that the teeth cannot take must fail here, inside the attempt.
    return proposal


def _findings(proposal: Proposal) -> Iterator[Finding]:
    measure = proposal.design["optimize.measure"]
    before, after = (proposal.worst(when, measure.replace(" ", "_")) for when in ("before", "after"))
    yield proposal_finding("roughness over film" if measure == FILM else measure, after / before, proposal.values)
    yield from assumed_bores(proposal.pair)


def values_of(optimization: Optimization) -> dict[str, object]:
    return optimization._proposal.values
