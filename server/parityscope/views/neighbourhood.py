"""Which nodes of a big game to draw around a chosen one, and where.

Play runs from left to right: predecessors, the chosen node, its successors, and theirs. The choice
depends on the game alone, so the picture stands still while the strategy changes.
"""

import math
from collections.abc import Sequence

import numpy as np

from parityscope.games.game import Game

Point = tuple[float, float]
#: Where each node stands, by index, in the page's units.
Places = dict[int, Point]

MAX_SUCCESSORS = 12
MAX_PREDECESSORS = 5
MAX_RING = 36
_MAX_ROWS = 6
_MAX_DEPTH = 4
#: The room that a node takes, across and down; more where a name is written under it.
_CELL, _NAMED_CELL = (210.0, 92.0), (260.0, 116.0)
_RING_STEP, _NAMED_RING_STEP = 120.0, 190.0
_FAN_STEP = math.radians(14)
#: Screens are about this much wider than high.
_ASPECT = 2.0


def around(game: Game, focus: int, wanted: Sequence[int] = ()) -> Places:
    """The focus and its surroundings. The ``wanted`` nodes come first among its successors."""
    across, down = _cell(game)
    places = {focus: (0.0, 0.0)}
    column = _first_successors(game, focus, places, wanted)
    for depth in range(_MAX_DEPTH):
        if len(column) > _MAX_ROWS:
            places |= _fan(column, depth * across, down)
            break
        places |= _column(column, (depth + 1) * across, down)
        is_alone = len(column) == 1
        column = (
            _first_successors(game, column[0], places) if is_alone else _next_column(game, column, places)
        )
    entering = game.sources[game.targets == focus][: len(places) + MAX_PREDECESSORS].tolist()
    predecessors = [node for node in entering if node not in places][:MAX_PREDECESSORS]
    return places | _column(predecessors, -across, down)


def ring(game: Game, cycle: Sequence[int]) -> Places:
    """A cycle, evenly round an ellipse from the top. Of a long one, the beginning and a gap."""
    shown = cycle[:MAX_RING]
    steps = len(shown) + (2 if len(cycle) > MAX_RING else 0)
    angles = np.linspace(0, math.tau, 360)
    xs, ys = _ASPECT * np.sin(angles), -np.cos(angles)
    along = np.concatenate([[0], np.cumsum(np.hypot(np.diff(xs), np.diff(ys)))])
    scale = max(steps * (_NAMED_RING_STEP if game.names else _RING_STEP) / along[-1], _CELL[1] * 2)
    stops = np.arange(len(shown)) * along[-1] / steps
    across, down = ((scale * np.interp(stops, along, values)).tolist() for values in (xs, ys))
    return dict(zip(shown, zip(across, down, strict=True), strict=True))


def _cell(game: Game) -> Point:
    return _NAMED_CELL if game.names else _CELL


def _first_successors(game: Game, node: int, places: Places, wanted: Sequence[int] = ()) -> list[int]:
    listed = [*wanted, *game.successors(node)[: len(places) + MAX_SUCCESSORS].tolist()]
    return [other for other in dict.fromkeys(listed) if other not in places][:MAX_SUCCESSORS]


def _next_column(game: Game, column: list[int], places: Places) -> list[int]:
    """A node brings all its successors or none, so that the choice it shows is a whole one."""
    following: list[int] = []
    for node in column:
        successors = game.successors(node)
        if len(successors) <= len(places) + _MAX_ROWS:
            new = [other for other in successors.tolist() if other not in places and other not in following]
            if len(following) + len(new) <= _MAX_ROWS:
                following += new
    return following


def _column(nodes: list[int], x: float, down: float) -> Places:
    return {node: (x, (row - (len(nodes) - 1) / 2) * down) for row, node in enumerate(nodes)}


def _fan(nodes: list[int], x: float, down: float) -> Places:
    """Too many for a column stand on half an ellipse round their predecessor, which is less tall."""
    radius = down / _FAN_STEP
    angles = [(row - (len(nodes) - 1) / 2) * _FAN_STEP for row in range(len(nodes))]
    return {
        node: (x + _ASPECT * radius * math.cos(angle), radius * math.sin(angle))
        for node, angle in zip(nodes, angles, strict=True)
    }
