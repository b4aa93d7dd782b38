"""Small games that each teach one thing."""

from parityscope.families.drawn import Placed, drawn

_FIVE = drawn(
    "example:five",
    "Five nodes",
    "A first parity game. Each player wins somewhere; one switch finds a better cycle, one a better path.",
    [
        Placed("a", 1, 1, "a b", (0, 1)),
        Placed("b", 5, 0, "a", (1.5, 1)),
        Placed("c", 4, 1, "a d", (2.5, 0)),
        Placed("d", 3, 0, "c e", (3.5, 1)),
        Placed("e", 2, 0, "d e", (5, 1)),
    ],
)

EXAMPLES = {example.name: example for example in (_FIVE,)}
