"""Van Dijk's games. A role begins with its counter: E for Even, who is player 0, and O for Odd."""

from collections.abc import Iterator

from parityscope.games.drawn import NamedNode


def table(n: int) -> Iterator[NamedNode]:
    """Bit 0 is the highest."""
    for i in range(n):
        for player in (0, 1):
            yield from _bit(n, player, i)


def _bit(n: int, player: int, i: int) -> Iterator[NamedNode]:
    opponent = 1 - player
    own, other = "EO"[player], "EO"[opponent]
    forks = [*(f"{own}S_{{{i},{j}}}" for j in range(i)), f"{own}Z_{i}"]

    # The high node, the input and the top of the tangle.
    yield NamedNode(f"{own}H_{i}", 4 * n + 2 - 2 * i + player, player, [f"{own}L_{(i - 1) % n}"])
    yield NamedNode(f"{own}L_{i}", 2 * n + 1 - 2 * i + player, opponent, [f"{own}T_{i}"])
    yield NamedNode(f"{own}T_{i}", 2 - player, opponent, [f"{own}H_{i}", forks[0]])

    # A diamond for each higher bit, with an exit to that bit of either counter.
    for j in range(i):
        a, b = f"{own}A_{{{i},{j}}}", f"{own}B_{{{i},{j}}}"
        yield NamedNode(forks[j], 1 - player, player, [a, b])
        yield NamedNode(a, 1 - player, opponent, [forks[j + 1], f"{own}L_{j}"])
        yield NamedNode(b, 1 - player, opponent, [forks[j + 1], f"{other}L_{j}"])

    # The node that the other counter's inputs distract.
    lures = [f"{other}L_{m}" for m in range(i + 1 - player, n)]
    yield NamedNode(forks[i], 1 - player, player, [f"{own}T_{i}", *lures])
