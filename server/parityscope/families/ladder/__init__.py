"""The crossed ladder, on which Bland's rule visits every strategy of player 0."""

from parityscope.families.ladder.captions import narrate
from parityscope.families.ladder.counter import GrayCounter
from parityscope.families.ladder.game import table
from parityscope.families.table import TableFamily
from parityscope.games.game import Size


class Ladder(TableFamily):
    name = "ladder"
    title = "Ladder"
    policy = "bland"

    source = "Our own variant, with relays, of a game attributed to H. Björklund and S. Vorobyov, 2007"
    idea = "Each switch reverses which move is better at every lower node, and the rule mends those first."
    closed_form = "2^n"

    table = staticmethod(table)
    counter = staticmethod(GrayCounter)
    caption = staticmethod(narrate)

    def size(self, n: int) -> Size:
        return Size(4 * n + 2, 6 * n + 2)

    def iterations(self, n: int, policy: str) -> int | None:
        return 1 << n if policy == self.policy else None


LADDER = Ladder()
