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

from parityscope.algorithms.improvement.kernels.paths import set_goal, take_path, worst_successor
from parityscope.algorithms.improvement.kernels.state import OPEN, TENTATIVE, Records, State
from parityscope.algorithms.improvement.kernels.subgame import new_state
from parityscope.algorithms.improvement.kernels.tables import Nodes, Tables
from parityscope.algorithms.improvement.kernels.valuation import advantage, preference, same_set
from parityscope.algorithms.improvement.kernels.waiting import pop, push
from parityscope.games.game import Flags, Indices
from parityscope.jit import inlined, kernel, subroutine


class Arena(NamedTuple):
    """The game's edges, of which player 0 may use those that are ``usable``."""

    offsets: Indices
    targets: Nodes
    usable: Flags
    #: The valuation that the arena stems from.
    nodes: Records
    links: Records
    moves: Nodes
    #: Scratch: the edge on whose successor each OPEN chooser waits.
    awaited: Nodes


def new_trial(tables: Tables) -> State:
    """A state in which to solve arenas: its backward edges are all the game's."""
    trial = new_state(tables)
    trial.nodes["in_stop"] = trial.nodes["in_end"]
    return trial._replace(predecessors=tables.sources)


@kernel
def solve_arena(arena: Arena, trial: State) -> bool:
    """Leave the best choices in ``trial``'s moves, and return whether they keep every cycle node.

    Edges that are worse than σ's are struck from ``arena.usable`` first. Requires that σ's own are usable.
    The answer counts only if the trial is not interrupted.
    """
    nodes, tally = trial.nodes, trial.tally[0]
    if not tally.interrupted:
        _set_up(arena, trial)
    tally.interrupted = False
    while tally.queued:
        if tally.effort > tally.allowance:
            tally.interrupted, tally.effort = True, 0
            return False
        node = pop(trial)
        tally.effort += np.int64(nodes[node].in_stop - nodes[node].in_start)
        tally.effort += arena.offsets[node + 1] - arena.offsets[node]
        if trial.status[node] != OPEN:
            _tell_predecessors(arena, trial, node)
            continue
        successor = _choose(arena, trial, node)
        if _has_path(arena, trial, node, successor):
            take_path(trial, node, successor)
            push(trial, node)

    settled = True
    for node in trial.ranked[1:]:
        if trial.status[node] == TENTATIVE:
            continue
        successor = _choose(arena, trial, node)
        escapes = not _has_path(arena, trial, node, successor)
        # A cycle node stays one if the play returns to it past no more relevant node.
        settled &= not escapes and same_set(nodes[successor], nodes[node])
        if nodes[node].chooses:
            trial.moves[node] = _best_successor(arena, trial, node, escapes)
    return settled


@inlined
def _set_up(arena: Arena, trial: State) -> None:
    """Strike the worse edges, and make the cycle nodes the goals."""
    for node in trial.ranked[1:]:
        value = arena.nodes[node]
        if value.chooses:
            present = arena.nodes[arena.moves[node]]
            for edge in range(arena.offsets[node], arena.offsets[node + 1]):
                successor = arena.targets[edge]
                if successor == arena.moves[node]:
                    arena.awaited[node] = edge
                elif arena.usable[edge]:
                    arena.usable[edge] = advantage(arena.links, arena.nodes[successor], present) >= 0
        trial.status[node] = OPEN
        if value.length == 0:
            set_goal(trial, node)


@inlined
def _has_path(arena: Arena, trial: State, node: int, successor: int) -> bool:
    """Whether the successor has a path to the node's cycle node."""
    return bool(trial.status[successor] != OPEN and trial.nodes[successor].cycle == arena.nodes[node].cycle)


@inlined
def _tell_predecessors(arena: Arena, trial: State, node: int) -> None:
    """Queue the predecessors that waited for the node's new path, and let player 1 take it if it is worse."""
    nodes = trial.nodes
    for edge in range(nodes[node].in_start, nodes[node].in_stop):
        source = trial.predecessors[edge]
        status = trial.status[source]
        if nodes[source].chooses:
            if status == OPEN and arena.targets[arena.awaited[source]] == node:
                push(trial, source)
        elif status == OPEN:
            push(trial, source)
        elif (
            status == TENTATIVE
            and _has_path(arena, trial, source, node)
            and advantage(trial.links, nodes[node], nodes[trial.moves[source]]) < 0
        ):
            for reopened in trial.reopened[: take_path(trial, source, node)]:
                push(trial, reopened)


@subroutine
def _choose(arena: Arena, trial: State, node: int) -> int:
    """The successor that the node's owner takes by the present paths; one without a path if it must wait."""
    if not trial.nodes[node].chooses:
        return worst_successor(trial, node)
    start, stop, edge = arena.offsets[node], arena.offsets[node + 1], int(arena.awaited[node])
    for _ in range(start, stop):  # from the edge last waited on, so that waiting is linear in all
        successor: int = arena.targets[edge]
        if arena.usable[edge] and not _has_path(arena, trial, node, successor):
            arena.awaited[node] = edge
            return successor
        edge = edge + 1 if edge + 1 < stop else start
    return _best_successor(arena, trial, node, False)


@inlined
def _best_successor(arena: Arena, trial: State, node: int, escapes: bool) -> int:
    """The best usable one by the new paths, or if the node escapes, the best without one by the old paths."""
    values, links = (arena.nodes, arena.links) if escapes else (trial.nodes, trial.links)
    best: int = arena.targets[arena.awaited[node]]
    for edge in range(arena.offsets[node], arena.offsets[node + 1]):
        successor = arena.targets[edge]
        eligible = arena.usable[edge] and not (escapes and _has_path(arena, trial, node, successor))
        if eligible and preference(links, values[successor], values[best]) > 0:
            best = successor
    return best
