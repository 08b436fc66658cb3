"""The user's own folder, for recovery files and the log of unexpected errors."""

import os
import sys
import time
import traceback
from pathlib import Path

from gearbench.version import VERSION

MAX_LOG_BYTES = 1_000_000


def home_folder() -> Path:
    import platformdirs  # Most commands never need the folder.

    return Path(os.environ.get("GEARBENCH_HOME") or platformdirs.user_data_dir("Gearbench", appauthor=False))


def log_error(error: BaseException, context: str = "") -> str:
    """Add the error to the log, and return a message for the user."""
    log = home_folder() / "errors.log"
    heading = f"--- {time.strftime('%Y-%m-%d %H:%M:%S')}, Gearbench {VERSION}, {sys.platform}\n"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.exists() and log.stat().st_size > MAX_LOG_BYTES:
            log.replace(log.with_suffix(".old"))
        with log.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{heading}{''.join(traceback.format_exception(error))}{context}\n")
        where = f"The details are in {log}."
    except OSError as failure:
        where = f"The log {log} could not be written: {failure.strerror}."
    return f"{type(error).__name__}: {error}. This is a fault in Gearbench. {where}"
