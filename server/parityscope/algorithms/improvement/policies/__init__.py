"""The improvement policies, by the names that addresses and the command line use."""

from collections.abc import Callable

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.policies.bland import Bland
from parityscope.algorithms.improvement.policies.globally import Global
from parityscope.algorithms.improvement.policies.local import Local
from parityscope.algorithms.improvement.policies.memo import Memo
from parityscope.algorithms.improvement.policies.random_edge import RandomEdge
from parityscope.algorithms.improvement.policies.round_robin import RoundRobin
from parityscope.algorithms.improvement.policies.switch_half import SwitchHalf
from parityscope.algorithms.improvement.policies.zadeh import Zadeh
from parityscope.games.game import Game

#: From a game and a seed; a subclass of `Policy` is one.
MakePolicy = Callable[[Game, int], Policy]

POLICIES: dict[str, type[Policy]] = {
    "local": Local,
    "global": Global,
    "memo": Memo,
    "bland": Bland,
    "zadeh": Zadeh,
    "round-robin": RoundRobin,
    "random-edge": RandomEdge,
    "switch-half": SwitchHalf,
}
