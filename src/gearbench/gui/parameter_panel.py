"""The inputs, laid out from their declarations."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from gearbench.analysis.analyze.outcome import pair_analysis
from gearbench.analysis.analyze.results import RESULTS
from gearbench.analysis.inputs import effective_value
from gearbench.analysis.result import note_on
from gearbench.analysis.stage.solution import solve_whole
from gearbench.design.design import Design
from gearbench.design.parameter import AUTO, Parameter
from gearbench.design.parameters import PARAMETERS, TOOTH_SIZE_KEYS, alternatives_to, preset_by
from gearbench.design.problems import DesignError
from gearbench.design.quantities import Stub, is_in_modules
from gearbench.design.records.meshes import INNER, OUTER, part_names, pinned
from gearbench.design.records.parts import is_single
from gearbench.design.relevance import traits_of, why_idle
from gearbench.design.units import LENGTH, convert_text
from gearbench.gui.document import Document
from gearbench.widgets.fields import ChoiceField, Field, TextField
from gearbench.widgets.parameter_grid import Group, Refusal, Row

_ALSO_RESULTS = {result.keys[0]: result for result in RESULTS if result.keys[0] in PARAMETERS}
_ALSO_RESULTS |= {
    key: result
    for result in RESULTS
    if result.keys[-1].startswith("gear.") and (key := result.keys[-1].replace("gear.", "ring.", 1)) in PARAMETERS
}
_IN_THE_NORMAL_SECTION = {
    "pair.module": "Normal module",
    "pair.diametral_pitch": "Normal pitch",
    "pair.pressure_angle": "Normal angle α",
}
# Widths in digits: the label, two fields, and the unit or the origin.
COLUMNS = (15, 7, 7, 7)
FACTOR_COLUMNS = (15, 6, 6, 9)


class ParameterPanel(QScrollArea):
    """A refused value stays in its field, marked, and is tried again with each later edit."""

    def __init__(self, document: Document, groups: Iterable[str], shows_origins: bool = False) -> None:
        super().__init__()
        self._shows_origins = shows_origins
        self._document = document
        self._refused: dict[str, tuple[object, DesignError]] = {}
        self._set_aside: dict[tuple[str, object], dict[str, object]] = {}
        """What was entered on top of a material, a rack or a kind, by that choice, for when it is chosen again."""
        self.fields: dict[str, Field] = {}
        self.groups = [Group(name, FACTOR_COLUMNS if shows_origins else COLUMNS) for name in groups]
        self._layout: object = None
        self._shown_rows: list[Row] = []
        self.refusal = Refusal()
        self.refusal.cure.clicked.connect(self._cure)
        body = QWidget()
        column = QVBoxLayout(body)
        column.setContentsMargins(8, 2, 6, 6)
        column.setSpacing(2)
        for group in self.groups:
            column.addWidget(group)
            group.unfold.toggled.connect(self.refresh)
            self.fields |= {field.parameter.key: field for row in group.rows for field in row.fields}
        column.addStretch()
        self.refusal.setParent(body)
        for key, field in self.fields.items():
            field.entered.connect(partial(self._enter, key))
            if isinstance(field, TextField):
                field.previewed.connect(partial(self._preview, key))
                field.cancelled.connect(partial(self._cancel, key))
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 40 + 4)
        document.changed.connect(self._follow_edit)
        document.replaced.connect(self._set_aside.clear)
        document.analyzed.connect(self._show_computed)
        document.jumped.connect(self._start_afresh)
        self.refresh()

    @property
    def _design(self) -> Design:
        """Factors are shown with their values, and so for one mesh at a time."""
        return self._document.mesh if self._shows_origins else self._document.design

    @property
    def refused_keys(self) -> list[str]:
        return list(self._refused)

    def commit(self) -> None:
        """Take in what is being typed."""
        for field in self.fields.values():
            if isinstance(field, TextField):
                field.commit()

    def take_back_typing(self) -> bool:
        """Whether there was typed or refused text that had not become an edit."""
        before, had_text = self._design, bool(self._refused)
        for field in self.fields.values():
            if isinstance(field, TextField) and field.is_typing:
                field.commit()
                had_text = bool(self._refused) and self._design == before
        if had_text:
            self._start_afresh()
        return had_text

    def reveal(self, key: str) -> None:
        for group in self.groups:
            if any(key in row.keys and row.label.isHidden() for row in group.rows):
                group.unfold.setChecked(True)
        self.refresh()
        self.fields[key].setFocus()
        QTimer.singleShot(0, self, lambda: self.ensureWidgetVisible(self.fields[key], 0, 90))

    def _follow_edit(self) -> None:
        """A refusal speaks of the present design. A value that it now allows is taken."""
        if self._refused:
            QTimer.singleShot(0, self, self._try_refused)
        self.refresh()

    def _try_refused(self) -> None:
        for key, (value, _) in list(self._refused.items()):
            try:
                solve_whole(self._design.with_values(self._values(key, value)))
            except DesignError as error:
                self._refused[key] = value, error
            else:
                del self._refused[key]
                self._edit(self._values(key, value), PARAMETERS[key].label)
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        design = self._design
        in_use = {*design.entered, *self._refused}
        layout = traits_of(design), part_names(design), in_use, [group.unfold.isChecked() for group in self.groups]
        # Most edits change a value and no more, and going through all the rows would be a third of their time.
        if layout != self._layout:
            self._layout = layout
            self._lay_out(design, in_use)
        self._show_values(self._shown_rows)
        self._show_refusal()

    def _lay_out(self, design: Design, in_use: set[str]) -> None:
        """What has been entered stays in sight, whether it applies or not."""

        def is_offered(parameter: Parameter) -> bool:
            return parameter.key in in_use or why_idle(parameter, design) is None

        for group in self.groups:
            group.show_names(part_names(design))
            group.setVisible(any(is_offered(field.parameter) for row in group.rows for field in row.fields))
            for row in group.rows:
                is_unfolded = not row.parameter.rare or group.unfold.isChecked()
                row.show(is_unfolded or not in_use.isdisjoint(row.keys), is_offered)
            for heading in group.headings:
                heading.setVisible(any(len(row.fields) > 1 and not row.label.isHidden() for row in group.rows))
        self._shown_rows = [row for group in self.groups for row in group.rows if not row.label.isHidden()]

    def _show_computed(self) -> None:
        if self.isVisible():
            self._show_values(row for row in self._shown_rows if row.keys[0] in _ALSO_RESULTS)

    def _show_values(self, rows: Iterable[Row]) -> None:
        document, design = self._document, self._design
        whole = None if document.looks_stale else document.analysis
        for row in rows:
            mesh = document.focus if self._shows_origins else OUTER if row.keys[0].startswith("ring.") else INNER
            analysis, result = whole and pair_analysis(whole, mesh), _ALSO_RESULTS.get(row.keys[0])
            origin = note_on(analysis, result) if self._shows_origins and analysis and result else ""
            if row.keys[0] in _IN_THE_NORMAL_SECTION:
                row.label.setText(_IN_THE_NORMAL_SECTION[row.keys[0]] if document.pair.helix else row.parameter.label)
            row.unit.setText(
                origin.replace(", ", "/") if self._shows_origins else row.parameter.dimension.unit_in(document.units)
            )
            for key, field in zip(row.keys, row.fields, strict=True):
                if field.isHidden():
                    continue
                if isinstance(field, TextField):
                    field.mark(key in self._refused)
                    if key in self._refused:
                        continue
                elif isinstance(field, ChoiceField) and field.parameter.kind == "name":
                    field.offer(tuple(dict.fromkeys([*design.names("materials"), *field.parameter.words])))
                effective = effective_value(design, key)
                if effective is None and analysis and result:
                    effective = analysis[own := key.replace("ring.", "gear.", 1)]
                    effective = effective or (analysis["gear.between_pins"] if own == "gear.over_pins" else effective)
                given = design[key] if key in design.entered else None
                if (
                    field.parameter.dimension is LENGTH
                    and key not in TOOTH_SIZE_KEYS
                    and is_in_modules(design.entered.get(key))
                ):
                    given = design.entered[key]
                elif isinstance(given, Stub):
                    pitch = design["pair.diametral_pitch"]
                    given = f"{pitch:g}/{pitch / given.share:g}" + " DP" * key.endswith("module")
                field.show_value(given, effective, document.units, document.pair.module)

    def _values(self, key: str, value: object) -> dict[str, object]:
        """Choosing a preset means wanting its values. What was entered over the last one waits for its return."""
        design, followers = self._design, preset_by(key)
        if not followers:
            return {key: value}
        if value == design[key]:
            return {}
        # What was fitted to a center distance that is set aside keeps its number.
        kept = pinned(design) if "pair.center_distance" in followers and not is_single(design) else {}
        returning = self._set_aside.get((key, value), {})
        kept = {each: size for each, size in kept.items() if returning.keys().isdisjoint(alternatives_to(each))}
        return kept | dict.fromkeys(followers) | returning | {key: value}

    def _edit(self, values: Mapping[str, object], label: str, gesture: object = None) -> None:
        """Only a choice that was accepted sets anything aside."""
        before = self._design
        (self._document.edit_mesh if self._shows_origins else self._document.edit)(values, label, gesture)
        for key in filter(preset_by, values):
            entered: dict[str, object] = {
                each: value
                for each, value in before.entered.items()
                if each in preset_by(key) or (value == AUTO and "pair.center_distance" in preset_by(key))
            }
            self._set_aside[key, before[key]] = entered
            for changed, words in (
                (entered, f"set aside until you choose {'it' if before[key] is True else before[key]} again"),
                (self._set_aside.get((key, values[key]), {}), "back in force"),
            ):
                if changed:
                    self._document.said.emit(f"Your {', '.join(PARAMETERS[each].label for each in changed)}: {words}.")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._refused:
            self._start_afresh()
        else:
            super().keyPressEvent(event)

    def _preview(self, key: str, value: object, gesture: object) -> None:
        with suppress(DesignError):
            self._edit(self._values(key, value), PARAMETERS[key].label, gesture)
            self._refused.pop(key, None)
            self.refresh()

    def _enter(self, key: str, value: object, gesture: object) -> None:
        before, had_refusals = self._design, bool(self._refused)
        for superseded in (key, *alternatives_to(key)):
            self._refused.pop(superseded, None)
        error = self._apply(self._values(key, value), PARAMETERS[key].label, gesture)
        if error is not None:
            self._refused[key] = value, error
            field = self.fields[key]
            if isinstance(field, TextField) and not field.continues(gesture):
                self._document.abandon(gesture)
        # A plain edit has refreshed the panel already, through the document.
        if had_refusals or self._refused or self._design is before:
            self.refresh()

    def _apply(self, values: Mapping[str, object], label: str, gesture: object) -> DesignError | None:
        waiting = {
            name: each for key, (value, _) in self._refused.items() for name, each in self._values(key, value).items()
        }
        with suppress(DesignError):
            self._edit(waiting | dict(values), label, gesture)
            self._refused.clear()
            return None
        try:
            self._edit(values, label, gesture)
        except DesignError as error:
            return error
        return None

    def _cancel(self, key: str, gesture: object) -> None:
        self._refused.pop(key, None)
        self._document.abandon(gesture)
        self.refresh()

    def _cure(self) -> None:
        key, (value, refusal) = self._refused.popitem()
        if (fix := refusal.fix) and (error := self._apply({**self._values(key, value), **fix.values}, fix.label, None)):
            self._refused[key] = value, error
        self.refresh()

    def _start_afresh(self) -> None:
        self._refused.clear()
        for field in self.fields.values():
            if isinstance(field, TextField):
                field.drop_typing()
        self.refresh()

    def _show_refusal(self) -> None:
        self.refusal.setVisible(bool(self._refused))
        if not self._refused:
            return
        key, (_, error) = list(self._refused.items())[-1]
        cause = "" if error.key == key else f"{error.key}: "
        message = cause + convert_text(error.reason, self._document.units)
        self.refusal.message.setText(
            f"{message if cause else message[:1].upper() + message[1:]}"
            f"{'' if message.endswith('?') else '.'} Esc takes it back."
        )
        self.refusal.cure.setVisible(error.fix is not None)
        self.refusal.cure.setText(error.fix.label if error.fix else "")
        for group in self.groups:
            for row in group.rows:
                if self.fields[key] in row.fields:
                    group.grid.addWidget(self.refusal, row.number + 1, 0, 1, 4)
