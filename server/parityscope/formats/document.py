"""What reading gives, what bounds it, and how it refuses."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from parityscope.games.game import Game, InputError

#: Version 1 of our JSON, of a saved game's key and of a draft names no family: its roles are this one's.
VERSION_1_FAMILY = "friedmann"
LONGEST_FAMILY = 40


class FormatError(InputError):
    """A file cannot be read. Lines and columns count from 1, columns in characters."""

    def __init__(
        self,
        cause: str,
        line: int | None = None,
        column: int | None = None,
        excerpt: str | None = None,
        excerpt_column: int | None = None,
    ) -> None:
        super().__init__(cause if line is None else f"line {line}, column {column}: {cause}")
        self.cause = cause
        self.line = line
        self.column = column
        #: The offending line, or a window on it if it is very long.
        self.excerpt = excerpt
        #: Where in the excerpt the caret belongs.
        self.excerpt_column = excerpt_column


@dataclass(frozen=True)
class Limits:
    """The most that a file may hold."""

    nodes: int = 2_000_000
    edges: int = 20_000_000
    #: After decompression.
    bytes: int = 256 * 2**20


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

    def __post_init__(self) -> None:
        if not self.roles:
            object.__setattr__(self, "family", "")
        elif not self.family:
            raise ValueError("roles need the name of their family")


def past_limit(limit: int, things: str) -> str:
    """The cause to give when a game is too large."""
    return f"the game has more than {limit:,} {things}, which is the limit"


def shortened(value: object, width: int = 40) -> str:
    """A piece of a file, cut to fit in a message."""
    text = str(value)
    return text if len(text) <= width else text[: width - 1] + "…"
