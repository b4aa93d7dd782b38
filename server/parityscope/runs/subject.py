"""The game that a run is about: found by name, read as max or min, transformed, and recognised."""

from dataclasses import dataclass, replace

from parityscope.families.catalog import builtin, is_builtin
from parityscope.families.friedmann.roles import Roles, recognise, roles_from
from parityscope.formats import Document
from parityscope.games.game import Game, Indices, InputError
from parityscope.games.transforms import transform
from parityscope.library import Library
from parityscope.runs.spec import RunSpec

SAVED = "saved:"


@dataclass(frozen=True, eq=False)
class Subject:
    """A game as it is run, with what is known about it."""

    #: The game before the run's parity and transformation.
    document: Document
    game: Game
    #: Present where the game is G_n, or was made from it.
    roles: Roles | None
    #: In a transformed game, the original node that each node serves.
    hosts: Indices | None

    @property
    def is_friedmann(self) -> bool:
        """Whether the game as run is precisely G_n."""
        return self.roles is not None and self.roles.exact and self.hosts is None


def find_document(name: str, library: Library | None = None) -> Document:
    """The built-in or saved game of this name."""
    if library is not None and name.startswith(SAVED):
        return library.load(name.removeprefix(SAVED))
    if not is_builtin(name):
        raise InputError(f"there is no game called {name!r}; try friedmann:3, or open a file")
    found = builtin(name)
    return Document(found.game, title=found.title, positions=found.positions)


def make_subject(document: Document, spec: RunSpec) -> Subject:
    game = document.game
    if spec.parity and spec.parity != game.parity:
        game = replace(game, parity=spec.parity)
    roles = recognise(game)
    if roles is None and document.roles:
        roles = roles_from(game, document.roles)
    if not spec.transform:
        return Subject(document, game, roles, None)
    transformed = transform(game, spec.transform)
    return Subject(document, transformed.game, roles, transformed.hosts)
