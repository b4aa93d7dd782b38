"""A large file's plain statements, read by the thousand: each distinct word is looked at only once."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from parityscope.formats.dot import scanner
from parityscope.formats.dot.scanner import NOTHING, Integers
from parityscope.formats.dot.tokens import unescaped
from parityscope.formats.dot.vocabulary import EDGE, NODE, canonical, learn, matters, meaning
from parityscope.formats.graphs.attributes import BadValueError

#: A smaller file is read sooner than the compiled code is loaded.
SMALLEST_FILE = 2**20
#: Some milliseconds' worth, and how far to leave the text to the parser where there is little to gain.
_BYTES_A_BATCH, _BYTES_LEFT_ALONE = 2**18, 2**12
_FEWEST_MENTIONS = 48
#: When the words seen take so many bytes, they are forgotten.
_MOST_LETTERS, _SLOTS = 2**23, 2**20
_SEPARATOR = bytes([scanner.SEPARATOR]).decode(errors="surrogateescape")


class Column(NamedTuple):
    """An attribute of nodes: the mentions that it is given to, its values' words, and what these mean."""

    name: str
    mentions: Integers
    words: Integers
    meanings: list[str] | dict[int, Any]


class Batch(NamedTuple):
    end: int
    #: Each mention's word and place, in the file's order.
    words: Integers
    places: Integers
    #: The mentions at which an edge begins. It leads to the next.
    tails: Integers
    columns: list[Column]
    pair_count: int


class Bulk:
    def __init__(self, text: bytes) -> None:
        self._text = text
        self._next_try = 0
        self._mentions, self._pairs = np.empty((2, 3, (_BYTES_A_BATCH + scanner.LONGEST) // 2), np.int64)
        self._forget()

    def _forget(self) -> None:
        room = _MOST_LETTERS
        slots, letters = np.full(_SLOTS, NOTHING, dtype=np.int32), np.empty(room, np.uint8)
        self._words = scanner.Words(slots, letters, np.zeros(room, np.uint32), np.zeros(1, np.int64))
        #: By word: what it says, and for the parser to fill in, 1 more than the row of its node, or else 0.
        self.strings: list[str] = []
        self.rows = np.zeros(room, dtype=np.int32)

    def batch(self, start: int) -> Batch | None:
        """The next statements, unless they are few, or an edge's attribute matters, or a value is faulty."""
        stop = min(start + _BYTES_A_BATCH, len(self._text) - scanner.LONGEST)
        if not self._next_try <= start < stop:
            return None
        if self._words.starts[len(self.strings)] + stop - start + scanner.LONGEST >= _MOST_LETTERS:
            self._forget()
        text = np.frombuffer(self._text, np.uint8)
        end, count, pair_count = scanner.scan(text, start, stop, self._words, self._mentions, self._pairs)
        self._decode_new_words()
        words, places, is_tail = self._mentions[:, :count]
        mentions, names, values = self._pairs[:, :pair_count]
        of_edges = is_tail[mentions] != 0
        try:
            if count >= _FEWEST_MENTIONS and not self._matter(names[of_edges], values[of_edges]):
                columns = list(self._columns(mentions[~of_edges], names[~of_edges], values[~of_edges]))
                return Batch(end, words, places, np.flatnonzero(is_tail != 0), columns, pair_count)
        except BadValueError:
            pass
        self._next_try = end + _BYTES_LEFT_ALONE
        return None

    def _decode_new_words(self) -> None:
        _, letters, starts, (used,) = self._words
        new = letters[starts[len(self.strings)] : starts[used]].tobytes().decode(errors="surrogateescape")
        self.strings += unescaped(new).split(_SEPARATOR)[:-1]

    def _matter(self, names: Integers, values: Integers) -> bool:
        """Whether any of these attributes of edges does."""
        for pair in _distinct(names << 32 | values):
            edge: dict[str, Any] = {}
            learn(edge, EDGE, *map(self.strings.__getitem__, divmod(pair, 2**32)))
            if matters(edge):
                return True
        return False

    def _columns(self, mentions: Integers, names: Integers, values: Integers) -> Iterator[Column]:
        strings = self.strings
        spellings: dict[str, list[int]] = {}
        for word in _distinct(names):
            if (name := canonical(strings[word])) in NODE:
                spellings.setdefault(name, []).append(word)
        for name, words in spellings.items():
            chosen, read = np.flatnonzero(np.isin(names, words, kind="sort")), NODE[name]
            given = values[chosen]
            meanings = (
                strings if read is str else {word: meaning(read, strings[word]) for word in _distinct(given)}
            )
            yield Column(name, mentions[chosen], given, meanings)


def _distinct(numbers: Integers) -> list[int]:
    ascending = np.sort(numbers)
    return [*ascending[:-1][ascending[:-1] < ascending[1:]].data, *ascending[-1:].data]
