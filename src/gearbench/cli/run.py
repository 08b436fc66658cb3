"""Runs one command, and says in one line what became of it."""

import gc
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from gearbench.cli.parser import COMMANDS, build_parser
from gearbench.cli.status import INTERRUPTED, REFUSED
from gearbench.cli.streams import discard_output, is_reader_gone, prepare_streams
from gearbench.design.parameter import closest, printable
from gearbench.design.problems import DesignError
from gearbench.home import log_error


def run(arguments: Sequence[str], owns_process: bool = False) -> int:
    if not owns_process:
        return _reported(list(arguments), owns_process)
    try:
        signal.signal(signal.SIGINT, _interrupt)
        status = _reported(list(arguments), owns_process)
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    except KeyboardInterrupt:
        status = INTERRUPTED
    return status


def _interrupt(*_: object) -> NoReturn:
    """A second Ctrl+C would break into the clearing up after the first."""
    signal.signal(signal.SIGINT, _interrupted)
    raise KeyboardInterrupt


def _interrupted(*_: object) -> None:
    """Stands for the state after a Ctrl+C. Should a library have swallowed that one, this ends the run."""
    if sys.exc_info()[1] is None:
        os._exit(INTERRUPTED)


def _reported(words: list[str], owns_process: bool) -> int:
    prepare_streams()
    try:
        try:
            return _dispatch(words, owns_process)
        finally:
            # Here a failure can still be put into words.
            if sys.stdout:
                sys.stdout.flush()
    except BaseException as error:
        # An import or a compiled routine may turn the interrupt into an error of its own.
        if isinstance(error, KeyboardInterrupt) or signal.getsignal(signal.SIGINT) is _interrupted:
            # Only a command that has loaded it can have workers.
            if runner := sys.modules.get("gearbench.studies.runner"):
                getattr(runner, "stop_workers", bool)()
            return INTERRUPTED
        if not isinstance(error, Exception):
            raise
        return _explained(error, words)


def _dispatch(words: list[str], owns_process: bool) -> int:
    if not words or words[0] not in (*COMMANDS, "-h", "--help", "--version"):
        if words and not Path(words[0]).exists() and (meant := closest(words[0], COMMANDS)):
            raise DesignError(words[0], f"there is no such command or file; did you mean {meant}?")
        words = ["open", *words]
    given = build_parser(words[0])[0].parse_args(words)
    module, _, function = given.run.rpartition(".")
    with _lasting() if owns_process else nullcontext():
        command = getattr(import_module(f"gearbench.cli.{module}"), function)
    return int(command(given) or 0)


@contextmanager
def _lasting() -> Iterator[None]:
    """What is imported stays to the end, so searching it for garbage, now or at the exit, would only take time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _explained(error: Exception, words: list[str]) -> int:
    status = REFUSED
    if isinstance(error, DesignError):
        message = str(error)
    elif isinstance(error, OSError) and error.filename:
        message = f"{error.filename}: {error.strerror}; choose another place"
    elif isinstance(error, OSError):
        discard_output()
        if is_reader_gone(error):
            return 0
        message = f"the output could not be written: {error.strerror or error}; make room, or send it elsewhere"
    else:
        message, status = log_error(error, " ".join(words)), 1
    print(f"gearbench: {printable(message)}", file=sys.stderr)
    return status
