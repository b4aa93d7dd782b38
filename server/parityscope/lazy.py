"""Registries that import an entry when it is first asked for, so that a short command starts soon.

An entry is the thing itself, or else its place, as "module:name".
"""

from collections import UserDict, UserList
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar

Entry = TypeVar("Entry")


def imported(entry: object) -> Any:
    """The thing at this place, or else the entry itself.

    >>> imported("math:pi"), imported(3)
    (3.141592653589793, 3)
    """
    if not isinstance(entry, str):
        return entry
    module, _, name = entry.partition(":")
    return getattr(import_module(module), name)


def calling(place: str) -> Callable[..., Any]:
    """Stands in for the function at this place."""
    return lambda *arguments, **named: imported(place)(*arguments, **named)


class LazyDict(UserDict[str, Entry]):
    def __init__(self, places: dict[str, Any]) -> None:
        super().__init__(places)

    def __getitem__(self, name: str) -> Entry:
        entry: Entry = imported(self.data[name])
        return entry


class LazyList(UserList[Entry]):
    def __init__(self, places: list[Any]) -> None:
        super().__init__(places)

    def __getitem__(self, index: Any) -> Any:
        return LazyList(self.data[index]) if isinstance(index, slice) else imported(self.data[index])
