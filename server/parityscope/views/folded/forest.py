"""The trees that the moves form, with their nodes numbered in preorder.

A node's number is its *place*. Its subtree follows it, with the largest child first. So a subtree is a
range of places, as is a row of siblings with their subtrees, and so is the *heavy path*, which leads down
from a node by the largest children. Any way up crosses at most log n heavy paths (Sleator and Tarjan,
"A data structure for dynamic trees", 1983). Numbering takes linear time.
"""

from bisect import bisect_left

import numpy as np

from parityscope.games.game import Game, Indices
from parityscope.jit import kernel
from parityscope.pausing import pause

#: With more kinds of cycle than this, trees are grouped by their winner alone.
MAX_GROUPS = 6
#: Some milliseconds' worth of nodes, after which a kernel returns to pause.
BATCH = 2**17


class Forest:
    """The trees stand in groups of one winner, and if there are few top priorities, of one of those.

    Within a group the largest comes first. All arguments and results are places.

    >>> game = Game.from_nodes([(0, 0, 0, [2]), (1, 0, 0, [2]), (2, 2, 0, [0]), (3, 0, 0, [1])])
    >>> forest = Forest(game, moves=game.targets, tops=np.array([2]))
    >>> forest.nodes.tolist(), forest.sizes.tolist()
    ([2, 1, 3, 0], [4, 2, 1, 1])
    """

    def __init__(self, game: Game, moves: Indices, tops: Indices) -> None:
        """``tops`` are the cycles' top nodes, in order of reward."""
        count = game.node_count
        parents = moves.astype(np.int32)
        parents[tops] = -1
        sizes = _subtree_sizes(parents)
        by_size = _largest_first(sizes)
        groups = np.zeros(count, dtype=np.uint8)
        groups[tops] = _groups(game, tops)
        tops = by_size[parents[by_size] < 0]
        tops = tops[np.argsort(groups[tops], kind="stable")]

        self._moves = moves
        #: The place of each node, and of each tree's top, ascending.
        self.places = np.empty(count, dtype=np.int32)
        self.places[tops] = self.tops = (np.cumsum(sizes[tops]) - sizes[tops]).astype(np.int32)
        starts = self.tops[np.unique(groups[tops], return_index=True)[1]].tolist()
        self.groups = [range(*ends) for ends in zip(starts, [*starts[1:], count], strict=True)]
        #: By place: the node, its subtree's size, its distance from the top, and its heavy path's upper end.
        self.nodes, self.depths, self._heads, free = (np.empty(count, dtype=np.int32) for _ in range(4))
        for first in range(0, count, BATCH):
            batch = by_size[first : first + BATCH]
            _number(batch, parents, sizes, free, self.places, self.nodes, self.depths, self._heads)
            pause()
        self.sizes = sizes[self.nodes]

    def size(self, place: int) -> int:
        return int(self.sizes.item(place))

    def depth(self, place: int) -> int:
        return int(self.depths.item(place))

    def subtree(self, place: int) -> range:
        return range(place, place + self.size(place))

    def group(self, place: int) -> range:
        return next(group for group in self.groups if place in group)

    def move(self, place: int) -> int:
        """The parent; for a top, the node with which its cycle begins."""
        return int(self.places.item(self._moves.item(self.nodes.item(place))))

    def ancestor(self, place: int, depth: int) -> int:
        """The node of that depth on the way up. Requires that the node itself is at least so deep."""
        while self.depth(head := self._heads.item(place)) > depth:
            place = self.move(head)
        return place - (self.depth(place) - depth)

    def meeting(self, earlier: int, later: int) -> int:
        """Where the ways up from two nodes of one tree meet."""
        while (head := self._heads.item(later)) > earlier:
            later = self.move(head)
        return min(earlier, later)

    def onward(self, place: int) -> range:
        """The node and its later siblings, with their subtrees. A top's siblings are those of its group."""
        return range(place, (self.subtree(self.move(place)) if self.depth(place) else self.group(place)).stop)

    def lowest_holding(self, place: int, size: int) -> int:
        """The first node on the way up whose subtree has this size or more. Requires that the top's has."""
        depths = range(self.depth(place), -1, -1)
        found = bisect_left(depths, size, key=lambda depth: self.size(self.ancestor(place, depth)))
        return self.ancestor(place, depths[found])

    def heavy_leaf(self, place: int) -> int:
        """The lower end of the node's heavy path."""
        below, head = self.subtree(place), self._heads.item(place)
        return below[bisect_left(below, True, key=lambda other: self._heads.item(other) != head) - 1]


def _groups(game: Game, tops: Indices) -> Indices:
    odd, priorities = game.odd[tops], game.priorities[tops]
    groups = np.cumsum(np.append(False, (odd[1:] != odd[:-1]) | (priorities[1:] != priorities[:-1])))
    return (groups if groups[-1] < MAX_GROUPS else ~odd).astype(np.int32)


def _subtree_sizes(parents: Indices) -> Indices:
    waiting = np.bincount(parents + 1, minlength=len(parents) + 1)[1:].astype(np.int32)
    sizes, queue = np.ones_like(parents), np.empty_like(parents)
    leaves = np.flatnonzero(waiting == 0)
    queue[: len(leaves)], queued = leaves, len(leaves)
    for first in range(0, len(parents), BATCH):
        pause()
        queued = _add_up(parents, waiting, sizes, queue, first, min(first + BATCH, len(parents)), queued)
    return sizes


@kernel
def _add_up(
    parents: Indices, waiting: Indices, sizes: Indices, queue: Indices, first: int, stop: int, queued: int
) -> int:
    """Add the sizes of some queued nodes to their parents', and queue those that wait for no more."""
    for turn in range(first, stop):
        node = queue[turn]
        parent = parents[node]
        if parent >= 0:
            sizes[parent] += sizes[node]
            waiting[parent] -= 1
            if waiting[parent] == 0:
                queue[queued] = parent
                queued += 1
    return queued


def _largest_first(sizes: Indices) -> Indices:
    """The nodes by falling size, and so each after its parent. A radix sort, in two digits."""
    keys = sizes.max() - sizes
    order = np.argsort(keys.astype(np.uint16), kind="stable").astype(np.int32)
    pause()
    return order[np.argsort((keys[order] >> 16).astype(np.uint16), kind="stable")]


@kernel
def _number(
    batch: Indices,
    parents: Indices,
    sizes: Indices,
    free: Indices,
    places: Indices,
    nodes: Indices,
    depths: Indices,
    heads: Indices,
) -> None:
    """Give each node the first place that is ``free`` under its parent. Requires the tops' places."""
    for node in batch:
        parent = parents[node]
        if parent < 0:
            place = places[node]
            depths[place], heads[place] = 0, place
        else:
            place, above = free[parent], places[parent]
            places[node], free[parent] = place, place + sizes[node]
            depths[place] = depths[above] + 1
            heads[place] = heads[above] if place == above + 1 else place
        nodes[place], free[node] = node, place + 1
