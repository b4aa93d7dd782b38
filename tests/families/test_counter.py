from itertools import groupby

import numpy as np
import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann.appendix import strategy_at, tick_iteration
from parityscope.games.game import play
from parityscope.games.transforms import TRANSFORMS, transform
from tests.families.helpers import edited, family, recorded, values_shown


def reading(roles, moves):
    return roles.counter.digits(moves), roles.counter.closed(moves)


def by_definition(roles, moves, root="b_0"):
    passed = set(play(moves, roles.nodes[root]))
    return sum(2**bit for bit in range(roles.n) if roles.nodes.get(f"m_{bit}") in passed)


def test_g3_ticks_where_it_should():
    game, roles = family(3)
    digits = [roles.counter.digits(moves) for moves in recorded(Stepper(game))]
    ticks = [row + 1 for row in range(1, len(digits)) if digits[row] != digits[row - 1]]
    assert ticks == [11, 24, 34, 50, 60, 73, 83]
    assert [digits[tick - 1] for tick in ticks] == ["001", "010", "011", "100", "101", "110", "111"]


def test_closed_cycles_run_ahead_of_the_digits():
    game, roles = family(3)
    readings = [reading(roles, moves) for moves in recorded(Stepper(game))]
    assert readings[46:50] == [("011", "011"), ("011", "111"), ("011", "100"), ("100", "100")]
    closed = [int(state, 2) for state, _ in groupby(closed for _, closed in readings)]
    assert closed == [0, 1, 3, 2, 3, 7, 4, 5, 7, 6, 7]


def test_closed_cycles_are_seen_through_relays():
    game, roles = family(3)
    plain, relayed = (recorded(Stepper(one)) for one in (game, transform(game, "alternating").game))
    assert [reading(roles, moves) for moves in relayed] == [reading(roles, moves) for moves in plain]


@pytest.mark.parametrize("kind", [None, *TRANSFORMS])
def test_the_compiled_reading_agrees_on_any_moves(kind):
    game, roles = family(4)
    game = transform(game, kind).game if kind else game
    draws = np.random.default_rng(0).integers(np.diff(game.offsets), size=(300, game.node_count))
    record = game.targets[game.offsets[:-1] + draws]
    values = roles.counter.values(record).tolist()
    assert values == [by_definition(roles, moves) for moves in record]
    assert len(set(values)) > 4


def test_a_play_that_never_reaches_q_reads_zero():
    game, roles = family(2)
    moves = Stepper(game).moves()
    moves[roles.nodes["y"]], moves[roles.nodes["w"]] = roles.nodes["w"], roles.nodes["y"]
    assert roles.counter.digits(moves) == "00"
    assert roles.counter.values(moves[np.newaxis]).tolist() == [0]


@pytest.mark.parametrize("value", [2**63, 2**64 - 1, 0xDEADBEEF12345678])
def test_all_64_bits_are_read(value):
    game, roles = family(64)
    moves = Stepper(game, strategy=strategy_at(roles, tick_iteration(64, value))).moves()
    assert roles.counter.digits(moves) == f"{value:064b}"
    assert roles.counter.values(moves[np.newaxis]).tolist() == [value]


def test_deleting_an_edge_of_the_lane_breaks_the_counter():
    assert values_shown(*edited(3)) == list(range(8))
    shown = values_shown(*edited(3, without_edges={("b_1", "b_0")}))
    assert shown[-1] == 7
    assert len(shown) < 8


def test_a_copy_can_lack_any_node():
    for name in family(2)[0].names:
        game, roles = edited(2, without_nodes={name})
        record = recorded(Stepper(game))
        values = [by_definition(roles, moves, "d" if name == "b_0" else "b_0") for moves in record]
        assert roles.counter.values(record).tolist() == values
