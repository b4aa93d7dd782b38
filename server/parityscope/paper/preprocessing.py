"""Section 6's remark that preprocessing can be fooled, checked on the hardened games."""

from collections.abc import Callable, Iterable

import numpy as np

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.appendix import run_length
from parityscope.families.hardened import HARDENED
from parityscope.games.game import Flags, Game, Indices
from parityscope.games.wording import listing
from parityscope.paper.findings import Claim, Slices, each, judge, numbers, span

_MOST_SIZES = 10
#: So many iterations are compared at a time.
_BATCH = 256


def _reached(sources: Indices, targets: Indices, start: int, allowed: Flags) -> Flags:
    """The allowed nodes that one step or more lead to."""
    reached = np.zeros_like(allowed)
    newest = np.arange(len(allowed)) == start
    while newest.any():
        found = np.zeros_like(allowed)
        found[targets[newest[sources]]] = True
        newest = found & allowed & ~reached
        reached |= newest
    return reached


def _has_components(game: Game) -> bool:
    everywhere = np.ones(game.node_count, dtype=np.bool_)
    ways = (game.sources, game.targets), (game.targets, game.sources)
    return not all(_reached(*way, 0, everywhere).all() for way in ways)


def _has_self_loop(game: Game) -> bool:
    return bool((game.sources == game.targets).any())


def _has_controlled_cycle(game: Game) -> bool:
    """Whether a player wins some cycle on which the other has no choice."""
    is_forced = np.diff(game.offsets) == 1
    for top in range(game.node_count):
        allowed = (is_forced | (game.owners == game.odd[top])) & (game.relevance <= game.relevance[top])
        if allowed[top] and _reached(game.sources, game.targets, top, allowed)[top]:
            return True
    return False


def _has_gaps(game: Game) -> bool:
    """Unless all numbers from 0 on occur, compression may lower or merge priorities."""
    return len(set(game.priorities.tolist())) <= int(game.priorities.max())


#: What preprocessing can make use of.
_WEAKNESSES: dict[str, Callable[[Game], bool]] = {
    "several strongly connected components": _has_components,
    "a self-loop": _has_self_loop,
    "a cycle that its winner controls": _has_controlled_cycle,
    "gaps in its priorities": _has_gaps,
}


def weaknesses(games: Iterable[Game]) -> list[str]:
    """Those that any of the games has."""
    listed = list(games)
    return [name for name, has in _WEAKNESSES.items() if any(map(has, listed))]


def _run_beside(plain: Game, hardened: Game) -> Slices[tuple[int, bool]]:
    """The hardened run's length, and whether player 0 always moves as she does in the plain game."""
    image = np.array([hardened.names.index(name) for name in plain.names])
    own = np.flatnonzero(plain.owners == 0)
    first, second = Stepper(plain), Stepper(hardened)
    moves, others = (np.tile(stepper.moves(), (_BATCH, 1)) for stepper in (first, second))
    agrees = True
    while True:
        agrees = agrees and np.array_equal(image[moves[:, own]], others[:, image[own]])
        if second.done:
            return second.iteration, agrees and first.done and first.iteration == second.iteration
        first.advance(_BATCH, moves)
        second.advance(_BATCH, others)
        yield


def can_be_fooled(sizes: range) -> Slices[Claim]:
    sizes = sizes[:_MOST_SIZES]
    plain, hardened = ([family.game(n) for n in sizes] for family in (FRIEDMANN, HARDENED))
    before = weaknesses(plain)
    yield
    left = weaknesses(hardened)
    runs = yield from each(map(_run_beside, plain, hardened))
    counts, agrees = [count for count, _ in runs], all(agrees for _, agrees in runs)
    return Claim(
        "preprocessing",
        "Section 6: preprocessing can be fooled",
        "Splitting into components, compressing priorities and solving simple cycles can all be fooled, "
        "without touching the game's inner structure.",
        f"For {span(sizes)}, Gₙ has {listing(before or ['no weakness'])}. "
        f"The hardened game has {listing(left or ['none of these'])}. It takes {numbers(counts)} iterations, "
        f"{'with the same strategies' if agrees else 'but with other strategies'} on Gₙ's nodes.",
        judge(not left and agrees and counts == [run_length(n) for n in sizes]),
        "The paper gives no construction. Ours replaces the loop at q by a cycle that player 0 could leave, "
        "along a path back to s that has all the unused priorities. Other kinds of preprocessing are not "
        "checked.",
    )
