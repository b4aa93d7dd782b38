"""The tuples with which a player measures progress: their components, bounds and written form."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from parityscope.games.game import Flags, Game, Indices
from parityscope.games.wording import counted, shortened

TOP = "⊤"
#: The most components of a tuple that is written out.
LONGEST_WRITTEN = 8
_MOST_DIGITS = 10
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Row(NamedTuple):
    name: str
    measure: Indices
    #: Whether it is the one that matters most.
    marked: bool = False


class Scale:
    """Has a component for each priority in the region that is bad for the player, most significant first.

    A small min-parity game has one for every priority from 0, as in Jurdziński's paper, and the further
    ones stay 0. A measure is a row of ``bounds``' length: its place 0 is 1 for ⊤, and the components follow.

    >>> game = Game.from_nodes([(0, 1, 0, [1]), (1, 1, 0, [2]), (2, 3, 0, [0])], parity="min")
    >>> scale = Scale(game, 0, np.ones(3, np.bool_))
    >>> scale.priorities, scale.written(scale.bounds * [0, 1, 1, 1, 1])
    ([0, 1, 2, 3], '(0,2,0,1)')
    """

    def __init__(self, game: Game, player: int, region: Flags) -> None:
        #: Whether a node's measure must exceed its successor's, rather than match it.
        self.strict: Flags = game.priorities % 2 != player
        ascending, counts = np.unique(game.priorities[self.strict & region], return_counts=True)
        if game.parity == "min" and (highest := game.priorities.max()) < LONGEST_WRITTEN:
            ascending = np.arange(highest + 1)
            counts = np.bincount(game.priorities[self.strict & region], minlength=highest + 1)
        if game.parity == "min":
            kept = np.searchsorted(ascending, game.priorities, "right")
        else:
            kept = len(ascending) - np.searchsorted(ascending, game.priorities, "left")
            ascending, counts = ascending[::-1], counts[::-1]
        self.priorities: list[int] = ascending.tolist()
        self.bounds: Indices = np.concatenate(([1], counts)).astype(np.int32)
        #: How many places count at a node: those of priorities no less significant than its own.
        self.lengths: Indices = (1 + kept).astype(np.int32)

    def priority(self, place: int) -> str:
        return shortened(str(self.priorities[place - 1]))

    def written(self, measure: Indices, most: int = 6) -> str:
        """A long tuple is written as its first ``most`` nonzero components: 9¹ 3² is 1 at 9, and 2 at 3."""
        if measure[0]:
            return TOP
        if len(self.priorities) <= LONGEST_WRITTEN:
            return f"({','.join(map(str, measure[1:].tolist()))})"
        places = np.flatnonzero(measure)[: most + 1].tolist()
        terms = [self.priority(place) + str(measure[place]).translate(_SUPERSCRIPTS) for place in places]
        return " ".join(terms[:most] + ["…"] * (len(terms) > most)) or "0"

    def size(self) -> str:
        """How many tuples there are, with the noun."""
        digits = float(np.log10(self.bounds[1:] + 1.0).sum())
        if digits < _MOST_DIGITS:
            return counted(int(np.prod(self.bounds[1:].astype(np.int64) + 1)), "tuple")
        return f"about 10{str(round(digits)).translate(_SUPERSCRIPTS)} tuples"

    def climbed(self, measure: Indices) -> float:
        """The share of all tuples that lie below this measure."""
        return float(measure @ (2 * np.cumprod(1 / (self.bounds + 1.0))))

    def table(self, node: int | None, rows: Sequence[Row]) -> dict[str, object]:
        """Named measures side by side, for the page. Long tuples keep the places that tell most."""
        measures = np.array([np.zeros_like(self.bounds), *(row.measure for row in rows)])
        tuples = measures[measures[:, 0] == 0]
        last = 0 if node is None else int(self.lengths[node]) - 1
        deciding = (tuples[:, np.newaxis] != tuples).argmax(axis=2).ravel()
        nonzero = np.flatnonzero(tuples.any(axis=0))[:LONGEST_WRITTEN]
        wanted = [
            last,
            *deciding.tolist(),
            *nonzero.tolist(),
            *range(len(self.bounds))[: LONGEST_WRITTEN + 1],
        ]
        places = sorted([place for place in dict.fromkeys(wanted) if place][:LONGEST_WRITTEN])
        return {
            "components": len(self.priorities),
            "counted": len(self.priorities) if node is None else last,
            "columns": [
                {
                    "place": place,
                    "priority": str(self.priorities[place - 1]),
                    "bound": int(self.bounds[place]),
                }
                for place in places
            ],
            "rows": [
                {"name": name, "values": None if measure[0] else measure[places].tolist(), "marked": marked}
                for name, measure, marked in rows
            ],
        }
