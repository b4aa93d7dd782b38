import json

import pytest
from click.testing import CliRunner

from parityscope.cli import main
from parityscope.cli.paper import race
from parityscope.games.game import InputError
from parityscope.paper import claims

FEW = [
    claims.Claim("one", "Lemma [b]1", "It rises.", "It rose.", "holds"),
    None,
    claims.Claim(
        "two", "Lemma 2", "It falls.", "It fell late.", "holds with a correction", "One step later."
    ),
]
WRONG = claims.Claim("three", "Lemma 3", "It stands.", "It moved.", "fails")


def run(command, *arguments, **options):
    return CliRunner().invoke(command, arguments, catch_exceptions=False, **options)


def test_check_paper_writes_a_line_of_json_for_each_claim():
    result = run(main, "check-paper", "--max-n", "3", "--json")
    found = {claim["key"]: claim for claim in map(json.loads, result.stdout.splitlines())}
    assert (result.exit_code, len(found), result.stderr) == (0, 18, "")
    assert "17, 43, 95 iterations" in found["theorem-8"]["measured"]
    assert found["lemma-7-1"]["verdict"] == "holds with a correction"


def test_check_paper_tells_each_claim_and_sums_up(monkeypatch):
    monkeypatch.setattr(claims, "check_paper", lambda max_n: iter(FEW))
    result = run(main, "check-paper")
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        "Lemma [b]1: holds",
        "  Claim: It rises.",
        "  Measured: It rose.",
        "",
        "Lemma 2: holds with a correction",
        "  Claim: It falls.",
        "  Measured: It fell late.",
        "  Note: One step later.",
        "",
        "2 claims: 1 as printed, 1 with a correction, 0 failing.",
    ]


@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_a_failing_claim_sets_the_exit_status(monkeypatch, flags):
    monkeypatch.setattr(claims, "check_paper", lambda max_n: iter([WRONG, *FEW]))
    result = run(main, "check-paper", *flags)
    assert result.exit_code == 1
    assert "It fell late." in result.stdout


@pytest.mark.parametrize("max_n", ["0", "15", "many"])
def test_check_paper_refuses_other_sizes(max_n):
    result = run(main, "check-paper", "--max-n", max_n)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "--max-n" in result.stderr


def test_race_compares_local_with_memo():
    header, first, second, result = run(race, "friedmann:5").stdout.splitlines()
    assert header.split() == ["policy", "iterations", "seconds"]
    assert [first.split()[:2], second.split()[:2]] == [["local", "407"], ["memo", "95"]]
    assert result == "memo takes 312 iterations fewer, a factor of 4.28."


@pytest.mark.parametrize(
    ("game", "expected"),
    [
        ("ladder:4", [("bland", 16), ("local", 5)]),
        ("switch-best:2", [("global", 47), ("memo", 37)]),
        ("snare:2", [("memo", 37), ("global", 10)]),
    ],
)
def test_on_a_family_its_rule_races_one_that_escapes(game, expected):
    entries = json.loads(run(race, game, "--json").stdout)
    assert [(entry["policy"], entry["iterations"]) for entry in entries] == expected


def test_race_applies_the_run_options_to_both():
    options = ("--policy", "local", "--versus", "local", "--transform", "binary")
    assert run(race, "friedmann:3", *options).stdout.endswith("A tie: both take 99 iterations.\n")


def test_race_reads_a_game_and_writes_json():
    game = run(main, "generate", "friedmann:2").stdout
    entries = json.loads(run(race, "-", "--policy", "global", "--json", input=game).stdout)
    assert [(entry["policy"], entry["iterations"]) for entry in entries] == [("global", 41), ("local", 43)]
    assert all(entry["seconds"] > 0 for entry in entries)


def test_race_does_not_start_what_cannot_end():
    with pytest.raises(InputError, match=r"the local policy .* --force"):
        run(race, "friedmann:64", "--policy", "memo")


def test_a_race_of_two_algorithms_says_what_each_counts():
    _, first, second, units, warning = run(race, "two-counters:3").stdout.splitlines()
    assert (first.split()[:3], second.split()[::2]) == (["zielonka", "93", "calls"], ["local", "iterations"])
    assert units.startswith("A call solves")
    assert "An iteration values" in units
    assert "not the same unit" in warning


def test_an_option_goes_to_the_side_that_takes_it():
    start = ("--initial", "random", "--seed", "2", "--json")
    first, second = json.loads(run(race, "friedmann:3", "--algorithm", "zielonka", *start).stdout)
    alone = json.loads(run(main, "solve", "friedmann:3", *start).stdout)
    assert (first["algorithm"], first["calls"]) == ("zielonka", 4)
    assert list(second) == ["policy", "iterations", "seconds"]
    assert second["iterations"] == alone["iterations"] != 95


@pytest.mark.parametrize("option", [("--policy", "memo"), ("--seed", "3", "--versus", "zielonka")])
def test_an_option_that_neither_side_takes_is_refused(option):
    with pytest.raises(InputError, match="does not apply to Zielonka"):
        run(race, "friedmann:2", "--algorithm", "zielonka", *option)
