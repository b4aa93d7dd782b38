"""Small games that each teach one thing."""

from parityscope.games.drawn import Placed, drawn

_FIVE = drawn(
    "example:five",
    "Five nodes",
    "A first game. One switch finds a better path, the next a better cycle; each player wins somewhere.",
    [
        Placed("a", 1, 1, "a", (0, 1.9)),
        Placed("b", 6, 1, "a c", (1.4, 1.9)),
        Placed("c", 5, 0, "b d", (2.25, 0)),
        Placed("d", 3, 0, "b e", (3.1, 1.9)),
        Placed("e", 4, 1, "d", (4.5, 1.9)),
    ],
)

_SHORTCUT = drawn(
    "example:shortcut",
    "Shortcut",
    "Two paths reach one even cycle and pass nothing more relevant, so their length decides.",
    [
        Placed("a", 1, 0, "b d", (0, 1)),
        Placed("b", 4, 1, "c", (1.1, 0)),
        Placed("c", 2, 1, "e", (2.3, 0)),
        Placed("d", 3, 1, "e", (1.7, 2)),
        Placed("e", 6, 0, "f", (3.4, 1)),
        Placed("f", 5, 1, "e", (4.8, 1)),
    ],
)

_DOMINOES = drawn(
    "example:dominoes",
    "Dominoes",
    "Each node sees only its successors, so news of the even cycle travels back by one node an iteration.",
    [
        Placed("u_1", 9, 0, "q u_2", (0, 0)),
        Placed("u_2", 7, 0, "q u_3", (1.2, 0)),
        Placed("u_3", 5, 0, "q u_4", (2.4, 0)),
        Placed("u_4", 3, 0, "q v", (3.6, 0)),
        Placed("v", 2, 1, "v", (4.8, 0)),
        Placed("q", 1, 1, "q", (1.8, 2.1)),
    ],
)

_STANDSTILL = drawn(
    "example:standstill",
    "Standstill",
    "The strategy improves and no valuation changes, since only a cycle's dominating node switches.",
    [
        Placed("a", 2, 1, "b c", (0, 1.5)),
        Placed("b", 4, 0, "a c", (1.7, 0)),
        Placed("c", 1, 1, "b", (3.4, 1.5)),
    ],
)

_DEAD_ENDS = drawn(
    "example:dead-ends",
    "Dead ends",
    "A player who cannot move loses, whatever the priorities say.",
    [
        Placed("a", 6, 0, "", (0, 1.9)),
        Placed("b", 4, 1, "a c", (1.4, 1.9)),
        Placed("c", 2, 0, "b d", (2.25, 0)),
        Placed("d", 3, 0, "b e", (3.1, 1.9)),
        Placed("e", 1, 1, "", (4.5, 1.9)),
    ],
)

EXAMPLES = {example.name: example for example in (_FIVE, _SHORTCUT, _DOMINOES, _STANDSTILL, _DEAD_ENDS)}
