from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec


def test_a_long_branch_of_a_big_game_stays_cached():
    runs, steps = Runs(), []
    for iteration in range(1, 21):
        cursor = Cursor(finish(runs.open(RunSpec(game="random:10000", branch=";".join(steps)))))
        finish(cursor.seek(iteration))
        game, edge = cursor.stepper.game, cursor.stepper.improving().argmax()
        steps.append(f"{iteration}:{game.sources[edge]}-{game.targets[edge]}")
    spec = RunSpec(game="random:10000", branch=";".join(steps))
    assert finish(runs.open(spec)) == finish(runs.open(spec))


def test_the_least_recently_used_run_makes_room():
    runs = Runs(max_bytes=4 * 2**20)
    first = finish(runs.open(RunSpec()))
    assert finish(runs.open(RunSpec())) == first
    for seed in range(1, 9):
        finish(runs.open(RunSpec(seed=seed)))
    assert finish(runs.open(RunSpec())) != first
