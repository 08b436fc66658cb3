"""Through the real widgets."""

import csv

import ezdxf
import numpy as np
import pytest
from gui_driver import choose_file, press, read_into, start
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtSvg import QSvgRenderer
from pytest import approx

import gearbench
from gearbench.analysis.analyze.outcome import solution_of
from gearbench.fe.sampling import rasterize
from gearbench.gui.views.contact_view import CycleView, DetailView
from gearbench.gui.views.dynamics_view import BalanceView, ResponseView
from gearbench.gui.views.face_view import FaceView
from gearbench.gui.views.rating_view import FactorsView, HertzView
from gearbench.gui.views.study_view import ShiftMapView, SweepView


@pytest.mark.parametrize("locale", ["de_DE", "en_US"])
def test_fields_read_the_same_in_any_locale(app, locale):
    app.window.setLocale(QLocale(locale))
    for text, value in (("1.5", 1.5), ("2,5", 2.5), ("3/8 in", 9.525), ("25 um", 0.025)):
        app.type("pair.face_width", text)
        assert app.document.design["pair.face_width"] == approx(value)


def test_an_edit_reaches_the_results_and_undoes(app):
    app.type("pair.center_distance", "99.5")
    assert app.shown("pair.center_distance") == "99.500"
    assert app.shown("gear.fe.tension") == f"{gearbench.analyze(app.document.design)['gear.fe.tension']:.1f}"
    assert app.window.isWindowModified()
    app.shortcut(Qt.Key.Key_Z)
    app.wait()
    assert (app.shown("pair.center_distance"), app.field("pair.center_distance").text()) == ("99.000", "")
    assert not app.window.isWindowModified()
    app.shortcut(Qt.Key.Key_Y)
    assert app.document.design["pair.center_distance"] == 99.5


def test_a_bad_value_is_marked_and_the_last_good_design_stays(app):
    before = app.document.design
    app.type("pinion.teeth", "3")
    assert app.document.design == before
    assert app.field("pinion.teeth").text() == "3"
    assert "from 5 to 2000" in app.window.panel.refusal.message.text()
    app.qtbot.keyClick(app.field("pinion.teeth"), Qt.Key.Key_Escape)
    assert (app.field("pinion.teeth").text(), app.window.panel.refusal.isVisible()) == ("19", False)


def test_typing_shows_as_it_goes_and_is_taken_back_if_it_ends_badly(app):
    field = app.field("gear.teeth")
    field.setFocus()
    field.selectAll()
    app.qtbot.keyClicks(field, "60")
    app.qtbot.waitUntil(lambda: app.document.design["gear.teeth"] == 60)
    app.qtbot.keyClicks(field, "x")
    app.qtbot.keyClick(field, Qt.Key.Key_Return)
    assert app.document.design["gear.teeth"] == 47


def test_a_refused_value_is_taken_once_another_edit_allows_it(app):
    app.type("pinion.teeth", "9")
    assert app.document.design["pinion.teeth"] == 19
    app.type("pinion.bore", "8")
    assert app.document.design["pinion.teeth"] == 9


def test_inches(app):
    app.do("inch")
    app.type("pair.face_width", "2")
    assert app.document.design["pair.face_width"] == approx(50.8)
    assert app.shown("pair.center_distance") == f"{99 / 25.4:.4f}"


def test_scrubbing_is_one_undo_step(app):
    app.drag(app.field("pinion.profile_shift"), QPoint(10, 10), QPoint(40, 0))
    assert app.document.design["pinion.profile_shift"] == approx(0.4)
    app.do("Undo")
    assert app.document.design == gearbench.example()


def test_dragging_the_gear_moves_the_centers_and_nothing_else(app):
    view, teeth = app.window.engagement, app.document.pair.gears
    app.drag(view.figure.viewport(), app.pixel_of(view.figure, view.canvas, 35j), QPoint(0, -25))
    assert app.document.pair.center_distance == approx(99 + 25 * view.canvas.pixel, abs=0.02)
    assert app.document.pair.gears == teeth
    assert len(app.document.undo_steps) == 1
    app.drag(view.figure.viewport(), app.pixel_of(view.figure, view.canvas, 22j), QPoint(30, 0))
    assert len(app.document.undo_steps) == 1
    assert not view.canvas.is_at_home


def test_play_scrub_and_step(app):
    transport, playhead, pair = app.window.engagement.transport, app.window.playhead, app.document.pair
    app.click(transport.points["D"])
    assert playhead.position == approx(pair.start + pair.base_pitch)
    transport.slider.setValue(0)
    assert playhead.position == approx(pair.start)
    app.click(transport.play)
    app.qtbot.waitUntil(lambda: transport.slider.value() > 5)
    app.click(transport.play)
    assert not playhead.is_playing


def test_a_fix_takes_one_click(app):
    app.type("pair.center_distance", "98.5")
    assert app.window.verdict.text() == "✗ Fails: it cannot run as it is"
    app.fix("jammed")
    assert app.document.pair.backlash == approx(0.05 * 3, abs=1e-5)


def test_a_runs_findings_join_the_one_list_and_the_verdict_until_the_next_edit(app):
    values = {"dynamics.mesh_damping": 0.01, "load.speed": 13_500, "load.torque": 20, "dynamics.speeds": 3}
    app.document.replace(gearbench.example("lin").with_values(values | {"rating.accuracy_grade": 3}), None)
    app.wait()
    assert app.window.verdict.text().startswith("✓ Holds")
    app.finish(app.show(ResponseView))
    assert app.listed()[0] == "Error: response unbounded"
    assert (app.window.verdict.text(), app.shown("rating.allowed_torque")) == (
        "Not rated by ISO: see the findings",
        "–",
    )
    app.do("Stress")
    app.type("load.speed", "3000")
    assert "Error: response unbounded" not in app.listed()
    assert app.window.verdict.text().startswith("✓ Holds")


def test_the_baseline_shows_differences(app):
    app.do("Pin baseline")
    app.type("pair.center_distance", "99.5")
    assert app.shown("pair.center_distance") == "99.500\nΔ+0.5000"


def test_the_newest_edit_wins(app):
    for teeth in range(30, 60):
        app.document.edit({"gear.teeth": teeth}, "Teeth")
    assert not app.document.is_current
    app.wait()
    assert app.shown("gear.reference_diameter") == "177.000"


def test_probe_and_drag_the_load(app):
    app.do("Stress")
    view, canvas = app.window.stress, app.window.stress.canvases["pinion"]
    app.qtbot.wait(50)
    root = solution_of(app.document.analysis).roots["pinion"]
    app.move(view.figure.viewport(), app.pixel_of(view.figure, canvas, root.compression.point + 0.06 - 0.03j))
    assert float(canvas.probe_text().split()[0]) == approx(root.von_mises, rel=0.2)
    app.move(view.figure.viewport(), app.pixel_of(view.figure, canvas, root.load_position - 0.3))
    assert "not a result" in canvas.probe_text()
    grip = app.pixel_of(view.figure, canvas, root.load_position - root.load_direction)
    app.drag(view.figure.viewport(), grip, QPoint(0, -200))
    assert app.document.analysis["pinion.fe.load_radius"] == approx(app.document.pair.pinion.tooth.tip_radius)


def test_contours_cover_each_pixel_once_with_the_right_value():
    corners = np.array([[0, 10, 10 + 7j], [0, 10 + 7j, 7j]])
    places, values = rasterize(corners, 2 * corners.real - corners.imag, 10, 7)
    assert sorted(places) == list(range(70))
    assert values == approx(2 * (places % 10 + 0.5) - (places // 10 + 0.5))


def test_plots_read_out_and_export(app, tmp_path):
    app.do("Stress")
    plot = app.window.stress.fillets
    app.move(plot.viewport(), plot.rect().center())
    assert "Pinion drive" in plot.readout.text()
    for suffix in ("png", "svg", "csv"):
        app.answering(plot.actions()[0].trigger, choose_file(tmp_path / f"plot.{suffix}"))
    assert not QImage(str(tmp_path / "plot.png")).isNull()
    assert QSvgRenderer(str(tmp_path / "plot.svg")).isValid()
    heading, *rows = csv.reader((tmp_path / "plot.csv").read_text("utf-8-sig").splitlines())
    assert heading[1] == "Pinion drive: Surface stress (MPa)"
    assert max(float(row[1] or 0) for row in rows) == approx(app.document.analysis["pinion.fe.tension"], rel=0.01)


def test_save_and_reopen_from_the_recent_files(app, tmp_path):
    app.field("gear.teeth").setFocus()
    app.field("gear.teeth").selectAll()
    app.qtbot.keyClicks(app.field("gear.teeth"), "52")
    app.do("Save", choose_file(tmp_path / "stage"))
    saved = gearbench.load(tmp_path / "stage.gear")
    assert saved["gear.teeth"] == 52
    app.do("New…", start("spur"))
    app.window.menus.recent.aboutToShow.emit()
    app.window.menus.recent.actions()[0].trigger()
    assert (app.document.design, app.field("gear.teeth").text()) == (saved, "52")


def test_unsaved_work_is_asked_about(app):
    app.type("gear.teeth", "52")
    app.answering(app.window.close, press("Cancel"))
    assert app.window.isVisible()
    app.do(gearbench.example("lin")["name"], press("Discard"))
    assert app.document.design == gearbench.example("lin")


def test_a_bad_file_is_explained_and_changes_nothing(app, tmp_path):
    (tmp_path / "bad.gear").write_text("format = 9")
    messages = []
    app.answering(lambda: app.window.files.open_path(tmp_path / "bad.gear"), read_into(messages))
    assert "newer release" in messages[0]
    assert app.document.design == gearbench.example()


def test_export(app, tmp_path):
    def options(dialog):
        dialog.options.fields["part"].setCurrentText("pinion")
        app.qtbot.keyClicks(dialog.options.fields["kerf"], "0,2")
        dialog.accept()

    app.do("Export for CAD…", options, choose_file(tmp_path / "pinion.dxf"))
    outline, bore = ezdxf.readfile(tmp_path / "pinion.dxf").modelspace()
    assert outline.closed
    assert bore.dxf.radius == approx(10.9)


def test_a_thousand_redraws(app):
    view, frames = app.window.engagement, []
    view.canvas.underlay = frames.append
    for frame in range(1000):
        app.window.playhead.scrub(frame % 100 / 100)
        if frame % 100 == 0:
            app.document.edit({"gear.teeth": 40 + frame}, "Teeth")
            view.canvas.show_whole() if frame % 300 == 200 else view.canvas.show_contact()
        view.figure.viewport().repaint()
    assert len(frames) >= 1000


def test_a_factor_shows_its_origin_and_takes_an_override(app):
    app.show(FactorsView)
    assert app.window.verdict.text().startswith("✓ Holds by ISO")
    assert float(app.field("iso.k_v").placeholderText()) == approx(app.document.analysis["iso.k_v"], rel=1e-3)
    app.type("iso.k_v", "4")
    (row,) = (row for row in app.show(FactorsView).panels[0].groups[0].rows if row.keys == ["iso.k_v"])
    assert row.unit.text() == "entered"
    assert app.window.verdict.text().startswith("✗ Fails by ISO")


def test_plots_along_the_path_share_the_animations_cursor(app):
    view = app.show(HertzView)
    plot, target = view.path.plot, app.document.pair.named_positions["D"] - 0.5
    place = app.pixel_of(plot, plot.area.vb, complex(target, np.mean(plot.area.vb.viewRange()[1])))
    app.qtbot.mouseClick(plot.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert app.window.playhead.position == approx(target, abs=0.05)
    pressure = solution_of(app.document.analysis).hertz.pressure(target)
    assert view.point.plot.chart.map.values.max() == approx(0.557 * pressure, rel=0.01)
    view.point.choose("gear_depth")
    assert view.point.plot.area.getAxis("bottom").autoSIPrefixScale == 1, "ticks are in the unit that the label names"


def test_an_own_material_can_be_chosen_for_the_other_gear(app):
    def name_it(dialog):
        dialog.setTextValue("<b>Mine</b>")
        dialog.accept()

    app.do("Keep the pinion's material as my own…", name_it)
    app.qtbot.keyClick(app.field("gear.material"), Qt.Key.Key_Home)
    assert app.document.design["gear.material"] == "<b>Mine</b>"


def test_the_contact_view_follows_edits_paints_stress_and_fits_relief(app):
    view = app.show(CycleView)
    app.qtbot.waitUntil(lambda: view.films is not None, timeout=20_000)
    painted = view.figure.grab().toImage().pixelColor(60, view.figure.height() - 40)
    assert painted.lightness() < 110, "the unstressed body has the color map's dark end"
    before = view.computed.outcome["transmission_error.peak_to_peak"]
    app.click(view.relieve)
    app.qtbot.waitUntil(lambda: app.document.design["pinion.tip_relief"] > 0 and view.is_current, timeout=20_000)
    assert view.computed.outcome["transmission_error.peak_to_peak"] < 0.3 * before
    app.type("pair.center_distance", "98")
    app.finish(view)
    assert view.table.text_of("transmission_error.mean") == "–"
    assert not view.charts.plot.isVisible()


def test_contact_in_detail_at_the_cursor(app):
    view = app.show(DetailView)
    app.window.playhead.scrub(0.25)
    app.click(view.here)
    app.finish(view)
    assert view.computed.outcome["point.position"] == approx(app.window.playhead.position)
    assert view.field.plot.chart.map is not None


def test_dynamics_follows_a_clicked_speed_at_the_same_torque(app):
    view, torque = app.show(ResponseView), app.document.analysis["pinion.torque"]
    app.finish(view)
    view.over_speed.plot.picked.emit(view.computed.outcome["dynamics.mesh_resonance_speed"], 0)
    app.finish(view)
    assert app.document.design["load.torque"] == approx(torque)
    assert view.computed.outcome["dynamics.factor"] > 1.5


def test_a_view_out_of_sight_drops_its_outdated_run_and_starts_afresh_when_shown(app):
    view, completed = app.show(ResponseView), []
    view.job.finished.connect(completed.append)
    app.document.edit({"dynamics.speeds": 2000}, "")
    app.window.tabs.setCurrentWidget(app.window.stress)
    app.document.edit({"dynamics.speeds": 10}, "")
    app.qtbot.waitUntil(lambda: not view.job.is_busy)
    assert completed == []
    app.finish(app.show(ResponseView))
    assert view.is_finished


def test_a_long_number_is_rounded_to_fit_its_field_and_is_whole_for_editing(app):
    app.document.edit({"pinion.thinning": 0.08}, "")
    app.do("inch")
    field, before = app.field("pinion.thinning"), app.document.design
    field.clearFocus()
    assert field.fontMetrics().horizontalAdvance(field.text()) < field.width()
    assert float(field.text()) == approx(0.08 / 25.4, rel=0.02)
    field.setFocus()
    assert field.text() == "0.003149606"
    field.clearFocus()
    assert app.document.design == before


def test_the_balance_fills_in_can_be_cancelled_and_applies(app):
    app.document.replace(gearbench.example("lin").with_values({"balance.offsets": 200}), None)
    view = app.show(BalanceView)
    app.click(view.run_button)
    app.qtbot.waitUntil(lambda: view.progress.value() > 0, timeout=90_000)
    filled = np.isfinite(view.first.plot.chart.map.values).mean()
    app.click(view.run_button)
    app.qtbot.waitUntil(lambda: not view.job.is_busy)
    assert 0 < filled < 1
    assert (view.status.text(), view.apply.isEnabled()) == ("Cancelled: this is only a part.", False)
    app.document.edit({"balance.offsets": 4, "dynamics.speeds": 10}, "")
    app.click(view.run_button)
    app.qtbot.waitUntil(view.apply.isEnabled, timeout=90_000)
    app.click(view.apply)
    assert app.document.design["pinion.hob_offset"] == view.computed.outcome["dynamic.recommended_offset"]
    app.click(view.apply_working)
    assert app.document.design["pinion.hob_offset"] == view.computed.outcome["dynamic.working_offset"]


def test_a_papers_study_runs_from_the_menu_and_a_click_loads_a_point(app):
    app.do("Mohammad: center distance")
    view = app.window.sweep
    app.finish(view)
    plot = view.charts.plot
    place = app.pixel_of(plot, plot.area.vb, complex(1.4, np.mean(plot.area.vb.viewRange()[1])))
    app.qtbot.mouseClick(plot.viewport(), Qt.MouseButton.LeftButton, pos=place)
    app.qtbot.waitUntil(lambda: app.document.pair.center_distance == approx(301.5))
    view.rows.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    app.qtbot.mouseClick(view.rows.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(10, 5))
    assert app.document.pair.center_distance == approx(303)


def test_a_sweep_is_set_up_in_inches_stored_and_outdated_by_an_edit(app):
    def name_it(dialog):
        dialog.setTextValue("Faces")
        dialog.accept()

    app.do("inch")
    view = app.show(SweepView)
    axis = view.form.axes[0]
    axis.key.setCurrentIndex(axis.key.findData("pair.face_width"))
    axis.values.setText("1:2:3")
    app.click(view.run_button)
    app.finish(view)
    assert [row["pair.face_width"] for row in view.computed.outcome.rows] == approx([25.4, 38.1, 50.8])
    app.answering(view.store, name_it)
    assert gearbench.run_study(app.document.design, "Faces").rows == view.computed.outcome.rows
    assert view.is_current
    app.type("gear.teeth", "50")
    assert view.status.text() == "The design has changed: run again."


def test_dragging_the_point_on_the_shift_map(app):
    view = app.show(ShiftMapView)
    app.finish(view)
    start, end = (app.pixel_of(view.plot, view.plot.area.vb, point) for point in (0.3 - 0.3j, 0.5 + 0.4j))
    app.drag(view.plot.viewport(), start, end - start)
    assert [gear.tooth.profile_shift for gear in app.document.pair.gears] == approx([0.5, 0.4], abs=0.02)
    assert len(app.document.undo_steps) == 1


def test_the_face_view_runs_crowns_and_feeds_the_rating(app):
    app.document.edit({"face.misalignment": 0.02, "face.divisions": 8, "face.layers": 8}, "")
    view = app.show(FaceView)
    app.click(view.run_button)
    app.finish(view)
    uncrowned = view.computed.outcome["face.k_h_beta"]
    app.click(view.crown)
    app.finish(view)
    app.click(view.rate)
    app.wait()
    crowned = app.document.analysis["iso.k_h_beta"]
    assert 1 < crowned == approx(gearbench.loaded_contact(app.document.design, detail=False)["contact.k_h_beta"], 0.02)
    assert (view.computed.outcome["face.k_h_beta"] < uncrowned, view.is_current) == (True, True)
    app.type("face.misalignment", "0.05")
    assert app.document.analysis["iso.k_h_beta"] > 1.2 * crowned
