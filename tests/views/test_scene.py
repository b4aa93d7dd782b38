import math
from itertools import combinations

import pytest

from parityscope.formats import Document
from parityscope.games.game import Game, InputError
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import find_document, make_subject
from parityscope.views.neighbourhood import MAX_PREDECESSORS, MAX_RING, MAX_SUCCESSORS, ring
from parityscope.views.scene import drawn_subgraph

NODE_SIZE = 60


def subject_of(game):
    return make_subject(find_document(game) if isinstance(game, str) else Document(game), RunSpec())


def star(size):
    """Node 0 leads to every node, and every node back to it."""
    return Game.from_nodes([(0, 0, 0, range(size)), *((node, 1, 1, [0]) for node in range(1, size))])


def test_a_family_without_a_layout_is_still_known_for_one():
    scenes = [drawn_subgraph(subject_of(game)).scene() for game in ("lane", "random:12")]
    assert [(scene.family, scene.in_family) for scene in scenes] == [(None, True), (None, False)]


@pytest.mark.parametrize(("game", "nodes"), [("random:500", 500), ("friedmann:64", 907)])
def test_what_is_drawn_whole(game, nodes):
    scene = drawn_subgraph(subject_of(game), 7).scene()
    assert (scene.focus, len(scene.nodes)) == (None, nodes)


def test_one_node_more_gives_a_neighbourhood_of_the_start():
    assert drawn_subgraph(subject_of("random:501")).scene().focus == "0"
    chain = Game.from_nodes([(3 * node, 0, 0, [3 * (node + 1) % 1503]) for node in range(501)], start=30)
    scene = drawn_subgraph(subject_of(chain)).scene()
    assert scene.focus == "30"
    left_to_right = sorted(scene.nodes, key=lambda node: node.position)
    assert [node.id for node in left_to_right] == ["27", "30", "33", "36", "39", "42"]


@pytest.mark.parametrize("focus", range(0, 2000, 97))
def test_a_neighbourhood_is_true_to_the_game_and_its_nodes_stand_apart(focus):
    subject = subject_of("random:2000:5")
    successors = {node.id: node.successors for node in subject.game.nodes()}
    scene = drawn_subgraph(subject, focus).scene()
    ids = [int(node.id) for node in scene.nodes]
    assert {focus, *successors[focus]} <= set(ids)
    assert [(ids[source], ids[target]) for source, target in scene.edges] == [
        (source, target) for source in ids for target in successors[source] if target in ids
    ]
    assert [node.degree for node in scene.nodes] == [len(successors[node]) for node in ids]
    assert scene.nodes[ids.index(focus)].entering == sum(focus in each for each in successors.values())
    assert all(math.dist(a.position, b.position) > 1.4 * NODE_SIZE for a, b in combinations(scene.nodes, 2))


@pytest.mark.parametrize("focus", [0, 4000])
def test_a_crowded_node_does_not_crowd_the_picture(focus):
    scene = drawn_subgraph(subject_of(star(5000)), focus).scene()
    assert MAX_SUCCESSORS < len(scene.nodes) <= 1 + MAX_SUCCESSORS + MAX_PREDECESSORS
    assert scene.nodes[0].degree == 5000
    assert all(math.dist(a.position, b.position) > 1.4 * NODE_SIZE for a, b in combinations(scene.nodes, 2))


def test_a_node_with_no_edges_is_its_own_neighbourhood():
    scene = drawn_subgraph(subject_of(Game.from_nodes([(node, 0, 0, []) for node in range(600)])), 5).scene()
    assert ([node.id for node in scene.nodes], scene.edges) == (["5"], [])


@pytest.mark.parametrize("length", [3, 12, MAX_RING, 500])
def test_the_nodes_of_a_ring_stand_apart(length):
    places = ring(star(600), range(length))
    assert list(places) == list(range(min(length, MAX_RING)))
    assert all(math.dist(a, b) > 1.4 * NODE_SIZE for a, b in combinations(places.values(), 2))


def test_an_unknown_focus_is_refused():
    with pytest.raises(InputError, match="no node 600"):
        drawn_subgraph(subject_of("random:600"), 600)


@pytest.mark.parametrize(
    ("game", "family", "bits"), [("friedmann:3", "friedmann", 3), ("lane", None, 0), ("random:9", None, 0)]
)
def test_a_scene_names_the_family_of_its_roles(game, family, bits):
    scene = drawn_subgraph(subject_of(game)).scene()
    assert (scene.family, scene.bits) == (family, bits)
    assert {node.role is None for node in scene.nodes} == {family is None}
