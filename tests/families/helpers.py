import random
from itertools import groupby

import numpy as np

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.game import friedmann
from parityscope.games.game import Game
from parityscope.views.frames import make_frame
from parityscope.views.scene import drawn_subgraph


def frames(stepper):
    """The stepper at each iteration of its run."""
    yield stepper
    while stepper.advance():
        yield stepper


def frames_from(cursor):
    subgraph = drawn_subgraph(cursor.run.subject)
    frames = [make_frame(cursor, subgraph)]
    while not cursor.done:
        cursor.advance(1)
        frames.append(make_frame(cursor, subgraph))
    return frames


def recorded(stepper, limit=20_000):
    """The moves of each iteration of a whole run."""
    record = np.empty((limit, stepper.game.node_count), dtype=np.int32)
    record[0] = stepper.moves()
    made = stepper.advance(limit - 1, record[1:])
    assert stepper.done
    return record[: made + 1]


def values_shown(game, roles, **options):
    """The counter's values over a run, without repeats."""
    return [value for value, _ in groupby(roles.counter.values(recorded(Stepper(game, **options))).tolist())]


def shuffled(game, seed=0):
    """The game with sparse random ids, shuffled successors and no names; and each old node's new id."""
    chance = random.Random(seed)
    ids = chance.sample(range(10 * game.node_count), game.node_count)
    rows = [
        (ids[node], priority, owner, chance.sample([ids[other] for other in successors], len(successors)))
        for node, priority, owner, successors, _ in game.nodes()
    ]
    return Game.from_nodes(rows), ids


def family(n):
    return friedmann(n), FRIEDMANN.recognise(friedmann(n))


def edited(n, without_nodes=(), without_edges=(), of=FRIEDMANN):
    """A copy of a family's game without these nodes and edges, given by name; and its roles."""
    model = of.game(n)
    rows = [
        node._replace(
            successors=[
                other
                for other in node.successors
                if model.name(other) not in without_nodes
                and (node.name, model.name(other)) not in without_edges
            ]
        )
        for node in model.nodes()
        if node.name not in without_nodes
    ]
    game = Game.from_nodes(rows)
    return game, of.roles_from(game, dict(enumerate(model.names)))
