"""What bounds the cost of reading and writing, in every registered format."""

import json
import lzma
import re
import subprocess
import sys

import pytest

from parityscope.formats import FORMATS, Document, writable_formats, write_game
from parityscope.games.game import Game
from parityscope.pausing import Stopped, hosted
from tests.formats.helpers import content, read, refusal
from tests.formats.limits.inputs import GAMES
from tests.server import ROOT, environment

NAMES = [each.name for each in FORMATS]


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits on a process")
def test_every_reader_refuses_what_is_past_the_limits_under_a_cap():
    command, root = [sys.executable, "-m", "tests.formats.limits.capped"], ROOT
    ended = subprocess.run(command, cwd=root, env=environment(), capture_output=True, text=True)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    rows = [json.loads(line) for line in ended.stdout.splitlines()]
    assert {row[0] for row in rows} > set(NAMES)
    assert [row for row in rows if not re.search(row[1], row[2])] == []


@pytest.mark.parametrize("format", writable_formats())
def test_a_small_game_may_have_the_longest_numbers_and_names(format):
    ids = [10**4000 - 1 - node for node in range(12)]
    game = Game.from_nodes([(node, node, 0, ids, "é" * 4000) for node in ids])
    assert content(read(write_game(Document(game), format)).game) == content(game)


@pytest.mark.parametrize("format", writable_formats())
def test_long_numbers_count_at_each_use(format):
    node = 10**29
    text = write_game(Document(Game.from_nodes([(node, 10**24, 0, [node])])), format)
    assert read(text, digits=35).game.edge_count == 1
    assert "more than 34 digits past their first 20" in refusal(text, digits=34).cause


def test_a_regular_game_may_be_highly_compressed():
    text = "".join(f"{node} 0 0 {', '.join(map(str, range(400)))}; # all\n" for node in range(400)).encode()
    packed = lzma.compress(text, preset=1)
    assert len(text) > 200 * len(packed)
    assert read(packed).game.edge_count == 160_000


def pauses(work):
    calls = []
    with hosted(lambda: calls.append(None)):
        work()
    return len(calls)


def stop():
    raise Stopped


@pytest.mark.parametrize("format", NAMES)
def test_reading_pauses_more_in_a_larger_file_and_can_be_stopped(format):
    small, large = GAMES[format](10, name="a"), GAMES[format](3000, name="a")
    assert pauses(lambda: read(large)) >= pauses(lambda: read(small)) + 2
    with hosted(stop), pytest.raises(Stopped):
        read(large)


@pytest.mark.parametrize("format", writable_formats())
def test_writing_pauses(format):
    document = read(GAMES["pgsolver"](9000, 1))
    assert pauses(lambda: write_game(document, format)) >= 3
