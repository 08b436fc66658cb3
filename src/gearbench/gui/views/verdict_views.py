"""The Rating tab's pages for the whole verdict, the oil, the spectrum and the materials."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFrame, QTextBrowser

from gearbench.advice.ways import SOURCES
from gearbench.analysis.analyze.outcome import solution_of, whole_of
from gearbench.analysis.analyze.solution import Solution
from gearbench.analysis.result import Result
from gearbench.analysis.summary import bars_of, gear_tables, not_rated
from gearbench.charts import Chart
from gearbench.design.design import Design
from gearbench.design.sources import figure_rows, material_figures
from gearbench.gui.document import Document
from gearbench.gui.views.chart_picker import ChartPicker
from gearbench.gui.views.view import View
from gearbench.report.front import add_bars
from gearbench.report.page import Page
from gearbench.widgets.labels import Text
from gearbench.widgets.results_table import ResultsTable
from gearbench.widgets.theme import colors


class _Reading(View):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.text, self._html = QTextBrowser(), ""
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setAccessibleName(self.title)
        self.column.addWidget(self.text)
        document.analyzed.connect(self.invalidate)

    def fill(self, page: Page) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        self.fill(page := Page("", colors()))
        if (html := page.on_screen(self.document.looks_stale)) != self._html:
            place, self._html = self.text.verticalScrollBar().value(), html
            self.text.setHtml(html)
            self.text.verticalScrollBar().setValue(place)


class VerdictView(_Reading):
    title = "Verdict"
    hint = "The mark on each bar is the required safety. Service, Oil and Plastics, on the left, have the inputs."

    def fill(self, page: Page) -> None:
        if self.document.analysis is None:
            return
        bars = bars_of(whole := whole_of(self.document.analysis))
        add_bars(page, bars)
        for each in not_rated(whole):
            page.paragraph(f"{each.why}.", "info", f"Not rated: {each.way};")
        for method in dict.fromkeys(each.margin.method for each in bars):
            page.paragraph(f"{SOURCES[method].title}: {SOURCES[method].status}", "faint")


class MaterialsView(_Reading):
    title = "Materials"
    hint = "Choose a material on the left. Under its “more”, any figure can be entered."

    def fill(self, page: Page) -> None:
        design, units = self.document.design, self.document.units
        for name, table in gear_tables(design).items():
            rows = figure_rows(material_figures(design, table), units)
            page.table([name.capitalize(), design[f"{table}.material"], "Source"], rows, "ttf", (22, 24, 54))


class ConditionView(View):
    """`absent` says what starts it, and `limit` why a design is beyond it."""

    def __init__(
        self,
        document: Document,
        title: str,
        absent: str,
        results: Sequence[Result],
        charts: Callable[[Solution], dict[str, Chart]],
        limit: Callable[[Design], str] = lambda _: "",
    ) -> None:
        super().__init__(document)
        self.title, self._charts, self._absent, self._limit = title, charts, absent, limit
        self.absent, self.picker = Text("", "faint", wrap=True), ChartPicker("")
        self.absent.setMargin(12)
        self.table = ResultsTable(results, {each.group for each in results})
        self.column.addWidget(self.absent, 1)
        self.column.addWidget(self.picker, 5)
        self.column.addWidget(self.table, 4)
        document.analyzed.connect(self.invalidate)

    def refresh(self) -> None:
        document = self.document
        charts = self._charts(solution_of(document.mesh_analysis)) if document.mesh_analysis else {}
        self.absent.setText(self._limit(document.mesh) or ("" if charts else self._absent))
        self.absent.setVisible(bool(self.absent.text()))
        self.picker.setVisible(bool(charts))
        self.table.setVisible(bool(charts))
        self.picker.show_charts(charts, document.units, document.looks_stale)
        self.show_results(self.table)
