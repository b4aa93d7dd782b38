"""What Friedmann's later counters have in common."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence

from parityscope.families.family import Caption, Roles
from parityscope.families.lanes.captions import Rule, narrate
from parityscope.families.lanes.counter import LaneCounter
from parityscope.families.table import TableFamily
from parityscope.games.drawn import NamedNode
from parityscope.games.game import Indices


def each(letter: str, *indices: int) -> list[str]:
    """The roles with this letter, for a range of indices.

    >>> each("a", 1, 8, 3)
    ['a_1', 'a_4', 'a_7']
    """
    return [f"{letter}_{index}" for index in range(*indices)]


def lane_rows(pairs: int, lowest_priority: int) -> Iterator[NamedNode]:
    """The deceleration lane, without its foot c."""
    for j in range(pairs):
        yield NamedNode(f"t_{j}", lowest_priority + 2 * j, 0, ["s", "r", f"t_{j - 1}" if j > 0 else "c"])
        yield NamedNode(f"a_{j}", lowest_priority + 2 * j + 1, 1, [f"t_{j}"])


class LaneFamily(TableFamily):
    #: The captions that only this family has. They are asked before the shared ones.
    caption_rules: Sequence[Rule] = ()

    @abstractmethod
    def counter(self, roles: Roles) -> LaneCounter: ...

    def caption(self, roles: Roles, moves: Indices, switches: Indices) -> Caption:
        return narrate(self.counter(roles), moves, switches, self.caption_rules)
