"""Routes for the editor. The page owns a draft; the server reads it, and holds it while it is run."""

from dataclasses import replace
from typing import Annotated, Literal

import msgspec
from flask import Blueprint, Response, request

from parityscope.formats import Document, Limits, read_game
from parityscope.formats.document import LONGEST_FAMILY, VERSION_1_FAMILY
from parityscope.games.game import InputError, Parity
from parityscope.library import StorageError
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import SAVED, Subject, make_subject
from parityscope.views.scene import MAX_WHOLE_EDGES, MAX_WHOLE_NODES, is_drawn_whole, make_view
from parityscope.web.draft_text import find_statements, has_no_nodes
from parityscope.web.errors import as_json, refusal
from parityscope.web.routes.games import keep
from parityscope.web.services import services

blueprint = Blueprint("drafts", __name__, url_prefix="/api/drafts")

#: Many times the largest game that is drawn whole.
MAX_DRAFT_BYTES = 2 * 2**20

_Id = Annotated[str, msgspec.Meta(pattern=r"\A[0-9]{1,4000}\Z")]
_Coordinate = Annotated[float, msgspec.Meta(ge=-1e12, le=1e12)]


class Draft(msgspec.Struct, forbid_unknown_fields=True):
    """A game's text, and what PGSolver's format cannot say. Ids that the text lacks are ignored."""

    text: str
    title: Annotated[str, msgspec.Meta(max_length=400)] = ""
    #: Empty for the text's own.
    parity: Parity | Literal[""] = ""
    positions: dict[_Id, tuple[_Coordinate, _Coordinate]] = {}
    roles: dict[_Id, Annotated[str, msgspec.Meta(max_length=20)]] = {}
    #: Whose roles they are.
    family: Annotated[str, msgspec.Meta(max_length=LONGEST_FAMILY)] = ""


def _posted() -> tuple[Draft, Limits]:
    limits = services().settings.limits
    request.max_content_length = MAX_DRAFT_BYTES
    try:
        draft = msgspec.json.decode(request.get_data(cache=False), type=Draft)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"this is not a draft: {error}") from None
    return draft, replace(limits, bytes=min(limits.bytes, MAX_DRAFT_BYTES))


def _read(draft: Draft, limits: Limits) -> Subject:
    read = read_game(draft.text.encode(), limits)
    ids = {str(node_id): node_id for node_id in read.game.ids.tolist()}
    family = draft.family or VERSION_1_FAMILY
    # A text with another family's roles is another game than the one that the page took its roles from.
    roles = draft.roles if read.family in ("", family) else {}
    document = Document(
        replace(read.game, parity=draft.parity or read.game.parity),
        read.notices,
        draft.title,
        {**read.positions, **{ids[node]: place for node, place in draft.positions.items() if node in ids}},
        {**read.roles, **{ids[node]: role for node, role in roles.items() if node in ids}},
        read.family or family,
    )
    subject = make_subject(document, RunSpec())
    if not is_drawn_whole(subject):
        raise InputError(
            f"the editor draws games of up to {MAX_WHOLE_NODES:,} nodes and {MAX_WHOLE_EDGES:,} edges, and "
            f"this one has {read.game.node_count:,} and {read.game.edge_count:,}; open it as a file instead"
        )
    return subject


@blueprint.post("")
def hold() -> Response:
    """Read a draft, and hold its game in memory. A fault in the text is an answer, not a failure."""
    draft, limits = _posted()
    data = draft.text.encode()
    try:
        subject = None if has_no_nodes(data, limits) else _read(draft, limits)
    except InputError as error:
        return as_json({"problem": refusal(error)})
    return as_json(
        {
            "game": subject and SAVED + services().library.hold(subject.document),
            "scene": subject and make_view(subject).scene(),
            "notices": subject.document.notices if subject else [],
            "statements": find_statements(data, limits),
        }
    )


@blueprint.post("/save")
def save() -> Response:
    """Put a draft among the saved games."""
    game, trouble = keep(_read(*_posted()).document)
    if trouble:
        raise StorageError(trouble[0])
    return as_json({"game": game})
