"""Strongly connected components, by Tarjan's algorithm without recursion."""

import numpy as np

from parityscope.algorithms.improvement.kernels.state import Records
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.jit import inlined, subroutine

#: ``low`` of a node that has been entered and not yet reached. Reached nodes count down from FIRST.
UNSEEN = 2**32 - 1
FIRST = 2**31


@inlined
def enter(visits: Records, node: int, start: int, stop: int) -> None:
    """Make the node part of the next search, with the successors ``targets[start:stop]``."""
    visit = visits[node]
    visit.cursor = start
    visit.stop = stop
    visit.low = UNSEEN


@subroutine
def find_components(visits: Records, targets: Nodes, roots: Nodes, stack: Nodes, ordered: Nodes) -> int:
    """List the entered nodes that the roots reach in ``ordered``, and return their number.

    A component's nodes stand together, after every component that they lead to, in the order in
    which the search left them. Afterwards ``visits[v].low`` is the place where v's component
    starts. That is lower than any number in use during a search, so the search ignores edges
    both to finished components and to nodes that were never entered. Requires that every
    entered node is reached. Roots that were not entered are passed over.
    """
    listed = height = 0
    clock = FIRST
    for root in roots:
        if visits[root].low != UNSEEN:
            continue
        node = root
        visits[node].order = visits[node].low = clock
        while True:
            visit = visits[node]
            cursor, low = int(visit.cursor), visit.low
            while cursor < visit.stop and visits[targets[cursor]].low != UNSEEN:
                low = max(low, visits[targets[cursor]].low)
                cursor += 1
            visit.cursor, visit.low = cursor, low
            if cursor < visit.stop:
                clock -= 1
                child = visits[targets[cursor]]
                child.order = child.low = clock
                child.parent = node
                node = targets[cursor]
                continue
            if low != visit.order:  # its component has a node that was reached earlier
                stack[np.uint32(height)] = node
                height += 1
            else:
                base = height
                while base > 0 and visits[stack[np.uint32(base - 1)]].low <= low:
                    base -= 1
                visit.low = start = listed
                if base < height:
                    for member in stack[base:height]:
                        ordered[listed], visits[member].low = member, start
                        listed += 1
                    height = base
                ordered[np.uint32(listed)] = node
                listed += 1
            if node == root:
                break
            node = visit.parent
    return listed
