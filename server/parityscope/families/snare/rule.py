"""``memo`` as it is, showing its remembered cycles as routes through the diamonds."""

from parityscope.algorithms.improvement.policies.base import Display
from parityscope.algorithms.improvement.policies.memo import Memo
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.families.snare.counter import SnareCounter
from parityscope.games.game import Game, Indices

#: Of each bit's routes, so many of the newest are listed.
_LISTED = 8


class RouteMemo(Memo):
    def __init__(self, game: Game, seed: int, counter: SnareCounter) -> None:
        super().__init__(game, seed)
        self._counter = counter

    def display(self, strategy: ValuedStrategy, edges: Indices) -> Display:
        parts = [dict(moves.tolist()) for moves in self.save()]
        bits = [self._routes(strategy.moves, bit, parts) for bit in range(self._counter.bits - 1)]
        return (super().display(strategy, edges) or Display("remembered"))._replace(facts={"routes": bits})

    def _routes(self, moves: Indices, bit: int, parts: list[dict[int, int]]) -> dict[str, object]:
        counter, roles = self._counter, self._counter.roles
        forks = [roles.nodes.get(role, -1) for role in counter.forks(bit)]
        routes = [
            "".join(roles.by_node.get(part[node], "?")[0] for node in forks)
            for part in parts
            if all(node in part for node in forks)
        ]
        return {
            "safe": counter.safe_route(moves, bit),
            "closed": counter.route(moves, bit) if counter.is_closed(moves, bit) else None,
            "count": len(routes),
            "newest": routes[-_LISTED:],
        }
