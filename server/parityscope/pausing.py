"""How long work lets its host pause, meter or stop it.

Work calls :func:`pause` every few milliseconds. On the command line and in Python there is no host,
and the call does nothing. On the server it may return late, or raise :class:`Stopped`. So never
call it while holding a lock, or while something that others share is half changed.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")

_hosts: ContextVar[tuple[Callable[[], None], ...]] = ContextVar("hosts", default=())


class Stopped(BaseException):
    """Nobody wants the result any more. Like Ctrl-C, it passes ``except Exception``."""


def pause() -> None:
    """Give the host, if there is one, its chance."""
    for host in _hosts.get():
        host()


def paced(items: Iterable[Item], every: int = 1024) -> Iterable[Item]:
    """The same items, with a pause after ``every`` so many."""
    return _paced(iter(items), every) if _hosts.get() else items


def _paced(items: Iterator[Item], every: int) -> Iterator[Item]:
    for first in items:
        yield first
        yield from islice(items, every - 1)
        pause()


@contextmanager
def hosted(host: Callable[[], None]) -> Iterator[None]:
    """Call ``host`` at each pause of the work done within, after any outer hosts. Do not yield within."""
    token = _hosts.set((*_hosts.get(), host))
    try:
        yield
    finally:
        _hosts.reset(token)
