import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.mark.parametrize("name", ["parameters.md", "results.md", "commands.md"])
def test_the_reference_is_up_to_date(monkeypatch, name):
    monkeypatch.syspath_prepend(ROOT / "docs" / "scripts")
    from reference import PAGES

    assert (ROOT / "docs" / name).read_text("utf-8") == PAGES[name](), "run docs/scripts/reference.py"


def test_every_link_leads_somewhere():
    for path in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for target in re.findall(r"]\(([^)#]+)", path.read_text("utf-8")):
            assert (path.parent / target).exists(), (path.name, target)
