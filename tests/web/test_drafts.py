import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from parityscope.families.friedmann.game import friedmann
from parityscope.formats import Document, Limits, read_game, write_game
from parityscope.formats.draft import Draft
from parityscope.web import Settings, create_app
from parityscope.web.routes.drafts import MAX_DRAFT_BYTES

PAIR = 'parity 1;\n0 2 0 0,1 "a";\n1 3 1 0;\n'


@pytest.fixture
def app(tmp_path):
    return create_app(Settings(data_dir=tmp_path / "data"))


def post(app, text, route="", **more):
    return app.test_client().post(f"/api/drafts{route}", json={"text": text, **more})


def document(app, game):
    return app.extensions["parityscope"].library.load(game.removeprefix("saved:"))


def stretches(text, statements):
    """What the page cuts out of the text, counting as JavaScript does."""
    units = text.encode("utf-16-le")
    return [(subject, units[2 * start : 2 * end].decode("utf-16-le")) for subject, start, end in statements]


def test_a_draft_is_held_with_its_positions_and_not_written(app, tmp_path):
    answer = post(app, PAIR, title="Pair", parity="min", positions={"1": [5, -7.5], "9": [0, 0]}).json
    held = document(app, answer["game"])
    assert (held.title, held.game.parity, held.positions) == ("Pair", "min", {1: (5, -7.5)})
    assert answer["scene"]["edges"] == [[0, 0], [0, 1], [1, 0]]
    assert not (tmp_path / "data").exists()


def test_comments_do_not_change_a_game_s_name_but_positions_do(app):
    plain = post(app, PAIR).json["game"]
    assert post(app, f"# a pair\n{PAIR}").json["game"] == plain
    assert post(app, PAIR, positions={"0": [1, 1]}).json["game"] != plain


def test_a_fault_in_the_text_is_an_answer_with_its_place(app):
    response = post(app, "0 1 0 0;\n1 1 0 0,7;")
    problem = response.json["problem"]
    assert response.status_code == 200
    assert (problem["line"], problem["column"], problem["message"]) == (2, 9, "node 7 is never defined")


def test_what_is_forgiven_is_noticed(app):
    assert post(app, "0 1 0;").json["notices"] == ["node 0 has no successor; its owner loses there"]


@pytest.mark.parametrize("text", ["", "# soon\n", "parity 3;\n"])
def test_a_text_without_nodes_is_no_fault(app, text):
    answer = post(app, text).json
    assert (answer["game"], answer["scene"]) == (None, None)


def test_an_edited_copy_keeps_its_counter_through_its_roles(app):
    game = friedmann(2)
    text = write_game(Document(game)) + "99 0 0 0;\n"
    roles = {str(node): name for node, name in enumerate(game.names)}
    assert post(app, text).json["scene"]["bits"] == 0
    assert post(app, text, roles=roles).json["scene"]["bits"] == 2


def test_a_draft_s_roles_keep_their_family_as_far_as_a_download(app):
    def downloaded(text, **more):
        run = {"game": post(app, text, "/save", **more).json["game"]}
        return app.test_client().post("/api/download", json={"run": run, "format": "json"}).text

    def cast(text):
        found = read_game(text.encode())
        return found.family, found.roles

    assert cast(downloaded(PAIR, roles={"0": "x"})) == ("friedmann", {0: "x"})
    assert cast(downloaded(PAIR, family="snare")) == ("", {})
    snare = downloaded(PAIR, roles={"0": "x"}, family="snare")
    assert cast(snare) == ("snare", {0: "x"})
    assert cast(downloaded(snare, roles={"1": "y"}, family="snare")) == ("snare", {0: "x", 1: "y"})
    assert cast(downloaded(snare, roles={"1": "y"})) == ("snare", {0: "x"})


def test_a_game_too_big_to_draw_is_turned_away(app):
    text = "".join(f"{node} 0 0 0;\n" for node in range(501))
    assert "up to 500 nodes" in post(app, text).json["problem"]["message"]
    assert post(app, " " * MAX_DRAFT_BYTES).status_code == 413


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b'{"text": 1}',
        b'{"text": "\xff"}',
        b'{"text": "", "positions": {"x": [0, 0]}}',
        b'{"text": "", "positions": {"0": [1e300, 0]}}',
        b'{"text": "", "colour": "red"}',
    ],
)
def test_a_malformed_draft_is_refused(app, body):
    response = app.test_client().post("/api/drafts", data=body, content_type="application/json")
    assert (response.status_code, response.json["error"]["code"]) == (400, "bad-input")


def test_a_saved_draft_keeps_its_name_and_outlives_the_server(app, tmp_path):
    more = {"title": "Pair", "positions": {"0": [1, 2], "1": [3, 4]}}
    game = post(app, PAIR, "/save", **more).json["game"]
    assert game == post(app, PAIR, **more).json["game"]
    found = document(create_app(Settings(data_dir=tmp_path / "data")), game)
    assert (found.title, found.positions) == ("Pair", {0: (1, 2), 1: (3, 4)})


def test_a_save_that_fails_says_why_and_the_draft_still_runs(app, tmp_path):
    (tmp_path / "data").write_text("a file where the folder belongs")
    response = post(app, PAIR, "/save")
    assert response.status_code >= 400
    assert "could not be saved: the data folder" in response.json["error"]["message"]
    assert document(app, post(app, PAIR).json["game"]).game.node_count == 2


@pytest.mark.parametrize(
    ("text", "more", "cause"), [("0 1 0 5;", {}, "never defined"), (PAIR, {"title": "../x"}, "path")]
)
def test_a_faulty_text_or_title_is_not_saved(app, text, more, cause):
    assert cause in post(app, text, "/save", **more).json["error"]["message"]


@pytest.mark.parametrize("before", ["", "\ufeff", "My 🎲 game\n", "```\n", "/* 7 1 0 7; */ "])
def test_statements_are_found_among_comments(app, before):
    text = f'{before}parity 2; # 1 1 1 1;\nstart 1;\n0 1 0 1, "🎲;" ; 2 0 1 0,;\n1 2 1 /* 9 */ 0\n// end'
    assert stretches(text, post(app, text).json["statements"]) == [
        ("parity", "parity 2;"),
        ("start", "start 1;"),
        ("0", '0 1 0 1, "🎲;" ;'),
        ("2", "2 0 1 0,;"),
        ("1", "1 2 1 /* 9 */ 0"),
    ]


def test_other_formats_are_read_but_have_no_statements(app):
    text = write_game(Document(read_game(PAIR.encode()).game, positions={0: (8, 9)}), "json")
    answer = post(app, text).json
    assert (answer["statements"], answer["scene"]["nodes"][0]["position"]) == (None, [8, 9])


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.text(max_size=6), st.sampled_from([" ", "\n", " # é;\n", "/*;*/"])), min_size=1))
def test_each_row_is_cut_out_whole_whatever_its_name(rows):
    lines = [f"{node} 1 0 0 e{json.dumps(name)};" for node, (name, _) in enumerate(rows)]
    text = "".join(line + gap for line, (_, gap) in zip(lines, rows, strict=True))
    found = Draft(text).statements(Limits())
    assert stretches(text, found) == [(str(node), line) for node, line in enumerate(lines)]


def test_names_that_the_page_shows_cut_are_saved_whole(app):
    names = ["x" * 5000 + end for end in "abc"]
    old = read_game(
        "".join(f'{n} 0 0 0 "{name}";' for n, name in enumerate(names)).encode(), Limits(name=5001)
    )
    origin = "saved:" + app.extensions["parityscope"].library.hold(old)
    cut = old.game.shown_name(0)
    # Node 0 is renamed, node 1 has become node 7, and node 2 has a new priority.
    text = f'0 0 0 0 "short"; 2 5 0 0 "{cut}"; 7 0 0 0 "{cut}";'
    for route in ("", "/save"):
        saved = document(app, post(app, text, route, origin=origin).json["game"]).game.names
        assert saved == ("short", names[2], names[1])
    assert document(app, post(app, text, origin="saved:" + "0" * 32).json["game"]).game.names[1] == cut
