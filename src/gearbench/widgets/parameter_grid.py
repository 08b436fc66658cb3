"""The layout of a group of parameters."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from gearbench.design.parameter import PARTS, Parameter
from gearbench.design.parameters import PARAMETERS
from gearbench.widgets.fields import make_field
from gearbench.widgets.labels import Text, button


def _needs_whole_width(parameter: Parameter) -> bool:
    return parameter.kind == "name" or any(len(word) > 10 for word in parameter.words)


class Refusal(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.message = Text(color="error", wrap=True)
        self.cure = QPushButton()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 2, 0, 4)
        column.addWidget(self.message)
        column.addWidget(self.cure)


class Row:
    """A label, one field or the pinion's and the gear's, and a unit."""

    def __init__(self, grid: QGridLayout, number: int, parameters: list[Parameter]) -> None:
        self.number, self.parameter = number, parameters[0]
        self.keys = [parameter.key for parameter in parameters]
        self.fields = [make_field(parameter) for parameter in parameters]
        self.label, self.unit = Text(self.parameter.label), Text(color="faint")
        part = self.parameter.key.partition(".")[0]
        if len(parameters) == 1 and part in PARTS:
            self.label = Text(part.capitalize() if self.parameter.kind == "name" else self.parameter.label, part)
        for text in (self.label, self.unit):
            text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.label.setToolTip(self.fields[0].toolTip())
        self.label.setMinimumHeight(self.label.fontMetrics().height() + 10)
        if _needs_whole_width(self.parameter) and part in PARTS:
            line = QHBoxLayout()
            self.label.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
            self.label.setFixedWidth(10 * self.label.fontMetrics().horizontalAdvance("0"))
            line.addWidget(self.label)
            line.addWidget(self.fields[0], 1)
            grid.addLayout(line, number, 0, 1, 4)
        elif len(self.fields) > 1 and self.parameter.kind == "choice":
            # They have no unit, and need its room.
            line = QHBoxLayout()
            for field in self.fields:
                line.addWidget(field, 1)
            grid.addWidget(self.label, number, 0)
            grid.addLayout(line, number, 1, 1, 3)
        else:
            grid.addWidget(self.label, number, 0)
            for column, field in enumerate(self.fields, 1):
                spans_unit = len(self.fields) == 1 and self.parameter.kind in ("text", "choice", "name")
                grid.addWidget(field, number, column, 1, 3 if spans_unit else 3 - len(self.fields))
        grid.addWidget(self.unit, number, 3)
        self.unit.lower()

    def show(self, visible: bool, applies: Callable[[Parameter], bool]) -> None:
        """Without the fields that mean nothing for this design."""
        shown = [visible and applies(field.parameter) for field in self.fields]
        for widget, wanted in zip((self.label, self.unit, *self.fields), (any(shown), any(shown), *shown), strict=True):
            if wanted == widget.isHidden():
                widget.setVisible(wanted)


class Group(QWidget):
    def __init__(self, name: str, columns: tuple[int, ...]) -> None:
        super().__init__()
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 4, 0, 0)
        self.grid.setHorizontalSpacing(4)
        self.grid.setVerticalSpacing(0)
        # The same in every group, so that the columns line up.
        letter = self.fontMetrics().horizontalAdvance("0")
        for column, (width, stretch) in enumerate(zip(columns, (0, 1, 1, 0), strict=True)):
            self.grid.setColumnMinimumWidth(column, width * letter)
            self.grid.setColumnStretch(column, stretch)
        by_row: dict[str, list[Parameter]] = {}
        for key, parameter in PARAMETERS.items():
            if parameter.group == name:
                table, _, rest = key.partition(".")
                by_row.setdefault(rest if table in PARTS else key, []).append(parameter)
        self.unfold = button("more", "Show the rare parameters", checkable=True)
        self.unfold.setAutoRaise(True)
        # Each odd line of the grid is kept free for a refusal.
        lines = [
            line
            for row in by_row.values()
            for line in ([[each] for each in row] if _needs_whole_width(row[0]) else [row])
        ]
        ordered = sorted(lines, key=lambda row: row[0].rare)
        self.rows = [Row(self.grid, 2 * number, row) for number, row in enumerate(ordered, 1)]
        self.title = Text(name, bold=True)
        self.grid.addWidget(self.title, 0, 0, 1, 3)
        if any(row[0].rare for row in lines):
            self.grid.addWidget(self.unfold, 0, 3, Qt.AlignmentFlag.AlignRight)
        self.grid.setRowMinimumHeight(0, self.fontMetrics().height() + 6)
        self.headings: list[Text] = []
        if any(len(row) > 1 for row in lines):
            for column, part in enumerate(PARTS, 1):
                self.headings.append(Text(part.capitalize(), part))
                self.grid.addWidget(self.headings[-1], int(len(name) > 12), column, Qt.AlignmentFlag.AlignCenter)

    def show_names(self, names: tuple[str, ...]) -> None:
        """Of the pinion and the gear."""
        for heading, name in zip(self.headings, names, strict=False):
            heading.setText(name.capitalize())
        for row in self.rows:
            if (part := row.keys[0].partition(".")[0]) in PARTS:
                name = names[PARTS.index(part)].capitalize()
                if row.parameter.kind == "name":
                    row.label.setText(name)
                elif row.parameter.label.startswith(part.capitalize()):
                    row.label.setText(row.parameter.label.replace(part.capitalize(), name))
