"""The inputs, the views and the results, side by side around one document."""

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QCloseEvent, QIcon, QKeyEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QTabWidget, QVBoxLayout, QWidget

from gearbench.advice.verdict import VERDICT_COLORS
from gearbench.analysis.analyze.outcome import Analysis, pair_analysis, verdict_line, whole_of
from gearbench.analysis.analyze.results import SUMMARY
from gearbench.analysis.contact.outcome import Contact
from gearbench.analysis.result import Outcome, Result
from gearbench.analysis.stage.results import STAGE
from gearbench.design.design import Design
from gearbench.design.records.meshes import is_stage, mesh_title
from gearbench.design.units import convert_text
from gearbench.gui.document import Document
from gearbench.gui.findings_panel import FindingsPanel
from gearbench.gui.jobs import Job
from gearbench.gui.overrides_bar import OverridesBar
from gearbench.gui.parameter_panel import ParameterPanel
from gearbench.gui.playhead import Playhead
from gearbench.gui.project_files import ProjectFiles
from gearbench.gui.recovery import Recovery
from gearbench.gui.views.computed_view import ComputedView
from gearbench.gui.views.contact_view import CycleView, DetailView
from gearbench.gui.views.drawing_view import DrawingView
from gearbench.gui.views.dynamics_view import dynamics_view
from gearbench.gui.views.engagement_view import EngagementView
from gearbench.gui.views.face_view import FaceView
from gearbench.gui.views.pattern_view import OptimizeView, PatternView
from gearbench.gui.views.rating_view import rating_view
from gearbench.gui.views.solid_view import SolidView
from gearbench.gui.views.stress_view import StressView
from gearbench.gui.views.study_view import SearchView, ShiftMapView, SweepView, ToleranceView
from gearbench.gui.views.view import Pages, View
from gearbench.rating.factors import SOLVED_FACE
from gearbench.resources import ICON
from gearbench.widgets.labels import Text
from gearbench.widgets.results_table import ResultsTable

INPUT_GROUPS = (
    "Pair",
    "Teeth",
    "Ring",
    "Bore",
    "Load",
    "Hob",
    "Profile corrections",
    "Material",
    "Service",
    "Oil",
    "Plastics",
    "Tolerances and heat",
    "Inspection",
    "Finite elements",
    "Loaded contact",
    "Across the face",
    "Shafts",
    "Drive train",
    "Drawing",
)
OPEN_RESULTS = ("Engagement", "Helix", "Rack", "Root stress by FE", "Rating", "Plastics", "Teeth", "Bore")
MESSAGE_MS = 8000


class Workbench(QMainWindow):
    def __init__(self, design: Design) -> None:
        super().__init__()
        self.setWindowIcon(QIcon(str(ICON)))
        self.document = document = Document(design, self)
        self.playhead = Playhead(document)
        self.files = ProjectFiles(self, document, self.settle, self.finished_runs)
        self.recovery = Recovery(self, document)
        self.panel = ParameterPanel(document, INPUT_GROUPS)
        self.engagement = EngagementView(document, self.playhead)
        self.stress = StressView(document)
        self.drawing = DrawingView(document, self.files.save_drawing)
        self.sweep = SweepView(document)
        self.studies = Pages(
            "Studies", self.sweep, ShiftMapView(document), ToleranceView(document), SearchView(document)
        )
        self.views: list[View | Pages] = [
            self.engagement,
            solids := SolidView(document, self.playhead),
            self.stress,
            rating_view(document, self.playhead),
            Pages(
                "Contact",
                CycleView(document, self.playhead),
                PatternView(document, self.playhead),
                OptimizeView(document),
                DetailView(document, self.playhead),
                FaceView(document, self.playhead),
            ),
            dynamics_view(document),
            self.studies,
            self.drawing,
        ]
        self.tabs = QTabWidget(documentMode=True)
        for view in self.views:
            self.tabs.addTab(view, view.title)
        self.results = ResultsTable(SUMMARY, OPEN_RESULTS, unit_width=6)
        self.stage_results = ResultsTable(STAGE, {result.group for result in STAGE}, unit_width=6)
        self.stage_results.horizontalHeader().hide()
        self.result_pages = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.result_pages.addTab(self.stage_results, "Stage")
        self.result_pages.addTab(self.results, "")
        self.result_pages.removeTab(0)
        self.findings = FindingsPanel(document)
        self.overrides = OverridesBar(document)
        self.verdict = Text(bold=True, wrap=True)
        self._hint = Text(color="faint")
        self._lay_out()

        document.changed.connect(self._show_title)
        document.changed.connect(self._offer_views)
        document.analyzed.connect(self._show_results)
        document.focused.connect(lambda: self.result_pages.setCurrentWidget(self.results))
        self.playhead.shows_stage = lambda: self.engagement.standpoint.isVisible() or solids.standpoint.isVisible()
        document.hinted.connect(self._hint.setText)
        self.recovery.said.connect(self._say)
        self.files.said.connect(self._say)
        self.files.wants_duty.connect(self.design_for_duty)
        self.files.blocked.connect(self.reveal)
        document.said.connect(self._say)
        self.engagement.canvas.said.connect(self._say)

    def settle(self) -> list[str]:
        """Take in what is being typed; returns the keys whose values stand refused."""
        panels = self.findChildren(ParameterPanel)
        for panel in panels:
            panel.commit()
        return [key for panel in panels for key in panel.refused_keys]

    def reveal(self, key: str) -> None:
        """Take the user to the field of this input, wherever it is."""
        panel = next(each for each in self.findChildren(ParameterPanel) if key in each.fields)
        for view in self.findChildren(View):
            if view.isAncestorOf(panel):
                self.bring_forward(view)
        panel.reveal(key)

    def reveal_result(self, table: ResultsTable, result: Result) -> None:
        for view in self.findChildren(View):
            if view.isAncestorOf(table):
                self.bring_forward(view)
                if isinstance(view, ComputedView):
                    view.numbers.setChecked(True)
        if self.result_pages.indexOf(table) >= 0:
            self.result_pages.setCurrentWidget(table)
        table.reveal(result)

    def design_for_duty(self) -> None:
        """A first design, and the search for better ones at its centers."""
        if self.files.design_for_duty() and not self.document.single:
            self.bring_forward(search := self.studies.findChildren(SearchView)[0])
            search.form.load({})
            self._say("Press Run to search for better teeth than these first ones.")

    def undo(self) -> None:
        """What is being typed goes first, as the last step."""
        taken_back = [panel.take_back_typing() for panel in self.findChildren(ParameterPanel)]
        if not any(taken_back):
            self.document.undo()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Only what no field or button has taken comes here.
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self.playhead.play(not self.playhead.is_playing)
        else:
            super().keyPressEvent(event)

    def finished_runs(self) -> list[Outcome]:
        """Those that describe the present design. The contact in detail includes that through the cycle."""
        runs = [view.computed.outcome for view in self.findChildren(ComputedView) if view.computed and view.is_finished]
        contact = max(
            (each for each in runs if isinstance(each, Contact)), key=lambda each: len(each.keys()), default=None
        )
        return [each for each in runs if each is contact or not isinstance(each, Contact)]

    def bring_forward(self, view: View | Pages) -> None:
        if view.needs_mate and self.document.single:
            self._say(f"{view.title} needs a mate: enter the other tooth count.")
            return
        for tab in self.views:
            if isinstance(tab, Pages) and tab is not view and tab.isAncestorOf(view):
                tab.setCurrentWidget(view)
            if tab.isAncestorOf(view):
                self.tabs.setCurrentWidget(tab)

    def run_paper_study(self, name: str) -> None:
        self.bring_forward(self.sweep)
        if self.sweep.applies:
            self.sweep.run_stored(name)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        QSettings().setValue("geometry", self.saveGeometry())
        self.playhead.play(False)
        for job in self.findChildren(Job):
            job.close()
        self.recovery.close()

    def _lay_out(self) -> None:
        right = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        results = QWidget()
        column = QVBoxLayout(results)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        self.verdict.setMargin(6)
        self.verdict.setMinimumHeight(2 * self.verdict.fontMetrics().lineSpacing() + 12)
        column.addWidget(self.verdict)
        column.addWidget(self.overrides)
        column.addWidget(self.result_pages)
        right.addWidget(results)
        right.addWidget(self.findings)
        right.setSizes([700, 300])
        columns = QSplitter(childrenCollapsible=False)
        for number, widget in enumerate((self.panel, self.tabs, right)):
            columns.addWidget(widget)
            columns.setStretchFactor(number, int(widget is self.tabs))
        self.setCentralWidget(columns)
        self._hint.setMinimumWidth(1)
        self.statusBar().addWidget(self._hint, 1)
        room = self.screen().availableGeometry()
        self.resize(min(1500, room.width()), min(900, room.height() - 30))
        if geometry := QSettings().value("geometry"):
            self.restoreGeometry(geometry)
        # On a small screen with a large font, the results give way to the tabs' names.
        spare = self.width() - self.panel.minimumWidth() - self.tabs.tabBar().sizeHint().width() - 16
        results_width = min(max(spare, self.results.minimumWidth()), self.results.full_width)
        columns.setSizes([self.panel.minimumWidth(), 2000, results_width])

    def _say(self, message: str) -> None:
        self.statusBar().showMessage(message, MESSAGE_MS)

    def _offer_views(self) -> None:
        is_alone = bool(self.document.single)
        if is_alone:
            self.playhead.play(False)
        if is_alone and self.views[self.tabs.currentIndex()].needs_mate:
            self.tabs.setCurrentWidget(self.engagement)
        for number, view in enumerate(self.views):
            if self.tabs.isTabEnabled(number) == (is_off := is_alone and view.needs_mate):
                self.tabs.setTabEnabled(number, not is_off)
                self.tabs.setTabToolTip(number, "This needs a mate: enter the other tooth count." * is_off)
        if self.tabs.tabText(0) != (name := "Gear" if is_alone else self.engagement.title):
            self.tabs.setTabText(0, name)

    def _show_title(self) -> None:
        document = self.document
        name = document.path.name if document.path else document.design["name"] or "Untitled"
        title = f"{name.replace('[*]', '[*][*]')}[*] – Gearbench"
        if (title, document.is_unsaved) != (self.windowTitle(), self.isWindowModified()):
            self.setWindowTitle(title)
            self.setWindowModified(document.is_unsaved)

    def _show_results(self) -> None:
        document, analysis, stale = self.document, self.document.analysis, self.document.looks_stale
        if stale and document.design["rating.face_load"] == SOLVED_FACE:
            self.verdict.setText("Solving the 3-D contact…")
        elif analysis is not None:
            self.verdict.setText(convert_text(verdict_line(analysis), document.units))
        self.verdict.set_color("faint" if stale or analysis is None else VERDICT_COLORS[analysis["rating.verdict"]])
        if analysis is not None:
            old = document.baseline and pair_analysis(document.baseline, document.focus)
            self.results.show_outcome(pair_analysis(analysis, document.focus), old, document.units, stale)
            self._show_stage(analysis, stale)
            self.overrides.show_overrides(whole_of(analysis).overrides)
            self.findings.show_findings(analysis, stale)

    def _show_stage(self, analysis: Analysis, stale: bool) -> None:
        document, pages = self.document, self.result_pages
        if not is_stage(analysis.design):
            pages.removeTab(pages.indexOf(self.stage_results))
            return
        if pages.indexOf(self.stage_results) < 0:
            pages.setCurrentIndex(pages.insertTab(0, self.stage_results, "Stage"))
        pages.setTabText(1, mesh_title(document.focus))
        baseline = document.baseline if document.baseline and is_stage(document.baseline.design) else None
        self.stage_results.show_outcome(analysis, baseline, document.units, stale)
