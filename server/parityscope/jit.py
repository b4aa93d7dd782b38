"""The ways in which the package compiles a function: on first use, cached on disk, free of the GIL."""

import inspect
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., object])

_BARE = {"_nrt": False, "error_model": "numpy"}
_NO_ENTRY = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL so that sockets stay alive."""
    return _cached(function, nogil=True)


def kernel(function: Function) -> Function:
    """Like :func:`compiled`, for a function that allocates nothing and returns no array.

    It then need not count references to its arrays, which would cost more than its work.
    """
    return _cached(function, nogil=True, **_BARE)


def subroutine(function: Function) -> Function:
    """A part of a :func:`kernel`, cached with it. It has no entry for Python, which is slow to compile."""
    return cast(Function, numba.njit(**_BARE, **_NO_ENTRY)(function))


def inlined(function: Function) -> Function:
    """A :func:`subroutine` that is copied into its callers, since passing it arrays would outweigh it."""
    return cast(Function, numba.njit(forceinline=True, **_BARE, **_NO_ENTRY)(function))


def _cached(function: Function, **options: object) -> Function:
    # Numba notices a change to the function's own file, but not to a function that it calls in the
    # file next door. It names a cache entry after the function, so the name vouches for the folder.
    function.__qualname__ += f"_{_checksum(Path(inspect.getfile(function)).parent):08x}"
    try:
        return cast(Function, numba.njit(cache=True, no_cfunc_wrapper=True, **options)(function))
    except RuntimeError:  # there is no folder that the cache could be written to
        return cast(Function, numba.njit(no_cfunc_wrapper=True, **options)(function))


@cache
def _checksum(folder: Path) -> int:
    return zlib.crc32(b"".join(path.read_bytes() for path in sorted(folder.glob("*.py"))))
