import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from parityscope.algorithms.improvement import INITIALS, POLICIES, Stepper
from parityscope.algorithms.verifier import verify
from parityscope.families.catalog import builtin, gallery
from parityscope.families.friedmann import FRIEDMANN
from parityscope.formats import read_game
from parityscope.games.game import Game, InputError
from parityscope.games.random_games import random_game
from parityscope.games.transforms import TRANSFORMS, transform, transformed_size
from parityscope.paper.section3 import measure_rise
from parityscope.runs.cursor import finish
from tests.algorithms.running import finished
from tests.families.helpers import family, recorded, shuffled, values_shown

NUMBERS = st.integers(0, 5) | st.integers(2**63 - 3, 2**63 + 1)


@st.composite
def awkward_games(draw):
    ids = draw(st.lists(NUMBERS, min_size=1, max_size=7, unique=True))
    rows = [
        (
            node,
            draw(NUMBERS),
            draw(st.integers(0, 1)),
            draw(st.lists(st.sampled_from(ids))),
            draw(st.text("ab")),
        )
        for node in ids
    ]
    return Game.from_nodes(rows, start=ids[0], parity=draw(st.sampled_from(["max", "min"])))


@pytest.mark.parametrize("kind", TRANSFORMS)
@given(game=awkward_games())
def test_originals_keep_all_that_is_theirs_and_helpers_serve_one_host(kind, game):
    result = transform(game, kind)
    bigger, hosts, size = result.game, result.hosts, game.node_count
    assert (bigger.start, bigger.parity) == (game.start, game.parity)
    assert bigger.ids.tolist() == sorted(set(bigger.ids.tolist()))
    for old, new in zip(game.nodes(), bigger.nodes(), strict=False):
        assert old._replace(successors=()) == new._replace(successors=())
    assert hosts[:size].tolist() == list(range(size))

    edges = list(zip(bigger.sources.tolist(), bigger.targets.tolist(), strict=True))
    served = sorted((hosts[source], target) for source, target in edges if target < size)
    assert served == sorted(zip(game.sources.tolist(), game.targets.tolist(), strict=True))
    entering = sorted((target, hosts[source]) for source, target in edges if target >= size)
    assert entering == list(enumerate(hosts.tolist()))[size:]

    if kind == "binary":
        assert np.diff(bigger.offsets).max() <= 2
    else:
        assert (bigger.owners[bigger.sources] != bigger.owners[bigger.targets]).all()
    solution = finished(bigger).solution()
    assert verify(bigger, solution) is None
    assert np.array_equal(solution.winners[:size], finished(game).winners())


@pytest.mark.parametrize("n", range(3, 9))
def test_g_n_keeps_counting_whatever_the_order_of_its_file(n):
    for game in (family(n)[0], shuffled(family(n)[0])[0]):
        for kind, length in (("binary", 55 * 2 ** (n - 2) - 11), ("alternating", 13 * 2**n - 9)):
            bigger = transform(game, kind).game
            assert len(recorded(Stepper(bigger))) == length
            assert values_shown(bigger, FRIEDMANN.recognise(game)) == list(range(2**n))


def test_the_alternating_g_n_runs_through_the_same_strategies():
    game, _ = family(4)
    relayed = recorded(Stepper(transform(game, "alternating").game))
    moves = relayed[:, : game.node_count]
    through_relays = np.where(moves < game.node_count, moves, np.take_along_axis(relayed, moves, axis=1))
    assert np.array_equal(through_relays, recorded(Stepper(game)))


@pytest.fixture(scope="module")
def small_games(listed_winners):
    paths = [path for path in listed_winners if path.parent.name == "small"]
    assert len(paths) > 100
    return [(read_game(path.read_bytes()).game, listed_winners[path]) for path in paths]


@pytest.mark.parametrize("kind", TRANSFORMS)
@pytest.mark.parametrize("initial", INITIALS)
@pytest.mark.parametrize("policy", POLICIES)
def test_real_games_keep_their_winners_and_no_valuation_falls(small_games, policy, initial, kind):
    # The starts share the games between them.
    for seed, (game, winners) in enumerate(small_games[INITIALS.index(initial) :: len(INITIALS)]):
        stepper = Stepper(transform(game, kind).game, policy=policy, initial=initial, seed=seed)
        assert finish(measure_rise([stepper])).fell == 0
        assert "".join(map(str, stepper.winners()[: game.node_count])) == winners


@pytest.mark.parametrize("kind", TRANSFORMS)
def test_a_large_game_gets_just_the_helpers_it_needs(kind):
    game = random_game(100_000, 1)
    needed = {
        "binary": (np.diff(game.offsets) == 3).sum(),
        "alternating": (game.owners[game.sources] == game.owners[game.targets]).sum(),
    }
    assert transform(game, kind).game.node_count == game.node_count + needed[kind]


def test_an_unknown_transformation_is_refused():
    with pytest.raises(InputError, match="binary or alternating"):
        transform(family(1)[0], "ternary")


@pytest.mark.parametrize("kind", TRANSFORMS)
def test_a_transformation_tells_the_size_of_its_result(kind):
    for name in gallery():
        game = builtin(name).game
        result = transform(game, kind).game
        assert transformed_size(game, kind) == (result.node_count, result.edge_count)
