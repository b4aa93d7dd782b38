import gzip
import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from parityscope import solve
from parityscope.cli import main
from parityscope.formats import write_game
from parityscope.library import Library
from parityscope.pausing import Stopped, hosted
from tests.formats.helpers import assert_refused, nodes_of, read, refusal
from tests.formats.hoa.automata import EXPLOSIVE, automaton, copying, is_realizable, ring

BODY = "State: 0 [0&1] 0 {0} [0&!1] 0 [!0] 0 {0}"
GRANT = automaton(BODY)
ARENA = """HOA: v1 States: 3 Start: 0 AP: 1 "a" Acceptance: 3 Fin(2) & (Inf(1) | Fin(0))
spot-state-player: 0 1 0 --BODY--
State: 0 [t] 1 {0} [f] 2 {0}  State: 1 [0] 0 {1} [!0] 2 {0}  State: 2 {2} [t] 2 --END--"""


def test_a_round_is_a_state_a_choice_and_a_transition():
    assert nodes_of(GRANT) == [
        (0, 0, 1, [1, 3], "q0"),
        (1, 0, 0, [2], "q0 in: !i0"),
        (2, 2, 0, [0], "q0 in/out: !i0 | o0"),
        (3, 0, 0, [2, 4], "q0 in: i0"),
        (4, 1, 0, [0], "q0 out: !o0"),
    ]


def test_the_controller_loses_where_no_transition_fits():
    text = automaton('State: 0 "idle" [0&1] 0 {0}')
    assert [node.name for node in nodes_of(text)] == [
        "q0 idle",
        "q0 in: !i0, no output fits",
        "q0 in: i0, out: o0",
    ]
    assert not is_realizable(text)


def test_many_propositions_make_a_small_game():
    text = automaton("State: 0 [@same] 0 {0} [!@same] 0", inputs=250, outputs=250)
    text = text.replace("--BODY--", f"Alias: @same {copying(250)} --BODY--")
    assert len(nodes_of(text)) == 4
    assert is_realizable(text)


@pytest.mark.parametrize(
    "text",
    [
        "/* a /* nested */ one */\n" + GRANT.replace("&", '/* " ] --END-- */&'),
        GRANT.replace("\n", " "),
        GRANT.replace("Start: 0\n", "").replace("--BODY--", "Start: 0 States: 1 --BODY--"),
        GRANT.replace("v1", 'v1.1 tool: "/*" "\\"" spot.highlight.edges: 1 2 acc-name: co-Buchi'),
        GRANT.replace("v1", "v1 Alias: @r 0 Alias: @both @r & 1").replace("[0&1]", "[!!@both]"),
        GRANT.replace("[!0]", "[" + "(" * 5000 + "!0" + ")" * 5000 + "]"),
        GRANT.replace("[!0] 0 {0}", "[!0] 0 {0} [!0&1] 0 {0 0}"),
        "HOA: v1 States: 9 --ABORT--\n" + GRANT + "HOA: v1 --ABORT--",
    ],
    ids=["comments", "one line", "order", "headers", "aliases", "brackets", "harmless overlap", "aborted"],
)
def test_spellings_of_one_automaton(text):
    assert nodes_of(text) == nodes_of(GRANT)


def test_a_short_name_is_the_title():
    assert read(automaton(BODY, headers=r'name: "G(\"r\" -> Fg)"')).title == 'G("r" -> Fg)'
    assert read(automaton(BODY, headers=f'name: "{"X" * 60}g"')).title == ""


def test_a_states_label_is_that_of_its_transitions():
    assert nodes_of(automaton("State: [0|1] 0 {0} 0")) == nodes_of(automaton("State: 0 [0|1] 0 {0}"))


def test_doubling_aliases_and_far_state_numbers_cost_nothing():
    aliases = "Alias: @a0 !1 " + " ".join(f"Alias: @a{k + 1} @a{k} & @a{k}" for k in range(200))
    text = automaton("State: 0 [@a200] 2147483647 State: 2147483647 [t] 0 {0}", headers=aliases)
    assert [node.id for node in nodes_of(text)] == [0, 2**31 - 1, 2**31, 2**31 + 1]


def test_an_arena_keeps_spots_players():
    document = read(ARENA)
    assert list(document.game.nodes()) == [
        (0, 0, 0, [1], "q0"),
        (1, 0, 1, [3, 2], "q1"),
        (2, 2, 0, [2], "q2"),
        (3, 1, 1, [0], "q1: a"),
    ]
    assert solve(document.game).winners == {0: 1, 1: 1, 2: 0, 3: 1}
    assert not document.synthesis


def test_in_an_arena_with_a_controller_that_is_player_0():
    document = read(ARENA.replace("--BODY--", "controllable-AP: 0 --BODY--"))
    assert document.game.owners.tolist() == [1, 0, 1, 0]
    assert solve(document.game).winners == {0: 0, 1: 0, 2: 1, 3: 0}
    assert document.synthesis
    assert document.notices == ("the controller, who is player 1 in Spot, is player 0 here",)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("1 Inf(0)", "2 ▸Inf(0) & Inf(1)", "not a parity condition"),
        ("1 Inf(0)", "4 ▸Fin(0) & Inf(1) | Fin(2) & Inf(3)", "not a parity condition"),
        ("[0&!1]", "▸[0]", "nondeterministic: in q0, this transition and an earlier one both fit (i0 & o0)"),
        ("[0&!1] 0", "[0&!1] 0▸&0", "alternating"),
        ("Start: 0", "Start: 0▸&1", "alternating"),
        ("Start: 0", "Start: 0 ▸Start: 1", "several start states"),
        ("--END--", "--END--\n▸HOA: v1", "a second automaton"),
        ("--END--", "▸--ABORT--", "gave up on it"),
        ("--END--\n", "▸", "cut off"),
        ("--END--", "State: ▸0 --END--", "state 0 is defined twice"),
        ("v1", "▸v2", "expected v1"),
        ("v1", "v1 ▸Moore: t", "'Moore:' is unknown"),
        ("v1", "v1 AP: 0 ▸AP: 0", "given twice"),
        ("v1", "v1 States: ▸2000000000", "more than 2,000,000 nodes"),
        ("v1", "v1 Alias: @a ▸@a", "not defined before"),
        ("AP: 2", "AP: ▸3", "declares 3, but names 2"),
        ("AP: 2", "AP: ▸501", "more than 500 propositions"),
        ('"i0"', '▸"' + "x" * 4001 + '"', "more than 4,000 characters"),
        ("-AP: 1", "-AP: ▸2", "2 is not a proposition"),
        ("[!0] 0 {0}", "[!0] 0 {▸1}", "1 is not an acceptance set"),
        ("[!0] 0", "[!0] ▸7", "state 7 is never defined"),
        ("[!0] 0", "[!0] ▸" + "9" * 5000, "HOA's limit"),
        ("[!0] 0", "▸0", "all have labels, or none"),
        ("[!0]", "[(!0▸]", "expected ')'"),
        ("[!0]", "[" + "(" * 10_000 + "▸(", "nested more than 10,000 deep"),
        ("[!0]", "▸/* /* */", "never closed"),
        (BODY, "State: ▸0 0 0 0", "each of the 2^2 valuations, but this one has 3"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(old, new, words):
    assert_refused(GRANT.replace(old, new), words)


def test_an_automaton_that_is_no_game():
    assert_refused("▸" + GRANT.replace("controllable-AP: 1", ""), "who controls what")
    assert "no 'Start:'" in refusal(GRANT.replace("Start: 0", "")).cause
    assert_refused(ARENA.replace("spot-state-player: 0", "▸spot-state-player:"), "2 players for 3 states")


@pytest.mark.parametrize("text", EXPLOSIVE.values(), ids=EXPLOSIVE)
def test_work_is_bounded_and_can_be_stopped(text):
    assert f"more than {20 * len(text):,} steps" in refusal(text, steps=0).cause
    pauses = []

    def host():
        pauses.append(None)
        if len(pauses) == 30:
            raise Stopped

    with hosted(host), pytest.raises(Stopped):
        read(text)


def test_packing_earns_no_steps_and_the_other_limits_hold():
    text = automaton("State: 0 " + "[t] 0 " * 5000)
    assert len(nodes_of(text)) == 2
    assert "unpacked, it is allowed more" in refusal(gzip.compress(text.encode()), steps=10_000).cause
    assert "50 nodes" in refusal(ring(20), nodes=50).cause
    assert "50 edges" in refusal(ring(20), edges=50).cause
    assert "50 decision diagram nodes" in refusal(EXPLOSIVE["a huge BDD"], diagram=50).cause


def test_it_stays_a_synthesis_problem_when_saved_or_written_as_json(tmp_path):
    document = read(GRANT)
    key = Library(tmp_path).save(document, "me").key
    assert Library(tmp_path).load(key).synthesis
    assert Library(tmp_path).hold(replace(document, synthesis=False)) != key
    written = write_game(document, "json")
    assert json.loads(written)["version"] == 2
    assert read(written).synthesis
    assert read(write_game(replace(document, roles={0: "x"}, family="friedmann"), "json")).synthesis


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (GRANT, [], True),
        (GRANT, ["--transform", "alternating"], True),
        (automaton("State: 0 [0] 0 {0} [!0] 0"), [], False),
        (GRANT, ["--parity", "min"], None),
        (ARENA, [], None),
    ],
    ids=["realizable", "transformed", "unrealizable", "other parity", "no controller"],
)
def test_solve_gives_the_verdict(text, options, expected):
    def run(*arguments, given=text):
        return CliRunner().invoke(main, [*arguments], input=given)

    solved = run("solve", "-", *options)
    assert solved.stdout.startswith("paritysol")
    assert "realizable" not in solved.stdout
    said = [line.partition(":")[0] for line in solved.stderr.splitlines() if "realizable" in line]
    assert said == {True: ["realizable"], False: ["unrealizable"], None: []}[expected]
    written = run("generate", "-", "--format", "json", *options).stdout
    assert json.loads(run("solve", "-", "--json", given=written).stdout).get("realizable") is expected


def test_version_1_1_spells_spot_s_header_with_a_dot():
    assert nodes_of(ARENA.replace("v1", "v1.1").replace("spot-", "spot.")) == nodes_of(ARENA)


@pytest.mark.parametrize("above", ["# mine", "// mine", "REALIZABLE"])
def test_text_above_an_automaton_is_named(above):
    assert "other text above 'HOA:'" in refusal(f"{above}\n{GRANT}").cause


@pytest.mark.parametrize("name", ["min even", "min odd", "max even", "max odd"])
def test_a_name_that_contradicts_the_formula_gets_a_notice(name):
    text = automaton(BODY, acceptance="3 Inf(0) | (Fin(1) & Inf(2))", headers=f"acc-name: parity {name} 3")
    assert ["'acc-name:'" in notice for notice in read(text).notices] == [True] * (name != "min even")
