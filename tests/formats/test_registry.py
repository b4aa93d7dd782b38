"""A format that only this file knows reaches every place that handles games, through its one line."""

from dataclasses import replace

import pytest
from click.testing import CliRunner

from parityscope import load
from parityscope.cli import main
from parityscope.formats import FORMATS, Document, describe_formats
from parityscope.formats.format import Format
from parityscope.games.game import Game
from parityscope.web import Settings, create_app

RING = "ring: 4 1 2"
NODES = [(0, 4, 0, [1], ""), (1, 1, 0, [2], ""), (2, 2, 0, [0], "")]


def read_ring(source):
    priorities = [int(word) for word in source.text.split()[1:]]
    rows = [(node, each, 0, [(node + 1) % len(priorities)]) for node, each in enumerate(priorities)]
    return Document(Game.from_nodes(rows))


RINGS = Format(
    name="ring",
    title="Ring",
    summary="The priorities round one cycle",
    extensions=("ring",),
    recognises=lambda source: source.text.startswith(b"ring:"),
    read=read_ring,
    write=lambda document: "ring: " + " ".join(map(str, document.game.priorities)),
)


@pytest.fixture
def register():
    before = FORMATS.copy()
    yield FORMATS.append
    FORMATS[:] = before


@pytest.fixture
def client(tmp_path):
    return create_app(Settings(data_dir=tmp_path / "data")).test_client()


def generate(*arguments):
    return CliRunner().invoke(main, ["generate", *map(str, arguments)])


def test_without_its_line_it_is_unknown(client):
    assert client.post("/api/files", data=RING).status_code == 400


def test_upload_and_download(register, client):
    register(RINGS)
    game = client.post("/api/files?name=Three.RING.gz", data=RING).json["game"]
    assert [entry["title"] for entry in client.get("/api/games").json["games"]] == ["Three"]
    assert client.post("/api/download", json={"run": {"game": game}, "format": "ring"}).text == RING


def test_the_editor_reads_it_and_rewrites_statements_only_if_the_format_finds_them(register, client):
    register(RINGS)
    answer = client.post("/api/drafts", json={"text": RING}).json
    assert (answer["scene"]["edges"], answer["statements"]) == ([[0, 1], [1, 2], [2, 0]], None)
    FORMATS[-1] = replace(RINGS, statements=lambda _source, typed: [("0", 6, len(typed))])
    assert client.post("/api/drafts", json={"text": RING}).json["statements"] == [["0", 6, 11]]


def test_the_command_line_and_python(register, tmp_path):
    register(RINGS)
    (file := tmp_path / "game").write_text(RING)
    assert list(load(file).nodes()) == NODES
    written = generate(file, "--format", "ring", "--parity", "min")
    assert written.stdout == "ring: 0 3 2"
    assert "Ring text cannot say min-parity" in written.stderr


def test_the_page_is_told(register):
    register(RINGS)
    assert [each["name"] for each in describe_formats()] == [each.name for each in FORMATS]
    assert describe_formats()[-1] == {
        "name": "ring",
        "title": "Ring",
        "summary": "The priorities round one cycle",
        "extensions": ("ring",),
        "keeps": (),
        "writable": True,
    }


def test_a_format_that_is_only_read_is_not_offered_for_writing(register, client):
    register(replace(RINGS, write=None))
    game = client.post("/api/files", data=RING).json["game"]
    refused = client.post("/api/download", json={"run": {"game": game}, "format": "ring"}).json["error"]
    assert refused["message"].endswith("choose from pgsolver, dot, json")
    assert generate("friedmann:1", "--format", "ring").exit_code == 2
    assert describe_formats()[-1]["writable"] is False


def test_names_differ_and_one_format_takes_the_rest():
    assert len({each.name for each in FORMATS}) == len(FORMATS)
    assert [each.name for each in FORMATS if not each.recognises] == ["pgsolver"]
