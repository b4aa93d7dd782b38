"""Node valuations (Section 3), held as a forest in linear memory and compared there.

A path's set of more relevant nodes is not stored. One number, the *top sum*, stands for the cycle node and
the game's most relevant nodes. Below those, the path's *chain* of ever more relevant nodes decides every
comparison, and a second number, its *prefix*, nearly all of them. docs/reference/engine.md says why.

Chains are held by rank. ``nodes[v].chain`` is the first rank of v's chain, ``links[rank].up`` the
next, and all chains end at a rank above every node's. ``jump`` is a skew-binary shortcut up the
chain (Myers, "An applicative random-access stack", 1983), which keeps every search logarithmic.
It spans ``2 ** height - 1`` levels. ``room`` is how many bits of a prefix the chain has left.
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
def value_as_cycle_node(nodes: Records, links: Records, node: int) -> None:
    """Value the node as a dominating cycle node."""
    value = nodes[node]
    value.cycle = value.reward
    value.chain = len(links) - 1
    value.top_sum = np.int64(value.reward) << 63 - value.width
    value.length = value.prefix = 0


@inlined
def value_by_move(nodes: Records, links: Records, node: int, successor: int) -> None:
    """Value the node by this move. Requires a valued successor, and that no path still passes the node."""
    value, onward = nodes[node], nodes[successor]
    value.cycle = onward.cycle
    value.length = onward.length + 1
    rank, above = np.uint32(abs(value.reward)), onward.chain
    if rank < abs(onward.cycle):
        value.chain, value.top_sum, value.prefix = above, onward.top_sum, onward.prefix
        return
    if value.top_bit:
        value.top_sum = onward.top_sum + ((1 if value.reward > 0 else -1) << value.top_bit - 1)
        value.chain, value.prefix = len(links) - 1, 0
        return
    while above < rank:
        above = links[above].jump if links[above].jump < rank else links[above].up
    link, parent = links[rank], links[above]
    skipped = links[parent.jump]
    evenly_spaced = parent.height == skipped.height
    link.up, link.reward = above, value.reward
    link.jump = skipped.jump if evenly_spaced else above
    link.height = parent.height + 1 if evenly_spaced else 1
    link.level = parent.level + 1
    link.prefix = parent.prefix + value.reward * (np.int64(1) << np.int64(parent.room) >> 1)
    link.room = np.int64(parent.room) - np.int64(value.width) if parent.room > value.width else 0
    value.chain, value.top_sum, value.prefix = rank, onward.top_sum, link.prefix


@inlined
def _deciding(links: Records, first: int, second: int) -> int:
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
def advantage(links: Records, one: Any, other: Any) -> int:
    """Positive if the one node's valuation is the better for player 0, zero if they are equal."""
    if one.top_sum != other.top_sum:
        return int(one.top_sum - other.top_sum)
    if one.prefix != other.prefix:
        return int(one.prefix - other.prefix)
    if one.chain != other.chain:
        return _deciding(links, one.chain, other.chain)
    return length_advantage(one, other)


@inlined
def looks_worse(one: Any, other: Any) -> bool:
    """Whether the top sums and prefixes alone show that the one valuation is the worse for player 0."""
    return bool(one.top_sum - (one.prefix < other.prefix) < other.top_sum)


@inlined
def same_set(one: Any, other: Any) -> bool:
    """Whether the two valuations differ at most in their lengths."""
    return bool(one.top_sum == other.top_sum and one.chain == other.chain)


@inlined
def length_advantage(one: Any, other: Any) -> int:
    """Player 0 wants a short path to an even cycle node, and a long one to an odd one."""
    longer = np.int64(one.length) - np.int64(other.length)
    return int(longer if one.cycle < 0 else -longer)


@inlined
def preference(links: Records, one: Any, other: Any) -> int:
    """Like :func:`advantage`, but between equal valuations the better reward decides."""
    lead = advantage(links, one, other)
    return lead if lead != 0 else int(one.reward - other.reward)
