"""From what a file claims of each node to a solution. Every form of solution ends here."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from parityscope.formats.document import FormatError, shortened
from parityscope.formats.source import Source
from parityscope.formats.table import Codes, Numbers, find_indices
from parityscope.games.game import Game, Indices, Solution

#: The parts of a claim.
NODE, WINNER, MOVE = range(3)
NO_MOVE = -1


@dataclass(frozen=True)
class Claims:
    """A row for each node that a file lists, in its own order, with numbers as codes."""

    source: Source
    numbers: Numbers
    nodes: Codes
    winners: Codes
    moves: Codes
    #: Where a row has this part.
    place: Callable[[int, int], int]


def build_solution(claims: Claims, game: Game) -> Solution:
    """Whether the solution is right is the verifier's business; here it need only speak of this game."""
    source, words, winners = claims.source, claims.numbers.words, claims.winners
    if not len(winners):
        raise FormatError("the solution has no nodes")
    if len(wrong := np.flatnonzero(winners > 1)):
        cause = f"winner {words(winners[wrong[0]])} is neither 0 nor 1"
        raise source.error(cause, claims.place(wrong[0], WINNER))
    id_codes = claims.numbers.codes(game.ids)
    nodes, moves = find_indices(id_codes, claims.nodes), find_indices(id_codes, claims.moves.clip(min=0))
    for part, codes, found in ((NODE, claims.nodes, nodes), (MOVE, claims.moves, moves)):
        if len(wrong := np.flatnonzero((found < 0) & (codes != NO_MOVE))):
            raise source.error(f"the game has no node {words(codes[wrong[0]])}", claims.place(wrong[0], part))

    # Some solvers also write a move for the loser, which claims nothing.
    moves[(claims.moves == NO_MOVE) | (game.owners[nodes] != winners)] = -1
    row_of = _row_of_each_node(claims, game, nodes)
    earlier = row_of[nodes]
    if len(wrong := np.flatnonzero((winners != winners[earlier]) | (moves != moves[earlier]))):
        node, line = words(claims.nodes[wrong[0]]), source.line(claims.place(earlier[wrong[0]], NODE))
        cause = f"node {node} is also listed on line {line}, differently"
        raise source.error(cause, claims.place(wrong[0], NODE))
    return Solution(winners[row_of].astype(np.uint8), moves[row_of])


def _row_of_each_node(claims: Claims, game: Game, nodes: Indices) -> Indices:
    listed, first_rows = np.unique(nodes, return_index=True)
    if len(listed) < game.node_count:
        missing = np.setdiff1d(np.arange(game.node_count), listed, assume_unique=True)
        more = f" and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        cause = f"the solution ends without a winner for node {shortened(game.ids[missing[0]])}{more}"
        place = claims.place(len(nodes) - 1, NODE)
        raise claims.source.error(f"{cause}; it is cut off, or another game's", place)
    return first_rows.astype(np.int32)
