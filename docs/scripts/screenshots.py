"""Takes the manual's screenshots in the real window."""

import os
import tempfile

from pages import DOCS
from PySide6.QtCore import QEventLoop, QSettings, QTimer

import gearbench
from gearbench.gui.identify.dialog import IdentifyDialog
from gearbench.gui.jobs import Job
from gearbench.gui.new.dialog import NewDialog
from gearbench.gui.start import prepare_application
from gearbench.gui.views.view import View
from gearbench.gui.window import Window


def take_all(window):
    document = window.document

    def wait():
        for _ in range(3):
            loop = QEventLoop()
            QTimer.singleShot(150, loop.quit)
            loop.exec()
        if any(job.is_busy for job in window.findChildren(Job)):
            wait()

    def show(title):
        view = next(each for each in window.findChildren(View) if each.title == title)
        window.bring_forward(view)
        wait()
        return view

    def shoot(name, widget=window):
        wait()
        widget.grab().save(str(DOCS / "pictures" / f"{name}.png"), quality=0)

    shoot("engagement")
    new = NewDialog(window)
    new.show()
    shoot("new", new)
    new.close()
    show("Through the cycle")
    window.playhead.scrub(0.25)
    shoot("contact")
    search = show("Search")
    search.form.load({"center_distance": 100, "ratio": 3})
    search.run()
    shoot("search")
    document.replace(gearbench.example("mohammad").with_values({"pair.center_distance": 300}), None)
    wait()
    window.menus.actions["Pin baseline"].trigger()
    document.edit({"pair.center_distance": 303}, "")
    show("Stress")
    shoot("stress")
    window.menus.actions["Pin baseline"].trigger()
    document.undo()
    window.run_paper_study("center-distance")
    shoot("study")
    fitted = {"pair.center_distance": 108, "pair.helix_angle": "auto", "pinion.bore": 22, "gear.bore": 45}
    reducer = gearbench.first_design(kind="helical", power=15, ratio=3.5)
    document.replace(reducer.with_values(fitted | {"face.misalignment": 0.01}), None)
    show("Optimize").run()
    shoot("optimize")
    small = {"pair.module": 2, "pinion.teeth": 12, "pinion.profile_shift": 0, "pinion.bore": 5}
    document.replace(gearbench.first_design(kind="single").with_values(small), None)
    show("Engagement")
    shoot("undercut")
    document.replace(gearbench.example("ring"), None)
    show("Engagement").canvas.show_whole()
    shoot("ring")
    document.replace(gearbench.example("double-helical"), None)
    solids = show("3-D")
    solids.parts.setCurrentText("Pinion alone")
    solids.field.setCurrentText("Hertz pressure")
    solids.refresh()
    solids.pane.canvas.look("Loaded flanks")
    shoot("helical")
    document.replace(
        gearbench.example("helical").with_values({"face.misalignment": 0.01, "pinion.crowning": 0.008}), None
    )
    show("Pattern")
    shoot("pattern")
    document.replace(gearbench.example("planetary"), None)
    show("Engagement")
    shoot("planetary")
    document.replace(gearbench.example("spectrum"), None)
    show("Verdict")
    shoot("verdict")
    dialog = IdentifyDialog(window, "inch")
    (teeth, size), _, _ = dialog.form.pairs["span"]
    for field, text in ((dialog.form.fields["teeth"], "40"), (dialog.form.fields["tip_diameter"], "2.098")):
        field.setText(text)
    dialog.show()
    teeth.setText("4")
    size.setText("0.542")
    dialog.rank()
    dialog.explain("span")
    shoot("identify", dialog)
    dialog.close()
    corrected = {"pinion.thickness_fit": "cd25", "pinion.tip_relief": 0.02, "pinion.crowning": 0.008}
    document.replace(gearbench.example("helical").with_values(corrected), None)
    shoot("drawing", show("Drawing").figure)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["GEARBENCH_HOME"] = home
        application = prepare_application()
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
        main = Window(gearbench.example())
        main.resize(1366, 740)
        main.show()
        take_all(main)
        main.document.replace(gearbench.example(), None)
        main.close()
