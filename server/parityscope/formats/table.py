"""From nodes in a file's own order to a game. Every format ends here, so all forgive and refuse alike."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from parityscope.formats.cost import digits_of
from parityscope.formats.document import FREE_DIGITS, FormatError, shortened
from parityscope.formats.source import Source
from parityscope.games.game import Game, Indices, Naturals, Parity, naturals
from parityscope.games.wording import listing
from parityscope.pausing import paced, pause

Codes = NDArray[np.int64]

#: Python converts no more than 4,300 digits, because the time grows with their square.
LONGEST_NUMBER = 4000
TOO_LONG = f"a number may have at most {LONGEST_NUMBER:,} digits"
FIRST_LARGE = 10**18
_DIGITS = re.compile(rb"0*(\d+)")
_MOST_LISTED = 5
_STEP = 2**20


class Numbers:
    """Stands an int64 *code* in for each natural number, so that a huge one costs only itself.

    A number below 10^18 is its own code. Larger ones get theirs in order of appearance.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        self._codes: dict[int, int] = {}
        self._large: list[int] = []
        self._long_digits = 0

    def code(self, value: int) -> int:
        """The code of a number that the file uses. Each use counts towards the limit on digits."""
        if value < FIRST_LARGE:
            return value
        self._long_digits += max(digits_of(value) - FREE_DIGITS, 0)
        if self._long_digits > self._source.limits.digits:
            raise FormatError(self._source.limits.too_many_digits())
        return self._large_code(value)

    def all_codes(self, values: Naturals) -> Codes:
        if values.max(initial=0) < FIRST_LARGE:
            return values
        return naturals(list(map(self.code, paced(values.tolist()))))

    def _large_code(self, value: int) -> int:
        if value not in self._codes:
            # A node brings at most two new numbers, its id and its priority.
            if len(self._large) > 2 * self._source.limits.nodes:
                raise FormatError(self._source.limits.passed("nodes"))
            self._codes[value] = FIRST_LARGE + len(self._large)
            self._large.append(value)
        return self._codes[value]

    def code_at(self, place: int) -> int:
        """The code of the number that the text has here."""
        digits = _DIGITS.match(self._source.text, place)
        if digits is None or digits.end() - digits.start(1) > LONGEST_NUMBER:
            raise self._source.error(TOO_LONG, place)
        return self.code(int(digits[1]))

    def value(self, code: int) -> int:
        return int(code) if code < FIRST_LARGE else self._large[code - FIRST_LARGE]

    def values(self, codes: Codes) -> Naturals:
        if not self._large or codes.max() < FIRST_LARGE:
            return codes
        return naturals([self.value(code) for code in paced(codes.tolist())])

    def codes(self, values: Naturals) -> Codes:
        if values.max() < FIRST_LARGE:
            return values
        return naturals(
            [value if value < FIRST_LARGE else self._large_code(value) for value in paced(values.tolist())]
        )

    def words(self, code: int) -> str:
        return shortened(self.value(code))


@dataclass(frozen=True)
class Table:
    """Nodes as a file lists them, numbers as codes, and the way back to their places in the text."""

    source: Source
    numbers: Numbers
    ids: Codes
    priorities: Codes
    owners: Codes
    offsets: NDArray[np.int64]
    successors: Codes
    names: Sequence[str]
    row_place: Callable[[int], int]
    #: From a row, and the count of successors before this one in its list.
    successor_place: Callable[[int, int], int]
    #: The start node's code and place.
    start: tuple[int, int] | None = None
    parity: Parity = "max"


def build_game(table: Table) -> Game:
    """Check the table, add what is forgiven to its source's notices, and put it in order of id."""
    source, numbers = table.source, table.numbers
    names = table.names if any(table.names) else ()
    if not len(table.ids):
        raise FormatError("the file has no nodes")
    if max(map(len, names), default=0) > source.limits.name:
        row = next(row for row, name in enumerate(names) if len(name) > source.limits.name)
        cause = source.limits.too_long(f"the name of node {numbers.words(table.ids[row])}")
        raise source.error(cause, table.row_place(row))
    ids = numbers.values(table.ids)
    in_order = bool((ids[1:] > ids[:-1]).all())
    rows = np.arange(len(ids)) if in_order else _last_definitions(table, np.argsort(ids, kind="stable"))
    id_codes = table.ids[rows]
    pause()

    targets = find_indices(id_codes, table.successors)
    if len(rows) < len(ids):
        # What a replaced definition leads to need not exist.
        replaced = np.ones(len(ids), dtype=np.bool_)
        replaced[rows] = False
        targets[np.repeat(replaced, np.diff(table.offsets))] = 0
    if len(targets) and targets.min() < 0:
        edge = int(targets.argmin())
        cause = f"node {numbers.words(table.successors[edge])} is never defined"
        if table.successors[edge] > id_codes.max() and len(rows) > _MOST_LISTED:
            cause += f"; the file ends with node {numbers.words(table.ids[-1])} and may be cut off"
        row = int(np.searchsorted(table.offsets, edge, side="right")) - 1
        raise source.error(cause, table.successor_place(row, edge - int(table.offsets[row])))
    start = None
    if table.start is not None:
        code, place = table.start
        start = int(find_indices(id_codes, np.array([code]))[0])
        if start < 0:
            raise source.error(f"the start node {numbers.words(code)} is never defined", place)

    offsets = table.offsets
    if not in_order:
        offsets, targets = reorder_lists(offsets, targets, rows)
        names = [names[row] for row in paced(rows.tolist())] if names else ()
    degrees = np.diff(offsets)
    offsets, targets = _without_repeats(offsets, targets)
    ids = ids[rows]
    if len(repeaters := ids[np.diff(offsets) < degrees]):
        source.notices.append(f"{_nodes(repeaters, 'has', 'have')} a repeated successor, which counts once")
    if len(dead_ends := ids[degrees == 0]):
        whose = "its" if len(dead_ends) == 1 else "their"
        source.notices.append(f"{_nodes(dead_ends, 'has', 'have')} no successor; {whose} owner loses there")
    return Game(
        ids=ids,
        priorities=numbers.values(table.priorities[rows]),
        owners=table.owners[rows].astype(np.uint8),
        offsets=offsets.astype(np.int32),
        targets=targets,
        names=tuple(names) if any(names) else (),
        start=start,
        parity=table.parity,
    )


def find_indices(ids: Codes, wanted: Codes) -> Indices:
    """Each wanted code's index among the distinct `ids`, or -1."""
    indices = np.empty(len(wanted), dtype=np.int32)
    highest = int(ids.max())
    if highest < 4 * len(ids):
        lookup = np.full(highest + 2, -1, dtype=np.int32)
        lookup[ids] = np.arange(len(ids), dtype=np.int32)
        return lookup.take(wanted, mode="clip", out=indices)
    order = np.argsort(ids, kind="stable")
    ascending = ids[order]
    for at in range(0, len(wanted), _STEP):
        pause()
        part = wanted[at : at + _STEP]
        places = np.searchsorted(ascending, part).clip(max=len(ids) - 1)
        indices[at : at + _STEP] = np.where(ascending[places] == part, order[places], -1)
    return indices


def reorder_lists(
    offsets: NDArray[np.int64], items: Indices, rows: NDArray[np.intp]
) -> tuple[NDArray[np.int64], Indices]:
    """The lists of the given rows, in that order."""
    lengths = np.diff(offsets)[rows]
    new_offsets = np.concatenate(([0], np.cumsum(lengths)))
    places = np.repeat((offsets[rows] - new_offsets[:-1]).astype(np.int32), lengths)
    places += np.arange(len(places), dtype=np.int32)
    return new_offsets, items[places]


def _last_definitions(table: Table, order: NDArray[np.intp]) -> NDArray[np.intp]:
    """The rows in this order, without those that a later one defines again."""
    replaced = np.flatnonzero(np.diff(table.ids[order]) == 0)
    if len(replaced):
        repeated = table.numbers.values(np.unique(table.ids[order[replaced]]))
        twice = "twice" if len(repeated) == len(replaced) else "more than once"
        subject = _nodes(repeated, "is", "are")
        table.source.notices.append(f"{subject} defined {twice}, and the last definition counts")
    return np.delete(order, replaced)


def _without_repeats(offsets: NDArray[np.int64], targets: Indices) -> tuple[NDArray[np.int64], Indices]:
    """Keep the first of equal edges. It goes by blocks of nodes, to need little memory on the side."""
    node_count = len(offsets) - 1
    keep = np.ones(len(targets), dtype=np.bool_)
    degrees = np.diff(offsets)
    first = 0
    while first < node_count:
        pause()
        last = max(first + 1, int(np.searchsorted(offsets, offsets[first] + _STEP, side="right")) - 1)
        block = slice(offsets[first], offsets[last])
        edges = np.repeat(np.arange(last - first) * node_count, degrees[first:last])
        edges += targets[block]
        if not (edges[1:] > edges[:-1]).all() and not np.diff(np.sort(edges)).all():
            distinct, firsts = np.unique(edges, return_index=True)
            keep[block] = False
            keep[block][firsts] = True
            degrees[first:last] = np.bincount(distinct // node_count, minlength=last - first)
        first = last
    if keep.all():
        return offsets, targets
    return np.concatenate(([0], np.cumsum(degrees))), targets[keep]


def _nodes(ids: Naturals, singular: str, plural: str) -> str:
    listed = [shortened(node) for node in ids[:_MOST_LISTED]]
    more = [f"{len(ids) - _MOST_LISTED:,} more"] if len(ids) > _MOST_LISTED else []
    return f"node {listed[0]} {singular}" if len(ids) == 1 else f"nodes {listing(listed + more)} {plural}"
