"""The menus, the toolbar and their shortcuts."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QMessageBox, QSizePolicy

from gearbench.design.declared.material import own_material
from gearbench.design.parameter import MESHES, PARTS
from gearbench.design.project import example
from gearbench.design.records.meshes import is_stage, mesh_title, part_names
from gearbench.gui.help import HelpWindow
from gearbench.gui.jobs import Cancelled
from gearbench.gui.search import SearchBox
from gearbench.gui.waiting import beside_window, watched
from gearbench.gui.workbench import Workbench
from gearbench.resources import example_paths
from gearbench.studies.ready import READY
from gearbench.version import VERSION
from gearbench.widgets.labels import Text
from gearbench.widgets.theme import THEMES, apply_theme

_Key = QKeySequence.StandardKey
_TIPS = {
    "Import…": "Take a stage from a REXS model of another gearbox program.",
    "Identify a gear…": "Find a worn or broken gear's module and shift from a caliper's readings.",
    "Design from a duty…": "Size a first design for a power, a speed and a ratio.",
    "Export for CAD…": "Write DXF, SVG, STEP, STL, 3MF, CSV points, REXS, a CalculiX or Abaqus deck, or VTU.",
    "Shop drawing": "A sheet with the gear data and tolerances, as PDF or DXF.",
    "Report…": "The verdict with all inputs, results and plots, as PDF or HTML.",
    "Pin baseline": "Compare later changes with the present design.",
}


class Menus(QObject):
    def __init__(self, window: Workbench) -> None:
        super().__init__(window)
        self._window = window
        self.actions: dict[str, QAction] = {}
        bar, files, document = window.menuBar(), window.files, window.document

        menu = bar.addMenu("&File")
        self._add(menu, "&New…", files.new, _Key.New)
        self._add(menu, "&Open…", files.open, _Key.Open)
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(menu, "Design from a d&uty…", window.design_for_duty)
        self._add(menu, "&Import…", files.import_model, "Ctrl+I")
        self._add(menu, "Iden&tify a gear…", files.identify, "Ctrl+T")
        menu.addSeparator()
        self._add(menu, "&Save", files.save, _Key.Save)
        self._add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self._add(menu, "&Export for CAD…", files.export, "Ctrl+E")
        self._add(menu, "Shop &drawing", partial(window.bring_forward, window.drawing), "Ctrl+D")
        self._add(menu, "Re&port…", files.report, "Ctrl+R")
        self._add(menu, "One-page report…", files.brief_report)
        menu.addSeparator()
        self._add(menu, "&Close", window.close, "Ctrl+W")
        self._add(menu, "&Quit", window.close, "Ctrl+Q")

        menu = bar.addMenu("&Edit")
        self._add(menu, "&Undo", window.undo, _Key.Undo)
        self._add(menu, "&Redo", document.redo).setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        menu.addSeparator()
        self.search = SearchBox(window)
        self._add(menu, "&Find…", self.search.begin, "Ctrl+F")
        self._add(menu, "Pin &baseline", self._pin, "Ctrl+B").setCheckable(True)
        menu.addSeparator()
        for part in PARTS:
            self._add(menu, f"Keep the {part}'s material as my own…", partial(self._keep_material, part))

        self._add_view_menu(bar.addMenu("&View"))
        menu = bar.addMenu("E&xamples")
        for name in example_paths():
            self._add(menu, example(name)["name"], partial(files.open_example, name))
        menu.addSeparator()
        on_paper, on_own = menu.addMenu("Run a &paper's study"), menu.addMenu("Run it on the &open design")
        for name, ready in READY.items():
            self._add(on_own, ready.title, partial(window.run_paper_study, name))
            self._add(on_paper, ready.title, partial(self._reproduce, name))
        menu = bar.addMenu("&Help")
        self._add(menu, "&Help", self._help, "F1")
        self._add(menu, "&About Gearbench", self._about)

        for name, tip in _TIPS.items():
            self.actions[name].setStatusTip(tip)

        toolbar = window.addToolBar("Tools")
        toolbar.setMovable(False)
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        toolbar.toggleViewAction().setVisible(False)
        for names in (
            ("New…", "Open…", "Save"),
            ("Undo", "Redo"),
            ("mm", "inch"),
            ("Pin baseline",),
            ("Export for CAD…", "Report…"),
        ):
            toolbar.addActions([self.actions[name] for name in names])
            toolbar.addSeparator()
        toolbar.addActions(self._meshes.actions())
        self._mesh_note = Text(color="faint")
        self._mesh_note.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._mesh_note.setMinimumWidth(1)
        toolbar.addWidget(self._mesh_note)
        toolbar.addWidget(self.search)
        files.identified.connect(lambda units: self.actions[units].trigger())
        document.changed.connect(self._follow_stage)
        self._follow_stage()
        document.changed.connect(self._follow_history)
        self._follow_history()

    def _add(self, menu: QMenu, text: str, run: Callable[[], object], shortcut: _Key | str = "") -> QAction:
        action = self.actions[text.replace("&", "")] = menu.addAction(text)
        action.setShortcut(QKeySequence(shortcut))
        action.setIconText(text.replace("&", ""))
        action.triggered.connect(lambda: run())
        return action

    def _add_view_menu(self, menu: QMenu) -> None:
        window = self._window
        for number, view in enumerate(window.views, 1):
            self._add(menu, view.title, partial(window.bring_forward, view), f"Ctrl+{number}")
        menu.addSeparator()
        self._add(menu, "&Play or pause", lambda: window.playhead.play(not window.playhead.is_playing), "F5")
        self._add(menu, "Zoom to &contact", window.engagement.show_contact, "Ctrl+0")
        self._add(menu, "&Whole pair", window.engagement.show_whole, "Ctrl+9")
        menu.addMenu(window.engagement.layers)
        self._meshes = QActionGroup(menu)
        for mesh in MESHES:
            action = self._add(menu, mesh_title(mesh), partial(window.document.look_at, mesh))
            self._meshes.addAction(action).setCheckable(True)
        menu.addSeparator()
        self._add_setting(menu.addMenu("&Units"), "units", ("mm", "inch"), self._use_units)
        self._add_setting(menu.addMenu("&Theme"), "theme", THEMES, self._use_theme)

    def _add_setting(self, menu: QMenu, key: str, choices: tuple[str, ...], use: Callable[[str], None]) -> None:
        def choose(choice: str) -> None:
            QSettings().setValue(key, choice)
            use(choice)

        group, stored = QActionGroup(menu), str(QSettings().value(key))
        for choice in choices:
            group.addAction(self._add(menu, f"&{choice}", partial(choose, choice))).setCheckable(True)
        chosen = stored if stored in choices else choices[0]
        self.actions[chosen].setChecked(True)
        use(chosen)

    def _use_units(self, units: str) -> None:
        # What is half typed was meant in the old units.
        self._window.settle()
        self._window.document.set_units("inch" if units == "inch" else "mm")

    def _use_theme(self, theme: str) -> None:
        apply_theme(theme)
        self._window.document.redraw()

    def _pin(self) -> None:
        self._window.settle()
        document, baseline = self._window.document, None
        if document.baseline is None:
            # With the face load from the 3-D contact, an analysis takes seconds.
            with suppress(Cancelled), watched(self._window, "Pinning the baseline…") as step:
                baseline = beside_window(step, lambda _: document.current_analysis())
        document.set_baseline(baseline)

    def _reproduce(self, name: str) -> None:
        if self._window.files.open_example(READY[name].example):
            self._window.run_paper_study(name)

    def _keep_material(self, part: str) -> None:
        self._window.settle()
        document = self._window.document
        name, is_given = QInputDialog.getText(self._window, "Own material", "A name to store it under in this project:")
        if is_given and name.strip():
            document.edit(own_material(document.design, part, name.strip()), "Own material")

    def _follow_stage(self) -> None:
        document = self._window.document
        # Setting it, even to what it is, lays the toolbar out anew.
        if self._meshes.isVisible() != is_stage(document.design):
            self._meshes.setVisible(is_stage(document.design))
        self.actions[mesh_title(document.focus)].setChecked(True)
        note = "  In the views, the {} is the pinion.".format(*part_names(document.mesh))
        self._mesh_note.setText(note if is_stage(document.design) else "")

    def _follow_history(self) -> None:
        document = self._window.document
        self.actions["Pin baseline"].setChecked(document.baseline is not None)
        for name, steps in (("Undo", document.undo_steps), ("Redo", document.redo_steps)):
            self.actions[name].setEnabled(bool(steps))
            self.actions[name].setText(f"&{name}: {steps[-1].label}" if steps else f"&{name}")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._window.files.recent:
            action = self.recent.addAction(str(path).replace("&", "&&"))
            action.triggered.connect(lambda _=False, path=path: self._window.files.open_path(path))
        if self.recent.isEmpty():
            self.recent.addAction("No files yet").setEnabled(False)

    def _help(self) -> None:
        focused = QApplication.focusWidget()
        window = self._window.findChild(HelpWindow) or HelpWindow(self._window, self.actions.values())
        window.open_at(focused.objectName() if focused else "")

    def _about(self) -> None:
        QMessageBox.about(self._window, "Gearbench", f"Gearbench {VERSION}\nA workbench for cylindrical gears.")
