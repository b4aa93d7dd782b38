"""Section 4's structures, each as a family of one game, which has a lane but no counter."""

from parityscope.families.family import Family, Roles
from parityscope.families.gadgets import game as drawings
from parityscope.families.gadgets.captions import narrate
from parityscope.games.drawn import Builtin
from parityscope.games.game import Game, Size


class Gadget(Family):
    """Its n is that of the G_n whose lane it has."""

    has_layout = False
    caption = staticmethod(narrate)

    def __init__(self, name: str, n: int, drawn: Builtin) -> None:
        self.name, self.title, self._drawn = name, drawn.title, drawn
        self.sizes = self.gallery = range(n, n + 1)

    def game(self, n: int) -> Game:
        return self._drawn.game

    def size(self, n: int) -> Size:
        return self._drawn.game.size

    def builtin(self, n: int) -> Builtin:
        return self._drawn

    def recognise(self, game: Game) -> Roles | None:
        """By the names of its first nodes, which an edited copy keeps too."""
        names = self._drawn.game.names
        return self.roles(self.sizes[0], exact=False) if tuple(game.names[: len(names)]) == names else None


LANE = Gadget("lane", 1, drawings.LANE)
SIMPLE_CYCLE = Gadget("simple-cycle", 1, drawings.SIMPLE_CYCLE)
STUBBORN_CYCLE = Gadget("stubborn-cycle", 2, drawings.STUBBORN_CYCLE)
