"""The claims of Section 5, about G_n: Corollary 6, Lemma 7 and Theorem 8."""

from collections import Counter

import numpy as np

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.appendix import (
    COUNTING,
    FINALIZATION,
    INITIALIZATION,
    locate,
    run_length,
    strategy_at,
)
from parityscope.families.friedmann.game import friedmann
from parityscope.games.game import Indices
from parityscope.games.wording import counted
from parityscope.paper.findings import Claim, Slices, each, judge, numbers, span
from parityscope.paper.growth import Series, count_iterations

#: Items 2 to 8 of Lemma 7, each with its note. A prime stands for one step of the policy.
_STEPS = {
    2: ("σ⁰(β)′ = σ⁰(β + 1) for −2 ≤ β < 8.", ""),
    3: (
        "σ⁰(8)′ = σ¹(α, −2) with α = 0…01.",
        "G₁ has no counting phase, so there the step is checked against σ²(−2).",
    ),
    4: (
        "σ¹(α, β)′ = σ¹(α, β + 1) for −2 ≤ β < γ.",
        "In the appendix, “−2 < β < j, γ” is read as −2 < β < j and β < γ, and “ν_α|_j” as ν of α|_j.",
    ),
    5: ("σ¹(α, γ)′ = σ¹(α + 1, −2) at the end of each round but the last.", ""),
    6: ("σ¹(α, γ)′ = σ²(−2) for α = 1…10.", "It says nothing about G₁, which has no counting phase."),
    7: ("σ²(β)′ = σ²(β + 1) for −2 ≤ β < 3n.", ""),
    8: ("σ²(3n)′ = σ²(3n): the last strategy is not improvable.", ""),
}
_ITEMS_BY_PHASES = {
    (INITIALIZATION, INITIALIZATION): 2,
    (INITIALIZATION, COUNTING): 3,
    (INITIALIZATION, FINALIZATION): 3,
    (COUNTING, COUNTING): 4,
    (COUNTING, FINALIZATION): 6,
    (FINALIZATION, FINALIZATION): 7,
}
_NEXT_ROUND_ITEM, _LAST_ITEM = 5, 8


def corollary_6(sizes: range) -> Slices[Claim]:
    measured = []
    for game in map(friedmann, sizes):
        measured.append((game.node_count, game.edge_count, int(game.priorities.max())))
        yield
    nodes, edges, priorities = map(numbers, zip(*measured, strict=True))
    return Claim(
        "corollary-6",
        "Corollary 6",
        "Gₙ has 14n + 11 nodes and 3n² + 28n + 17 edges, and its highest priority is 16n + 16.",
        f"For {span(sizes)}: {nodes} nodes; {edges} edges; highest priorities {priorities}.",
        judge(measured == [(14 * n + 11, 3 * n**2 + 28 * n + 17, 16 * n + 16) for n in sizes]),
    )


def lemma_7_start(sizes: range) -> Slices[Claim]:
    initial = second = 0
    for n in sizes:
        stepper = Stepper(friedmann(n))
        first_in_appendix = strategy_at(FRIEDMANN.roles(n), 1)
        initial += _plays(stepper, first_in_appendix)
        stepper.advance()
        second += _plays(stepper, first_in_appendix)
        yield
    return Claim(
        "lemma-7-1",
        "Lemma 7(1)",
        "ι′ = σ⁰(−2), where ι is the initial strategy and the prime is one step of the local policy.",
        f"For {span(sizes)}, σ⁰(−2) is ι′ in {second} of {len(sizes)} games, and ι itself in {initial}.",
        judge(second == len(sizes), initial == len(sizes)),
        "The item is off by one step: ι = σ⁰(−2).",
    )


def lemma_7_steps(sizes: range) -> Slices[list[Claim]]:
    """Items 2 to 8. Each step starts from the appendix's strategy, so one fault spoils no other item."""
    checked: Counter[int] = Counter()
    agreed: Counter[int] = Counter()
    for n in sizes:
        game, roles = friedmann(n), FRIEDMANN.roles(n)
        stepper = Stepper(game, strategy=strategy_at(roles, 1))
        for iteration in range(1, run_length(n)):
            item, expected = _item(n, iteration), strategy_at(roles, iteration + 1)
            stepper.advance()
            checked[item] += 1
            if _plays(stepper, expected):
                agreed[item] += 1
            else:
                stepper = Stepper(game, strategy=expected)
            yield
        checked[_LAST_ITEM] += 1
        agreed[_LAST_ITEM] += stepper.done
    claims = []
    for item, (statement, note) in _STEPS.items():
        cases = counted(checked[item], "case")
        measured = f"For {span(sizes)}, the engine agrees with the appendix in {agreed[item]:,} of {cases}."
        verdict = judge(0 < agreed[item] == checked[item])
        claims.append(Claim(f"lemma-7-{item}", f"Lemma 7({item})", statement, measured, verdict, note))
    return claims


def theorem_8(sizes: range) -> Slices[Claim]:
    counts = yield from each(count_iterations(Series(), n) for n in sizes)
    return Claim(
        "theorem-8",
        "Theorem 8",
        "The locally optimizing policy takes 13·2ⁿ − 9 iterations on Gₙ.",
        f"Complete runs for {span(sizes)} take {numbers(counts)} iterations.",
        judge(counts == [run_length(n) for n in sizes]),
        "The count is of strategies, the initial one included; the loop of Algorithm 1 runs once less.",
    )


def first_cases(n: int) -> dict[int, int]:
    """For each item of Lemma 7, the first iteration of G_n that it speaks of."""
    steps = {_item(n, iteration): iteration for iteration in reversed(range(1, run_length(n)))}
    return {1: 1, **steps, _LAST_ITEM: run_length(n)}


def _plays(stepper: Stepper, strategy: Indices) -> bool:
    return np.array_equal(np.where(stepper.game.owners == 0, stepper.moves(), -1), strategy)


def _item(n: int, iteration: int) -> int:
    """The item of Lemma 7 that covers the step from this iteration."""
    before, after = locate(n, iteration), locate(n, iteration + 1)
    if before.phase == after.phase and before.alpha != after.alpha:
        return _NEXT_ROUND_ITEM
    return _ITEMS_BY_PHASES[before.phase, after.phase]
