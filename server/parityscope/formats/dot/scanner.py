"""Finds the parser's *plain* statements in compiled code, and numbers their words. It judges nothing."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.jit import inlined, kernel

Bytes = NDArray[np.uint8]
Integers = NDArray[np.int64]

#: A *mention* is a node, as a statement or as an end of an edge. A tail's edge leads to the next one.
WORD, PLACE, IS_TAIL = range(3)
#: A *pair* is an attribute: the first mention of its statement, and two words.
MENTION, NAME, VALUE = range(3)
NOTHING = -1
#: A node such as 7 or N7 is mentioned by a *key* below this: twice its id, and 1 more for the N.
#: Any other node is mentioned by the sum of this and its word's number.
FIRST_WORD = 2**22
#: No valid UTF-8 has it.
SEPARATOR = 0xFF
#: No statement is longer, in bytes.
LONGEST = 2**13

_MOST_BLANKS, _MOST_BARE, _MOST_QUOTED, _MOST_PAIRS = 40, 40, 200, 16
_TAB, _NEWLINE, _SPACE, _QUOTE, _BACKSLASH, _UNDERSCORE, _ZERO, _NINE, _A, _Z = b'\t\n "\\_09az'
_MINUS, _GREATER, _OPEN, _CLOSE, _EQUALS, _COMMA, _SEMICOLON, _N = b"->[]=,;N"
_LOWER_CASE = 0x20
_KEYWORDS = tuple(map(int.from_bytes, b"strict digraph graph subgraph node edge".split()))


class Words(NamedTuple):
    """A word that comes again usually gets its number again. Should it get a second, that only costs time."""

    #: By a word's hash, the last word that had it. The length is a power of two.
    slots: NDArray[np.int32]
    #: The words without their quotes, each with a SEPARATOR after it, and where each starts.
    letters: Bytes
    starts: NDArray[np.uint32]
    #: How many there are, as its one item.
    used: Integers


@kernel
def scan(
    text: Bytes, at: int, stop: int, words: Words, mentions: Integers, pairs: Integers
) -> tuple[int, int, int]:
    """Returns the place after the statements, and how many columns of the two tables they fill.

    Requires that the text goes on for LONGEST bytes after ``stop``, and room for all that could fit.
    """
    count = pair_count = 0
    while at < stop:
        tail, end = _node(text, at, words)
        mentions[WORD, count], mentions[PLACE, count], mentions[IS_TAIL, count] = tail, at, False
        last, after = count, _skip(text, end)
        if _at(text, after) == _MINUS and _at(text, after + 1) == _GREATER:
            last, after = count + 1, _skip(text, after + 2)
            mentions[PLACE, last], mentions[IS_TAIL, count], mentions[IS_TAIL, last] = after, True, False
            mentions[WORD, last], end = _node(text, after, words)
            after = _skip(text, end)
            if mentions[WORD, last] == NOTHING:
                break
        pairs_end = pair_count
        if _at(text, after) == _OPEN:
            after = _skip(text, after + 1)
            while _at(text, after) != _CLOSE and pairs_end - pair_count < _MOST_PAIRS:
                name, end = _word(text, after, words)
                if name == NOTHING or _at(text, end) != _EQUALS:
                    return at, count, pair_count
                value, end = _word(text, end + 1, words)
                if value == NOTHING:
                    return at, count, pair_count
                pairs[MENTION, pairs_end], pairs[NAME, pairs_end] = count, name
                pairs[VALUE, pairs_end] = value
                pairs_end += 1
                after = _skip(text, end + (_at(text, end) == _COMMA))
            if _at(text, after) != _CLOSE:
                break
            end, after = after + 1, _skip(text, after + 1)
        ends_line = _at(text, end) == _NEWLINE and (
            _at(text, after) == _QUOTE or _is_in_word(_at(text, after))
        )
        if tail == NOTHING or not (_at(text, after) == _SEMICOLON or ends_line):
            break
        count, pair_count = last + 1, pairs_end
        at = after if ends_line else _skip(text, after + 1)
    return at, count, pair_count


@inlined
def _node(text: Bytes, start: int, words: Words) -> tuple[int, int]:
    """Its mention and its end."""
    is_quoted = _at(text, start) == _QUOTE
    has_n = _at(text, start + is_quoted) == _N
    first = end = start + is_quoted + has_n
    number = 0
    while _ZERO <= _at(text, end) <= _NINE and number < FIRST_WORD and (number or end == first):
        number, end = 10 * number + _at(text, end) - _ZERO, end + 1
    is_whole = _at(text, end) == _QUOTE if is_quoted else not _is_in_word(_at(text, end))
    if end > first and is_whole and 2 * number < FIRST_WORD:
        return 2 * number + has_n, end + is_quoted
    word, end = _word(text, start, words)
    return word if word == NOTHING else FIRST_WORD + word, end


@inlined
def _word(text: Bytes, start: int, words: Words) -> tuple[int, int]:
    """The number and the end of a string, numeral or name. A keyword is NOTHING."""
    end, is_quoted = start, _at(text, start) == _QUOTE
    if is_quoted:
        start = end = start + 1
        while _at(text, end) != _QUOTE and end - start < _MOST_QUOTED:
            end += 2 if _at(text, end) == _BACKSLASH else 1
        if _at(text, end) != _QUOTE:
            return NOTHING, end
    else:
        while _ZERO <= _at(text, end) <= _NINE and end - start < _MOST_BARE:
            end += 1
        if end == start:
            packed = 0
            while _is_in_word(_at(text, end)) and end - start < _MOST_BARE:
                packed = packed << 8 | _at(text, end) | _LOWER_CASE if end - start < 8 else 0
                end += 1
            if end == start or packed in _KEYWORDS:
                return NOTHING, end
        if _is_in_word(_at(text, end)):
            return NOTHING, end
    return _number(text, start, end, words), end + is_quoted


@inlined
def _number(text: Bytes, start: int, end: int, words: Words) -> int:
    slot = 0
    for at in range(start, end):
        slot = 10 * slot + _at(text, at) - _ZERO  # in base ten, so that numerals never collide
    slot &= len(words.slots) - 1
    word = int(words.slots[slot])
    if word != NOTHING:
        at, shift = start, words.starts[word] - start
        while at < end and _at(text, at) == _at(words.letters, at + shift):
            at += 1
        if at == end and _at(words.letters, at + shift) == SEPARATOR:
            return word
    word = words.slots[slot] = int(words.used[0])
    shift = words.starts[word] - start
    for at in range(start, end):
        words.letters[at + shift] = _at(text, at)
    words.letters[end + shift] = SEPARATOR
    words.starts[word + 1], words.used[0] = end + shift + 1, word + 1
    return word


@inlined
def _at(text: Bytes, place: int) -> int:
    """Unsigned, which spares Numba's check for a negative index."""
    byte: int = text[np.uint64(place)]
    return byte


@inlined
def _skip(text: Bytes, at: int) -> int:
    stop = at + _MOST_BLANKS
    while at < stop and (_at(text, at) == _SPACE or _TAB <= _at(text, at) <= _NEWLINE):
        at += 1
    return at


@inlined
def _is_in_word(byte: int) -> bool:
    return _ZERO <= byte <= _NINE or _A <= byte | _LOWER_CASE <= _Z or byte == _UNDERSCORE
