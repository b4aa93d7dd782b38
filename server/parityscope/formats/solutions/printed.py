"""What PGSolver prints on screen: for each player, ``{nodes}`` and ``with strategy [from->to]``."""

import re
from array import array
from collections.abc import Iterator

import numpy as np

from parityscope.formats.document import shortened
from parityscope.formats.pgsolver.rows import first_statement, keyword_at
from parityscope.formats.solutions.claims import MOVE, NO_MOVE, Claims
from parityscope.formats.source import Source
from parityscope.formats.table import Numbers
from parityscope.pausing import paced

_REGION = re.compile(rb"Player ([01]) wins from nodes:?\s*+\{")
_STRATEGY = re.compile(rb"\s*+with strategy:?\s*+\[")
_NODE = re.compile(rb"\s*+(\d++)\s*+(?:,|(?=\}))")
#: A node without a move leads to -1.
_MOVE = re.compile(rb"\s*+(\d++)\s*+->\s*+(?:(\d++)|-1)\s*+(?:,|(?=\]))")
_BLANKS = re.compile(rb"\s*+")


def recognises(source: Source) -> bool:
    """A game that quotes its solution in a comment is still a game."""
    return bool(_REGION.search(source.text)) and keyword_at(source, first_statement(source)[0]) is None


class _List:
    """The entries from a place up to a closing bracket. Once they are read, `at` is past that."""

    def __init__(self, source: Source, at: int) -> None:
        self.source, self.at = source, at

    def entries(self, entry: re.Pattern[bytes], example: str, closing: str) -> Iterator[re.Match[bytes]]:
        source, count = self.source, 0
        while found := entry.match(source.text, self.at):
            if (count := count + 1) > source.limits.nodes:
                raise source.error(source.limits.passed("nodes"), found.start(1))
            self.at = found.end()
            yield found
        at = blanks.end() if (blanks := _BLANKS.match(source.text, self.at)) else self.at
        if not source.text.startswith(closing.encode(), at):
            raise source.error(f"expected a list such as {example}; it is damaged or cut off here", at)
        self.at = at + 1


def read(source: Source) -> Claims:
    numbers, text = Numbers(source), source.text
    nodes, winners, moves, node_places, move_places = (array("q") for _ in range(5))
    players: set[int] = set()
    at = 0
    while region := _REGION.search(text, at):
        player, listed = int(region[1]), _List(source, region.end())
        if player in players:
            raise source.error("a second solution begins here; keep one", region.start())
        players.add(player)
        rows: dict[int, int] = {}
        for node in paced(listed.entries(_NODE, "{0, 1}", "}")):
            code = numbers.code_at(node.start(1))
            rows.setdefault(code, len(nodes))
            if rows[code] == len(nodes):
                for column, value in ((nodes, code), (winners, player), (moves, NO_MOVE)):
                    column.append(value)
                node_places.append(node.start(1))
                move_places.append(node.start(1))
        strategy = _STRATEGY.match(text, listed.at)
        if strategy is None:
            cause = (
                f"player {player}'s nodes are not followed by 'with strategy [...]', which verifying needs"
            )
            raise source.error(cause, listed.at)
        listed.at = strategy.end()
        for move in paced(listed.entries(_MOVE, "[0->1,2->2]", "]")):
            # A move outside the player's own region claims nothing.
            row = rows.get(numbers.code_at(move.start(1)))
            if row is None or not move[2]:
                continue
            target = numbers.code_at(move.start(2))
            if moves[row] not in (NO_MOVE, target):
                raise source.error(f"node {shortened(move[1].decode())} has two moves", move.start(1))
            moves[row], move_places[row] = target, move.start(2)
        at = listed.at
    return Claims(
        source,
        numbers,
        np.array(nodes, dtype=np.int64),
        np.array(winners, dtype=np.int64),
        np.array(moves, dtype=np.int64),
        lambda row, part: (move_places if part == MOVE else node_places)[row],
    )
