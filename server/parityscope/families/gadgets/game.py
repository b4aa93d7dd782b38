"""Section 4's structures as games of their own, with priorities ordered as in G_n.

In each, the default run shows what the paper describes, and every play ends in q as in G_n.
"""

from collections.abc import Iterator

from parityscope.games.drawn import Placed, drawn

_SPACING = 1.2


def _lane(last: int, exits: str, top: float) -> Iterator[Placed]:
    """The entries a_last, …, a_0 and c, above the lane b_last, …, b_0; d belongs below c."""
    for i in range(last + 1):
        column = _SPACING * (last - i)
        yield (f"a_{i}", 2 * i + 16, 1, f"b_{i}", (column, top))
        yield (f"b_{i}", 2 * i + 15, 0, f"{exits} {f'b_{i - 1}' if i > 0 else 'd'}", (column, top + 1))
    yield ("c", 2 * last + 17, 1, "d", (_SPACING * (last + 1), top))


# The fuse u_1, …, u_5 stands for the rest of the game. It passes the good news of m on by one node
# an iteration, which reaches s in iteration 5 and x in iteration 7: Figure 2's external event.
LANE = drawn(
    "Deceleration lane",
    "Figure 1. It advances by one node an iteration and resets at once, when the fuse u₁ … u₅ reaches s.",
    *_lane(3, "s x", top=0),
    ("d", 24, 0, "t x", (4.8, 1)),
    ("t", 3, 0, "x s", (6, 1)),
    ("x", 26, 0, "p u_5", (2.4, 4.2)),
    ("s", 2, 0, "p u_3", (5.2, 2.4)),
    ("u_5", 13, 0, "p u_4", (6.2, 4.2)),
    ("u_4", 11, 0, "p u_3", (7.5, 4.2)),
    ("u_3", 9, 0, "p u_2", (8.8, 4.2)),
    ("u_2", 7, 0, "p u_1", (10.1, 4.2)),
    ("u_1", 5, 0, "p m", (10.6, 2.4)),
    ("m", 28, 1, "p", (10.1, 1)),
    ("p", 30, 1, "q", (8.4, 2)),
    ("q", 1, 1, "q", (8.4, 0.7)),
)

SIMPLE_CYCLE = drawn(
    "Simple cycle",
    "Figure 3. Closing the cycle would force player 1 out to m, but the lane keeps luring e away.",
    *_lane(3, "x", top=1.5),
    ("d", 24, 0, "x", (4.8, 2.5)),
    ("x", 26, 0, "q", (3.6, 3.7)),
    ("e", 9, 0, "h c a_0 a_1 a_2 a_3", (2.4, 0)),
    ("h", 10, 1, "e m", (5.4, 0)),
    ("m", 28, 1, "q", (8.4, 0)),
    ("q", 1, 1, "q", (8.4, 3.7)),
)

STUBBORN_CYCLE = drawn(
    "Stubborn cycle",
    "Figure 4. Its three nodes chase the lane in turn, so it cannot close until the lane has run out.",
    *_lane(6, "x", top=2.8),
    ("d", 30, 0, "x", (8.4, 3.8)),
    ("x", 32, 0, "q", (4.2, 5.1)),
    ("e", 9, 0, "f c a_2 a_5", (2.9, 1.1)),
    ("f", 11, 0, "g a_1 a_4", (4.2, 1.1)),
    ("g", 13, 0, "h a_0 a_3 a_6", (5.5, 1.1)),
    ("h", 14, 1, "e m", (4.2, 0)),
    ("m", 34, 1, "q", (11, 0)),
    ("q", 1, 1, "q", (11, 5.1)),
)
