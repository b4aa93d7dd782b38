"""The arrays that the kernels work on. All are linear in the size of the game.

Node numbers are unsigned here, which spares every subscript Numba's check for a negative index.
All have the one type, since Numba compiles a function once more for each type of argument.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement.kernels.tables import Nodes, Tables

Records = NDArray[Any]


def _fields(kind: type, names: str) -> dict[str, type]:
    return dict.fromkeys(names.split(), kind)


def _record(**fields: type) -> np.dtype[Any]:
    """The widest fields come first, which leaves no gaps."""
    return np.dtype(sorted(fields.items(), key=lambda field: -np.dtype(field[1]).itemsize), align=True)


#: A node's valuation; see :mod:`.valuation`.
_VALUE = _fields(np.int64, "top_sum prefix") | {"cycle": np.int32} | _fields(np.uint32, "chain length")
#: What never changes: where its edges are in ``successors`` and ``predecessors``, and whether it chooses.
_EDGES = _fields(np.uint32, "out_start out_stop in_start in_middle in_stop") | {"chooses": bool}
#: What it adds to a valuation: its reward, its bit in a top sum or 0, and a digit of this width to a prefix.
_WORTH = {"top_bit": np.uint8, "width": np.uint8, "reward": np.int32}
#: Whether it is pending, and what a valuation in progress notes.
_MARKS = {"is_pending": bool, "is_queued": bool}
#: It fills one line of the processor's cache, so that a visit to a node waits for memory once at most.
NODE = _record(**_VALUE, **_EDGES, **_WORTH, **_MARKS)
#: A node's place among the chains of ever more relevant nodes; see :mod:`.valuation`.
LINK = _record(
    **_fields(np.uint32, "up jump level"),
    **_fields(np.uint8, "height room"),
    reward=np.int32,
    prefix=np.int64,
)
#: A node's progress in a depth-first search; see :mod:`.components`.
VISIT = _record(cursor=np.uint32, stop=np.uint32, order=np.uint32, low=np.uint32, parent=np.uint32)
#: An edge with the rank of its more relevant end, and a range of such edges; see :mod:`.cycles`.
ARC = _record(source=np.uint32, target=np.uint32, rank=np.uint32)
TASK = _record(start=np.int64, stop=np.int64, depth=np.int64)
#: How many nodes switched last, are pending, have an even cycle node, and are queued from ``front`` on.
_COUNTS = {"switched": int, "pending": int, "even": int, "queued": int, "front": int}
#: Whether σ has changed and is still to be valued, and if not, whether it is improvable.
_STAGE = {"due": bool, "improvable": bool}
#: A search for paths may be quadratic. When it has looked at its ``allowance`` of edges, the kernel returns
#: ``interrupted``, and goes on when it is called again.
_EFFORT = {"allowance": int, "effort": int, "interrupted": bool}
#: Where it goes on: among how many stale nodes, in which component, and the local variables of :mod:`.reply`.
_PLACE = {"stale": int, "start": int, "stop": int, "cycle": int, "exit_cycle": int, "turns_left": int}
#: In a :mod:`.trial`: how many of the changed nodes are yet to be compared, and whether one has gained.
_TRIAL = {"uncompared": int, "raised": bool}
TALLY = _record(
    **_COUNTS, **_STAGE, **_EFFORT, **_PLACE, **_TRIAL, has_order=bool, is_large=bool, fetched=int
)
#: Some milliseconds' worth.
ALLOWANCE = 2**20

#: With more nodes, a game no longer fits the processor's nearer caches; see :mod:`.fetching`.
LARGE = 2**13
CACHE_LINE = 64
#: The search for cycles halves its range of ranks at every second level.
MOST_TASKS = 2 * 32 + 2

# What is known of a node's valuation. The last two occur only in a search for paths.
VALUED, STALE, OPEN, TENTATIVE = range(4)


class State(NamedTuple):
    """A strategy σ with its valuation, and the scratch arrays in which that is computed."""

    #: The edges of the strategy subgame G|σ: one for a node of player 0, all for player 1.
    successors: Nodes
    #: These two are the game's :class:`.Tables`'.
    predecessors: Nodes
    ranked: Nodes
    nodes: Records
    links: Records
    #: Each node's move in the play, and each chooser's best-valued successor.
    moves: Nodes
    best: Nodes
    #: The nodes whose best successor is not σ's, in no order.
    pending: Nodes
    tally: Records
    # The rest is scratch. Between two valuations, all nodes are VALUED and none is queued.
    status: NDArray[np.uint8]
    stale: Nodes
    # For :mod:`.paths`.
    queue: Nodes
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


def new_state(tables: Tables) -> State:
    """The strategy ι, not yet valued. The system backs a scratch array with memory only as it is used."""
    count, edges = len(tables.rewards), len(tables.successors)
    width = count.bit_length() + 1
    nodes = _aligned(count, NODE)
    nodes["out_start"], nodes["out_stop"] = tables.out_offsets[:-1], tables.out_offsets[1:]
    nodes["in_start"], nodes["in_stop"] = tables.in_offsets[:-1:2], tables.in_offsets[2::2]
    nodes["in_middle"] = tables.in_offsets[1::2]
    nodes["chooses"], nodes["reward"], nodes["width"] = tables.chooses, tables.rewards, width
    nodes["top_bit"][tables.top] = np.arange(1, len(tables.top) + 1)
    links = _aligned(count + 2, LINK)
    links["reward"][1:-1] = tables.rewards.take(tables.ranked[1:])
    links["up"][-1] = links["jump"][-1] = count + 1
    links["room"][-1] = 64 - width
    tally = np.zeros(1, dtype=TALLY)
    tally["allowance"], tally["is_large"] = ALLOWANCE, count > LARGE
    node_lists = ("pending", "stale", "queue", "reopened", "stack", "ordered", "inner_ordered", "arc_sources")
    return State(
        successors=tables.successors.copy(),
        predecessors=tables.predecessors,
        ranked=tables.ranked,
        nodes=nodes,
        links=links,
        moves=np.zeros(count, dtype=np.uint32),
        best=np.zeros(count, dtype=np.uint32),
        tally=tally,
        status=np.zeros(count, dtype=np.uint8),
        visits=np.zeros(count, dtype=VISIT),
        arcs=np.empty(edges, dtype=ARC),
        arc_targets=np.empty(edges, dtype=np.uint32),
        tasks=np.empty(MOST_TASKS, dtype=TASK),
        **{name: np.empty(count, dtype=np.uint32) for name in node_lists},
    )


def copy_state(state: State) -> State:
    """An independent strategy and valuation, which shares the scratch arrays."""
    lasting = ("successors", "nodes", "links", "moves", "best", "pending", "tally")
    return state._replace(**{name: _copy(getattr(state, name)) for name in lasting})


def _aligned(count: int, record: np.dtype[Any]) -> Records:
    """Zeroed records that start where a line of the cache does."""
    size = count * record.itemsize
    memory = np.zeros(size + CACHE_LINE, dtype=np.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    return memory[start : start + size].view(record)


def _copy(old: Records) -> Records:
    """NumPy copies records field by field, and bytes much faster."""
    new = _aligned(len(old), old.dtype)
    new.view(np.uint8)[:] = old.view(np.uint8)
    return new
