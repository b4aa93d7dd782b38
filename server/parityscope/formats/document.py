"""What reading gives, what bounds it, and how it refuses."""

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal

from parityscope.games.game import LONGEST_NAME, Game, InputError

#: Version 1 of our JSON, of a saved game's key and of a draft names no family: its roles are this one's.
VERSION_1_FAMILY = "friedmann"
#: Of an id or a priority, so many digits do not count as long.
FREE_DIGITS = 20
#: Each thing that a file adds to its game earns it this much more filler.
FILLER_A_THING = 50
#: Each byte of an HOA file, as it was given, earns it this many more steps.
STEPS_A_BYTE = 20


@dataclass(eq=False)
class FormatError(InputError):
    """A file cannot be read. Lines and columns count from 1, columns in characters."""

    cause: str
    line: int | None = None
    column: int | None = None
    #: The offending line, or a window on it if it is very long.
    excerpt: str | None = None
    #: Where in the excerpt the caret belongs.
    excerpt_column: int | None = None

    def __post_init__(self) -> None:
        place = "" if self.line is None else f"line {self.line}, column {self.column}: "
        super().__init__(place + self.cause)


def the_limit(name: str) -> str:
    """How a refusal ends, for the field of `Limits` with this name."""
    return f"which is the limit (--max-{name} raises it)"


@dataclass(frozen=True)
class Limits:
    """The most that a file may hold. Each field is a flag of the commands."""

    nodes: int = 2_000_000
    edges: int = 20_000_000
    #: After decompression, and also of the game's numbers and names as they are written out.
    bytes: int = 256 * 2**20
    #: The characters of a name, a title or a role.
    name: int = LONGEST_NAME
    #: The digits of ids and priorities past `FREE_DIGITS`, counted at each use.
    digits: int = 16_000_000
    #: Empty statements, comments and blanks, beyond the share that the game itself earns.
    filler: int = 250_000
    #: The steps of making a game from an HOA automaton, beyond those that the file's size earns.
    steps: int = 1_500_000
    #: The nodes of the decision diagrams for its labels.
    diagram: int = 2_000_000

    def passed(self, things: Literal["nodes", "edges", "subgraphs"]) -> str:
        """The cause to give when a game is too large. Subgraphs have the limit of nodes."""
        name = "edges" if things == "edges" else "nodes"
        return f"the game has more than {getattr(self, name):,} {things}, {the_limit(name)}"

    def too_long(self, what: str) -> str:
        return f"{what} has more than {self.name:,} characters, {the_limit('name')}"

    def too_many_digits(self) -> str:
        return (
            f"the ids and priorities are too long for a game of this size: counted at each use, they have "
            f"more than {self.digits:,} digits past their first {FREE_DIGITS}, {the_limit('digits')}"
        )


NO_LIMITS = Limits(**{limit.name: sys.maxsize for limit in fields(Limits)})


@dataclass(frozen=True)
class Document:
    """A game, with what a file says beside it."""

    game: Game
    #: What was forgiven in reading it.
    notices: tuple[str, ...] = ()
    title: str = ""
    #: Where to draw nodes, by id; some or all may be absent.
    positions: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    #: Opaque marks by id, such as "b_3", through which an edited game keeps its layout and counter.
    roles: Mapping[int, str] = field(default_factory=dict)
    #: The family that the roles belong to; empty without roles.
    family: str = ""
    #: Whether the game is a synthesis problem: realizable if player 0 wins from the start node.
    synthesis: bool = False

    def __post_init__(self) -> None:
        if not self.roles:
            object.__setattr__(self, "family", "")
        elif not self.family:
            raise ValueError("roles need the name of their family")

    def finite_positions(self) -> dict[int, tuple[float, float]]:
        """The positions as plain floats, which any format can write."""
        positions = {node: (float(x), float(y)) for node, (x, y) in self.positions.items()}
        for node, position in positions.items():
            if not all(map(math.isfinite, position)):
                raise InputError(f"the position of node {node} is not a pair of finite numbers")
        return positions


def shortened(value: object, width: int = 40) -> str:
    """A piece of a file, cut to fit in a message."""
    text = str(value)
    return text if len(text) <= width else text[: width - 1] + "…"
