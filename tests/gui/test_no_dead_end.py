"""In the real window: nothing hidden shapes a result, looking never edits, and every refusal has a way on."""

import pytest
from gui_driver import LEFT, choose_file, press, read_into, start
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QProgressDialog, QSlider, QWidget
from pytest import approx

import gearbench
from gearbench.gui import waiting
from gearbench.gui.help import HelpWindow
from gearbench.gui.jobs import Job
from gearbench.gui.views.dynamics_view import ResponseView
from gearbench.gui.views.engagement_view import EngagementView
from gearbench.gui.views.rating_view import FactorsView
from gearbench.gui.views.study_view import SearchView, ShiftMapView, SweepView
from gearbench.gui.window import Window
from gearbench.widgets.labels import ElidingBox


def codes(app):
    return [finding.code for finding in app.document.analysis.findings]


def overrides(app):
    bar = app.window.overrides
    return [label.text() for label in bar.widget().findChildren(QLabel)] if bar.isVisible() else []


def choose(app, key, word):
    box = app.field(key)
    box.setFocus()
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findText(word), 0))
    app.qtbot.keyClick(box.view(), Qt.Key.Key_Return)
    app.wait()
    assert app.document.design[key] == word


def double_click(app, widget, place, slip):
    """As the system delivers one, with the mouse moving a little under each press."""
    moved = place + QPoint(slip, 0)
    for act in (app.qtbot.mousePress, app.qtbot.mouseDClick):
        app.move(widget, place)
        act(widget, LEFT, pos=place)
        app.move(widget, moved, LEFT)
        app.qtbot.mouseRelease(widget, LEFT, pos=moved)
    app.qtbot.wait(QApplication.doubleClickInterval() + 100)


def test_overrides_stand_beside_the_verdict_and_clear_with_a_click(app):
    app.type("load.speed", "9000")
    computed = app.document.analysis["rating.allowed_torque"]
    assert overrides(app) == []
    app.show(FactorsView)
    for key in ("iso.k_v", "iso.k_h_beta"):
        app.type(key, "1")
    app.show(EngagementView)
    assert [text.partition(", not ")[0] for text in overrides(app)] == ["Entered ISO Kv: 1", "Entered ISO KHβ: 1"]
    assert "override_far_off" in codes(app)
    for key in ("iso.k_v", "iso.k_h_beta"):
        app.click(app.window.overrides.widget().findChild(QWidget, f"clear {key}"))
        app.wait()
    assert (overrides(app), app.document.analysis["rating.allowed_torque"]) == ([], computed)


def test_a_tip_diameter_that_the_teeth_have_left_behind_is_named(app):
    tip = app.document.analysis["pinion.tip_diameter"]
    app.window.reveal("pinion.tip_diameter")
    app.type("pinion.tip_diameter", f"{tip:g}")
    assert "override_far_off" not in codes(app)
    app.type("pinion.teeth", str(app.document.design["pinion.teeth"] + 1))
    app.fix("override_far_off")
    assert app.document.analysis["pinion.tip_diameter"] == approx(tip + app.document.pair.module)


@pytest.mark.parametrize("slip", [0, 4, 10])
def test_a_double_click_on_a_field_selects_it(app, slip):
    field = app.field("pair.module")
    double_click(app, field, QPoint(15, 8), slip)
    assert (app.document.undo_steps, field.selectedText()) == ([], "3")


@pytest.mark.parametrize("kind", [ResponseView, ShiftMapView])
def test_a_double_click_on_a_plot_returns_from_a_zoom_and_edits_nothing(app, kind):
    view = app.show(kind)
    app.finish(view)
    plot = view.over_speed.plot if kind is ResponseView else view.plot
    whole = plot.area.vb.viewRange()[0]
    for slip in (0, 4):
        plot.area.vb.scaleBy((0.5, 0.5))
        double_click(app, plot.viewport(), plot.viewport().rect().center() + QPoint(60, 20), slip)
        assert plot.area.vb.viewRange()[0] == approx(whole, abs=0.05 * (whole[1] - whole[0]))
    assert app.document.undo_steps == []


def test_a_materials_own_values_return_with_it(app):
    first = app.document.design["pinion.material"]
    app.window.reveal("pinion.yield_strength")
    app.type("pinion.yield_strength", "777")
    other = next(word for word in map(app.field("pinion.material").itemText, range(2)) if word != first)
    choose(app, "pinion.material", other)
    assert "pinion.yield_strength" not in app.document.design.entered
    assert "set aside" in app.window.statusBar().currentMessage()
    choose(app, "pinion.material", first)
    assert app.document.design["pinion.yield_strength"] == 777


def test_a_typed_pair_of_values_is_doubted(app):
    app.type("load.speed", "1450/1750")
    app.fix("doubtful_unit")
    assert app.document.design["load.speed"] == 1750


def test_a_new_project_holds_with_no_warning(app):
    app.do("New…", start("spur"))
    app.wait()
    assert app.document.design != gearbench.example()
    assert app.document.analysis["rating.verdict"] == "holds"
    assert {finding.severity for finding in app.document.analysis.findings} <= {"info"}


def test_a_search_that_finds_nothing_shows_the_nearest_and_a_way_on(app):
    app.type("load.torque", "300")
    view = app.show(SearchView)
    fields = view.form.options.fields
    for key, text in (("ratio", "3:1"), ("center_distance", "100")):
        fields[key].setFocus()
        app.qtbot.keyClicks(fields[key], text)
    app.click(view.run_button)
    app.finish(view)
    assert float(fields["max_face_width"].placeholderText()) > 0
    assert view.rows.model().rowCount() > 0
    assert any("The nearest" in text for text in app.listed())
    app.fix("nothing_found")
    assert app.document.analysis["rating.verdict"] == "holds"


def test_a_corrected_search_field_loses_its_message(app):
    view = app.show(SearchView)
    field = view.form.options.fields["ratio"]
    field.setFocus()
    app.qtbot.keyClicks(field, "x")
    app.qtbot.keyClick(field, Qt.Key.Key_Return)
    app.qtbot.waitUntil(lambda: "'x'" in view.status.text())
    field.selectAll()
    app.qtbot.keyClicks(field, "3")
    assert "'x'" not in view.status.text()


def test_a_refusal_speaks_of_the_present_design(app):
    def refusal():
        app.qtbot.wait(20)
        return app.window.panel.refusal.message.text()

    app.window.reveal("pinion.bore")
    app.type("pinion.bore", "200")
    for teeth in ("30", "40"):
        app.type("pinion.teeth", teeth)
        assert f"{app.document.analysis['pinion.root_diameter']:g} mm" in refusal()


def test_a_bad_value_on_a_hidden_tab_is_brought_into_sight(app):
    app.show(FactorsView)
    app.type("iso.k_v", "-5")
    app.show(EngagementView)
    messages = []
    app.do("Save", read_into(messages))
    app.qtbot.wait(30)
    assert "iso.k_v" in messages[0]
    assert not app.field("iso.k_v").visibleRegion().isEmpty()


def test_shortcuts_work_with_a_field_in_focus(app):
    app.type("gear.teeth", "50")
    field = app.field("pinion.teeth")
    field.setFocus()
    app.answering(lambda: app.shortcut(Qt.Key.Key_E), lambda dialog: dialog.reject())
    app.window.activateWindow()
    app.qtbot.waitUntil(field.hasFocus)
    app.qtbot.keyClicks(field, "x")
    app.shortcut(Qt.Key.Key_Z)
    assert (field.text(), app.document.design["gear.teeth"]) == (str(app.document.design["pinion.teeth"]), 50)
    app.shortcut(Qt.Key.Key_Z)
    assert app.document.design == gearbench.example()


def test_space_plays_after_a_click_on_the_slider(app):
    app.click(app.show(EngagementView).findChild(QSlider))
    for is_playing in (True, False):
        app.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Space)
        assert app.window.playhead.is_playing == is_playing


def test_f1_helps_and_ctrl_w_closes(app):
    app.field("pair.module").setFocus()
    app.qtbot.keyClick(app.field("pair.module"), Qt.Key.Key_F1)
    helper = app.window.findChild(HelpWindow)
    assert helper.isVisible()
    assert helper.text.verticalScrollBar().value() > 0
    helper.close()
    app.window.activateWindow()
    app.qtbot.waitUntil(app.window.isActiveWindow)
    app.shortcut(Qt.Key.Key_W)
    assert not app.window.isVisible()


@pytest.mark.parametrize(("action", "name"), [("Report…", "a.pdf"), ("Export for CAD…", "a.vtu")])
def test_long_work_shows_its_progress_and_can_be_cancelled(app, tmp_path, monkeypatch, action, name):
    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            app.qtbot.keyClick(dialog, Qt.Key.Key_Escape)

    def ask_for_solids(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(".vtu"))
        dialog.options.fields["model"].setCurrentText("face")
        dialog.accept()

    monkeypatch.setattr(waiting, "SHOW_AFTER_MS", 0)
    timer = QTimer(interval=0, timeout=cancel)
    timer.start()
    options = [ask_for_solids] if name == "a.vtu" else []
    app.do(action, *options, choose_file(tmp_path / name))
    timer.stop()
    assert app.window.statusBar().currentMessage().startswith("Cancelled")
    assert not (tmp_path / name).exists()


def test_a_name_with_a_dot_gets_its_extension(app, tmp_path):
    (tmp_path / "stage 2.5.gear").write_text("older")
    app.do("Save as…", choose_file(tmp_path / "stage 2.5"), press("Cancel"))
    assert (tmp_path / "stage 2.5.gear").read_text() == "older"
    app.do("Save as…", choose_file(tmp_path / "stage 1.5"))
    assert gearbench.load(tmp_path / "stage 1.5.gear") == app.document.design
    app.do("Export for CAD…", lambda dialog: dialog.accept(), choose_file(tmp_path / "stage 1.5"))
    assert (tmp_path / "stage 1.5.dxf").stat().st_size > 0


@pytest.mark.parametrize(("points", "example"), [(9, "reducer"), (11, "reducer"), (11, "planetary")])
def test_the_window_fits_a_laptop_and_clips_no_choice(app, points, example):
    usual = QApplication.font()
    QApplication.setFont(QFont(usual.family(), points))
    window = Window(gearbench.example(example))
    try:
        window.resize(1366, 700)
        window.show()
        window.reveal("pinion.treatment")
        window.bring_forward(sweep := window.findChild(SweepView))
        app.qtbot.wait(50)
        assert window.width() == 1366
        treatment, vary = window.findChild(ElidingBox, "pinion.treatment"), sweep.form.axes[0].key
        for number in range(treatment.count()):
            QComboBox.setCurrentIndex(treatment, number)
            assert treatment.shown_text == treatment.currentText()
        assert vary.shown_text.startswith(vary.currentText().partition("  ·")[0])
        window.bring_forward(search := window.findChild(SearchView))
        app.qtbot.wait(50)
        assert min(field.width() for field in search.form.options.fields.values() if field.isVisible()) > 50
        window.bring_forward(factors := window.findChild(FactorsView))
        app.qtbot.wait(50)
        first, second = (panel.geometry() for panel in factors.panels)
        assert factors.rect().contains(first.united(second))
        assert not first.intersects(second)
    finally:
        QApplication.setFont(usual)
        window.close()
        for job in window.findChildren(Job):
            job.join()
        window.deleteLater()
