"""What `contact` returns."""

from collections.abc import Iterator
from dataclasses import replace

from gearbench.advice.agreement import face_findings, loaded_findings
from gearbench.advice.stage import of_meshes
from gearbench.analysis.analyze.solution import Solution, solve
from gearbench.analysis.contact.charts import cycle_charts, detail_charts, error_chart
from gearbench.analysis.contact.results import CYCLE, PATTERN, RESULTS
from gearbench.analysis.contact.solution import LoadedContact
from gearbench.analysis.correction_charts import correction_charts
from gearbench.analysis.flank_charts import across_charts, pattern_charts
from gearbench.analysis.result import Outcome
from gearbench.charts import Chart
from gearbench.contact.relief import best_relief
from gearbench.contact.solid.cycle import SolidCycle
from gearbench.design.design import Design
from gearbench.design.parameter import PARTS, read_flag
from gearbench.design.problems import DesignError, Finding
from gearbench.design.project import DesignLike, as_design
from gearbench.design.records.helix import HELIX
from gearbench.design.records.meshes import is_stage, meshes_of
from gearbench.design.records.parts import part_of
from gearbench.geometry.lead import aligned, has_lead_gap
from gearbench.progress import Progress, stages, unwatched


class Contact(Outcome):
    """The loaded contact: `contact["stiffness.single_zone"]`."""

    title = "Loaded contact"

    def __init__(self, design: Design, detail: bool, progress: Progress) -> None:
        if is_stage(design):
            designs = meshes_of(design)
            steps = dict(zip(designs, stages(progress, (1, 1)), strict=True))
            meshes = {name: Contact(each, detail, steps[name]) for name, each in designs.items()}
            findings = of_meshes({designs[name]: each.findings for name, each in meshes.items()})
            super().__init__(design, (), None, findings, meshes)
            return
        solution = solve(design)
        self._loaded, self._has_detail = replace(solution.loaded, progress=progress), detail
        super().__init__(design, RESULTS if detail else CYCLE, self._loaded, _findings(solution, self._loaded))

    def _charts(self) -> dict[str, Chart]:
        if self._meshes:
            return super()._charts()
        return cycle_charts(self._loaded) | (detail_charts(self._loaded) if self._has_detail else {})


class Pattern(Outcome):
    """What a slider can wait for: the cycle in 3-D, whatever the pair, and not compared with the ratings."""

    title = "Contact pattern"

    def __init__(self, design: Design, progress: Progress) -> None:
        solution = solve(design)
        self._loaded = replace(solution.loaded, progress=progress, forces_solids=True)
        super().__init__(design, PATTERN, self._loaded, self._loaded.findings())

    def _charts(self) -> dict[str, Chart]:
        if (cycle := self._loaded.solid_cycle) is None:
            return {}
        return pattern_charts(cycle) | across_charts(cycle) | error_chart(cycle) | correction_charts(cycle.pair)


def loaded_contact(design: DesignLike, *, detail: bool = True, progress: Progress = unwatched) -> Contact:
    """Solve the contact through the mesh cycle; with `detail`, also by FE alone at `contact.position`."""
    return Contact(as_design(design), read_flag("detail", detail), progress)


def _findings(solution: Solution, loaded: LoadedContact) -> Iterator[Finding]:
    yield from loaded.findings()
    if loaded.cycle is not None:
        yield from _against_the_rating(solution, loaded)


def _against_the_rating(solution: Solution, loaded: LoadedContact) -> Iterator[Finding]:
    """ISO's nominal stresses know nothing of the face, so what the face does is compared by itself."""
    model = "the loaded contact"
    if has_lead_gap(loaded.pair):
        model += ", with nothing stated across the face,"
        if face := loaded.face_load:
            yield from face_findings(solution.design, solution.duty, solution.rating, face.flank)
        loaded = replace(loaded, pair=aligned(loaded.pair))
    if (cycle := loaded.cycle) is not None:
        pressure = cycle.inner_pressure if isinstance(cycle, SolidCycle) else cycle.max_pressure
        peaks = {part_of(gear): loaded.root_peak(gear, 1) for gear in loaded.pair.gears}
        yield from loaded_findings(solution.design, solution.ratings["ISO"], peaks, pressure, model)


def loaded_of(contact: Contact | Pattern) -> LoadedContact:
    return contact._loaded


def relieve(design: DesignLike) -> Design:
    """The design with the tip relief that gives the least transmission error at its load."""
    design = as_design(design)
    return design.with_values(relief_values(design))


def relief_values(design: Design) -> dict[str, object]:
    loaded = solve(design).loaded
    if loaded.pair.helix:
        raise DesignError(HELIX, "tip relief alone is fitted to spur gears only; `optimize` corrects helical ones")
    if loaded.load.line_load == 0:
        raise DesignError("load.torque", "relief is fitted to a load; give one above 0")
    reliefs = loaded.attempt(lambda: best_relief(loaded.elastic.over_cycle(60), loaded.load.line_load))
    if reliefs is None:
        raise DesignError(
            "pinion.tip_relief", f"no relief can be fitted; {(loaded.obstacles or loaded.failures)[0].message}"
        )
    return {
        f"{part}.{name}": float(f"{size:.3g}")
        for part, relief in zip(PARTS, reliefs, strict=True)
        for name, size in (("tip_relief", relief.amount), ("relief_length", relief.length))
    }
