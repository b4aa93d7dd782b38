"""Section 6's transformations, for any game: out-degree two, and strict alternation.

The original nodes keep their ids, names, priorities and indices, and their winners. The helper
nodes come after them and have a priority that decides no play.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Game, Indices, InputError, Naturals, Size, naturals


@dataclass(frozen=True)
class Transformed:
    game: Game
    #: For each node, the original node whose edges it serves; an original node is its own host.
    hosts: Indices


class Transformation(NamedTuple):
    apply: Callable[[Game], Transformed]
    #: The size of the result, without making it.
    size: Callable[[Game], Size]


def _chain_lengths(game: Game) -> NDArray[Any]:
    return (np.diff(game.offsets) - 2).clip(min=0)


def _relayed_edges(game: Game) -> NDArray[Any]:
    return np.flatnonzero(game.owners[game.sources] == game.owners[game.targets])


def _grown(game: Game, helpers: int) -> Size:
    """Each helper brings one more edge."""
    return Size(game.node_count + helpers, game.edge_count + helpers)


def _binary(game: Game) -> Transformed:
    """Give each node with more than two successors a chain that offers them one by one.

    The most relevant successor comes first. A chain passes news up by one link an iteration, so
    the order matters: most others, and balanced trees, let G_n's stubborn cycles close early.
    """
    lengths, sources = _chain_lengths(game), game.sources
    is_chained = lengths[sources] > 0
    targets = game.targets[np.lexsort((np.where(is_chained, -game.relevance[game.targets], 0), sources))]

    hosts = np.repeat(np.arange(game.node_count), lengths)
    helpers = game.node_count + np.arange(len(hosts))
    first_helpers = game.node_count + np.cumsum(lengths) - lengths
    links = np.where(helpers == first_helpers[hosts], hosts, helpers - 1)

    depths = np.minimum(np.arange(game.edge_count) - game.offsets[sources], lengths[sources])
    offered_by = np.where(depths == 0, sources, first_helpers[sources] + depths - 1)
    edges = np.concatenate((offered_by, links)), np.concatenate((targets, helpers))
    return _with_helpers(game, hosts, game.owners[hosts], *edges)


def _alternating(game: Game) -> Transformed:
    """Put a relay of the other player on each edge between two nodes of one player.

    A node's relays are numbered in the reward order of their targets, so that the best-reward
    start prefers among them what it preferred before.
    """
    rewards = np.where(game.odd, -1 - game.relevance, game.relevance)
    relayed = _relayed_edges(game)
    relayed = relayed[np.lexsort((rewards[game.targets[relayed]], game.sources[relayed]))]
    hosts = game.sources[relayed]
    relays = game.node_count + np.arange(len(relayed))
    targets = game.targets.copy()
    targets[relayed] = relays
    edges = np.concatenate((game.sources, relays)), np.concatenate((targets, game.targets[relayed]))
    return _with_helpers(game, hosts, 1 - game.owners[hosts], *edges)


TRANSFORMS = {
    "binary": Transformation(_binary, lambda game: _grown(game, int(_chain_lengths(game).sum()))),
    "alternating": Transformation(_alternating, lambda game: _grown(game, len(_relayed_edges(game)))),
}


def transform(game: Game, kind: str) -> Transformed:
    """Apply one of :data:`TRANSFORMS`.

    >>> loop = Game.from_nodes([(7, 2, 0, [7])])
    >>> [node[:4] for node in transform(loop, "alternating").game.nodes()]
    [(7, 2, 0, [8]), (8, 0, 1, [7])]
    """
    return _find(kind).apply(game)


def transformed_size(game: Game, kind: str) -> Size:
    """The size that the game would have; for no kind, its own."""
    return _find(kind).size(game) if kind else game.size


def _find(kind: str) -> Transformation:
    if kind not in TRANSFORMS:
        raise InputError(f"there is no transformation {kind!r}; try {' or '.join(TRANSFORMS)}")
    return TRANSFORMS[kind]


def _with_helpers(
    game: Game,
    hosts: NDArray[Any],
    owners: NDArray[Any],
    sources: NDArray[Any],
    targets: NDArray[Any],
) -> Transformed:
    """The game's nodes and one helper for each host, with these edges in place of the game's."""
    count = len(hosts)
    degrees = np.bincount(sources, minlength=game.node_count + count)
    first_id = int(game.ids[-1]) + 1
    least_relevant = 0 if game.parity == "max" else (int(game.priorities.max()) // 2 + 1) * 2
    extended = Game(
        ids=_extended(game.ids, list(range(first_id, first_id + count))),
        priorities=_extended(game.priorities, [least_relevant] * count),
        owners=np.concatenate((game.owners, owners)).astype(np.uint8),
        offsets=np.concatenate(([0], np.cumsum(degrees))).astype(np.int32),
        targets=targets[np.argsort(sources, kind="stable")].astype(np.int32),
        names=(*game.names, *[""] * count) if game.names else (),
        start=game.start,
        parity=game.parity,
    )
    return Transformed(extended, np.concatenate((np.arange(game.node_count), hosts)).astype(np.int32))


def _extended(numbers: Naturals, more: list[int]) -> Naturals:
    return np.concatenate((numbers, naturals(more)))
