"""The ways in which the package compiles a function: on first use, cached on disk, free of the GIL.

Numba takes longer to import than all the rest, so that too waits for the first use. Where someone is
watching, small work does not wait for it: see :func:`interpreting`.
"""

import inspect
import re
import signal
import sys
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from functools import cache, partial, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., object])

_BARE = {"_nrt": False, "error_model": "numpy"}
_NO_ENTRY = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_PACKAGE = Path(__file__).parent
#: An import's leading dots, module and names. Parsing whole files would slow every start.
_IMPORT = re.compile(r"^ *(?:from (\.*)([\w.]*) )?import (\([^)]*\)|.*)", re.MULTILINE)
#: A thread that answers a page needs the GIL many times, and by default waits 5 ms for it each time.
_SWITCH_SECONDS = 0.0002
_compiler = threading.RLock()
_may_interpret = ContextVar("may_interpret", default=False)
_is_interpreted = ContextVar("is_interpreted", default=False)
#: The functions that are interpreted until a thread has compiled them.
_awaited: set[object] = set()
#: The :func:`shared` functions that Numba has not been told of yet.
_unregistered: list[Callable[..., object]] = []


def compiled(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL so that sockets stay alive."""
    return cast(Function, _Deferred(function, cached=True, nogil=True, no_cfunc_wrapper=True))


def kernel(function: Function) -> Function:
    """Like :func:`compiled`, for a function that works in its caller's arrays and creates none.

    It then need not count references to them, which would cost more than its work.
    """
    return cast(Function, _Deferred(function, cached=True, nogil=True, no_cfunc_wrapper=True, **_BARE))


def subroutine(function: Function) -> Function:
    """A part of a :func:`kernel`, cached with it. It has no entry for Python, which is slow to compile."""
    return cast(Function, _Deferred(function, cached=False, **_BARE, **_NO_ENTRY))


def inlined(function: Function) -> Function:
    """A :func:`subroutine` that is copied into its callers, since passing it arrays would outweigh it."""
    return cast(Function, _Deferred(function, cached=False, forceinline=True, **_BARE, **_NO_ENTRY))


def spliced(function: Function) -> Function:
    """A large part that a kernel calls once, compiled only there: each level of calls is optimised anew."""
    return cast(Function, _Deferred(function, cached=False, inline="always"))


def shared(function: Function) -> Function:
    """Plain Python when called from Python, and compiled into compiled callers. It creates no arrays."""
    _unregistered.append(function)
    return function


def interpreting(allowed: bool = True) -> AbstractContextManager[None]:
    """Within, a call on small arrays whose code is not ready is interpreted, while a thread compiles it."""
    return _setting(_may_interpret, allowed)


def is_provisional() -> bool:
    """Whether work here may be interpreted just now, so that its speed means nothing."""
    return bool(_awaited) and _may_interpret.get()


@contextmanager
def _setting(variable: ContextVar[bool], value: bool) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


class _Deferred:
    """Stands in for Numba's dispatcher, which it makes when Python calls it or Numba looks at it."""

    def __init__(self, function: Callable[..., object], *, cached: bool, **options: object) -> None:
        update_wrapper(self, function)
        self._function = function
        self._options = options
        # Taken now, since the files may change before the first call.
        self._checksum = _checksum(Path(inspect.getfile(function))) if cached else None
        self._dispatcher: Any = None
        self._is_ready = False

    def __call__(self, *arguments: object) -> object:
        if _is_interpreted.get():
            return self._function(*arguments)
        if not self._is_ready and _may_interpret.get():
            from parityscope.interpreter import is_small

            if is_small(arguments):
                self._order(arguments)
                return _interpreted(self._function, *arguments)
        answer = (self._dispatcher or self._make())(*arguments)
        self._is_ready = True
        return answer

    def __getattr__(self, name: str) -> object:
        return getattr(self._dispatcher or self._make(), name)

    def _order(self, arguments: tuple[object, ...]) -> None:
        def prepare() -> None:
            with suppress(Exception):  # the next call tries again, and its caller hears the cause
                self.compile(tuple(map(self.typeof_pyval, arguments)))  # type: ignore[operator, call-overload]
            self._is_ready = True
            _awaited.discard(self)

        if self not in _awaited:
            _awaited.add(self)
            threading.Thread(target=prepare, name="compile", daemon=True).start()

    def _make(self) -> Any:
        with _heeding_ctrl_c(), _sharing_the_gil():
            self._dispatcher = self._dispatcher or _dispatcher(self._function, self._checksum, self._options)
        return self._dispatcher


def _interpreted(function: Callable[..., object], *arguments: object) -> object:
    from parityscope.interpreter import interpret

    with _setting(_is_interpreted, True):
        return interpret(function, arguments)


def _dispatcher(function: Callable[..., object], checksum: int | None, options: dict[str, object]) -> Any:
    import numba
    from numba.extending import register_jitable

    from parityscope.code_cache import CodeCache

    while _unregistered:
        register_jitable(_nrt=False)(_unregistered.pop())
    if numba.config.DISABLE_JIT:
        return partial(_interpreted, function)
    if checksum is None:
        return numba.njit(**options)(function)
    # Numba notices a change to the function's own file, but not to what that imports, nor whether bounds
    # are checked. It names a cache entry after the function, so the name is made to tell both.
    function.__qualname__ += f"_{checksum:08x}{'_checked' if numba.config.BOUNDSCHECK else ''}"
    dispatcher = numba.njit(**options)(function)
    dispatcher.compile = _heeding_ctrl_c()(_sharing_the_gil()(dispatcher.compile))
    with suppress(RuntimeError, OSError):  # there is no folder that the cache could be written to
        dispatcher._cache = CodeCache(function)
    return dispatcher


@contextmanager
def _sharing_the_gil() -> Iterator[None]:
    """The compiler is mostly Python. Let one thread run it at a time, and the others interrupt it soon."""
    with _compiler:
        usual = sys.getswitchinterval()
        sys.setswitchinterval(_SWITCH_SECONDS)
        try:
            yield
        finally:
            sys.setswitchinterval(usual)


@contextmanager
def _heeding_ctrl_c() -> Iterator[None]:
    """Raise Ctrl-C again at the end: Python drops it in the compiler's callbacks and finalizers."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    pressed = False

    def interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    try:
        signal.signal(signal.SIGINT, interrupt)
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        if pressed:
            raise KeyboardInterrupt from None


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
