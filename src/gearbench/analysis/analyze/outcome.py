"""What `analyze` returns, by the one path from a design to its results."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from gearbench.advice.stage import of_meshes
from gearbench.analysis.analyze.charts import fillet_chart, path_charts, point_charts
from gearbench.analysis.analyze.results import RESULTS
from gearbench.analysis.analyze.results.rating import OF_VERDICT
from gearbench.analysis.analyze.results.stress import field_tables
from gearbench.analysis.analyze.solution import Solution
from gearbench.analysis.condition_charts import condition_charts
from gearbench.analysis.correction_charts import correction_charts
from gearbench.analysis.result import Outcome, plain
from gearbench.analysis.single.solution import SingleSolution
from gearbench.analysis.stage.results import STAGE
from gearbench.analysis.stage.solution import StageSolution, Whole, solve_whole
from gearbench.analysis.summary import bars_of, summary_dict
from gearbench.charts import Chart
from gearbench.design.design import Design
from gearbench.design.load import has_own_torques
from gearbench.design.problems import DesignError, Finding, worst_first
from gearbench.design.project import DesignLike, as_design
from gearbench.design.records.duty import FACTOR_KEYS
from gearbench.design.records.meshes import MeshDesign, whole_design
from gearbench.design.records.parts import is_single
from gearbench.design.units import TORQUE
from gearbench.geometry.corrections import is_corrected
from gearbench.rating.duty import Standard
from gearbench.rating.outcome import Rating


class Analysis(Outcome):
    """Geometry, findings, FE root stress and ratings: `analysis["pinion.fe.tension"]`."""

    title = "Analysis"

    def __init__(self, whole: Whole) -> None:
        self._whole = whole
        if isinstance(whole, StageSolution):
            meshes = {name: Analysis(each) for name, each in whole.meshes.items()}
            super().__init__(whole.design, STAGE, whole, whole.findings, meshes)
        else:
            super().__init__(whole.design, RESULTS, whole, whole.findings)

    @property
    def _solution(self) -> Solution:
        assert isinstance(self._whole, Solution), "a stage has one for each mesh"
        return self._whole

    def to_dict(self, *, curves: bool = False, fields: bool = False) -> dict[str, Any]:
        """With `fields`, also the FE stress along the fillets and at the nodes."""
        tree = super().to_dict(curves=curves)
        for name in self._meshes or [""]:
            own, pair = tree[name] if name else tree, pair_analysis(self, name)
            own["factor_origins"], own["unchecked_factors"] = pair._origins(), pair._unchecked()
            for part, root in pair._solution.roots.items() if fields and not is_single(self.design) else ():
                own[part]["fe"] |= field_tables(root)
        tree["overrides"] = {
            each.key: {"entered": each.entered, "computed": each.computed} for each in self._whole.overrides
        }
        return tree | summary_dict(self._whole)

    def _charts(self) -> dict[str, Chart]:
        if self._meshes:
            return super()._charts()
        if isinstance(self._whole, SingleSolution):
            return {}
        solution, share = self._solution, self.design["hertz.position"]
        pair = solution.pair
        position = pair.pitch_position if share is None else pair.start + share * pair.path_length
        charts = {"fillets": fillet_chart(solution.roots)} | path_charts(solution) | condition_charts(solution)
        charts |= (
            correction_charts(pair)
            if any(each.tooth.relief.amount or is_corrected(each) for each in pair.wheels)
            else {}
        )
        return charts | point_charts(solution, position, "pinion") | point_charts(solution, position, "gear")

    def _notes(self) -> Mapping[str, str]:
        return {} if self._meshes else self._origins() | dict.fromkeys(self._unchecked(), "unchecked")

    @property
    def _ratings(self) -> Mapping[Standard, Rating]:
        return self._whole.ratings if isinstance(self._whole, Solution) else {}

    def _origins(self) -> dict[str, str]:
        return {
            FACTOR_KEYS[standard][factor]: origin
            for standard, rating in self._ratings.items()
            for factor, origin in rating.factors.origins.items()
        }

    def _unchecked(self) -> list[str]:
        ratings = self._ratings
        return [FACTOR_KEYS[standard][each] for standard in ratings for each in ratings[standard].factors.unchecked]


def analyze(design: DesignLike, *further: Outcome) -> Analysis:
    """Compute a design. A poor one has `findings`; an impossible one raises `DesignError`.

    The findings of `further` analyses of the same design join the list, and count in the verdict.
    """
    design = as_design(design)
    for each in further:
        if not isinstance(each, Outcome) or design not in (each.design, whole_design(each.design)):
            raise DesignError("further", "each must be the outcome of an analysis of this same design; run it again")
    return joined(Analysis(solve_whole(design)), further)


def joined(analysis: Analysis, further: Sequence[Outcome]) -> Analysis:
    """With one list of findings and one verdict. Outcomes of another design are left out."""
    own = {(each.code, each.part, each.severity) for each in analysis.findings}
    added = [
        each if outcome._is_about_design or each.severity != "error" else replace(each, severity="warning")
        for outcome in further
        for each in _findings_for(analysis.design, outcome)
        if (each.code, each.part, each.severity) not in own or not outcome._is_about_design
    ]
    if not added:
        return analysis
    whole, verdict = copy.copy(analysis), analysis._whole.verdict_beside(added)
    whole.findings = worst_first([*analysis.findings, *added])
    whole._values = analysis._values | {key: plain(read(verdict)) for key, read in OF_VERDICT.items()}
    if verdict.limit is None and "rack.allowed_force" in whole:
        whole._values["rack.allowed_force"] = None
    return whole


def _findings_for(design: Design, outcome: Outcome) -> Iterable[Finding]:
    if isinstance(outcome.design, MeshDesign) and outcome.design.stage == design:
        return of_meshes({outcome.design: outcome.findings})
    return outcome.findings if outcome.design == design else ()


def pair_analysis(analysis: Analysis, mesh: str) -> Analysis:
    """Of a stage, that of this mesh; of a pair, itself."""
    return cast(Analysis, analysis._meshes.get(mesh, analysis))


def solution_of(analysis: Analysis) -> Solution:
    """The objects behind a pair's analysis; a function, to keep them out of the public class."""
    return analysis._solution


def whole_of(analysis: Analysis) -> Whole:
    return analysis._whole


def _methods(analysis: Analysis) -> str:
    """The families of standards that have a part in the verdict."""
    families = [
        bar.method.partition(" ")[0].partition("/")[0] for bar in bars_of(analysis._whole) if bar.way != "yield"
    ]
    return " and ".join(dict.fromkeys(families)) or str(analysis.design["rating.standard"])


def verdict_line(analysis: Analysis) -> str:
    word, torque = analysis["rating.verdict"], analysis["rating.allowed_torque"]
    if not analysis._whole.can_run:
        return "✗ Fails: it cannot run as it is"
    if is_single(analysis.design):
        return "A single gear: add a mate to rate it"
    line = {"holds": "✓ Holds by", "fails": "✗ Fails by", "not rated": "Not rated by"}[word]
    line = f"{line} {_methods(analysis)}"
    if torque is not None:
        where = " in the heaviest bin" * has_own_torques(analysis.design)
        return f"{line}: {TORQUE.with_unit(torque)} allowed{where}, limited by {analysis['rating.limited_by']}"
    return line if word == "holds" else f"{line}: see the findings"
