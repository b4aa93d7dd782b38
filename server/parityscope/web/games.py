"""Routes for games. They travel over HTTP, since the socket drops messages past a megabyte."""

from dataclasses import replace

from flask import Blueprint, Response, request

from parityscope.formats import Document, read_game
from parityscope.library import StorageError, plain_title
from parityscope.runs.subject import SAVED
from parityscope.web.errors import as_json
from parityscope.web.services import services, visitor

blueprint = Blueprint("games", __name__, url_prefix="/api")


def keep(document: Document) -> tuple[str, list[str]]:
    """Save a game, or failing that hold it in memory. Returns its name, and what went wrong."""
    library = services().library
    try:
        return SAVED + library.save(document, visitor()).key, []
    except StorageError as error:
        return SAVED + library.hold(document), [str(error)]


@blueprint.post("/games")
def upload() -> Response:
    """Read the request's body as a game, and save it."""
    limits = services().settings.limits
    request.max_content_length = limits.bytes
    document = read_game(request.get_data(cache=False), limits)
    game, trouble = keep(replace(document, title=document.title or plain_title(request.args.get("name", ""))))
    return as_json({"game": game, "notices": [*document.notices, *trouble]})
