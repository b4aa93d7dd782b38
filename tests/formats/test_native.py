import json

import pytest

from parityscope.formats import Document, write_game
from parityscope.games.game import Game, InputError
from tests.formats.helpers import assert_refused, nodes_of, read, refusal

FIRST = (
    '{"version": 1, "title": "{\\"", "nodes": [\n{"id": 0, "priority": 0, "owner": 0, "successors": [0]},\n'
)
WITH_ROLE = '{"id": 0, "priority": 0, "owner": 0, "successors": [0], "role": "b_3"}'


@pytest.mark.parametrize(
    ("head", "family", "written"),
    [
        ('"version": 1', "friedmann", (1, None)),
        ('"version": 2, "family": "friedmann"', "friedmann", (1, None)),
        ('"version": 2, "family": "snare"', "snare", (2, "snare")),
    ],
)
@pytest.mark.parametrize("renumber", [False, True])
def test_only_a_family_that_version_1_cannot_say_needs_version_2(head, family, written, renumber):
    document = read(f'{{{head}, "nodes": [{WITH_ROLE}]}}')
    assert (document.family, document.roles) == (family, {0: "b_3"})
    again = json.loads(write_game(document, "json", renumber=renumber))
    assert (again["version"], again.get("family")) == written


def test_a_family_and_its_roles_come_together():
    plain = read('{"version": 2, "family": "snare", "nodes": [' + WITH_ROLE.replace('"b_3"', "null") + "]}")
    assert (plain.family, json.loads(write_game(plain, "json"))["version"]) == ("", 1)
    with pytest.raises(ValueError, match="family"):
        Document(plain.game, roles={0: "b_3"})


def test_version_1_as_written():
    game = Game.from_nodes(
        [(0, 2**53, 1, [2**53, 0], "é"), (2**53, 2**53 - 1, 0, [])], start=2**53, parity="min"
    )
    text = write_game(
        Document(
            game, title="Mine", positions={0: (1, -2.5), 5: (0, 0)}, roles={0: "b_3"}, family="friedmann"
        ),
        "json",
    )
    assert json.loads(text) == {
        "format": "parityscope",
        "version": 1,
        "title": "Mine",
        "parity": "min",
        "start": "9007199254740992",
        "nodes": [
            {
                "id": 0,
                "priority": "9007199254740992",
                "owner": 1,
                "successors": ["9007199254740992", 0],
                "name": "é",
                "position": [1, -2.5],
                "role": "b_3",
            },
            {"id": "9007199254740992", "priority": 9007199254740991, "owner": 0, "successors": []},
        ],
    }


def test_numbers_come_as_numbers_or_strings_and_null_is_absence():
    node = {"id": "7", "priority": 10**30, "owner": 1.0, "successors": [7.0, "0"], "name": None, "role": None}
    assert nodes_of(FIRST + json.dumps(node) + '], "start": null}')[1] == (7, 10**30, 1, [7, 0], "")


@pytest.mark.parametrize(
    ("node", "words"),
    [
        ('{"id": 1, "priority": ▸-1, "owner": 0, "successors": []}', "natural number"),
        ('{"id": 1, "priority": ▸1.5, "owner": 0, "successors": []}', "natural number"),
        ('{"id": 1, "priority": ▸1e21, "owner": 0, "successors": []}', "natural number"),
        ('{"id": ▸"x", "priority": 1, "owner": 0, "successors": []}', '"x" is not a natural number'),
        ('{"id": 1, "priority": 1, "owner": ▸2, "successors": []}', "neither 0 nor 1"),
        ('{"id": 1, "priority": 1, "owner": 0, "successors": [0, ▸"4"]}', "node 4 is never defined"),
        ('{"id": 1, "priority": 1, "owner": 0, "successors": ▸[true]}', "list of ids"),
        ('{"id": 1, "priority": 1, "owner": 0, "successors": [], "colour": ▸1}', 'unknown key "colour"'),
        ('{"id": 1, "priority": 1, "owner": 0, "successors": [], "position": ▸["nan", 1]}', "finite"),
        ('▸{"id": 1, "priority": 1, "owner": 0}', 'there is no "successors"'),
        ('{"id": ▸?}', "malformed"),
    ],
)
def test_a_bad_node_is_located(node, words):
    assert_refused(FIRST + node + "]}", words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"format": "parityscope", "version": ▸3, "nodes": {"new": 1}}', "upgrade ParityScope"),
        ('▸{"nodes": []}', "not a ParityScope game"),
        ('{"format": ▸"other", "version": 1}', "not a ParityScope game"),
        ('{"version": 1, "parity": ▸"even"}', "'max' or 'min'"),
        ('{"version": 1, "family": ▸"snare"}', 'unknown key "family"'),
        ('{"version": 2, "family": ▸7}', "a string"),
        ('{"version": 2, "family": "snare", "colour": ▸1}', 'unknown key "colour"'),
        ('{"version": 2, "nodes": [' + WITH_ROLE.replace('"b_3"', '▸"b_3"') + "]}", 'their "family"'),
        (FIRST + "▸", "cut off"),
    ],
)
def test_a_bad_file_is_located(text, words):
    assert_refused(text, words)


def test_deep_nesting_and_no_nodes():
    assert "nested too deeply" in refusal('{"x":' + "[" * 200_000).cause
    assert "no nodes" in refusal('{"version": 1, "nodes": []}').cause


@pytest.mark.parametrize("format", ["json", "dot"])
def test_a_position_that_could_not_be_read_back_is_not_written(format):
    with pytest.raises(InputError, match="finite"):
        write_game(Document(read("0 0 0 0;").game, positions={0: (float("inf"), 0)}), format)
