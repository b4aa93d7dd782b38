import itertools
import random

import numpy as np
import pytest

from parityscope.algorithms import verifier
from parityscope.algorithms.verifier import verify
from parityscope.games.game import Game, InputError, Solution


def solution_of(winners, moves):
    return Solution(np.array(winners, dtype=np.uint8), np.array(moves, dtype=np.int32))


def open_successors(game, winners, moves, node):
    return [moves[node]] if game.owners[node] == winners[node] else game.successors(node).tolist()


def is_right(game, winners, moves):
    """The definition, with a search from every node."""
    sign = 1 if game.parity == "max" else -1
    priorities = game.priorities.tolist()
    nodes = range(game.node_count)
    for node in nodes:
        for successor in open_successors(game, winners, moves, node):
            if successor not in game.successors(node) or winners[successor] != winners[node]:
                return False
    for top in nodes:
        seen, queue = set(), [top]
        while queue and priorities[top] % 2 != winners[top]:
            for successor in open_successors(game, winners, moves, queue.pop()):
                if successor not in seen and sign * priorities[successor] <= sign * priorities[top]:
                    seen.add(successor)
                    queue.append(successor)
        if top in seen:
            return False
    return True


def check(game, winners, moves):
    """Hold the verdict against the definition, and the flaw against the game. Returns its kind."""
    flaw = verify(game, solution_of(winners, moves))
    assert (flaw is None) == is_right(game, winners, moves)
    if flaw is None:
        return None
    for tail, head in flaw.edges:
        assert head in open_successors(game, winners, moves, tail)
    first = flaw.nodes[0]
    if flaw.kind == "move":
        assert game.owners[first] == winners[first]
        assert moves[first] not in game.successors(first)
    elif flaw.kind == "escape":
        assert flaw.edges == (flaw.nodes,)
        assert winners[first] != winners[flaw.nodes[1]]
    else:
        assert flaw.edges == tuple(itertools.pairwise([*flaw.nodes, first]))
        assert len(set(flaw.nodes)) == len(flaw.nodes)
        deciding = (max if game.parity == "max" else min)(game.priorities[node] for node in flaw.nodes)
        assert deciding == game.priorities[first]
        assert deciding % 2 != winners[first]
    return flaw.kind


def test_of_all_claims_about_a_small_game_only_those_with_its_one_set_of_winners_pass():
    rng = random.Random(1)
    kinds = set()
    for _ in range(120):
        size = rng.randint(1, 4)
        rows = [
            (node, rng.randrange(6), rng.randrange(2), rng.sample(range(size), rng.randint(0, min(size, 3))))
            for node in range(size)
        ]
        game = Game.from_nodes(rows, parity=rng.choice(["max", "min"]))
        accepted = set()
        for winners in itertools.product((0, 1), repeat=size):
            choices = [(row[3] or [-1]) if row[2] == winners[row[0]] else [-1] for row in rows]
            for moves in itertools.product(*choices):
                kind = check(game, winners, moves)
                kinds.add(kind)
                if kind is None:
                    accepted.add(winners)
        assert len(accepted) == 1
    assert kinds == {None, "move", "escape", "cycle"}


@pytest.mark.parametrize("interpreted_edges", [0, 10**6], ids=["compiled", "interpreted"])
def test_cycles_nested_under_many_priorities(monkeypatch, interpreted_edges):
    """Mend one losing cycle after another, so that the last ones lie deep."""
    monkeypatch.setattr(verifier, "_INTERPRETED_EDGES", interpreted_edges)
    rng = random.Random(2)
    cycles = 0
    for _ in range(60):
        size, winner, parity = rng.randint(5, 40), rng.randrange(2), rng.choice(["max", "min"])
        rows = [
            [node, rng.randrange(2 * size), 1 - winner, rng.sample(range(size), rng.randint(1, 3))]
            for node in range(size)
        ]
        winners, moves = [winner] * size, [-1] * size
        while check(game := Game.from_nodes(rows, parity=parity), winners, moves):
            rows[verify(game, solution_of(winners, moves)).nodes[0]][1] += 1
            cycles += 1
    assert cycles > 200


def test_a_long_chain_of_nested_cycles():
    """Peeling off one priority at a time would take quadratic time here, and recursion would overflow."""
    size = 30_000
    rows = [[node, node, 1, [node + 1] if node % 2 else [0, min(node + 1, size)]] for node in range(size + 1)]
    claim = solution_of([0] * (size + 1), [-1] * (size + 1))
    assert verify(Game.from_nodes(rows), claim) is None
    rows[20_001][3].append(0)
    flaw = verify(Game.from_nodes(rows), claim)
    assert flaw.nodes == (20_001, *range(20_001))
    assert "… 19,994 more" in flaw.message


GAME = Game.from_nodes(
    [(10, 2, 0, [11, 12], "idle"), (11, 1, 1, [10]), (12, 3, 1, [12, 13], "stall"), (13, 10**30, 0, [13, 10])]
)


def test_a_right_solution_passes():
    assert verify(GAME, solution_of([0, 0, 1, 0], [1, -1, 2, 3])) is None


@pytest.mark.parametrize(
    ("winners", "moves", "kind", "words"),
    [
        ([0, 0, 1, 0], [-1, -1, 2, 3], "move", "10 (idle) and owns it, but the solution gives no move"),
        ([0, 0, 1, 0], [3, -1, 2, 3], "move", "moving to 13, but the game has no such edge"),
        ([0, 0, 1, 0], [2, -1, 2, 3], "escape", "own strategy moves from there to 12 (stall)"),
        ([1, 1, 1, 0], [-1, 0, 3, 3], "escape", "own strategy moves from there to 13"),
        ([0, 0, 1, 1], [1, -1, 2, -1], "escape", "player 0 can escape from there to 10 (idle)"),
        ([0, 0, 0, 0], [1, -1, -1, 3], "cycle", "12 (stall) → 12 (stall), whose highest priority, 3, is odd"),
    ],
)
def test_a_spoiled_solution_is_explained_by_ids_and_names(winners, moves, kind, words):
    flaw = verify(GAME, solution_of(winners, moves))
    assert flaw.kind == kind
    assert words in flaw.message


def test_the_owner_of_a_dead_end_loses_whatever_its_priority():
    game = Game.from_nodes([(0, 2, 0, [])])
    assert verify(game, solution_of([1], [-1])) is None
    assert "no successor" in verify(game, solution_of([0], [-1])).message


@pytest.mark.parametrize(("winners", "moves"), [([0], [0]), ([0, 0, 2, 0], [1, -1, 2, 3])])
def test_arrays_that_are_no_solution_of_the_game_are_refused(winners, moves):
    with pytest.raises(InputError, match="each node"):
        verify(GAME, solution_of(winners, moves))
