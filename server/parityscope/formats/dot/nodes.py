"""A digraph's nodes as arrays of small numbers, so that a large file needs no Python object for each."""

import re
from array import array
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from parityscope.formats.dot.scanner import FIRST_WORD
from parityscope.formats.dot.vocabulary import NODE, Attributes
from parityscope.games.game import Flags
from parityscope.pausing import paced

_ID = re.compile("(N?)(0|[1-9][0-9]{0,6})")
_PLACES = {name: place for place, name in enumerate(NODE)}
_NO_CODES = array("i", [0] * len(NODE))


class Keys(dict[str, int]):
    """A node's *key* stands for its word. An id has the one that the scanner gives it."""

    def of(self, word: str) -> int:
        parts = _ID.fullmatch(word)
        if parts and (key := 2 * int(parts[2]) + len(parts[1])) < FIRST_WORD:
            return self.setdefault(word, key)
        return self.setdefault(word, FIRST_WORD + len(self))

    __missing__ = of

    def words(self, keys: NDArray[Any]) -> list[str]:
        known = list(self)
        return [
            known[key - FIRST_WORD] if key >= FIRST_WORD else "N" * (key % 2) + str(key // 2)
            for key in paced(keys.tolist())
        ]


class Columns:
    """For each attribute a row has a *code*: the place of its value in a list that begins with None."""

    def __init__(self) -> None:
        self._codes = array("i")
        self._values: dict[str, list[Any]] = {name: [None] for name in NODE}

    def add_rows(self, count: int, defaults: Attributes) -> None:
        row = _NO_CODES[:]
        for name, value in defaults.items():
            row[_PLACES[name]] = self._code(name, value)
        self._codes += row * count

    def keep_rows(self, rows: NDArray[Any]) -> None:
        self._codes = array("i", np.reshape(self._codes, (-1, len(NODE)))[rows].tobytes())

    def set(self, row: int, attributes: Attributes) -> None:
        for name, value in attributes.items():
            self._codes[row * len(NODE) + _PLACES[name]] = self._code(name, value)

    def set_all(self, name: str, rows: NDArray[Any], codes: NDArray[Any], values: list[Any]) -> None:
        self._column(name)[rows] = len(self._values[name]) + codes
        self._values[name] += values

    def derive(self, name: str, rows: Flags, source: str, function: Callable[[Any], object]) -> None:
        """In these rows, set an attribute to a function of another, which may be None."""
        if rows.any():
            self.set_all(
                name, rows, self._column(source)[rows], [*map(function, paced(self._values[source]))]
            )

    def have(self, name: str, test: Callable[[Any], object] = lambda _value: True) -> Flags:
        """Which rows have the attribute, with a value that passes the test."""
        passing = [value is not None and bool(test(value)) for value in paced(self._values[name])]
        return np.array(passing).take(self._column(name))

    def __getitem__(self, name: str) -> list[Any]:
        values: list[Any] = np.fromiter(self._values[name], object).take(self._column(name)).tolist()
        return values

    def _code(self, name: str, value: object) -> int:
        values = self._values[name]
        if value is not values[-1]:
            values.append(value)
        return len(values) - 1

    def _column(self, name: str) -> NDArray[Any]:
        return np.asarray(self._codes)[_PLACES[name] :: len(NODE)]
