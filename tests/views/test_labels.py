import numpy as np

from parityscope.formats import Document
from parityscope.games.game import Game, Solution
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject


def subject_of(game):
    return make_subject(Document(game), RunSpec())


def ring(names):
    return Game.from_nodes([(node, 1, 0, [(node + 1) % len(names)], name) for node, name in enumerate(names)])


def test_no_two_nodes_share_a_label_and_none_is_a_bare_number():
    names = ["156", "236", "236", "", "#0", "idle", "twin", "twin", "v1", "v_{1}", "v2", "x" * 19]
    subject = subject_of(ring(names))
    labels = [subject.label(node) for node in range(len(names))]
    assert labels == ["#0", "#1", "#2", "#3", "#4", "idle", "#6", "#7", "#8", "#9", "v2", "#11"]


def test_an_unnamed_copy_of_a_counter_goes_by_its_roles(cursor_on):
    named = cursor_on().stepper.game
    subject = subject_of(Game.from_nodes([node[:4] for node in named.nodes()]))
    assert [subject.label(node) for node in range(named.node_count)] == list(named.names)


def test_the_verifier_calls_nodes_as_the_picture_does():
    solution = Solution(np.zeros(2, dtype=np.uint8), np.array([1, 0], dtype=np.int32))
    message = subject_of(ring(["156", "q_{10}"])).flaw_in(solution).message
    assert "#0 → q₁₀" in message
    assert "156" not in message
