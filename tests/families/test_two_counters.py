"""Van Dijk's game under Zielonka: its calls, its two counters, and what its captions claim."""

import re
from dataclasses import replace
from itertools import groupby

import numpy as np
import pytest

from parityscope.algorithms.registry import ALGORITHMS
from parityscope.algorithms.verifier import verify
from parityscope.families.captions import LONGEST_CAPTION
from parityscope.families.two_counters import TWO_COUNTERS
from parityscope.formats import read_game, write_game
from parityscope.games.game import Game
from parityscope.games.wording import typeset
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import END, Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import forecast, steps
from parityscope.runs.subject import find_document, make_subject
from parityscope.views.frames import make_frame
from parityscope.views.scene import drawn_subgraph
from parityscope.views.timeline import make_timeline
from tests.families.helpers import frames_from


def subject_of(n, **options):
    spec = RunSpec(game=f"two-counters:{n}", **options)
    return make_subject(find_document(spec.game), spec), spec


def cursor_on(n, **options):
    return Cursor(finish(Runs().open(RunSpec(game=f"two-counters:{n}", **options))))


def readings(subject):
    """Those that differ from the one before, as pairs, and the solver at its end."""
    solver = subject.solver(RunSpec())
    solver.watcher = TWO_COUNTERS.held_counter(subject.roles).update
    record = np.zeros(10**5, dtype=np.uint64)
    held = [0, *record[: solver.advance(len(record), record)].tolist()]
    assert solver.done
    return [divmod(value, 2**subject.roles.n) for value, _ in groupby(held)], solver


@pytest.mark.parametrize("n", range(1, 10))
def test_the_calls_are_as_many_as_the_formula_says_and_the_counters_tick_in_turn(n):
    subject, _ = subject_of(n)
    shown, solver = readings(subject)
    assert solver.work == 11 * 2 ** (n - 1) + 5 * n**2 + 3 * n - 5 == TWO_COUNTERS.iterations(n, "zielonka")
    assert shown == [(0, 0), *(pair for v in range(1, 2**n) for pair in ((v, v - 1), (v, v)))]
    assert subject.game.size == TWO_COUNTERS.size(n)
    # Each player wins their own counter, but for its B nodes.
    owed = [(name[0] == "O") != (name[1] == "B") for name in subject.game.names]
    assert solver.winners().tolist() == owed


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_solves_it_in_its_layout_and_only_zielonka_counts(algorithm):
    cursor = cursor_on(2, algorithm=algorithm)
    finish(cursor.seek(END))
    subgraph = drawn_subgraph(cursor.run.subject)
    assert verify(cursor.solver.game, cursor.solver.solution()) is None
    assert (subgraph.scene().family, subgraph.scene().bits) == ("two-counters", 2)
    assert bool(make_frame(cursor, subgraph).counter) == (algorithm == "zielonka")


def test_seeking_ticks_stops_at_each_counter_in_turn():
    cursor, stops = cursor_on(2), []
    for seek in [cursor.seek_next_tick] * 6 + [cursor.seek_previous_tick] * 2:
        finish(seek())
        stops.append(divmod(cursor.solver.held, 4))
    assert stops == [(1, 0), (1, 1), (2, 1), (2, 2), (3, 2), (3, 3), (3, 2), (2, 2)]


def test_the_waveform_has_a_row_for_each_bit_of_each_counter():
    cursor = cursor_on(2)
    frames = frames_from(cursor)
    timeline = make_timeline(cursor.run)
    assert timeline.counters == list(frames[0].counter.names) == ["player 0", "player 1"]
    assert timeline.waveform == ["".join(frame.counter.bits[row] for frame in frames) for row in range(4)]


def test_a_trace_has_the_captions_of_the_page():
    shown = [(frame.caption.kind, frame.caption.text) for frame in frames_from(cursor_on(1))]
    assert [(step.kind, step.caption) for step in steps(cursor_on(1))] == shown


@pytest.mark.parametrize("n", [1, 3])
def test_each_caption_says_what_the_frames_show(n):
    cursor = cursor_on(n)
    frames, names = frames_from(cursor), cursor.solver.game.names
    place = {typeset(name): node for node, name in enumerate(names)}
    for index, frame in enumerate(frames):
        text, bits, before = frame.caption.text, frame.counter.bits, frames[max(index - 1, 0)].counter
        assert len(text) <= LONGEST_CAPTION, text
        assert (frame.caption.kind == "tick") == (bits != before.bits)
        assert bits in (before.bits, before.closed)
        if frame.caption.kind == "tick":
            player, digits, bit = re.match(
                r"Player (.)'s counter reads ([01]+).* sets bit (.)", text
            ).groups()
            own = slice(int(player) * n, int(player) * n + n)
            assert bits[own] == digits
            assert before.bits[own][int(bit) :] == "0".ljust(n - int(bit), "1")
            assert digits[int(bit) :] == "1".ljust(n - int(bit), "0")
        elif frame.caption.kind == "call":
            top = re.search(r"The top is ([^,:]+)", text)[1]
            assert top == frame.facts["stack"][-1]["top"]
            assert ("attracts nothing" in text) == (top[1] == "H")
            if top[1] == "H":
                assert frames[index + 1].caption.kind == "call"
            elif top[1] == "L":
                assert f"distracts player {frame.facts['stack'][-1]['player']}" in text
            else:
                assert top[1] == "T"
                assert f"player {frame.facts['stack'][-1]['player']} attracts" in text
                assert all(frame.nodes[node] == "o" for name, node in place.items() if name[1] == "L")
        elif frame.caption.kind == "oppose" and "full" in text:
            assert bits == "1" * 2 * n
        elif frame.caption.kind == "oppose":
            player, node = int(text[7]), re.search(r"[EO]L[₀-₉]", text)[0]
            assert frame.nodes[place[node.replace("L", "T")]] == "AB"[player]
            assert frames[index + 1].nodes[place[node]] == "AB"[player]
            assert ("only a distraction" in text) == (frame.counter.closed != bits)
            assert ("the tail" in text) <= (bits == "1" * 2 * n)


@pytest.mark.parametrize("options", [{"parity": "min"}, {"transform": "binary"}])
def test_a_changed_game_gets_no_claims_about_its_gadgets(options):
    texts = [frame.caption.text for frame in frames_from(cursor_on(2, **options))]
    assert not [text for text in texts if re.search("tangle|distract|full|clears", text)]


def test_a_downloaded_copy_keeps_its_algorithm_and_counts_even_without_its_high_nodes():
    subject, _ = subject_of(3)
    document = read_game(write_game(subject.as_document(), "json").encode())
    copy = make_subject(document, RunSpec())
    assert copy.algorithm(RunSpec()).name == "zielonka"
    assert readings(copy)[0] == readings(subject)[0]

    gone = {node.id for node in document.game.nodes() if node.name[1] == "H"}
    kept = [
        node._replace(successors=[each for each in node.successors if each not in gone])
        for node in document.game.nodes()
        if node.id not in gone
    ]
    edited = make_subject(replace(document, game=Game.from_nodes(kept)), RunSpec())
    assert not edited.roles.exact
    assert readings(edited)[0] == readings(subject)[0]


def test_a_long_run_is_forecast_in_calls():
    subject, spec = subject_of(TWO_COUNTERS.sizes[-1])
    assert forecast(subject, spec)[0] == 5_769_223
    assert forecast(subject, RunSpec(policy="local")) is None
