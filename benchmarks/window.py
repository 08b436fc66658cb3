"""The window: start-up, frames and the live edit. On a server, run it under xvfb-run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

import psutil
from measure import median_time, timed

FIRST_PICTURE = """
import os, sys, gearbench.cli
from gearbench.gui.window import Window
show_results = Window._show_results
def then_report(window):
    show_results(window)
    if window.document.is_current:
        window.repaint()
        print(flush=True)
        sys.stdin.read()
        os._exit(0)
Window._show_results = then_report
gearbench.cli.main([])
"""


def start_up(_):
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, "-c", FIRST_PICTURE], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as child:
        child.stdout.readline()
        return time.perf_counter() - start, psutil.Process(child.pid).memory_info().rss / 1e6


def rate(solution):
    return solution.hertz, solution.lewis, solution.ratings, solution.backlash, solution.inspections


def main():
    home = tempfile.TemporaryDirectory()
    os.environ["GEARBENCH_HOME"] = home.name
    seconds, memory = map(statistics.median, zip(*map(start_up, range(5)), strict=True))
    imports = [sys.executable, "-c", "import pyqtgraph, scipy.sparse.linalg"]
    floor = median_time(subprocess.run, [imports] * 5)
    print(f"Up with results in {seconds:.2f} s, {seconds / floor:.1f} times the libraries' import, in {memory:.0f} MB")

    from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
    from PySide6.QtTest import QTest

    import gearbench
    from gearbench.analysis.analyze.solution import solve
    from gearbench.gui.start import prepare_application
    from gearbench.gui.window import Window

    application = prepare_application()
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home.name)
    window = Window(gearbench.example("mohammad"))
    window.resize(1366, 740)
    window.show()
    QTest.qWaitForWindowExposed(window)
    document, canvas = window.document, window.engagement.canvas

    def settle():
        while not document.is_current:
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        # Once for the scene to ask for a repaint, once for the repaint.
        application.processEvents()
        application.processEvents()

    def frame(step):
        window.playhead.scrub(step / 200)
        settle()

    for name, show in (("contact", canvas.show_contact), ("whole pair", canvas.show_whole)):
        times = []
        for teeth in (50, 500):
            document.edit({"pinion.teeth": teeth, "gear.teeth": 2 * teeth, "pair.center_distance": None}, "")
            show()
            times.append(median_time(frame, range(200)))
        print(f"Frame, {name}: {1000 * times[0]:.1f} ms at 50/100 teeth, × {times[1] / times[0]:.2f} at 500/1,000")

    frames = []
    canvas.underlay = frames.append
    canvas.show_contact()
    window.playhead.play(True)
    loop = QEventLoop()
    QTimer.singleShot(3000, loop.quit)
    seconds = timed(loop.exec)[0]
    window.playhead.play(False)
    print(f"Playing: {len(frames) / seconds:.0f} frames a second")

    def keystroke(_):
        QTest.keyClick(window.panel.fields["pair.pressure_angle"], Qt.Key.Key_Up)
        settle()

    document.replace(gearbench.example(), None)
    window.tabs.setCurrentWidget(window.stress)
    settle()
    live = median_time(keystroke, range(40))
    changed = [gearbench.example().with_values({"pair.pressure_angle": 20.05 + step / 10}) for step in range(40)]
    bare = median_time(gearbench.analyze, changed)
    print(f"Keystroke to both gears' painted stress: {1000 * live:.1f} ms, {live / bare:.2f} times `analyze` alone")
    rating = statistics.median(timed(rate, solve(design))[0] for design in changed)
    print(f"Hertz, ratings, backlash and inspection sizes: {1000 * rating:.1f} ms, {rating / live:.0%} of that")
    # Or it would ask whether to save.
    document.replace(document.design, None)
    window.close()


if __name__ == "__main__":
    main()
