"""What a game will cost to save, write and send. A short file can describe a game that is huge in writing."""

import math
from collections.abc import Sequence

import msgspec
import numpy as np
from numpy.typing import NDArray

from parityscope.formats.document import FREE_DIGITS, Document, FormatError, Limits, shortened, the_limit
from parityscope.formats.source.compression import size_in_words
from parityscope.games.game import Naturals
from parityscope.pausing import paced, pause

_POWERS_OF_TEN = 10 ** np.arange(1, 19, dtype=np.int64)
_BATCH = 2**12


def check_cost(document: Document, limits: Limits) -> None:
    """Refuse a document, from whichever format, whose texts or numbers are past the limits."""
    game, roles = document.game, list(document.roles.values())
    if len(document.title) > limits.name:
        raise FormatError(limits.too_long("the title"))
    for kind, ids, texts in (("name", game.ids, game.names), ("role", list(document.roles), roles)):
        if max(map(len, texts), default=0) > limits.name:
            node = next(ids[place] for place, text in enumerate(texts) if len(text) > limits.name)
            raise FormatError(limits.too_long(f"the {kind} of node {shortened(node)}"))

    id_digits, priority_digits = _digits(game.ids), _digits(game.priorities)
    mentions = np.ones(game.node_count, dtype=np.int64)
    np.add.at(mentions, game.targets, 1)
    long_ids, long_priorities = (
        (digits - FREE_DIGITS).clip(min=0) for digits in (id_digits, priority_digits)
    )
    if long_ids @ (mentions + np.diff(game.offsets)) + long_priorities.sum() > limits.digits:
        raise FormatError(limits.too_many_digits())

    room = limits.bytes - int(id_digits @ mentions + priority_digits.sum())
    for texts in (game.names, roles):
        for first in range(0, len(texts), _BATCH):
            if room >= 0:
                pause()
                room -= _written_bytes(texts[first : first + _BATCH])
    if room < 0:
        raise FormatError(
            f"written out, the game's numbers and names take more than {size_in_words(limits.bytes)}, "
            + the_limit("bytes")
        )


def digits_of(value: int) -> int:
    """Without writing the number, which is slow. Just below a large power of ten it counts one too many."""
    return int(math.log10(value or 1)) + 1


def _digits(values: Naturals) -> NDArray[np.int64]:
    if values.dtype == object:
        return np.fromiter(map(digits_of, paced(values)), dtype=np.int64, count=len(values))
    return np.searchsorted(_POWERS_OF_TEN, values, side="right") + 1


def _written_bytes(texts: Sequence[str]) -> int:
    """With their escapes, but without the quotes around them."""
    return len(msgspec.json.encode("".join(texts))) - len('""')
