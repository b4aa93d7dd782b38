"""What PGSolver games and solutions share around their rows: title, header, start, and refusals."""

import re
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from parityscope.formats.document import FormatError, shortened
from parityscope.formats.pgsolver import scanner
from parityscope.formats.source import Source, printable, shown
from parityscope.formats.source.foreign import NotAGame, refuse_known_text
from parityscope.formats.table import Numbers
from parityscope.games.game import Parity
from parityscope.pausing import paced, pause

_MOST_TITLE_LINES = 30
_TITLE_WIDTH = 200
_ROWS_A_SCAN = 2**15
#: How far to look, from a place, for the words that explain it.
_REACH = 4096
_BLANK = rb"(?:[ \t]|\xc2\xa0|\xe2\x80[\x80-\x8f\xaf]|\xe3\x80\x80)"
#: A header may say its parity in three places: ``min-parity 3;``, ``parity min 3;``, ``parity 3 min;``.
_STATEMENT = re.compile(
    rb"""(?ix) (?: (?P<before>min|max) [-_ ]? (?=parity[^\n;]{0,40};) )?
    (?P<keyword>paritysol|parity|start|init) ~*+ [:=]? ~*+ (?: (?P<between>min|max) (?:[-_ ]even)? ~*+ )?
    (?: \n ~*+ (?=\d++ ~*+ ;) )? (?P<number>\d*+) ~*+ (?: (?P<after>min|max) ~*+ )?
    (?: \s*+; | (?=[\n\#%/]|\Z) )""".replace(b"~", _BLANK)
)
_ROW_LIKE = re.compile(rb"[-+]?\d++(?:(?:[\s,]|\xc2\xa0|\xe2\x80.)++[-+]?\d|\s*+\Z)|/\*")
_NUMBER_OR_COMMENT = re.compile(rb"(\d+)|(?:[#%]|//)[^\n]*|(?s:/\*.*?\*/)")
_WORD = re.compile(r"[^\s,;]+|.", re.DOTALL)


@dataclass(frozen=True)
class Shape:
    """A kind of file, in the words that its refusals use."""

    keyword: bytes
    fields: tuple[str, ...]
    item: str
    pattern: str
    #: The cause to give on meeting the other kind's header.
    other_kind: str


@dataclass(frozen=True)
class Rows:
    """A file's rows in its own order, as :mod:`scanner` lays them out, with numbers as codes."""

    source: Source
    table: NDArray[np.int64]
    items: NDArray[np.int64]
    numbers: Numbers
    title: str
    #: The digits of the header.
    header: str | None
    #: The start node's code and place.
    start: tuple[int, int] | None
    #: The parity that a header states.
    parity: Parity | None

    @property
    def offsets(self) -> NDArray[np.int64]:
        return np.concatenate(([0], self.table[:, scanner.ITEMS_END]))

    def field(self, field: int) -> NDArray[np.int64]:
        return self.table[:, scanner.FIELDS + field].copy()

    def flagged(self, flag: int) -> NDArray[np.intp]:
        return np.flatnonzero(self.table[:, scanner.FLAGS] & flag)

    def place(self, row: int, number: int = 0) -> int:
        """Where a row has its `number`-th number."""
        tokens = _NUMBER_OR_COMMENT.finditer(self.source.text, int(self.table[row, scanner.PLACE]))
        return next(islice((token.start() for token in paced(tokens) if token[1]), number, None))


def first_statement(source: Source) -> tuple[int, list[int]]:
    """Where the first header or row stands, and where each line of prose above it does."""
    text = source.text
    prose: list[int] = []
    at = 0
    while True:
        at = _skip_gap(text, at)
        statement = _STATEMENT.match(text, at)
        if at == len(text) or len(prose) == _MOST_TITLE_LINES or _ROW_LIKE.match(text, at, at + _REACH):
            return at, prose
        if statement and (statement["number"] or statement[0].endswith(b";")):
            return at, prose
        prose.append(at)
        at = text.find(b"\n", at) + 1 or len(text)


def keyword_at(source: Source, at: int) -> bytes | None:
    statement = _STATEMENT.match(source.text, at)
    return statement["keyword"].lower() if statement else None


def read_rows(source: Source, shape: Shape) -> Rows:
    text, limits = source.text, source.limits
    at, title = _skip_title(source)
    # Room for the most that a text of this size can hold; pages never written cost no memory.
    row_room = min(limits.nodes, len(text) // (2 * len(shape.fields)) + 1)
    table = np.empty((row_room, scanner.FIELDS + len(shape.fields)), dtype=np.int64)
    items = np.empty(min(limits.edges, len(text) // 2 + 1), dtype=np.int64)
    scan = scanner.scanner_for(text)
    numbers = Numbers(source)
    row_count = 0
    header = start = None
    parity: Parity | None = None
    while True:
        pause()
        stop, at, row_count, field = scan(text, at, table[: row_count + _ROWS_A_SCAN], items, row_count)
        if stop == scanner.FINISHED:
            break
        if stop == scanner.ROW_LIMIT and row_count < row_room:
            continue
        statement = _STATEMENT.match(text, at) if stop == scanner.NOT_A_ROW else None
        if statement is None:
            refuse_known_text(text)
            is_unknown = stop == scanner.NOT_A_ROW and not row_count and header is None
            raise source.error(
                _cause(source, shape, stop, at, field), at, NotAGame if is_unknown else FormatError
            )
        keyword, number = statement["keyword"].lower(), statement["number"]
        word = statement["before"] or statement["between"] or statement["after"]
        if keyword in (b"start", b"init"):
            if start is not None or word or not number:
                raise source.error("a file names one start node, as in 'start 0;'", at)
            start = numbers.code_at(statement.start("number")), statement.start("number")
        elif keyword != shape.keyword:
            raise source.error(shape.other_kind, at)
        elif (word and parity) or ((number or not word) and (header is not None or row_count)):
            raise source.error("a new header begins here, as if two files were joined; split them", at)
        else:
            if word:
                parity = "min" if word.lower() == b"min" else "max"
            if number or not word:
                header = number[:_REACH].decode()
            if not statement[0].endswith(b";"):
                source.notices.append("the header has no ';'")
        at = statement.end()
    table = table[:row_count]
    items = items[: table[-1, scanner.ITEMS_END] if row_count else 0]
    for column in (*table.T[scanner.FIELDS :], items):
        for long in paced(np.flatnonzero(column < 0)):
            column[long] = numbers.code_at(-1 - int(column[long]))
    return Rows(source, table, items, numbers, title, header or None, start, parity)


def _skip_gap(text: bytes, at: int) -> int:
    """The scanner's own idea of a gap: a scan with no room stops at the first thing that it meets."""
    no_rows, no_items = np.empty((0, scanner.FIELDS), dtype=np.int64), np.empty(0, dtype=np.int64)
    return scanner.scanner_for(text)(text, at, no_rows, no_items, 0)[1]


def _skip_title(source: Source) -> tuple[int, str]:
    at, prose = first_statement(source)
    if not prose:
        return at, ""
    lines = [source.text[place : place + _REACH].partition(b"\n")[0].strip() for place in prose]
    if keyword_at(source, at) is None:
        if not _ROW_LIKE.match(source.text, at, at + _REACH):
            return prose[0], ""
        # With no header to set it apart, prose that looks like a mistyped row must not be dropped.
        for place, line in zip(prose, lines, strict=True):
            if re.search(rb"\d\s+\d|[\d\"]\s*;", line):
                return place, ""
    first, last = source.line(prose[0]), source.line(prose[-1])
    skipped = f"line {first} was" if first == last else f"lines {first} to {last} were"
    source.notices.append(f"{skipped} taken for a title and skipped")
    # Without slashes, which would make it a path to the library.
    title = re.sub(r"[/\\]", "-", printable(lines[0].decode(errors="ignore")))
    return at, shortened(title, _TITLE_WIDTH)


def _next_word(source: Source, at: int) -> str:
    word = _WORD.match(source.text[at : at + _REACH].decode(errors="ignore"))
    return word[0] if word else ""


def _cause(source: Source, shape: Shape, stop: int, at: int, field: int) -> str:
    """Why the scanner stopped here, in the user's terms."""
    word = _next_word(source, at)
    found = f"'{shown(word)}'"
    if stop == scanner.ROW_LIMIT:
        return source.limits.passed("nodes")
    if stop == scanner.ITEM_LIMIT:
        return source.limits.passed("edges")
    if stop == scanner.OPEN_COMMENT or word.startswith("/*"):
        return "the comment is never closed with '*/'"
    if stop == scanner.OPEN_NAME:
        line = source.text[at + 1 : at + _REACH].partition(b"\n")[0]
        if b'"' in line:
            return "the name has no closing quote at the end of the node, or the ';' after it is missing"
        return "the name has no closing quote"
    expected = shape.fields[field] if field < len(shape.fields) else shape.item
    if re.match(r"[-−–]\d", word):
        plural = "priorities" if expected == "priority" else "ids"
        rule = "players are 0 and 1" if expected in ("owner", "winner") else f"{plural} are natural numbers"
        return f"{expected} {shown(word)} is negative, but {rule}"
    if re.match(r"\.\d", word):
        return "ids and priorities are natural numbers, with no decimal point"
    if (word == "," and expected == "owner") or word.lower().startswith("generalized"):
        return "this is a generalized parity game, with several priorities a node; only one is supported"
    if stop == scanner.NOT_A_ROW:
        return f"expected a line such as '{shape.pattern}', but found {found}"
    if stop == scanner.NO_END:
        if word[0].isdigit():
            return f"expected ',' or ';' before {found}; a line reads '{shape.pattern}'"
        hint = "; nodes go by number, and a name goes in double quotes" if word[0].isalpha() else ""
        return f"expected ';', but found {found}{hint}"
    if word != ";" and _skip_gap(source.text, at) == len(source.text):
        return f"the file is cut off: it ends before this node's {expected}"
    if word.isspace() or word == ";":
        return f"the {expected} is missing; a line reads '{shape.pattern}'"
    return f"expected the {expected}, a number, but found {found}; a line reads '{shape.pattern}'"
