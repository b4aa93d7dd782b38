"""Small games that each teach one thing."""

from parityscope.games.drawn import drawn

EXAMPLES = {
    "example:five": drawn(
        "Five nodes",
        "A first game. One switch finds a better path, the next a better cycle; each player wins somewhere.",
        ("a", 1, 1, "a", (0, 1.9)),
        ("b", 6, 1, "a c", (1.4, 1.9)),
        ("c", 5, 0, "b d", (2.25, 0)),
        ("d", 3, 0, "b e", (3.1, 1.9)),
        ("e", 4, 1, "d", (4.5, 1.9)),
    ),
    "example:shortcut": drawn(
        "Shortcut",
        "Two paths reach one even cycle and pass nothing more relevant, so their length decides.",
        ("a", 1, 0, "b d", (0, 1)),
        ("b", 4, 1, "c", (1.1, 0)),
        ("c", 2, 1, "e", (2.3, 0)),
        ("d", 3, 1, "e", (1.7, 2)),
        ("e", 6, 0, "f", (3.4, 1)),
        ("f", 5, 1, "e", (4.8, 1)),
    ),
    "example:dominoes": drawn(
        "Dominoes",
        "Each node sees only its successors, so news of the even cycle travels back "
        "by one node an iteration.",
        ("u_1", 9, 0, "q u_2", (0, 0)),
        ("u_2", 7, 0, "q u_3", (1.2, 0)),
        ("u_3", 5, 0, "q u_4", (2.4, 0)),
        ("u_4", 3, 0, "q v", (3.6, 0)),
        ("v", 2, 1, "v", (4.8, 0)),
        ("q", 1, 1, "q", (1.8, 2.1)),
    ),
    "example:standstill": drawn(
        "Standstill",
        "The strategy improves and no valuation changes, since only a cycle's dominating node switches.",
        ("a", 2, 1, "b c", (0, 1.5)),
        ("b", 4, 0, "a c", (1.7, 0)),
        ("c", 1, 1, "b", (3.4, 1.5)),
    ),
    "example:dead-ends": drawn(
        "Dead ends",
        "A player who cannot move loses, whatever the priorities say.",
        ("a", 6, 0, "", (0, 1.9)),
        ("b", 4, 1, "a c", (1.4, 1.9)),
        ("c", 2, 0, "b d", (2.25, 0)),
        ("d", 3, 0, "b e", (3.1, 1.9)),
        ("e", 1, 1, "", (4.5, 1.9)),
    ),
}
