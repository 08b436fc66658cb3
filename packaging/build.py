"""Builds the standalone program in dist/, and tries it. It needs `pip install ".[standalone]"`."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from bootstrap import ROOT, install_system_packages
from trimming import strip

ICON = ROOT / "resources/icon.svg"
FOLDER = ROOT / "dist" / "gearbench"
KINDS = ("spur", "helical", "ring", "rack", "planetary", "single")
WINDOW_SECONDS = 20


def draw_icon():
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(512, 512, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    (ROOT / "build").mkdir(exist_ok=True)
    image.save(str(ROOT / "build" / "gearbench.png"))


def build():
    # PyInstaller leaves out, with only a warning, any of Qt's libraries that this machine lacks.
    install_system_packages()
    draw_icon()
    subprocess.run(
        [sys.executable, "-m", "PyInstaller", "--noconfirm", "packaging/gearbench.spec"], cwd=ROOT, check=True
    )
    strip(FOLDER)
    own = {"linux": "linux", "win32": "windows"}.get(sys.platform)
    for path in (ROOT / "LICENSE", ROOT / "NOTICES.md", ICON, *((ROOT / "packaging" / own).iterdir() if own else ())):
        shutil.copy(path, FOLDER)


def try_it():
    """Each kind of gear, and each part that freezing can break.


    Those are data files, workers, numba, ezdxf, Qt without and with a screen.
    """
    program = shutil.which("gearbench", path=FOLDER)
    with tempfile.TemporaryDirectory() as scratch:
        where = {"cwd": scratch, "env": os.environ | {"GEARBENCH_HOME": scratch}}

        def run(*words):
            return subprocess.run([program, *words], check=True, stdout=subprocess.PIPE, **where).stdout

        (Path(scratch) / "a.gear").write_bytes(run("example", "lin"))
        rows = json.loads(run("study", "a.gear", "--name", "center-distance", "--workers", "2", "--json"))["rows"]
        assert all(row["pinion.fe.tension"] for row in rows), rows
        assert json.loads(run("dynamics", "a.gear", "--json"))["dynamics"]["factor"] > 1
        assert json.loads(run("face", "a.gear", "--json"))["face"]["peak_pressure"] > 0
        for kind in KINDS:
            (Path(scratch) / "k.gear").write_bytes(run("design", "--kind", kind))
            verdict = json.loads(run("analyze", "k.gear", "--json"))["rating"]["verdict"]
            assert verdict == ("not rated" if kind == "single" else "holds"), (kind, verdict)
            for suffix in (".dxf", ".svg", ".step", ".stl", ".3mf"):
                run("export", "k.gear", "-o", f"{kind}{suffix}")
            run("drawing", "k.gear", "-o", f"{kind}.pdf")
            if kind != "single":
                run("contact", "k.gear", "-o", f"{kind}.png")
        run("optimize", "a.gear")
        run("export", "a.gear", "-o", "a.rexsz")
        run("import", "a.rexsz", "-o", "b.gear")
        run("identify", "--teeth", "40", "--tip-diameter", "42")
        run("report", "a.gear", "-o", "a.pdf", "--with", "contact")
        with subprocess.Popen([program, "a.gear"], **where) as window:
            try:
                sys.exit(f"The window ended at once, with status {window.wait(WINDOW_SECONDS)}.")
            except subprocess.TimeoutExpired:
                window.kill()
        log = Path(scratch) / "errors.log"
        assert not log.exists(), log.read_text("utf-8")
        assert (Path(scratch) / "compiled.txt").exists(), "the window did not compile the loops in the background"
    size = sum(each.lstat().st_size for each in FOLDER.rglob("*"))
    print(f"{FOLDER} works, and has {size / 1e6:.0f} MB.")


if __name__ == "__main__":
    build()
    try_it()
