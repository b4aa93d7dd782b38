"""A saved game's key: the hash of its content and, where a shelf lists that twice, a number."""

import hashlib
import re
from collections.abc import Container
from itertools import count

import numpy as np

from parityscope.formats.document import VERSION_1_FAMILY, Document
from parityscope.games.game import Naturals

KEY_DIGITS = 32
KEY = re.compile(f"[0-9a-f]{{{KEY_DIGITS}}}(?:-[0-9]{{1,9}})?")


def free_key(content: str, taken: Container[str]) -> str:
    """The content's own key, or else that of a copy.

    >>> free_key("c0ffee", {"c0ffee"})
    'c0ffee-2'
    """
    keys = (f"{content}-{n}" if n > 1 else content for n in count(1))
    return next(key for key in keys if key not in taken)


def content_key(document: Document) -> str:
    """Links hold these keys, so what is hashed, and how, must never change."""
    game = document.game
    ids = game.ids.tolist() if document.positions or document.roles else []
    placed = [node for node, node_id in enumerate(ids) if node_id in document.positions]
    cast = [node for node, node_id in enumerate(ids) if node_id in document.roles]
    # Adding 0.0 turns -0.0 into 0.0.
    positions = np.array([document.positions[ids[node]] for node in placed], dtype=np.float64) + 0.0
    digest = hashlib.sha256(f"parityscope 1 {game.parity} {game.start};".encode())
    for part in (
        *map(_number_bytes, (game.ids, game.priorities, game.owners, game.offsets, game.targets)),
        *_text_bytes(list(game.names) if any(game.names) else []),
        _number_bytes(np.array(placed)),
        positions.astype("<f8").tobytes(),
        _number_bytes(np.array(cast)),
        *_text_bytes([document.roles[ids[node]] for node in cast]),
        *(_text_bytes([document.family]) if cast and document.family != VERSION_1_FAMILY else ()),
        *([b"synthesis"] if document.synthesis else ()),
    ):
        digest.update(b"%d;" % len(part))
        digest.update(part)
    return digest.hexdigest()[:KEY_DIGITS]


def _number_bytes(values: Naturals) -> bytes:
    try:
        return b"i" + values.astype("<i8").tobytes()
    except OverflowError:
        return b"x" + ",".join(map(hex, values)).encode()


def _text_bytes(texts: list[str]) -> tuple[bytes, bytes]:
    return _number_bytes(np.array(list(map(len, texts)))), "".join(texts).encode(errors="surrogatepass")
