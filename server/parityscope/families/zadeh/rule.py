"""Zadeh's rule with the tie-break under which the family counts."""

from parityscope.algorithms.improvement.policies.zadeh import Zadeh
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.families.family import Roles
from parityscope.families.zadeh.switches import Kind, Position
from parityscope.games.game import Game, Indices

_NAMES = {
    Kind.HIDDEN_ESCAPE: "hidden escape",
    Kind.OPENING: "opening",
    Kind.SPINE: "spine edge",
    Kind.ESCAPE: "escape",
    Kind.CLOSING: "closing",
    Kind.EXIT: "exit",
    Kind.ENTRY: "choice of copy",
    Kind.OTHER: "edge",
}


class TieBrokenZadeh(Zadeh):
    def __init__(self, game: Game, seed: int, roles: Roles) -> None:
        super().__init__(game, seed)
        self._roles = roles

    def _winner(self, strategy: ValuedStrategy, tied: Indices) -> tuple[int, str]:
        """The edge that the tie-break takes, and what sets it apart from the others."""
        position = Position(self._roles, strategy.moves)
        switches = list(
            map(position.classify, self.game.sources[tied].tolist(), self.game.targets[tied].tolist())
        )
        kind = min(switches).kind
        left = [
            (switch.place, edge)
            for switch, edge in zip(switches, tied.tolist(), strict=True)
            if switch.kind is kind
        ]
        name = _NAMES[kind]
        if kind is Kind.CLOSING:
            halves = [(place, edge) for place, edge in left if not position.is_sibling_closed(place)]
            if 0 < len(halves) < len(left):
                left, name = halves, "half closing"
            in_zeros = [(place, edge) for place, edge in left if not position.digits[int(place[0])]]
            if 0 < len(in_zeros) < len(left):
                left, name = in_zeros, f"{name} in a 0 bit"
        return min(left)[1], f"lowest {name}" if len(left) > 1 else name

    def break_tie(self, strategy: ValuedStrategy, tied: Indices) -> int:
        return self._winner(strategy, tied)[0]

    def reason(self, strategy: ValuedStrategy, switches: Indices) -> str:
        tied = self.least_entered(strategy)
        count = self._entered.item(tied[0])
        if len(tied) > 1:
            return f"Of {len(tied)} edges tied at count {count}, the {self._winner(strategy, tied)[1]} wins."
        if len(strategy.improving_edges(most=2)) > 1:
            return f"Its count, {count}, is the least of any improving edge."
        return "No other edge improves."
