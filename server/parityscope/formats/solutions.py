"""PGSolver's solution format: ``paritysol N; (id winner [move];)+``."""

import numpy as np

from parityscope.formats.document import FormatError, shortened
from parityscope.formats.pgsolver import scanner
from parityscope.formats.pgsolver.rows import Rows, Shape, first_statement, keyword_at, read_rows
from parityscope.formats.source import Source
from parityscope.formats.table import find_indices
from parityscope.games.game import Game, Indices, Solution

_SOLUTION = Shape(
    keyword=b"paritysol",
    fields=("id", "winner"),
    item="move",
    pattern="id winner move;",
    other_kind="this is a game, not a solution",
)
_ID, _WINNER, _MOVE = range(3)


def recognises(source: Source) -> bool:
    return keyword_at(source, first_statement(source)[0]) == _SOLUTION.keyword


def read(source: Source, game: Game) -> Solution:
    """Whether the solution is right is the verifier's business; here it need only speak of this game."""
    rows = read_rows(source, _SOLUTION)
    if not len(rows.table):
        raise FormatError("the solution has no nodes")
    id_codes = rows.numbers.codes(game.ids)
    ids, winners, move_counts = rows.field(_ID), rows.field(_WINNER), np.diff(rows.offsets)
    nodes, targets = find_indices(id_codes, ids), find_indices(id_codes, rows.items)
    if len(wrong := np.flatnonzero((move_counts > 1) | (rows.table[:, scanner.NAME_END] > 0))):
        cause = f"a solution's line reads '{_SOLUTION.pattern}', with at most one move and no name"
        raise source.error(cause, rows.place(wrong[0]))
    if len(wrong := np.flatnonzero(winners > 1)):
        cause = f"winner {rows.numbers.words(winners[wrong[0]])} is neither 0 nor 1"
        raise source.error(cause, rows.place(wrong[0], _WINNER))
    if len(wrong := np.flatnonzero(nodes < 0)):
        raise source.error(f"the game has no node {rows.numbers.words(ids[wrong[0]])}", rows.place(wrong[0]))
    if len(wrong := np.flatnonzero(targets < 0)):
        cause = f"the game has no node {rows.numbers.words(rows.items[wrong[0]])}"
        raise source.error(cause, rows.place(np.flatnonzero(move_counts)[wrong[0]], _MOVE))

    moves = np.full(len(nodes), -1, dtype=np.int32)
    moves[move_counts == 1] = targets
    # Some solvers also write a move for the loser, which claims nothing.
    moves[game.owners[nodes] != winners] = -1
    row_of = _row_of_each_node(rows, game, nodes)
    earlier = row_of[nodes]
    if len(wrong := np.flatnonzero((winners != winners[earlier]) | (moves != moves[earlier]))):
        node, line = rows.numbers.words(ids[wrong[0]]), source.line(rows.place(earlier[wrong[0]]))
        raise source.error(f"node {node} is also listed on line {line}, differently", rows.place(wrong[0]))
    return Solution(winners[row_of].astype(np.uint8), moves[row_of])


def write(ids: list[int], solution: Solution) -> str:
    lines = [f"paritysol {ids[-1]};\n"]
    for node, winner, move in zip(ids, solution.winners.tolist(), solution.moves.tolist(), strict=True):
        lines.append(f"{node} {winner};\n" if move < 0 else f"{node} {winner} {ids[move]};\n")
    return "".join(lines)


def _row_of_each_node(rows: Rows, game: Game, nodes: Indices) -> Indices:
    listed, first_rows = np.unique(nodes, return_index=True)
    if len(listed) < game.node_count:
        missing = np.setdiff1d(np.arange(game.node_count), listed, assume_unique=True)
        more = f" and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        cause = f"the solution ends without a winner for node {shortened(game.ids[missing[0]])}{more}"
        raise rows.source.error(f"{cause}; it is cut off, or another game's", rows.place(len(nodes) - 1))
    return first_rows.astype(np.int32)
