"""Games and solutions as files: bytes in, text out, and no I/O.

>>> document = read_game(b'parity 40; 7 2 0 7,40 "idle"; 40 1 1 7;')
>>> print(write_game(document, renumber=True), end="")
parity 1;
0 2 0 0,1 "idle";
1 1 1 0;
"""

from typing import TYPE_CHECKING

from parityscope.formats.document import Document, FormatError, Limits
from parityscope.formats.format import Format
from parityscope.formats.portable import as_max_parity, portable
from parityscope.games.game import InputError
from parityscope.lazy import LazyList, calling

# Writing a game needs none of the code that reads one.
if TYPE_CHECKING:
    from parityscope.formats.files import format_of, is_solution, read_game, read_solution, write_solution
else:
    format_of = calling(f"{__name__}.files:format_of")
    is_solution = calling(f"{__name__}.files:is_solution")
    read_game = calling(f"{__name__}.files:read_game")
    read_solution = calling(f"{__name__}.files:read_solution")
    write_solution = calling(f"{__name__}.files:write_solution")

#: What is passed on from the modules below.
__all__ = [
    "Document",
    "FormatError",
    "Limits",
    "format_of",
    "is_solution",
    "read_game",
    "read_solution",
    "write_solution",
]

#: In the order of the download menu. A file is read by the first that recognises it.
FORMATS = LazyList[Format](
    [
        "parityscope.formats.pgsolver:FORMAT",
        "parityscope.formats.dot:FORMAT",
        "parityscope.formats.json.nodelink:FORMAT",
        "parityscope.formats.json.native:FORMAT",
        "parityscope.formats.hoa:FORMAT",
    ]
)


def writable_formats() -> dict[str, Format]:
    return {each.name: each for each in FORMATS if each.write}


def writable_format(name: str) -> Format | None:
    return next((each for each in FORMATS if each.name == name and each.write), None)


def describe_formats() -> list[dict[str, object]]:
    """What the page is told of each format."""
    told = ("name", "title", "summary", "extensions", "keeps")
    return [{key: getattr(each, key) for key in told} | {"writable": bool(each.write)} for each in FORMATS]


def write_game(document: Document, format: str = "pgsolver", *, renumber: bool = False) -> str:
    """The game as text, with the same winners. With `renumber`, in the form that Oink and PGSolver accept."""
    chosen = writable_format(format)
    if chosen is None or chosen.write is None:
        raise InputError(f"there is no format {format!r}; choose from {', '.join(writable_formats())}")
    if renumber:
        return chosen.write(portable(document))
    return chosen.write(document if "parity" in chosen.keeps else as_max_parity(document))
