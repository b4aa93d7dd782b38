"""Why one successor is better than another: a node's play, its valuation and its ranked moves."""

from collections.abc import Mapping
from functools import cmp_to_key
from itertools import islice

import msgspec
import numpy as np

from parityscope.algorithms.base import Illustrated
from parityscope.algorithms.improvement import Valuation
from parityscope.games.game import Indices, play
from parityscope.pausing import pause
from parityscope.runs.cursor import Cursor
from parityscope.views.frames import edge_states, own_picture

MAX_SUCCESSORS = 40
MAX_PATH = 40
MAX_PLAY = 2000


class Mention(msgspec.Struct):
    name: str
    label: str
    priority: str
    owner: int
    odd: bool


class ShownValuation(msgspec.Struct):
    """A valuation by node ids. Of a long path set, ``path`` is the part that starts at ``skipped``."""

    cycle: str
    path: list[str]
    skipped: int
    size: int
    length: int


class Duel(msgspec.Struct):
    """A successor against its rival: the present move, or for that move itself the best other."""

    rival: str
    own: ShownValuation
    other: ShownValuation
    #: +1 if the successor is better for player 0, 0 if equal, -1 if worse.
    sign: int
    component: str | None
    decider: str | None


class Choice(msgspec.Struct, omit_defaults=True):
    id: str
    #: The edge's letter, as in a frame.
    state: str
    #: 1 for the best from the owner's side; equal valuations share a rank.
    rank: int
    duel: Duel | None
    #: What the policy remembers about the edge.
    remark: str = ""


class Inspection(msgspec.Struct, omit_defaults=True):
    iteration: str
    node: str
    valuation: ShownValuation | None
    #: The play from the node, up to the first node that repeats, which ends the list.
    play: list[str]
    #: Likewise, but starting with the move to the successor that was asked about; else empty.
    detour: list[str]
    choices: list[Choice]
    degree: int
    #: Every node named above, except in the plays.
    mentions: dict[str, Mention]
    #: From an algorithm without valuations: its ``Explanation``, and what it writes on the node.
    text: str = ""
    facts: Mapping[str, object] | None = None
    label: str = ""


class _Inspector:
    def __init__(self, cursor: Cursor) -> None:
        self.subject, self.cursor = cursor.run.subject, cursor
        self.mentions: dict[str, Mention] = {}

    def mention(self, node: int) -> str:
        game = self.subject.game
        node_id = str(game.ids[node])
        if node_id not in self.mentions:
            self.mentions[node_id] = Mention(
                game.shown_name(node),
                self.subject.label(node),
                str(game.priorities[node]),
                int(game.owners[node]),
                bool(game.odd[node]),
            )
        return node_id

    def show(self, valuation: Valuation, skipped: int = 0) -> ShownValuation:
        path = [self.mention(node) for node in valuation.path[skipped : skipped + MAX_PATH]]
        return ShownValuation(
            self.mention(valuation.cycle), path, skipped, len(valuation.path), valuation.length
        )

    def duel(self, successor: int, rival: int) -> Duel:
        pause()
        own, other = self.cursor.stepper.valuation(successor), self.cursor.stepper.valuation(rival)
        sign, component, decider = self.cursor.stepper.compare(successor, rival)
        skipped = 0
        if component == "path" and decider is not None:
            shared = (own.path if decider in own.path else other.path).index(decider)
            skipped = shared - MAX_PATH // 4 if shared >= MAX_PATH else 0
        named = None if decider is None else self.mention(decider)
        return Duel(
            self.mention(rival), self.show(own, skipped), self.show(other, skipped), sign, component, named
        )


def play_from(node: int, moves: Indices) -> list[int]:
    nodes = list(islice(play(moves, node), MAX_PLAY))
    return [*nodes, moves.item(nodes[-1])]


def _explained(cursor: Cursor, solver: Illustrated, node: int, wanted: int | None) -> Inspection:
    """Of many successors the first are listed, and always the present move and ``wanted``."""
    inspector, subject, successors = _Inspector(cursor), cursor.run.subject, solver.game.successors(node)
    listed = np.isin(successors, [solver.moves()[node], -1 if wanted is None else wanted])
    listed[:MAX_SUCCESSORS] = True
    edges = (solver.game.offsets[node] + np.flatnonzero(listed)).astype(np.int32)
    _, states, picture = own_picture(cursor, solver, np.array([node], dtype=np.int32), edges)
    told = solver.explain(node, successors[listed].tolist(), subject.called)
    rows = zip(successors[listed].tolist(), states, told.remarks, strict=True)
    return Inspection(
        iteration=str(cursor.iteration),
        node=inspector.mention(node),
        valuation=None,
        play=[],
        detour=[],
        choices=[Choice(inspector.mention(to), state, 0, None, remark) for to, state, remark in rows],
        degree=len(successors),
        mentions=inspector.mentions,
        text=told.text,
        facts=told.facts,
        label=picture.labels[0] if picture.labels else "",
    )


def inspect(cursor: Cursor, node: int, wanted: int | None = None) -> Inspection:
    """Of many successors the best are listed, and always the present move and ``wanted``."""
    if isinstance(cursor.solver, Illustrated):
        return _explained(cursor, cursor.solver, node, wanted)
    stepper, game = cursor.stepper, cursor.stepper.game
    inspector, moves = _Inspector(cursor), stepper.moves()
    successors, move = game.successors(node).tolist(), int(moves[node])
    edges = np.arange(game.offsets[node], game.offsets[node + 1], dtype=np.int32)
    states = dict(zip(successors, edge_states(cursor, edges), strict=True))
    side = 1 if game.owners[node] else -1

    def order(first: int, second: int) -> int:
        pause()
        return side * stepper.advantage(first, second)

    ranked = sorted(successors, key=lambda successor: states[successor] not in "srn")
    ranked.sort(key=cmp_to_key(order))
    best_other = next((successor for successor in ranked if successor != move), None)
    choices, rank = [], 1
    for place, successor in enumerate(ranked):
        if place and order(ranked[place - 1], successor):
            rank = place + 1
        if place < MAX_SUCCESSORS or successor in (move, wanted):
            rival = best_other if successor == move else move
            duel = None if rival is None else inspector.duel(successor, rival)
            remark = stepper.remark(edges.item(successors.index(successor)))
            choices.append(Choice(inspector.mention(successor), states[successor], rank, duel, remark))
    detour = [node, *play_from(wanted, moves)] if wanted is not None and wanted in states else []
    return Inspection(
        iteration=str(cursor.iteration),
        node=inspector.mention(node),
        valuation=inspector.show(stepper.valuation(node)),
        play=[str(game.ids[visited]) for visited in play_from(node, moves)],
        detour=[str(game.ids[visited]) for visited in detour],
        choices=choices,
        degree=len(successors),
        mentions=inspector.mentions,
    )
