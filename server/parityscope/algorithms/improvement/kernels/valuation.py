"""Node valuations (Section 3), held as a forest in linear memory and compared there.

A path's set of more relevant nodes is not stored. Its *chain* of ever more relevant nodes decides
every comparison, and its *top sum* most of them; docs/reference/engine.md says why.

Chains are held by rank. ``values[v].chain`` is the first rank of v's chain, ``links[rank].up`` the
next, and all chains end at a rank above every node's. ``jump`` is a skew-binary shortcut up the
chain (Myers, "An applicative random-access stack", 1983), which keeps every search logarithmic.
"""

from typing import Any, Literal, NamedTuple

import numpy as np

from parityscope.algorithms.improvement.kernels.state import Records
from parityscope.jit import inlined


class Valuation(NamedTuple):
    """Where the play from a node ends up, and by what path."""

    cycle: int
    #: The nodes on the path that are more relevant than the cycle node, the most relevant first.
    path: tuple[int, ...]
    length: int


class Comparison(NamedTuple):
    """How two valuations compare, and why."""

    #: +1 if the first is better for player 0, -1 if it is worse, 0 if they are equal.
    sign: int
    component: Literal["cycle", "path", "length"] | None
    #: The more relevant of the two cycle nodes, or the most relevant node on just one of the paths.
    node: int | None


@inlined
def value_as_cycle_node(values: Records, links: Records, node: int, reward: int) -> None:
    """Value the node as a dominating cycle node."""
    value = values[node]
    value.cycle = reward
    value.chain = len(links) - 1
    value.length = value.top_sum = 0


@inlined
def value_by_move(values: Records, links: Records, node: int, reward: int, successor: int) -> None:
    """Value the node by its move. Requires a valued successor, and that no path still passes the node."""
    value, onward = values[node], values[successor]
    value.move = successor
    value.cycle = onward.cycle
    value.length = onward.length + 1
    rank, above = np.uint32(abs(reward)), onward.chain
    if rank < abs(onward.cycle):
        value.chain, value.top_sum = above, onward.top_sum
        return
    while above < rank:
        above = links[above].jump if links[above].jump < rank else links[above].up
    link, parent = links[rank], links[above]
    skipped = links[parent.jump]
    evenly_spaced = parent.level + links[skipped.jump].level == skipped.level + skipped.level
    link.up = above
    link.jump = skipped.jump if evenly_spaced else above
    link.level = parent.level + 1
    value.chain, value.top_sum = rank, onward.top_sum + link.weight


@inlined
def deciding(links: Records, first: int, second: int) -> int:
    """The reward of the highest rank on just one chain, negated if on the second. Requires two chains."""
    side = 1
    if links[first].level < links[second].level:
        first, second, side = second, first, -1
    level = links[second].level
    while links[first].level > level:
        link = links[first]
        if link.up == second:
            return side * int(link.reward)
        first = link.jump if links[link.jump].level > level else link.up
    while links[first].up != links[second].up:
        if links[first].jump != links[second].jump:
            first, second = links[first].jump, links[second].jump
        else:
            first, second = links[first].up, links[second].up
    return side * int(links[first].reward if first > second else -links[second].reward)


@inlined
def advantage(values: Records, links: Records, first: int, second: int) -> int:
    """Positive if the first node's valuation is the better for player 0, zero if they are equal."""
    one, other = values[first], values[second]
    if one.cycle != other.cycle:
        return int(one.cycle - other.cycle)
    if one.top_sum != other.top_sum:
        return int(one.top_sum - other.top_sum)
    if one.chain != other.chain:
        return deciding(links, one.chain, other.chain)
    return length_advantage(one, other)


@inlined
def length_advantage(one: Any, other: Any) -> int:
    """Player 0 wants a short path to an even cycle node, and a long one to an odd one."""
    longer = np.int64(one.length) - np.int64(other.length)
    return int(longer if one.cycle < 0 else -longer)


@inlined
def preference(values: Records, links: Records, rewards: Records, first: int, second: int) -> int:
    """Like :func:`advantage`, but between equal valuations the better reward decides."""
    lead = advantage(values, links, first, second)
    return lead if lead != 0 else int(rewards[first] - rewards[second])
