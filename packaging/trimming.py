"""What the standalone program does without, and the symbols that its libraries need not carry."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

MODULES = [
    *("dask", "distributed", "gmsh", "matplotlib", "meshio", "mypy", "PIL", "pytest", "tkinter"),
    *("setuptools", "pkg_resources", "pydoc_data", "ssl", "_ssl", "_hashlib", "sqlite3", "curses", "readline"),
    *("scipy.stats", "scipy.signal", "scipy.integrate", "scipy.ndimage", "scipy.io", "scipy.cluster"),
    *("PySide6.QtNetwork", "PySide6.QtDBus"),
]
_FILES = re.compile(
    r"PySide6/(Qt/)?(translations|plugins/(egldeviceintegrations|generic|networkinformation|tls))/"
    r"|/plugins/imageformats/(?!(lib)?q(svg|ico))"
    r"|/plugins/platforms/libq(eglfs|linuxfb|minimal|vnc|vkkhrdisplay)"
    # It would bring all of GTK, for the look of the file dialog alone.
    r"|/plugins/platformthemes/libqgtk3"
    r"|\.dist-info/sboms/"
)


def wanted(entries):
    """Of PyInstaller's (name, source, kind)."""
    return [entry for entry in entries if not _FILES.search(Path(entry[0]).as_posix())]


def without_orphans(binaries, links):
    """On Linux, without the shared libraries that only the left-out files needed, and the links to them."""
    if sys.platform != "linux":
        return binaries, links
    by_name = {Path(name).name: source for name, source, _ in binaries}
    queue = [Path(name).name for name, _, kind in binaries if kind == "EXTENSION" or _is_loaded_by_name(name)]
    needed = set()
    while queue:
        if (name := queue.pop()) in by_name and name not in needed:
            needed.add(name)
            header = subprocess.run(["objdump", "-p", by_name[name]], capture_output=True, text=True, check=True).stdout
            queue += re.findall(r"NEEDED\s+(\S+)", header)
    orphans = by_name.keys() - needed
    return tuple([each for each in entries if Path(each[0]).name not in orphans] for entries in (binaries, links))


def _is_loaded_by_name(name):
    return "/plugins/" in name or Path(name).name.startswith(("libpython", "libllvmlite"))


def strip(folder):
    """On Linux. Libraries that a wheel has patched are left as they are, since stripping can break those."""
    if sys.platform == "linux" and shutil.which("strip"):
        files = (each for each in folder.rglob("*.so*") if each.is_file() and not each.is_symlink())
        plain = [each for each in files if not each.parent.name.endswith(".libs") and b".libs" not in _paths_of(each)]
        subprocess.run(["strip", "--strip-unneeded", *plain], check=True)


def _paths_of(library):
    header = subprocess.run(["objdump", "-p", library], capture_output=True, check=True).stdout
    return b"".join(re.findall(rb"R(?:UN)?PATH.*", header))
