"""Solutions as files: a module for each form in which solvers give them."""

from parityscope.formats.solutions import paritysol, printed, result
from parityscope.formats.solutions.claims import build_solution
from parityscope.formats.source import Source
from parityscope.games.game import Game, Solution

_FORMS = ((result.recognises, result.read), (printed.recognises, printed.read))


def recognises(source: Source) -> bool:
    return paritysol.recognises(source) or any(is_form(source) for is_form, _ in _FORMS)


def read(source: Source, game: Game) -> Solution:
    """What is in no other form is taken for ``paritysol`` text, whose header is optional."""
    reader = next((reader for is_form, reader in _FORMS if is_form(source)), paritysol.read)
    return build_solution(reader(source), game)
