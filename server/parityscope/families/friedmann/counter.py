"""Read G_n's binary counter from the live strategies.

Bit i is 1 when the play from b_0 passes m_i. Closed cycles alone do not count cleanly, since a new
bit closes one iteration before the lower ones open.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.families.friedmann.roles import Roles
from parityscope.games.game import Indices
from parityscope.jit import compiled

#: The play starts at the first of these, which only an edited copy can lack.
_STARTS = ("b_0", "d", "x", "y", "w", "s")
#: Player 0's edges in a stubborn cycle.
CYCLE_EDGES = (("e", "f"), ("f", "g"), ("g", "h"))


class Reading(NamedTuple):
    """The counter's digits, and which stubborn cycles are closed; both highest bit first."""

    bits: str
    closed: str


def read_counter(roles: Roles, moves: Indices) -> Reading:
    """Read the counter from σ and player 1's reply, given as one move for each node."""
    passed = set(play(moves, _start(roles)))
    columns = range(roles.bits - 1, -1, -1)
    return Reading(
        "".join("1" if roles.nodes.get(f"m_{bit}") in passed else "0" for bit in columns),
        "".join("1" if is_closed(roles, moves, bit) else "0" for bit in columns),
    )


def read_counters(roles: Roles, record: Indices) -> NDArray[np.uint64]:
    """The counter's value for each row of moves."""
    weights = np.zeros(record.shape[1], dtype=np.uint64)
    for bit in range(roles.bits):
        if (node := roles.nodes.get(f"m_{bit}")) is not None:
            weights[node] = 1 << bit
    return _weigh_plays(record, _start(roles), weights)


def play(moves: Indices, node: int) -> Iterator[int]:
    """The nodes of the play from ``node``, each once, until it repeats or meets a dead end."""
    seen = set()
    while node >= 0 and node not in seen:
        yield node
        seen.add(node)
        node = moves.item(node)


def choice(roles: Roles, moves: Indices, role: str) -> str | None:
    """The role that this one moves to, looking through nodes that have none, such as helpers."""
    node = roles.nodes.get(role)
    if node is None:
        return None
    by_node = roles.by_node
    successor = moves.item(node)
    return by_node.get(successor) or next(filter(None, map(by_node.get, play(moves, successor))), None)


def is_closed(roles: Roles, moves: Indices, bit: int) -> bool:
    """Whether player 0 takes all three of her edges in this bit's stubborn cycle."""
    return all(choice(roles, moves, f"{tail}_{bit}") == f"{head}_{bit}" for tail, head in CYCLE_EDGES)


def _start(roles: Roles) -> int:
    return next((roles.nodes[role] for role in _STARTS if role in roles.nodes), -1)


@compiled
def _weigh_plays(record: Indices, start: int, weights: NDArray[np.uint64]) -> NDArray[np.uint64]:
    values = np.zeros(len(record), dtype=np.uint64)
    last_seen_in = np.full(record.shape[1], -1, dtype=np.int64)
    for row in range(len(record)):
        node = start
        while node >= 0 and last_seen_in[node] != row:
            last_seen_in[node] = row
            values[row] |= weights[node]
            node = record[row, node]
    return values
