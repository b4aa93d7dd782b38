"""A run of Algorithm 1 as the rest of the package sees it: checked arguments, views and checkpoints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement.algorithm import StrategyIteration, best_reward_choices
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.kernels.valuation import Comparison, Valuation
from parityscope.algorithms.improvement.policies import POLICIES, MakePolicy
from parityscope.algorithms.improvement.policies.base import Display, Memory
from parityscope.algorithms.improvement.policies.chance import BEFORE_THE_RUN, SEED_LIMIT, draw
from parityscope.algorithms.improvement.ranking import Ranking
from parityscope.games.game import Flags, Game, Indices, InputError
from parityscope.pausing import pause

INITIALS = ("reward", "random")

#: The compiled loop returns to Python after about this many edges' worth of work, to pause and hear Ctrl-C.
BATCH_EDGES = 2**24


@dataclass(frozen=True, eq=False)
class Checkpoint:
    """A place in a run, to which any stepper of that run can go."""

    iteration: int
    _node_count: int = field(repr=False)
    _choices: Indices = field(repr=False)
    _memory: Memory = field(repr=False)

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in (self._choices, *self._memory))


class Stepper(StrategyIteration):
    """One cursor in a run. Use it from one thread at a time; any number may share a game.

    All that it shows depends only on the game, the policy, the start, the seed and the switches made
    by hand. ``strategy`` starts the run from those moves of player 0, numbered ``iteration``.
    ``except_for`` replaces some moves of the start, and must hold edges of player 0.
    A stepper whose work was stopped is half changed, and must be dropped.

    >>> game = Game.from_nodes([(0, 1, 0, [1, 2]), (1, 4, 1, [3]), (2, 2, 1, [0]), (3, 5, 1, [0])])
    >>> stepper = Stepper(game)
    >>> stepper.valuation(0), stepper.switches().tolist()
    (Valuation(cycle=3, path=(), length=2), [[0, 2]])
    >>> stepper.advance(100), stepper.iteration, stepper.solution().winners.tolist()
    (1, 2, [0, 0, 0, 0])
    """

    def __init__(
        self,
        game: Game,
        *,
        policy: str | MakePolicy = "local",
        initial: str = "reward",
        seed: int = 0,
        strategy: Indices | None = None,
        iteration: int = 1,
        except_for: Mapping[int, int] | None = None,
    ) -> None:
        if isinstance(policy, str) and policy not in POLICIES:
            raise InputError(f"there is no policy {policy!r}; choose from {', '.join(POLICIES)}")
        if initial not in INITIALS:
            raise InputError(f"there is no initial strategy {initial!r}; choose from {', '.join(INITIALS)}")
        if not 0 <= seed < SEED_LIMIT:
            raise InputError(f"the seed must be between 0 and {SEED_LIMIT - 1}")
        if iteration < 1:
            raise InputError("iterations count from 1")
        if strategy is not None:
            choices = _given_choices(game, np.asarray(strategy))
        elif initial == "random":
            choices = _random_choices(game, int(seed))
        else:
            choices = best_reward_choices(game)
        if except_for:
            moves = np.zeros(game.node_count, dtype=np.int32)
            choosers = tables_of(game).choosers
            moves[choosers] = choices
            moves[list(except_for)] = list(except_for.values())
            choices = moves[choosers]
        make_policy = POLICIES[policy] if isinstance(policy, str) else policy
        super().__init__(game, make_policy(game, int(seed)), choices, int(iteration))

    @property
    def done(self) -> bool:
        """Whether the strategy is not improvable."""
        return not self._strategy.improvable

    @property
    def work(self) -> int:
        return self.iteration

    def levels(self) -> tuple[int, int]:
        """As in the ``stats`` of :meth:`advance`, where no switch has led here."""
        return 0, int((self.winners() == 0).sum())

    def moves(self) -> Indices:
        """σ at player 0's nodes and Theorem 4's τ at player 1's. A dead end points at itself."""
        return self._strategy.moves.copy()

    def improving(self) -> Flags:
        """Whether each edge, in the order of ``game.targets``, is strictly better than σ's."""
        flags = np.zeros(self.game.edge_count, dtype=np.bool_)
        flags[self._strategy.improving_edges()] = True
        return flags

    def switches(self) -> Indices:
        """The (node, new successor) rows that the policy takes next, ascending by node."""
        return np.empty((0, 2), dtype=np.int32) if self.done else self._choose().copy()

    def advance(self, count: int = 1, record: Indices | None = None, stats: Indices | None = None) -> int:
        """Make up to ``count`` iterations, stopping when done, and return how many.

        For the i-th iteration reached, row i of ``record`` receives :meth:`moves`, and row i of
        ``stats`` the number of switches that led to it and of nodes whose cycle node is even.
        """
        record = _checked_rows(record, count, self.game.node_count)
        stats = _checked_rows(stats, count, 2)
        made, batch = 0, 1 + BATCH_EDGES // (self.game.edge_count + self.game.node_count)
        while made < count and not self.done:
            pause()
            made += self._iterate(min(int(count) - made, batch), record[made:], stats[made:])
        return made

    def switch(self, switches: Sequence[tuple[int, int]]) -> None:
        """Make one iteration by hand, along improving edges that leave different nodes."""
        if len(switches) == 0:
            raise InputError("choose at least one improving edge to switch")
        game, improving = self.game, self.improving()
        chosen: dict[int, int] = {}
        for node, successor in switches:
            source_id, target_id = game.ids[self._checked(node)], game.ids[self._checked(successor)]
            edges = game.offsets[node] + np.flatnonzero(game.successors(node) == successor)
            if len(edges) == 0:
                raise InputError(f"the game has no edge {source_id} → {target_id}")
            if not improving[edges[0]]:
                raise InputError(
                    f"{source_id} → {target_id} is not an improving edge at iteration {self.iteration}"
                )
            if node in chosen:
                raise InputError(f"node {source_id} can switch to only one successor at a time")
            chosen[node] = successor
        self._improve(np.array(sorted(chosen.items()), dtype=np.int32))

    def save(self) -> Checkpoint:
        return Checkpoint(self.iteration, self.game.node_count, self._strategy.choices(), self._policy.save())

    def restore(self, checkpoint: Checkpoint) -> None:
        choosers = self._strategy.choosers
        if checkpoint._node_count != self.game.node_count or len(checkpoint._choices) != len(choosers):
            raise ValueError("the checkpoint is of another game")
        self._strategy.load(checkpoint._choices)
        self._policy.restore(checkpoint._memory)
        self.iteration = checkpoint.iteration
        self._chosen = None

    def display(self, edges: Indices) -> Display | None:
        """What the policy shows of its memory on these edges, which ascend."""
        self.switches()
        return self._policy.display(self._strategy, edges)

    def remark(self, edge: int) -> str:
        """What the policy remembers about an edge, in a few words."""
        return self._policy.remark(edge)

    def reason(self) -> str:
        """Why the policy takes :meth:`switches`, if it says."""
        return "" if self.done else self._policy.reason(self._strategy, self._choose())

    def valuation(self, node: int) -> Valuation:
        return self._strategy.valuation(self._checked(node))

    def ranking(self) -> Ranking:
        """All valuations as they are now, in their order."""
        return Ranking(self._strategy)

    def compare(self, first: int, second: int) -> Comparison:
        """How the two nodes' valuations compare, and what decides it."""
        return self._strategy.compare(self._checked(first), self._checked(second))

    def advantage(self, first: int, second: int) -> int:
        """Only the sign of :meth:`compare`, for which no path is read."""
        return self._strategy.advantage(self._checked(first), self._checked(second))

    def winners(self) -> NDArray[np.uint8]:
        """The parity of each node's present cycle node."""
        return self._strategy.winners()

    def cycle_tops(self) -> Indices:
        """The present cycle nodes, in order of reward: the worst for player 0 first."""
        return self._strategy.cycle_tops()

    def _checked(self, node: int) -> int:
        if not 0 <= node < self.game.node_count:
            raise InputError(f"the game has no node of index {node}")
        return node


def _checked_rows(rows: Indices | None, count: int, width: int) -> Indices:
    """Compiled code checks no bounds, so what it writes to is checked here."""
    if rows is None:
        return np.empty((0, width), dtype=np.int32)
    if rows.dtype != np.int32 or rows.shape[1:] != (width,) or len(rows) < count:
        raise ValueError(f"expected {count} rows of {width} int32, not {rows.shape} of {rows.dtype}")
    return rows


def _given_choices(game: Game, strategy: Indices) -> Indices:
    if strategy.shape != (game.node_count,):
        raise InputError(f"a strategy for this game has {game.node_count} entries, one a node")
    legal = (game.owners == 1) | game.dead_ends
    legal[game.sources[strategy[game.sources] == game.targets]] = True
    if not legal.all():
        raise InputError(f"the strategy's move at node {game.ids[legal.argmin()]} is not an edge")
    return strategy[tables_of(game).choosers]


def _random_choices(game: Game, seed: int) -> Indices:
    nodes = tables_of(game).choosers
    starts = game.offsets[nodes]
    return game.targets[starts + draw(seed, BEFORE_THE_RUN, len(nodes)) % (game.offsets[nodes + 1] - starts)]


def warm_up() -> None:
    """Compile, or load from the cache, all that the default policy needs on any game."""
    stepper = Stepper(Game.from_nodes([(0, 0, 0, [0, 1]), (1, 2, 1, [2]), (2, 1, 1, [2])]))
    stepper.advance()
    stepper.improving()
    stepper.valuation(0)
    stepper.compare(1, 2)
