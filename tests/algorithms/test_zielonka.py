import tracemalloc

import numpy as np
import pytest
from hypothesis import given

from parityscope.algorithms.base import UNDECIDED
from parityscope.algorithms.verifier import verify
from parityscope.algorithms.zielonka import ZIELONKA, Zielonka
from parityscope.families.captions import LONGEST_CAPTION
from parityscope.games.game import Game
from parityscope.games.random_games import random_game
from parityscope.pausing import Stopped, hosted
from tests.algorithms.games import examples, seeds, small_games, staircase, tangled_game


def solved(game):
    solver = Zielonka(game)
    solver.advance(10**18)
    return solver


def reference(game):
    """The textbook's recursion on sets. Returns its steps, each as (kind, depth, subgame, newest layer)."""
    steps = []

    def rank(node):
        priority = int(game.priorities[node]) * (1 if game.parity == "max" else -1)
        return (1, game.odd[node]) if game.dead_ends[node] else (0, priority)

    def attractor(nodes, layer, player, kind, depth):
        found = set()
        while layer:
            steps.append((kind, depth, nodes, layer))
            found, kind = found | layer, "attract"
            onward = {node: nodes & set(game.successors(node).tolist()) for node in nodes - found}
            layer = {
                node
                for node, to in onward.items()
                if to & found and (game.owners[node] == player or to <= found)
            }
        return found

    def solve(nodes, depth):
        if not nodes:
            steps.append(("empty", depth, nodes, set()))
            return [set(), set()]
        top = max(nodes, key=rank)
        player, targets = int(game.odd[top]), {node for node in nodes if rank(node) == rank(top)}
        won = solve(nodes - attractor(nodes, targets, player, "call", depth), depth + 1)
        if won[1 - player]:
            lost = attractor(nodes, won[1 - player], 1 - player, "oppose", depth)
            won = solve(nodes - lost, depth + 1)
            won[1 - player] |= lost
        else:
            won[player] = set(nodes)
        steps.append(("return" if depth > 1 else "done", depth, nodes, set()))
        return won

    solve(set(range(game.node_count)), 1)
    return steps


def picture_of(solver):
    game = solver.game
    return solver.picture(np.arange(game.node_count), np.arange(game.edge_count), str)


def nodes_in(picture, letters):
    return {node for node, letter in enumerate(picture.nodes.tobytes().decode()) if letter in letters}


@given(small_games() | seeds.map(tangled_game))
@examples(60)
def test_each_step_is_the_textbooks(game):
    solver, steps = Zielonka(game), reference(game)
    for kind, depth, nodes, layer in steps:
        picture, (told, text) = picture_of(solver), solver.caption(str)
        assert (told, solver.levels()) == (kind, (depth, len(nodes)))
        assert (nodes_in(picture, ".abAB"), nodes_in(picture, "AB")) == (nodes, layer)
        assert len(text) <= LONGEST_CAPTION
        assert solver.advance() == (kind != "done")
    assert solver.work == sum(kind == "call" for kind, *_ in steps)
    assert verify(game, solver.solution()) is None


@pytest.mark.parametrize("seed", range(5))
def test_a_larger_random_game_is_solved(seed):
    game = random_game(300, seed)
    assert verify(game, solved(game).solution()) is None


def test_a_checkpoint_resumes_in_the_middle_of_an_attractor():
    game = random_game(40, 2)
    solver, other, checkpoints = Zielonka(game), solved(game), []
    while not solver.done:
        checkpoints.append(solver.save())
        solver.advance()
    assert len(checkpoints) > 30
    for checkpoint in reversed(checkpoints):
        other.restore(checkpoint)
        other.advance(10**9)
        assert (other.iteration, other.work) == (solver.iteration, solver.work)
        assert np.array_equal(other.moves(), solver.moves())


def test_a_deep_recursion_takes_linear_memory_and_shows_a_bounded_stack():
    game = staircase(5000)
    solved(staircase(1))
    tracemalloc.start()
    solver = Zielonka(game)
    solver.advance(game.node_count)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 150 * game.node_count
    assert solver.save().nbytes <= ZIELONKA.checkpoint_bytes(game)
    depths = [call["depth"] for call in picture_of(solver).facts["stack"]]
    assert depths == [1, 2, 3, 4, *range(4966, 5002)]
    solver.advance(10**9)
    assert (solver.done, solver.work, solver.winners().any()) == (True, 5000, False)


def test_an_attractor_shows_why_each_node_joins():
    solver = Zielonka(Game.from_nodes([(0, 4, 0, [3]), (1, 0, 0, [0, 3]), (2, 0, 1, [0, 1]), (3, 1, 1, [3])]))
    seen = []
    for _ in range(4):
        picture = picture_of(solver)
        seen.append((picture.nodes.tobytes(), picture.edges.tobytes()))
        solver.advance()
    assert seen == [(b"A...", b"......"), (b"aA..", b".n...."), (b"aaA.", b".s.nn."), (b"oooB", b"ooooo.")]
    assert solver.explain(1, [0, 3], str).text.startswith("Outside this call's game: the call at depth 1")


def test_only_what_is_decided_has_a_winner():
    game = random_game(40, 2)
    solver, final, early = Zielonka(game), solved(game).winners(), 0
    assert (solver.winners() == UNDECIDED).all()
    while solver.advance():
        outside = sorted(nodes_in(picture_of(solver), "o"))
        decided = [node for node in outside if solver.winners()[node] != UNDECIDED]
        assert np.array_equal(solver.winners()[decided], final[decided])
        early += len(decided)
    assert early


def test_captions_follow_the_games_convention():
    rows = [(0, 1, 0, [1]), (1, 2**70, 1, [0])]
    assert (
        f"highest priority is {str(2**70)[:17]}…, at 1: player 0"
        in Zielonka(Game.from_nodes(rows)).caption(str)[1]
    )
    assert (
        "lowest priority is 1, at 0: player 1"
        in Zielonka(Game.from_nodes(rows, parity="min")).caption(str)[1]
    )
    assert "Player 0 has no move at 0: player 1" in Zielonka(Game.from_nodes([(0, 2, 0, [])])).caption(str)[1]


def test_a_long_run_can_be_stopped():
    solver = Zielonka(staircase(100_000))

    def stop_once_under_way():
        if solver.iteration > 1:
            raise Stopped

    with hosted(stop_once_under_way), pytest.raises(Stopped):
        solver.advance(10**18)
    assert solver.iteration < 100
