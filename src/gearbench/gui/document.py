"""The open project: its design, its history and its newest results."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from gearbench.analysis.analyze.outcome import Analysis, analyze, joined, pair_analysis
from gearbench.analysis.result import Outcome
from gearbench.analysis.stage.solution import solve_whole
from gearbench.design.design import Design
from gearbench.design.project import save
from gearbench.design.records.meshes import INNER, MeshDesign, is_stage, meshes_of, whole_design
from gearbench.design.records.parts import is_single
from gearbench.design.records.single import frame_of, gears_of
from gearbench.design.records.stage import build_stage
from gearbench.design.units import UnitSystem
from gearbench.geometry.engagement import Engagement, Gear
from gearbench.geometry.stage import Stage
from gearbench.gui.jobs import Job

HISTORY = 500
STALE_AFTER_MS = 100
"""Results usually arrive sooner; graying them for that moment would only flicker."""


@dataclass(frozen=True)
class Step:
    label: str
    design: Design


class Document(QObject):
    """`changed` follows every edit at once, with new geometry. `analyzed` follows when results arrive or go stale."""

    changed = Signal()
    analyzed = Signal()
    hinted = Signal(str)
    """A view has come into sight, and says how it is used."""
    filed = Signal()
    """The design has just been read from its file, or written to it."""
    said = Signal(str)
    """A passing word for the status bar."""
    replaced = Signal()
    """Another project has taken this one's place."""
    focused = Signal()
    """The user has chosen a mesh of the stage."""
    jumped = Signal()
    """The design was replaced by undo, redo or a file, rather than by an edit."""

    def __init__(self, design: Design, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.units: UnitSystem = "mm"
        self.path: Path | None = None
        self.analysis: Analysis | None = None
        """With the findings of every run that has finished on its design."""
        self._alone: Analysis | None = None
        self._runs: dict[object, Outcome] = {}
        self.baseline: Analysis | None = None
        self.undo_steps: list[Step] = []
        self.redo_steps: list[Step] = []
        self._saved: Design | None = design
        self._gesture: object = None
        self._job = Job(self)
        self._job.finished.connect(self._take)
        self._grace = QTimer(self, singleShot=True, interval=STALE_AFTER_MS)
        self._grace.timeout.connect(self.analyzed)
        self.design: Design = design
        self.focus = INNER
        """Of a stage: the mesh that the views show."""
        solve_whole(design)
        self.pair: Engagement = frame_of(self.mesh)
        """Of a single gear, with a stand-in for its mate."""
        self._job.request(analyze, design)

    @property
    def single(self) -> Gear | None:
        return gears_of(self.design)[0] if is_single(self.design) else None

    @property
    def stage(self) -> Stage | None:
        return build_stage(self.design) if is_stage(self.design) else None

    @property
    def mesh(self) -> Design:
        """The pair that the views show: the design itself, unless that is a stage."""
        return meshes_of(self.design)[self.focus] if is_stage(self.design) else self.design

    @property
    def mesh_analysis(self) -> Analysis | None:
        return self._of_mesh(self.analysis)

    @property
    def mesh_baseline(self) -> Analysis | None:
        return self._of_mesh(self.baseline)

    def _of_mesh(self, analysis: Analysis | None) -> Analysis | None:
        return None if analysis is None or is_single(analysis.design) else pair_analysis(analysis, self.focus)

    def look_at(self, mesh: str) -> None:
        self.focus = mesh
        self.pair = frame_of(self.mesh)
        self.redraw()
        self.focused.emit()

    @property
    def is_unsaved(self) -> bool:
        return self.design != self._saved

    @property
    def is_current(self) -> bool:
        return self.analysis is not None and self.analysis.design == self.design

    @property
    def looks_stale(self) -> bool:
        return not self.is_current and not self._grace.isActive()

    def edit(self, values: Mapping[str, object], label: str, gesture: object = None) -> None:
        """Change inputs, or raise `DesignError` and change nothing. Edits of one `gesture` undo together."""
        design = self.design.with_values(values)
        solve_whole(design)
        if design == self.design:
            return
        if gesture is None or gesture is not self._gesture:
            self.undo_steps = [*self.undo_steps[-HISTORY:], Step(label, self.design)]
        self.redo_steps, self._gesture = [], gesture
        self._adopt(design)

    def edit_mesh(self, values: Mapping[str, object], label: str, gesture: object = None) -> None:
        """The same by the keys of `mesh`."""
        self.edit(self.mesh.in_stage(values) if isinstance(self.mesh, MeshDesign) else values, label, gesture)

    def abandon(self, gesture: object) -> None:
        """Take back what this gesture has changed so far."""
        if gesture is not None and gesture is self._gesture:
            self._gesture = None
            self._adopt(self.undo_steps.pop().design)

    def undo(self) -> None:
        self._travel(self.undo_steps, self.redo_steps)

    def redo(self) -> None:
        self._travel(self.redo_steps, self.undo_steps)

    def replace(self, design: Design, path: Path | None, unsaved: bool = False) -> None:
        """Another project. The baseline stays, so that two files can be compared."""
        solve_whole(design)
        self.path, self._saved = path, None if unsaved else design
        self.undo_steps, self.redo_steps, self._gesture = [], [], None
        self._runs = {source: run for source, run in self._runs.items() if whole_design(run.design) == design}
        self._adopt(design)
        self.replaced.emit()
        self.jumped.emit()
        self.filed.emit()

    def reload(self, design: Design) -> None:
        """The file's new content, as a step that can be undone."""
        solve_whole(design)
        self.undo_steps, self.redo_steps = [*self.undo_steps, Step("Reload", self.design)], []
        self._saved, self._gesture = design, None
        self._adopt(design)
        self.jumped.emit()

    def mark_unsaved(self) -> None:
        self._saved = None
        self.changed.emit()

    def current_analysis(self) -> Analysis:
        """Without waiting for the worker."""
        return self.analysis if self.analysis is not None and self.is_current else analyze(self.design)

    def add_run(self, source: object, outcome: Outcome) -> None:
        """It takes the place of the last one from this source, for the same mesh."""
        self._runs[source, getattr(outcome.design, "mesh", "")] = outcome
        if self._alone is not None and self._alone.design == whole_design(outcome.design):
            self.analysis = joined(self._alone, list(self._runs.values()))
            self.analyzed.emit()

    def save_to(self, path: Path) -> None:
        save(self.design, path)
        self.path, self._saved = path, self.design
        self.changed.emit()
        self.filed.emit()

    def set_baseline(self, baseline: Analysis | None) -> None:
        self.baseline = baseline
        self.redraw()

    def set_units(self, units: UnitSystem) -> None:
        self.units = units
        self.redraw()

    def redraw(self) -> None:
        self.changed.emit()
        self.analyzed.emit()

    def _travel(self, source: list[Step], target: list[Step]) -> None:
        if source:
            step, self._gesture = source.pop(), None
            target.append(Step(step.label, self.design))
            self._adopt(step.design)
        self.jumped.emit()

    def _adopt(self, design: Design) -> None:
        was_current = self.is_current
        self.design = design
        self.pair = frame_of(self.mesh)
        self._job.request(analyze, design)
        if was_current:
            self._grace.start()
        self.changed.emit()

    def _take(self, analysis: Analysis) -> None:
        self._alone, self.analysis = analysis, joined(analysis, list(self._runs.values()))
        self._grace.start() if not self.is_current else self._grace.stop()
        self.analyzed.emit()
