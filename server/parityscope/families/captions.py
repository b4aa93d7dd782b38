"""A sentence or two for each frame, from its real switches: in its family's terms, or in plain words."""

from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.families.family import Caption, Roles
from parityscope.games.game import Game, Indices, play
from parityscope.games.wording import counted, listing, mention, shortened

#: A caption should be read at a glance.
LONGEST_CAPTION = 120
#: So many switches are named one by one.
NAMED_SWITCHES = 3
#: A switch is explained only if the plays behind it are shorter than this.
_LONGEST_PLAY = 200


class _Lasso(NamedTuple):
    """A play, as its cycle's dominating node and the nodes on the way there."""

    top: int
    path: list[int]


def caption(
    game: Game,
    roles: Roles | None,
    moves: Indices,
    switches: Indices,
    winners: NDArray[np.uint8],
    assumes_start: bool = False,
) -> Caption:
    """Describe a frame.

    ``switches`` has a row (node, new successor) for each switch taken next, and none at the end.
    ``winners`` has, for each node, the player who wins the play from it under ``moves``.
    With ``assumes_start``, the first node is taken for the start.
    """
    switches = np.asarray(switches, dtype=np.int32).reshape(-1, 2)
    told = roles.family.caption(roles, moves, switches) if roles else Caption()
    if len(switches):
        return told._replace(text=told.text or _describe_switches(game, roles, moves, switches, winners))
    text = f"No edge improves, so the run ends: {_outcome(winners)}."
    start = 0 if assumes_start else game.start
    if start is not None and 0 < np.count_nonzero(winners) < len(winners):
        called = mention(game, start, roles.by_node if roles else None)
        node = f"{called}, the start by convention" if assumes_start else f"the start node, {called}"
        text = f"No edge improves: {_outcome(winners)}. Player {winners[start]} wins from {node}."
    if roles and (counter := roles.counter):
        reading = counter.spelt(counter.value(moves))
        text = f"No edge improves. The counter ends at {reading}, and {_outcome(winners)}."
    return told._replace(kind="done", text=text)


def _outcome(winners: NDArray[np.uint8]) -> str:
    """Who wins where, as a clause."""
    won_by_1 = int(np.count_nonzero(winners))
    won_by_0 = len(winners) - won_by_1
    if won_by_0 and won_by_1:
        zero, one = counted(won_by_0, "node"), counted(won_by_1, "node")
        return f"player 0 wins from {zero} and player 1 wins from {one}"
    return f"player {1 if won_by_1 else 0} wins from every node"


def _describe_switches(
    game: Game, roles: Roles | None, moves: Indices, switches: Indices, winners: NDArray[np.uint8]
) -> str:
    """Say which nodes switch next, and add why, or how the game stands, if there is room."""
    called = partial(mention, game, roles=roles.by_node if roles else None)
    if len(switches) == 1:
        node, new = switches[0].tolist()
        old = moves.item(node)
        text = f"Next, {called(node)} switches from {called(old)} to {called(new)}."
        remark = _reason(game, moves, node, new) or _standing(winners)
    else:
        text = f"Next, player 0 switches {counted(len(switches), 'node')} at once."
        if len(switches) <= NAMED_SWITCHES:
            pairs = [f"{called(node)} to {called(new)}" for node, new in switches.tolist()]
            named = f"Next, player 0 switches {listing(pairs)}."
            text = named if len(named) <= LONGEST_CAPTION else text
        remark = _standing(winners)
    return f"{text} {remark}" if len(text) + len(remark) < LONGEST_CAPTION else text


def _standing(winners: NDArray[np.uint8]) -> str:
    won = len(winners) - int(np.count_nonzero(winners))
    if won == 0:
        return "So far the strategy wins from no node."
    if won == len(winners):
        return "The strategy already wins from every node."
    return f"So far the strategy wins from {counted(won, 'node')} out of {len(winners):,}."


def _reason(game: Game, moves: Indices, node: int, new: int) -> str | None:
    """The cycle that the switch closes, or the part of the valuation that decides; None if none is seen."""
    before, after = _lasso(game, moves, moves.item(node)), _lasso(game, moves, new)
    if before is None or after is None:
        return None
    if before.top != after.top:
        return _cycle_reason(game, before.top, after.top)
    onward = list(play(moves, new))
    if node in onward:
        top = max(onward[: onward.index(node) + 1], key=game.relevance.item)
        if top != before.top:
            parity = "odd" if game.odd[top] else "even"
            return f"Against this reply, that closes a cycle of {parity} priority {_priority(game, top)}."

    differing = set(before.path).symmetric_difference(after.path)
    decider = max(differing | {after.top}, key=game.relevance.item)
    if decider != after.top:
        if (decider in after.path) == game.odd[decider]:
            return None
        change = "avoids the odd" if game.odd[decider] else "gains the even"
        return f"The cycle stays the same, but the path to it {change} priority {_priority(game, decider)}."
    if game.odd[after.top] and len(after.path) > len(before.path):
        return "That reaches the same odd cycle, but later."
    if not game.odd[after.top] and len(after.path) < len(before.path):
        return "That reaches the same even cycle, but sooner."
    return None


def _cycle_reason(game: Game, old_top: int, new_top: int) -> str | None:
    decider = max(old_top, new_top, key=game.relevance.item)
    if (decider == new_top) == game.odd[decider] or game.dead_ends[old_top] or game.dead_ends[new_top]:
        return None
    old, new = _priority(game, old_top), _priority(game, new_top)
    if game.odd[old_top] != game.odd[new_top]:
        return f"That leaves a cycle of odd priority {old} for one of even priority {new}."
    if old == new:
        return None
    return f"That leads to a better cycle, of priority {new} instead of priority {old}."


def _lasso(game: Game, moves: Indices, start: int) -> _Lasso | None:
    nodes = list(islice(play(moves, start), _LONGEST_PLAY))
    if len(nodes) == _LONGEST_PLAY:
        return None
    repeated = moves.item(nodes[-1])
    cycle = nodes[nodes.index(repeated) :] if repeated >= 0 else nodes[-1:]
    top = max(cycle, key=game.relevance.item)
    return _Lasso(top, nodes[: nodes.index(top)])


def _priority(game: Game, node: int) -> str:
    return shortened(str(game.priorities[node]))


def switched(moves: Indices, switches: Indices) -> Indices:
    """The moves as the switches will leave them, against the same reply."""
    after = moves.copy()
    after[switches[:, 0]] = switches[:, 1]
    return after
