"""What captions and the inspector say of a step."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from parityscope.algorithms.base import Called, Explanation
from parityscope.algorithms.zielonka.recursion import ATTRACT, RETURN
from parityscope.games.game import Game, Indices
from parityscope.games.wording import counted, listing, shortened

if TYPE_CHECKING:
    from parityscope.algorithms.zielonka.solver import Zielonka

#: A caption names so many nodes, if they take no more than so many characters.
_NAMED_NODES, _NAMED_LENGTH = 3, 30


def _named(nodes: Indices, called: Called) -> str:
    names = listing([called(node) for node in sorted(nodes[:_NAMED_NODES].tolist())])
    return (
        names if len(nodes) <= _NAMED_NODES and len(names) <= _NAMED_LENGTH else counted(len(nodes), "node")
    )


def priority(game: Game, node: int) -> str:
    if game.dead_ends[node]:
        return "∞" if game.parity == "max" else "−∞"
    return shortened(str(game.priorities[node]))


def caption(solver: "Zielonka", called: Called) -> tuple[str, str]:
    call = solver.present
    size = solver.game.node_count - int(call["first"])
    which = "Second" if solver.begins_second_call else "First"
    if not size:
        return "empty", f"{which} call: no node is left, so it returns at once."
    if call["stage"] == RETURN:
        return "done" if solver.done else "return", _returning(solver)
    top, player = int(call["top"]), int(call["attracting"])
    layer = solver.state.nodes[call["newest"] : call["rest"]]
    named = _named(layer, called)
    if solver.begins:
        opening = f"{which} call, on {counted(size, 'node')}" if solver.depth > 1 else "The whole game"
        deciding = "highest" if solver.game.parity == "max" else "lowest"
        target = f"The {deciding} priority is {priority(solver.game, top)}, at {named}"
        if solver.game.dead_ends[top]:
            target = f"Player {1 - player} has no move at {named}"
        return "call", f"{opening}. {target}: player {player} attracts."
    if call["layers"] == 0:
        return (
            "oppose",
            f"The opponent, player {player}, won {named} in the first call, and now attracts.",
        )
    own = int(np.count_nonzero(solver.game.owners[layer] == player))
    why = f"player {player} can move into it" if own else f"player {1 - player} cannot avoid it"
    if 0 < own < len(layer):
        why = f"{own:,} by choice, {len(layer) - own:,} by force"
    return "attract", f"Layer {call['layers']:,} of player {player}'s attractor adds {named}: {why}."


def _returning(solver: "Zielonka") -> str:
    call = solver.present
    winners = solver.state.winners[solver.state.nodes[call["first"] :]]
    size, odd = len(winners), int(np.count_nonzero(winners))
    wins = f"player 0 wins {counted(size - odd, 'node')} and player 1 wins {odd:,}"
    if odd in (0, size):
        everything = {1: "the one node", 2: "both nodes"}.get(size, f"all {size:,} nodes")
        wins = f"player {winners[0]} wins {everything}"
    if solver.done:
        return f"The recursion ends, after {counted(solver.work, 'call')}: {wins}."
    if call["attracting"] != call["player"]:
        return f"The second call is over, so this call returns: {wins} here."
    return f"Player {1 - call['player']} won nothing in the first call, so this call returns: {wins} here."


def explanation(solver: "Zielonka", node: int, successors: Sequence[int], called: Called) -> Explanation:
    state, call = solver.state, solver.present
    place, player, move = state.places.item(node), int(call["attracting"]), state.moves.item(node)
    attractor, is_own = f"player {player}'s attractor", solver.game.owners[node] == player
    if solver.done or place < solver.settled:
        text = f"Player {state.winners[node]} wins from here."
    elif place < call["first"]:
        below = int(np.searchsorted(state.stack["first"][: solver.depth], place, side="right")) - 1
        text = (
            f"Outside this call's game: the call at depth {below + 1:,} removed it, "
            f"with player {state.winners[node]}'s attractor."
        )
    elif call["stage"] == RETURN:
        text = f"Player {state.winners[node]} wins from here in this call's game."
    elif place >= call["rest"]:
        needed = "one of its successors is" if is_own else "all its successors in this game are"
        text = f"Not in {attractor}. It joins once {needed} in it."
    elif call["stage"] == ATTRACT and solver.arena.ranks[node] == solver.arena.ranks[call["top"]]:
        why = "it is a dead end" if solver.game.dead_ends[node] else "its priority decides in this game"
        text = f"In the target of {attractor}: {why}."
    else:
        why = (
            f"player {player} stays in it by moving to {called(move)}"
            if is_own
            else "no move in this game leaves it"
        )
        text = f"In {attractor}: {why}."
    return Explanation(text, [_remark(solver, successor) for successor in successors])


def _remark(solver: "Zielonka", node: int) -> str:
    call, place = solver.present, solver.state.places.item(node)
    if place < call["first"]:
        return "outside this game"
    if call["stage"] == RETURN:
        return f"won by player {solver.state.winners[node]}"
    return "in the attractor" if place < call["rest"] else "not in the attractor"
