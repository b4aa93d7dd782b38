"""Small progress measures, against a plain reading of Jurdziński's definitions."""

import json
import random
from collections import Counter, deque
from dataclasses import replace
from itertools import count, cycle, product

import numpy as np
import pytest

from parityscope import load
from parityscope.algorithms.progress_measures import lifting
from parityscope.algorithms.progress_measures.lifting import ORDERS
from parityscope.algorithms.progress_measures.solver import ProgressMeasures
from parityscope.algorithms.verifier import verify
from parityscope.games.game import Game, InputError
from parityscope.pausing import Stopped
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import run_to_end
from parityscope.runs.subject import find_document, make_subject
from tests.algorithms.test_pausing import stop_after

TOP = (float("inf"),)


class Reference:
    """Lists all tuples, and finds each prog by search. There is a component for every priority."""

    def __init__(self, game, player=0):
        self.game, self.player = game, player
        self.priorities = sorted(set(game.priorities.tolist()), reverse=game.parity == "max")
        bounds = Counter(priority for priority in game.priorities.tolist() if priority % 2 != player)
        self.tuples = list(product(*(range(bounds[priority] + 1) for priority in self.priorities)))
        self.rho = [self.tuples[0]] * game.node_count

    def prog(self, node, successor):
        priority = self.game.priorities[node]
        cut = self.priorities.index(priority) + 1
        given = self.rho[successor][:cut]
        fits = given.__le__ if priority % 2 == self.player else given.__lt__
        return next((measure for measure in self.tuples if fits(measure[:cut])), TOP)

    def best(self, node):
        progs = [self.prog(node, successor) for successor in self.game.successors(node)]
        if self.game.owners[node] == self.player:
            return min(progs, default=TOP)
        return max(progs, default=self.tuples[0])

    def lift(self, node):
        before, self.rho[node] = self.rho[node], max(self.rho[node], self.best(node))
        return before != self.rho[node]

    def least_fixed_point(self):
        nodes = range(self.game.node_count)
        while (lifted := [self.best(node) for node in nodes]) != self.rho:
            self.rho = lifted
        return self.rho

    def in_input_order(self):
        idle = 0
        for node in cycle(range(self.game.node_count)):
            idle = 0 if self.lift(node) else idle + 1
            if idle == self.game.node_count:
                return
            if not idle:
                yield node

    def by_work_list(self):
        nodes = range(self.game.node_count)
        queue = deque(nodes)
        while queue:
            if self.lift(node := queue.popleft()):
                yield node
                entering = [other for other in nodes if node in self.game.successors(other)]
                queue += [other for other in entering if other not in queue]

    def read(self, measures):
        """The solver's measures, in this form."""
        named = [
            dict(zip(measures.scale.priorities, row[1:], strict=True)) for row in measures.state.rho.tolist()
        ]
        tuples = [tuple(row.get(priority, 0) for priority in self.priorities) for row in named]
        return [TOP if top else row for top, row in zip(measures.tops, tuples, strict=True)]


def seeded_game(seed):
    """With repeated, sparse and huge priorities, self-loops, dead ends and either parity."""
    chance = random.Random(seed)
    size, most = chance.randint(1, 8), chance.choice([3, 6, 30])
    base = chance.choice([0, 0, 0, 10**30])
    degrees = chance.choice([[0, 1, 2, 3], [1, 2], [2, 3]])
    rows = [
        (
            node,
            base + chance.randint(0, most),
            chance.randrange(2),
            chance.choices(range(size), k=chance.choice(degrees)),
        )
        for node in range(size)
    ]
    return Game.from_nodes(rows, parity=chance.choice(["max", "min"]))


def finished(game, order="input", seed=0):
    solver = ProgressMeasures(game, order, seed)
    solver.advance(10**12)
    return solver


def picture(solver):
    game = solver.game
    return solver.picture(np.arange(game.node_count), np.arange(game.edge_count), game.label)


def shown(solver):
    nodes, edges, *rest = picture(solver)
    caption = solver.caption(solver.game.label)
    return json.dumps([nodes.tolist(), edges.tolist(), rest, caption, solver.work, solver.levels()])


def steps(solver):
    yield solver
    while solver.advance():
        yield solver


def test_every_order_ends_in_the_least_fixed_point_with_winning_strategies():
    second_passes = 0
    for seed in range(200):
        game = seeded_game(seed)
        references = [Reference(game, player) for player in (0, 1)]
        expected = [reference.least_fixed_point() for reference in references]
        for order in ORDERS:
            solver = finished(game, order, seed)
            for player, measures in enumerate(solver.passes):
                assert references[player].read(measures) == expected[player], (seed, order, player)
            assert verify(game, solver.solution()) is None, (seed, order)
        second_passes += len(solver.passes) == 2
    assert 50 < second_passes < 190


@pytest.mark.parametrize("order", ORDERS)
def test_each_step_of_the_first_pass_is_the_textbooks_lift_and_shows_what_forced_it(order):
    for seed in range(40):
        game = seeded_game(seed)
        solver, reference = ProgressMeasures(game, order, seed), Reference(game)
        expected = {"input": reference.in_input_order(), "worklist": reference.by_work_list()}.get(order)
        for lifts in count():
            assert solver.work == lifts
            solver.advance()
            now = picture(solver)
            if now.at is None:
                break
            forcing = [reference.prog(now.at, head) for head in game.targets[now.edges == ord("n")]]
            assert next(expected) == now.at if expected else reference.lift(now.at)
            assert forcing == [reference.rho[now.at]] * (not game.dead_ends[now.at])
            assert reference.read(solver.passes[0]) == reference.rho
        assert not any(map(reference.lift, range(game.node_count)))


def test_the_random_order_draws_evenly_among_the_nodes_that_can_be_lifted():
    game = Game.from_nodes([(node, node % 2, 0, [node]) for node in range(6)])
    solvers = [ProgressMeasures(game, "random", seed) for seed in range(300)]
    firsts = Counter(picture(solver).at for solver in solvers if solver.advance())
    assert sorted(firsts) == [1, 3, 5]
    assert min(firsts.values()) > 75


@pytest.mark.parametrize("order", ORDERS)
def test_a_step_is_the_same_however_it_is_reached(order):
    game = load("example:five")
    walked = [(shown(step), step.save(), step.levels()) for step in steps(ProgressMeasures(game, order, 5))]
    other = ProgressMeasures(game, order, 5)
    stats = np.zeros((len(walked), 2), np.int32)
    assert other.advance(len(walked), stats=stats) == len(walked) - 1
    assert stats[:-1].tolist() == [list(levels) for *_, levels in walked[1:]]
    for here, there in product(range(len(walked)), repeat=2):
        if here <= there and (here + there) % 3 == 0:
            other.restore(walked[here][1])
            other.advance(there - here)
            assert shown(other) == walked[there][0]


def test_a_long_search_for_the_next_lift_pauses_and_loses_nothing():
    size = lifting._EFFORT // 10
    ids, one_each = np.arange(size), np.arange(size + 1, dtype=np.int32)
    game = Game(ids, (ids == size - 1).astype(np.int64), np.zeros(size, np.uint8), one_each, one_each[:-1])
    with pytest.raises(Stopped), stop_after(1):
        ProgressMeasures(game).advance()
    solver = finished(game)
    assert (solver.work, solver.iteration, solver.winners().sum()) == (2, 4, 1)


def test_a_hopeless_run_says_how_far_it_is_and_can_be_stopped():
    game = Game.from_nodes(
        [(0, 1, 0, [0]), *((node, 2 * node + 1, 0, [100]) for node in range(1, 100)), (100, 0, 0, [100])]
    )
    solver = ProgressMeasures(game)
    with pytest.raises(Stopped), stop_after(3):
        solver.advance(10**18)
    solver = ProgressMeasures(game)
    solver.advance(99 + 2**12)
    now = picture(solver)
    assert (now.labels[0], now.labels[4], now.labels[100]) == ("25¹", "9¹", "0")
    solver.advance(2**4 + 1)
    assert picture(solver).labels[0] == "25¹ 9¹ 1¹"
    assert len(now.facts["table"]["columns"]) == 8
    assert now.facts["climbed"]["share"] == pytest.approx(2.0**-88, rel=1e-6, abs=0)


def test_a_long_run_tells_its_outlook(monkeypatch):
    monkeypatch.setattr("parityscope.runs.steps._FIRST_OUTLOOK_SECONDS", 0)
    spec, told = RunSpec(game="friedmann:5", algorithm="progress-measures"), []
    with pytest.raises(Stopped), stop_after(30):
        run_to_end(make_subject(find_document(spec.game), spec), spec, tell=told.append)
    assert "in the first pass, 0 of 81 nodes have gone to ⊤" in told[-1]
    assert told[-1].endswith("through about 10¹⁴ tuples.")


def test_tuples_follow_the_parity_convention():
    rows = [(0, 1, 0, [1]), (1, 1, 0, [2]), (2, 3, 1, [3]), (3, 0, 0, [3]), (4, 2, 0, [2]), (5, 3, 0, [5])]
    game = Game.from_nodes(rows, parity="min")
    assert picture(finished(game)).labels == [
        "(0,2,0,0)",
        "(0,1,0,0)",
        "(0,0,0,1)",
        "(0,0,0,0)",
        "(0,0,0,0)",
        "⊤",
    ]
    assert picture(finished(replace(game, parity="max"))).labels == [
        "(1,2)",
        "(1,1)",
        "(1,0)",
        "(0,0)",
        "(1,0)",
        "⊤",
    ]


def test_the_captions_tell_both_passes():
    game = Game.from_nodes([(0, 1, 1, [1, 0], "a"), (1, 2, 0, [0], "b"), (2, 2, 0, [0, 2], "c")])
    captions = [step.caption(game.label) for step in steps(ProgressMeasures(game))]
    assert [kind for kind, _ in captions] == [
        "start",
        "lift",
        "top",
        "top",
        "stable",
        "start",
        "lift",
        "done",
    ]
    assert captions[1][1] == (
        "Lift a from (0) to (1). Player 1 takes the greatest prog: b has (0), and the odd priority 1 adds 1."
    )
    assert "a has (1), and adding 1 for the odd priority 1 overflows" in captions[2][1]
    assert captions[3][1] == "⊤ spreads to b: player 0 must move to a, which is ⊤."
    assert "After 3 lifts" in captions[4][1]
    assert "stable after 1 lift," in captions[-1][1]


def test_the_inspector_gives_each_successors_prog():
    game = Game.from_nodes([(0, 1, 0, [1, 2], "a"), (1, 3, 0, [2], "b"), (2, 0, 0, [2], "c")])
    assert "can be lifted" in ProgressMeasures(game).explain(0, [1, 2], game.label).text
    text, remarks, table = finished(game).explain(0, [1, 2], game.label)
    assert "the least prog: (0,1), through c. It has that already" in text
    assert remarks == ["(1,0) gives (1,1)", "(0,0) gives (0,1), the least"]
    assert [row["values"] for row in table["rows"]] == [[0, 1], [0, 1], [1, 1]]


def test_measures_that_would_not_fit_are_refused():
    with pytest.raises(InputError, match="components at each of 20,000 nodes"):
        ProgressMeasures(load("random:20000:1"))


def test_real_games_have_their_listed_winners(listed_winners):
    games = {
        path: winners
        for path, winners in listed_winners.items()
        if path.parent.name == "small" or (path.parent.name == "synthesis" and len(winners) <= 500)
    }
    assert len(games) > 170
    for path, winners in games.items():
        game = load(path)
        for order in ORDERS:
            solution = finished(game, order).solution()
            assert "".join(map(str, solution.winners)) == winners, path
            assert verify(game, solution) is None, path
