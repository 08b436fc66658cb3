"""Compiles the loops ahead of their first use. Numba keeps them on disk, so it is done once after installing."""

import multiprocessing
import os
import sys
from contextlib import suppress
from pathlib import Path

from gearbench.home import home_folder
from gearbench.version import VERSION


def compile_all() -> None:
    """By small real runs, which meet every loop with its real types."""
    from gearbench.analysis.contact.outcome import loaded_contact
    from gearbench.analysis.dynamics.outcome import dynamic_response
    from gearbench.design.project import example
    from gearbench.widgets.solid.scene import compile_painter

    dynamic_response(example("lin"))
    compile_painter()
    loaded_contact(example("helical").with_values({"contact.slices": 4, "contact.positions": 12}), detail=False)
    # A folder that cannot be written only means that this runs again.
    with suppress(OSError):
        _stamp().parent.mkdir(parents=True, exist_ok=True)
        _stamp().write_text(_installation(), "utf-8")


def compile_in_background() -> "multiprocessing.process.BaseProcess | None":
    """In a process, since the compiler is mostly Python, and on a thread would make the window stutter."""
    with suppress(OSError, ValueError):
        if _stamp().read_text("utf-8") == _installation():
            return None
    process = multiprocessing.get_context("spawn").Process(target=_compile_humbly, daemon=True)
    process.start()
    return process


def _compile_humbly() -> None:
    if sys.platform != "win32":
        os.nice(10)
    compile_all()


def _stamp() -> Path:
    return home_folder() / "compiled.txt"


def _installation() -> str:
    """What changes when Gearbench is installed anew."""
    program = Path(sys.executable if getattr(sys, "frozen", False) else __file__)
    return f"{VERSION} {sys.version} {program} {program.stat().st_mtime_ns}"


if __name__ == "__main__":
    compile_all()
