"""A policy's own state, in frames and inspections."""

from collections import Counter

import msgspec
import pytest

from parityscope.views.folded.frame import folded_frame
from parityscope.views.frames import make_frame
from parityscope.views.inspection import inspect
from parityscope.views.scene import drawn_subgraph


def switches_made(cursor, count):
    """How often each edge is taken in the next iterations, by the ids of its ends."""
    made, ids = Counter(), cursor.stepper.game.ids
    for _ in range(count):
        made.update((str(ids[node]), str(ids[new])) for node, new in cursor.switches().tolist())
        cursor.advance(1)
    return made


@pytest.mark.parametrize(
    ("game", "folded"), [("friedmann:2", False), ("random:2000", False), ("random:2000", True)]
)
def test_zadehs_counts_are_on_the_edges_in_view(cursor_on, game, folded):
    cursor = cursor_on(game=game, policy="zadeh")
    first = int(cursor.switches()[0, 0])
    made = switches_made(cursor, 80)
    subgraph = drawn_subgraph(cursor.run.subject, first)
    frame = folded_frame(cursor, first) if folded else make_frame(cursor, subgraph)
    scene = frame.scene if folded else subgraph.scene()
    ends = [tuple(scene.nodes[place].id for place in edge) for edge in scene.edges]
    shown = {ends[place]: int(text) for place, text in frame.memory["labels"]}
    wanted = {
        edge: made[edge] for edge, state in zip(ends, frame.edges, strict=True) if made[edge] or state in "in"
    }
    assert shown == wanted
    assert any(shown.values())


def test_the_inspector_gives_the_counts_of_player_0s_choices(cursor_on):
    cursor = cursor_on(71, game="zadeh:3")
    nodes = cursor.run.subject.roles.nodes
    assert {choice.remark for choice in inspect(cursor, nodes["d_000"]).choices} == {
        "taken 3 times",
        "taken 2 times",
    }
    assert {choice.remark for choice in inspect(cursor, nodes["F_00"]).choices} == {""}


def test_a_policy_without_memory_adds_nothing(cursor_on):
    cursor = cursor_on(20)
    assert "memory" not in msgspec.to_builtins(make_frame(cursor, drawn_subgraph(cursor.run.subject)))
    assert b"remark" not in msgspec.json.encode(inspect(cursor, 0))
