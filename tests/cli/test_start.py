"""A command imports what it needs and no more; `benchmarks/start.py` has the times."""

import subprocess
import sys

import pytest

from gearbench.resources import example_paths

SCRIPT = (
    "import sys, gearbench.cli\ntry: gearbench.cli.main(sys.argv[1:])\nfinally: print(*sys.modules, file=sys.stderr)"
)
SLOW = {"scipy.sparse", "scipy.linalg", "scipy.optimize", "numba", "shapely", "PySide6"}
REDUCER = str(example_paths()["reducer"])


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["--help"], {"numpy"}),
        (["analyze", REDUCER], SLOW | {"scipy", "numpy.ma", "gearbench.contact", "gearbench.studies"}),
        (["study", REDUCER, "--vary", "pinion.teeth=19;21", "--show", "pinion.fe.tension"], SLOW),
    ],
)
def test_no_slow_import_that_is_not_needed(words, unwanted):
    done = subprocess.run([sys.executable, "-c", SCRIPT, *words], capture_output=True, encoding="utf-8", check=True)
    assert "gearbench.cli.run" in done.stderr
    assert not unwanted & set(done.stderr.split())
