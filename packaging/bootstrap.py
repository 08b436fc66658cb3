"""Sets up Gearbench in .venv, then runs it.

    python packaging/bootstrap.py run [ARGUMENTS]    open the workbench, or run one of its commands
    python packaging/bootstrap.py test [ARGUMENTS]   run the tests
    python packaging/bootstrap.py setup              only set up

It needs nothing but Python 3.11 to 3.14, and repeats no step that is done.
"""

import ctypes
import hashlib
import importlib.util
import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LOCK = ROOT / "requirements.lock"
STAMP = ENVIRONMENT / "installed"

# Where the locked versions have wheels. lock.py checks these against the index.
OLDEST_PYTHON, NEWEST_PYTHON, NEWEST_PYTHON_ON_INTEL_MAC = (3, 11), (3, 14), (3, 13)
OLDEST_SYSTEM = {
    ("Linux", "x86_64"): (2, 34),
    ("Linux", "aarch64"): (2, 39),
    ("Windows", "amd64"): (),
    ("macOS", "x86_64"): (13,),
    ("macOS", "arm64"): (13,),
}

# What Qt loads on Linux and its wheel does not hold, with the Debian package of each.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
}


class Machine(NamedTuple):
    system: str
    processor: str  # The one that this Python is built for, which may be emulated.
    release: tuple  # Of glibc or macOS; empty for another C library, or if macOS does not tell.
    python: tuple
    interpreter: str = "CPython"


def dotted(version):
    return ".".join(map(str, version))


def this_machine():
    system, processor, release = platform.system(), platform.machine(), ""
    if system == "Windows":
        # platform.machine() says ARM64 to an emulated x64 Python too.
        processor = sysconfig.get_platform().replace("win32", "x86").replace("win-", "")
    elif system == "Darwin":
        system, release = "macOS", platform.mac_ver()[0]
        # What every macOS from 11 on tells a Python built for an older one.
        if release == "10.16":
            release = ""
    elif system == "Linux":
        library, version = platform.libc_ver()
        release = version if library == "glibc" else ""
    if sys.maxsize < 2**32:
        processor = f"32-bit {processor}"
    interpreter = "free-threaded" if sysconfig.get_config_var("Py_GIL_DISABLED") else platform.python_implementation()
    numbers = tuple(int(part) for part in release.split(".")[:2] if part.isdigit())
    return Machine(system, processor, numbers, tuple(sys.version_info[:2]), interpreter)


def system_limit(machine):
    kind = machine.system, machine.processor
    if kind == ("Windows", "arm64"):
        return (
            "PythonCDT has no wheel for Windows on ARM. "
            "Install the x64 build of Python, which Windows 11 emulates, and run this with it."
        )
    if kind not in OLDEST_SYSTEM:
        return (
            f"Qt and numba have no wheels for {machine.system} on {machine.processor}. "
            "Use a 64-bit Python on Linux, Windows or macOS, with an x86-64 or ARM processor."
        )
    oldest = OLDEST_SYSTEM[kind]
    if machine.system == "Linux" and machine.release < oldest:
        found = f"glibc {dotted(machine.release)}" if machine.release else "another C library"
        newer = "Ubuntu 22.04 or Debian 12" if machine.processor == "x86_64" else "Ubuntu 24.04 or Debian 13"
        return (
            f"Qt's wheels for {machine.processor} need glibc {dotted(oldest)}, and this system has {found}. "
            f"Use a distribution as new as {newer}; a container will do."
        )
    if machine.release and machine.release < oldest:
        return (
            f"Qt's wheels need macOS {dotted(oldest)}, and this is {dotted(machine.release)}. "
            "Update macOS, or use Linux in a virtual machine."
        )
    return None


def python_limit(machine):
    intel_mac = (machine.system, machine.processor) == ("macOS", "x86_64")
    newest = NEWEST_PYTHON_ON_INTEL_MAC if intel_mac else NEWEST_PYTHON
    way_out = f"Run this with the standard build of Python {dotted(OLDEST_PYTHON)} to {dotted(newest)}."
    if machine.interpreter != "CPython":
        return f"Qt has no wheels for a {machine.interpreter} Python. {way_out}"
    if machine.python < OLDEST_PYTHON:
        return f"Python {dotted(machine.python)} is too old. {way_out}"
    if machine.python <= newest:
        return None
    if intel_mac:
        return (
            f"numba has no wheel for Python {dotted(machine.python)} on Intel Macs. {way_out} "
            "On Apple silicon, use an arm64 Python rather than this Intel one."
        )
    return f"Not every locked package has a wheel for Python {dotted(machine.python)}. {way_out}"


def limits(machine):
    """Why the lock cannot be installed from wheels on `machine`, each reason with its way out."""
    return [limit for limit in (system_limit(machine), python_limit(machine)) if limit]


def can_load(library):
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_system_packages():
    if sys.platform != "linux":
        return []
    missing = [package for library, package in QT_LIBRARIES.items() if not can_load(library)]
    if importlib.util.find_spec("ensurepip") is None:
        missing.append("python{}.{}-venv".format(*sys.version_info))
    return missing


def install_system_packages():
    missing = missing_system_packages()
    if not missing:
        return
    if shutil.which("apt-get") is None:
        print(f"The window needs these packages, by their Debian names: {' '.join(missing)}", file=sys.stderr)
        return
    install = ["apt-get", "install", "-y", "--no-install-recommends", *missing]
    as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
    try:
        subprocess.run([*as_root, "apt-get", "update", "-qq"], check=True)
        subprocess.run([*as_root, *install], check=True, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"})
    except (OSError, subprocess.CalledProcessError):
        sys.exit(
            f"Some system packages are missing. Run this line, then try again:\n\n    sudo {shlex.join(install)}\n"
        )


def fingerprint():
    return hashlib.sha256(LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()


def install_python_packages():
    print(f"Setting up {ENVIRONMENT}; this takes a minute, once.", file=sys.stderr)
    # Without a wheel, pip would start a long build that needs compilers.
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
    for command in ([sys.executable, "-m", "venv", ENVIRONMENT], [*pip, "-r", LOCK], [*pip, "--no-deps", "-e", ROOT]):
        if subprocess.run(command, stdout=sys.stderr).returncode:
            sys.exit("The set-up failed for the reason above; mend that and try again.")
    # If this fails, the loops are compiled at their first use instead.
    subprocess.run([PYTHON, "-m", "gearbench.warm_up"], stdout=sys.stderr)
    STAMP.write_text(fingerprint())


def main():
    action, *arguments = sys.argv[1:] or ["run"]
    if action not in ("run", "test", "setup"):
        sys.exit(__doc__)
    installed = STAMP.exists() and STAMP.read_text() == fingerprint()
    reasons = [] if installed else limits(this_machine())
    if reasons:
        sys.exit("\n\n".join(["Gearbench cannot be set up here.", *reasons, "See docs/install.md."]))
    install_system_packages()
    if not installed:
        install_python_packages()
    if action == "run":
        sys.exit(subprocess.run([PYTHON, "-m", "gearbench", *arguments]).returncode)
    if action == "test":
        sys.exit(subprocess.run([PYTHON, "-m", "pytest", "-q", "-n", "auto", *arguments], cwd=ROOT).returncode)


if __name__ == "__main__":
    main()
