"""Starts the application, and stands between it and unexpected errors."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QEvent, QSettings, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from gearbench.design.design import Design
from gearbench.design.problems import DesignError
from gearbench.design.project import example, render
from gearbench.gui.jobs import Job
from gearbench.gui.memory import prepare_memory
from gearbench.gui.window import Window
from gearbench.home import log_error
from gearbench.studies.runner import stop_workers
from gearbench.warm_up import compile_in_background
from gearbench.widgets.labels import tell

_DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


class _MacApplication(QApplication):
    """macOS hands over a double-clicked file as an event, and not as an argument."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            for window in self.topLevelWidgets():
                if isinstance(window, Window):
                    window.files.open_path(Path(event.file()))
        return super().event(event)


def prepare_application() -> QApplication:
    application = QApplication.instance() or (_MacApplication if sys.platform == "darwin" else QApplication)(
        sys.argv[:1]
    )
    assert isinstance(application, QApplication)
    application.setOrganizationName("Gearbench")
    application.setApplicationName("Gearbench")
    application.setDesktopFileName("gearbench")
    application.setStyle("Fusion")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    # Python's own collector may run on a worker's thread, and destroy Qt objects there.
    application.setProperty("collector", GarbageCollector(interval=0.5))
    # The canvas would wait 5 ms at every call into Qt while a worker computes.
    sys.setswitchinterval(0.0005)
    prepare_memory()
    return application


def error_hook(window: Window) -> Callable[..., None]:
    """Logs, keeps the design, and says so once for each kind of fault: a failing repaint comes again and again."""
    told = set()

    def handle(_: type, error: BaseException, __: Any) -> None:
        if repr(error) in told:
            return
        told.add(repr(error))
        message = log_error(error, render(window.document.design))
        window.recovery.keep()
        QTimer.singleShot(0, window, lambda: tell(window, "Something went wrong. Your design is kept.", message))

    return handle


def run_window(design: Design | DesignError, path: Path | None, unsaved: bool = False) -> int:
    """Given the refusal of a file instead of its design, it opens on the example and shows that."""
    if sys.platform == "linux" and not any(map(os.environ.get, _DISPLAYS)):
        raise DesignError("DISPLAY", "there is no screen for the window; use `gearbench analyze FILE` here")
    application = prepare_application()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = Window(example()) if isinstance(design, DesignError) else Window(design, path, unsaved)
    sys.excepthook = error_hook(window)
    window.show()
    if isinstance(design, DesignError):
        tell(window, "The file was not opened.", design)
    QTimer.singleShot(0, window.recovery.offer)
    compiler = compile_in_background()
    # What exists by now lives to the end, and need not be searched for garbage again.
    gc.freeze()
    status = application.exec()
    stop_workers()
    if compiler:
        compiler.terminate()
    if any(job.is_running for job in window.findChildren(Job)):
        # Some steps cannot be interrupted, such as the integrator's first compilation; nothing of theirs is needed.
        QSettings().sync()
        os._exit(status)
    return status
