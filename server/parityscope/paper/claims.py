"""Check the paper's claims, one by one, against real runs."""

from collections.abc import Generator

from parityscope.game import InputError
from parityscope.paper import section3, section5, section6
from parityscope.paper.findings import Claim, Verdict

__all__ = ["MAX_N", "Claim", "Verdict", "check_paper"]

#: Lemma 7 is checked strategy by strategy, which takes twice as long for each further bit.
MAX_N = 14
#: Some items of Lemma 7 have no case on G_1 alone.
_FEWEST_SIZES = 2


def check_paper(max_n: int = 6) -> Generator[Claim, None, None]:
    """Yield each claim as soon as it is checked, in the paper's order, on G_1 … G_max_n.

    Each claim says which sizes it was checked on, since some need more and some can afford fewer.
    """
    if not 1 <= max_n <= MAX_N:
        raise InputError(f"the paper is checked up to an n from 1 to {MAX_N}, not {max_n}")
    return _claims(range(1, max(max_n, _FEWEST_SIZES) + 1))


def _claims(sizes: range) -> Generator[Claim, None, None]:
    yield section3.valuation_formula(sizes)
    yield section3.theorem_3(sizes)
    yield section3.theorem_4(sizes)
    yield section5.corollary_6(sizes)
    yield section5.lemma_7_start(sizes)
    yield from section5.lemma_7_steps(sizes)
    yield section5.theorem_8(sizes)
    yield section6.out_degree_two(sizes)
    yield section6.random_start(sizes)
    yield section6.alternating_and_global(sizes)
    yield section6.memorization(sizes)
