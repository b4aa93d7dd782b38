"""A large file's plain statements, read by the thousand: each distinct word is looked at only once."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from parityscope.formats.dot import scanner
from parityscope.formats.dot.nodes import Keys
from parityscope.formats.dot.scanner import FIRST_WORD, NOTHING, Integers
from parityscope.formats.dot.tokens import unescaped
from parityscope.formats.dot.vocabulary import EDGE, NODE, canonical, learn, matters, meaning
from parityscope.formats.graphs.attributes import BadValueError

#: A smaller file is read sooner than the compiled code is loaded.
SMALLEST_FILE = 2**20
#: Some milliseconds' worth, and how far to leave the text to the parser where there is little to gain.
_BYTES_A_BATCH, _BYTES_LEFT_ALONE = 2**18, 2**12
_FEWEST_MENTIONS, MOST_MENTIONS = 48, (_BYTES_A_BATCH + scanner.LONGEST) // 2
#: When the words seen take so many bytes, they are forgotten.
_MOST_LETTERS, _SLOTS = 2**23, 2**20
_SEPARATOR = bytes([scanner.SEPARATOR]).decode(errors="surrogateescape")


class Column(NamedTuple):
    """An attribute of nodes: the mentions that it is given to, and each one's place among its values."""

    name: str
    mentions: Integers
    codes: Integers
    values: list[Any]


class Batch(NamedTuple):
    end: int
    #: Each mention's key and place, in the file's order.
    keys: Integers
    places: Integers
    #: The mentions at which an edge begins. It leads to the next.
    tails: Integers
    columns: list[Column]
    pair_count: int


class Bulk:
    def __init__(self, text: bytes, keys: Keys) -> None:
        self._text, self._keys = text, keys
        self._next_try = 0
        self._mentions, self._pairs = np.empty((2, 3, MOST_MENTIONS), np.int64)
        self._forget()

    def _forget(self) -> None:
        room = _MOST_LETTERS
        slots, letters = np.full(_SLOTS, NOTHING, dtype=np.int32), np.empty(room, np.uint8)
        self._words = scanner.Words(slots, letters, np.zeros(room, np.uint32), np.zeros(1, np.int64))
        #: By word: what it says, and 1 more than its key once it has been a node's.
        self._strings: list[str] = []
        self._word_keys = np.zeros(room, dtype=np.int32)

    def batch(self, start: int) -> Batch | None:
        """The next statements, unless they are few, or an edge's attribute matters, or a value is faulty."""
        stop = min(start + _BYTES_A_BATCH, len(self._text) - scanner.LONGEST)
        if not self._next_try <= start < stop:
            return None
        if self._words.starts[len(self._strings)] + stop - start + scanner.LONGEST >= _MOST_LETTERS:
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
                return Batch(
                    end, self._keyed(words), places, np.flatnonzero(is_tail != 0), columns, pair_count
                )
        except BadValueError:
            pass
        self._next_try = end + _BYTES_LEFT_ALONE
        return None

    def _decode_new_words(self) -> None:
        _, letters, starts, (used,) = self._words
        new = letters[starts[len(self._strings)] : starts[used]].tobytes().decode(errors="surrogateescape")
        self._strings += unescaped(new).split(_SEPARATOR)[:-1]

    def _keyed(self, nodes: Integers) -> Integers:
        """Replace the words among them by their keys. Only a word's first mention is looked up."""
        worded = np.flatnonzero(nodes >= FIRST_WORD)
        words = nodes[worded] - FIRST_WORD
        new = _distinct(words[self._word_keys[words] == 0])
        self._word_keys[new] = [self._keys.of(self._strings[word]) + 1 for word in new.data]
        nodes[worded] = self._word_keys[words] - 1
        return nodes

    def _matter(self, names: Integers, values: Integers) -> bool:
        """Whether any of these attributes of edges does."""
        for pair in _distinct(names << 32 | values).data:
            edge: dict[str, Any] = {}
            learn(edge, EDGE, *map(self._strings.__getitem__, divmod(pair, 2**32)))
            if matters(edge):
                return True
        return False

    def _columns(self, mentions: Integers, names: Integers, values: Integers) -> Iterator[Column]:
        strings = self._strings
        spellings: dict[str, list[int]] = {}
        for word in _distinct(names).data:
            if (name := canonical(strings[word])) in NODE:
                spellings.setdefault(name, []).append(word)
        for name, words in spellings.items():
            chosen, read = np.flatnonzero(np.isin(names, words, kind="sort")), NODE[name]
            given = _distinct(values[chosen])
            texts = list(map(strings.__getitem__, given.data))
            meanings = texts if read is str else [meaning(read, text) for text in texts]
            yield Column(name, mentions[chosen], given.searchsorted(values[chosen]), meanings)


def _distinct(numbers: Integers) -> Integers:
    ascending = np.sort(numbers)
    return np.append(ascending[:-1][ascending[:-1] < ascending[1:]], ascending[-1:])
