"""Which nodes to draw: those that must show, and then whatever splits the heaviest folds."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from parityscope.pausing import pause
from parityscope.views.folded.folds import FEWEST_SKIPPED, Fold, fold
from parityscope.views.folded.forest import Forest


class _Extent(NamedTuple):
    """How many siblings or trees splitting may draw side by side, and how many rows down it may go."""

    fan: int
    rows: int


#: Splitting stops at about so many nodes.
_NODES = 90
_USUAL = _Extent(fan=5, rows=10)
#: The focus stands some rows down already.
_AT_FOCUS = _Extent(fan=12, rows=7)
#: Only if room is left, as in a game of long ways.
_UTMOST = _Extent(fan=8, rows=24)
#: On the focus's way up, and among its siblings, each drawn node is this many times as far as the last.
_STRIDE = 8


def choose(forest: Forest, wanted: Iterable[int], focus: int | None = None) -> list[Fold]:
    """Without a focus the whole game gets the room. With one, the focus hides nothing, and most of the
    room goes to what it may have stood for: its subtree, its later siblings, and its way up.
    """
    everything = range(len(forest.nodes))
    if focus is None:
        picture = _Picture(forest, wanted)
        # Where most plays hang in one wide fan, weight alone would leave a winner's region all but empty.
        shares = [math.sqrt(len(group)) for group in forest.groups]
        room = (_NODES - len(picture.folds)) / 2
        for group, share in zip(forest.groups, shares, strict=True):
            picture.split(group, len(picture.folds) + int(room * share / sum(shares)))
        picture.split(everything, _NODES)
        picture.split(everything, _NODES, _UTMOST)
        return picture.folds
    picture = _Picture(forest, [*wanted, *_landmarks(forest, focus)])
    room = max(_NODES - len(picture.folds), 2 * _NODES // 3)
    most = len(picture.folds) + room
    picture.split(forest.subtree(focus), most - room // 3, _AT_FOCUS)
    picture.split(forest.onward(focus), most, _AT_FOCUS)
    # Round a focus that stood for little, a full picture would only hide it.
    for ancestor in _way_up(forest, focus):
        picture.split(forest.subtree(ancestor), most - room // 2, _AT_FOCUS)
    return picture.folds


def _strides(first: int, stop: int) -> Iterator[int]:
    while first < stop:
        yield first
        first *= _STRIDE


def _way_up(forest: Forest, focus: int) -> list[int]:
    depth = forest.depth(focus)
    return [forest.ancestor(focus, depth - distance) for distance in _strides(1, depth + 1)]


def _landmarks(forest: Forest, focus: int) -> list[int]:
    """They are ever farther apart, so that the clicks to any node of a long way or a huge fan are few."""
    onward, depth = forest.onward(focus), forest.depth(focus)
    offsets = _strides(2 * _AT_FOCUS.fan * forest.size(focus), len(onward))
    siblings = [forest.ancestor(onward[offset], depth) for offset in offsets]
    return [*forest.subtree(focus)[:2], *_way_up(forest, focus), *siblings]


class _Picture:
    def __init__(self, forest: Forest, wanted: Iterable[int]) -> None:
        self._forest = forest
        self._wanted = set(wanted)
        self.folds = fold(forest, self._wanted)

    def split(self, within: range, most: int, extent: _Extent = _USUAL) -> None:
        """Draw more of a range of places, until the picture has about ``most`` nodes."""
        while (room := most - len(self.folds)) > 0:
            splits = sorted(self._splits(within, extent), key=itemgetter(0), reverse=True)
            if not splits:
                return
            # A split adds a few nodes. Those of about equal weight are made together.
            heaviest = splits[0][0]
            self._wanted.update(find() for weight, find in splits[: 1 + room // 4] if 3 * weight >= heaviest)
            self.folds = fold(self._forest, self._wanted)
            pause()

    def _splits(self, within: range, extent: _Extent) -> Iterator[tuple[float, Callable[[], int]]]:
        """The weight of each fold that could be split, and how to find the node that splits it."""
        forest = self._forest
        folds = [each for each in self.folds if each.place in within]
        heights = _heights(folds)
        fans = Counter(map(self._fan_of, folds))
        for each in folds:
            place, size = each.place, forest.size(each.place)
            row, lowest = heights[place]
            if each.beside and fans[self._fan_of(each)] < extent.fan:
                # One more of many small siblings tells less than their total suggests.
                yield math.sqrt(size * (size + len(each.beside))), partial(int, place)
            elif each.below and not each.beside and row < extent.rows:
                yield size, partial(_middle, forest, place)
            passed = sum(map(len, each.way))
            # Nothing is learnt from the middle of a long way on which nothing hangs.
            weight = passed - each.skipped if each.skipped > 2 * FEWEST_SKIPPED else passed
            if weight and lowest < extent.rows:
                yield weight, partial(forest.lowest_holding, place, size + passed // 2)

    def _fan_of(self, drawn: Fold) -> int | range:
        """What it shares with those drawn beside it: their parent, or their group of trees."""
        return drawn.parent.place if drawn.parent else self._forest.group(drawn.place)


def _heights(folds: list[Fold]) -> dict[int, tuple[int, int]]:
    """By place: the row in which a node is drawn, and the lowest row of its drawn subtree."""
    rows: dict[int, int] = {}
    for each in folds:
        rows[each.place] = rows.get(each.parent.place, -1) + 1 if each.parent else 0
    lowest = dict(rows)
    for each in reversed(folds):
        if each.parent and each.parent.place in rows:
            lowest[each.parent.place] = max(lowest[each.parent.place], lowest[each.place])
    return {place: (row, lowest[place]) for place, row in rows.items()}


def _middle(forest: Forest, place: int) -> int:
    """The node of a heavy path at which the subtree falls apart; the path's end, if that is all there is."""
    leaf, size = forest.heavy_leaf(place), forest.size(place)
    middle = leaf if leaf - place + 1 == size else forest.lowest_holding(leaf, size // 2)
    return middle if middle - place > FEWEST_SKIPPED + 1 else place + 1
