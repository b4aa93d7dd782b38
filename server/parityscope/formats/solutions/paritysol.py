"""PGSolver's solution format: ``paritysol N; (id winner [move];)+``."""

import numpy as np

from parityscope.formats.pgsolver import scanner
from parityscope.formats.pgsolver.rows import Shape, first_statement, keyword_at, read_rows
from parityscope.formats.solutions.claims import NO_MOVE, NODE, WINNER, Claims
from parityscope.formats.source import Source
from parityscope.games.game import Solution
from parityscope.pausing import paced

_SOLUTION = Shape(
    keyword=b"paritysol",
    fields=("id", "winner"),
    item="move",
    pattern="id winner move;",
    other_kind="this is a game, not a solution",
)


def recognises(source: Source) -> bool:
    return keyword_at(source, first_statement(source)[0]) == _SOLUTION.keyword


def read(source: Source) -> Claims:
    rows = read_rows(source, _SOLUTION)
    move_counts = np.diff(rows.offsets)
    if len(wrong := np.flatnonzero((move_counts > 1) | (rows.table[:, scanner.NAME_END] > 0))):
        cause = f"a solution's line reads '{_SOLUTION.pattern}', with at most one move and no name"
        raise source.error(cause, rows.place(wrong[0]))
    moves = np.full(len(move_counts), NO_MOVE, dtype=np.int64)
    moves[move_counts == 1] = rows.items
    return Claims(source, rows.numbers, rows.field(NODE), rows.field(WINNER), moves, rows.place)


def write(ids: list[int], solution: Solution) -> str:
    words = [str(node) for node in paced(ids)]
    lines = [f"paritysol {words[-1]};\n"]
    for node, winner, move in paced(
        zip(words, solution.winners.tolist(), solution.moves.tolist(), strict=True)
    ):
        lines.append(f"{node} {winner};\n" if move < 0 else f"{node} {winner} {words[move]};\n")
    return "".join(lines)
