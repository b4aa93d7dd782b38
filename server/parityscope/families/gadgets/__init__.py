"""Section 4's structures, each as a family of one game, which has a lane but no counter."""

from parityscope.families.family import Family, Roles
from parityscope.families.gadgets.captions import narrate
from parityscope.families.gadgets.game import LANE, SIMPLE_CYCLE, STUBBORN_CYCLE
from parityscope.games.drawn import Builtin
from parityscope.games.game import Game
from parityscope.games.size import Size


class Gadget(Family):
    """Its n is that of the G_n whose lane it has."""

    has_layout = False
    caption = staticmethod(narrate)

    def __init__(self, drawn: Builtin, n: int) -> None:
        self.name, self.title, self._drawn = drawn.name, drawn.title, drawn
        self.sizes = self.gallery = range(n, n + 1)

    def game(self, n: int) -> Game:
        return self._drawn.game

    def size(self, n: int) -> Size:
        return Size(self._drawn.game.node_count, self._drawn.game.edge_count)

    def builtin(self, n: int) -> Builtin:
        return self._drawn

    def recognise(self, game: Game) -> Roles | None:
        """By the names of its first nodes, which an edited copy keeps too."""
        names = self._drawn.game.names
        if tuple(game.names[: len(names)]) != names:
            return None
        return Roles(self, self.sizes[0], {name: node for node, name in enumerate(names)}, exact=False)


GADGETS = (Gadget(LANE, 1), Gadget(SIMPLE_CYCLE, 1), Gadget(STUBBORN_CYCLE, 2))
