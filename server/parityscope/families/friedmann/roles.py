"""Which node of a game plays which part of G_n."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from parityscope.families.friedmann.game import MAX_BITS, friedmann, role_names
from parityscope.games.game import Game, Indices
from parityscope.games.scramble import Words, scramble

#: An edited copy has as many bits as it takes to keep one role in this many.
_SPARSEST_COPY = 4
#: Rounds of colour refinement that tell all nodes of G_n apart, for every n.
_REFINEMENTS = 4


@dataclass(frozen=True)
class Roles:
    """The nodes of a G_n, or of an edited copy of one."""

    bits: int
    #: From a role such as "b_3" to the node's index. An edited copy may lack some.
    nodes: Mapping[str, int]
    #: Whether the game is precisely G_n, so that the appendix applies.
    exact: bool

    @cached_property
    def by_node(self) -> Mapping[int, str]:
        """The role of each node that has one."""
        return {node: role for role, node in self.nodes.items()}


def recognise(game: Game) -> Roles | None:
    """Find G_n by its graph and owners alone, whatever the ids, names and order.

    The priorities decide only whether the game is exact.

    >>> roles = recognise(friedmann(2))
    >>> roles.bits, roles.nodes["b_0"], roles.exact
    (2, 4, True)
    """
    bits, remainder = divmod(game.node_count - 11, 14)
    if remainder or not 1 <= bits <= MAX_BITS or game.edge_count != 3 * bits**2 + 28 * bits + 17:
        return None
    model = friedmann(bits)
    image = np.empty(game.node_count, dtype=np.int32)
    image[np.argsort(_colours(model))] = np.argsort(_colours(game))
    if not _same_graph(model, game, image):
        return None
    exact = (
        game.parity == "max"
        and np.array_equal(game.relevance[image], model.relevance)
        and np.array_equal(game.odd[image], model.odd)
    )
    return Roles(bits, dict(zip(model.names, image.tolist(), strict=True)), exact)


def roles_from(game: Game, by_id: Mapping[int, str]) -> Roles | None:
    """The roles of an edited copy, from its file's map of ids to roles.

    Unknown ids, unknown roles and a role's second bearer are ignored. None if too little is left.
    """
    claimed: dict[str, int] = {}
    for node, node_id in enumerate(game.ids.tolist() if by_id else ()):
        role = by_id.get(node_id)
        if isinstance(role, str):
            claimed.setdefault(role, node)

    def fit(bits: int) -> int:
        names = role_names(bits)
        return _SPARSEST_COPY * len(claimed.keys() & names) - len(names)

    bits = max(range(1, MAX_BITS + 1), key=fit)
    if fit(bits) < 0:
        return None
    nodes = {role: claimed[role] for role in role_names(bits) if role in claimed}
    found = recognise(game)
    return Roles(bits, nodes, found is not None and found.exact and found.nodes == nodes)


def _colours(game: Game) -> Words:
    """A word for each node that depends only on the graph and the owners around it."""
    colours = game.owners.astype(np.uint64)
    for _ in range(_REFINEMENTS):
        as_successor = scramble(colours)
        as_predecessor = scramble(as_successor)
        colours = scramble(as_predecessor)
        np.add.at(colours, game.sources, as_successor[game.targets])
        np.add.at(colours, game.targets, as_predecessor[game.sources])
    return colours


def _same_graph(model: Game, game: Game, image: Indices) -> bool:
    """Whether ``image`` maps the model's owners and edges onto the game's."""
    size = game.node_count
    return np.array_equal(game.owners[image], model.owners) and np.array_equal(
        np.sort(image[model.sources] * size + image[model.targets]),
        np.sort(game.sources * size + game.targets),
    )
