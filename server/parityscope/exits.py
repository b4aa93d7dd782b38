"""How a command ends. This is imported before all else, so it imports nothing that takes time."""

import errno
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import TextIO, cast

WRONG_SOLUTION = 1
BAD_INPUT = 2
OUT_OF_MEMORY = 3
FAULT = 4
INTERRUPTED = 130

#: Wipes a progress bar, and shows the cursor that it hid.
_TIDY_TERMINAL = b"\r\x1b[2K\x1b[?25h"


def exit_on(number: signal.Signals, status: int) -> None:
    """End the process at this signal. An exception would not do: imports and the compiler can drop it."""

    def leave(*_: object) -> None:
        try:
            if os.isatty(2) and os.environ.get("TERM", "dumb") != "dumb":
                os.write(2, _TIDY_TERMINAL)
            sys.stdout.flush()
        finally:
            os._exit(status)

    if signal.getsignal(number) is not signal.SIG_IGN:
        signal.signal(number, leave)


@contextmanager
def reporting_faults(*passing: type[Exception]) -> Iterator[None]:
    """Give all other exceptions a message and a status. Python and click would both exit with 1."""
    try:
        yield
    except passing:
        raise
    except Exception as error:
        if os.environ.get("PARITYSCOPE_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        status, message = _explain(error)
        with suppress(OSError):
            print(f"parityscope: {message}", file=sys.stderr)
        sys.exit(status)


def _lacks_memory(error: BaseException | None) -> bool:
    """Libraries wrap the cause in errors of their own, and the system's loader has only words for it."""
    return error is not None and (
        isinstance(error, MemoryError)
        or (isinstance(error, OSError) and error.errno == errno.ENOMEM)
        or "failed to map segment" in str(error)
        or _lacks_memory(error.__context__)
    )


def _explain(error: Exception) -> tuple[int, str]:
    if _lacks_memory(error):
        return OUT_OF_MEMORY, "out of memory"
    if isinstance(error, OSError) and error.strerror:
        return BAD_INPUT, f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    cause = ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])
    return FAULT, f"failed unexpectedly ({cause}). PARITYSCOPE_DEBUG=1 shows where."


@contextmanager
def watching_output() -> Iterator[None]:
    """Handle a failed write where it happens. Rich and click would both exit with 1 at a closed pipe."""
    output = _Watched(sys.stdout, _stop_writing)
    errors = _Watched(sys.stderr, lambda _error: None)
    with redirect_stdout(cast(TextIO, output)), redirect_stderr(cast(TextIO, errors)):
        try:
            yield
        finally:
            output.flush()


def _stop_writing(error: OSError) -> None:
    # A reader such as `head` has had enough. Windows calls that an invalid argument.
    if isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL:
        sys.exit(0)
    print(f"parityscope: {error.strerror or error}", file=sys.stderr)
    sys.exit(BAD_INPUT)


class _Watched:
    """Stands in for a standard stream, which is None if the process was started without it."""

    def __init__(self, stream: TextIO | None, on_failure: Callable[[OSError], None]) -> None:
        self._stream = stream or open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115
        self._on_failure = on_failure

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._try(self._stream.write, text)
        return len(text)

    def flush(self) -> None:
        self._try(self._stream.flush)

    def _try(self, action: Callable[..., object], *arguments: str) -> None:
        try:
            action(*arguments)
        except OSError as error:
            # Python would fail again at its last flush.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
            self._on_failure(error)
