"""G_n with its loop at q replaced, so that preprocessing finds nothing to simplify."""

from collections.abc import Iterator

from parityscope.families.friedmann.game import friedmann
from parityscope.games.drawn import NamedNode


def table(n: int) -> Iterator[NamedNode]:
    """Strongly connected, without a self-loop, and with each priority from 0 to 16n + 17 once."""
    plain = friedmann(n)
    kept = {
        name: NamedNode(name, priority, owner, [plain.name(successor) for successor in successors])
        for _, priority, owner, successors, name in plain.nodes()
    }
    yield from (kept[name] for name in _kept_names(n))

    # The end cycle, which player 0 could leave.
    yield NamedNode("q", 1, 1, ["q'"])
    yield kept["p"]
    yield NamedNode("q'", 0, 0, ["q", "o_0"])

    # The return path. She never takes it, as o_0 has the highest priority and that is odd.
    gaps = sorted(set(range(1, 16 * n + 17)) - set(plain.priorities.tolist()), reverse=True)
    for j, priority in enumerate([16 * n + 17, *gaps]):
        yield NamedNode(f"o_{j}", priority, 1, [f"o_{j + 1}" if j < len(gaps) else "s"])


def _kept_names(n: int) -> list[str]:
    """G_n's nodes but the last two, in the order of their ids here."""
    lane = (f"{letter}_{j}" for j in range(3 * n + 1) for letter in "ba")
    columns = (f"{letter}_{i}" for i in range(n) for letter in "efghlzkm")
    return [*"styw", *lane, *"cdx", *columns]


def role_names(n: int) -> tuple[str, ...]:
    """The names of the nodes, without the cost of building the game."""
    return (*_kept_names(n), "q", "p", "q'", *(f"o_{j}" for j in range(2 * n + 6)))
