"""A game as the editor has it: a text in any format, and beside it what the text may be unable to say."""

from collections import defaultdict
from dataclasses import replace
from typing import Annotated, Literal

import msgspec

from parityscope.formats import format_of, read_game
from parityscope.formats.document import VERSION_1_FAMILY, Document, FormatError, Limits
from parityscope.formats.format import Statement
from parityscope.formats.json.native import FamilyName
from parityscope.formats.parity import notices_under
from parityscope.formats.source import open_source
from parityscope.games.game import LONGEST_NAME, Game, Parity

_Id = Annotated[str, msgspec.Meta(pattern=r"\A[0-9]{1,4000}\Z")]
_Coordinate = Annotated[float, msgspec.Meta(ge=-1e12, le=1e12)]


class Draft(msgspec.Struct, forbid_unknown_fields=True):
    """Ids that the text lacks are ignored."""

    text: str
    title: Annotated[str, msgspec.Meta(max_length=400)] = ""
    #: Empty for the text's own.
    parity: Parity | Literal[""] = ""
    positions: dict[_Id, tuple[_Coordinate, _Coordinate]] = {}
    roles: dict[_Id, Annotated[str, msgspec.Meta(max_length=20)]] = {}
    family: FamilyName = ""
    #: The game that the draft was made from.
    origin: Annotated[str, msgspec.Meta(max_length=200)] = ""

    def document(self, limits: Limits) -> Document:
        read = read_game(self.text.encode(), limits)
        ids = {str(node_id): node_id for node_id in read.game.ids.tolist()}
        family = self.family or VERSION_1_FAMILY
        # A text with another family's roles is another game than the one that the page took its roles from.
        roles = self.roles if read.family in ("", family) else {}
        return Document(
            replace(read.game, parity=self.parity or read.game.parity),
            notices_under(self.parity, read.notices),
            self.title,
            {**read.positions, **{ids[node]: at for node, at in self.positions.items() if node in ids}},
            {**read.roles, **{ids[node]: role for node, role in roles.items() if node in ids}},
            read.family or family,
            read.synthesis and self.parity in ("", read.game.parity),
        )

    def has_no_nodes(self, limits: Limits) -> bool:
        """False for a faulty text, whose refusal is left to `document`."""
        try:
            source = open_source(self.text.encode(), limits)
            return format_of(source).has_no_nodes(source)
        except FormatError:
            return False

    def own_parity(self, limits: Limits) -> Parity:
        """How the text would be read if the user had not chosen."""
        return read_game(self.text.encode(), limits).game.parity

    def statements(self, limits: Limits) -> list[Statement] | None:
        source = open_source(self.text.encode(), limits)
        return format_of(source).statements(source, self.text.encode())


def cut_names(game: Game) -> list[int]:
    """The nodes whose names look as the page shows a longer one."""
    return [node for node, name in enumerate(game.names) if len(name) == LONGEST_NAME and name.endswith("…")]


def with_whole_names(game: Game, origin: Game) -> Game:
    """Give back the rest of each name that is still as the page showed it. Each is given back once."""
    whole: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for node, name in enumerate(origin.names):
        if len(name) > LONGEST_NAME:
            whole[origin.shown_name(node)][origin.ids[node]] = name
    names = list(game.names)
    # Long names may begin alike, so the nodes that have kept their ids come first.
    for node in sorted(cut_names(game), key=lambda node: game.ids[node] not in whole[names[node]]):
        if alike := whole[names[node]]:
            names[node] = alike.pop(game.ids[node], "") or alike.popitem()[1]
    return replace(game, names=tuple(names))
