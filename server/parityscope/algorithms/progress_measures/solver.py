"""Small progress measures step by step, in two passes.

The first lifts player 0's measures, and yields both regions and player 0's strategy. It does not yield
player 1's. So, if player 1 owns a node of their region, a second pass lifts player 1's measures there.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.base import (
    ACTING,
    GATHERED,
    JOINED,
    MOVE,
    OUTSIDE,
    PLAIN,
    UNDECIDED,
    Algorithm,
    Arrays,
    Called,
    Entry,
    Explanation,
    Illustrated,
    Picture,
)
from parityscope.algorithms.progress_measures import words
from parityscope.algorithms.progress_measures.lifting import (
    HEAD,
    LIFTS,
    NODE,
    ORDERS,
    RAISED,
    TOPS,
    WAITING,
    Measures,
    State,
)
from parityscope.algorithms.progress_measures.scale import LONGEST_WRITTEN, TOP
from parityscope.games.game import Game, Indices, InputError
from parityscope.pausing import pause

#: What a step does: set a pass's measures to 0, lift one, find that the first pass is over, or end the run.
START, LIFT, STABLE, DONE = range(4)
#: The most components that the measures of all nodes may have together, in one pass.
MOST_COMPONENTS = 2**24
_MOST_QUEUED, _MOST_TERMS = 12, 64


def _components(game: Game) -> list[int]:
    """For each player, at most how many components a measure has."""
    distinct = np.unique(game.priorities)
    return [max(int((distinct % 2 != player).sum()), LONGEST_WRITTEN) for player in (0, 1)]


class ProgressMeasures(Illustrated):
    """
    >>> solver = ProgressMeasures(Game.from_nodes([(0, 1, 0, [0, 1]), (1, 2, 1, [0]), (2, 3, 0, [2])]))
    >>> solver.advance(100), solver.work, solver.winners().tolist()
    (4, 3, [0, 0, 1])
    """

    def __init__(self, game: Game, order: str = "input", seed: int = 0) -> None:
        super().__init__(game)
        if (longest := max(_components(game))) * game.node_count > MOST_COMPONENTS:
            raise InputError(
                f"progress measures would need {longest:,} components at each of {game.node_count:,} nodes, "
                f"and the limit is {MOST_COMPONENTS:,} in all: use another algorithm, or fewer priorities"
            )
        self._order, self._seed = order, seed
        self._stage = START
        #: Player 0's measures and, once their pass has begun, player 1's.
        self.passes = [Measures(game, 0, np.ones(game.node_count, np.bool_), order, seed)]

    @property
    def done(self) -> bool:
        return self._stage == DONE

    @property
    def work(self) -> int:
        return sum(measures[LIFTS] for measures in self.passes)

    @property
    def _decided(self) -> bool:
        return self._stage >= STABLE or len(self.passes) == 2

    def _begin_second_pass(self) -> None:
        self.passes[1:] = [Measures(self.game, 1, self.passes[0].tops, self._order, self._seed)]

    def _run(self, count: int, stats: Indices) -> int:
        made = self.passes[-1].lift(count - 1, stats) if self._stage != STABLE else 0
        self._step(stats[made:])  # the kernel may have stopped between two lifts
        if len(stats):
            stats[made] = self.levels()
            if len(self.passes) == 2:
                stats[:made, 1] = self.passes[0][TOPS]
        return made + 1

    def _step(self, stats: Indices) -> None:
        if self._stage == STABLE:
            self._begin_second_pass()
            self._stage = START
            return
        measures = self.passes[-1]
        while measures[WAITING]:
            if measures.lift(1, stats):
                self._stage = LIFT
                return
            pause()
        self._stage = STABLE if measures.player == 0 and self.game.owners[measures.tops].any() else DONE

    def _save(self) -> Arrays:
        return (
            np.array(self._stage),
            *(array.copy() for measures in self.passes for array in measures.state),
        )

    def _restore(self, arrays: Arrays) -> None:
        self._stage, size = int(arrays[0]), len(State._fields)
        first, second = arrays[1 : 1 + size], arrays[1 + size :]
        self.passes[0].state = State(*(array.copy() for array in first))
        if not second:
            del self.passes[1:]
            return
        if len(self.passes) == 1:
            self._begin_second_pass()
        self.passes[1].state = State(*(array.copy() for array in second))

    def levels(self) -> tuple[int, int]:
        measures = self.passes[-1]
        raised = len(measures.scale.bounds) - measures[RAISED] if self._stage == LIFT else 0
        return raised, self.passes[0][TOPS]

    def winners(self) -> NDArray[np.uint8]:
        return np.where(self.passes[0].tops, 1, 0 if self._decided else UNDECIDED).astype(np.uint8)

    def moves(self) -> Indices:
        moves = np.full(self.game.node_count, -1, np.int32)
        for measures in self.passes if self.done else self.passes[: self._decided]:
            chooses = measures.rules.minimises & ~measures.tops
            moves[chooses] = measures.state.best[chooses]
        return moves

    def picture(self, nodes: Indices, edges: Indices, called: Called) -> Picture:
        measures = self.passes[0 if self.done else -1]
        rho, scale = measures.state.rho, measures.scale
        tails, heads, tops = self.game.sources[edges], self.game.targets[edges], measures.tops
        labels = [scale.written(rho[node], _MOST_TERMS) for node in nodes.tolist()]
        if measures.player == 0:
            states = np.where(tops[nodes], GATHERED[1], PLAIN)
            ways = np.where(self.moves()[tails] == heads, MOVE[0], PLAIN)
        else:
            states = np.where(tops[nodes], OUTSIDE, PLAIN)
            ways = np.where(tops[tails] | tops[heads], OUTSIDE, PLAIN)
            labels = ["" if outside else label for label, outside in zip(labels, tops[nodes], strict=True)]
        at = None
        if self._stage == LIFT:
            at, successor, _ = words.forcing(measures)
            states[nodes == at] = JOINED[1] if tops[at] else ACTING
            ways[(tails == at) & (heads == successor)] = ACTING
        return Picture(
            states.astype(np.uint8), ways.astype(np.uint8), labels, self._facts(measures, called), at
        )

    def _facts(self, measures: Measures, called: Called) -> dict[str, object]:
        scale, state = measures.scale, measures.state
        facts: dict[str, object] = {
            "player": measures.player,
            "lifts": [str(each[LIFTS]) for each in self.passes],
            "tops": self.passes[0][TOPS],
            "tuples": scale.size(),
            "sparse": len(scale.priorities) > LONGEST_WRITTEN,
        }
        if self._stage == LIFT:
            facts["table"] = words.lift_table(measures, called)
            node = measures[NODE]
            facts["climbed"] = {"node": called(node), "share": scale.climbed(state.rho[node])}
        else:
            facts["table"] = words.range_table(measures)
        if self._order == "worklist" and self._stage < STABLE:
            first = state.queue.take(
                measures[HEAD] + np.arange(min(measures[WAITING], _MOST_QUEUED)), mode="wrap"
            )
            facts["worklist"] = {
                "length": measures[WAITING],
                "first": [called(node) for node in first.tolist()],
            }
        return facts

    def caption(self, called: Called) -> tuple[str, str]:
        if self._stage == LIFT:
            return words.lift_caption(self.game, self.passes[-1], called)
        if self._stage == START:
            return "start", words.start_caption(self.passes[-1])
        return "done" if self.done else "stable", words.end_caption(self.game, self.passes, self.done)

    def outlook(self) -> str:
        return words.outlook(self.game, self.passes[-1]) if self._stage == LIFT else ""

    def explain(self, node: int, successors: Sequence[int], called: Called) -> Explanation:
        second = len(self.passes) == 2 and bool(self.passes[0].state.rho[node, 0])
        told = words.explanation(self.game, self.passes[second], node, successors, called)
        if second:
            preface = f"It is {TOP} in the first pass, so player 1 wins here. This is the second pass. "
            return told._replace(text=preface + told.text)
        return told


PROGRESS_MEASURES = Algorithm(
    name="progress-measures",
    title="small progress measures",
    counts="lifts",
    unit="A lift raises the measure of one node.",
    step="step",
    levels=("component raised", f"nodes at {TOP}"),
    start=ProgressMeasures,
    checkpoint_bytes=lambda game: (
        32 * game.node_count + 4 * min(game.node_count * sum(_components(game)), 2 * MOST_COMPONENTS)
    ),
    options={"order": ORDERS, "seed": ()},
    legend=[
        Entry("label", "(0,1)", "measure"),
        Entry("node", "n", "lifted now"),
        Entry("edge", "n", "forces the lift"),
        Entry("node", "b", TOP),
        Entry("edge", "s", "player 0's move"),
    ],
)
