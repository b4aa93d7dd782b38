"""Reading a file in whichever format it has, and the files of solutions."""

from dataclasses import astuple, replace

from parityscope.formats import FORMATS, solutions
from parityscope.formats.cost import check_cost
from parityscope.formats.document import Document, FormatError, Limits
from parityscope.formats.format import Format
from parityscope.formats.pgsolver import A_SOLUTION
from parityscope.formats.solutions import paritysol
from parityscope.formats.source import Source, open_head, open_source
from parityscope.formats.source.foreign import NotAGame
from parityscope.games.game import Game, Solution
from parityscope.games.wording import listing

_DEFAULT_LIMITS = Limits()


def format_of(source: Source) -> Format:
    recognised = (each for each in FORMATS if each.recognises and each.recognises(source))
    return next(recognised, None) or next(each for each in FORMATS if not each.recognises)


def read_game(data: bytes, limits: Limits = _DEFAULT_LIMITS) -> Document:
    """Read a game, telling its compression, encoding and format by content."""
    try:
        return _read_game(data, limits)
    except FormatError as error:
        if is_solution(data):
            raise FormatError(A_SOLUTION, *astuple(error)[1:]) from None
        if isinstance(error, NotAGame):
            titles = listing([each.title for each in FORMATS])
            raise replace(error, cause=f"{error.cause}. ParityScope opens games in {titles}") from None
        raise


def _read_game(data: bytes, limits: Limits) -> Document:
    source = open_source(data, limits)
    document = format_of(source).read(source)
    check_cost(document, limits)
    return document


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
