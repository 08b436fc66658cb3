"""The Studies tab: sweeps, tolerances, search, and the map of profile shifts."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QComboBox, QInputDialog, QLineEdit, QMenu, QToolButton

from gearbench.analysis.result import Outcome, Result
from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.export.spreadsheet import outcome_rows, write_csv
from gearbench.gui.document import Document
from gearbench.gui.views.chart_picker import ChartPicker
from gearbench.gui.views.computed_view import Computed, ComputedView, with_charts
from gearbench.gui.views.study_forms import Form, OptionsForm, SweepForm
from gearbench.studies import search, tolerance
from gearbench.studies.outcome import COUNTS, Study, table_of
from gearbench.studies.ready import READY
from gearbench.studies.shift_map import shift_values
from gearbench.studies.study import plan_values, run_study, stored_plan
from gearbench.widgets.figure import ask_save_path
from gearbench.widgets.labels import button, tell
from gearbench.widgets.plot import Plot
from gearbench.widgets.rows_table import RowsTable
from gearbench.widgets.theme import pen


class StudyView(ComputedView):
    live = False
    kind = ""

    def __init__(self, document: Document, form: Form, results: Sequence[Result] = ()) -> None:
        super().__init__(document, [*results, *COUNTS])
        self.form, self.charts, self.rows = form, ChartPicker("", legend_columns=7), RowsTable()
        self._name = ""
        self.stored, self.export = button("Studies  "), button("CSV…", "Export the table")
        self.stored.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.stored.setMenu(QMenu(self))
        self.stored.menu().aboutToShow.connect(self._list_studies)
        self.export.setEnabled(False)
        self.column.addWidget(form)
        self.add_status_bar(self.stored, self.export)
        self.add_body(self.charts, self.rows, sizes=(620, 330))
        for field in form.findChildren(QLineEdit):
            field.returnPressed.connect(self.run)
            field.textEdited.connect(self.forget_refusal)
        for choice in form.findChildren(QComboBox):
            choice.activated.connect(self.forget_refusal)
        self.export.clicked.connect(self._export)
        self.rows.chosen.connect(self._load_row)
        self.charts.edit_on_pick = self._picked

    def run_stored(self, name: str) -> None:
        try:
            self.form.load(stored_plan(self.subject, name))
        except DesignError as error:
            tell(self, "This study does not apply here.", error)
        else:
            self._name = "" if name in READY else name
            self.run()

    def task(self, design: Design) -> Any:
        return partial(self._study, design, {"kind": self.kind} | self.form.plan())

    def refresh(self) -> None:
        self.form.follow_units()
        super().refresh()

    def present(self, computed: Computed, stale: bool) -> None:
        study = computed.outcome
        assert isinstance(study, Study)
        self.charts.show_charts(computed.charts, self.document.units, stale)
        self.rows.show_rows(table_of(study).columns, study.rows, self.document.units, stale)
        self.export.setEnabled(True)

    def forget(self) -> None:
        super().forget()
        self.export.setEnabled(self.computed is not None)

    def _study(self, design: Design, plan: dict[str, Any]) -> Computed:
        return with_charts(run_study(design, workers=None, progress=self.report, **plan))

    def _picked(self, x: float, y: float) -> None:
        study = self.computed and self.computed.outcome
        if (
            isinstance(study, Study)
            and (number := table_of(study).nearest(self.charts.choice.currentData(), x, y)) is not None
        ):
            self.rows.select(number)
            self._load_row(number)

    def _load_row(self, number: int) -> None:
        study, now = self.computed and self.computed.outcome, self.subject
        if not isinstance(study, Study) or not self.is_current:
            return
        try:
            wanted = study.design_at(number).entered
        except DesignError as error:
            tell(self, "That design cannot be loaded.", error)
            return
        self.adopt(
            {key: wanted.get(key) for key in (*now.entered, *wanted) if not key.startswith("studies.")},
            "Point of a study",
        )

    def _list_studies(self) -> None:
        menu, design = self.stored.menu(), self.document.design
        menu.clear()
        own = {name: name for name in design.names("studies") if design[f"studies.{name}.kind"] == self.kind}
        papers = {name: ready.title for name, ready in READY.items() if self.kind == "sweep"}
        for entries in (own, papers):
            for name, title in entries.items():
                menu.addAction(title.replace("&", "&&")).triggered.connect(
                    lambda _=False, name=name: self.run_stored(name)
                )
            menu.addSeparator()
        menu.addAction("Start afresh").triggered.connect(lambda: self.form.load({}))
        menu.addAction("Store this study in the project…").triggered.connect(self.store)
        if self._name in own:
            menu.addAction("Remove the stored study").triggered.connect(
                lambda: self.adopt(plan_values(self._name, {}), "Remove study")
            )

    def store(self) -> None:
        name, is_given = QInputDialog.getText(self, "Store the study", "Its name in the project:", text=self._name)
        if is_given and name.strip():
            self._name = name.strip()
            self.adopt(plan_values(self._name, {"kind": self.kind} | self.form.plan()), "Store study")

    def _export(self) -> None:
        if self.computed and (
            path := ask_save_path(self, "Export the table", Path(self._name or self.kind), {".csv": "CSV table"})
        ):
            try:
                write_csv(
                    path,
                    outcome_rows(self.computed.outcome, self.document.units),
                    QLocale.system().decimalPoint() == ",",
                )
            except OSError as error:
                tell(self, "The table was not exported.", error)


class SweepView(StudyView):
    title, kind, covers_stage = "Sweep", "sweep", True
    hint = "Values are FROM:TO:COUNT, or a list like 18;25;35. Click a point or a row to load that design."
    headline_keys = ("study.points", "study.infeasible")

    def __init__(self, document: Document) -> None:
        super().__init__(document, SweepForm(document))


class ToleranceView(StudyView):
    title, kind = "Tolerances", "tolerance"
    hint = "Enter the tolerances under Tolerances and heat, on the left."
    headline_keys = ("tolerance.jammed_share", "spread.pair.backlash.deviation")

    def __init__(self, document: Document) -> None:
        super().__init__(document, OptionsForm(document, self.kind), tolerance.RESULTS)
        self.numbers.setChecked(True)


class SearchView(StudyView):
    title, kind, covers_stage = "Search", "search", True
    hint = "Load, materials and required safety are the open design's. Click a design to load it."
    headline_keys = ("search.candidates", "search.front")

    def __init__(self, document: Document) -> None:
        super().__init__(document, OptionsForm(document, self.kind), search.RESULTS)


class ShiftMapView(ComputedView):
    title = "Shift map"
    hint = "Drag the point. With an auto shift it keeps to the present centers; otherwise the centers follow it."

    def __init__(self, document: Document) -> None:
        super().__init__(document, COUNTS)
        self.plot, self.point = Plot(legend_columns=4), pg.TargetItem(size=16, pen=pen("error", 2))
        self._gesture = object()
        self.plot.area.addItem(self.point, ignoreBounds=True)
        self.add_status_bar()
        self.add_body(self.plot)
        self.numbers.hide()
        self.point.sigPositionChanged.connect(self._dragged)
        self.point.sigPositionChangeFinished.connect(self._dropped)
        self.plot.edit_on_pick(self._move_to)

    def compute(self, design: Design) -> Computed:
        return with_charts(run_study(design, kind="shift-map"))

    def headline(self, outcome: Outcome) -> str:
        return "The colored area is free of undercut, thin tips, interference and low contact ratio."

    def refresh(self) -> None:
        if not self.point.moving:
            self.point.setPos(*(gear.tooth.profile_shift for gear in self.document.pair.gears))
        super().refresh()

    def present(self, computed: Computed, stale: bool) -> None:
        self.plot.show_chart(computed.charts["shifts"], self.document.units, stale and not self.point.moving)

    def _dragged(self) -> None:
        if self.point.moving:
            self._move_to(*self.point.pos().toTuple())

    def _dropped(self) -> None:
        self._gesture = object()
        self.refresh()

    def _move_to(self, pinion: float, gear: float) -> None:
        # Beyond what can be cut, the design stays at the last good point.
        with suppress(DesignError):
            self.document.edit_mesh(shift_values(self.document.mesh, pinion, gear), "Profile shifts", self._gesture)
