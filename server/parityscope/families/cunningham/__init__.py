"""Avis and Friedmann's games, which trap Cunningham's round-robin rule."""

from parityscope.families.cunningham.counter import PetalCounter
from parityscope.families.cunningham.game import cunningham
from parityscope.families.family import Family
from parityscope.games.game import Size


class Cunningham(Family):
    name = "cunningham"
    title = "Cunningham's counter"
    policy = "round-robin"
    has_layout = False

    source = (
        "D. Avis and O. Friedmann, An exponential lower bound for Cunningham's rule, "
        "Mathematical Programming 2017"
    )
    idea = "The order of the edges lets a high bit close one petal only while the other is open."
    closed_form = "(2n + 1)·2^n − 5n − 2, from n = 2"

    game = staticmethod(cunningham)
    counter = staticmethod(PetalCounter)

    def size(self, n: int) -> Size:
        return Size(9 * n, 16 * n - 6 if n > 1 else 11)

    def iterations(self, n: int, policy: str) -> int | None:
        if policy != self.policy:
            return None
        return (2 * n + 1) * (1 << n) - 5 * n - 2 if n > 1 else 1


CUNNINGHAM = Cunningham()
