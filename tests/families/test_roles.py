from dataclasses import replace

import numpy as np
import pytest

from parityscope.families.catalog import find_roles
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.game import MAX_BITS, friedmann
from parityscope.games.game import Game
from parityscope.games.random_games import random_game
from tests.families.helpers import edited, shuffled


def test_every_size_is_recognised():
    for n in range(1, MAX_BITS + 1):
        roles = FRIEDMANN.recognise(friedmann(n))
        assert (roles.n, roles.exact) == (n, True)
        assert [roles.nodes[name] for name in friedmann(n).names] == list(range(14 * n + 11))


@pytest.mark.parametrize("n", [1, 2, 3, 17, MAX_BITS])
def test_neither_ids_nor_names_nor_order_matter(n):
    game, ids = shuffled(friedmann(n))
    roles = FRIEDMANN.recognise(game)
    assert roles.exact
    assert [game.ids[roles.nodes[name]] for name in friedmann(n).names] == ids


def test_misleading_names_are_ignored():
    game = friedmann(2)
    assert FRIEDMANN.recognise(replace(game, names=game.names[::-1])) == FRIEDMANN.recognise(game)


def test_priorities_decide_only_whether_the_game_is_exact():
    game = friedmann(3)
    assert FRIEDMANN.recognise(replace(game, priorities=game.priorities * 3 + 10)).exact
    swapped = game.priorities.copy()
    swapped[[1, 2]] = swapped[[2, 1]]
    for changes in ({"parity": "min"}, {"priorities": game.priorities + 1}, {"priorities": swapped}):
        assert FRIEDMANN.recognise(replace(game, **changes)) == replace(
            FRIEDMANN.recognise(game), exact=False
        )


def test_any_redirected_edge_or_changed_owner_is_noticed():
    game = friedmann(2)
    for edge, source in enumerate(game.sources):
        targets = game.targets.copy()
        targets[edge] = np.setdiff1d(np.arange(game.node_count), game.successors(source))[0]
        assert FRIEDMANN.recognise(replace(game, targets=targets)) is None
    for node in range(game.node_count):
        owners = game.owners.copy()
        owners[node] ^= 1
        assert FRIEDMANN.recognise(replace(game, owners=owners)) is None


@pytest.mark.parametrize("size", [1, 11, 25, 53, 14 * 65 + 11])
def test_other_games_are_refused(size):
    assert FRIEDMANN.recognise(random_game(size, 0)) is None


def test_the_graph_of_an_unchanged_copy_overrules_its_roles():
    game = friedmann(3)
    mixed_up = {**dict(enumerate(game.names)), 0: "t", 1: "s"}
    assert find_roles(game, "friedmann", mixed_up) == FRIEDMANN.recognise(game)


def test_an_edited_copy_keeps_the_roles_that_are_left():
    game, roles = edited(3, without_nodes={"s", "m_2"}, without_edges={("b_1", "b_0")})
    assert (roles.n, roles.exact) == (3, False)
    assert roles.nodes == {name: node for node, name in enumerate(game.names)}


def test_a_copy_without_its_highest_column_keeps_its_lane():
    _, roles = edited(3, without_nodes={f"{letter}_2" for letter in "efghklmz"})
    assert roles.n == 3
    assert "b_9" in roles.nodes


def test_junk_roles_are_ignored():
    model = friedmann(2)
    junk = ["e_40", "b_" + "9" * 5000, "", "q", None, ["s"], "b_01"]
    extra = [(100 + place, 0, 0, [0]) for place in range(len(junk))]
    game = Game.from_nodes([*model.nodes(), *extra])
    by_id = {**dict(enumerate(model.names)), **dict(enumerate(junk, start=100)), -1: "p", 10**30: "x"}
    assert FRIEDMANN.roles_from(game, by_id) == replace(FRIEDMANN.recognise(model), exact=False)
    assert FRIEDMANN.roles_from(game, {}) is None
    assert FRIEDMANN.roles_from(game, {0: "s", 1: "e_63"}) is None
