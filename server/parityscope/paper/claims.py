"""Check the paper's claims, one by one, against real runs."""

from collections.abc import Callable, Generator

from parityscope.games.game import InputError
from parityscope.paper import preprocessing, section3, section5, section6
from parityscope.paper.findings import Claim, Slices, Verdict

__all__ = ["DEFAULT_N", "MAX_N", "Claim", "Verdict", "check_paper"]

#: Lemma 7 is checked strategy by strategy, which takes twice as long for each further bit.
MAX_N = 14
DEFAULT_N = 6
#: Some items of Lemma 7 have no case on G_1 alone.
_FEWEST_SIZES = 2
_CHECKS: tuple[Callable[[range], Slices[Claim | list[Claim]]], ...] = (
    section3.valuation_formula,
    section3.theorem_3,
    section3.theorem_4,
    section5.corollary_6,
    section5.lemma_7_start,
    section5.lemma_7_steps,
    section5.theorem_8,
    section6.out_degree_two,
    section6.random_start,
    section6.alternating_and_global,
    preprocessing.can_be_fooled,
    section6.memorization,
)


def check_paper(max_n: int = DEFAULT_N) -> Generator[Claim | None, None, None]:
    """Yield each claim as soon as it is checked, in the paper's order, on G_1 … G_max_n.

    Each claim says which sizes it was checked on, since some need more and some can afford fewer.
    Between the claims None comes every few milliseconds, so that the caller can do other things, or give up.
    """
    if not 1 <= max_n <= MAX_N:
        raise InputError(f"the paper is checked up to an n from 1 to {MAX_N}, not {max_n}")
    return _claims(range(1, max(max_n, _FEWEST_SIZES) + 1))


def _claims(sizes: range) -> Generator[Claim | None, None, None]:
    for check in _CHECKS:
        found = yield from check(sizes)
        yield from found if isinstance(found, list) else [found]
