"""Routes for talks. The page reads them; the server has only their games, and the file that it serves."""

import base64
import binascii
import gzip
import hmac
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote_plus

from flask import Blueprint, Response, current_app, request

from parityscope.formats import Limits, read_game, write_game
from parityscope.formats.source import open_source
from parityscope.games.game import InputError
from parityscope.library import UnknownGame, plain_title, tidy_title
from parityscope.runs.subject import SAVED
from parityscope.web.errors import Denied, as_json
from parityscope.web.routes.games import read_body
from parityscope.web.services import services, visitor

blueprint = Blueprint("talks", __name__, url_prefix="/api/talk")

#: It ends at the address's next word, whether "&" or a space comes before that.
_GAME_WORD = re.compile(r"\bgame=([^&#`>\n]{1,300}?)(?=[&#`>]| +\w+=| *$)", re.MULTILINE)


@dataclass(frozen=True)
class ServedTalk:
    """The file that `serve` was given. It is read anew for each page, since its author may be typing."""

    path: Path
    #: The file has the speaker's notes, so where others can reach the server, it takes this key.
    key: str = ""

    def games_beside(self, talk: bytes, limits: Limits) -> Iterator[tuple[str, Path]]:
        """The files that its scenes name, in its folder or below."""
        text = open_source(talk, limits).text.decode()
        for name in sorted({unquote_plus(word) for word in _GAME_WORD.findall(text)}):
            with suppress(OSError, ValueError):
                file = self.path.parent / name
                if not Path(name).anchor and ".." not in Path(name).parts and file.is_file():
                    yield name, file


def _encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _packed(data: bytes) -> str:
    return _encoded(gzip.compress(data, 6, mtime=0))


def _read(path: Path, limits: Limits) -> bytes:
    try:
        with path.open("rb") as file:
            # The reader refuses what is past the limit.
            return file.read(min(path.stat().st_size, limits.bytes + 1))
    except OSError as error:
        raise InputError(f"{path.name}: {error.strerror or error}") from error


@blueprint.get("")
def served() -> Response:
    talk: ServedTalk | None = current_app.config.get("TALK")
    if talk is None:
        raise InputError("this server was not started with a talk")
    if talk.key and not hmac.compare_digest(request.args.get("key", "").encode(), talk.key.encode()):
        raise Denied("not-speaker", "only the address that the server printed opens its talk")
    limits = services().settings.limits
    file = _read(talk.path, limits)
    games = {name: _packed(_read(path, limits)) for name, path in talk.games_beside(file, limits)}
    response = as_json({"file": _encoded(file), "games": games})
    response.cache_control.no_store = True
    return response


@blueprint.get("/games/<key>")
def pack(key: str) -> Response:
    """A saved game, or one that is being edited, as a talk carries it."""
    document = services().library.load(key.removeprefix(SAVED), visitor())
    return as_json({"data": _packed(write_game(document, "json").encode())})


@blueprint.post("/games")
def hold() -> Response:
    """Hold a talk's game in memory. It joins no shelf, and so takes none of a visitor's quota."""
    limits, name = services().settings.limits, request.args.get("name", "")
    try:
        data = base64.b64decode(read_body(limits.bytes), validate=True)
    except binascii.Error:
        raise InputError("the game that the talk carries is cut off or damaged") from None
    document = read_game(data, limits)
    title = tidy_title(document.title) or ("" if name.startswith(SAVED) else plain_title(name))
    return as_json({"game": SAVED + services().library.hold(replace(document, title=title))})


@blueprint.get("/held/<key>")
def is_held(key: str) -> Response:
    """So that a large game need not be sent for each of its scenes."""
    try:
        services().library.load(key.removeprefix(SAVED))
    except UnknownGame:
        return as_json({"held": False})
    return as_json({"held": True})
