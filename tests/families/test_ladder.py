"""What the ladder's picture and captions say of its counter."""

import numpy as np
import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.families.catalog import FAMILIES

FAMILY = FAMILIES["ladder"]


def test_the_zeros_are_the_nodes_that_can_improve_and_the_marks_are_on_the_better_side():
    game, roles = FAMILY.game(5), FAMILY.roles(5)
    rungs = [(roles.nodes[f"a_{i}"], roles.nodes[f"d_{i}"]) for i in range(6)]
    stepper, seen = Stepper(game, policy="bland"), set()
    while True:
        moves, improvable = stepper.moves(), game.sources[stepper.improving()].tolist()
        assert roles.counter.digits(moves)[::-1] == "".join("10"[a in improvable] for a, _ in rungs[:-1])
        assert roles.counter.parts(moves) == "".join("01"[stepper.compare(*rung).sign > 0] for rung in rungs)
        assert roles.counter.head(moves) == min(improvable, default=None)
        seen.add(tuple(moves[game.owners == 0]))
        if not stepper.advance():
            break
    assert len(seen) == 2**5


def test_the_highest_of_64_bits_flips_all():
    roles = FAMILY.roles(64)
    stepper = Stepper(FAMILY.game(64), except_for={roles.nodes["a_63"]: roles.nodes["v_63"]})
    assert stepper.done
    assert roles.counter.value(stepper.moves()) == 2**64 - 1


@pytest.mark.parametrize(
    ("iteration", "switched", "exact", "text"),
    [
        (1, "a_0 v_0", True, "a₀ crosses to the better side, and the counter goes to 001."),
        (
            2,
            "a_1 v_1",
            True,
            "a₁ crosses to the better side. That makes the move of a₀ the worse one: 010 = 2.",
        ),
        (3, "a_0 u_0", True, "a₀ goes straight to the better side, and the counter goes to 011 = 3."),
        (
            4,
            "a_2 v_2",
            True,
            "a₂ crosses to the better side. That makes every lower move the worse one: 100 = 4.",
        ),
        (
            2,
            "a_2 v_2",
            True,
            "a₂ crosses to the better side. That sets bit 2 and flips every bit below: 110 = 6.",
        ),
        (1, "a_0 v_0 a_1 v_1", True, "2 nodes switch at once, and the counter jumps to 010 = 2."),
        (4, "a_2 v_2", False, "a₂ crosses, and the counter goes to 100 = 4."),
    ],
)
def test_the_caption_tells_the_real_switch(iteration, switched, exact, text):
    roles = FAMILY.roles(3, exact)
    stepper = Stepper(FAMILY.game(3), policy="bland")
    stepper.advance(iteration - 1)
    switches = np.array([roles.nodes[role] for role in switched.split()]).reshape(-1, 2)
    assert FAMILY.caption(roles, stepper.moves(), switches).text == f"Next, {text}"
