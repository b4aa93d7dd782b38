"""Where a PGSolver text says what, so that the editor can rewrite one statement and leave the rest."""

import re
from collections.abc import Iterator

import msgspec

from parityscope.formats import Limits, dot, native, pgsolver, scanner
from parityscope.formats.rows import Rows, first_statement, keyword_at, read_rows
from parityscope.formats.source import Source, open_source

_ROW_FIELDS = 3
_DIGITS = re.compile(rb"\d+")
_CLOSING_QUOTE = re.compile(rb"(?s)\xe2..|.")
_KEYWORD_STATEMENT = re.compile(rb"[^\d;#%/]*+\d*+(?:\s*+;)?")


class Statement(msgspec.Struct, array_like=True):
    """A stretch of the text, counted in UTF-16 units as the page counts."""

    #: A node's id, "parity" or "start".
    subject: str
    start: int
    end: int


def _is_pgsolver(source: Source) -> bool:
    return not native.recognises(source) and not dot.recognises(source)


def has_no_nodes(data: bytes, limits: Limits) -> bool:
    """Whether the text is sound as far as it goes, but has not come to its first node."""
    source = open_source(data, limits)
    return _is_pgsolver(source) and not len(read_rows(source, pgsolver.GAME_ROWS).table)


def find_statements(data: bytes, limits: Limits) -> list[Statement] | None:
    """The statements of a sound text, in its order; None if it is in another format."""
    source = open_source(data, limits)
    if not _is_pgsolver(source):
        return None
    first = first_statement(source)[0]
    # The reader drops a byte-order mark or a Markdown fence, which the page's text still has.
    shift = data.rfind(source.text[first:]) - first
    if shift < 0:
        return None
    statements = []
    counted = units = 0
    for subject, start, end in _stretches(read_rows(source, pgsolver.GAME_ROWS), first):
        before = units + _units(data[counted : start + shift])
        counted, units = end + shift, before + _units(source.text[start:end])
        statements.append(Statement(subject, before, units))
    return statements


def _units(piece: bytes) -> int:
    return len(piece.decode().encode("utf-16-le")) // 2


def _stretches(rows: Rows, at: int) -> Iterator[tuple[str, int, int]]:
    text, ids, offsets = rows.source.text, rows.field(0), rows.offsets
    for row, start in enumerate([*rows.table[:, scanner.PLACE].tolist(), len(text)]):
        while (at := scanner.skip_gap(text, at)[0]) < start:
            keyword = keyword_at(rows.source, at)
            end = _end_of(_KEYWORD_STATEMENT, text, at) if keyword else at + 1
            if keyword:
                yield "parity" if keyword == b"parity" else "start", at, end
            at = end
        if row < len(ids):
            at = _row_end(rows, row, int(offsets[row + 1] - offsets[row]))
            yield str(rows.numbers.value(ids[row])), start, at


def _row_end(rows: Rows, row: int, degree: int) -> int:
    text = rows.source.text
    if name_end := int(rows.table[row, scanner.NAME_END]):
        end = _end_of(_CLOSING_QUOTE, text, name_end)
    else:
        end = _end_of(_DIGITS, text, rows.place(row, _ROW_FIELDS + degree - 1))
    for punctuation in (b",", b";"):
        ahead = scanner.skip_gap(text, end)[0]
        if text.startswith(punctuation, ahead):
            end = ahead + 1
    return end


def _end_of(pattern: re.Pattern[bytes], text: bytes, at: int) -> int:
    match = pattern.match(text, at)
    return match.end() if match else at
