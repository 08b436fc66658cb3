"""The dialog that asks for a duty."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.studies.first_design import OPTIONS, USUAL_POWER, USUAL_RATIOS, first_design
from gearbench.widgets.fields import OptionFields, TextField
from gearbench.widgets.labels import Text


class DutyDialog(QDialog):
    """It lives as long as the window, and so remembers the last duty."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Design from a duty")
        self.design: Design | None = None
        self.options, self.refusal = OptionFields(OPTIONS.values()), Text(color="error", wrap=True)
        form = QFormLayout(self)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(Text("You get usual teeth, at the smallest standard module that holds.", "faint"))
        for key, field in self.options.fields.items():
            field.setMinimumWidth(200)
            field.entered.connect(self._show_defaults)
            form.addRow(self.options.labels[key], field)
        power, torque = (self.options.fields[key] for key in ("power", "torque"))
        if isinstance(power, TextField) and isinstance(torque, TextField):
            power.textEdited.connect(torque.clear)
            torque.textEdited.connect(power.clear)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        design = buttons.addButton("Design", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(self.refusal)
        form.addRow(buttons)
        design.setDefault(True)
        self._show_defaults()

    def accept(self) -> None:
        try:
            self.design = first_design(**self.options.values())
        except DesignError as error:
            self.refusal.setText(f"{OPTIONS[error.key].label if error.key in OPTIONS else error.key}: {error.reason}.")
        else:
            super().accept()

    def _show_defaults(self, *_: object) -> None:
        values = self.options.values()
        self.refusal.clear()
        self.options.show_defaults(
            {"power": None if values["torque"] else USUAL_POWER, "ratio": USUAL_RATIOS.get(values["kind"])}
        )
