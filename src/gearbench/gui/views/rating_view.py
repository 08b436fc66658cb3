"""The Rating tab: the verdict, the factors behind it, the root by five methods, and Hertz."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout

from gearbench.analysis.analyze.charts import path_charts, point_charts
from gearbench.analysis.analyze.outcome import solution_of
from gearbench.analysis.analyze.results.conditions import MICROPITTING, SCUFFING, SPECTRUM
from gearbench.analysis.analyze.results.rating import AGMA, ISO, ROOT_METHODS
from gearbench.analysis.analyze.results.stress import ROOT_STRESS
from gearbench.analysis.condition_charts import oil_charts, spectrum_charts
from gearbench.design.design import Design
from gearbench.design.parameter import PARTS
from gearbench.gui.document import Document
from gearbench.gui.parameter_panel import ParameterPanel
from gearbench.gui.playhead import Playhead
from gearbench.gui.views.chart_picker import ChartPicker
from gearbench.gui.views.safety_bars import SafetyBars
from gearbench.gui.views.section_canvas import SectionCanvas
from gearbench.gui.views.transport import Transport
from gearbench.gui.views.verdict_views import ConditionView, MaterialsView, VerdictView
from gearbench.gui.views.view import Pages, View
from gearbench.material import UNRATED
from gearbench.widgets.figure import Figure
from gearbench.widgets.results_table import ResultsTable

_NO_OIL = "To rate scuffing and micropitting, enter the oil's temperature and its test stages under Oil, on the left."
_NO_SPECTRUM = "To rate a load spectrum, press Spectrum under Load, on the left. Type, paste or open its bins there."


def _beyond_oil(design: Design) -> str:
    if (kind := design["gear.kind"]) != "external":
        guide = "For a guide, rate the pinion against an external gear."
        return f"Scuffing and micropitting are not rated with a {kind}. {guide}"
    if any(design[f"{part}.polymer"] != UNRATED for part in PARTS):
        return "Scuffing and micropitting are not rated with plastics. Their heat and wear are under Verdict."
    return ""


def rating_view(document: Document, playhead: Playhead) -> Pages:
    return Pages(
        "Rating",
        VerdictView(document),
        SafetyView(document),
        ConditionView(document, "Oil", _NO_OIL, [*SCUFFING, *MICROPITTING], oil_charts, _beyond_oil),
        ConditionView(document, "Spectrum", _NO_SPECTRUM, SPECTRUM, spectrum_charts),
        MaterialsView(document),
        FactorsView(document),
        RootMethodsView(document),
        HertzView(document, playhead),
    )


class SafetyView(View):
    title = "Safety"
    hint = "Life, accuracy and the required safety are under Service, on the left."

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.bars = SafetyBars(document)
        results = [*ISO, *AGMA]
        self.table = ResultsTable(results, {result.group for result in results})
        self.column.addWidget(self.bars)
        self.column.addWidget(self.table, 1)
        document.analyzed.connect(self.invalidate)

    def refresh(self) -> None:
        self.bars.update()
        self.show_results(self.table)


class FactorsView(View):
    title = "Factors"
    hint = "Type over a gray value to override it, and clear it to go back. Unchecked: no worked example confirms it."

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.panels = [
            ParameterPanel(document, [f"{standard} factors"], shows_origins=True) for standard in ("ISO", "AGMA")
        ]
        self._row = QBoxLayout(QBoxLayout.Direction.TopToBottom)
        for panel in self.panels:
            self._row.addWidget(panel)
        self.column.addLayout(self._row)
        self.setMinimumWidth(self.panels[0].minimumWidth())

    def refresh(self) -> None:
        """The panels follow the document themselves."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        has_room = self.width() >= sum(panel.minimumWidth() for panel in self.panels)
        self._row.setDirection(QBoxLayout.Direction.LeftToRight if has_room else QBoxLayout.Direction.TopToBottom)


class RootMethodsView(View):
    title = "Root methods"
    hint = "Each method's critical section on the tooth as cut. Lewis loads the tip; the others load the HPSTC."

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figure = Figure("Critical sections")
        self.canvases = [SectionCanvas(document, part) for part in PARTS]
        for canvas in self.canvases:
            self.figure.addItem(canvas)
        results = [ROOT_STRESS[0], *ROOT_METHODS]
        self.table = ResultsTable(results, {result.group for result in results})
        self.column.addWidget(self.figure, 4)
        self.column.addWidget(self.table, 3)
        document.analyzed.connect(self.invalidate)

    def refresh(self) -> None:
        self.show_results(self.table)
        for canvas in self.canvases:
            canvas.solution = solution_of(self.document.mesh_analysis) if self.document.mesh_analysis else None
            canvas.follow()


class HertzView(View):
    title = "Hertz and sliding"
    hint = "Click the upper plot or drag its cursor: the lower one shows the contact at that point."

    def __init__(self, document: Document, playhead: Playhead) -> None:
        super().__init__(document)
        self._playhead = playhead
        self.path, self.point = ChartPicker("pressure"), ChartPicker("pinion_subsurface")
        self.column.addWidget(self.path, 1)
        self.column.addWidget(self.point, 1)
        self.column.addWidget(Transport(document, playhead))
        document.analyzed.connect(self.invalidate)
        playhead.moved.connect(self._show_point)
        self.path.picked.connect(playhead.pick)

    def refresh(self) -> None:
        document = self.document
        if document.mesh_analysis is not None:
            self.path.show_charts(
                path_charts(solution_of(document.mesh_analysis)), document.units, document.looks_stale
            )
            self._show_point()

    def _show_point(self) -> None:
        document, position = self.document, self._playhead.contact_position
        if self.isVisible() and document.mesh_analysis is not None:
            solution = solution_of(document.mesh_analysis)
            charts = point_charts(solution, position, "pinion") | point_charts(solution, position, "gear")
            self.point.show_charts(charts, document.units, document.looks_stale)
            self.path.plot.show_cursor(position)
