"""Routes for games. They travel over HTTP, since the socket refuses messages past a megabyte."""

from contextlib import suppress
from dataclasses import replace
from typing import Annotated, TypeVar

import msgspec
from flask import Blueprint, Response, request

from parityscope.formats import Document, FormatError, is_solution, link, read_game, read_solution, write_game
from parityscope.formats.source.compression import size_in_words
from parityscope.games.game import InputError
from parityscope.library import Entry, StorageError, plain_title, tidy_title
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import SAVED
from parityscope.views.verdict import judge
from parityscope.web.errors import Denied, as_json, refusal
from parityscope.web.services import services, visitor
from parityscope.web.socket.session import Number

blueprint = Blueprint("games", __name__, url_prefix="/api")

_MAX_JSON_BYTES = 2**20
Shape = TypeVar("Shape")


class Renaming(msgspec.Struct, forbid_unknown_fields=True):
    title: str


class Download(msgspec.Struct, forbid_unknown_fields=True):
    run: RunSpec
    format: str
    renumber: bool = False
    title: Annotated[str, msgspec.Meta(max_length=200)] = ""
    #: By id. They take the place of the game's own.
    positions: dict[Number, tuple[float, float]] = {}


class OnScreen(msgspec.Struct):
    """The words of a query that say which game a solution is dropped on."""

    game: str
    parity: str = ""
    transform: str = ""
    focus: Number | None = None


def keep(document: Document, file_name: str = "") -> tuple[str, list[str]]:
    """Save a game, or failing that hold it in memory. Returns its name, and what the user should know."""
    document = replace(document, title=tidy_title(document.title) or plain_title(file_name))
    library = services().library
    try:
        entry = library.save(document, visitor())
    except StorageError as error:
        return SAVED + library.hold(document), [str(error)]
    is_older = entry.title != document.title
    return SAVED + entry.key, [f"you have saved this game before, as “{entry.title}”"] if is_older else []


@blueprint.post("/games")
def upload() -> Response:
    """Read the request's body as a game, and save it."""
    return _save(read_body(services().settings.limits.bytes))


@blueprint.post("/files")
def receive() -> Response:
    """Save a game, or verify a solution of the game that the query names: the content tells which."""
    limits = services().settings.limits
    data = read_body(limits.bytes)
    if not is_solution(data) or "game" not in request.args:
        return _save(data)
    shown = _checked(request.args.to_dict(), OnScreen)
    spec = _checked({"game": shown.game, "parity": shown.parity, "transform": shown.transform}, RunSpec)
    subject = services().runs.subject(spec)
    try:
        solution = read_solution(data, subject.game, limits)
    except FormatError as error:
        return as_json({"error": msgspec.structs.replace(refusal(error), code="bad-solution")}, 400)
    return as_json({"claim": judge(subject, solution, None if shown.focus is None else int(shown.focus))})


@blueprint.get("/limits")
def limits() -> Response:
    """So that the page can refuse a huge file before it sends it."""
    return as_json(services().settings.limits)


@blueprint.get("/games")
def shelf() -> Response:
    response = as_json({"games": [_listed(entry) for entry in services().library.entries(visitor())]})
    response.cache_control.no_store = True
    return response


@blueprint.patch("/games/<key>")
def rename(key: str) -> Response:
    title = _checked(read_body(_MAX_JSON_BYTES), Renaming).title
    return as_json(_listed(services().library.rename(key.removeprefix(SAVED), visitor(), title)))


@blueprint.delete("/games/<key>")
def delete(key: str) -> Response:
    services().library.delete(key.removeprefix(SAVED), visitor())
    return as_json({})


@blueprint.get("/games/<key>/link")
def pack(key: str) -> Response:
    """What a link must carry to hold the game."""
    document = services().library.load(key.removeprefix(SAVED), visitor())
    return as_json({"data": link.write(document)})


@blueprint.post("/links")
def unpack() -> Response:
    """Save the game that a link holds, unless the visitor has it already."""
    document = link.read(read_body(_MAX_JSON_BYTES).decode(errors="replace"), services().settings.limits)
    with suppress(StorageError):
        if key := services().library.find(document, visitor()):
            return as_json({"game": SAVED + key, "notices": []})
    game, notices = keep(document)
    return as_json({"game": game, "notices": notices})


@blueprint.post("/download")
def download() -> Response:
    """The game as it is run, with its parity and transformation, as text."""
    wanted = _checked(read_body(_MAX_JSON_BYTES), Download)
    document = services().runs.subject(wanted.run).as_document()
    positions = {int(node): point for node, point in wanted.positions.items()}
    for node in positions:
        document.game.index(node)
    document = replace(
        document, title=wanted.title or document.title, positions=positions or document.positions
    )
    return Response(write_game(document, wanted.format, renumber=wanted.renumber), mimetype="text/plain")


def _save(data: bytes) -> Response:
    document = read_game(data, services().settings.limits)
    game, notices = keep(document, request.args.get("name", ""))
    return as_json({"game": game, "notices": [*document.notices, *notices]})


def _listed(entry: Entry) -> dict[str, object]:
    return {
        "game": SAVED + entry.key,
        "title": entry.title,
        "nodes": entry.nodes,
        "edges": entry.edges,
        "saved": entry.saved,
    }


def read_body(most: int) -> bytes:
    if (request.content_length or 0) <= most:
        # A body of unstated length is cut off in silence at the maximum, so one byte more tells.
        request.max_content_length = most + 1
        data = request.get_data(cache=False)
        if len(data) <= most:
            return data
    raise Denied("too-large", f"the file is larger than {size_in_words(most)}, which is the limit")


def _checked(given: bytes | dict[str, str], shape: type[Shape]) -> Shape:
    """A body of JSON, or the words of a query."""
    try:
        if isinstance(given, bytes):
            return msgspec.json.decode(given, type=shape)
        return msgspec.convert(given, shape)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"malformed request: {error}") from None
