"""Cycles of a strategy, and what putting them back into a later strategy would do."""

import numpy as np

from parityscope.algorithms.improvement.kernels.components import enter, find_components
from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, Graph, Records, State
from parityscope.algorithms.improvement.kernels.valuation import length_advantage
from parityscope.games.game import Flags, Indices
from parityscope.jit import inlined, kernel


@kernel
def find_parts(graph: Graph, state: State) -> None:
    """Number the strongly connected parts of G|σ, in ``state.visits["low"]``."""
    nodes = graph.ranked[1:]
    for node in nodes:
        enter(state.visits, node, graph.out_offsets[node], graph.out_offsets[node + 1])
    find_components(state.visits, state.successors, nodes, state.stack, state.ordered)


@kernel
def is_profitable(graph: Graph, state: State, trial: State, moves: Indices, marks: Flags) -> bool:
    """Whether these (node, successor) moves would raise some valuation and lower none.

    Any play that changes is a path of the old strategy up to a changed node. So it is enough to
    compare at those, and to value only what they reach. Requires edges from distinct choosers, and
    ``marks`` clear for every node, as it leaves them. The answer counts only if the trial is not interrupted.
    """
    tally = trial.tally[0]
    if not tally.interrupted:
        _set_up(graph, state, trial, moves)
    if not tally.uncompared:
        value_nodes(graph, trial, trial.stale[: tally.stale])
        if tally.interrupted:
            return False
        tally.uncompared, tally.raised = tally.switched, False
    walked = np.int64(0)
    while tally.uncompared and walked <= tally.allowance:
        source = trial.stale[tally.switched - tally.uncompared]
        gain = _gain(graph, trial, state.values, source, marks)
        walked += np.int64(trial.values[source].length) + np.int64(state.values[source].length)
        tally.uncompared -= 1
        tally.raised |= gain > 0
        if gain < 0:
            tally.uncompared, tally.raised = 0, False
    tally.interrupted = tally.uncompared > 0
    return bool(tally.raised)


@inlined
def _set_up(graph: Graph, state: State, trial: State, moves: Indices) -> None:
    """List as stale the nodes that the moves change, and then all that they reach."""
    count = 0
    for row in range(len(moves)):
        node = moves[row, 0]
        if state.values[node].move != moves[row, 1]:
            trial.successors[graph.out_offsets[node]] = moves[row, 1]
            trial.status[node] = STALE
            trial.stale[count] = node
            count += 1
    changed, place = count, 0
    while place < count:
        source = trial.stale[place]
        for edge in range(graph.out_offsets[source], graph.out_offsets[source + 1]):
            if place >= changed:
                trial.successors[edge] = state.successors[edge]
            successor = trial.successors[edge]
            if trial.status[successor] == VALUED:
                trial.status[successor] = STALE
                trial.stale[count] = successor
                count += 1
        place += 1
    trial.tally[0].switched, trial.tally[0].stale = changed, count


@inlined
def _gain(graph: Graph, trial: State, before: Records, node: int, on_one_path: Flags) -> int:
    """Compare the node's valuation in the trial with that in another forest, by walking both paths."""
    new, old = trial.values[node], before[node]
    if new.cycle != old.cycle:
        return int(new.cycle - old.cycle)
    for values in (trial.values, before):
        step = node
        for _ in range(values[node].length):
            on_one_path[step] = not on_one_path[step]
            step = values[step].move
    deciding, gain = abs(new.cycle), length_advantage(new, old)
    for values, side in ((trial.values, 1), (before, -1)):
        step = node
        for _ in range(values[node].length):
            reward = graph.rewards[step]
            if on_one_path[step] and abs(reward) > deciding:
                deciding, gain = abs(reward), side * reward
            on_one_path[step] = False
            step = values[step].move
    return gain
