import pytest

from parityscope.algorithms.improvement import POLICIES, Stepper
from parityscope.families.snare import SNARE
from parityscope.families.switch_all import SWITCH_ALL
from parityscope.families.switch_best import SWITCH_BEST
from tests.families.helpers import edited, frames
from tests.families.test_captions import caption_of, captions, check_against_the_next_frame

each_family = pytest.mark.parametrize(
    "family", [SWITCH_ALL, SWITCH_BEST, SNARE], ids=lambda family: family.name
)


def story(family, n=3):
    return captions(family.game(n), family.roles(n), policy=family.policy)


def test_a_carry_on_switch_all_reads_as_a_story():
    lines = story(SWITCH_ALL)[29:36]
    assert [line.text for line in lines] == [
        "The lane has reached its end, and the open cycle of bit 2 chases it to a₅ instead of closing.",
        "Bit 2 can chase the lane no further than a₅. So at last its cycle closes.",
        "Bit 2 has closed, which forces player 1 out through h₂. Next, s turns to it.",
        "The counter reads 100 = 4. Next, the carry: the cycles of bits 0 and 1 open, and the lane resets.",
        "Now r is a better exit than s again. The lane swings back to r and starts over.",
        "The lane sets off: t₀ switches to c. Only one of its edges improves at a time.",
        "The lane advances to t₁, and the open cycles of bits 0 and 1 chase it to a₀ instead of closing.",
    ]
    assert [line.lane for line in lines] == list("5555SR0")


def test_on_switch_best_the_slow_root_follows_an_iteration_later():
    lines = story(SWITCH_BEST)[53:59]
    assert [line.kind for line in lines] == ["switch", "close", "enter", "open", "tick", "restart"]
    assert lines[0].text == "Next, u₂ turns into the cycle of bit 2, but that does not close it yet."
    assert lines[4].text.endswith("reads 100 = 4. Next, r follows s to bit 2.")


@each_family
def test_the_digits_head_only_for_the_next_value(family):
    counter = family.roles(4).counter
    left_over = 0
    for stepper in frames(Stepper(family.game(4), policy=family.policy)):
        moves = stepper.moves()
        value = counter.value(moves)
        assert int(counter.parts(moves) or counter.closed(moves), 2) in (value, value | (value + 1))
        left_over += bool(counter.parts(moves))
    assert left_over == 7


@each_family
@pytest.mark.parametrize("initial", ["reward", "random"])
@pytest.mark.parametrize("policy", POLICIES)
def test_captions_stay_true_in_any_run(family, policy, initial):
    stepper = Stepper(family.game(3), policy=policy, initial=initial, seed=1)
    check_against_the_next_frame(stepper, family.roles(3))


@each_family
def test_captions_stay_true_without_any_one_node(family):
    for name in family.role_names(2):
        game, roles = edited(2, without_nodes={name}, of=family)
        check_against_the_next_frame(Stepper(game, policy=family.policy), roles)


def test_closing_a_cycle_by_hand_is_told():
    roles, stepper = SWITCH_ALL.roles(3), Stepper(SWITCH_ALL.game(3))
    stepper.switch([(roles.nodes["d_2"], roles.nodes["e_2"])])
    assert caption_of(stepper, roles).text.startswith("Bit 2 has closed, which forces player 1 out")
