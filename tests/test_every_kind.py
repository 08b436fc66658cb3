"""Every command and view with every kind of gear: it works, or says why not and what to use."""

import pytest
from PySide6.QtWidgets import QLabel

import gearbench
from gearbench.cli import main
from gearbench.cli.parser import COMMANDS
from gearbench.gui.jobs import Job
from gearbench.gui.views.computed_view import ComputedView
from gearbench.gui.views.view import View

KINDS = ("reducer", "helical", "double-helical", "ring", "rack", "planetary", "single")
ADVICE = {
    "mate": ("needs a mate", "give its tooth count"),
    "mesh": ("covers one pair only", "--mesh"),
    "solids": ("covers spur gears only", "loaded contact"),
    "optimize": ("spur gears only", "`optimize`"),
    "sweep": ("a rack takes no shift", "sweep pinion.profile_shift"),
    "cad": ("REXS has no racks", "STEP or DXF"),
    "deck": ("as a deck only", "use .inp"),
    "steel": ("not rated with", "pinion against an external gear"),
    "drawing": ("rates a pair", "`drawing`"),
}
"""The words of each refusal: why not, and what to use."""
COMMAND_TABLE = """
                                            spur  helical   double    ring  rack   stage  single
analyze                                   | +     +         +         +     +      +      +
contact                                   | +     +         +         +     +      +      mate
contact --relieve                         | +     optimize  optimize  +     +      mesh   mate
face                                      | +     solids    solids    +     +      mesh   mate
optimize                                  | +     +         +         +     +      mesh   mate
dynamics                                  | +     +         +         +     +      mesh   mate
balance --static                          | +     +         +         +     +      mesh   mate
study --vary pinion.thinning=0.05;0.1     | +     +         +         +     +      +      mate
study --kind tolerance --samples 10       | +     +         +         +     +      mesh   mate
study --kind search --finalists 1         | +     +         +         +     +      +      mate
study --kind shift-map                    | +     +         +         +     sweep  mesh   mate
export -o a.dxf                           | +     +         +         +     +      +      +
export -o a.svg                           | +     +         +         +     +      +      +
export -o a.csv                           | +     +         +         +     +      +      +
export -o a.step                          | +     +         +         +     +      +      +
export -o a.stl --tolerance 0.05          | +     +         +         +     +      +      +
export -o a.3mf --tolerance 0.05          | +     +         +         +     +      +      +
export -o a.rexs                          | +     +         +         +     cad    +      mate
export -o a.inp                           | +     +         +         +     +      mesh   mate
export -o a.vtu                           | +     +         +         +     +      mesh   mate
export -o a.inp --model contact           | +     +         +         +     +      mesh   mate
export -o a.vtu --model contact           | +     deck      deck      +     +      mesh   mate
drawing -o a.pdf                          | +     +         +         +     +      +      +
report -o a.pdf --brief                   | +     +         +         +     +      +      drawing
"""
VIEW_TABLE = """
                    spur  helical  double  ring  rack   stage  single
Engagement        | +     +        +       +     +      +      +
3-D               | +     +        +       +     +      +      +
Stress            | +     +        +       +     +      +      mate
Verdict           | +     +        +       +     +      +      mate
Safety            | +     +        +       +     +      +      mate
Oil               | +     +        +       steel steel  +      mate
Spectrum          | +     +        +       +     +      +      mate
Materials         | +     +        +       +     +      +      mate
Factors           | +     +        +       +     +      +      mate
Root methods      | +     +        +       +     +      +      mate
Hertz and sliding | +     +        +       +     +      +      mate
Through the cycle | +     +        +       +     +      +      mate
Pattern           | +     +        +       +     +      +      mate
Optimize          | +     +        +       +     +      +      mate
In detail         | +     solids   solids  +     +      +      mate
Strip             | +     solids   solids  +     +      +      mate
Response          | +     +        +       +     +      +      mate
Hob-offset balance| +     +        +       +     +      +      mate
Sweep             | +     +        +       +     +      +      mate
Shift map         | +     +        +       +     sweep  +      mate
Tolerances        | +     +        +       +     +      +      mate
Search            | +     +        +       +     +      +      mate
Drawing           | +     +        +       +     +      +      +
"""
WITHOUT_A_KIND = {"open", "design", "identify", "import", "spectrum", "materials", "example", "keys"}
QUICK = {
    **{"contact.positions": 12, "contact.slices": 4, "face.layers": 4, "face.divisions": 8},
    **{"dynamics.speeds": 3, "balance.offsets": 3, "pair.center_tolerance": 0.02},
}
OIL = {"oil.temperature": 60, "oil.scuffing_stage": 12, "spectrum.bins": ["100 %; 900 rpm; 200 h"]}


def column(table, kind):
    rows = (line.split("|") for line in table.splitlines() if "|" in line)
    return {name.strip(): cells.split()[KINDS.index(kind)] for name, cells in rows}


def design_of(kind):
    return gearbench.first_design(kind=kind) if kind == "single" else gearbench.example(kind).with_values(QUICK)


def test_the_table_has_every_command():
    assert {words.split()[0] for words in column(COMMAND_TABLE, "ring")} | WITHOUT_A_KIND == set(COMMANDS)


@pytest.mark.parametrize("kind", KINDS)
def test_commands(kind, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    gearbench.save(design_of(kind), "a.gear")
    for line, cell in column(COMMAND_TABLE, kind).items():
        command, *flags = line.split()
        flags += ["--workers", "1"] * (command == "study")
        # A narrow search is enough to show that it runs.
        flags += ["--ratio-tolerance", "0.3"] * ("search" in flags and kind != "rack")
        status, (printed, refusal) = main([command, "a.gear", *flags]), capsys.readouterr()
        if cell == "+":
            assert (status, bool(printed)) == (0, True), (line, refusal)
        else:
            assert (status, [words in refusal for words in ADVICE[cell]]) == (2, [True, True]), (line, refusal)


@pytest.mark.parametrize("kind", KINDS)
def test_views(kind, app):
    """What waits for a Run button is a command of the table above. Of a stage it takes a mesh, and must set out."""
    window, cells = app.window, column(VIEW_TABLE, kind)
    views = {view.title: view for view in window.findChildren(View)}
    assert set(views) == set(cells)
    window.document.replace(design_of(kind).with_values({} if kind == "single" else OIL), None)
    app.wait()
    window.findings.findChild(Job).close()
    for title, cell in cells.items():
        window.bring_forward(view := views[title])
        if isinstance(view, ComputedView) and view.isVisible() and not view.live and kind == "planetary":
            view.run()
            app.qtbot.wait(150)
            view.job.cancel()
        app.qtbot.waitUntil(lambda view=view: not any(job.is_busy for job in view.findChildren(Job)), timeout=90_000)
        view.grab()
        said = " ".join(each.text() for each in view.findChildren(QLabel) if each.isVisible())
        if cell == "mate":
            assert not view.isVisible()
            assert "needs a mate: enter the other tooth count" in window.statusBar().currentMessage()
        elif cell == "+":
            assert view.isVisible()
            assert not any(why in said for why, _ in ADVICE.values()), (title, said)
            assert not isinstance(view, ComputedView) or (view._refusal is None and (view.is_current or not view.live))
            assert "To rate" not in said, (title, said)
        else:
            assert all(words in said for words in ADVICE[cell]), (title, said)
        assert (window.minimumSizeHint().width() <= 1366, window.minimumSizeHint().height() <= 700) == (True, True)
