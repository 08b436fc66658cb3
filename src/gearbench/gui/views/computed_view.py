"""A view with a computation of its own, which runs in the background while the view is in sight."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSplitter, QStackedWidget, QWidget

from gearbench.analysis.result import Outcome, Result, charts_of, results_of
from gearbench.charts import Chart
from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.design.records.helix import HELIX
from gearbench.design.units import convert_text
from gearbench.gui.document import Document
from gearbench.gui.jobs import Job
from gearbench.gui.views.view import View
from gearbench.widgets.labels import Text, button, tell
from gearbench.widgets.results_table import ResultsTable


@dataclass(frozen=True, eq=False)
class Computed:
    """What the worker hands over. The charts are made there too, to spare the GUI thread."""

    outcome: Outcome
    charts: Mapping[str, Chart] = field(default_factory=dict)
    extra: Any = None


def with_charts(outcome: Outcome) -> Computed:
    return Computed(outcome, charts_of(outcome))


class ComputedView(View):
    """Subclasses fill in `compute`, which runs on the worker, and `present`.

    A view that is not `live` takes more than a second, and waits for its Run button.
    """

    live = True
    covers_stage = False
    headline_keys: tuple[str, ...] = ()

    def __init__(self, document: Document, results: Sequence[Result]) -> None:
        super().__init__(document)
        self.computed: Computed | None = None
        self._asked_for: Design | None = None
        self._adopted: Design | None = None
        self._is_partial = False
        self._refusal: DesignError | None = None
        self.job = Job(self)
        self.status, self.progress, self.run_button = Text(wrap=True), QProgressBar(), button("Run")
        self.status.setMinimumWidth(1)
        self.progress.setFixedWidth(130)
        self.progress.hide()
        self.table = ResultsTable(results, {result.group for result in results}, unit_width=11)
        self.numbers = button("Numbers", "Show the results as a table", checkable=True)
        self.run_button.clicked.connect(self._run_or_cancel)
        self.job.finished.connect(self._take)
        self.job.refused.connect(self._refused)
        self.job.progressed.connect(self._progressed)
        self.job.busy_changed.connect(self._show_status)
        document.changed.connect(self.invalidate)
        document.replaced.connect(self.forget)

    @property
    def subject(self) -> Design:
        return self.document.design if self.covers_stage else self.document.mesh

    def compute(self, design: Design) -> Computed:
        raise NotImplementedError

    def task(self, design: Design) -> Callable[[], Computed]:
        """Whatever it needs from widgets must be read here, on the GUI thread."""
        return partial(self.compute, design)

    def present(self, computed: Computed, stale: bool) -> None:
        raise NotImplementedError

    def headline(self, outcome: Outcome) -> str:
        shown = (
            each for each in results_of(outcome) if each.key in self.headline_keys and outcome[each.key] is not None
        )
        units = self.document.units
        return ";  ".join(f"{each.label} {each.dimension.with_unit(outcome[each.key], units)}" for each in shown)

    @property
    def is_current(self) -> bool:
        return self.computed is not None and self.subject in (self.computed.outcome.design, self._adopted)

    @property
    def is_finished(self) -> bool:
        return self.is_current and not self._is_partial

    def report(self, done: float, so_far: Callable[[], Outcome] | None) -> None:
        """The `progress` for a computation that hands over what it has so far."""
        self.job.report(done, so_far and (lambda: with_charts(so_far())))

    def adopt(self, values: Mapping[str, object], label: str) -> None:
        """Load a design that these results point to. They still describe it, and so stay current."""
        before = self._adopted, self._asked_for
        try:
            if self.is_current:
                self._adopted = self._asked_for = self.subject.with_values(values)
            (self.document.edit if self.covers_stage else self.document.edit_mesh)(values, label)
        except DesignError as error:
            self._adopted, self._asked_for = before
            tell(self, "The design was not changed.", error)

    def add_status_bar(self, *widgets: QWidget) -> None:
        bar = QHBoxLayout()
        bar.setContentsMargins(6, 3, 6, 3)
        bar.setSpacing(6)
        for widget in (*(() if self.live else (self.run_button,)), *widgets, self.progress):
            bar.addWidget(widget)
        bar.addWidget(self.status, 1)
        bar.addWidget(self.numbers)
        self.column.addLayout(bar)

    def add_body(self, *parts: QWidget, sizes: Sequence[int] = (500, 500)) -> None:
        """The view's own parts. Its results take the place of the last one at a click."""
        last = QStackedWidget()
        last.addWidget(parts[-1])
        last.addWidget(self.table)
        self.numbers.toggled.connect(last.setCurrentIndex)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part in (*parts[:-1], last):
            splitter.addWidget(part)
        splitter.setSizes(list(sizes))
        self.column.addWidget(splitter, 1)

    def run(self) -> None:
        self._asked_for, self._refusal = self.subject, None
        self.job.request(self.task(self.subject))

    def forget(self) -> None:
        """Another project's results can hold hundreds of megabytes. What they painted stays, grayed."""
        if self.computed is not None and not self.is_current:
            self.table.dim()
            self.present(self.computed, stale=True)
            self.computed = self._adopted = None
            self._asked_for = self._asked_for if self.job.is_busy else None
            self.invalidate()

    def forget_refusal(self, *_: object) -> None:
        """What it spoke of has been changed."""
        self._refusal = None
        self._show_status()

    def invalidate(self, *_: object) -> None:
        # Out of sight, a run for an older design would only slow the edits down.
        if self.live and not self.isVisible() and self.job.is_busy and self._asked_for != self.subject:
            self._asked_for = None
            self.job.cancel()
        super().invalidate()

    def refresh(self) -> None:
        if self._asked_for != self.subject:
            self._asked_for = self._refusal = None
            self.run() if self.live else self.job.cancel()
        self._show()

    def _show(self) -> None:
        if self.computed is not None and self.isVisible():
            stale, outcome = not self.is_current, self.computed.outcome
            self.table.show_outcome(outcome, None, self.document.units, stale)
            self.present(self.computed, stale)
        self._show_status()

    def _show_status(self, *_: object) -> None:
        busy, color, text = self.job.is_busy, "faint", ""
        self.run_button.setText("Cancel" if busy else "Run")
        if not busy:
            self.progress.setValue(0)
        self.progress.setVisible(busy and (not self.live or self._is_partial or self.progress.value() > 0))
        errors = (
            [each.message for each in self.computed.outcome.findings if each.severity == "error"]
            if self.computed
            else []
        )
        if self._refusal is not None and self._refusal.key == HELIX:
            color, text = "text", f"{self._refusal.reason[0].upper()}{self._refusal.reason[1:]}."
        elif self._refusal is not None or (errors and self.is_current):
            color, text = "error", convert_text(str(self._refusal or errors[0]), self.document.units)
        elif not self.is_current:
            text = "Computing…" if busy else "The design has changed: run again." if self.computed else "Press Run."
        elif self._is_partial:
            text = "Computing…" if busy else "Cancelled: this is only a part."
        elif self.computed is not None:
            color, text = "text", self.headline(self.computed.outcome)
        self.status.setText(text)
        self.status.set_tip(text)
        self.status.set_color(color)

    def _run_or_cancel(self) -> None:
        self.job.cancel() if self.job.is_busy else self.run()

    def _take(self, computed: Computed) -> None:
        self.computed, self._adopted, self._is_partial = computed, None, False
        self.document.add_run(self, computed.outcome)
        self._show()

    def _refused(self, error: DesignError) -> None:
        self._refusal = error
        self._show_status()

    def _progressed(self, done: float, so_far: Computed | None) -> None:
        self.progress.setValue(round(100 * done))
        if so_far is None:
            self._show_status()
        else:
            self.computed, self._adopted, self._is_partial = so_far, None, True
            self._show()
