"""Friedmann's games against snare memorization, which trap ``memo``."""

from functools import partial

from parityscope.algorithms.improvement.policies import MakePolicy
from parityscope.families.family import Roles
from parityscope.families.lanes.family import LaneFamily
from parityscope.families.snare.captions import RULES
from parityscope.families.snare.counter import SnareCounter
from parityscope.families.snare.game import table
from parityscope.families.snare.rule import RouteMemo
from parityscope.games.game import Size


class Snare(LaneFamily):
    name = "snare"
    title = "Snare counter"
    source = (
        "O. Friedmann, A superpolynomial lower bound for strategy iteration based on snare memorization, "
        "Discrete Applied Mathematics 2013"
    )
    idea = "Each bit closes along a new route every time, so no remembered cycle is of use again."
    closed_form = "12·2^n − 11"
    sizes = range(1, 17)
    policy = "memo"
    rival = "global"
    caption_rules = RULES

    table = staticmethod(table)
    counter = staticmethod(SnareCounter)

    def size(self, n: int) -> Size:
        return Size((3 * n**2 + 27 * n) // 2 + 5, (13 * n**2 + 57 * n) // 2 + 6)

    def rule(self, roles: Roles) -> MakePolicy:
        return partial(RouteMemo, counter=SnareCounter(roles))

    def iterations(self, n: int, policy: str) -> int | None:
        return 12 * 2**n - 11 if policy in ("memo", "local") else None


SNARE = Snare()
