"""Reading text as people save it, and writing files so that a failure loses nothing."""

import codecs
import errno
import os
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from gearbench.design.problems import DesignError

PathLike = str | os.PathLike[str]
MAX_FILE_BYTES = 1_000_000
RETRY_WAITS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.0)

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def as_path(given: object) -> Path:
    if not isinstance(given, str | os.PathLike):
        advice = (
            "the path comes after what is to be written"
            if hasattr(given, "keys") or hasattr(given, "entered")
            else "give a text or a Path"
        )
        raise DesignError("path", f"a {type(given).__name__} is not a file's path; {advice}")
    return Path(given)


def read_text(path: PathLike, most: int = MAX_FILE_BYTES, what: str = "a project") -> str:
    """A file's text with plain line ends: Unicode by its mark, else UTF-8, else Windows-1252."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise DesignError(str(path), f"cannot be read ({error.strerror}); check the path") from None
    if len(data) > most:
        raise DesignError(str(path), f"over {most / 1e6:g} MB, too large for {what}; check that it is the right file")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    raise DesignError(str(path), "not a text file in a known encoding; save it as UTF-8")


def write_atomically(path: PathLike, data: bytes) -> None:
    """Replace the file whole or not at all. A failure is an OSError that names `path`."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".gearbench-{os.urandom(6).hex()}.tmp"
    try:
        # A rename would get past the file's own write protection.
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "The file is read-only")
        file = draft.open("xb")
        try:
            with file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
            _patiently(lambda: draft.replace(target))
        finally:
            with suppress(OSError):
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def _patiently(step: Callable[[], object]) -> object:
    """On Windows a virus scanner or a sync client may hold a file for a moment."""
    for wait in RETRY_WAITS:
        try:
            return step()
        except PermissionError:
            time.sleep(wait)
    return step()


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data[:2]:
        return ("utf-16-be" if data[0] == 0 else "utf-16-le",)
    return ("utf-8", "cp1252")
