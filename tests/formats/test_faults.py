"""Files after forms found in the field, through the command line and as dropped on the page.

Of the files without a row in expected.json, `capped.py` reads the three that are past a limit.
"""

import json
from pathlib import Path

import pytest

from parityscope.formats import FORMATS
from parityscope.web import Settings, create_app
from tests.cli.test_games import run
from tests.formats.helpers import read

FAULTS = Path(__file__).parent / "faults"
EXPECTED = json.loads((FAULTS / "expected.json").read_text())
#: What our own wording of a row's notice or cause must hold.
WORDS = {
    "two-way-edge.dot": "dir=both",
    "invisible-edge.dot": "invisible",
    "edge-priorities.dot": "priorit",
    "variability.vpg": "a variability parity game, with guards on its edges",
    "graph.xml": "XML",
    "equations.txt": "an mCRL2 equation system",
}


def rows_with(key):
    return [name for name, row in EXPECTED.items() if key in row]


@pytest.fixture
def client(tmp_path):
    return create_app(Settings(data_dir=tmp_path)).test_client()


def drop(client, name, **on_screen):
    return client.post("/api/files", query_string=on_screen, data=(FAULTS / name).read_bytes()).json


@pytest.mark.parametrize("name", rows_with("winners"))
def test_games(name):
    row, result = EXPECTED[name], run("solve", FAULTS / name, "--json")
    solved = json.loads(result.stdout)
    assert {node: solved["winners"][node] for node in row["winners"]} == row["winners"]
    assert solved["parity"] == ("min" if name.startswith("min-") else "max")
    assert f"Solving as {solved['parity']}-parity" in result.stderr
    document = read((FAULTS / name).read_bytes())
    if "notice" in row:
        assert any(WORDS.get(name, row["notice"]) in notice for notice in document.notices)
    for node, node_name in row.get("names", {}).items():
        assert document.game.name(int(node)) == node_name


@pytest.mark.parametrize("name", [name for name in EXPECTED if name.startswith("min-")])
def test_an_explicit_choice_wins(name):
    result = run("solve", FAULTS / name, "--json", "--parity", "max")
    assert json.loads(result.stdout)["winners"] == EXPECTED["game.pg"]["winners"]
    assert "read as min-parity" not in result.stderr


@pytest.mark.parametrize("name", rows_with("solves"))
def test_solutions(name, client):
    game = EXPECTED[name]["solves"]
    assert run("verify", FAULTS / game, FAULTS / name).exit_code == 0
    claim = drop(client, name, game=drop(client, game)["game"])["claim"]
    assert (claim["winners"], claim["flaw"]) == ("1101", None)
    wrong = run("verify", FAULTS / game, FAULTS / name, "--parity", "min")
    assert (wrong.exit_code, "right under max-parity" in wrong.stderr) == (1, True)


@pytest.mark.parametrize("name", rows_with("refused"))
def test_refusals(name, client):
    result = run("solve", FAULTS / name)
    assert result.exit_code == 2
    for cause in (result.stderr, drop(client, name)["error"]["message"]):
        assert all(words in cause for words in (WORDS[name], *(each.title for each in FORMATS)))


def test_a_min_parity_game_is_downloaded_and_generated_with_its_winners(client):
    shown = {"game": drop(client, "min-download.pg")["game"], "parity": "min"}
    text = client.post("/api/download", json={"run": shown, "format": "pgsolver"}).text
    assert text == run("generate", FAULTS / "min-download.pg", "--parity", "min").stdout
    assert json.loads(run("solve", "-", "--json", text=text).stdout)["winners"] == {"0": 1, "1": 1, "2": 1}
