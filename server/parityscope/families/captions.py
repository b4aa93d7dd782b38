"""A sentence or two for each frame, derived from its real strategy and its real switches."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.families.friedmann.captions import Scene, narrate
from parityscope.families.friedmann.counter import play
from parityscope.families.friedmann.lane import read_lane
from parityscope.families.friedmann.roles import Roles
from parityscope.families.gadgets.captions import narrate_gadget
from parityscope.families.gadgets.game import gadget_roles
from parityscope.families.plain_captions import describe_switches, outcome
from parityscope.games.game import Game, Indices


class Caption(NamedTuple):
    text: str
    #: One of advance, chase, close, enter, open, reset, tick, restart, switch and done.
    kind: str
    #: "initialization", "counting" or "finalization"; None without a counter, or off the path to q.
    phase: str | None
    #: "X", "0" … "3n", "S" or "T", as in Figures 2 and 8; None if the lane is in none of these states.
    lane: str | None


def caption(
    game: Game, roles: Roles | None, moves: Indices, switches: Indices, winners: NDArray[np.uint8]
) -> Caption:
    """Describe a frame.

    ``switches`` has a row (node, new successor) for each switch taken next, and none at the end.
    ``winners`` has, for each node, the player who wins the play from it under ``moves``.
    """
    switches = np.asarray(switches, dtype=np.int32).reshape(-1, 2)
    line = phase = lane = None
    if roles is not None:
        scene = Scene(roles, moves, switches)
        phase, lane = _phase(scene), scene.lane.state
        if len(switches) == 0:
            text = f"No edge improves. The counter ends at {scene.reading}, and {outcome(winners)}."
            return Caption(text, "done", phase, lane)
        line = narrate(scene)
    elif (parts := gadget_roles(game)) is not None:
        scene = Scene(parts, moves, switches)
        line, lane = narrate_gadget(scene), scene.lane.state

    if len(switches) == 0:
        return Caption(f"No edge improves, so the run ends: {outcome(winners)}.", "done", phase, lane)
    kind, text = line or ("switch", describe_switches(game, moves, switches, winners))
    return Caption(text, kind, phase, lane)


def lane_head(roles: Roles, moves: Indices) -> int | None:
    """The last node of the lane's chain, which is d while no b_i has joined it."""
    head = read_lane(roles, moves).head
    return roles.nodes.get(f"b_{head}" if head >= 0 else "d")


def _phase(scene: Scene) -> str | None:
    nodes = scene.roles.nodes
    if nodes.get("q", -1) not in play(scene.moves, nodes.get("b_0", -1)):
        return None
    # The counter shows its new value at the last strategy of a round, while the lane is in state S.
    alpha = scene.value - 1 if scene.lane.state == "S" else scene.value
    if alpha <= 0:
        return "initialization"
    return "finalization" if alpha == (1 << scene.roles.bits) - 1 else "counting"
