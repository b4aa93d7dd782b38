import pytest
from hypothesis import given
from hypothesis import strategies as st

import parityscope
from parityscope.formats import Document
from parityscope.games.game import Game, InputError
from parityscope.runs.cursor import finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.node_table import page_of, play_of, search, standings

GAME = Game.from_nodes(
    [
        (0, 2, 0, [120, 12], "Straße 12"),
        (1, 1, 1, [0], "idle again"),
        (12, 3, 1, [0, 12], "IDLE"),
        (120, 4, 0, [], "12"),
        (212, 4, 0, [12], "<b>"),
    ]
)


def found(query, game=GAME):
    return game.ids[finish(search(game, query))].tolist()


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        ("", [0, 1, 12, 120, 212]),
        (" 12 ", [12, 120, 0]),
        ("0", [0]),
        ("#212", [212]),
        ("from:#1", [0]),
        ("012", []),
        ("idle", [12, 1]),
        ("STRASSE", [0]),
        ("<b>", [212]),
        (".*", []),
        ("9" * 400, []),
        ("from:0", [120, 12]),
        ("To: 12", [0, 12, 212]),
    ],
)
def test_search(query, ids):
    assert found(query) == ids


def test_the_neighbours_of_an_unknown_node_are_refused():
    with pytest.raises(InputError, match="no node 5"):
        found("from:5")


@given(
    st.sets(st.integers(0, 300) | st.integers(0, 2**63) | st.integers(0, 10**30), min_size=1),
    st.integers(0, 30),
)
def test_ids_are_found_by_their_first_digits(ids, digits):
    game = Game.from_nodes([(node, 0, 0, []) for node in ids])
    assert found(str(digits), game) == [node for node in sorted(ids) if str(node).startswith(str(digits))]


def test_names_are_searched_past_the_first_slice():
    game = Game.from_nodes([(node, 0, 0, [], f"s{node}x") for node in range(20_010)])
    assert found("s20005X", game) == [20_005]


def test_pages():
    subject = make_subject(Document(GAME), RunSpec())
    everything = finish(search(GAME, ""))
    page = page_of(subject, everything, 3, 50)
    assert (page.start, page.total) == (3, 5)
    assert [(row.id, row.name, row.owner, row.priority) for row in page.rows] == [
        ("120", "12", 0, "4"),
        ("212", "<b>", 0, "4"),
    ]
    assert page_of(subject, everything, 9, 50).rows == []


def test_standings_and_plays_are_the_engines(cursor_on):
    game = parityscope.load("random:40:3")
    steps = list(parityscope.iterate(game, valuations=True))
    assert len(steps) > 2
    for step in steps:
        cursor, moves = cursor_on(step.iteration, game="random:40:3"), step.strategy | step.reply
        told = standings(cursor, range(40))
        assert told.done == (step is steps[-1])
        for node in range(40):
            end, play = step.valuations[node][0], play_of(cursor, node)
            visited = [int(each.id) for each in play.nodes]
            assert visited == [node, *(moves[each] for each in visited[:-1])]
            assert (int(play.end.id), int(told.nodes[str(node)].move.id)) == (end, moves[node])
            assert play.winner == told.nodes[str(node)].winner == game.priorities[end] % 2


def test_a_dead_end_has_no_move(cursor_on):
    cursor = cursor_on(99, game="example:dead-ends")
    play = play_of(cursor, 1)
    assert ([node.name for node in play.nodes], play.dead_end, play.winner) == (["b", "a"], True, 1)
    assert standings(cursor, [0]).nodes["0"].move is None
