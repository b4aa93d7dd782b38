"""A summary of the iterations computed so far, in bounded memory: what the timeline draws."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.families.family import Formula
from parityscope.games.game import Indices

MAX_SPANS = 2048


class Span(NamedTuple):
    """A stretch of consecutive iterations."""

    first: int
    #: The counter's bits that are set throughout, and those that are set at some time.
    always: int
    ever: int
    #: The highest of the algorithm's first level: in strategy iteration, the switches that led there.
    switches: int = 0
    #: The last of its second level: there, the nodes whose play ends in an even cycle.
    even: int = 0

    def join(self, later: "Span") -> "Span":
        switches = max(self.switches, later.switches)
        return Span(self.first, self.always & later.always, self.ever | later.ever, switches, later.even)


class History:
    """Spans of ``width`` iterations each; the width doubles whenever there are too many."""

    def __init__(self, first: int, counter: int, levels: tuple[int, int]) -> None:
        self.spans = [Span(first, counter, counter, *levels)]
        self.reached = first
        self._width = 1

    def extend(self, counters: NDArray[np.uint64], stats: Indices) -> None:
        """Add the iterations that follow ``reached``: a counter and a row of stats for each."""
        first = self.spans[0].first
        known = self.reached - first + 1
        while known + len(counters) > MAX_SPANS * self._width:
            self._widen()
        starts = np.union1d([0], np.arange(-known % self._width, len(counters), self._width))
        columns = (
            starts,
            np.bitwise_and.reduceat(counters, starts),
            np.bitwise_or.reduceat(counters, starts),
            np.maximum.reduceat(stats[:, 0], starts),
            stats[np.append(starts[1:], len(counters)) - 1, 1],
        )
        rows = zip(*(column.tolist() for column in columns), strict=True)
        spans = [Span(first + known + start, *rest) for start, *rest in rows]
        if known % self._width:
            spans[0] = self.spans.pop().join(spans[0])
        self.spans += spans
        self.reached += len(counters)

    def _widen(self) -> None:
        pairs = zip(self.spans[::2], self.spans[1::2], strict=False)
        unpaired = self.spans[-1:] if len(self.spans) % 2 else []
        self.spans = [earlier.join(later) for earlier, later in pairs] + unpaired
        self._width *= 2


def formula_spans(formula: Formula, last: int) -> list[Span]:
    """A run up to iteration ``last``, where it is too long to compute."""
    count = min(last, MAX_SPANS // 2)
    edges = [1 + last * place // count for place in range(count + 1)]
    spans = []
    for first, after in pairwise(edges):
        low, high = formula.counter(first), formula.counter(after - 1)
        changing = (1 << (low ^ high).bit_length()) - 1
        spans.append(Span(first, low & ~changing, low | changing))
    return spans
