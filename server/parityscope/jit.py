"""The one way in which the package compiles a function."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., object])


def compiled(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL so that sockets stay alive."""
    return cast(Function, numba.njit(cache=True, nogil=True)(function))
