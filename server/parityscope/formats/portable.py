"""The form of a game that other solvers accept, with the same winners and winning moves."""

import re
from dataclasses import replace

import numpy as np

from parityscope.formats.document import Document
from parityscope.games.game import Game, Naturals
from parityscope.pausing import paced

#: Other solvers keep a priority in a 32-bit integer and add to it.
_HIGHEST_PRIORITY = 2**30 - 1
_CONTROL = re.compile(r"[\x00-\x1f]")


def portable(document: Document) -> Document:
    """Ids become indices, dead ends become losing self-loops, and the parity becomes max."""
    game = document.game
    priorities = _max_parity_priorities(game)
    priorities += game.dead_ends & (priorities % 2 == game.owners)
    dead_ends = np.flatnonzero(game.dead_ends)
    renumbered = Game(
        ids=np.arange(game.node_count, dtype=np.int64),
        priorities=priorities,
        owners=game.owners,
        offsets=np.concatenate(([0], np.cumsum(np.diff(game.offsets).clip(min=1)))).astype(np.int32),
        targets=np.insert(game.targets, game.offsets[dead_ends], dead_ends),
        names=tuple(_CONTROL.sub(" ", name).replace('"', "'") for name in paced(game.names)),
        start=game.start,
    )
    ids = game.ids.tolist() if document.positions or document.roles else []
    positions = {node: document.positions[old] for node, old in enumerate(ids) if old in document.positions}
    roles = {node: document.roles[old] for node, old in enumerate(ids) if old in document.roles}
    return replace(document, game=renumbered, positions=positions, roles=roles)


def as_max_parity(document: Document) -> Document:
    """The same game for a format that cannot say min-parity: only its priorities differ."""
    game = document.game
    if game.parity == "max":
        return document
    return replace(document, game=replace(game, priorities=_max_parity_priorities(game), parity="max"))


def _max_parity_priorities(game: Game) -> Naturals:
    """A fresh int64 array that keeps each priority's parity and their order of relevance."""
    priorities = game.priorities
    highest = int(priorities.max())
    if highest >= _HIGHEST_PRIORITY:
        distinct, ranks = np.unique(priorities, return_inverse=True)
        priorities = 2 * ranks + (distinct % 2).astype(np.int64)[ranks]
        highest = int(priorities.max())
    priorities = priorities.astype(np.int64)
    return priorities if game.parity == "max" else highest + highest % 2 - priorities
