"""A restless user: seeded actions on the real window."""

import random
import time

from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QMessageBox, QTabWidget

import gearbench
from gearbench.analysis.analyze.outcome import pair_analysis
from gearbench.design.records.meshes import whole_design
from gearbench.gui.jobs import Job
from gearbench.gui.new.dialog import NewDialog
from gearbench.gui.new.duty import DutyDialog
from gearbench.gui.views.computed_view import ComputedView
from gearbench.resources import example_paths
from gearbench.widgets.fields import TextField
from gearbench.widgets.figure import Figure

TEXTS = ("", "0", "-1", "0.3", "1,5", "3/8 in", "25 um", "12", "30", "1e9", "auto", "nan", "abc", "1,500", "٣")
WORDS = ("relief", "safety", "module", "oil", "ring", "backlash", "sweep", "stress", "speed", "zzz", "x")
MENU = (
    "Undo",
    "Undo",
    "Redo",
    "mm",
    "mm",
    "inch",
    "Pin baseline",
    "Light",
    "Dark",
    "Play or pause",
    "Whole pair",
    "Zoom to contact",
    "New…",
    "Design from a duty…",
    "Sun–planet",
    "Planet–ring",
)


class RestlessUser:
    def __init__(self, window, seed):
        self.window, self.document, self.random = window, window.document, random.Random(seed)
        self._dialogs = random.Random(seed)
        self._dismisser = QTimer(window, interval=5)
        self._dismisser.timeout.connect(self._dismiss)
        self._dismisser.start()
        self._actions = {
            self.type: 5,
            self.nudge: 6,
            self.menu: 3,
            self.turn_page: 3,
            self.press: 3,
            self.choose: 1,
            self.point: 3,
            self.example: 0.5,
            self.find: 0.5,
        }

    def act(self):
        self.random.choices(list(self._actions), list(self._actions.values()))[0]()
        self.wait(self.random.choice((0, 0, 5, 20)))

    def wait(self, milliseconds):
        loop = QEventLoop()
        QTimer.singleShot(milliseconds, loop.quit)
        loop.exec()

    def rest(self, patience=2.0):
        """Let the runs finish. Returns the views whose runs took more seconds than that, and were cancelled."""
        self.window.playhead.play(False)
        self.window.settle()
        end, cancelled = time.monotonic() + patience, set()
        while any(job.is_busy for job in self.window.findChildren(Job)):
            for view in self.window.findChildren(ComputedView) if time.monotonic() > end else ():
                cancelled |= {view.title} if view.job.is_busy else set()
                view.job.cancel()
            self.wait(10)
        self.wait(0)
        return cancelled

    def stale_results(self):
        """Whatever is on show as current and is not the present design's."""
        window, design, units = self.window, self.document.design, self.document.units
        runs = [run for run in self.document._runs.values() if whole_design(run.design) == design]
        fresh = gearbench.analyze(design, *runs)
        stale = [] if self.document.analysis.to_dict() == fresh.to_dict() else ["analysis"]
        pair = pair_analysis(fresh, self.document.focus)
        for result in window.results.results:
            if result.group in window.results._unfolded and result.is_shown(pair.design):
                shown = (window.results.text_of(key).split("\n")[0] for key in result.keys)
                stale += [result.key] * (list(shown) != [result.format(pair[key], units) for key in result.keys])
        for view in self.visible(ComputedView):
            is_dimmed = view.table.looks_stale
            if view.computed and (is_dimmed == view.is_current or (view.live and is_dimmed and not view.status.text())):
                stale.append(view.title)
        for key, field in window.panel.fields.items():
            if isinstance(field, TextField) and field.isVisible() and key not in window.panel.refused_keys:
                stale += [key] * (bool(field.text()) != (design.entered.get(key) not in (None, "")))
        return stale

    def visible(self, kind):
        return [each for each in self.window.findChildren(kind) if each.isVisible() and each.isEnabled()]

    def type(self):
        field = self.random.choice(self.visible(TextField))
        field.setFocus()
        field.selectAll()
        field.insert(self.random.choice(TEXTS))
        QTest.keyClick(field, self.random.choice((Qt.Key.Key_Return, Qt.Key.Key_Return, Qt.Key.Key_Escape)))

    def nudge(self):
        field = self.random.choice(self.visible(TextField))
        QTest.keyClick(
            field, self.random.choice((Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown))
        )

    def menu(self):
        self.window.menus.actions[self.random.choice(MENU)].trigger()

    def example(self):
        self.window.files.open_example(self.random.choice(list(example_paths())))

    def find(self):
        box = self.window.menus.search
        box.begin()
        QTest.keyClicks(box, self.random.choice(WORDS))
        is_command = box.found and box.found[0].place.startswith("command")
        QTest.keyClick(box, Qt.Key.Key_Escape if is_command or not box.found else Qt.Key.Key_Return)

    def turn_page(self):
        tabs = self.random.choice(self.visible(QTabWidget))
        tabs.setCurrentIndex(self.random.randrange(tabs.count()))

    def press(self):
        self.random.choice(
            [each for each in self.visible(QAbstractButton) if each.text() and not getattr(each, "menu", bool)()]
        ).click()

    def choose(self):
        box = self.random.choice(self.visible(QComboBox))
        if box.count():
            box.setCurrentIndex(self.random.randrange(box.count()))
            box.activated.emit(box.currentIndex())

    def point(self):
        for figure in self.visible(Figure)[-1:]:
            start, end = (
                QPoint(self.random.randrange(figure.width()), self.random.randrange(figure.height())) for _ in range(2)
            )
            QTest.mousePress(figure.viewport(), Qt.MouseButton.LeftButton, pos=start)
            end = self.random.choice((start, end))
            QTest.mouseMove(figure.viewport(), end)
            QTest.mouseRelease(figure.viewport(), Qt.MouseButton.LeftButton, pos=end)

    def _dismiss(self):
        dialog = QApplication.activeModalWidget()
        discard = (
            [each for each in dialog.buttons() if each.text() == "Discard"] if isinstance(dialog, QMessageBox) else []
        )
        if discard:
            discard[0].click()
        elif isinstance(dialog, NewDialog):
            self._dialogs.choice(list(dialog.tiles.values())).click()
        elif isinstance(dialog, DutyDialog) and not dialog.refusal.text():
            kind = dialog.options.fields["kind"]
            kind.setCurrentIndex(self._dialogs.randrange(kind.count()))
            dialog.accept()
        elif dialog is not None:
            dialog.reject()
