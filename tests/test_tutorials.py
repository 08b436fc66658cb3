"""Each tutorial is replayed from its own text, in the window and in the terminal."""

import re
import shlex
from pathlib import Path

import pytest
from replay import Reader, steps_of

from gearbench.cli import main

ROOT = Path(__file__).parent.parent
TUTORIALS = sorted((ROOT / "docs" / "tutorials").glob("*.md"))


def name_of(path):
    return path.stem


@pytest.mark.parametrize("path", TUTORIALS, ids=name_of)
def test_in_the_window(app, tmp_path, path):
    steps, reader = steps_of(path.read_text("utf-8")), Reader(app.window, tmp_path)
    reader.follow(steps)
    app.qtbot.waitUntil(lambda: reader.is_done, timeout=180_000)
    assert reader.fault is None
    saved = [tmp_path / step[1] for step in steps if step[0] == "save"]
    assert saved
    assert all(each.stat().st_size > 200 for each in saved)
    assert not app.window.panel.refused_keys


@pytest.mark.parametrize("path", [*TUTORIALS, ROOT / "README.md"], ids=name_of)
def test_in_the_terminal(tmp_path, monkeypatch, capsys, path):
    """A comment quotes what the command before it prints."""
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"(?s)```sh\n(gearbench .*?)```", path.read_text("utf-8"))
    assert blocks
    printed = ""
    for line in "".join(blocks).replace("\\\n", " ").splitlines():
        if line.startswith("# "):
            assert line[2:] in printed
            continue
        command, _, target = line.partition(" > ")
        status, (printed, errors) = main(shlex.split(command)[1:]), capsys.readouterr()
        assert status == 0, errors
        if target:
            Path(target).write_text(printed, "utf-8")
