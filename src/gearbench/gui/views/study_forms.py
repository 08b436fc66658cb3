"""The controls that describe a study."""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QSizePolicy, QToolButton, QWidget

from gearbench.analysis.inputs import effective_value
from gearbench.design.declared.study import OPTIONS
from gearbench.design.parameter import Parameter
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import DesignError
from gearbench.design.records.helix import HELIX
from gearbench.design.records.meshes import is_stage, pairs_of
from gearbench.design.records.single import frame_of
from gearbench.design.units import LENGTH
from gearbench.gui.document import Document
from gearbench.studies import stage_search
from gearbench.studies.candidates import default_angles, default_brief
from gearbench.studies.quantities import DERIVED, SHOWN, Varied, listed_values, read_varied
from gearbench.studies.sweep import DEFAULT_SHOWN
from gearbench.studies.value_lists import ValueList
from gearbench.widgets.fields import OptionFields, entered_value, shown_text
from gearbench.widgets.labels import ElidingBox, Text, button
from gearbench.widgets.line_edit import LineEdit

_DERIVED_NOTES = {"backlash.by_thinning": "by thinning", "backlash.by_centers": "by the centers"}


class Form(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(6, 4, 6, 0)
        self.grid.setHorizontalSpacing(6)
        self.grid.setVerticalSpacing(3)

    def plan(self) -> dict[str, Any]:
        raise NotImplementedError

    def load(self, plan: Mapping[str, Any]) -> None:
        raise NotImplementedError

    def follow_units(self) -> None:
        raise NotImplementedError


class OptionsForm(Form):
    """The declared options of one kind of study."""

    def __init__(self, document: Document, kind: str) -> None:
        super().__init__()
        self._document, self._kind = document, kind
        self.options = OptionFields([option for option in OPTIONS.values() if option.group == kind])
        for field in self.options.fields.values():
            field.entered.connect(self.follow_units)
        self._columns, self._is_of_stage = 0, False
        self._arrange(2)
        self.setMinimumWidth(self.grid.minimumSize().width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange(3 if self.width() > 72 * self.fontMetrics().horizontalAdvance("0") else 2)

    def _arrange(self, columns: int) -> None:
        if columns == self._columns:
            return
        self._columns = columns
        for key, field in self.options.fields.items():
            for widget in (field, self.options.labels[key]):
                widget.setParent(self)
                widget.setVisible(key not in self._left_out)
        for number, (key, field) in enumerate(
            each for each in self.options.fields.items() if each[0] not in self._left_out
        ):
            row, column = divmod(number, columns)
            self.grid.addWidget(self.options.labels[key], row, 2 * column)
            self.grid.addWidget(field, row, 2 * column + 1)
        for column in range(3):
            self.grid.setColumnStretch(2 * column + 1, int(column < columns))

    def plan(self) -> dict[str, Any]:
        return {"kind": self._kind} | {
            key: value for key, value in self.options.values().items() if key not in self._left_out
        }

    @property
    def _left_out(self) -> tuple[str, ...]:
        return stage_search.NOT_FOR_A_STAGE if self._is_of_stage else ("planets",)

    def load(self, plan: Mapping[str, Any]) -> None:
        self.options.show_values(plan, self._document.units)

    def follow_units(self, *_: object) -> None:
        self.options.follow_units(self._document.units)
        if self._kind != "search":
            return
        if (of_stage := is_stage(self._document.design)) != self._is_of_stage:
            self._is_of_stage, columns, self._columns = of_stage, self._columns, 0
            self._arrange(columns)
        if of_stage:
            self.options.show_defaults(stage_search.default_brief(self._document.design))
        else:
            defaults = default_brief(self._document.design) | {"envelope": None}
            if self.options.fields["envelope"].value():
                defaults["center_distance"] = None
            self.options.show_defaults(defaults | default_angles(self._document.design, defaults["center_distance"]))


class AxisRow:
    def __init__(self, document: Document, label: str, grid: QGridLayout, row: int) -> None:
        self._document, self._units = document, document.units
        self.key, self.values, self.unit = ElidingBox(), LineEdit(), Text(color="faint")
        self.key.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.key.setMaxVisibleItems(25)
        self.key.addItem("nothing", "")
        for key in (*PARAMETERS, *DERIVED):
            varied = Varied(key, ())
            if varied.parameter.kind != "text":
                self.key.addItem(
                    f"{varied.axis.label}  ·  {varied.parameter.group or _DERIVED_NOTES.get(key, 'Pair')}", key
                )
                self.key.setItemData(self.key.count() - 1, varied.parameter.help, Qt.ItemDataRole.ToolTipRole)
        self.values.setToolTip("FROM:TO:COUNT, or a list such as 18;25;35. A unit at the end serves all.")
        self.values.setAccessibleName(f"{label}: values")
        for column, widget in enumerate((Text(label), self.key, self.values, self.unit)):
            grid.addWidget(widget, row, column)
        self.key.activated.connect(self._suggest)

    @property
    def _parameter(self) -> Parameter | None:
        return Varied(key, ()).parameter if (key := self.key.currentData()) else None

    def text(self) -> list[str]:
        """As `vary` takes it; a bare number means the unit on show."""
        if (parameter := self._parameter) is None:
            return []
        try:
            listed = listed_values(self.values.text(), parameter, self._document.design)
        except DesignError:
            # The run refuses it, with the reason.
            return [f"{parameter.key}={self.values.text()}"]
        words = tuple(str(entered_value(word, parameter, self._units) if word else "") for word in listed.words)
        return [f"{parameter.key}={ValueList(words, listed.count).text}"]

    def load(self, text: str | None) -> None:
        self._units, design = self._document.units, self._document.design
        key, _, values = (text or "").partition("=")
        with suppress(DesignError):
            varied = read_varied(text or "", design)
            key, count = varied.key, listed_values(values, varied.parameter, design).count
            words = tuple(shown_text(value, varied.parameter, self._units, 7) for value in varied.values)
            values = ValueList(words if count is None else (words[0], words[-1]), count).text
        self.key.setCurrentIndex(max(self.key.findData(key.strip()), 0))
        self.values.setText(values)
        self.values.setEnabled(self._parameter is not None)
        self.unit.setText(self._parameter.dimension.unit_in(self._units) if self._parameter else "")

    def follow_units(self) -> None:
        if self._units != self._document.units:
            self.load(next(iter(self.text()), None))

    def _suggest(self) -> None:
        parameter, design = self._parameter, self._document.design
        if parameter is None:
            self.load(None)
        elif parameter.kind not in ("number", "integer"):
            self.load(f"{parameter.key}={';'.join(parameter.words or ('false', 'true'))}")
        else:
            now = 0.0 if parameter.key in DERIVED else effective_value(design, parameter.key) or 0.0
            is_size = parameter.dimension is LENGTH and not parameter.key.endswith(("face_width", "module"))
            span = 0.25 * design["pair.module"] if is_size else 0.5 * max(abs(now), 1 if abs(now) < 1 else 0)
            span = 20.0 if parameter.key == HELIX else span
            low, high = (min(max(each, parameter.limits[0]), parameter.limits[1]) for each in (now, now + span))
            self.load(
                f"{parameter.key}={low:.7g}:{round(high) if parameter.kind == 'integer' else float(f'{high:.6g}')}:11"
            )


class SweepForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.axes = [AxisRow(document, label, self.grid, row) for row, label in enumerate(("Vary", "and"))]
        self.shown: list[str] = []
        self._rest: dict[str, Any] = {}
        self.results, self.summary = button("Show  "), Text()
        self.results.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.results.setMenu(QMenu(self))
        self.results.menu().aboutToShow.connect(self._list_results)
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.grid.addWidget(self.results, 2, 0)
        self.grid.addWidget(self.summary, 2, 1, 1, 3)
        self.grid.setColumnStretch(1, 2)
        self.grid.setColumnStretch(2, 1)
        self._document, self._suggested = document, self.plan()["vary"]
        self._reach = 0.0
        self.load({})
        self._suggest()
        document.changed.connect(self._suggest)

    def _suggest(self) -> None:
        """Until the user has chosen: the centers, in the direction in which this pair's backlash grows."""
        pair = frame_of(pairs_of(self._document.design)[0])
        before, self._reach = self._reach, math.copysign(pair.module / 4, pair.center_distance)
        if self._reach != before and self.plan()["vary"] == self._suggested:
            self.axes[0].load(f"pair.center_change=0:{self._reach:g}:11")
            self._suggested = self.plan()["vary"]

    def plan(self) -> dict[str, Any]:
        return self._rest | {"vary": [text for axis in self.axes for text in axis.text()], "show": list(self.shown)}

    def load(self, plan: Mapping[str, Any]) -> None:
        for axis, text in zip(self.axes, [*plan.get("vary", ()), None, None], strict=False):
            axis.load(text)
        self.shown = list(plan.get("show") or DEFAULT_SHOWN)
        self._rest = {key: plan[key] for key in ("fix", "overlay") if plan.get(key)}
        self._summarize()

    def follow_units(self) -> None:
        for axis in self.axes:
            axis.follow_units()

    def toggle(self, keys: tuple[str, ...], shown: bool) -> None:
        self.shown = [key for key in self.shown if key not in keys] + list(keys if shown else ())
        self._summarize()

    def _summarize(self) -> None:
        titles = dict.fromkeys(SHOWN[key].title if key in SHOWN else key for key in self.shown)
        fixed = "With some inputs fixed by the study: " if "fix" in self._rest else ""
        self.summary.setText(fixed + "; ".join(titles))
        self.summary.set_tip("\n".join([*titles, *self._rest.get("fix", ())]))

    def _list_results(self) -> None:
        menu, groups = self.results.menu(), {}
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        for shown in {each.result: each for each in SHOWN.values()}.values():
            if not (result := shown.result).is_relevant(self._document.design) and shown.source == "stage":
                continue
            if result.group not in groups:
                groups[result.group] = menu.addMenu(result.group)
            action = groups[result.group].addAction(shown.title)
            action.setCheckable(True)
            action.setChecked(any(key in self.shown for key in result.keys))
            action.toggled.connect(partial(self.toggle, result.keys))
