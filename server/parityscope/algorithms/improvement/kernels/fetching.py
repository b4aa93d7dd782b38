"""Reading ahead, for games that do not fit the processor's caches.

A visit to a node reads its record, then its edges, then its neighbours, and each read waits for memory.
Reads that do not depend on each other wait together, so they are made for a batch of nodes at once.
"""

import numpy as np

from parityscope.algorithms.improvement.kernels.state import Records
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.jit import subroutine

BATCH = 64
FORWARDS, BACKWARDS = np.False_, np.True_


@subroutine
def fetch(
    batch: Nodes, nodes: Records, edges: Nodes, moves: Nodes, tally: Records, backwards: np.bool_
) -> None:
    """Read the nodes, and their successors' valuations or their predecessors' moves.

    What is read goes into the tally, only so that the compiler keeps the reads.
    """
    for node in batch:
        tally[0].fetched ^= nodes[node].length
    for node in batch:
        value = nodes[node]
        edge, stop = (value.in_start, value.in_stop) if backwards else (value.out_start, value.out_stop)
        tally[0].fetched ^= edges[edge] if edge < stop else edge
    for node in batch:
        value = nodes[node]
        start, stop = (value.in_start, value.in_stop) if backwards else (value.out_start, value.out_stop)
        for edge in range(start, stop):
            tally[0].fetched ^= moves[edges[edge]] if backwards else nodes[edges[edge]].length
