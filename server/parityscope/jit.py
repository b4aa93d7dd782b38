"""The ways in which the package compiles a function: on first use, cached on disk, free of the GIL."""

import inspect
import re
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., object])

_BARE = {"_nrt": False, "error_model": "numpy"}
_NO_ENTRY = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_PACKAGE = Path(__file__).parent
#: An import's leading dots, module and names. Parsing whole files would slow every start.
_IMPORT = re.compile(r"^ *(?:from (\.*)([\w.]*) )?import (\([^)]*\)|.*)", re.MULTILINE)


def compiled(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL so that sockets stay alive."""
    return _cached(function, nogil=True)


def kernel(function: Function) -> Function:
    """Like :func:`compiled`, for a function that works in its caller's arrays and creates none.

    It then need not count references to them, which would cost more than its work.
    """
    return _cached(function, nogil=True, **_BARE)


def subroutine(function: Function) -> Function:
    """A part of a :func:`kernel`, cached with it. It has no entry for Python, which is slow to compile."""
    return cast(Function, numba.njit(**_BARE, **_NO_ENTRY)(function))


def inlined(function: Function) -> Function:
    """A :func:`subroutine` that is copied into its callers, since passing it arrays would outweigh it."""
    return cast(Function, numba.njit(forceinline=True, **_BARE, **_NO_ENTRY)(function))


def spliced(function: Function) -> Function:
    """A large part that a kernel calls once, compiled only there: each level of calls is optimised anew."""
    return cast(Function, numba.njit(inline="always")(function))


def _cached(function: Function, **options: object) -> Function:
    # Numba notices a change to the function's own file, but not to what that imports, nor whether bounds
    # are checked. It names a cache entry after the function, so the name is made to tell both.
    checksum = _checksum(Path(inspect.getfile(function)))
    function.__qualname__ += f"_{checksum:08x}{'_checked' if numba.config.BOUNDSCHECK else ''}"
    try:
        return cast(Function, numba.njit(cache=True, no_cfunc_wrapper=True, **options)(function))
    except RuntimeError:  # there is no folder that the cache could be written to
        return cast(Function, numba.njit(no_cfunc_wrapper=True, **options)(function))


@cache
def _checksum(source: Path) -> int:
    """Of the file and all that it imports from this package, directly or not."""
    files = [source]
    for file in files:
        files += sorted(_imports(file).difference(files))
    return zlib.crc32(b"".join(file.read_bytes() for file in files))


@cache
def _imports(source: Path) -> set[Path]:
    files: set[Path] = set()
    for dots, module, names in _IMPORT.findall(source.read_text("utf-8")):
        folder = source.parents[len(dots) - 1] if dots else _PACKAGE.parent
        for name in ("", *re.findall(r"[\w.]+", names)):  # a name may be a module too
            if dots or (module or name).partition(".")[0] == _PACKAGE.name:
                path = folder.joinpath(*module.split("."), *name.split("."))
                files.update(filter(Path.is_file, (path.with_suffix(".py"), path / "__init__.py")))
    return files
