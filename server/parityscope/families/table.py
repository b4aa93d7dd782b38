"""A family whose games are written down as a table, a line a node."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import lru_cache

from parityscope.families.family import Family
from parityscope.games.drawn import NamedNode, named_game
from parityscope.games.game import Game


class TableFamily(Family):
    @staticmethod
    @abstractmethod
    def table(n: int) -> Iterator[NamedNode]:
        """The nodes of the n-th game, in the order of their ids."""

    def game(self, n: int) -> Game:
        return _built(self, n)

    def role_names(self, n: int) -> Sequence[str]:
        return [node.name for node in self.table(n)]


@lru_cache(maxsize=32)
def _built(family: TableFamily, n: int) -> Game:
    return named_game(family.table(n))
