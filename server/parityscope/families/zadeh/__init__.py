"""Disser, Friedmann and Hopp's games, which trap Zadeh's least-entered rule."""

from collections.abc import Mapping
from functools import partial

from parityscope.algorithms.improvement.policies import MakePolicy
from parityscope.families.family import Roles
from parityscope.families.table import TableFamily
from parityscope.families.zadeh.captions import narrate
from parityscope.families.zadeh.counter import CopiesCounter
from parityscope.families.zadeh.game import MAX_BITS, start, table
from parityscope.families.zadeh.rule import TieBrokenZadeh
from parityscope.games.game import Size

#: The closed form holds from n = 3.
_SHORT_RUNS = {1: 6, 2: 46}


class ZadehFamily(TableFamily):
    name = "zadeh"
    title = "Zadeh's counter"
    sizes = range(1, MAX_BITS + 1)
    policy = "zadeh"

    source = (
        "Y. Disser, O. Friedmann and A. V. Hopp, An exponential lower bound for Zadeh's pivot rule, "
        "Mathematical Programming 2023"
    )
    idea = "Petals that half close and reopen keep the high bits' counts level with the low bits'."
    closed_form = "8n·2^n − 14n + 12, from n = 3"

    table = staticmethod(table)
    counter = staticmethod(CopiesCounter)
    caption = staticmethod(narrate)

    def size(self, n: int) -> Size:
        return Size(17 * n - 6, 33 * n - 14)

    def start(self, roles: Roles) -> Mapping[str, str]:
        return start(roles.n)

    def rule(self, roles: Roles) -> MakePolicy:
        return partial(TieBrokenZadeh, roles=roles)

    def iterations(self, n: int, policy: str) -> int | None:
        return _SHORT_RUNS.get(n, 8 * n * (1 << n) - 14 * n + 12) if policy == self.policy else None


ZADEH = ZadehFamily()
