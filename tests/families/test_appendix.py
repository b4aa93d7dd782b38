import random

import numpy as np
import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.appendix import (
    StrategyIndex,
    counter_at,
    gamma,
    locate,
    run_length,
    strategy_at,
    tick_iteration,
)
from parityscope.games.game import InputError
from tests.families.helpers import edited, family, recorded, shuffled


@pytest.mark.parametrize("n", range(1, 11))
def test_the_engine_plays_the_appendix_strategy_for_strategy(n):
    game, roles = family(n)
    record = recorded(Stepper(game))
    iterations = range(1, run_length(n) + 1)
    assert np.array_equal(
        np.where(game.owners == 0, record, -1), [strategy_at(roles, at) for at in iterations]
    )
    values = roles.counter.values(record).tolist()
    assert values == [counter_at(n, at) for at in iterations]
    assert [values.index(value) + 1 for value in range(2**n)] == [tick_iteration(n, v) for v in range(2**n)]


def seeded_iterations_of_g64():
    """Uniform iterations hardly ever meet a long carry or an outer phase, so half are aimed at those."""
    chance = random.Random(64)
    yield from (*range(1, 21), *range(run_length(64) - 20, run_length(64)))
    for _ in range(500):
        yield chance.randrange(1, run_length(64))
    for _ in range(460):
        zeros = chance.randrange(1, 64)
        value = chance.randrange(1, 2 ** (64 - zeros)) << zeros
        yield tick_iteration(64, value) + chance.randrange(-8, 4)


def test_one_engine_step_on_g64_gives_the_next_strategy():
    game, roles = family(64)
    iterations = list(seeded_iterations_of_g64())
    assert len(iterations) == 1000
    for at in iterations:
        stepper = Stepper(game, strategy=strategy_at(roles, at), iteration=at)
        assert stepper.advance() == 1
        assert np.array_equal(np.where(game.owners == 0, stepper.moves(), -1), strategy_at(roles, at + 1)), at
        assert roles.counter.value(stepper.moves()) == counter_at(64, at + 1)
    assert Stepper(game, strategy=strategy_at(roles, run_length(64))).done


def test_the_appendix_applies_to_a_shuffled_file():
    game, _ = shuffled(family(3)[0])
    expected = [strategy_at(FRIEDMANN.recognise(game), at) for at in range(1, 96)]
    assert np.array_equal(np.where(game.owners == 0, recorded(Stepper(game)), -1), expected)


@pytest.mark.parametrize("n", range(1, 7))
def test_indices_come_in_the_order_of_lemma_7(n):
    indices = [
        *(StrategyIndex(0, None, beta) for beta in range(-2, 9)),
        *(
            StrategyIndex(1, alpha, beta)
            for alpha in range(1, 2**n - 1)
            for beta in range(-2, gamma(alpha) + 1)
        ),
        *(StrategyIndex(2, None, beta) for beta in range(-2, 3 * n + 1)),
    ]
    assert [locate(n, at) for at in range(1, run_length(n) + 1)] == indices


def test_requests_outside_the_run_are_refused():
    for iteration in (0, 96):
        with pytest.raises(InputError, match="iterations 1 to 95"):
            locate(3, iteration)
    with pytest.raises(InputError, match="from 0 to 7"):
        tick_iteration(3, 8)
    with pytest.raises(InputError, match="differs"):
        strategy_at(edited(3, without_edges={("t", "s")})[1], 1)
