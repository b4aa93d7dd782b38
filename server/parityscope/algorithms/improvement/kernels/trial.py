"""Cycles of a strategy, and what putting them back into a later strategy would do."""

import numpy as np

from parityscope.algorithms.improvement.kernels.components import enter, find_components
from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, State
from parityscope.algorithms.improvement.kernels.subgame import switch
from parityscope.algorithms.improvement.kernels.valuation import length_advantage
from parityscope.games.game import Flags, Indices
from parityscope.jit import inlined, kernel


@kernel
def find_parts(state: State) -> None:
    """Number the strongly connected parts of G|σ, in ``state.visits["low"]``."""
    nodes, everyone = state.nodes, state.ranked[1:]
    for node in everyone:
        enter(state.visits, node, nodes[node].out_start, nodes[node].out_stop)
    find_components(state.visits, state.successors, everyone, state.stack, state.ordered)


@kernel
def is_profitable(state: State, trial: State, moves: Indices, marks: Flags) -> bool:
    """Whether these (node, successor) moves would raise some valuation and lower none.

    Any play that changes is a path of the old strategy up to a changed node. So it is enough to
    compare at those, and to value only what they reach. Requires edges from distinct choosers, and
    ``marks`` clear for every node, as it leaves them. The answer counts only if the trial is not interrupted.
    """
    tally = trial.tally[0]
    if not tally.interrupted:
        _set_up(state, trial, moves)
    if not tally.uncompared:
        value_nodes(trial, trial.stale[: tally.stale])
        if tally.interrupted:
            return False
        tally.uncompared, tally.raised = tally.switched, False
    walked = np.int64(0)
    while tally.uncompared and walked <= tally.allowance:
        source = trial.stale[tally.switched - tally.uncompared]
        gain = _gain(trial, state, source, marks)
        walked += np.int64(trial.nodes[source].length) + np.int64(state.nodes[source].length)
        tally.uncompared -= 1
        tally.raised |= gain > 0
        if gain < 0:
            tally.uncompared, tally.raised = 0, False
    tally.interrupted = tally.uncompared > 0
    return bool(tally.raised)


@inlined
def _set_up(state: State, trial: State, moves: Indices) -> None:
    """List as stale the nodes that the moves change, and then all that they reach."""
    nodes, count = trial.nodes, 0
    for row in range(len(moves)):
        node = moves[row, 0]
        if state.moves[node] != moves[row, 1]:
            switch(trial, node, moves[row, 1])
            trial.status[node] = STALE
            trial.stale[count] = node
            count += 1
    changed, place = count, 0
    while place < count:
        source = trial.stale[place]
        nodes[source].cycle = -len(trial.links)
        if place >= changed and nodes[source].chooses:
            switch(trial, source, state.moves[source])
        for edge in range(nodes[source].out_start, nodes[source].out_stop):
            successor = trial.successors[edge]
            if trial.status[successor] == VALUED:
                trial.status[successor] = STALE
                trial.stale[count] = successor
                count += 1
        place += 1
    trial.tally[0].switched, trial.tally[0].stale = changed, count


@inlined
def _gain(trial: State, before: State, node: int, on_one_path: Flags) -> int:
    """Compare the node's valuation in the trial with that in another forest, by walking both paths."""
    new, old = trial.nodes[node], before.nodes[node]
    if new.cycle != old.cycle:
        return int(new.cycle - old.cycle)
    for values, moves in ((trial.nodes, trial.moves), (before.nodes, before.moves)):
        step = node
        for _ in range(values[node].length):
            on_one_path[step] = not on_one_path[step]
            step = moves[step]
    deciding, gain = abs(new.cycle), length_advantage(new, old)
    for values, moves, side in ((trial.nodes, trial.moves, 1), (before.nodes, before.moves, -1)):
        step = node
        for _ in range(values[node].length):
            reward = values[step].reward
            if on_one_path[step] and abs(reward) > deciding:
                deciding, gain = abs(reward), side * reward
            on_one_path[step] = False
            step = moves[step]
    return gain
