"""Zielonka's algorithm. ``recursion.py`` is the algorithm; the rest shows it."""

from parityscope.algorithms.base import Algorithm, Entry
from parityscope.algorithms.zielonka.recursion import CALL, TALLY
from parityscope.algorithms.zielonka.solver import Zielonka

ZIELONKA = Algorithm(
    name="zielonka",
    title="Zielonka's algorithm",
    counts="calls",
    unit="A call solves one nonempty subgame, in several steps.",
    step="step",
    levels=("depth", "subgame"),
    start=Zielonka,
    checkpoint_bytes=lambda game: (9 + CALL.itemsize) * (game.node_count + 1) + TALLY.itemsize,
    options={},
    legend=(
        Entry("node", "ab", "attractor"),
        Entry("node", "AB", "newest layer"),
        Entry("node", "o", "outside this call"),
        Entry("edge", "n", "draws a node in"),
        Entry("edge", "sr", "move"),
    ),
    recursive=True,
)

__all__ = ["ZIELONKA", "Zielonka"]
