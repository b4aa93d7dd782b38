"""A small game as one word of an address: its version, a full stop, and the game in URL-safe base 64.

In version 1 the game is ParityScope's JSON with a list for each key of the nodes, which packs better than
an object for each node, compressed by zlib.

>>> from parityscope.formats import read_game
>>> read(write(read_game(b'0 2 0 0 "idle";')), Limits()).game.names[0]
'idle'
"""

import base64
import re
import zlib
from typing import Any

import msgspec

from parityscope.formats import read_game, write_game
from parityscope.formats.document import Document, FormatError, Limits
from parityscope.games.game import InputError

VERSION = 1
MOST_NODES = 150
#: Only a game with thousands of edges, or with very long names, comes near these two.
MOST_CHARACTERS = 32_000
_MOST_BYTES = 2**20
_FORM = re.compile(r"([0-9]{1,9})\.([\w-]*)", re.ASCII)
_DAMAGED = "the game in the link is cut off or damaged; a mail program may have broken the link in two"
_TOO_LARGE = "the link holds more than a link may; send the game as a file"


def write(document: Document) -> str | None:
    """None if the game is too large for a link."""
    if document.game.node_count > MOST_NODES:
        return None
    file = msgspec.json.decode(write_game(document, "json"))
    keys = dict.fromkeys(key for node in file["nodes"] for key in node)
    file["nodes"] = {key: [node.get(key) for node in file["nodes"]] for key in keys}
    packed = base64.urlsafe_b64encode(zlib.compress(msgspec.json.encode(file), 9)).decode().rstrip("=")
    word = f"{VERSION}.{packed}"
    try:
        read(word, Limits())
    except InputError:
        return None
    return word


def read(word: str, limits: Limits) -> Document:
    if len(word) > MOST_CHARACTERS:
        raise InputError(_TOO_LARGE)
    # Whatever follows, such as the bracket or full stop of the sentence round it, does no harm.
    form = _FORM.match(word)
    if not form:
        raise InputError(_DAMAGED)
    if int(form[1]) > VERSION:
        raise InputError("the link comes from a newer ParityScope; upgrade to open it")
    try:
        text = _as_file(_unpacked(form[2]))
        return read_game(text, limits)
    except FormatError as error:
        raise InputError(f"in the link's game, {error.cause}") from None


def _unpacked(text: str) -> bytes:
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), _MOST_BYTES)
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if not unpacker.eof:
        raise InputError(_TOO_LARGE if len(data) == _MOST_BYTES else _DAMAGED)
    return data


def _as_file(data: bytes) -> bytes:
    try:
        file: dict[str, Any] = msgspec.json.decode(data, type=dict[str, msgspec.Raw])
        columns = msgspec.json.decode(file["nodes"], type=dict[str, list[msgspec.Raw]])
        rows = list(zip(*columns.values(), strict=True))
    except (ValueError, KeyError, RecursionError):
        raise InputError(_DAMAGED) from None
    # Each node repeats the keys.
    if len(rows) > MOST_NODES or len(rows) * sum(map(len, columns)) > _MOST_BYTES:
        raise InputError(_TOO_LARGE)
    return msgspec.json.encode(file | {"nodes": [dict(zip(columns, row, strict=True)) for row in rows]})
