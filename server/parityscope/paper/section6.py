"""The remarks of Section 6, which the paper makes without proof."""

from collections.abc import Sequence
from statistics import fmean

from parityscope.families.friedmann.appendix import run_length
from parityscope.games.wording import subscript
from parityscope.paper.findings import Claim, Slices, each, judge, numbers, span
from parityscope.paper.growth import Series, count_iterations

#: Growth is judged on no fewer sizes than the first number; past the second it would take long.
_FEWEST_SIZES, _MOST_SIZES = 6, 10
#: Runs count as doubling if the last bit added makes them at least so much longer.
_DOUBLING = 1.9
_SEEDS = 30


def out_degree_two(sizes: range) -> Slices[Claim]:
    sizes = _for_growth(sizes)
    counts = yield from _counts(Series(transform="binary"), sizes)
    return Claim(
        "out-degree-two",
        "Section 6: out-degree two",
        "A simple transformation limits Gₙ's out-degree to two, and the run stays super-polynomial.",
        f"For {span(sizes)}: {_growth_text(counts)}.",
        judge(_doubles(counts)),
        "The paper does not give its transformation. Ours offers a node's successors along a chain, the most "
        "relevant first; other orders can break the counter.",
    )


def random_start(sizes: range) -> Slices[Claim]:
    sizes = _for_growth(sizes)
    series = Series(initial="random")
    runs = yield from each(each(count_iterations(series, n, seed) for seed in range(_SEEDS)) for n in sizes)
    means = [fmean(counts) for counts in runs]
    return Claim(
        "random-start",
        "Section 6: a random initial strategy",
        "From a random initial strategy, the expected number of iterations on Gₙ is super-polynomial too.",
        f"For {span(sizes)}, the mean over {_SEEDS} seeds: {_growth_text(means)}. "
        f"On G{subscript(sizes[-1])} the runs take from {min(runs[-1])} to {max(runs[-1])}.",
        judge(_doubles(means)),
        "Each node of player 0 draws its first move uniformly. A sample is evidence, not proof.",
    )


def alternating_and_global(sizes: range) -> Slices[Claim]:
    sizes = _for_growth(sizes)
    local = yield from _counts(Series(transform="alternating"), sizes)
    best = yield from _counts(Series(policy="global", transform="alternating"), sizes)
    untransformed = yield from _counts(Series(policy="global"), sizes)
    return Claim(
        "global-policy",
        "Section 6: Schewe's globally optimizing policy",
        "On Gₙ made alternating, Schewe's policy takes as many iterations as the locally optimizing one.",
        f"For {span(sizes)}, the local policy takes {numbers(local)} iterations on the alternating game. "
        f"The global policy takes {_growth_text(best)}; on Gₙ itself, {numbers(untransformed)}.",
        judge(best == local and _doubles(best), _doubles(best)),
        "We take the policy as the best strategy in the improvement arena, valued as in Section 3. It is "
        "exponential too, but its count is a little lower. Schewe's own two formulations are not checked.",
    )


def memorization(sizes: range) -> Slices[Claim]:
    sizes = _for_growth(sizes)
    counts = yield from _counts(Series(policy="memo"), sizes)
    return Claim(
        "memorization",
        "Section 6: remembering profitable substructures",
        "It may help to remember profitable substructures, and to put them back as a whole.",
        f"For {span(sizes)}, the memo policy takes {_growth_text(counts)}. "
        f"The local policy takes {run_length(sizes[-1])} on G{subscript(sizes[-1])}.",
        judge(not _doubles(counts) and counts[-1] < run_length(sizes[-1])),
        "This shows that the idea breaks this counter, not that it is fast on all games. Not checked at all: "
        "Section 6's remark that worst cases can be combined.",
    )


def _counts(series: Series, sizes: range) -> Slices[list[int]]:
    return each(count_iterations(series, n) for n in sizes)


def _for_growth(sizes: range) -> range:
    return range(1, min(max(sizes[-1], _FEWEST_SIZES), _MOST_SIZES) + 1)


def _doubles(counts: Sequence[float]) -> bool:
    return counts[-1] >= _DOUBLING * counts[-2]


def _growth_text(counts: Sequence[float]) -> str:
    return f"{numbers(counts)} iterations, the last being {counts[-1] / counts[-2]:.2f} times the one before"
