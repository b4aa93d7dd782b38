"""The arrays that the kernels work on. All are linear in the size of the game.

Node numbers are unsigned here, which spares every subscript Numba's check for a negative index.
All have the one type, since Numba compiles a function once more for each type of argument.
"""

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Flags, Game, Indices

Nodes = NDArray[np.uint32]
Records = NDArray[Any]


def _record(**fields: type) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


#: A node's valuation and its move in the play; see :mod:`.valuation`.
VALUE = _record(cycle=np.int32, chain=np.uint32, length=np.uint32, move=np.uint32, top_sum=np.int64)
#: A node's place among the chains of ever more relevant nodes; see :mod:`.valuation`.
LINK = _record(up=np.uint32, jump=np.uint32, level=np.uint32, reward=np.int32, weight=np.int64)
#: A node's progress in a depth-first search; see :mod:`.components`.
VISIT = _record(cursor=np.uint32, stop=np.uint32, order=np.uint32, low=np.uint32, parent=np.uint32)
#: An edge with the rank of its more relevant end, and a range of such edges; see :mod:`.cycles`.
ARC = _record(source=np.uint32, target=np.uint32, rank=np.uint32)
TASK = _record(start=np.int64, stop=np.int64, depth=np.int64)
#: How many nodes switched last, are pending, have an even cycle node, and are queued from ``front`` on.
_COUNTS = {"switched": int, "pending": int, "even": int, "queued": int, "front": int, "improvable": bool}
#: A search for paths may be quadratic. When it has looked at its ``allowance`` of edges, the kernel returns
#: ``interrupted``, and goes on when it is called again.
_EFFORT = {"allowance": int, "effort": int, "interrupted": bool}
#: Where it goes on: among how many stale nodes, in which component, and the local variables of :mod:`.reply`.
_PLACE = {"stale": int, "start": int, "stop": int, "cycle": int, "exit_cycle": int, "turns_left": int}
#: In a :mod:`.trial`: how many of the changed nodes are yet to be compared, and whether one has gained.
_TRIAL = {"uncompared": int, "raised": bool}
TALLY = _record(**_COUNTS, **_EFFORT, **_PLACE, **_TRIAL, has_order=bool)
#: Some milliseconds' worth.
ALLOWANCE = 2**20

#: So many of the highest ranks weigh a power of two; two sums of them differ by less than 2⁶³.
TOP_RANKS = 61
#: The search for cycles halves its range of ranks at every second level.
MOST_TASKS = 2 * 32 + 2

# What is known of a node's valuation. The last two occur only in a search for paths.
VALUED, STALE, OPEN, TENTATIVE = range(4)


class Graph(NamedTuple):
    """What never changes in a game. A dead end has a self-loop here."""

    #: Each node's rank in relevance, counted from 1, and negated if the node is odd.
    rewards: Indices
    #: The node of each rank.
    ranked: Nodes
    #: Whether a strategy decides anything at the node: it is player 0's, with two successors or more.
    chooses: Flags
    #: Where each node's successors start in ``State.successors``.
    out_offsets: Nodes
    #: Where each node's predecessors start in ``predecessors``.
    in_offsets: Nodes
    predecessors: Nodes


class State(NamedTuple):
    """A strategy σ with its valuation, and the scratch arrays in which that is computed."""

    #: The edges of the strategy subgame G|σ: one for a node of player 0, all for player 1.
    successors: Nodes
    values: Records
    links: Records
    #: The best-valued successor of each node that chooses.
    best: Nodes
    #: The nodes whose best successor is not σ's, in no order, and a flag for each of them.
    pending: Nodes
    is_pending: Flags
    tally: Records
    # The rest is scratch. Between two valuations, all nodes are VALUED and none is queued.
    status: NDArray[np.uint8]
    stale: Nodes
    # For :mod:`.paths`.
    queue: Nodes
    is_queued: Flags
    reopened: Nodes
    # For :mod:`.components`, whose result is ``ordered``, or ``inner_ordered`` within the component in hand.
    visits: Records
    stack: Nodes
    ordered: Nodes
    inner_ordered: Nodes
    # For :mod:`.cycles`.
    arcs: Records
    arc_sources: Nodes
    arc_targets: Nodes
    tasks: Records


class Tables(NamedTuple):
    """What all the runs on one game share."""

    graph: Graph
    #: G|σ for the σ that takes every first edge, and the links before any is set.
    successors: Nodes
    links: Records
    #: The nodes that choose, ascending.
    choosers: Indices


_tables: WeakKeyDictionary[Game, Tables] = WeakKeyDictionary()


def tables_of(game: Game) -> Tables:
    if (tables := _tables.get(game)) is None:
        tables = _tables[game] = _tabulate(game)
    return tables


def _tabulate(game: Game) -> Tables:
    count = game.node_count
    ranks = game.relevance + np.int32(1)
    rewards = np.where(game.odd, -ranks, ranks)
    ranked = np.zeros(count + 1, dtype=np.uint32)
    ranked[ranks] = np.arange(count)
    links = np.zeros(count + 2, dtype=LINK)
    links["reward"][ranks] = rewards
    top = links[max(1, count + 1 - TOP_RANKS) : count + 1]
    top["weight"] = np.sign(top["reward"]) * 2 ** np.arange(len(top), dtype=np.int64)
    links["up"] = links["jump"] = count + 1

    loops = np.flatnonzero(game.dead_ends)
    sources = np.insert(game.sources, game.offsets[loops], loops)
    targets = np.insert(game.targets, game.offsets[loops], loops)
    degrees = np.maximum(np.diff(game.offsets), 1)
    chooses = (game.owners == 0) & (degrees > 1)
    kept = np.repeat(~chooses, degrees)
    kept[_starts(degrees)[:-1]] = True
    # Sorting edges as single words is several times faster than an indirect sort.
    reversed_edges = np.sort(targets.astype(np.int64) << 32 | sources)
    graph = Graph(
        rewards=rewards,
        ranked=ranked,
        chooses=chooses,
        out_offsets=_starts(np.where(chooses, 1, degrees)),
        in_offsets=_starts(np.bincount(targets, minlength=count)),
        predecessors=reversed_edges.astype(np.uint32),
    )
    return Tables(graph, targets[kept].astype(np.uint32), links, np.flatnonzero(chooses).astype(np.int32))


def _starts(sizes: NDArray[Any]) -> Nodes:
    starts = np.zeros(len(sizes) + 1, dtype=np.uint32)
    np.cumsum(sizes, out=starts[1:])
    return starts


def new_state(tables: Tables) -> State:
    """A strategy that is not yet valued. The system backs a scratch array with memory only as it is used."""
    nodes, edges = len(tables.graph.rewards), len(tables.successors)
    node_lists = ("pending", "stale", "queue", "reopened", "stack", "ordered", "inner_ordered", "arc_sources")
    tally = np.zeros(1, dtype=TALLY)
    tally["allowance"] = ALLOWANCE
    return State(
        successors=tables.successors.copy(),
        values=np.zeros(nodes, dtype=VALUE),
        links=tables.links.copy(),
        best=np.zeros(nodes, dtype=np.uint32),
        is_pending=np.zeros(nodes, dtype=np.bool_),
        tally=tally,
        status=np.zeros(nodes, dtype=np.uint8),
        is_queued=np.zeros(nodes, dtype=np.bool_),
        visits=np.zeros(nodes, dtype=VISIT),
        arcs=np.empty(edges, dtype=ARC),
        arc_targets=np.empty(edges, dtype=np.uint32),
        tasks=np.empty(MOST_TASKS, dtype=TASK),
        **{name: np.empty(nodes, dtype=np.uint32) for name in node_lists},
    )


def copy_state(state: State) -> State:
    """An independent strategy and valuation, which shares the scratch arrays."""
    lasting = ("successors", "values", "links", "best", "pending", "is_pending", "tally")
    arrays = {name: getattr(state, name) for name in lasting}
    # NumPy copies records field by field, and bytes much faster.
    return state._replace(**{name: old.view(np.uint8).copy().view(old.dtype) for name, old in arrays.items()})
