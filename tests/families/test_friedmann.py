import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann.game import MAX_BITS, friedmann, role_names
from parityscope.formats import Document, read_game, write_game
from parityscope.games.game import InputError
from tests.families.helpers import shuffled


@pytest.mark.parametrize("n", [1, 2, 3, 10, MAX_BITS])
def test_sizes_are_those_of_corollary_6(n):
    game = friedmann(n)
    assert game.ids.tolist() == list(range(14 * n + 11))
    assert game.edge_count == 3 * n**2 + 28 * n + 17
    assert game.priorities.max() == 16 * n + 16
    assert len(set(game.priorities.tolist())) == game.node_count
    assert sorted(game.names) == sorted(role_names(n))


@pytest.mark.parametrize("n", range(1, 11))
def test_the_run_has_the_length_of_theorem_8_also_from_an_anonymous_file(n):
    text = write_game(Document(shuffled(friedmann(n), seed=n)[0]))
    assert '"' not in text
    for game in (friedmann(n), read_game(text.encode()).game):
        stepper = Stepper(game)
        stepper.advance(10**6)
        assert stepper.iteration == 13 * 2**n - 9
        assert stepper.winners().all()


@pytest.mark.parametrize("n", [-1, 0, MAX_BITS + 1])
def test_a_size_out_of_range_is_refused(n):
    with pytest.raises(InputError, match="from 1 to 64"):
        friedmann(n)
