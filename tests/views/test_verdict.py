import pytest

from parityscope.formats import Document, read_game, read_solution
from parityscope.games.game import Game
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.neighbourhood import MAX_RING
from parityscope.views.verdict import judge

SMALL = read_game(b"10 2 0 11,12; 11 1 1 10; 12 3 1 12;").game


def judged(game, text, focus=None):
    solution = read_solution(f"paritysol 0; {text}".encode(), game)
    return judge(make_subject(Document(game), RunSpec()), solution, focus)


def drawn_edges(claim):
    ids = [node.id for node in claim.scene.nodes]
    return {(ids[a], ids[b]): letter for (a, b), letter in zip(claim.scene.edges, claim.edges, strict=True)}


def test_a_right_solution_shows_its_regions_and_only_the_winners_moves():
    claim = judged(SMALL, "10 0 11; 11 0; 12 1 12;")
    assert (claim.flaw, claim.winners, claim.regions) == (None, "001", (2, 1))
    assert drawn_edges(claim) == {("10", "11"): "s", ("10", "12"): ".", ("11", "10"): ".", ("12", "12"): "r"}


@pytest.mark.parametrize(
    ("text", "kind", "edges", "fits_min"),
    [
        ("10 0 12; 11 0; 12 1 12;", "escape", [("10", "12")], False),
        ("10 0 11; 11 0; 12 0;", "cycle", [("12", "12")], False),
        ("10 1; 11 1 10; 12 1 12;", "cycle", [("10", "11"), ("11", "10")], True),
        ("10 0 10; 11 0; 12 1 12;", "move", [], False),
    ],
)
def test_flaws_are_given_by_id(text, kind, edges, fits_min):
    flaw = judged(SMALL, text).flaw
    assert (flaw.kind, flaw.edges, flaw.fits_other_parity) == (kind, edges, fits_min)


def test_in_a_big_game_an_escape_is_drawn_even_from_a_crowded_node():
    game = Game.from_nodes(
        [(node, node == 800, 1, range(900) if node == 5 else [node]) for node in range(900)]
    )
    claim = judged(
        game, "".join("800 1 800;" if node == 800 else f"{node} 0;" for node in range(900)), focus=77
    )
    assert (claim.scene.focus, claim.flaw.edges) == ("5", [("5", "800")])
    assert ("5", "800") in drawn_edges(claim)


@pytest.mark.parametrize(
    ("length", "edges"), [(1, 1), (2, 2), (9, 9), (MAX_RING, MAX_RING), (200, MAX_RING - 1)]
)
def test_in_a_big_game_a_losing_cycle_is_drawn(length, edges):
    cycle = [(700 + step, 1, 1, [700 + (step + 1) % length]) for step in range(length)]
    game = Game.from_nodes([*((node, 0, 1, [node]) for node in range(700)), *cycle])
    claim = judged(game, "".join(f"{node} 0;" for node in range(700 + length)))
    assert (claim.flaw.size, len(claim.flaw.edges)) == (length, edges)
    assert set(claim.flaw.edges) == set(drawn_edges(claim))


def test_a_right_solution_of_a_big_game_keeps_the_neighbourhood():
    game = Game.from_nodes([(node, 0, 1, [(node + 1) % 700]) for node in range(700)])
    claim = judged(game, "".join(f"{node} 0;" for node in range(700)), focus=77)
    assert (claim.flaw, claim.scene.focus, claim.regions) == (None, "77", (700, 0))
