import zipfile

import pypdf
from gui_driver import choose_file, press, start
from PySide6.QtCore import Qt
from pytest import approx

from gearbench import Design
from gearbench.gui.views.drawing_view import DrawingView
from gearbench.gui.views.solid_view import SolidView
from gearbench.gui.views.stress_view import StressView
from gearbench.studies.identify.readings import OPTIONS


def test_a_change_gear_goes_from_the_caliper_to_a_drawing_and_a_print(app, qtbot, tmp_path):
    def measure(dialog):
        form = dialog.form
        assert not dialog.take.isEnabled()
        dialog.units.setCurrentText("inch")
        dialog.units.activated.emit(1)
        for key, text in (("teeth", "40"), ("tip_diameter", "2.098"), ("bore", "5/8"), ("face_width", ".375")):
            form.fields[key].setFocus()
            qtbot.keyClicks(form.fields[key], text)
            qtbot.keyClick(form.fields[key], Qt.Key.Key_Return)
        assert "To decide, measure the span" in dialog.advice.toPlainText()
        for fields, texts in zip(form.pairs["span"], (("4", "0.542"), ("5", "0.694")), strict=False):
            for field, text in zip(fields, texts, strict=True):
                qtbot.keyClicks(field, text)
        for dialog.sketch.kind in ("ring", "rack", "external"):
            for dialog.sketch.key in (key for key in OPTIONS if OPTIONS[key].suits(dialog.sketch.kind)):
                dialog.sketch.go_home()
                dialog.grab()
        app.click(dialog.take)

    app.do("Identify a gear…", measure)
    app.wait()
    assert (app.document.units, app.shown("pinion.tip_diameter")) == ("inch", "2.1000")
    assert app.document.design["pair.pressure_angle"] == 14.5
    app.choose("pinion.keyway", "inch")
    drawing = app.show(DrawingView)
    qtbot.waitUntil(lambda: drawing.canvas.sheet is not None and not drawing.canvas.is_stale)
    assert "pinion.material" in drawing.assumed.text()
    app.answering(drawing.save_one.click, choose_file(tmp_path / "gear.pdf"))
    assert "0.1875" in pypdf.PdfReader(tmp_path / "gear.pdf").pages[0].extract_text()

    def allow(dialog):
        qtbot.keyClicks(dialog.options.fields["allowance"], "0.004")
        dialog.accept()

    app.do("Export for CAD…", allow, choose_file(tmp_path / "gear.3mf"))
    assert b'unit="inch"' in zipfile.ZipFile(tmp_path / "gear.3mf").read("3D/3dmodel.model")
    assert "0.1016 mm off every surface" in app.window.statusBar().currentMessage()
    app.do("New…", start("spur"), press("Discard"))


def test_a_mate_is_taken_away_and_added_again(app):
    app.document.replace(Design({"pair.diametral_pitch": "8/10", "pinion.teeth": 20, "gear.teeth": 40}), None)
    stress = app.show(StressView)
    app.do("Pin baseline")
    app.type("gear.teeth", "")
    assert app.window.tabs.currentWidget() is app.window.engagement
    assert not app.window.tabs.isTabEnabled(app.window.tabs.indexOf(stress))
    assert (app.field("pair.diametral_pitch").text(), app.field("load.speed").isVisible()) == ("8/10", False)
    assert app.window.verdict.text().startswith("A single gear")
    assert app.show(SolidView).canvas.sides == (0,)
    app.window.bring_forward(app.window.engagement)
    app.click(app.window.engagement.add_mate)
    app.wait()
    assert app.document.analysis["pair.center_distance"] == approx(30 * 25.4 / 8)
    assert app.show(StressView).isVisible()
