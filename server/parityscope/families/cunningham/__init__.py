"""Avis and Friedmann's games, which trap Cunningham's round-robin rule."""

from functools import partial

import numpy as np

from parityscope.algorithms.improvement.policies import MakePolicy
from parityscope.algorithms.improvement.policies.round_robin import RoundRobin
from parityscope.families.cunningham.captions import narrate
from parityscope.families.cunningham.counter import PetalCounter
from parityscope.families.cunningham.game import sectors, table
from parityscope.families.family import Roles
from parityscope.families.table import TableFamily
from parityscope.games.game import Game, Size


class Cunningham(TableFamily):
    name = "cunningham"
    title = "Cunningham"
    policy = "round-robin"

    source = (
        "D. Avis and O. Friedmann, An exponential lower bound for Cunningham's rule, "
        "Mathematical Programming 2017"
    )
    idea = "The order of the edges lets a high bit close one petal only while the other is open."
    closed_form = "(2n + 1)·2^n − 5n − 2, from n = 2"

    table = staticmethod(table)
    counter = staticmethod(PetalCounter)
    caption = staticmethod(narrate)

    def size(self, n: int) -> Size:
        return Size(9 * n, 16 * n - 6 if n > 1 else 11)

    def rule(self, roles: Roles) -> MakePolicy:
        return partial(_in_own_order, roles)

    def iterations(self, n: int, policy: str) -> int | None:
        if policy != self.policy:
            return None
        return (2 * n + 1) * (1 << n) - 5 * n - 2 if n > 1 else 1


def _in_own_order(roles: Roles, game: Game, seed: int) -> RoundRobin:
    """An edited copy keeps the order of those edges that are still there, and still player 0's."""
    role = roles.by_node.get
    own = np.flatnonzero(game.owners[game.sources] == 0).tolist()
    edges = {(role(game.sources.item(edge)), role(game.targets.item(edge))): edge for edge in own}
    kept = [[edges[ends] for ends in sector if ends in edges] for sector in sectors(roles.n)]
    return RoundRobin(game, seed, [np.array(sector, dtype=np.int32) for sector in kept])


CUNNINGHAM = Cunningham()
