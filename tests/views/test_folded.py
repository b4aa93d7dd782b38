import random
import tracemalloc
from collections import Counter

import msgspec
import numpy as np
import pytest

from parityscope.formats import Document
from parityscope.games.game import Game
from parityscope.pausing import hosted
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.folded import choice, forest
from parityscope.views.folded import frame as framing
from parityscope.views.folded.frame import MAX_OTHER_EDGES, folded_frame
from parityscope.web.limits.memory import folding_reservations

MOST_NODES, MOST_BYTES = 350, 60_000


def cursor_of(game):
    return Cursor(finish(Runs().open(RunSpec(), make_subject(Document(game), RunSpec()))))


def forced(count, move, priority=lambda node: node % 3):
    """A game without choices."""
    nodes = np.arange(count, dtype=np.int32)
    owners, offsets = (nodes % 2).astype(np.uint8), np.arange(count + 1, dtype=np.int32)
    return Game(nodes.astype(np.int64), priority(nodes), owners, offsets, move(nodes), start=count // 3)


SHAPES = {
    "chain": lambda count: forced(count, lambda node: np.maximum(node - 1, 0)),
    "cycle": lambda count: forced(count, lambda node: (node + 1) % count),
    "fan": lambda count: forced(count, lambda node: 0 * node),
    "comb": lambda count: forced(count, lambda node: np.maximum(node - node % 2 - 2, 0)),
    "binary tree": lambda count: forced(count, lambda node: node // 2),
    "alike loops": lambda count: forced(count, lambda node: node ^ 1),
    "unlike loops": lambda count: forced(count, lambda node: node, lambda node: node),
}


def seeded_game(seed):
    """Its edges go anywhere, to a few hubs or along a line. It has dead ends, and few priorities or many."""
    chance = random.Random(seed)
    count, reach, hubs = chance.randint(40, 110), chance.choice([2, 5, 200]), chance.choice([0, 0, 0.7])
    priorities, rows = chance.choice([3, 200]), []
    for node in range(count):
        ends = [
            chance.randrange(3) if chance.random() < hubs else (node + chance.randint(-1, reach)) % count
            for _ in range(chance.choice([0, *[1, 1, 2, 3] * 10]))
        ]
        rows.append((node, chance.randrange(priorities), chance.randrange(2), sorted(set(ends))))
    return Game.from_nodes(rows, start=chance.randrange(count), parity=chance.choice(["max", "min"]))


@pytest.fixture
def cramped(monkeypatch):
    """Small games fold as big ones do, and the kernels stop and go on many times."""
    monkeypatch.setattr(framing, "MAX_WHOLE_NODES", 0)
    monkeypatch.setattr(choice, "_NODES", 16)
    monkeypatch.setattr(choice, "_AT_FOCUS", choice._Extent(fan=2, rows=3))
    monkeypatch.setattr(forest, "BATCH", 16)


def drawn_moves(frame):
    return {
        source: target
        for (source, target), state in zip(frame.scene.edges, frame.edges, strict=True)
        if state in "sr"
    }


def check_truth(cursor, frame):
    game, moves, nodes = cursor.stepper.game, cursor.stepper.moves().tolist(), frame.scene.nodes
    ids, onward = [int(node.id) for node in nodes], drawn_moves(frame)
    assert onward.keys() == {place for place, node in enumerate(ids) if not game.dead_ends[node]}
    for place, target in onward.items():
        node = moves[ids[place]]
        for _ in range(nodes[place].skipped):
            assert node not in ids
            node = moves[node]
        assert node == ids[target]

    plays, winners = Counter(), cursor.stepper.winners()
    for place, node in enumerate(nodes):
        while place not in frame.cycles:
            place = onward[place]
        plays[place] += 1 + node.folded
    true_plays = Counter(cursor.stepper.valuation(node).cycle for node in range(game.node_count))
    for top in frame.cycles:
        assert nodes[top].trees or plays[top] == true_plays[ids[top]]
    for winner in (0, 1):
        tops = [top for top in frame.cycles if frame.winners[top] == str(winner)]
        assert sum(plays[top] for top in tops) == np.count_nonzero(winners == winner)
        assert sum(1 + nodes[top].trees for top in tops) == sum(winners[top] == winner for top in true_plays)

    upcoming = {
        source for (source, _), state in zip(frame.scene.edges, frame.edges, strict=True) if state == "n"
    }
    switching = set(cursor.switches()[:, 0].tolist())
    assert sum(node.switches for node in nodes) == len(switching - set(ids))
    assert bool(upcoming) == bool(switching) or frame.scene.focus
    assert game.start in ids


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("seed", range(25))
def test_the_picture_is_true_and_its_counts_add_up(seed):
    cursor = cursor_of(seeded_game(seed))
    while True:
        for focus in (None, (7 * cursor.iteration + seed) % 40):
            check_truth(cursor, folded_frame(cursor, focus))
        if cursor.done:
            break
        cursor.advance(1)


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("game", [*map(seeded_game, range(8)), *(make(90) for make in SHAPES.values())])
def test_clicks_on_folds_reach_every_node(game):
    cursor, seen, clicks = cursor_of(game), set(), [None]
    for focus in clicks:
        nodes = {int(node.id): node.folded for node in folded_frame(cursor, focus).scene.nodes}
        assert not nodes[focus] if focus is not None else any(nodes.values())
        seen |= nodes.keys()
        clicks += [node for node, folded in nodes.items() if folded and node not in clicks]
    assert seen == set(range(game.node_count))


@pytest.mark.parametrize("shape", SHAPES)
def test_a_frame_stays_small_and_the_way_to_a_node_short(shape):
    cursor, goal, focus = cursor_of(SHAPES[shape](20_000)), 12_345, None
    stepper = cursor.stepper
    trees = forest.Forest(stepper.game, stepper.moves(), stepper.cycle_tops())
    for _ in range(25):
        frame = folded_frame(cursor, focus)
        assert len(frame.scene.nodes) <= MOST_NODES
        assert len(msgspec.json.encode(frame)) <= MOST_BYTES
        assert sum(1 + node.folded for node in frame.scene.nodes) == 20_000
        drawn = [int(node.id) for node in frame.scene.nodes]
        if goal in drawn:
            return
        folds = choice.choose(
            trees, [trees.places.item(stepper.game.start)], focus and trees.places.item(focus)
        )
        (holder,) = [
            each for each in folds if any(trees.places.item(goal) in places for places in each.hidden)
        ]
        focus = trees.nodes.item(holder.place)
        assert focus in drawn
    pytest.fail("too many clicks")


def test_many_trees_are_folded_by_their_top_priority():
    nodes = folded_frame(cursor_of(SHAPES["alike loops"](6000))).scene.nodes
    assert {(node.priority, node.alike) for node in nodes if node.trees} == {("1", True), ("2", True)}
    nodes = folded_frame(cursor_of(SHAPES["unlike loops"](6000))).scene.nodes
    assert {(int(node.priority) % 2, node.alike) for node in nodes if node.trees} == {(0, False), (1, False)}


def test_a_small_game_with_too_many_edges_keeps_its_nodes_moves_and_switches():
    cursor = cursor_of(Game.from_nodes([(node, node, node % 2, range(150)) for node in range(150)], start=0))
    frame = folded_frame(cursor)
    check_truth(cursor, frame)
    assert (len(frame.scene.nodes), frame.edges.count("n")) == (150, len(cursor.switches()))
    assert frame.edges.count("i") + frame.edges.count(".") == MAX_OTHER_EDGES


def test_the_focus_shows_its_next_switch(cursor_on):
    cursor = cursor_on(2, game="random:3000")
    for source, target in cursor.switches()[:5].tolist():
        frame = folded_frame(cursor, source)
        ids = [int(node.id) for node in frame.scene.nodes]
        assert frame.edges[frame.scene.edges.index((ids.index(source), ids.index(target)))] == "n"


@pytest.mark.parametrize("shape", ["chain", "unlike loops"])
def test_folding_pauses_and_keeps_within_its_reservation(shape, monkeypatch):
    monkeypatch.setattr(forest, "BATCH", 1000)
    monkeypatch.setattr("parityscope.views.frames._outcome", lambda cursor, subgraph: None)  # not folding
    cursor, pauses = cursor_of(SHAPES[shape](100_000)), []
    folded_frame(cursor)
    tracemalloc.start()
    with hosted(lambda: pauses.append(None)):
        folded_frame(cursor, 5)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(pauses) >= 200
    assert peak <= sum(folding_reservations(cursor.stepper.game).values())
