"""Routes for the editor. The page owns a draft; the server reads it, and holds it while it is run."""

from contextlib import suppress
from dataclasses import replace

import msgspec
from flask import Blueprint, Response, request

from parityscope.formats import Limits
from parityscope.formats.draft import Draft, cut_names, with_whole_names
from parityscope.games.game import Game, InputError
from parityscope.library import UnknownGame
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import SAVED, Subject, make_subject
from parityscope.views.scene import MAX_WHOLE_EDGES, MAX_WHOLE_NODES, drawn_subgraph, is_drawn_whole
from parityscope.web.errors import as_json, refusal
from parityscope.web.services import services, visitor

blueprint = Blueprint("drafts", __name__, url_prefix="/api/drafts")

#: Many times the largest game that is drawn whole.
MAX_DRAFT_BYTES = 2 * 2**20


def _posted() -> tuple[Draft, Limits]:
    limits = services().settings.limits
    request.max_content_length = MAX_DRAFT_BYTES
    try:
        draft = msgspec.json.decode(request.get_data(cache=False), type=Draft)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"this is not a draft: {error}") from None
    return draft, replace(limits, bytes=min(limits.bytes, MAX_DRAFT_BYTES))


def _read(draft: Draft, limits: Limits) -> Subject:
    document = draft.document(limits)
    if draft.origin.startswith(SAVED) and cut_names(document.game):
        with suppress(UnknownGame):
            origin = services().library.load(draft.origin.removeprefix(SAVED), visitor())
            document = replace(document, game=with_whole_names(document.game, origin.game))
    subject = make_subject(document, RunSpec())
    game = subject.game
    if not is_drawn_whole(subject):
        raise InputError(
            f"the editor draws games of up to {MAX_WHOLE_NODES:,} nodes and {MAX_WHOLE_EDGES:,} edges, and "
            f"this one has {game.node_count:,} and {game.edge_count:,}; open it as a file instead"
        )
    return subject


def _is_same_problem(game: Game, draft: Draft) -> bool:
    """Whether the draft was made from a synthesis problem, and changed only its names and positions."""
    with suppress(UnknownGame):
        origin = services().library.load(draft.origin.removeprefix(SAVED), visitor())
        if origin.synthesis and origin.game.size == game.size:
            return _rules(origin.game) == _rules(game)
    return False


def _rules(game: Game) -> object:
    return [node._replace(name="") for node in game.nodes()], game.start, game.parity


@blueprint.post("")
def hold() -> Response:
    """Read a draft, and hold its game in memory. A fault in the text is an answer, not a failure."""
    draft, limits = _posted()
    try:
        subject = None if draft.has_no_nodes(limits) else _read(draft, limits)
    except InputError as error:
        return as_json({"problem": refusal(error)})
    return as_json(
        {
            "game": subject and SAVED + services().library.hold(subject.document),
            "scene": subject and drawn_subgraph(subject).scene(),
            "notices": subject.document.notices if subject else [],
            "parity": subject and draft.own_parity(limits),
            "statements": draft.statements(limits),
        }
    )


@blueprint.post("/save")
def save() -> Response:
    """Put a draft among the saved games: as an update of the entry that `entry` names, or as a new one."""
    draft, limits = _posted()
    library, document = services().library, _read(draft, limits).document
    if "entry" in request.args:
        document = replace(document, synthesis=document.synthesis or _is_same_problem(document.game, draft))
        entry = library.save_edit(document, visitor(), request.args["entry"].removeprefix(SAVED))
        return as_json({"game": SAVED + entry.key, "title": entry.title})
    key = library.save(document, visitor()).key
    if document.title.strip():
        library.rename(key, visitor(), document.title)
    return as_json({"game": SAVED + key})
