"""Keeps glibc from hoarding what the views' threads have freed. Other systems need none of this."""

import ctypes
import sys

import numpy as np

_ARENA_MAX = -8


def prepare_memory() -> None:
    # Each thread would get a heap of its own, and each view has a thread.
    _call("mallopt", _ARENA_MAX, 1)
    # Once glibc has seen a block this large freed, it keeps a frame's arrays instead of faulting them in anew.
    np.empty(8_000_000, np.uint8)


def give_memory_back() -> None:
    _call("malloc_trim", 0)


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
