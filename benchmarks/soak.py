"""A restless user in the real window: python benchmarks/soak.py [ACTIONS [SEED]]. On a server, use xvfb-run.

Every 50 actions the runs may finish, and all that is on show is checked against a fresh analysis. Memory counts as
growing if its median over the last quarter is a tenth above that over the second.
"""

import gc
import os
import statistics
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path

import psutil
from PySide6.QtCore import QObject, QSettings

import gearbench
from gearbench.design.project import render
from gearbench.gui.start import prepare_application
from gearbench.gui.views.view import View
from gearbench.gui.window import Window
from gearbench.studies.runner import stop_workers

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from random_actions import RestlessUser

PATIENCE = 90
"""In seconds: a random sweep can ask for hours."""


def main():
    actions, seed = map(int, [*sys.argv[1:], *("20000", "1")[len(sys.argv) - 1 :]])
    home = tempfile.TemporaryDirectory()
    os.environ["GEARBENCH_HOME"] = home.name
    prepare_application()
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home.name)
    window = Window(gearbench.example())
    window.resize(1366, 740)
    window.show()
    document, user, start = window.document, RestlessUser(window, seed), time.monotonic()
    faults, cancelled, seen, sizes = [], Counter(), set(), []

    def note(*error):
        faults.append("".join(traceback.format_exception(*error)))
        print(faults[-1], render(document.design), flush=True)

    sys.excepthook = note
    for number in range(1, actions + 1):
        user.act()
        kind = "stage" if document.stage else "single" if document.single else document.design["gear.kind"]
        seen |= {(kind, view.title) for view in user.visible(View)}
        if number % 50 == 0:
            cancelled.update(user.rest(PATIENCE))
            if stale := user.stale_results():
                faults.append(stale)
                print(f"Stale after {number}: {stale}", render(document.design), flush=True)
            sizes.append(psutil.Process().memory_info().rss / 1e6)
        if number % 1000 == 0:
            gc.collect()
            counts = f"{len(gc.get_objects()):,} objects, {len(window.findChildren(QObject)):,} of Qt"
            memory = f"{statistics.median(sizes[-20:]):.0f} MB, at most {max(sizes[-20:]):.0f}"
            print(f"{number:>6} in {time.monotonic() - start:5.0f} s: {memory}; {counts}", flush=True)
    quarter = len(sizes) // 4
    growth = statistics.median(sizes[-quarter:]) / statistics.median(sizes[quarter : 2 * quarter])
    print(f"{len(faults)} faults; {len(seen)} pairs of a kind and a view; runs cancelled: {dict(cancelled)}")
    print(f"Memory in the last quarter over that in the second: {growth:.2f}", flush=True)
    stop_workers()
    os._exit(bool(faults) or growth > 1.1)


if __name__ == "__main__":
    main()
