"""Works the window as a user would."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QMessageBox, QProgressDialog, QWidget

LEFT = Qt.MouseButton.LeftButton


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.document = window, qtbot, window.document

    def wait(self):
        self.qtbot.waitUntil(lambda: self.document.is_current, timeout=20_000)

    def fix(self, code):
        """Press a finding's first Fix, once it has been tried."""
        self.qtbot.waitUntil(lambda: self.window.findings.has_fixes, timeout=60_000)
        self.qtbot.wait(10)
        button = self.window.findings.widget().findChild(QWidget, f"fix {code}")
        assert button is not None
        self.click(button)
        self.wait()

    def listed(self):
        return [label.text() for label in self.window.findings.widget().findChildren(QLabel)]

    def finish(self, view):
        self.qtbot.waitUntil(lambda: view.is_current and not view.job.is_busy, timeout=90_000)
        self.qtbot.wait(30)

    def show(self, kind):
        """Bring the view of this class to the front."""
        view = self.window.findChild(kind)
        self.window.bring_forward(view)
        self.qtbot.wait(30)
        return view

    def field(self, key):
        return self.window.findChild(QWidget, key)

    def type(self, key, text):
        field = self.field(key)
        field.setFocus()
        field.selectAll()
        self.qtbot.keyClick(field, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(field, text)
        self.qtbot.keyClick(field, Qt.Key.Key_Return)
        self.wait()

    def choose(self, key, word):
        field = self.field(key)
        field.setCurrentText(word)
        field.activated.emit(field.currentIndex())
        self.wait()

    def click(self, widget):
        self.qtbot.mouseClick(widget, LEFT)

    def shortcut(self, key):
        self.qtbot.keyClick(QApplication.focusWidget() or self.window, key, Qt.KeyboardModifier.ControlModifier)

    def do(self, action, *answers):
        """Trigger a menu action, and give each dialog that it opens to the next of `answers`."""
        self.answering(self.window.menus.actions[action].trigger, *answers)

    def answering(self, act, *answers):
        waiting, seen = list(answers), []

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is not None and not isinstance(dialog, QProgressDialog):
                seen.append(dialog.text() if isinstance(dialog, QMessageBox) else dialog.windowTitle())
                waiting.pop(0)(dialog) if waiting else dialog.reject()

        timer = QTimer(interval=10)
        timer.timeout.connect(answer)
        timer.start()
        act()
        timer.stop()
        assert len(seen) == len(answers), seen

    def shown(self, key):
        return self.window.results.text_of(key)

    def pixel_of(self, figure, canvas, point):
        return figure.mapFromScene(canvas.mapViewToScene(QPointF(point.real, point.imag)))

    def drag(self, widget, start, offset):
        self.move(widget, start)
        self.qtbot.mousePress(widget, LEFT, pos=start)
        for step in (0.4, 0.7, 1):
            self.move(widget, start + QPoint(round(offset.x() * step), round(offset.y() * step)), LEFT)
        self.qtbot.mouseRelease(widget, LEFT, pos=start + offset)
        self.wait()

    def move(self, widget, place, buttons=Qt.MouseButton.NoButton):
        # pyqtgraph drops moves that follow each other within 10 ms.
        self.qtbot.wait(15)
        points = QPointF(place), QPointF(widget.mapToGlobal(place))
        event = QMouseEvent(QEvent.Type.MouseMove, *points, Qt.MouseButton.NoButton, buttons, Qt.KeyboardModifier(0))
        QApplication.sendEvent(widget, event)


def choose_file(path):
    def answer(dialog):
        assert isinstance(dialog, QFileDialog)
        dialog.findChild(QWidget, "fileNameEdit").setText(str(path))
        dialog.accept()

    return answer


def press(name):
    return lambda box: next(each for each in box.buttons() if each.text() == name).click()


def read_into(messages):
    def answer(box):
        messages.append(box.text())
        box.accept()

    return answer


def start(job):
    return lambda dialog: dialog.tiles[job].click()
