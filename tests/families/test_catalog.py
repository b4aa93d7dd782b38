from itertools import combinations

import numpy as np
import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.families.catalog import FAMILIES, builtin, builtin_size, find_roles, gallery, is_builtin
from parityscope.games.examples import EXAMPLES
from parityscope.games.game import InputError
from tests.families.helpers import frames

NODE_RADIUS = 26


@pytest.mark.parametrize("name", gallery())
def test_the_gallery_offers_what_there_is(name):
    assert is_builtin(name)
    assert builtin(name).title
    assert builtin(name).summary.endswith(".")


@pytest.mark.parametrize("name", gallery())
def test_a_builtin_tells_its_size(name):
    game = builtin(name).game
    assert builtin_size(name) == (game.node_count, None if name.startswith("random") else game.edge_count)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_each_game_of_a_family_has_the_size_told_and_is_taken_for_itself(family):
    for n in family.sizes:
        game = family.game(n)
        assert family.size(n) == (game.node_count, game.edge_count)
        assert sorted(family.role_names(n)) == sorted(game.names)
        roles = find_roles(game)
        assert (roles.family, roles.n, roles.by_node) == (family, n, dict(enumerate(game.names)))


@pytest.mark.parametrize("name", ["", "game.pg", "C:/games/lane", "friedmann.pg", "lanes", ":3"])
def test_other_names_are_not_ours(name):
    assert not is_builtin(name)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("friedmann", "from 1 to 64, and is missing"),
        ("friedmann:0", "from 1 to 64, not '0'"),
        ("friedmann:65", "from 1 to 64"),
        ("friedmann:³", "from 1 to 64"),
        ("friedmann:3:1", "from 1 to 64"),
        ("random:1000001", "from 1 to 1,000,000"),
        pytest.param("random:" + "9" * 5000, "from 1 to 1,000,000", id="long"),
        ("random:5:-1", "SEED"),
        ("random:5:", "SEED"),
        ("example:six", "try example:five"),
        ("lane:2", "try lane$"),
        ("nothing", "try friedmann:N"),
    ],
)
def test_a_wrong_name_gets_its_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        builtin(name)


def test_random_games_never_change():
    assert [node[:4] for node in builtin("random:4:7").game.nodes()] == [
        (0, 3, 0, [2, 3]),
        (1, 3, 1, [0, 2]),
        (2, 3, 0, [3]),
        (3, 2, 0, [2]),
    ]
    assert list(builtin("random:30").game.nodes()) == list(builtin("random:30:0").game.nodes())
    assert list(builtin("random:30").game.nodes()) != list(builtin(f"random:30:{2**64 - 1}").game.nodes())


@pytest.mark.parametrize("size", [1, 2, 3, 500])
def test_random_games_are_total_and_repeat_no_edge(size):
    game = builtin(f"random:{size}").game
    assert game.node_count == size
    for node in game.nodes():
        assert 1 <= len(set(node.successors)) == len(node.successors) <= 3


@pytest.mark.parametrize("name", ["lane", "simple-cycle", "stubborn-cycle", *EXAMPLES])
def test_pictures_are_wide_and_no_edge_touches_a_node(name):
    entry = builtin(name)
    points = np.array([complex(*entry.positions[node]) for node in entry.game.ids])
    assert 2 < np.ptp(points.real) / np.ptp(points.imag) < 2.6
    assert min(abs(first - second) for first, second in combinations(points, 2)) >= 110
    for source, target in zip(entry.game.sources, entry.game.targets, strict=True):
        if source != target:
            others, span = (
                np.delete(points, [source, target]) - points[source],
                points[target] - points[source],
            )
            assert np.abs(others - np.clip((others / span).real, 0, 1) * span).min() > NODE_RADIUS * 2**0.5


def deciding_components(name):
    return [
        [stepper.compare(new, stepper.moves()[node]).component for node, new in stepper.switches()]
        for stepper in frames(Stepper(builtin(name).game))
    ]


def test_the_examples_teach_what_their_summaries_say():
    assert deciding_components("example:five") == [["path"], ["cycle"], []]
    assert deciding_components("example:shortcut") == [["length"], []]
    assert deciding_components("example:dominoes") == [["cycle"], ["cycle"], ["cycle"], []]
    *_, end = frames(Stepper(builtin("example:five").game))
    assert end.winners().tolist() == [1, 1, 0, 0, 0]


def test_the_simple_cycle_closes_only_after_the_lane_has_run_out():
    game = builtin("simple-cycle").game
    e, h = game.names.index("e"), game.names.index("h")
    states = [
        (game.name(now.moves()[e]), game.name(now.moves()[h]), now.compare(h, now.moves()[e]).sign > 0)
        for now in frames(Stepper(game))
    ]
    assert states[:-1] == [(entry, "e", True) for entry in ("a_3", "c", "a_0", "a_1", "a_2", "a_3")]
    assert states[-1] == ("h", "m", False)
