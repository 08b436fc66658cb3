"""File > New, what the panel offers, and the search box."""

import re

from gui_driver import choose_file, start
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

import gearbench
from gearbench.design.parameters import PARAMETERS
from gearbench.gui.new.dialog import JOBS
from gearbench.gui.search import entries_of, matches
from gearbench.gui.search_words import OTHER_WORDS
from gearbench.gui.views.dynamics_view import ResponseView
from gearbench.gui.views.study_view import SearchView
from gearbench.studies.quantities import SHOWN


def find(app, words):
    app.window.activateWindow()
    app.qtbot.waitUntil(app.window.isActiveWindow)
    app.shortcut(Qt.Key.Key_F)
    assert app.window.menus.search.hasFocus()
    app.qtbot.keyClicks(app.window.menus.search, words)
    app.qtbot.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Return)
    app.qtbot.wait(30)


def offered(app):
    for group in app.window.panel.groups:
        group.unfold.setChecked(True)
    return {key for key, field in app.window.panel.fields.items() if field.isVisible()}


def test_new_leads_to_each_job(app):
    for job in ("spur", "ring", "rack", "planetary", "single"):
        app.do("New…", start(job))
        assert (app.document.design, app.document.is_unsaved) == (gearbench.first_design(kind=job), False)
    titles = []
    for job in ("identify", "import", "duty"):
        app.do("New…", start(job), lambda dialog: (titles.append(dialog.windowTitle()), dialog.reject()))
    assert (titles, len(JOBS)) == (["Identify a gear", "Import", "Design from a duty"], 8)
    app.do("New…", start("duty"), lambda dialog: app.qtbot.keyClick(dialog, Qt.Key.Key_Return))
    assert app.window.findChild(SearchView).isVisible()


def test_the_panel_offers_what_applies(app):
    offered(app)
    for name, shown, hidden in (
        ("reducer", "gear.bore oil.scuffing_stage face.layers", "ring.teeth plastic.housing pinion.hand load.mass"),
        ("helical", "pinion.hand", "face.layers dynamics.root_stress"),
        ("rack", "load.mass oil.grade", "gear.bore gear.profile_shift oil.scuffing_stage"),
        ("planetary", "ring.teeth planetary.fixed", "gear.kind pinion.bearing_span"),
        ("plastic", "plastic.housing", "ring.teeth"),
        ("single", "gear.teeth pinion.tip_relief", "load.power gear.thinning rating.life face.misalignment"),
    ):
        app.document.replace(gearbench.first_design(kind=name) if name == "single" else gearbench.example(name), None)
        assert offered(app) & {*shown.split(), *hidden.split()} == set(shown.split()), name


def test_what_was_entered_stays_in_sight_when_it_no_longer_applies(app):
    app.document.edit({"face.layers": 6, "pair.helix_angle": 10, "pair.center_distance": None}, "")
    assert app.field("face.layers").isVisible()


def test_every_input_result_and_command_is_found(app):
    entries = entries_of(app.window)
    for key in PARAMETERS:
        assert key in matches(entries, key)[0].also.split()
    found = {key for each in entries for key in each.also.split()}
    assert {key for key in SHOWN if not key.startswith(("sun_planet.", "planet_ring."))} <= found
    assert {name for name, each in app.window.menus.actions.items() if each.isVisible()} <= {
        each.label for each in entries
    }
    assert "Export for CAD…" in [each.label for each in matches(entries, "step")[:3]]


def test_the_search_goes_there(app):
    find(app, "crowning pinion")
    assert app.field("pinion.crowning").isVisible()
    find(app, "pair.mass")
    assert app.window.results.item(app.window.results.currentRow(), 0).text() == "Mass of both"
    find(app, "dynamics.factor")
    assert app.window.findChild(ResponseView).table.isVisible()
    find(app, "pin baseline")
    assert app.document.baseline is not None
    find(app, "ring.teeth")
    assert "it is for a planetary stage" in app.window.statusBar().currentMessage()


def test_the_export_offers_a_formats_own_options_and_takes_a_stages_mesh(app, tmp_path):
    def deck(dialog):
        dialog.options.fields["kerf"].setText("0.2")
        dialog.format.setCurrentIndex(dialog.format.findData(".inp"))
        assert {key for key, field in dialog.options.fields.items() if field.isVisible()} == {"part", "model"}
        dialog.options.fields["part"].setCurrentText("ring")
        dialog.accept()

    app.document.replace(gearbench.example("planetary"), None)
    app.document.look_at("planet_ring")
    app.do("Export for CAD…", deck, choose_file(tmp_path / "window"))
    gearbench.export_file(app.document.mesh, tmp_path / "python.inp", part="gear")
    assert (tmp_path / "window.inp").read_bytes() == (tmp_path / "python.inp").read_bytes()


def test_the_search_knows_other_words_and_a_stages_own_results(app):
    app.document.replace(gearbench.example("planetary"), None)
    app.wait()
    entries = entries_of(app.window)
    known = {
        re.sub(r"^(pinion|gear|ring)\.", "*.", key) for each in entries for key in (each.label, *each.also.split())
    }
    assert OTHER_WORDS.keys() - known == set()
    for words, label in {
        "pitch diameter": "Reference diameter",
        "number of planets": "Planets",
        "output speed": "Carrier speed",
        "hold the carrier": "Fixed",
        "dark mode": "Dark",
        "measurement over balls": "Size over pins",
    }.items():
        assert any(each.label.startswith(label) and not each.idle for each in matches(entries, words)[:3]), words


def test_a_new_design_takes_over_neither_the_baseline_nor_the_kerf(app, tmp_path):
    def cut(dialog):
        dialog.options.fields["kerf"].setText("0.2")
        dialog.accept()

    app.do("Pin baseline")
    app.do("Export for CAD…", cut, choose_file(tmp_path / "a.dxf"))
    app.do("New…", start("rack"))
    assert (app.document.baseline, app.window.menus.actions["Pin baseline"].isChecked()) == (None, False)
    seen = []

    def as_rexs(dialog):
        seen.append(dialog.options.fields["kerf"].text())
        dialog.format.setCurrentIndex(dialog.format.findData(".rexs"))
        dialog.accept()
        seen.append(dialog.refusal.text())
        dialog.reject()

    app.do("Export for CAD…", as_rexs)
    assert seen == ["", "Format: REXS has no racks; export this pair as STEP or DXF."]
