import pytest

from parityscope.games.game import Game, InputError


def test_rows_come_back_sorted_and_without_repeated_edges():
    game = Game.from_nodes([(40, 1, 1, [7, 40, 7]), (7, 2, 0, [40], "idle")], start=40)
    assert list(game.nodes()) == [(7, 2, 0, [40], "idle"), (40, 1, 1, [7, 40], "")]
    assert game.start == 1


@pytest.mark.parametrize(("parity", "ranks"), [("max", [1, 0, 2]), ("min", [0, 2, 1])])
def test_the_higher_id_is_more_relevant_among_equal_priorities(parity, ranks):
    game = Game.from_nodes([(0, 4, 0, [0]), (1, 1, 0, [0]), (2, 4, 0, [0])], parity=parity)
    assert game.relevance.tolist() == ranks


def test_a_dead_end_favours_the_opponent_of_its_owner():
    assert Game.from_nodes([(0, 2, 0, []), (1, 3, 1, [])]).odd.tolist() == [True, False]


def test_numbers_beyond_64_bits_work():
    huge = 10**30
    game = Game.from_nodes([(huge, huge + 1, 0, [3]), (3, 2, 1, [huge])])
    assert (game.index(huge), game.odd.tolist(), game.relevance.tolist()) == (1, [False, True], [0, 1])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([], "no nodes"),
        ([(0.7, 1, 0, [0])], "whole numbers"),
        ([(0, 0, 0, [0]), (0, 1, 0, [0])], "defined twice"),
        ([(0, -1, 0, [0])], "natural"),
        ([(0, 0, 2, [0])], "neither 0 nor 1"),
        ([(0, 0, 0, [5])], "node 5, a successor of 0"),
    ],
)
def test_bad_rows_are_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        Game.from_nodes(rows)
