"""Schewe's step: the best that player 0 can do in the improvement arena while the cycle nodes stay.

In the arena no edge leads to a worse cycle node, and among the nodes that share one, every cycle
that avoids it is good for player 0. With the cycle nodes as goals, the arena is therefore a
shortest-path game in which player 1 has to arrive. Its values are found from above: a node of player 1
takes the worst path offered so far, and a node of player 0 the best, once all its successors have
one. That takes O(n) passes over the edges. A node that never gets a path *escapes*: from it
player 0 can force a better cycle.

Sven Schewe, "An optimal strategy improvement algorithm for solving parity and payoff games", 2008.
"""

from typing import NamedTuple

import numpy as np

from parityscope.algorithms.improvement.kernels.state import (
    OPEN,
    TENTATIVE,
    VALUED,
    Graph,
    Nodes,
    Records,
    State,
    unsigned,
)
from parityscope.algorithms.improvement.kernels.valuation import advantage, extend, plant, preference
from parityscope.algorithms.improvement.kernels.worklist import pop, push, reopen
from parityscope.algorithms.improvement.position import Position
from parityscope.games.game import Flags, Indices
from parityscope.jit import inlined, kernel, subroutine


class Arena(NamedTuple):
    """The game's edges, of which player 0 may use those that are ``usable``."""

    offsets: Indices
    targets: Nodes
    usable: Flags
    #: The valuation that the arena stems from.
    values: Records
    links: Records


def best_choices(position: Position, usable: Flags, room: State) -> tuple[Indices, bool]:
    """The best choices along usable edges, and whether they keep every cycle node.

    The edges that are not in the position's arena are struck from ``usable``.
    """
    game, state = position.game, position.state
    arena = Arena(game.offsets, game.targets.view(np.uint32), usable, state.values, state.links)
    settled = _solve(position.graph, arena, room)
    return room.values["move"][position.choosers].view(np.int32), settled


@kernel
def _solve(graph: Graph, arena: Arena, room: State) -> bool:
    """``room.best`` holds the edge on whose successor each open chooser waits."""
    nodes = graph.ranked[1:]
    for node in nodes:
        value = arena.values[node]
        if graph.chooses[node]:
            for edge in range(arena.offsets[node], arena.offsets[node + 1]):
                if arena.targets[edge] == value.move:
                    room.best[node] = edge
                elif arena.usable[edge]:
                    arena.usable[edge] = (
                        advantage(arena.values, arena.links, arena.targets[edge], value.move) >= 0
                    )
        room.status[node] = OPEN
        if value.length == 0:
            plant(room.values, room.links, node, value.cycle)
            room.status[node] = VALUED
            push(room, node)

    while room.tally[0].waiting:
        node = pop(room)
        if room.status[node] != OPEN:
            _announce(graph, arena, room, node)
            continue
        successor = _choose(graph, arena, room, node)
        if successor >= 0:
            _take(graph, room, node, unsigned(successor))

    settled = True
    for node in nodes:
        if room.status[node] == TENTATIVE:
            continue
        successor = _choose(graph, arena, room, node)
        # A cycle node stays one if the play returns to it past no more relevant node.
        settled &= successor >= 0 and room.values[successor].head == len(room.links) - 1
        if graph.chooses[node]:
            room.values[node].move = successor if successor >= 0 else _escape(graph, arena, room, node)
    return settled


@inlined
def _has_path(arena: Arena, room: State, node: int, successor: int) -> bool:
    """Whether the successor has a path to the node's cycle node."""
    return bool(room.status[successor] != OPEN and room.values[successor].cycle == arena.values[node].cycle)


@inlined
def _take(graph: Graph, room: State, node: int, successor: int) -> None:
    extend(room.values, room.links, node, graph.rewards[node], successor)
    room.status[node] = TENTATIVE
    push(room, node)


@inlined
def _announce(graph: Graph, arena: Arena, room: State, node: int) -> None:
    """Tell the predecessors of the node's new path."""
    for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
        source = graph.predecessors[inlet]
        status = room.status[source]
        if graph.chooses[source]:
            if status == OPEN and arena.targets[room.best[source]] == node:
                push(room, source)
        elif status == OPEN:
            push(room, source)
        elif (
            status == TENTATIVE
            and _has_path(arena, room, source, node)
            and advantage(room.values, room.links, node, room.values[source].move) < 0
        ):
            for reopened in room.stack[: reopen(graph, room, source)]:
                push(room, reopened)
            _take(graph, room, source, node)


@subroutine
def _choose(graph: Graph, arena: Arena, room: State, node: int) -> int:
    """The successor that the node's owner takes by the present paths, or -1 if it has to wait."""
    chosen = -1
    if not graph.chooses[node]:
        for successor in room.successors[graph.slots[node] : graph.slots[node + 1]]:
            if _has_path(arena, room, node, successor) and (
                chosen < 0 or advantage(room.values, room.links, successor, unsigned(chosen)) < 0
            ):
                chosen = int(successor)
        return chosen
    start, stop, edge = arena.offsets[node], arena.offsets[node + 1], int(room.best[node])
    for _ in range(start, stop):  # from the edge last waited on, so that waiting is linear in all
        if arena.usable[edge] and not _has_path(arena, room, node, arena.targets[edge]):
            room.best[node] = edge
            return -1
        edge = edge + 1 if edge + 1 < stop else start
    for edge in range(start, stop):
        successor = arena.targets[edge]
        if arena.usable[edge] and (
            chosen < 0 or preference(room.values, room.links, graph.rewards, successor, unsigned(chosen)) > 0
        ):
            chosen = int(successor)
    return chosen


@inlined
def _escape(graph: Graph, arena: Arena, room: State, node: int) -> int:
    """Of the usable successors from which the old cycle node is avoided, the best so far."""
    chosen: int = arena.targets[room.best[node]]
    for edge in range(arena.offsets[node], arena.offsets[node + 1]):
        successor = arena.targets[edge]
        if (
            arena.usable[edge]
            and not _has_path(arena, room, node, successor)
            and preference(arena.values, arena.links, graph.rewards, successor, chosen) > 0
        ):
            chosen = successor
    return chosen
