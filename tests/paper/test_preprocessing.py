import pytest

from parityscope.families.friedmann.game import friedmann
from parityscope.families.hardened import HARDENED
from parityscope.games.game import Game
from parityscope.paper.preprocessing import can_be_fooled, weaknesses
from parityscope.runs.cursor import finish

hardened = HARDENED.game


def spoiled(n, name, successors=None, **fields):
    """The hardened game with one node changed."""
    game = hardened(n)
    if successors:
        fields["successors"] = [game.names.index(other) for other in successors]
    return Game.from_nodes(node._replace(**fields) if node.name == name else node for node in game.nodes())


def test_g_n_has_every_weakness_and_the_hardened_game_none():
    assert len(weaknesses([friedmann(3)])) == 4
    assert weaknesses(map(hardened, range(1, 9))) == []
    claim = finish(can_be_fooled(range(1, 6)))
    assert "none of these. It takes 17, 43, 95, 199, 407 iterations, with the same" in claim.measured


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"name": "o_3", "successors": ["p"]}, "game has several strongly connected components."),
        ({"name": "q'", "successors": ["q", "q'", "o_0"], "owner": 0}, "game has a self-loop"),
        ({"name": "q'", "owner": 1}, "game has a cycle that its winner controls."),
        ({"name": "o_0", "priority": 99}, "game has gaps in its priorities."),
        ({"name": "b_1", "successors": ["s", "x"]}, "but with other strategies"),
    ],
)
def test_the_claim_fails_without_any_one_property(monkeypatch, change, told):
    monkeypatch.setattr(HARDENED, "game", lambda n: spoiled(n, **change))
    claim = finish(can_be_fooled(range(1, 3)))
    assert claim.verdict == "fails"
    assert told in claim.measured
