"""Games and solutions as files: bytes in, text out, and no I/O.

>>> document = read_game(b'parity 40; 7 2 0 7,40 "idle"; 40 1 1 7;')
>>> print(write_game(document, renumber=True), end="")
parity 1;
0 2 0 0,1 "idle";
1 1 1 0;
"""

from dataclasses import astuple, replace

from parityscope.formats import dot, hoa, pgsolver, solutions
from parityscope.formats.cost import check_cost
from parityscope.formats.document import Document, FormatError, Limits
from parityscope.formats.format import Format
from parityscope.formats.json import native, nodelink
from parityscope.formats.portable import as_max_parity, portable
from parityscope.formats.solutions import paritysol
from parityscope.formats.source import Source, open_head, open_source
from parityscope.formats.source.foreign import NotAGame
from parityscope.games.game import Game, InputError, Solution
from parityscope.games.wording import listing

#: What is passed on from the modules below.
__all__ = ["Document", "FormatError", "Limits"]

#: In the order of the download menu. A file is read by the first that recognises it.
FORMATS = [pgsolver.FORMAT, dot.FORMAT, nodelink.FORMAT, native.FORMAT, hoa.FORMAT]

_DEFAULT_LIMITS = Limits()


def format_of(source: Source) -> Format:
    recognised = (each for each in FORMATS if each.recognises and each.recognises(source))
    return next(recognised, None) or next(each for each in FORMATS if not each.recognises)


def writable_formats() -> dict[str, Format]:
    return {each.name: each for each in FORMATS if each.write}


def describe_formats() -> list[dict[str, object]]:
    """What the page is told of each format."""
    told = ("name", "title", "summary", "extensions", "keeps")
    return [{key: getattr(each, key) for key in told} | {"writable": bool(each.write)} for each in FORMATS]


def read_game(data: bytes, limits: Limits = _DEFAULT_LIMITS) -> Document:
    """Read a game, telling its compression, encoding and format by content."""
    try:
        return _read_game(data, limits)
    except FormatError as error:
        if is_solution(data):
            raise FormatError(pgsolver.A_SOLUTION, *astuple(error)[1:]) from None
        if isinstance(error, NotAGame):
            titles = listing([each.title for each in FORMATS])
            raise replace(error, cause=f"{error.cause}. ParityScope opens games in {titles}") from None
        raise


def _read_game(data: bytes, limits: Limits) -> Document:
    source = open_source(data, limits)
    document = format_of(source).read(source)
    check_cost(document, limits)
    return document


def write_game(document: Document, format: str = "pgsolver", *, renumber: bool = False) -> str:
    """The game as text, with the same winners. With `renumber`, in the form that Oink and PGSolver accept."""
    chosen = writable_formats().get(format)
    if chosen is None or chosen.write is None:
        raise InputError(f"there is no format {format!r}; choose from {', '.join(writable_formats())}")
    if renumber:
        return chosen.write(portable(document))
    return chosen.write(document if "parity" in chosen.keeps else as_max_parity(document))


def read_solution(data: bytes, game: Game, limits: Limits = _DEFAULT_LIMITS) -> Solution:
    """Read a solution that speaks of this game, without judging it."""
    return solutions.read(open_source(data, limits), game)


def write_solution(game: Game, solution: Solution, *, renumber: bool = False) -> str:
    """The solution as ``paritysol`` text. With `renumber`, it fits the renumbered game."""
    return paritysol.write(list(range(game.node_count)) if renumber else game.ids.tolist(), solution)


def is_solution(data: bytes) -> bool:
    """Whether the file begins as a solution does."""
    try:
        return solutions.recognises(open_head(data))
    except FormatError:
        return False
