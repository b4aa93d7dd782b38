"""What is drawn so that some wanted nodes show, and which drawn node stands for each of the others."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from parityscope.views.folded.forest import Forest

#: A way that would pass over fewer nodes than this is drawn whole.
FEWEST_SKIPPED = 2
_NONE = range(0)


@dataclass(slots=True)
class Fold:
    """A drawn node, with the ranges of places that it stands for."""

    place: int
    #: The next drawn node on the way up; None for a top.
    parent: "Fold | None"
    #: How many nodes lie between the two.
    skipped: int = 0
    #: Those nodes, with all else that hangs on them: what comes before this one's subtree, and after.
    way: tuple[range, range] = (_NONE, _NONE)
    #: Its subtree, if none of that is drawn.
    below: range = _NONE
    #: Its later siblings up to the next drawn one, with their subtrees. For a top, these are trees.
    beside: range = _NONE

    @property
    def hidden(self) -> tuple[range, ...]:
        return (*self.way, self.below, self.beside)


def fold(forest: Forest, wanted: Iterable[int]) -> list[Fold]:
    """The drawn nodes by place. Each node of the game is one of them, or is hidden in exactly one.

    A row of undrawn siblings or trees is drawn as its first, which is its largest. So a drawn node
    hides either all its children or none, and once it is wanted, none of its siblings.
    """
    drawn = set(wanted)
    tops = {forest.ancestor(place, 0) for place in drawn}
    rows = [row for group in forest.groups for row in _gaps(forest, group, sorted(tops))]
    tops.update(row.start for row in rows)
    for top in tops:
        # With its cycle, or under a loop with its first child, so that its count is of other trees only.
        drawn.update(forest.subtree(top)[:2] if forest.move(top) == top else (top, forest.move(top)))
    folds = _connect(forest, drawn)

    branches: dict[int, list[int]] = {}
    for each in folds.values():
        if each.parent:
            branches.setdefault(each.parent.place, []).append(each.place - len(each.way[0]))
    for parent, taken in branches.items():
        for row in _gaps(forest, forest.subtree(parent)[1:], taken):
            folds[row.start] = Fold(row.start, folds[parent])
            rows.append(row)
    for row in rows:
        folds[row.start].beside = row[forest.size(row.start) :]
    for place in folds.keys() - branches.keys():
        folds[place].below = forest.subtree(place)[1:]
    return [folds[place] for place in sorted(folds)]


def _gaps(forest: Forest, siblings: range, taken: list[int]) -> list[range]:
    """What is left of a row of siblings without the subtrees of some, which are ascending."""
    taken = [place for place in taken if place in siblings]
    starts = [siblings.start, *(forest.subtree(place).stop for place in taken)]
    gaps = map(range, starts, [*taken, siblings.stop])
    return [gap for gap in gaps if gap]


def _connect(forest: Forest, places: set[int]) -> dict[int, Fold]:
    """The nodes in order, with those where their ways meet. Requires that their tops are among them."""
    meetings = {forest.meeting(*pair) for pair in pairwise(sorted(places)) if forest.depth(pair[1])}
    folds: dict[int, Fold] = {}
    last: Fold | None = None
    for place in sorted(places | meetings):
        while last and place >= last.place + forest.size(last.place):
            last = last.parent
        between = range(forest.depth(last.place) + 1, forest.depth(place)) if last else _NONE
        if len(between) >= FEWEST_SKIPPED:
            branch, own = forest.subtree(forest.ancestor(place, between.start)), forest.subtree(place)
            way = range(branch.start, own.start), range(own.stop, branch.stop)
            last = folds[place] = Fold(place, last, len(between), way)
            continue
        for step in (*(forest.ancestor(place, depth) for depth in between), place):
            last = folds[step] = Fold(step, last)
    return folds
