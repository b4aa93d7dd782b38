"""The claims of Section 3, which hold for all games: the formula for ϑ, and Theorems 3 and 4."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from parityscope.algorithms.improvement import Stepper, Valuation
from parityscope.algorithms.verifier import verify
from parityscope.families.catalog import builtin
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.appendix import run_length, strategy_at
from parityscope.families.friedmann.game import friedmann
from parityscope.games.game import Game
from parityscope.games.random_games import random_game
from parityscope.games.wording import subscript
from parityscope.paper.findings import Claim, Slices, each, judge, span
from parityscope.runs.batches import run_out

#: The checks that read every valuation in Python stop at these sizes.
_LITERAL_BITS = 3
_VALUATION_BITS = 4
_RANDOM_GAMES = 200
_RANDOM_NODES = 12


class Rise(NamedTuple):
    """How the valuations changed over the steps of some runs."""

    steps: int
    #: Steps in which some valuation fell, and steps in which none changed.
    fell: int
    stood: int


def valuation_formula(sizes: range) -> Slices[Claim]:
    sizes = sizes[:_LITERAL_BITS]

    def as_printed(game: Game, cycle: int, node: int) -> bool:
        return _reward(game, cycle) < _reward(game, node)

    def as_in_prose(game: Game, cycle: int, node: int) -> bool:
        return game.relevance.item(cycle) < game.relevance.item(node)

    def departure(keeps: Callable[[Game, int, int], bool]) -> Slices[str | None]:
        for n in sizes:
            if iteration := (yield from _departure(n, keeps)):
                return f"leaves the appendix's run on G{subscript(n)} at iteration {iteration}"
        return None

    printed, prose = yield from each(map(departure, (as_printed, as_in_prose)))
    follows = f"follows the appendix's run for {span(sizes)}"
    return Claim(
        "valuation-formula",
        "Section 3: the formula for ϑ",
        "A path's valuation keeps those of its nodes that have a better reward than its cycle node.",
        f"With every loopless path tried, the printed formula {printed or follows}. "
        f"With the more relevant nodes kept instead, it {prose or follows}.",
        judge(printed is None, prose is None),
        "The prose has it right: keep the nodes that are more relevant than the cycle node.",
    )


def theorem_3(sizes: range) -> Slices[Claim]:
    sizes = sizes[:_VALUATION_BITS]
    on_family = yield from measure_rise(Stepper(friedmann(n)) for n in sizes)
    others = chain(_random_games(), [builtin("example:standstill").game])
    elsewhere = yield from measure_rise(map(Stepper, others))
    never_falls = on_family.fell + elsewhere.fell == 0
    return Claim(
        "theorem-3",
        "Theorem 3",
        "Each step of an improvement policy lowers no valuation, and raises at least one.",
        f"On Gₙ for {span(sizes)}, {_rise_text(on_family)}. "
        f"On {_RANDOM_GAMES} random games and example:standstill, {_rise_text(elsewhere)}.",
        judge(never_falls and on_family.stood + elsewhere.stood == 0, never_falls),
        "When only a cycle's dominating node switches, the locally optimizing policy can change the strategy "
        "and no valuation. So a run ends when no edge improves, not when the valuations stand still.",
    )


def theorem_4(sizes: range) -> Slices[Claim]:
    games = accepted = lost = 0
    for games, game in enumerate(chain(map(friedmann, sizes), _random_games()), start=1):
        stepper = Stepper(game)
        yield from run_out(stepper)
        solution = stepper.solution()
        accepted += verify(game, solution) is None
        lost += games <= len(sizes) and bool(solution.winners.all())
    return Claim(
        "theorem-4",
        "Theorem 4",
        "A strategy that is not improvable gives both players' winning regions and strategies.",
        f"An independent verifier accepts {accepted} of {games} solutions: Gₙ for {span(sizes)} and "
        f"{_RANDOM_GAMES} random games. Player 1 wins everywhere in {lost} of the {len(sizes)} Gₙ.",
        judge(accepted == games),
        "The games include repeated priorities and q's self-loop, which Section 2 rules out.",
    )


def measure_rise(steppers: Iterable[Stepper]) -> Slices[Rise]:
    """Run each stepper to its end, comparing all valuations before and after each step."""
    steps = fell = stood = 0
    for stepper in steppers:
        before = _ranked_valuations(stepper)
        while stepper.advance():
            after = _ranked_valuations(stepper)
            steps += 1
            fell += any(new < old for old, new in zip(before, after, strict=True))
            stood += after == before
            before = after
            yield
    return Rise(steps, fell, stood)


def _rise_text(rise: Rise) -> str:
    return f"{rise.fell} of {rise.steps:,} steps lower a valuation and {rise.stood} change none"


def _random_games() -> Iterator[Game]:
    return (random_game(_RANDOM_NODES, seed) for seed in range(_RANDOM_GAMES))


def _reward(game: Game, node: int) -> int:
    rank: int = game.relevance.item(node) + 1
    return -rank if game.odd.item(node) else rank


def _rank(game: Game, valuation: Valuation) -> tuple[int, int, int]:
    """A valuation as numbers that compare as ≺ does: a node outweighs all less relevant ones together."""
    cycle, path, length = valuation
    weight = sum((-1 if game.odd.item(node) else 1) << game.relevance.item(node) for node in path)
    return _reward(game, cycle), weight, length if game.odd.item(cycle) else -length


def _ranked_valuations(stepper: Stepper) -> list[tuple[int, int, int]]:
    return [_rank(stepper.game, stepper.valuation(node)) for node in range(stepper.game.node_count)]


def _departure(n: int, keeps: Callable[[Game, int, int], bool]) -> Slices[int | None]:
    """The first iteration at which the local policy, under this reading of ϑ, differs from the appendix.

    It uses no part of the engine. Under the appendix's strategies the worst cycle is always q.
    """
    game, roles = friedmann(n), FRIEDMANN.roles(n)
    end = roles.nodes["q"]
    successors = [game.successors(node).tolist() for node in range(game.node_count)]
    for iteration in range(1, run_length(n)):
        strategy = strategy_at(roles, iteration).tolist()
        allowed = [successors[node] if move < 0 else [move] for node, move in enumerate(strategy)]
        preferences = []
        for node in range(game.node_count):
            valuations = (
                Valuation(end, tuple(other for other in path if keeps(game, end, other)), len(path) - 1)
                for path in _loopless_paths(allowed, node, end)
            )
            preferences.append((min(_rank(game, valuation) for valuation in valuations), _reward(game, node)))
            yield
        chosen = [
            -1 if move < 0 else max(successors[node], key=preferences.__getitem__)
            for node, move in enumerate(strategy)
        ]
        if chosen != strategy_at(roles, iteration + 1).tolist():
            return iteration + 1
    return None


def _loopless_paths(allowed: list[list[int]], start: int, end: int) -> Iterator[tuple[int, ...]]:
    paths: list[tuple[int, ...]] = [(start,)]
    while paths:
        path = paths.pop()
        if path[-1] == end:
            yield path
        paths.extend((*path, node) for node in allowed[path[-1]] if node not in path)
