"""Runs tasks on several processes, or on any standard executor, and yields results as they come."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from gearbench.design.parameter import Parameter
from gearbench.design.problems import DesignError

Task = TypeVar("Task")
Done = TypeVar("Done")
Workers = int | Executor | None
"""A number of processes, None for one on each core, or an executor such as a Dask client's."""
WORKERS = Parameter("workers", "", "how many processes to use; by default one a core", "integer", limits=(-1, 512))
FOREIGN_LANES = 256
PATIENCE = 0.1

# One pool for each process: when a pool's process dies, all of that pool's tasks are lost with it.
_pools: dict[int, ProcessPoolExecutor] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class Crashed:
    reason: str


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def read_workers(given: object) -> Workers:
    """0 and -1 mean every core, as they do elsewhere."""
    if given is None or isinstance(given, Executor):
        return given
    count = WORKERS.read(given)
    return count if isinstance(count, int) and count > 0 else None


def run_all(
    work: Callable[[Task], Done], tasks: Iterable[Task], workers: Workers, waiting: Callable[[], None] = lambda: None
) -> Iterator[tuple[Task, Done | Crashed]]:
    """`waiting` is called now and then, and may raise to cancel. Tasks are drawn only as lanes come free."""
    count = FOREIGN_LANES if isinstance(workers, Executor) else workers or core_count()
    if count == 1:
        yield from ((task, work(task)) for task in tasks)
        return
    queue, free = iter(tasks), list(range(count))
    running: dict[Future[Done], tuple[int, Task]] = {}
    try:
        while True:
            # Before any more is handed out: a run that is over must not start a process as the program ends.
            waiting()
            for lane, task in zip(free, queue, strict=False):
                future = workers.submit(work, task) if isinstance(workers, Executor) else _submit(lane, work, task)
                running[future] = lane, task
            if not running:
                return
            finished = {future: running.pop(future) for future in wait(running, PATIENCE, FIRST_COMPLETED).done}
            free = [lane for lane, _ in finished.values()]
            for future, (_, task) in finished.items():
                yield task, _result(future)
    finally:
        for future in running:
            future.cancel()


def stop_workers() -> None:
    """At once, whatever they are doing."""
    with _lock:
        for pool in _pools.values():
            for process in list((pool._processes or {}).values()):
                process.terminate()
            pool.shutdown(cancel_futures=True)
        _pools.clear()


def _result(future: "Future[Done]") -> Done | Crashed:
    try:
        return future.result()
    except DesignError:
        raise
    except Exception as error:
        return Crashed(
            "its worker process died" if isinstance(error, BrokenExecutor) else f"{type(error).__name__}: {error}"
        )


def _submit(lane: int, work: Callable[[Task], Done], task: Task) -> "Future[Done]":
    with _lock:
        try:
            return _pools[lane].submit(work, task)
        except (KeyError, BrokenExecutor):
            _pools[lane] = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start_worker)
            with _interrupts_held():
                return _pools[lane].submit(work, task)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A new process inherits this, and so prints no traceback for a Ctrl+C that comes while it starts."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    from threadpoolctl import threadpool_limits

    def end_with_parent(parent: Any) -> None:
        parent.join()
        os._exit(1)

    # The first reaches the libraries that are yet to be loaded, and the second the others.
    os.environ.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")
    threadpool_limits(1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, args=(multiprocessing.parent_process(),), daemon=True).start()
