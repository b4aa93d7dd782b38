"""The counter of Avis and Friedmann's games: bit i is 1 when the play from p passes y_i."""

from parityscope.families.counter import Counter
from parityscope.families.family import Roles
from parityscope.games.game import Indices


class PetalCounter(Counter):
    def __init__(self, roles: Roles) -> None:
        root = roles.nodes.get("p", roles.nodes.get(f"c_{roles.n - 1}", -1))
        super().__init__(root, [roles.nodes.get(f"y_{bit}", -1) for bit in range(roles.n)])
        self._roles = roles

    def open_petals(self, moves: Indices, bit: int) -> list[str]:
        """Player 0's nodes in this bit that do not lead back to its centre. Bit 0 has only one petal."""
        petals = [(f"e_{bit}", f"F_{bit}"), (f"d_{bit}", f"z_{bit}")][: 2 if bit else 1]
        return [node for node, back in petals if self._roles.choice(moves, node) != back]

    def closed(self, moves: Indices) -> str:
        """What the counter will read once the play enters a bit that has just closed.

        The bits that a carry has left behind stay closed for a while, but entering them would gain nothing.
        """
        value, nodes, exits = self.value(moves), self._roles.nodes, self._exits.tolist()
        waiting = [bit for bit in range(self.bits) if not (value >> bit & 1 or self.open_petals(moves, bit))]
        offers = [Counter(nodes.get(f"q_{bit}", -1), exits).value(moves) for bit in waiting]
        return format(max([value, *offers]), f"0{self.bits}b")

    def parts(self, moves: Indices) -> str:
        """Whether each petal is closed: e_0, d_0 (which is not there), e_1, d_1 and so on."""
        opened = {node for bit in range(self.bits) for node in self.open_petals(moves, bit)}
        return "".join("0" if f"{node}_{bit}" in opened else "1" for bit in range(self.bits) for node in "ed")
