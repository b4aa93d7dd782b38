"""A large file's plain statements, read by the thousand: each distinct word is looked at only once."""

from typing import Any, NamedTuple

import numpy as np

from parityscope.formats.dot import scanner
from parityscope.formats.dot.scanner import HEAD, NAME, NOTHING, STATEMENT, VALUE, WORD, Integers
from parityscope.formats.dot.tokens import unescaped
from parityscope.formats.dot.vocabulary import EDGE, NODE, canonical, learn, matters, meaning
from parityscope.formats.graphs.attributes import BadValueError

#: A smaller file is read sooner than the compiled code is loaded.
SMALLEST_FILE = 2**20
#: Some milliseconds' worth, and how far to leave the text to the parser where there is little to gain.
_BYTES_A_BATCH, _BYTES_LEFT_ALONE = 2**18, 2**12
_FEWEST_STATEMENTS = 32
#: When the words seen take so many bytes, they are forgotten.
_MOST_LETTERS, _SLOTS = 2**23, 2**20
_SEPARATOR = bytes([scanner.SEPARATOR]).decode(errors="surrogateescape")


class Batch(NamedTuple):
    """A *mention* is a node's word, as a statement of its own or as an end of an edge."""

    end: int
    #: Each mention's word and place, in the file's order.
    words: Integers
    places: Integers
    #: The mentions at which an edge begins. It leads to the next.
    tails: Integers
    #: By attribute, the mentions that it is given to, and its values.
    attributes: dict[str, tuple[Integers, list[Any]]]
    pair_count: int


class Bulk:
    def __init__(self, text: bytes) -> None:
        self._text = text
        self._next_try = 0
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
        room = stop - start + scanner.LONGEST
        if self._words.starts[len(self.strings)] + room >= _MOST_LETTERS:
            self._forget()
        statements, pairs = np.empty((room // 2, 2, 2), np.int64), np.empty((room // 2, 3), np.int64)
        text = np.frombuffer(self._text, np.uint8)
        end, count, pair_count = scanner.scan(text, start, stop, self._words, statements, pairs)
        self._decode_new_words()
        try:
            if count >= _FEWEST_STATEMENTS and (
                batch := self._batch(end, statements[:count], pairs[:pair_count])
            ):
                return batch
        except BadValueError:
            pass
        self._next_try = end + _BYTES_LEFT_ALONE
        return None

    def _decode_new_words(self) -> None:
        _, letters, starts, (used,) = self._words
        new = letters[starts[len(self.strings)] : starts[used]].tobytes().decode(errors="surrogateescape")
        self.strings += unescaped(new).split(_SEPARATOR)[:-1]

    def _batch(self, end: int, statements: Integers, pairs: Integers) -> Batch | None:
        is_edge = statements[:, HEAD, WORD] != NOTHING
        of_edges = is_edge[pairs[:, STATEMENT]]
        for pair in _distinct((pairs[:, NAME] << 32 | pairs[:, VALUE])[of_edges]):
            edge: dict[str, Any] = {}
            learn(edge, EDGE, *map(self.strings.__getitem__, divmod(pair, 2**32)))
            if matters(edge):
                return None
        firsts = np.arange(len(statements)) + np.cumsum(is_edge) - is_edge
        attributes = self._node_attributes(pairs.compress(~of_edges, axis=0))
        mentions = np.flatnonzero(statements[:, :, WORD] != NOTHING)
        words, places = statements.reshape(-1, 2).take(mentions, axis=0).T
        return Batch(
            end=end,
            words=words,
            places=places,
            tails=firsts[is_edge],
            attributes={name: (firsts[givers], values) for name, (givers, values) in attributes.items()},
            pair_count=len(pairs),
        )

    def _node_attributes(self, pairs: Integers) -> dict[str, tuple[Integers, list[Any]]]:
        """By name, the statements that give it, and its values."""
        strings = self.strings
        spellings: dict[str, list[int]] = {}
        for word in _distinct(pairs[:, NAME]):
            if (name := canonical(strings[word])) in NODE:
                spellings.setdefault(name, []).append(word)
        found = {}
        for name, words in spellings.items():
            chosen = pairs.compress(np.isin(pairs[:, NAME], words, kind="sort"), axis=0)
            given, read = chosen[:, VALUE].tolist(), NODE[name]
            meanings = (
                strings
                if read is str
                else {word: meaning(read, strings[word]) for word in _distinct(chosen[:, VALUE])}
            )
            found[name] = chosen[:, STATEMENT], list(map(meanings.__getitem__, given))
        return found


def _distinct(numbers: Integers) -> list[int]:
    ascending = np.sort(numbers)
    distinct: list[int] = ascending[np.diff(ascending, prepend=-1) > 0].tolist()
    return distinct
