"""Results in folding groups, with their differences from a baseline."""

from collections.abc import Collection, Sequence
from itertools import groupby

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QApplication, QFrame, QHeaderView, QTableWidget, QTableWidgetItem

from gearbench.analysis.result import Outcome, Result
from gearbench.design.parameter import PARTS
from gearbench.design.records.meshes import part_names
from gearbench.design.records.parts import parts_of
from gearbench.design.units import UnitSystem
from gearbench.widgets.theme import Colors, colors

_MIDDLE = Qt.AlignmentFlag.AlignVCenter
UNIT_COLUMN = 3


class ResultsTable(QTableWidget):
    def __init__(self, results: Sequence[Result], unfolded: Collection[str], unit_width: int = 11) -> None:
        super().__init__(0, 4)
        self._rows: dict[Result, int] = {}
        self._headings: dict[int, str] = {}
        self._unfolded = set(unfolded)
        self._shown: tuple[Outcome, Outcome | None, UnitSystem, bool] | None = None
        self._look: tuple[Colors, UnitSystem, bool] | None = None
        self._texts: dict[int, list[str]] = {}
        self._irrelevant: set[Result] = set()
        self.setHorizontalHeaderLabels(["", *(part.capitalize() for part in PARTS), ""])
        header, letter = self.horizontalHeader(), self.fontMetrics().horizontalAdvance("0")
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSectionsClickable(False)
        for column, width in ((1, 9.5), (2, 9.5), (UNIT_COLUMN, unit_width)):
            header.resizeSection(column, round(width * letter))
        self.full_width = (40 + unit_width) * letter
        """Narrower than this, long labels end in an ellipsis."""
        self.setMinimumWidth(38 * letter)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        for group, members in groupby(results, key=lambda result: result.group):
            self._add_heading(group)
            for result in members:
                self._add_result(result)
        self.cellClicked.connect(self._toggle)
        self._fold()

    def show_outcome(self, outcome: Outcome, baseline: Outcome | None, units: UnitSystem, stale: bool) -> None:
        self._shown = outcome, baseline, units, stale
        if (irrelevant := {each for each in self._rows if not each.is_shown(outcome.design)}) != self._irrelevant:
            self._irrelevant = irrelevant
            self._hide_rows()
        for column, name in enumerate(part_names(outcome.design), 1):
            if (heading := self.horizontalHeaderItem(column)) and heading.text() != name.capitalize():
                heading.setText(name.capitalize())
        for column, part in enumerate(PARTS, 1):
            self.setColumnHidden(column, part not in parts_of(outcome.design))
        if self._look != (colors(), units, stale):
            self._look = colors(), units, stale
            self._restyle(*self._look)
        line = self.fontMetrics().lineSpacing()
        for result, row in self._rows.items():
            if result.group not in self._unfolded or result in irrelevant:
                continue
            texts = [_cell_text(result, key, outcome, baseline, units) for key in result.keys]
            if texts != self._texts.get(row):
                self._texts[row] = texts
                for column, text in enumerate(texts, 1):
                    self._cell(row, column).setText(text)
                self.setRowHeight(row, (2 if any("\n" in text for text in texts) else 1) * line + 4)

    def dim(self) -> None:
        """For good: the outcome is let go."""
        if self._look:
            self._shown, self._look = None, (*self._look[:2], True)
            self._restyle(*self._look)

    @property
    def looks_stale(self) -> bool:
        return self._look is not None and self._look[2]

    @property
    def results(self) -> list[Result]:
        return list(self._rows)

    def reveal(self, result: Result) -> None:
        self._unfolded.add(result.group)
        self._fold()
        self.selectRow(self._rows[result])
        # Once the unfolded rows have their heights.
        cell, middle = self._cell(self._rows[result], 0), QAbstractItemView.ScrollHint.PositionAtCenter
        QTimer.singleShot(0, self, lambda: self.scrollToItem(cell, middle))
        self.setFocus()

    def text_of(self, key: str) -> str:
        result = next(result for result in self._rows if key in result.keys)
        return self._cell(self._rows[result], 1 + result.keys.index(key)).text()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            rows = sorted({index.row() for index in self.selectedIndexes()} & set(self._rows.values()))
            cells = [[self._cell(row, column).text().replace("\n", " ") for column in range(4)] for row in rows]
            QApplication.clipboard().setText("\n".join(map("\t".join, cells)))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._toggle(self.currentRow())
        else:
            super().keyPressEvent(event)

    def _restyle(self, theme: Colors, units: UnitSystem, stale: bool) -> None:
        ink, faint = theme.tint("faint", 0.6) if stale else theme.of("text"), theme.of("faint")
        for column, part in enumerate(PARTS, 1):
            if heading := self.horizontalHeaderItem(column):
                heading.setForeground(theme.of(part))
        for row in self._headings:
            self._cell(row, 0).setBackground(theme.of("window"))
            self.setRowHeight(row, self.fontMetrics().lineSpacing() + 7)
        for result, row in self._rows.items():
            self._cell(row, UNIT_COLUMN).setText(result.dimension.unit_in(units))
            for column, color in ((1, ink), (2, ink), (UNIT_COLUMN, faint)):
                self._cell(row, column).setForeground(color)

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        cell = self.item(row, column)
        assert cell is not None
        return cell

    def _add_row(self) -> int:
        row = self.rowCount()
        self.insertRow(row)
        for column in range(4):
            self.setItem(row, column, QTableWidgetItem())
        return row

    def _add_heading(self, group: str) -> None:
        row, font = self._add_row(), self.font()
        self._headings[row] = group
        font.setBold(True)
        self._cell(row, 0).setFont(font)
        self._cell(row, 0).setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.setSpan(row, 0, 1, 4)

    def _add_result(self, result: Result) -> None:
        row = self._rows[result] = self._add_row()
        self._cell(row, 0).setText(result.label)
        for column in range(4):
            self._cell(row, column).setToolTip(
                f"<p><b>{result.label}</b><br>{result.help}</p><code>{result.key}</code>"
            )
        for column in (1, 2):
            side = Qt.AlignmentFlag.AlignRight if len(result.keys) > 1 else Qt.AlignmentFlag.AlignHCenter
            self._cell(row, column).setTextAlignment(side | _MIDDLE)
        if len(result.keys) == 1:
            self.setSpan(row, 1, 1, 2)

    def _toggle(self, row: int) -> None:
        if row in self._headings:
            self._unfolded ^= {self._headings[row]}
            self._fold()

    def _fold(self) -> None:
        for row, group in self._headings.items():
            self._cell(row, 0).setText(f"{'▾' if group in self._unfolded else '▸'} {group}")
        self._hide_rows()
        if self._shown:
            self.show_outcome(*self._shown)

    def _hide_rows(self) -> None:
        groups = {result.group for result in self._rows.keys() - self._irrelevant}
        for row, group in self._headings.items():
            self.setRowHidden(row, group not in groups)
        for result, row in self._rows.items():
            self.setRowHidden(row, result.group not in self._unfolded or result in self._irrelevant)


def _cell_text(result: Result, key: str, outcome: Outcome, baseline: Outcome | None, units: UnitSystem) -> str:
    text = result.format(outcome[key], units)
    if baseline is None or result.format(baseline[key], units) == text:
        return text
    if isinstance(outcome[key], int | float) and isinstance(baseline[key], int | float):
        return f"{text}\nΔ{result.dimension.format(outcome[key] - baseline[key], units, signed=True)}"
    return f"{text}\nwas {result.format(baseline[key], units)}"
