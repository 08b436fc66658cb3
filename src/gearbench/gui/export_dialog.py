"""The options of an export, laid out from their declarations."""

from typing import Any

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.design.units import UnitSystem, convert_text
from gearbench.export.gear_data import members
from gearbench.export.offset import with_allowance
from gearbench.export.options import OPTIONS, chosen_parts, export_options, options_for
from gearbench.export.write import FORMATS, check_format
from gearbench.widgets.fields import ChoiceField, OptionFields, TextField
from gearbench.widgets.labels import Text


class ExportDialog(QDialog):
    """It lives as long as its project is open, and so remembers the last choices."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export for CAD")
        self.options = OptionFields(OPTIONS.values())
        self._units: UnitSystem | None = None
        self._design: Design | None = None
        uses_comma = QLocale.system().decimalPoint() == ","
        self.options.fields["decimal_comma"].show_value(uses_comma, uses_comma, "mm")
        self.refusal = Text(color="error", wrap=True)
        self.format = QComboBox()
        for suffix, name in FORMATS.items():
            if suffix != ".stp":
                self.format.addItem(f"{name} ({suffix})", suffix)
        self.format.currentIndexChanged.connect(self._offer_options)
        form = self._form = QFormLayout(self)
        form.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)
        form.addRow("Format", self.format)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for key, field in self.options.fields.items():
            field.setMinimumWidth(170)
            (field.textEdited if isinstance(field, TextField) else field.entered).connect(self.refusal.clear)
            form.addRow(self.options.labels[key], field)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(self.refusal)
        form.addRow(buttons)
        self._offer_options()

    @property
    def suffix(self) -> str:
        return str(self.format.currentData())

    def values(self) -> dict[str, Any]:
        """Only what is on show."""
        offered = options_for(self.suffix)
        return {"part": "pair"} | {key: each for key, each in self.options.values().items() if key in offered}

    def _offer_options(self, *_: object) -> None:
        self.refusal.clear()
        for key, field in self.options.fields.items():
            self._form.setRowVisible(field, key in options_for(self.suffix))

    def prepare(self, units: UnitSystem, design: Design) -> None:
        if isinstance(part := self.options.fields["part"], ChoiceField):
            names = chosen_parts(design, "pair")
            part.offer(names if len(names) == 1 else ("stage" if len(names) > 2 else "pair", *names))
        self._design = design
        self.refusal.clear()
        self.options.follow_units(units)
        if units != self._units:
            self._units = units
            self.options.fields["units"].show_value(units, units, units)

    def accept(self) -> None:
        try:
            chosen = export_options(self.values(), self.suffix)
            if design := self._design:
                check_format(design, self.suffix)
                for *_, gear in members(design, chosen_parts(design, chosen.part)):
                    with_allowance(gear, chosen.allowance)
        except DesignError as error:
            label = OPTIONS[error.key].label if error.key in OPTIONS else "Format"
            reason = (
                "a single gear has no such model; press Add a mate first"
                if error.key.endswith(".teeth")
                else error.reason
            )
            self.refusal.setText(f"{label}: {convert_text(reason, self._units or 'mm')}.")
        else:
            super().accept()
