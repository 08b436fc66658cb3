"""Compiles the few loops that NumPy cannot express. Importing it takes long, so start-up must not."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def reordering(function: Function) -> Function:
    """Compiled with its sums in any order, which lets the processor add several terms at once."""
    return compiled(function, fastmath={"reassoc", "contract"})


def inlined(function: Function) -> Function:
    """A helper of compiled functions. LLVM inlines it several times sooner than numba itself would."""
    options: dict[str, Any] = {
        "error_model": "numpy",
        "forceinline": True,
        "no_cpython_wrapper": True,
        "no_cfunc_wrapper": True,
    }
    return cast(Function, numba.njit(**options)(function))


def compiled(function: Function, **options: Any) -> Function:
    options |= {"nogil": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        # There is no folder that the cache can be written to, so each run compiles afresh.
        return cast(Function, numba.njit(**options)(function))
