"""What names a run: the same words on the command line, in the address and on the socket."""

import re
from typing import Annotated, Literal, NamedTuple

import msgspec

from parityscope.games.game import InputError, Parity

#: The largest seed that JavaScript's numbers hold exactly.
MAX_SEED = 2**53 - 1
MAX_HAND_STEPS = 500

Word = Annotated[str, msgspec.Meta(max_length=200)]
_HAND_STEP = re.compile(r"([0-9]{1,40}):([0-9]{1,99}-[0-9]{1,99}(?:,[0-9]{1,99}-[0-9]{1,99})*)(?:@([\w-]+))?")


class RunSpec(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Everything that a run depends on."""

    game: Word = "friedmann:3"
    policy: Word = "local"
    initial: Word = "reward"
    seed: Annotated[int, msgspec.Meta(ge=0, le=MAX_SEED)] = 0
    #: Empty for the game's own reading.
    parity: Parity | Literal[""] = ""
    transform: Word = ""
    #: Switches made by hand; see :func:`parse_branch`.
    branch: Annotated[str, msgspec.Meta(max_length=20_000)] = ""


class HandStep(NamedTuple):
    """Switches, by node id, that replace the policy's at one iteration."""

    iteration: int
    switches: tuple[tuple[int, int], ...]
    #: The policy that led up to this step.
    policy: str


def parse_branch(spec: RunSpec) -> tuple[HandStep, ...]:
    """Read ``ITERATION:FROM-TO[,FROM-TO…][@POLICY]``, with ``;`` between steps.

    >>> parse_branch(RunSpec(policy="memo", branch="12:3-4@local;15:7-8,9-2"))[1]
    HandStep(iteration=15, switches=((7, 8), (9, 2)), policy='memo')
    """
    steps: list[HandStep] = []
    for text in filter(None, spec.branch.split(";")):
        match = _HAND_STEP.fullmatch(text)
        if not match:
            raise InputError(f"the branch has {text[:40]!r} where ITERATION:FROM-TO belongs")
        iteration = int(match[1])
        if iteration <= (steps[-1].iteration if steps else 0):
            raise InputError("the iterations of a branch must rise, from 1 on")
        pairs = (pair.split("-") for pair in match[2].split(","))
        switches = tuple((int(node), int(successor)) for node, successor in pairs)
        steps.append(HandStep(iteration, switches, match[3] or spec.policy))
    if len(steps) > MAX_HAND_STEPS:
        raise InputError(f"a branch holds at most {MAX_HAND_STEPS} steps by hand")
    return tuple(steps)
