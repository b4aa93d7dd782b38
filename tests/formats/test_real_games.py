"""Games that others made, and other solvers on what we write. Set OINK and PGSOLVER to their binaries."""

import random
from dataclasses import replace

import pytest

from parityscope import load
from parityscope.algorithms.verifier import verify
from parityscope.formats import Document, read_game, read_solution, write_game, write_solution
from parityscope.games.game import Game
from tests.formats.helpers import content
from tests.peers import peer


def awkward_games():
    """Sparse and huge numbers, dead ends, either parity, a start node and names that break parsers."""
    rng = random.Random(5)
    for _ in range(25):
        ids = [node * 10 ** rng.choice([0, 25]) for node in rng.sample(range(1, 99), rng.randint(1, 12))]
        rows = [
            (
                node,
                rng.randrange(8) + rng.choice([0, 0, 0, 2**31, 2**70]),
                rng.randrange(2),
                rng.choices(ids, k=rng.randrange(4)),
                rng.choice(["", 'say "hi"; now', "two\nlines", "é ∧ b\\", "<b>x_1</b> & 50%", "long" * 999]),
            )
            for node in ids
        ]
        yield Game.from_nodes(rows, start=ids[0], parity=rng.choice(["max", "min"]))


def test_every_real_game_is_read_without_a_notice(listed_winners):
    for path, winners in listed_winners.items():
        document = read_game(path.read_bytes())
        assert document.game.node_count == len(winners), path
        assert [notice for notice in document.notices if "repeated successor" not in notice] == [], path


@pytest.mark.parametrize("format", ["pgsolver", "json"])
def test_a_large_game_survives_writing(shared, format):
    document = read_game((shared / "games/model-checking/elevator1_5.gm.xz").read_bytes())
    assert content(read_game(write_game(document, format).encode()).game) == content(document.game)


def test_oink_solves_the_real_games_as_we_write_them(listed_winners, tmp_path):
    oink = peer("OINK")
    for path, winners in listed_winners.items():
        document = read_game(path.read_bytes())
        (tmp_path / "game").write_text(write_game(document, renumber=True), encoding="utf-8")
        oink(tmp_path / "game", tmp_path / "solution")
        solution = read_solution((tmp_path / "solution").read_bytes(), document.game)
        assert "".join(map(str, solution.winners)) == winners, path
        assert verify(document.game, solution) is None, path


@pytest.mark.parametrize("variable", ["OINK", "PGSOLVER"])
def test_peers_accept_portable_games_and_solutions(variable, tmp_path):
    run, game_file, solution_file = peer(variable), tmp_path / "game", tmp_path / "solution"
    for game in awkward_games():
        game_file.write_text(write_game(Document(game), renumber=True), encoding="utf-8")
        if variable == "OINK":
            run(game_file, solution_file)
        else:
            solution_file.write_bytes(run("-global", "recursive", "--printsolonly", game_file))
        solution = read_solution(solution_file.read_bytes(), read_game(game_file.read_bytes()).game)
        assert verify(game, solution) is None

        solution_file.write_text(write_solution(game, solution, renumber=True))
        if variable == "OINK":
            assert b"solution verified" in run("-v", "--sol", solution_file, game_file)
        else:
            assert b" valid" in run("--parsesolution", solution_file, "--verify", game_file)


def test_oink_finds_our_winners_in_a_min_parity_game_as_we_write_it(tmp_path):
    oink = peer("OINK")
    for seed in range(25):
        game = replace(load(f"random:30:{seed}"), parity="min")
        (tmp_path / "game").write_text(write_game(Document(game)), encoding="utf-8")
        oink(tmp_path / "game", tmp_path / "solution")
        assert verify(game, read_solution((tmp_path / "solution").read_bytes(), game)) is None
