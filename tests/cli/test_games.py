import json
import lzma
import subprocess
from pathlib import Path

import pytest
from click.testing import CliRunner

from parityscope.cli import main
from tests.formats.hoa.automata import EXPLOSIVE
from tests.server import COMMAND, environment

GAME = 'parity 3;\n0 2 0 1,2 "idle";\n1 1 1 0 "ask";\n2 3 1 2,3 "stall";\n3 4 0 3,0 "grant";\n'


def run(*arguments, text=None):
    return CliRunner().invoke(
        main, [str(argument) for argument in arguments], input=text, catch_exceptions=False
    )


def traced(*arguments):
    return [json.loads(line) for line in run("trace", *arguments).stdout.splitlines()]


@pytest.fixture
def game(tmp_path):
    (tmp_path / "game.pg").write_text(GAME)
    return tmp_path / "game.pg"


def test_generate_pipes_into_solve():
    solved = json.loads(run("solve", "-", "--json", text=run("generate", "friedmann:3").stdout).stdout)
    assert list(solved) == ["iterations", "winners", "strategy", "seconds", "parity"]
    assert solved["iterations"] == 95
    assert solved["winners"] == {str(node): 1 for node in range(53)}


@pytest.mark.parametrize("form", ["pgsolver", "dot", "json"])
def test_every_generated_format_is_read_back(game, form):
    written = run("generate", game, "--format", form).stdout
    assert run("generate", "-", text=written).stdout == GAME


def test_solve_writes_paritysol_that_verify_accepts(game):
    solution = run("solve", game).stdout
    assert solution == "paritysol 3;\n0 0 1;\n1 0;\n2 1 2;\n3 0 3;\n"
    assert run("verify", game, "-", text=solution).exit_code == 0


def test_a_wrong_solution_exits_with_1(game):
    result = run("verify", game, "-", text="paritysol 3;\n0 0 2;\n1 0;\n2 1 2;\n3 0 3;\n")
    assert result.exit_code == 1
    assert "the solution is wrong" in result.stderr


def test_min_parity_changes_the_winners(game):
    assert json.loads(run("solve", game, "--json", "--parity", "min").stdout)["winners"] == {
        "0": 1,
        "1": 1,
        "2": 1,
        "3": 0,
    }


@pytest.mark.parametrize(
    ("options", "iterations"),
    [(["--policy", "global"], 93), (["--policy", "memo"], 49), (["--transform", "alternating"], 95)],
)
def test_run_options_reach_the_engine(options, iterations):
    assert json.loads(run("solve", "friedmann:3", "--json", *options).stdout)["iterations"] == iterations


def test_trace_has_a_line_an_iteration():
    lines = traced("friedmann:3")
    assert [line["iteration"] for line in lines] == list(range(1, 96))
    assert list(lines[66]) == ["iteration", "strategy", "improving", "counter"]
    assert lines[66]["counter"] == "101"
    assert traced("friedmann:3", "--start", 67, "--count", 2) == lines[66:68]


def test_trace_gives_valuations_on_request_and_no_counter_elsewhere(game):
    last = traced(game, "--valuations")[-1]
    assert last["counter"] is None
    assert last["valuations"] == {"0": [0, [], 0], "1": [0, [], 1], "2": [2, [], 0], "3": [3, [], 0]}


def test_trace_jumps_into_g64():
    start = 123456789012345678901
    first, second = traced("friedmann:64", "--start", start, "--count", 2)
    assert (first["iteration"], len(first["counter"])) == (start, 64)
    assert traced("friedmann:64", "--start", start + 1, "--count", 1) == [second]


def test_seeds_replay_and_differ():
    def strategies(seed):
        return traced("friedmann:3", "--initial", "random", "--policy", "random-edge", "--seed", seed)

    assert strategies(1) == strategies(1) != strategies(2)


def test_solve_says_beforehand_that_g64_takes_too_long():
    result = run("solve", "friedmann:64")
    assert result.exit_code == 2
    assert "239,807,672,958,224,170,999 iterations" in result.stderr
    assert "years" in result.stderr


def test_solve_warns_of_other_trapped_policies_too():
    assert "years" in run("solve", "friedmann:64", "--policy", "bland").stderr


def test_writing_min_parity_as_pgsolver_text_is_noticed(game):
    assert "cannot say min-parity" in run("generate", game, "--parity", "min").stderr
    assert run("generate", game, "--parity", "min", "--renumber").stderr == ""


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_gives_its_cause_and_no_traceback():
    with Path("/dev/full").open("w") as full:
        command = [*COMMAND, "generate", "friedmann:3"]
        ended = subprocess.run(command, env=environment(), stdout=full, stderr=subprocess.PIPE, text=True)
    assert (ended.returncode, ended.stderr) == (2, "parityscope: No space left on device\n")


def test_a_refusal_gives_file_line_cause_and_the_line(game):
    game.write_text(GAME.replace("2 3 1", "2 3 7"))
    result = run("solve", game)
    heading, line, caret = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (2, "")
    assert heading.startswith(f"{game}:4: ")
    assert heading.endswith("(column 5)")
    assert line[caret.index("^")] == "7"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.pg"], "missing.pg: No such file"),
        (["solve", "."], ".: "),
        (["solve", "friedmann:0"], "from 1 to 64"),
        (["trace", "friedmann:1", "--start", "18"], "ends at iteration 17"),
        (["solve", "friedmann:1", "--policy", "best"], "best"),
        (["verify", "-", "-"], "only one"),
    ],
)
def test_bad_input_exits_with_2(arguments, cause):
    result = run(*arguments)
    assert result.exit_code == 2
    assert cause in result.stderr


@pytest.mark.parametrize("limit", ["--max-nodes=3", "--max-edges=6", "--max-bytes=50"])
def test_limits_are_set_by_flag(game, limit):
    result = run("solve", game, limit)
    assert result.exit_code == 2
    assert limit.partition("=")[2] in result.stderr


@pytest.mark.parametrize(
    ("flag", "text"),
    [
        ("--max-name", GAME.replace("idle", "x" * 4001)),
        ("--max-digits", "".join(f"{10**3999 + n} 0 0 {10**3999};" for n in range(1400))),
        ("--max-filler", "digraph { 0 [player=0, priority=0] " + "a=b " * 100_000 + "}"),
    ],
    ids=["name", "digits", "filler"],
)
def test_a_refusal_names_the_flag_that_lets_the_file_in(flag, text):
    assert f"({flag} raises it)" in run("generate", "-", text=text).stderr
    assert run("generate", "-", flag, 10**8, text=text).exit_code == 0


@pytest.mark.parametrize("flag", ["--max-steps", "--max-diagram"])
def test_an_automaton_s_limits_are_flags_too(flag):
    text = EXPLOSIVE["a huge BDD"]
    assert f"({flag} raises it)" in run("generate", "-", flag, 1, text=text).stderr


def test_a_closed_pipe_ends_trace_quietly():
    command = [*COMMAND, "trace", "friedmann:30"]
    with subprocess.Popen(
        command, env=environment(), stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert json.loads(process.stdout.readline())["iteration"] == 1
        process.stdout.close()
        assert process.stderr.read() == b""


def test_every_dialect_gives_what_is_expected(shared):
    for name, expected in json.loads((shared / "dialects" / "expected.json").read_text()).items():
        path = shared / "dialects" / name
        result = run("solve", path, "--json")
        if refused := expected.get("refused"):
            assert result.exit_code == 2, name
            assert result.stderr.startswith(
                f"{path}:{refused['line']}: " if "line" in refused else f"{path}:"
            ), name
        else:
            assert json.loads(result.stdout)["winners"] == expected["winners"], name
            assert "notice" not in expected or "note:" in result.stderr, name


def test_every_real_game_has_its_listed_winners_and_a_verified_solution(listed_winners):
    for path, winners in listed_winners.items():
        solution = run("solve", path).stdout
        assert "".join(line.rstrip(";").split()[1] for line in solution.splitlines()[1:]) == winners, path
        assert run("verify", path, "-", text=solution).exit_code == 0, path


def test_a_compressed_game_comes_through_standard_input():
    assert run("generate", "-", text=lzma.compress(GAME.encode())).stdout == GAME
