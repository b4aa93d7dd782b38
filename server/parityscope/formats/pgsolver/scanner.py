"""The one grammar of rows in PGSolver games and solutions: numbers, a list of numbers, a name.

The same source runs interpreted on small files, which so never wait for the compiler, and compiled
on large ones. It stops at whatever is not a row and leaves the explaining to its caller.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from parityscope.jit import compiled, shared

# Why a scan stopped.
FINISHED, NOT_A_ROW, NO_NUMBER, NO_ITEM, NO_END, OPEN_NAME, OPEN_COMMENT, ROW_LIMIT, ITEM_LIMIT = range(9)
# The columns of `rows`. The leading numbers come last, as many as the format has.
PLACE, ITEMS_END, NAME_START, NAME_END, FLAGS, FIELDS = range(6)
# The bits of FLAGS.
NO_SEMICOLON, TRAILING_COMMA, ODD_QUOTES, INNER_QUOTE, ESCAPED = (1 << bit for bit in range(5))
#: A number of more digits may not fit int64, and is recorded as ``-1 - place``.
MOST_DIGITS = 18

_END = -1
_TAB, _NEWLINE, _SPACE, _ZERO, _NINE, _COMMA, _SEMICOLON, _MINUS = b"\t\n 09,;-"
_QUOTE, _APOSTROPHE, _HASH, _PERCENT, _SLASH, _STAR, _BACKSLASH, _ESCAPE_MARK = b"\"'#%/*\\e"
_VERTICAL_TAB, _FORM_FEED, _DOS_END = b"\v\f\x1a"
_FIRST_WIDE_LEAD = 0xC2
# Characters beyond ASCII, as their UTF-8 bytes read as one number.
_NO_BREAK_SPACE, _NARROW_SPACE, _IDEOGRAPHIC_SPACE, _BYTE_ORDER_MARK = 0xC2A0, 0xE280AF, 0xE38080, 0xEFBBBF
_FIRST_TYPESET_SPACE, _LAST_TYPESET_SPACE = 0xE28080, 0xE2808F
_FIRST_CURLY_QUOTE, _LAST_CURLY_QUOTE = 0xE28098, 0xE2809F
_WIDE = 3


@shared
def _peek(text: bytes, at: int) -> int:
    return text[at] if at < len(text) else _END


@shared
def _three_bytes(text: bytes, at: int) -> int:
    return _peek(text, at) << 16 | _peek(text, at + 1) << 8 | _peek(text, at + 2)


@shared
def _skip_blanks(text: bytes, at: int) -> int:
    """Past spaces of every kind, staying on the line."""
    while True:
        byte = _peek(text, at)
        if byte in (_SPACE, _TAB, _VERTICAL_TAB, _FORM_FEED, _DOS_END):
            at += 1
            continue
        if byte < _FIRST_WIDE_LEAD:
            return at
        wide = _three_bytes(text, at)
        if wide >> 8 == _NO_BREAK_SPACE:
            at += 2
        elif _FIRST_TYPESET_SPACE <= wide <= _LAST_TYPESET_SPACE or wide in (
            _NARROW_SPACE,
            _IDEOGRAPHIC_SPACE,
            _BYTE_ORDER_MARK,
        ):
            at += _WIDE
        else:
            return at


@shared
def skip_gap(text: bytes, at: int) -> tuple[int, bool]:
    """Past blanks, line ends and closed comments; and whether a line ended on the way."""
    new_line = False
    while True:
        at = _skip_blanks(text, at)
        byte = _peek(text, at)
        if byte == _NEWLINE:
            new_line = True
            at += 1
        elif byte in (_HASH, _PERCENT) or (byte == _SLASH and _peek(text, at + 1) == _SLASH):
            while at < len(text) and text[at] != _NEWLINE:
                at += 1
        elif byte == _SLASH and _peek(text, at + 1) == _STAR:
            end = at + 2
            while end < len(text) and not (text[end] == _STAR and _peek(text, end + 1) == _SLASH):
                new_line |= text[end] == _NEWLINE
                end += 1
            if end >= len(text):
                return at, new_line
            at = end + 2
        else:
            return at, new_line


@shared
def _number(text: bytes, at: int) -> tuple[int, int]:
    """The number here and its end, which is `at` if there is none."""
    value, end = 0, at
    while end < len(text) and _ZERO <= text[end] <= _NINE:
        if end - at < MOST_DIGITS:
            value = 10 * value + (text[end] - _ZERO)
        end += 1
    return (value if end - at <= MOST_DIGITS else -1 - at), end


@shared
def _begins_row(text: bytes, at: int) -> bool:
    """Whether two numbers stand side by side here, which in a list they never do."""
    byte = _peek(text, _skip_blanks(text, _number(text, at)[1]))
    return _ZERO <= byte <= _NINE or byte == _MINUS


@shared
def _quote_width(text: bytes, at: int) -> int:
    byte = _peek(text, at)
    if byte in (_QUOTE, _APOSTROPHE):
        return 1
    return _WIDE if _FIRST_CURLY_QUOTE <= _three_bytes(text, at) <= _LAST_CURLY_QUOTE else 0


@shared
def _ends_row(text: bytes, at: int) -> bool:
    after = _skip_blanks(text, at)
    byte = _peek(text, after)
    if byte == _SLASH:
        return _peek(text, after + 1) in (_SLASH, _STAR)
    return byte in (_SEMICOLON, _NEWLINE, _END) or (after > at and byte in (_HASH, _PERCENT))


@shared
def _is_escaped(text: bytes, at: int, flags: int) -> bool:
    """Whether this quote has a backslash before it, and past its ';' what can only be more of the name."""
    if flags & ESCAPED or text[at - 1] != _BACKSLASH:
        return False
    at = _skip_blanks(text, at + 1)
    if _peek(text, at) != _SEMICOLON:
        return False
    at = _skip_blanks(text, at + 1)
    if _ZERO <= _peek(text, at) <= _NINE:
        return not _begins_row(text, at)
    return _peek(text, at) not in (_NEWLINE, _END, _SEMICOLON, _HASH, _PERCENT, _SLASH)


@shared
def _name_end(text: bytes, at: int, flags: int) -> tuple[int, int]:
    """Where the name that begins here has its closing quote (the first that ends the row).

    If it has none, the line's end, negated.
    """
    while at < len(text) and text[at] != _NEWLINE:
        if flags & ESCAPED and text[at] == _BACKSLASH:
            at += 1
        elif text[at] == _QUOTE or (flags & ODD_QUOTES and _quote_width(text, at)):
            if _ends_row(text, at + _quote_width(text, at)) and not _is_escaped(text, at, flags):
                return at, flags
            flags |= INNER_QUOTE
        at += 1
    return -at, flags


def scan(
    text: bytes, at: int, rows: NDArray[np.int64], items: NDArray[np.int64], row_count: int
) -> tuple[int, int, int, int]:
    """Read rows from `at` into `rows` and `items`, after the `row_count` that they hold.

    Returns why it stopped, where, the new row count, and how many leading numbers it had read of
    the row in which it stopped.
    """
    field_count = rows.shape[1] - FIELDS
    item_count = int(rows[row_count - 1, ITEMS_END]) if row_count else 0
    # Remembered so that a long line is searched for a plain closing quote only once.
    only_odd_quotes_until = 0
    while True:
        at, new_line = skip_gap(text, at)
        byte = _peek(text, at)
        if byte == _SEMICOLON:
            at += 1
            continue
        if byte == _END:
            return FINISHED, at, row_count, 0
        if not _ZERO <= byte <= _NINE:
            is_comment = byte == _SLASH and _peek(text, at + 1) == _STAR
            return (OPEN_COMMENT if is_comment else NOT_A_ROW), at, row_count, 0
        if row_count == len(rows):
            return ROW_LIMIT, at, row_count, 0
        rows[row_count, PLACE] = end = at

        for field in range(field_count):
            value, after = _number(text, at)
            if after == at or (field and new_line and _begins_row(text, at)):
                return NO_NUMBER, (end if new_line else at), row_count, field
            rows[row_count, FIELDS + field] = value
            end = after
            at, new_line = skip_gap(text, end)

        flags = 0
        while _ZERO <= _peek(text, at) <= _NINE and not (new_line and _begins_row(text, at)):
            if item_count == len(items):
                return ITEM_LIMIT, at, row_count, field_count
            items[item_count], at = _number(text, at)
            item_count += 1
            flags, new_line = 0, False
            if _peek(text, at) != _COMMA:
                at, new_line = skip_gap(text, at)
                if _peek(text, at) != _COMMA:
                    break
            flags, end = TRAILING_COMMA, at + 1
            at = end
            if not _ZERO <= _peek(text, at) <= _NINE:
                at, new_line = skip_gap(text, at)
        if flags and _peek(text, at) != _SEMICOLON and not _quote_width(text, at):
            return NO_ITEM, (end if new_line else at), row_count, field_count

        name_start = name_end = 0
        if _peek(text, at) == _ESCAPE_MARK and _peek(text, at + 1) == _QUOTE:
            flags |= ESCAPED
            at += 1
        width = _quote_width(text, at)
        if width:
            name_start = at + width
            if text[at] != _QUOTE or at < only_odd_quotes_until:
                flags |= ODD_QUOTES
            name_end, flags = _name_end(text, name_start, flags)
            if name_end < 0:
                only_odd_quotes_until = -name_end
                name_end, flags = _name_end(text, name_start, flags & ~INNER_QUOTE | ODD_QUOTES)
            if name_end < 0:
                return OPEN_NAME, at, row_count, field_count
            at, new_line = skip_gap(text, name_end + _quote_width(text, name_end))

        if _peek(text, at) == _SEMICOLON:
            at += 1
        elif new_line or at == len(text):
            flags |= NO_SEMICOLON
        else:
            return NO_END, at, row_count, field_count
        rows[row_count, ITEMS_END] = item_count
        rows[row_count, NAME_START] = name_start
        rows[row_count, NAME_END] = name_end
        rows[row_count, FLAGS] = flags
        row_count += 1


#: Up to this size, interpreting takes less time than loading the compiled code.
INTERPRETED_BYTES = 100_000
_compiled_scan = compiled(scan)


def scanner_for(text: bytes) -> Callable[..., tuple[int, int, int, int]]:
    return scan if len(text) <= INTERPRETED_BYTES else _compiled_scan
