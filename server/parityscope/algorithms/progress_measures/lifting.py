"""Small progress measures (M. Jurdziński, "Small progress measures for solving parity games", STACS 2000).

    ρ(v) := (0, …, 0) for every node v
    while ρ(v) < best(v) for some node v:
        ρ(v) := best(v)                                                  one lift

    best(v)    = the least prog(v, w) over the successors w if the player owns v, and else the greatest
    prog(v, w) = the least m with m ≥ ρ(w) in the components that count at v; m > ρ(w) if v's priority is bad

In whichever order nodes are lifted, ρ ends as the least fixed point. The player wins where it is not ⊤,
by moving to the least prog.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.predecessors import predecessors_of
from parityscope.algorithms.progress_measures.scale import Scale
from parityscope.games.game import Flags, Game, Indices
from parityscope.games.scramble import random_words, scramble
from parityscope.jit import inlined, kernel, shared

ORDERS = ("input", "random", "worklist")
INPUT, RANDOM, WORKLIST = range(3)
#: The places in ``State.tally``. NODE was lifted last, and RAISED is the first place that this changed.
LIFTS, TOPS, NODE, RAISED, WAITING, HEAD, DRAWS = range(7)
#: About how many components the kernel reads before it returns to Python.
_EFFORT = 1_000_000
_scramble = inlined(scramble)


class Rules(NamedTuple):
    """What stays the same while one player's measures are lifted."""

    offsets: Indices
    targets: Indices
    predecessor_offsets: Indices
    predecessors: Indices
    #: Whether the player owns the node.
    minimises: Flags
    bounds: Indices
    lengths: Indices
    strict: Flags
    order: int
    seed: np.uint64


class State(NamedTuple):
    rho: Indices
    #: Each node's best successor when it was last tried, or −1.
    best: Indices
    #: Whether a successor has risen since then. No other node can be lifted.
    waits: Flags
    #: The nodes that wait, in a ring from ``tally[HEAD]``. The input order does without.
    queue: Indices
    #: The last lifted node's measure before that lift.
    before: Indices
    tally: NDArray[np.int64]


@shared
def first_difference(one: Indices, other: Indices, length: int) -> int:
    """Where two measures differ first, or ``length`` if they agree up to there."""
    place = 0
    while place < length and one[place] == other[place]:
        place += 1
    return place


@shared
def is_less(one: Indices, other: Indices, length: int) -> bool:
    place = first_difference(one, other, length)
    return place < length and bool(one[place] < other[place])


@shared
def prog(rules: Rules, node: int, measure: Indices, result: Indices) -> None:
    """Write to ``result`` what the node needs in order to move to a successor of this measure."""
    length = rules.lengths[node]
    for place in range(len(result)):
        result[place] = measure[place] if place < length else 0
    if rules.strict[node] and not result[0]:
        place = length - 1
        while result[place] == rules.bounds[place]:  # a carry out of the first component makes ⊤
            result[place] = 0
            place -= 1
        result[place] += 1


@shared
def best_successor(rules: Rules, rho: Indices, node: int) -> int:
    """The first whose measure is least, or greatest, in the components that count. So is its prog."""
    best, length = -1, rules.lengths[node]
    for edge in range(rules.offsets[node], rules.offsets[node + 1]):
        successor = int(rules.targets[edge])
        lower, higher = (successor, best) if rules.minimises[node] else (best, successor)
        if best < 0 or is_less(rho[lower], rho[higher], length):
            best = successor
    return best


@inlined
def _lift(rules: Rules, state: State, node: int, needed: Indices) -> bool:
    """Raise the node's measure to its best prog, if that is more."""
    measure, width = state.rho[node], len(needed)
    best = state.best[node] = best_successor(rules, state.rho, node)
    if best >= 0:
        prog(rules, node, state.rho[best], needed)
    else:  # a dead end: the least of nothing is ⊤, and the greatest is 0
        for place in range(width):
            needed[place] = place == 0 and rules.minimises[node]
    if not is_less(measure, needed, width):
        return False
    state.tally[LIFTS] += 1
    state.tally[TOPS] += needed[0]
    state.tally[NODE], state.tally[RAISED] = node, first_difference(measure, needed, width)
    for place in range(width):
        state.before[place], measure[place] = measure[place], needed[place]
    return True


@inlined
def _take(rules: Rules, state: State) -> int:
    """The next node to try."""
    tally, queue, size = state.tally, state.queue, len(state.queue)
    head = tally[HEAD]
    tally[HEAD] = head + 1 if head + 1 < size else 0
    if rules.order == INPUT:
        return int(head)
    if rules.order == RANDOM:
        tally[DRAWS] += 1
        word = _scramble(rules.seed + np.uint64(tally[DRAWS]))  # type: ignore[arg-type]
        drawn = (head + np.int64(word >> np.uint64(1)) % tally[WAITING]) % size
        queue[head], queue[drawn] = queue[drawn], queue[head]
    return int(queue[head])


@inlined
def _wake_predecessors(rules: Rules, state: State, node: int) -> None:
    for edge in range(rules.predecessor_offsets[node], rules.predecessor_offsets[node + 1]):
        predecessor = rules.predecessors[edge]
        if not state.waits[predecessor] and not state.rho[predecessor, 0]:
            state.waits[predecessor] = True
            state.queue[(state.tally[HEAD] + state.tally[WAITING]) % len(state.queue)] = predecessor
            state.tally[WAITING] += 1


@kernel
def _lift_some(rules: Rules, state: State, count: int, stats: Indices, needed: Indices) -> int:
    made = effort = 0
    while made < count and state.tally[WAITING] and effort < _EFFORT:
        node = _take(rules, state)
        effort += 1
        if not state.waits[node]:
            continue
        state.waits[node] = False
        state.tally[WAITING] -= 1
        effort += (4 + rules.offsets[node + 1] - rules.offsets[node]) * (4 + len(needed))
        if _lift(rules, state, node, needed):
            _wake_predecessors(rules, state, node)
            effort += rules.predecessor_offsets[node + 1] - rules.predecessor_offsets[node]
            if len(stats):
                stats[made, 0], stats[made, 1] = len(needed) - state.tally[RAISED], state.tally[TOPS]
            made += 1
    return made


class Measures:
    """One player's measures on a region, at first all 0. The nodes outside it are ⊤ from the start."""

    def __init__(self, game: Game, player: int, region: Flags, order: str, seed: int) -> None:
        self.player = player
        self.scale = scale = Scale(game, player, region)
        size = game.node_count
        self.rules = Rules(
            game.offsets,
            game.targets,
            *predecessors_of(game),
            game.owners == player,
            scale.bounds,
            scale.lengths,
            scale.strict,
            ORDERS.index(order),
            random_words(seed, 1)[0],
        )
        self.state = State(
            rho=np.zeros((size, len(scale.bounds)), np.int32),
            best=np.full(size, -1, np.int32),
            waits=region.copy(),
            queue=np.argsort(~region, kind="stable").astype(np.int32),
            before=np.zeros_like(scale.bounds),
            tally=np.zeros(DRAWS + 1, np.int64),
        )
        self.state.rho[~region, 0] = 1
        self.state.tally[WAITING] = region.sum()

    def __getitem__(self, place: int) -> int:
        """A number of the tally."""
        return int(self.state.tally[place])

    @property
    def tops(self) -> Flags:
        tops: Flags = self.state.rho[:, 0] == 1
        return tops

    def lift(self, count: int, stats: Indices) -> int:
        """Make up to ``count`` lifts, for a few milliseconds at most, and return how many.

        A row of ``stats`` receives the component that rose, counted from the last, and the nodes gone to ⊤.
        """
        return _lift_some(self.rules, self.state, count, stats, np.empty_like(self.state.before))

    def prog(self, node: int, measure: Indices) -> Indices:
        result = np.empty_like(measure)
        prog(self.rules, node, measure, result)
        return result
