import random
from collections import Counter

import pytest

import parityscope
from parityscope.algorithms.improvement import Stepper
from parityscope.games.game import Game, InputError
from parityscope.runs.cursor import finish
from parityscope.runs.match import Position, solved


def opening(game):
    whole = finish(solved(Stepper(game)))
    return Position(game, whole, whole, (0,))


def seeded_game(seed):
    """With repeated priorities, self-loops, a dead end now and then, and either parity."""
    chance = random.Random(seed)
    count = chance.randint(3, 8)
    rows = [
        (node, chance.randrange(count), chance.randrange(2), chance.sample(range(count), degree))
        for node, degree in enumerate(chance.choices(range(4), (1, 4, 10, 6), k=count))
    ]
    return Game.from_nodes(rows, parity=chance.choice(["max", "min"]))


def true_winner(game, path):
    """By trying every way to go on."""
    node, owner = path[-1], int(game.owners[path[-1]])
    if node in path[:-1]:
        deciding = max if game.parity == "max" else min
        return deciding(game.priorities[list(path[path.index(node) :])]) % 2
    wins = any(true_winner(game, (*path, onward)) == owner for onward in game.successors(node).tolist())
    return owner if wins else 1 - owner


def every_ending(position, side):
    """The ends of all the plays that any user can make, checking each position on the way."""
    assert position.winner == true_winner(position.game, position.path)
    if position.ending:
        yield position
        return
    moves = position.game.successors(position.path[-1]).tolist()
    for move in moves if position.mover == side else [position.best_move()]:
        yield from every_ending(finish(position.after(move)), side)


def test_the_computer_wins_wherever_it_can_against_every_user():
    seen = Counter()
    for seed in range(120):
        game = seeded_game(seed)
        winners, first = parityscope.solve(game).winners, opening(game)
        for start, side in ((node, side) for node in range(game.node_count) for side in (0, 1)):
            for end in every_ending(finish(first.along([start])), side):
                user_wins = winners[start] == side and not end.slips
                assert (end.ending.winner == side) == user_wins
                assert len(end.slips) <= (winners[start] == side)
                seen[end.slips[0].kind if end.slips else user_wins] += 1
                for move, kind, better in end.slips:
                    assert true_winner(game, (*end.path[:move], better)) == side
                    assert true_winner(game, end.path[: move + 1]) != side
                    assert (kind == "left") == (winners[end.path[move]] != side)
    assert set(seen) == {True, False, "left", "closed", "allowed"}


@pytest.mark.parametrize("seed", range(5))
def test_the_computer_never_loses_a_larger_game_that_it_wins(seed):
    game, chance = parityscope.load(f"random:300:{seed}"), random.Random(seed)
    winners, position = parityscope.solve(game).winners, opening(game)
    for start in range(0, 300, 3):
        position = finish(position.along([start]))
        while not position.ending:
            moves = game.successors(position.path[-1]).tolist()
            move = position.best_move() if position.mover == winners[start] else chance.choice(moves)
            position = finish(position.after(move))
        assert position.ending.winner == winners[start]


def test_any_play_is_judged_rightly_after_any_other():
    for seed in range(60):
        game, chance = seeded_game(seed), random.Random(seed)
        position = opening(game)
        for _ in range(12):
            path = list(position.path[: chance.randint(1, len(position.path))])
            while path[-1] not in path[:-1] and not game.dead_ends[path[-1]] and chance.random() < 0.8:
                path.append(chance.choice(game.successors(path[-1]).tolist()))
            position = finish(position.along(path))
            assert (list(position.path), position.winner) == (path, true_winner(game, tuple(path)))


def test_a_losing_computer_goes_on_and_lets_the_user_err():
    game = Game.from_nodes([(0, 2, 1, [0, 1, 2]), (1, 0, 0, [1]), (2, 4, 0, [2, 3]), (3, 1, 1, [3])])
    assert opening(game).best_move() == 2


def test_a_game_that_traps_the_local_policy_is_solved_soon():
    work = solved(Stepper(parityscope.load("friedmann:30")))
    assert max(int(progress.iteration) for progress in work) < 20_000


@pytest.mark.parametrize(("path", "cause"), [([0, 2], "no edge 0 → 2"), ([0, 0, 0], "over after 1 move")])
def test_what_is_no_play_is_refused(path, cause):
    with pytest.raises(InputError, match=cause):
        finish(opening(parityscope.load("example:five")).along(path))
