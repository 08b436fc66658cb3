"""Follows a tutorial's numbered steps in the real window, by reading its sentences."""

import re

from gui_driver import choose_file
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QCheckBox,
    QComboBox,
    QLabel,
    QLineEdit,
    QProgressDialog,
    QTabWidget,
    QTextBrowser,
)

from gearbench.gui.jobs import Job
from gearbench.widgets.parameter_grid import Group

NAME, VALUE = r"\*\*([^*]+)\*\*", r"`([^`]+)`"
PHRASES = {
    "choose": rf"[Cc]hoose {NAME}",
    "open": rf"Open {NAME}",
    "press": rf"(?:[Pp]ress|Tick) {NAME}",
    "set": rf"(?:Under {NAME}, s|S)et {NAME} to {VALUE}",
    "type": rf"(?:{VALUE} and )?{VALUE} into (the second )?{NAME}(?: for the (\w+))?",
    "find": rf"Find {VALUE}",
    "save": rf"save as {VALUE}",
    "read": r"reads “([^”]+)”",
}


def steps_of(text):
    """Every name in bold and every value in a numbered line is part of a step."""
    steps = []
    for line in re.findall(r"(?m)^\d+\. (.*)", text):
        found = [(each.start(), verb, each) for verb, phrase in PHRASES.items() for each in re.finditer(phrase, line)]
        for _, verb, each in sorted(found, key=lambda each: each[0]):
            steps.append((verb, *each.groups()))
            line = line.replace(each[0], "", 1)
        assert not re.search(r"\*\*|`|“", line), f"no step reads this: {line}"
    return steps


class Reader:
    def __init__(self, window, folder):
        self.window, self.folder, self.is_done, self.fault = window, folder, False, None

    def follow(self, steps):
        """A dialog keeps its caller waiting, so each step is called for before the last one is taken."""
        dialog = QApplication.activeModalWidget()
        if self.fault and dialog:
            dialog.reject()
        is_pausing = dialog and any(each.isActive() and each.isSingleShot() for each in dialog.findChildren(QTimer))
        is_busy = bool(
            is_pausing
            or isinstance(dialog, QProgressDialog)
            or any(job.is_busy for job in self.window.findChildren(Job))
        )
        is_busy |= steps[:1] == [("press", "Fix")] and not (self.fault or self.window.findings.has_fixes)
        self.is_done = not (is_busy or dialog) and (not steps or bool(self.fault))
        takes_step = steps and not (is_busy or self.fault)
        if not self.is_done:
            QTimer.singleShot(30, self.window, lambda: self.follow(steps[1:] if takes_step else steps))
        try:
            assert steps or is_busy or not dialog, "a dialog is left open"
            if takes_step:
                getattr(self, steps[0][0])(*steps[0][1:])
        except Exception as error:
            self.fault = self.fault or (steps[:1], error, self.texts())

    def visible(self, kind, within=None):
        within = within or QApplication.activeModalWidget() or self.window
        return [each for each in within.findChildren(kind) if each.isVisible() and each.isEnabled()]

    def choose(self, path):
        menu = self.window.menuBar()
        for name in path.split(" → "):
            action = next(each for each in menu.actions() if name in (each.iconText(), each.text().replace("&", "")))
            menu = action.menu()
        assert action.isEnabled()
        action.trigger()

    def open(self, path):
        tabs = self.window.tabs
        for name in path.split(" → "):
            assert isinstance(tabs, QTabWidget)
            tabs.setCurrentIndex([tabs.tabText(number) for number in range(tabs.count())].index(name))
            tabs = tabs.currentWidget()

    def press(self, name):
        buttons = [each for each in self.visible(QAbstractButton) if each.text().strip() == name]
        (buttons or self.beside(name, QCheckBox))[0].click()

    def set(self, group, name, word):
        within = group and next(each for each in self.visible(Group) if each.title.text() == group)
        box = self.beside(name, QComboBox, within=within)[0]
        assert box.findText(word) >= 0
        box.setCurrentText(word)
        box.activated.emit(box.currentIndex())

    def type(self, first, text, second, name, part):
        fields = self.beside(name, QLineEdit, int(bool(second)))[part in ("gear", "planet") :]
        for field, each in zip(fields, filter(None, (first, text)), strict=False):
            field.setFocus()
            field.selectAll()
            QTest.keyClicks(field, each)
            QTest.keyClick(field, Qt.Key.Key_Tab if QApplication.activeModalWidget() else Qt.Key.Key_Return)

    def find(self, words):
        self.choose("Edit → Find…")
        QTest.keyClicks(self.window.menus.search, words)
        QTest.keyClick(self.window.menus.search, Qt.Key.Key_Return)

    def save(self, name):
        choose_file(self.folder / name)(QApplication.activeModalWidget())

    def read(self, words):
        assert any(words in text for text in self.texts())

    def texts(self):
        tables = [each.model() for each in self.visible(QAbstractItemView)]
        places = ((each, row, column) for each in tables for row in range(each.rowCount()) for column in range(20))
        cells = (str(table.index(row, column).data()) for table, row, column in places)
        labels = (each.text() for each in self.visible(QLabel))
        return {*labels, *(each.toPlainText() for each in self.visible(QTextBrowser)), *cells}

    def beside(self, name, kind, skipped=0, within=None):
        """The fields to the right of a label, which may end in its unit."""

        def middle(widget):
            return widget.mapToGlobal(QPoint(0, widget.height() // 2))

        rows = []
        for label in self.visible(QLabel, within):
            if re.fullmatch(rf"{re.escape(name)}( \(.*\))?", label.text()):
                offsets = {each: middle(each) - middle(label) for each in self.visible(kind, label.parent())}
                row = [each for each, offset in offsets.items() if offset.x() > 0 and abs(offset.y()) < 8]
                rows += [sorted(row, key=lambda each: offsets[each].x())] * bool(row)
        return rows[skipped]
