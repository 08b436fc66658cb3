"""Work off the GUI thread, where the newest request wins."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from gearbench.design.problems import DesignError
from gearbench.gui.memory import give_memory_back

PROGRESS_INTERVAL = 0.15
LONG_RUN = 0.4
"""In seconds."""


class Cancelled(Exception):
    pass


class Job(QObject):
    """Runs one computation at a time. Requests that arrive meanwhile replace each other."""

    finished = Signal(object)
    refused = Signal(object)
    progressed = Signal(float, object)
    """The share that is done, and the result so far, if there is one."""
    busy_changed = Signal(bool)
    _returned = Signal(object)
    _reported = Signal(float, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1, "gearbench")
        self._waiting: Callable[[], Any] | None = None
        self._is_cancelled = self._is_closed = self.is_busy = self.is_running = False
        self._last_report = 0.0
        self._returned.connect(self._deliver)
        self._reported.connect(self._pass_on)

    def request(self, compute: Callable[..., Any], *arguments: Any) -> None:
        self._waiting = partial(compute, *arguments)
        if not self.is_busy:
            self._start_waiting()

    def report(self, done: float = 0.0, so_far: Callable[[], Any] | None = None) -> None:
        """For the computation to call often. It ends there once nobody waits for it."""
        if self._is_cancelled or self._waiting is not None:
            raise Cancelled
        if time.monotonic() - self._last_report > PROGRESS_INTERVAL:
            self._reported.emit(done, so_far and so_far())
            self._last_report = time.monotonic()

    def cancel(self) -> None:
        self._waiting, self._is_cancelled = None, True

    def close(self) -> None:
        self._is_closed = True
        self.cancel()
        self._thread.shutdown(wait=False)

    def join(self) -> None:
        self.close()
        self._thread.shutdown()

    def _start_waiting(self) -> None:
        compute, self._waiting = self._waiting, None
        self.is_busy = compute is not None and not self._is_closed
        if self.is_busy:
            self._is_cancelled, self._last_report = False, time.monotonic()
            self._thread.submit(self._run, compute)
        self.busy_changed.emit(self.is_busy)

    def _run(self, compute: Any) -> None:
        self.is_running, start = True, time.monotonic()
        try:
            outcome = compute()
        except Exception as error:
            outcome = error
        self.is_running = False
        self._returned.emit(outcome)
        if time.monotonic() - start > LONG_RUN:
            give_memory_back()

    def _pass_on(self, done: float, so_far: Any) -> None:
        if not self._is_cancelled and self._waiting is None:
            self.progressed.emit(done, so_far)

    def _deliver(self, outcome: Any) -> None:
        is_wanted = not self._is_cancelled and not isinstance(outcome, Cancelled)
        self._start_waiting()
        if not is_wanted:
            return
        if isinstance(outcome, DesignError):
            self.refused.emit(outcome)
        elif isinstance(outcome, Exception):
            raise outcome
        else:
            self.finished.emit(outcome)
