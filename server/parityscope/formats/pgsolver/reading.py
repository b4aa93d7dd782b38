"""From the rows of a PGSolver file to a game, with notices of what was forgiven."""

import re

import msgspec
import numpy as np

from parityscope.formats.document import Document, shortened
from parityscope.formats.format import Statement
from parityscope.formats.parity import PROSE_REACH, SAYS_MIN, obeyed_parity
from parityscope.formats.pgsolver import A_SOLUTION, SWALLOWED_NODE, scanner
from parityscope.formats.pgsolver.rows import Rows, Shape, read_rows
from parityscope.formats.pgsolver.statements import find_statements
from parityscope.formats.source import Source
from parityscope.formats.table import Table, build_game
from parityscope.games.game import Game, Parity
from parityscope.pausing import paced

_GAME = Shape(
    keyword=b"parity",
    fields=("id", "priority", "owner"),
    item="successor",
    pattern='id priority owner successor,successor "name";',
    other_kind=A_SOLUTION,
)
_WORDS = re.compile(rb"[A-Za-z][^\n]*+")
_ID, _PRIORITY, _OWNER = range(3)


def read(source: Source) -> Document:
    rows = read_rows(source, _GAME)
    owners = rows.field(_OWNER)
    if len(wrong := np.flatnonzero(owners > 1)):
        cause = f"owner {rows.numbers.words(owners[wrong[0]])} is neither 0 nor 1"
        raise source.error(cause, rows.place(wrong[0], _OWNER))
    table = Table(
        source=source,
        numbers=rows.numbers,
        ids=rows.field(_ID),
        priorities=rows.field(_PRIORITY),
        owners=owners,
        offsets=rows.offsets,
        successors=rows.items,
        names=_names(rows),
        row_place=rows.place,
        successor_place=lambda row, item: rows.place(row, len(_GAME.fields) + item),
        start=rows.start,
        parity=_parity(rows),
    )
    game = build_game(table)
    _note_header(rows, game)
    _note_punctuation(rows)
    return Document(game, tuple(source.notices), rows.title)


def _parity(rows: Rows) -> Parity:
    """The header's, or else what the title and the comments say. Names have no say."""
    source = rows.source
    if rows.parity:
        source.notices += [SAYS_MIN] * (rows.parity == "min")
        return rows.parity
    size, named = len(source.text), rows.table[:, scanner.NAME_END] > 0
    # The stretches between names.
    starts = np.append(0, rows.table[named, scanner.NAME_END])
    ends = np.append(rows.table[named, scanner.NAME_START], size)
    pieces = []
    for first, last in ((0, min(size, PROSE_REACH)), (max(PROSE_REACH, size - PROSE_REACH), size)):
        within = (starts < last) & (ends > first)
        for start, end in zip(starts[within].clip(min=first), ends[within].clip(max=last), strict=True):
            pieces += _WORDS.findall(source.text, start, end)
    return obeyed_parity(source, b"\n".join(pieces))


def _names(rows: Rows) -> list[str]:
    source, text = rows.source, rows.source.text
    starts, ends = rows.table[:, scanner.NAME_START], rows.table[:, scanner.NAME_END]
    if not ends.any():
        return []
    names = [
        text[start:end].decode() for start, end in paced(zip(starts.tolist(), ends.tolist(), strict=True))
    ]
    for row in paced(rows.flagged(scanner.ESCAPED | scanner.INNER_QUOTE).tolist()):
        if rows.table[row, scanner.FLAGS] & scanner.ESCAPED:
            try:
                names[row] = msgspec.json.decode(f'"{names[row]}"', type=str)
            except msgspec.DecodeError:
                raise source.error('a name written e"…" is a JSON string', int(starts[row]) - 1) from None
        elif swallowed := SWALLOWED_NODE.search(names[row]):
            place = int(starts[row]) + len(names[row][: swallowed.start()].encode())
            raise source.error(
                "the name runs into the next node: its closing quote or a ';' is missing", place
            )
    return names


def _note_header(rows: Rows, game: Game) -> None:
    """Tools write the highest id or the count. Anything else may mean that nodes were lost."""
    if rows.header is None:
        return
    header, highest = rows.header.lstrip("0") or "0", str(game.ids[-1])
    if header in (highest, str(game.node_count)):
        return
    too_large = (len(header), header) > (len(highest), highest)
    rows.source.notices.append(
        f"the header does not match the nodes: it says {shortened(header)}, but the highest id is "
        f"{shortened(highest)} and the count is {game.node_count}" + "; the file may be cut off" * too_large
    )


def _note_punctuation(rows: Rows) -> None:
    source = rows.source
    unended = rows.flagged(scanner.NO_SEMICOLON)
    ends_open = len(unended) > 0 and unended[-1] == len(rows.table) - 1
    if ends_open and (len(unended) == 1 or not source.text.endswith(b"\n")):
        source.notices.append("the last node has no ';', so the file may be cut off")
        unended = unended[:-1]
    for flagged, what in (
        (unended, "a missing ';' was supplied"),
        (rows.flagged(scanner.TRAILING_COMMA), "a comma after the last successor was skipped"),
        (rows.flagged(scanner.ODD_QUOTES), "curly or single quotes were read as plain ones"),
        (rows.flagged(scanner.INNER_QUOTE), "quotes inside a name were kept as part of it"),
    ):
        if len(flagged):
            more = f" and in {len(flagged) - 1:,} more" if len(flagged) > 1 else ""
            source.notices.append(f"{what} in the node on line {source.line(rows.place(flagged[0]))}{more}")


def has_no_nodes(source: Source) -> bool:
    return not len(read_rows(source, _GAME).table)


def statements(source: Source, typed: bytes) -> list[Statement] | None:
    return find_statements(read_rows(source, _GAME), typed)
