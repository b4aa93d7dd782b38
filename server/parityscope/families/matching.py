"""Finding a known game in another one, whatever its ids, names and order."""

import numpy as np

from parityscope.games.game import Game, Indices
from parityscope.games.scramble import Words, scramble


def match(model: Game, game: Game) -> Indices | None:
    """The game's node for each of the model's, such that owners and edges agree. Both have one size.

    Nodes that the refinement cannot tell apart are taken in their order, so the model always matches itself.
    """
    image = np.empty(game.node_count, dtype=np.int32)
    image[np.argsort(_colours(model), kind="stable")] = np.argsort(_colours(game), kind="stable")
    size = game.node_count
    is_same = np.array_equal(game.owners[image], model.owners) and np.array_equal(
        np.sort(image[model.sources] * size + image[model.targets]),
        np.sort(game.sources * size + game.targets),
    )
    return image if is_same else None


def has_same_order(model: Game, game: Game, image: Indices) -> bool:
    """Whether matched nodes have the same rank and favour the same player, so that all runs agree."""
    return (
        game.parity == model.parity
        and np.array_equal(game.relevance[image], model.relevance)
        and np.array_equal(game.odd[image], model.odd)
    )


def _colours(game: Game) -> Words:
    """A word for each node that depends only on the graph and the owners, by colour refinement."""
    colours, kinds = game.owners.astype(np.uint64), 0
    while kinds < (kinds := len(np.unique(colours))):
        as_successor = scramble(colours)
        as_predecessor = scramble(as_successor)
        colours = scramble(as_predecessor)
        np.add.at(colours, game.sources, as_successor[game.targets])
        np.add.at(colours, game.targets, as_predecessor[game.sources])
    return colours
