"""The arrays that the kernels work on. All are linear in the size of the game.

Node numbers are unsigned here, which spares every subscript Numba's check for a negative index.
All have the one type, since Numba compiles a function once more for each type of argument.
"""

from ctypes import addressof, c_char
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
#: Whether it chooses, and where its edges are: from ``out_start`` to ``out_stop`` in ``successors``, from
#: ``in_start`` to ``in_stop`` in ``predecessors``, and from ``in_middle`` to ``in_end`` in ``sources``.
_EDGES = _fields(np.uint32, "out_start out_stop in_start in_middle in_stop in_end") | {"chooses": bool}
#: What it adds to a valuation: its reward, its bit in a top sum or 0, and a digit of this width to a prefix.
_WORTH = {"top_bit": np.uint8, "width": np.uint8, "reward": np.int32}
#: Whether it is pending, and what a valuation in progress notes.
_MARKS = {"is_pending": bool, "waits": bool}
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
#: An edge with the reward of its most relevant node, and a range of such edges; see :mod:`.cycles`.
ARC = _record(source=np.uint32, target=np.uint32, reward=np.int32)
TASK = _record(start=np.int64, stop=np.int64, depth=np.int64)
#: How many nodes switched last, are stale, are pending, and have an even cycle node.
_COUNTS = {"switched": int, "stale": int, "pending": int, "even": int}
#: How many are queued from ``front`` on, and how many are on the heap; see :mod:`.waiting`.
_WAITING = {"queued": int, "front": int, "deferred": int}
#: Whether σ has changed and is still to be valued, and if not, whether it is improvable.
_STAGE = {"due": bool, "improvable": bool}
#: A search for paths may be quadratic. When it has looked at its ``allowance`` of edges, the kernel returns
#: ``interrupted``, and goes on when it is called again.
_EFFORT = {"allowance": int, "effort": int, "interrupted": bool}
#: Where it goes on: among how many nodes, in which component, and the local variables of :mod:`.reply`.
_PLACE = {"listed": int, "start": int, "stop": int, "cycle": int, "exit_cycle": int, "turns_left": int}
#: In a :mod:`.trial`: how many of the changed nodes are yet to be compared, and whether one has gained.
_TRIAL = {"uncompared": int, "raised": bool}
TALLY = _record(
    **_COUNTS, **_WAITING, **_STAGE, **_EFFORT, **_PLACE, **_TRIAL, has_order=bool, is_large=bool, fetched=int
)
#: Some milliseconds' worth.
ALLOWANCE = 2**20

#: With more nodes, a game no longer fits the processor's nearer caches; see :mod:`.fetching`.
LARGE = 2**13
CACHE_LINE = 64
#: The search for cycles halves its range of ranks at every second level.
MOST_TASKS = 2 * 32 + 2

# What is known of a node's valuation. The last two occur only in a search.
VALUED, STALE, OPEN, TENTATIVE = range(4)


class State(NamedTuple):
    """A strategy σ with its valuation, and the scratch arrays in which that is computed."""

    nodes: Records
    links: Records
    tally: Records
    #: These two are the game's :class:`.Tables`'.
    sources: Nodes
    ranked: Nodes
    #: The edges of G|σ, and each chooser's place among the backward ones; see :mod:`.subgame`.
    successors: Nodes
    predecessors: Nodes
    places: Nodes
    #: Each node's move in the play, and each chooser's best-valued successor.
    moves: Nodes
    best: Nodes
    #: The nodes whose best successor is not σ's, in no order.
    pending: Nodes
    # The rest is scratch. Between two valuations, all nodes are VALUED and none waits.
    stale: Nodes
    # For :mod:`.reply`, :mod:`.paths` and :mod:`.waiting`.
    exits: Nodes
    reopened: Nodes
    queue: Nodes
    heap: Nodes
    # For :mod:`.components`, whose result is ``ordered``, or ``inner_ordered`` within the component in hand.
    stack: Nodes
    ordered: Nodes
    inner_ordered: Nodes
    # For :mod:`.cycles`.
    arc_sources: Nodes
    arc_targets: Nodes
    arcs: Records
    tasks: Records
    status: NDArray[np.uint8]
    visits: Records


#: The arrays that hold a node number for each node, at most.
_NODE_LISTS = State._fields[State._fields.index("places") : State._fields.index("arc_targets")]


def empty_state(tables: Tables) -> State:
    """Room for :func:`.subgame.load` to fill. The system backs an array with memory only as it is used."""
    count, edges = len(tables.rewards), len(tables.successors)
    tally = np.zeros(TALLY.itemsize, np.uint8).view(TALLY)
    tally["allowance"], tally["is_large"] = ALLOWANCE, count > LARGE
    return State(
        nodes=_aligned(count, NODE),
        links=_aligned(count + 2, LINK),
        tally=tally,
        sources=tables.sources,
        ranked=tables.ranked,
        successors=np.empty(edges, np.uint32),
        predecessors=np.empty(len(tables.sources), np.uint32),
        arc_targets=np.empty(edges, np.uint32),
        arcs=np.empty(edges, ARC),
        tasks=np.empty(MOST_TASKS, TASK),
        status=np.empty(count, np.uint8),
        visits=np.empty(count, VISIT),
        **{name: np.empty(count, np.uint32) for name in _NODE_LISTS},
    )


def copy_state(state: State) -> State:
    """An independent strategy and valuation, which shares the scratch arrays."""
    lasting = ("successors", "predecessors", "places", "nodes", "links", "moves", "best", "pending", "tally")
    return state._replace(**{name: _copy(getattr(state, name)) for name in lasting})


def _aligned(count: int, record: np.dtype[Any]) -> Records:
    """Records that start where a line of the cache does."""
    memory = np.empty(count * record.itemsize + CACHE_LINE, np.uint8)
    return np.ndarray(count, record, memory, -addressof(c_char.from_buffer(memory.data)) % CACHE_LINE)


def _copy(old: Records) -> Records:
    """NumPy copies records field by field, and bytes much faster."""
    new = _aligned(len(old), old.dtype)
    new.view(np.uint8)[:] = old.view(np.uint8)
    return new
