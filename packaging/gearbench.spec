# Run through packaging/build.py, which makes the icon first.
import sys
from importlib import metadata
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

sys.path.insert(0, SPECPATH)
import trimming

here = Path(SPECPATH)
icon = str(here.parent / "build" / "gearbench.png")
compiled = ["gearbench.contact.solid.kernel", "gearbench.dynamics.kernel", "gearbench.widgets.solid.raster"]
analysis = Analysis(
    [str(here / "entry.py")],
    # The metadata brings each dependency's license along.
    datas=[(str(here.parent / "resources"), "gearbench/shipped")] + copy_metadata("gearbench", recursive=True),
    # Both import by name, when a module is first needed.
    hiddenimports=[*collect_submodules("gearbench"), "scipy.linalg", "scipy.sparse.linalg", "scipy.special"],
    # With its source at hand, numba keys its cache by a path that does not depend on the working folder.
    module_collection_mode=dict.fromkeys(compiled, "py"),
    excludes=trimming.MODULES,
)
binaries, datas = trimming.without_orphans(trimming.wanted(analysis.binaries), trimming.wanted(analysis.datas))
archive = PYZ(analysis.pure)


def program(name, console):
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


programs = [program("gearbench", console=True)]
if sys.platform != "linux":
    # A second one with no console, for the desktop. The first in the list is what macOS starts.
    programs.insert(0, program("gearbench-window", console=False))
folder = COLLECT(*programs, binaries, datas, name="gearbench")

if sys.platform == "darwin":
    project = {"CFBundleTypeName": "Gearbench project", "CFBundleTypeExtensions": ["gear"], "CFBundleTypeRole": "Editor"}
    BUNDLE(
        folder,
        name="Gearbench.app",
        icon=icon,
        version=metadata.version("gearbench"),
        info_plist={"CFBundleDocumentTypes": [project], "LSBackgroundOnly": False, "NSHighResolutionCapable": True},
    )
