"""Where a PGSolver text says what, so that the editor can rewrite one statement and leave the rest."""

import re
from collections.abc import Iterator

from parityscope.formats.format import Statement
from parityscope.formats.pgsolver import scanner
from parityscope.formats.pgsolver.rows import Rows, first_statement, keyword_at
from parityscope.pausing import pause

_ROW_FIELDS = 3
_DIGITS = re.compile(rb"\d+")
_CLOSING_QUOTE = re.compile(rb"(?s)\xe2..|.")
_EMPTY_STATEMENTS = re.compile(rb"(?s).[;\s]*+")
_KEYWORD_STATEMENT = re.compile(rb"[^\d;#%/]*+\d*+(?i:[ \t]*+m(?:in|ax))?(?:\s*+;)?")


def find_statements(rows: Rows, typed: bytes) -> list[Statement] | None:
    """In the text's order; None if reading has changed the text, so that places in it would be wrong."""
    source = rows.source
    first = first_statement(source)[0]
    # The reader drops a byte-order mark or a Markdown fence, which the page's text still has.
    shift = typed.rfind(source.text[first:]) - first
    if shift < 0:
        return None
    statements = []
    counted = units = 0
    for subject, start, end in _stretches(rows, first):
        before = units + _units(typed[counted : start + shift])
        counted, units = end + shift, before + _units(source.text[start:end])
        statements.append((subject, before, units))
    return statements


def _units(piece: bytes) -> int:
    return len(piece.decode().encode("utf-16-le")) // 2


def _stretches(rows: Rows, at: int) -> Iterator[tuple[str, int, int]]:
    text, ids, offsets = rows.source.text, rows.field(0), rows.offsets
    for row, start in enumerate([*rows.table[:, scanner.PLACE].tolist(), len(text)]):
        while (at := scanner.skip_gap(text, at)[0]) < start:
            pause()
            keyword = keyword_at(rows.source, at)
            end = _end_of(_KEYWORD_STATEMENT if keyword else _EMPTY_STATEMENTS, text, at)
            if keyword:
                yield "parity" if keyword == b"parity" else "start", at, end
            at = end
        if row < len(ids):
            pause()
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
