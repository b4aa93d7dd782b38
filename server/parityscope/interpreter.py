"""Runs a kernel as the plain Python that it is, on the very arrays that its compiled form would get.

NumPy's own scalars would be slow, and would wrap at 32 bits where compiled code counts in 64. So the
kernel sees its arrays through views whose items are Python's integers.
"""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

#: With arrays of up to so many rows, a call takes milliseconds.
MOST_ROWS = 4096


def is_small(argument: object) -> bool:
    """Whether all the arrays and texts in it are."""
    if isinstance(argument, tuple):
        return all(map(is_small, argument))
    return not isinstance(argument, np.ndarray | bytes) or len(argument) <= MOST_ROWS


def interpret(function: Callable[..., object], arguments: tuple[object, ...]) -> object:
    with np.errstate(over="ignore"):  # 64-bit words wrap silently in compiled code too
        return function(*map(_view, arguments))


def _view(argument: Any) -> object:
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_view, argument))
    if isinstance(argument, np.generic):
        return argument.item()
    if not isinstance(argument, np.ndarray) or argument.ndim > 1:
        return argument
    if argument.dtype.names:
        return (_structure(argument.dtype) * len(argument)).from_buffer(argument)  # type: ignore[arg-type]
    return argument.data


@cache
def _structure(record: np.dtype[Any]) -> type[ctypes.Structure]:
    """Like a compiled record, it has its fields as attributes."""
    structure: type[ctypes.Structure] = np.ctypeslib.as_ctypes_type(record)
    return structure
