"""Labels, buttons and messages."""

import html

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QLabel,
    QMessageBox,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolButton,
    QWidget,
)

from gearbench.widgets.theme import colors


class Text(QLabel):
    """Plain text always, since it may quote the user."""

    def __init__(self, text: str = "", color: str = "text", *, bold: bool = False, wrap: bool = False) -> None:
        super().__init__()
        self._painted: QColor | None = None
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        self.setWordWrap(wrap)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)
        self.set_color(color)

    def set_color(self, color: str) -> None:
        self._color = color
        # Most labels keep the window's own color, and need no palette.
        wanted = None if color == "text" else colors().of(color)
        if wanted != self._painted:
            self._painted, palette = wanted, QPalette()
            for group in (QPalette.ColorGroup.Active, QPalette.ColorGroup.Inactive):
                for role in (QPalette.ColorRole.WindowText, QPalette.ColorRole.Text) if wanted else ():
                    palette.setColor(group, role, colors().of(color))
            self.setPalette(palette)

    def set_tip(self, text: str) -> None:
        self.setToolTip(f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else "")

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_color"):
            self.set_color(self._color)
        super().changeEvent(event)


class ElidingBox(QComboBox):
    """A choice that is too long for its place ends in an ellipsis, and is whole in the list."""

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.shown_text
        with QStylePainter(self) as painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)  # type: ignore[attr-defined]
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)  # type: ignore[attr-defined]

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    @property
    def shown_text(self) -> str:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        control = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, self
        room = self.style().subControlRect(*control).width() - 2
        return self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideRight, room)


def button(text: str, tip: str = "", *, checkable: bool = False) -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip)
    made.setCheckable(checkable)
    return made


def ask(parent: QWidget, question: str, *answers: str) -> str:
    """The first answer is the default, and Esc gives the last."""
    box = QMessageBox(QMessageBox.Icon.Question, "Gearbench", question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    box.deleteLater()
    return next(
        (answer for answer, each in zip(answers, buttons, strict=True) if each is box.clickedButton()), answers[-1]
    )


def tell(parent: QWidget, title: str, cause: Exception | str) -> None:
    """Say that something failed, and why."""
    if isinstance(cause, OSError):
        cause = (
            f"{cause.filename or 'The file'}: {cause.strerror}. Nothing on the disk was changed; choose another place."
        )
    box = QMessageBox(QMessageBox.Icon.Warning, "Gearbench", f"{title}\n\n{cause}", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.exec()
    box.deleteLater()
