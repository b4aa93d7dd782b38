"""Van Dijk's two counters, which trap Zielonka's recursion."""

from parityscope.families.table import TableFamily
from parityscope.families.two_counters.counter import StackCounters
from parityscope.families.two_counters.game import table
from parityscope.games.game import Size


class TwoCounters(TableFamily):
    name = "two-counters"
    title = "Two counters"
    sizes = range(1, 21)
    algorithm = "zielonka"

    source = "T. van Dijk, A Parity Game Tale of Two Counters, GandALF 2019"
    idea = "Each player's counter distracts the other, so every bit that is set undoes all the lower ones."
    closed_form = "11·2^(n−1) + 5n² + 3n − 5"

    table = staticmethod(table)
    held_counter = staticmethod(StackCounters)

    def size(self, n: int) -> Size:
        return Size(3 * n * n + 5 * n, 7 * n * n + 4 * n)

    def iterations(self, n: int, policy: str) -> int | None:
        return 11 * (1 << n - 1) + 5 * n * n + 3 * n - 5 if policy == self.algorithm else None


TWO_COUNTERS = TwoCounters()
