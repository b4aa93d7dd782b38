"""What names a run: the same words on the command line, in the address and on the socket."""

import re
from typing import Annotated, Literal, NamedTuple

import msgspec

from parityscope.algorithms.registry import RUN_OPTIONS
from parityscope.games.game import Game, InputError, Parity

#: The largest seed that JavaScript's numbers hold exactly.
MAX_SEED = 2**53 - 1
MAX_HAND_STEPS = 500

Word = Annotated[str, msgspec.Meta(max_length=200)]
_MOVE = re.compile(r"\s*([0-9]{1,4000})-([0-9]{1,4000})\s*")
_HAND_STEP = re.compile(r"([0-9]{1,40}):([0-9]{1,99}-[0-9]{1,99}(?:,[0-9]{1,99}-[0-9]{1,99})*)(?:@([\w-]+))?")


class RunSpec(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Everything that a run depends on."""

    game: Word = "friedmann:3"
    #: Empty for the game's own: the rule that its family traps, or else "local".
    policy: Word = ""
    #: Empty for the best-reward start, or under that rule for the family's start.
    initial: Word = ""
    seed: Annotated[int, msgspec.Meta(ge=0, le=MAX_SEED)] = 0
    #: Empty for the game's own reading.
    parity: Parity | Literal[""] = ""
    transform: Word = ""
    #: Switches made by hand; see :func:`parse_branch`.
    branch: Annotated[str, msgspec.Meta(max_length=20_000)] = ""
    #: Some moves of the initial strategy, of which ``initial`` gives the rest; see :func:`initial_moves`.
    strategy: Annotated[str, msgspec.Meta(max_length=20_000)] = ""
    #: Empty for the game's own: the one that its family traps, or else "improvement".
    algorithm: Word = ""
    #: In which progress measures are lifted.
    order: Word = ""

    @property
    def options(self) -> dict[str, object]:
        """Those that are set, of the options that apply to some algorithms only."""
        return {option: value for option in RUN_OPTIONS if (value := getattr(self, option))}


def initial_moves(spec: RunSpec, game: Game) -> dict[int, int]:
    """Read ``FROM-TO[,FROM-TO…]``, which is by id, into player 0's moves by index.

    >>> initial_moves(RunSpec(strategy="7-40"), Game.from_nodes([(7, 2, 0, [7, 40]), (40, 1, 1, [7])]))
    {0: 1}
    """
    moves: dict[int, int] = {}
    for text in filter(str.strip, spec.strategy.split(",")):
        match = _MOVE.fullmatch(text)
        if not match:
            raise InputError(f"the initial strategy has {text[:40]!r} where FROM-TO belongs, by node ids")
        node_id, successor_id = int(match[1]), int(match[2])
        try:
            node, successor = game.index(node_id), game.index(successor_id)
            if game.owners[node] == 1:
                raise InputError(f"node {node_id} is player 1's, and the strategy is player 0's")
            if successor not in game.successors(node):
                raise InputError("the game has no such edge")
            if node in moves:
                raise InputError(f"node {node_id} is given twice")
        except InputError as error:
            raise InputError(
                f"the initial strategy cannot move {node_id} → {successor_id}: {error}"
            ) from None
        moves[node] = successor
    return moves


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
