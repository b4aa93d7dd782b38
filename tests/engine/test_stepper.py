from hypothesis import given, settings
from hypothesis import strategies as st

from parityscope.engine import INITIALS, Stepper
from tests.engine.games import small_games
from tests.engine.reference import Reference


@settings(max_examples=500)
@given(small_games(), st.sampled_from(INITIALS), st.integers(0, 9))
def test_every_iteration_equals_the_brute_force_reading(game, initial, seed):
    stepper = Stepper(game, initial=initial, seed=seed)
    nodes = range(game.node_count)
    while True:
        reference = Reference(game, stepper.moves())
        assert [stepper.valuation(node) for node in nodes] == reference.valuations
        assert stepper.moves().tolist() == reference.moves()
        flags = stepper.improving()
        assert list(zip(game.sources[flags], game.targets[flags], strict=True)) == reference.improving()
        for first in nodes:
            for second in nodes:
                expected = reference.explain(reference.valuations[first], reference.valuations[second])
                assert stepper.compare(first, second) == expected
        assert stepper.done == (not reference.improving())
        if not stepper.advance():
            break
        following = reference.local_strategy()
        assert {node: stepper.moves()[node] for node in following} == following
