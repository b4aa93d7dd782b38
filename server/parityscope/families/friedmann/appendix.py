"""The appendix's strategies, and the (phase, α, β) of each iteration.

It describes the default run only: G_n, the best-reward start and the locally optimizing policy.
Iteration 1 is the initial strategy. A counter state α is held as an integer.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from parityscope.families.family import Roles
from parityscope.games.game import Indices, InputError

INITIALIZATION, COUNTING, FINALIZATION = 0, 1, 2
#: Every phase and every round starts at this β.
FIRST_BETA = -2

_Choices = Iterator[tuple[str, str]]


class StrategyIndex(NamedTuple):
    """The indices of one of the appendix's strategies; α is None outside the counting phase."""

    phase: int
    alpha: int | None
    beta: int


def run_length(n: int) -> int:
    """The number of strategies in the run on G_n (Theorem 8)."""
    return 13 * (1 << n) - 9


def tick_iteration(n: int, value: int) -> int:
    """The first iteration at which the counter shows ``value``.

    >>> [tick_iteration(3, value) for value in range(8)]
    [1, 11, 24, 34, 50, 60, 73, 83]
    """
    if not 0 <= value < 1 << n:
        raise InputError(f"the counter of G_{n} runs from 0 to {(1 << n) - 1}, so it never shows {value}")
    # Round α has 3μ + 10 strategies, and the μ of all states below `value` sum to value − popcount.
    return 13 * value + 1 - 3 * value.bit_count()


def counter_at(n: int, iteration: int) -> int:
    """The value that the counter shows at this iteration."""
    if not 1 <= iteration <= run_length(n):
        raise InputError(f"the run on G_{n} has iterations 1 to {run_length(n)}, not {iteration}")
    value = 0
    for bit in reversed(range(n)):
        if tick_iteration(n, value | 1 << bit) <= iteration:
            value |= 1 << bit
    return value


@lru_cache(maxsize=64)  # a frame asks twice
def locate(n: int, iteration: int) -> StrategyIndex:
    """Which of the appendix's strategies this iteration has.

    >>> locate(3, 67)
    StrategyIndex(phase=1, alpha=5, beta=4)
    """
    # The counter ticks at the last strategy of a round, so a round's α is the value shown just before.
    alpha = counter_at(n, iteration)
    if alpha > 0 and iteration == tick_iteration(n, alpha):
        alpha -= 1
    beta = iteration - _round_start(n, alpha) + FIRST_BETA
    if alpha == 0:
        return StrategyIndex(INITIALIZATION, None, beta)
    if alpha == (1 << n) - 1:
        return StrategyIndex(FINALIZATION, None, beta)
    return StrategyIndex(COUNTING, alpha, beta)


def strategy_at(roles: Roles, iteration: int) -> Indices:
    """Player 0's move at each node in this iteration, and −1 at player 1's nodes."""
    if not roles.exact:
        raise InputError("the appendix describes G_n only, and this game differs from it")
    phase, alpha, beta = locate(roles.n, iteration)
    if alpha is not None:
        choices = _counting(roles.n, alpha, beta)
    elif phase == INITIALIZATION:
        choices = _initialization(roles.n, beta)
    else:
        choices = _finalization(roles.n, beta)
    strategy = np.full(len(roles.nodes), -1, dtype=np.int32)
    for role, successor in choices:
        strategy[roles.nodes[role]] = roles.nodes[successor]
    return strategy


def gamma(alpha: int) -> int:
    """γ_α, the last β of round α."""
    return 3 * _lowest_one(~alpha) + 7


def _lowest_one(alpha: int) -> int:
    return (alpha & -alpha).bit_length() - 1


def _round_start(n: int, alpha: int) -> int:
    return tick_iteration(n, alpha) + 1 if alpha > 0 else 1


def _first(*cases: tuple[str, bool], otherwise: str) -> str:
    """One of the appendix's case distinctions."""
    for successor, applies in cases:
        if applies:
            return successor
    return otherwise


def _lane(n: int, reset: bool, head: int) -> _Choices:
    """The lane, which all three families treat alike: on s, or chained up to b_head and else on x."""
    yield "t", "s" if reset else "x"
    for j in range(3 * n + 1):
        yield f"b_{j}", "s" if reset else "x" if head < j else f"b_{j - 1}" if j > 0 else "d"


def _initialization(n: int, beta: int) -> _Choices:
    yield from _lane(n, reset=beta in (-1, 8), head=beta)
    yield "s", "k_0" if beta >= 7 else "p"
    yield "x", "y" if beta == -2 else "w"
    yield "y", "l_0" if beta in (-2, 8) else "w"
    yield "d", "x"
    yield "w", "p"
    for j in range(n):
        e_choice = _first(
            (f"a_{3 * j + 2}", beta == -2),
            ("s", beta == -1 or (beta == 8 and j > 0)),
            ("c", beta in (0, 1)),
            ("a_2", beta in (3, 4)),
            ("a_5", beta in (6, 7) and j > 0),
            otherwise=f"f_{j}",
        )
        f_choice = _first(
            ("k_0", beta in (7, 8) and j > 0),
            (f"a_{3 * j + 1}", beta == -2),
            ("a_1", beta in (2, 3)),
            ("a_4", beta in (5, 6) and j > 0),
            otherwise=f"g_{j}",
        )
        g_choice = _first(
            (f"a_{3 * j + 3}", beta < 1),
            ("a_0", beta in (1, 2)),
            ("a_3", beta in (4, 5)),
            ("a_6", beta >= 7 and j > 0),
            otherwise=f"h_{j}",
        )
        yield from ((f"e_{j}", e_choice), (f"f_{j}", f_choice), (f"g_{j}", g_choice))
        yield f"l_{j}", f"k_{j}" if j == 0 and beta >= 7 else f"z_{j}"
        yield f"z_{j}", "p"


def _counting(n: int, alpha: int, beta: int) -> _Choices:
    mu, nu, last = _lowest_one(~alpha), _lowest_one(alpha), gamma(alpha)
    odd = alpha % 2 == 1
    yield from _lane(n, reset=beta in (-2, last), head=beta)
    yield "d", "t" if beta == -2 else "x"
    yield "s", f"k_{nu}" if beta < last - 1 else f"k_{mu}"
    yield "w", _first(("y", odd and beta < last), (f"l_{mu}", odd and beta == last), otherwise=f"l_{nu}")
    yield "x", "y" if odd else "w"
    yield "y", "l_0" if odd or beta == last else "w"
    for j in range(n):
        higher = alpha >> (j + 1) << (j + 1)  # α|_j
        z_choice = _first(
            (f"l_{mu}", beta == last and j < mu),
            (f"l_{_lowest_one(higher)}", higher > 0 and (beta < last or mu <= j)),
            otherwise="p",
        )
        yield f"z_{j}", z_choice
        yield f"l_{j}", f"k_{j}" if alpha >> j & 1 or (beta >= last - 1 and j == mu) else f"z_{j}"
        yield from _counting_cycle(j, alpha, beta)


def _counting_cycle(j: int, alpha: int, beta: int) -> _Choices:
    mu, last = _lowest_one(~alpha), gamma(alpha)
    was_zero, is_zero, will_be_zero = (state >> j & 1 == 0 for state in (alpha - 1, alpha, alpha + 1))
    head = f"a_{beta - 1}"

    def chases(residue: int, until: int) -> bool:
        return beta > 0 and beta % 3 == residue and is_zero and (beta < until or mu < j)

    e_choice = _first(
        ("c", is_zero and beta in (-1, 0)),
        ("s", will_be_zero and beta == last),
        (f"a_{3 * j + 2}", is_zero and beta == -2),
        (head, chases(0, until=last - 1)),
        otherwise=f"f_{j}",
    )
    f_choice = _first(
        (f"a_{3 * j + 1}", beta == -2 and is_zero and (not was_zero or gamma(alpha - 1) <= 3 * j + 1)),
        (head, chases(2, until=last - 2)),
        (f"k_{mu}", will_be_zero and beta >= last - 1),
        otherwise=f"g_{j}",
    )
    g_choice = _first(
        (f"a_{3 * j + 3}", is_zero and beta < 0),
        (head, chases(1, until=last)),
        otherwise=f"h_{j}",
    )
    yield from ((f"e_{j}", e_choice), (f"f_{j}", f_choice), (f"g_{j}", g_choice))


def _finalization(n: int, beta: int) -> _Choices:
    yield from _lane(n, reset=beta == -2, head=beta)
    yield "d", "t" if beta == -2 else "x"
    yield from (("s", "k_0"), ("w", "y"), ("x", "y"), ("y", "l_0"))
    for j in range(n):
        yield f"z_{j}", "p" if j == n - 1 else f"l_{j + 1}"
        yield from ((f"l_{j}", f"k_{j}"), (f"e_{j}", f"f_{j}"), (f"f_{j}", f"g_{j}"), (f"g_{j}", f"h_{j}"))
