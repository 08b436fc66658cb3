"""Opening, saving and exporting from the window, and the questions that go with them."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from gearbench.analysis.result import Outcome
from gearbench.design.design import Design
from gearbench.design.parameter import PARTS
from gearbench.design.parameters import PARAMETERS
from gearbench.design.problems import DesignError
from gearbench.design.project import example, load
from gearbench.design.records.meshes import is_stage, part_names
from gearbench.export.options import FE_MODELS, chosen_parts
from gearbench.export.write import FORMATS, REXS, export_file, exported_line
from gearbench.gui.disk_watch import DiskWatch
from gearbench.gui.document import Document
from gearbench.gui.export_dialog import ExportDialog
from gearbench.gui.identify.dialog import IdentifyDialog
from gearbench.gui.jobs import Cancelled
from gearbench.gui.new.dialog import NewDialog
from gearbench.gui.new.duty import DutyDialog
from gearbench.gui.waiting import beside_window, watched
from gearbench.report import drawing
from gearbench.report.write import save_report
from gearbench.studies.first_design import first_design
from gearbench.widgets.figure import ask_save_path
from gearbench.widgets.labels import ask, tell

RECENT_COUNT = 8


class ProjectFiles(QObject):
    """`settle` takes in what is being typed, and returns the keys whose values stand refused.

    `runs` gives the further analyses for a report.
    """

    said = Signal(str)
    identified = Signal(str)
    """A gear has been opened, whose readings were in these units."""
    wants_duty = Signal()
    blocked = Signal(str)
    """By the refused value with this key, which the user must now be shown."""

    def __init__(
        self, window: QWidget, document: Document, settle: Callable[[], list[str]], runs: Callable[[], list[Outcome]]
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._settle = window, document, settle
        self._runs, self.watch = runs, DiskWatch(window, document)
        self._export_dialog: ExportDialog | None = None
        self._duty_dialog: DutyDialog | None = None
        self._identify_dialog: IdentifyDialog | None = None
        document.replaced.connect(self._forget_export)

    @property
    def recent(self) -> list[Path]:
        # An INI file hands back a list of one as a plain string.
        stored = QSettings().value("recent") or []
        return [Path(each) for each in (stored if isinstance(stored, list) else [str(stored)])]

    def remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent])
        QSettings().setValue("recent", [str(each) for each in paths][:RECENT_COUNT])

    def new(self) -> None:
        dialog = NewDialog(self._window)
        job = dialog.job if dialog.exec() else None
        dialog.deleteLater()
        others = {"identify": self.identify, "duty": self.wants_duty.emit, "import": self.import_model}
        if job in others:
            others[job]()
        elif job and self.may_discard():
            self._start(first_design(kind=job), unsaved=False)

    def design_for_duty(self) -> bool:
        dialog = self._duty_dialog = self._duty_dialog or DutyDialog(self._window)
        dialog.options.follow_units(self._document.units)
        if not (dialog.exec() and dialog.design and self.may_discard()):
            return False
        self._start(dialog.design, unsaved=True)
        return True

    def open_example(self, name: str) -> bool:
        if agreed := self.may_discard():
            self._document.replace(example(name), None)
        return agreed

    def open(self) -> None:
        kinds = "Gearbench projects (*.gear);;All files (*)"
        if name := QFileDialog.getOpenFileName(self._window, "Open", str(self._suggestion("").parent), kinds)[0]:
            self.open_path(Path(name))

    def open_path(self, path: Path) -> None:
        if path.suffix.casefold() in REXS:
            self._import(path)
            return
        if not self.may_discard():
            return
        try:
            self._document.replace(load(path), path)
        except DesignError as error:
            tell(self._window, f"{path.name} was not opened.", error)
        else:
            self.remember(path)

    def import_model(self) -> None:
        kinds = "REXS models (*.rexs *.rexsj *.rexsz);;All files (*)"
        if name := QFileDialog.getOpenFileName(self._window, "Import", str(self._suggestion("").parent), kinds)[0]:
            self._import(Path(name))

    def _import(self, path: Path) -> None:
        from gearbench.gui.import_dialog import ImportDialog  # Most runs never import.

        try:
            dialog = ImportDialog(self._window, path)
        except DesignError as error:
            tell(self._window, f"{path.name} was not imported.", error)
            return
        if dialog.exec() and dialog.imported and self.may_discard():
            self._document.replace(dialog.imported.design, None, unsaved=True)
        dialog.deleteLater()

    def identify(self) -> None:
        dialog = self._identify_dialog = self._identify_dialog or IdentifyDialog(self._window, self._document.units)
        if dialog.exec() and dialog.design and self.may_discard():
            self._start(dialog.design, unsaved=True)
            self.identified.emit(dialog.form.units)

    def save_drawing(self, options: dict[str, object]) -> list[Path]:
        ending = "-drawing" if options["part"] == "pair" or self._document.single else f"-{options['part']}-drawing"
        if not self._is_settled("drawn") or not (
            path := ask_save_path(self._window, "Shop drawing", self._suggestion(ending), drawing.FORMATS)
        ):
            return []
        try:
            names = chosen_parts(self._document.design, str(options["part"]))
            # The file dialog has asked only about the name that was typed.
            there = [each.name for each in drawing.drawing_paths(path, names) if each != path and each.exists()]
            if there and ask(self._window, f"Replace {', '.join(there)}?", "Replace", "Cancel") != "Replace":
                return []
            paths = drawing.save_drawing(self._document.design, path, options)[0]
        except (DesignError, OSError) as error:
            tell(self._window, "No drawing was written.", error)
            return []
        self.said.emit(f"Wrote {', '.join(each.name for each in paths)}.")
        return paths

    def save(self) -> bool:
        return (
            self._is_settled("saved")
            and self.watch.may_overwrite()
            and self._save_to(self._document.path or self._ask_project_path())
        )

    def save_as(self) -> bool:
        return self._is_settled("saved") and self._save_to(self._ask_project_path())

    def may_discard(self) -> bool:
        self._settle()
        if not self._document.is_unsaved:
            return True
        answer = ask(self._window, "Save the changes to this project?", "Save", "Discard", "Cancel")
        return self.save() if answer == "Save" else answer == "Discard"

    def brief_report(self) -> None:
        self.report(is_brief=True)

    def report(self, *, is_brief: bool = False) -> None:
        if self._document.single:
            tell(self._window, "A report rates a pair.", "Press Add a mate first. For one gear, use the Drawing tab.")
            return
        kinds = {".pdf": "PDF report", ".html": "HTML report"}
        if not self._is_settled("reported") or not (
            path := ask_save_path(self._window, "Report", self._suggestion(""), kinds)
        ):
            return
        try:
            with watched(self._window, "Writing the report…") as step:
                analysis = beside_window(step, lambda _: self._document.current_analysis())
                save_report(analysis, self._runs(), self._document.units, path, step, is_brief)
        except Cancelled:
            self.said.emit("Cancelled: no report was written.")
        except (DesignError, OSError) as error:
            tell(self._window, "No report was written.", error)
        else:
            self.said.emit(f"Wrote {path.name}.")

    def export(self) -> None:
        if not self._is_settled("exported"):
            return
        dialog = self._export_dialog = self._export_dialog or ExportDialog(self._window)
        dialog.prepare(self._document.units, self._document.design)
        if not dialog.exec():
            return
        options, kinds = dialog.values(), {dialog.suffix: FORMATS[dialog.suffix]} | FORMATS
        if path := ask_save_path(self._window, "Export", self._suggestion(f"-{options['part']}"), kinds):
            design = self._document.design
            if path.suffix.casefold() in FE_MODELS and is_stage(design):
                design = self._document.mesh
                in_mesh = dict(zip(part_names(design), PARTS, strict=True)) | {"stage": "pair"}
                options["part"] = in_mesh.get(options["part"], options["part"])
            try:
                with watched(self._window, f"Exporting {path.name}…") as step:
                    deviation = beside_window(
                        step, lambda report: export_file(design, path, progress=report, **options)
                    )
            except Cancelled:
                self.said.emit("Cancelled: nothing was exported.")
            except (DesignError, OSError) as error:
                tell(self._window, "Nothing was exported.", error)
            else:
                self.said.emit(exported_line(design, path.name, deviation, options))

    def _start(self, design: Design, unsaved: bool) -> None:
        """A new design, which has nothing to do with the baseline."""
        self._document.set_baseline(None)
        self._document.replace(design, None, unsaved)

    def _forget_export(self) -> None:
        """One project's kerf must not cut the next."""
        if self._export_dialog:
            self._export_dialog.deleteLater()
            self._export_dialog = None

    def _is_settled(self, done: str) -> bool:
        """A file must hold what the panel shows."""
        if refused := self._settle():
            self.blocked.emit(refused[-1])
            labels = ", ".join(f"{PARAMETERS[key].label} ({key})" for key in refused)
            tell(self._window, f"Nothing was {done}.", f"{labels}: correct the marked value, or press Esc in it.")
        return not refused

    def _suggestion(self, ending: str) -> Path:
        path = self._document.path
        folder = next((each.parent for each in (path, *self.recent) if each), Path.cwd())
        return folder / f"{path.name.removesuffix('.gear') if path else 'gears'}{ending}"

    def _ask_project_path(self) -> Path | None:
        return ask_save_path(self._window, "Save", self._suggestion(".gear"), {".gear": "Gearbench project"})

    def _save_to(self, path: Path | None) -> bool:
        if path is None:
            return False
        try:
            self._document.save_to(path)
        except OSError as error:
            tell(self._window, "The project was not saved.", error)
            return False
        self.remember(path)
        self.said.emit(f"Saved {path.name}.")
        return True
