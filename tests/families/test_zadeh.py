import re

import numpy as np
import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.families.captions import LONGEST_CAPTION
from parityscope.families.zadeh import ZADEH
from parityscope.games.game import Game
from parityscope.games.wording import typeset
from parityscope.runs.cursor import END, finish
from parityscope.views.frames import make_captions, make_frame
from parityscope.views.scene import drawn_subgraph
from tests.families.helpers import frames


def captions(cursor):
    return finish(make_captions(cursor, END))


def test_the_counter_ticks_where_the_captions_say(cursor_on):
    told = captions(cursor_on(game="zadeh:3"))
    ticks = [int(each.iteration) + 1 for each in told if each.kind == "tick"]
    assert ticks == [7, 27, 52, 72, 99, 118, 143]
    assert max(len(each.text) for each in told) <= LONGEST_CAPTION


@pytest.mark.parametrize(
    ("iteration", "deed", "reason"),
    [
        (
            7,
            "e₀₀₀ turns to g₀ behind its closed petal",
            "15 edges tied at count 0, the lowest hidden escape wins",
        ),
        (17, "b₀ enters bit 0", "9 edges tied at count 0, the spine edge wins"),
        (25, "d₀₁₁ half closes bit 0's spare copy", "Its count, 0, is the least of any improving edge"),
        (39, "d₂₀₁ opens a petal of bit 2's active copy", "6 edges tied at count 0, the opening wins"),
        (
            46,
            "d₀₀₀ half closes bit 0's spare copy",
            "8 edges tied at count 1, the lowest closing in a 0 bit wins",
        ),
        (49, "d₁₁₀ half closes bit 1's spare copy", "5 edges tied at count 1, the lowest half closing wins"),
        (52, "g₀ picks bit 0's active copy", "Its count, 0, is the least of any improving edge"),
        (71, "d₂₀₀ closes bit 2's active copy, making 100 = 4", "count 2, the closing in a 0 bit wins"),
        (75, "s₁₁ leads up, into bit 2", "Its count, 0, is the least of any improving edge"),
    ],
)
def test_a_caption_says_what_switches_and_why(cursor_on, iteration, deed, reason):
    (told,) = finish(make_captions(cursor_on(iteration, game="zadeh:3"), 1))
    assert told.text.startswith(f"Next, {deed}. ")
    assert told.text.endswith(f"{reason}.")


def test_the_ties_in_the_captions_are_those_on_the_picture(cursor_on):
    cursor, ties = cursor_on(game="zadeh:2"), 0
    subgraph = drawn_subgraph(cursor.run.subject)
    while not cursor.done:
        frame = make_frame(cursor, subgraph)
        counts = {place: int(text) for place, text in frame.memory["labels"] if frame.edges[place] in "in"}
        least = min(counts.values())
        assert counts[frame.edges.index("n")] == least
        tie = re.search(r"Of (\d+) edges tied at count (\d+)", frame.caption.text)
        assert (tuple(map(int, tie.groups())) if tie else (1, least)) == (
            [*counts.values()].count(least),
            least,
        )
        ties += bool(tie)
        cursor.advance(1)
    assert ties > 20


def test_a_switch_by_hand_is_not_put_down_to_the_rule(cursor_on):
    first = captions(cursor_on(game="zadeh:2", branch="1:7-4"))[0]
    assert first.text == "By hand: Next, d₀₀₁ half closes bit 0's active copy."


def test_many_switches_are_counted_by_what_they_do(cursor_on):
    cursor = cursor_on(game="zadeh:3")
    roles = cursor.run.subject.roles
    pairs = [("b_0", "g_0"), ("d_000", "F_00"), ("d_001", "F_00")]
    switches = np.array([[roles.nodes[role] for role in pair] for pair in pairs])
    told = ZADEH.caption(roles, cursor.stepper.moves(), switches)
    assert told.text == "Next, player 0 closes 2 petals and switches 1 other node, making 001."


@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_trap_needs_its_start(cursor_on, n):
    assert cursor_on(END, game=f"zadeh:{n}", initial="reward").iteration == 30 * n - 22


@pytest.mark.parametrize("transform", ["binary", "alternating"])
def test_the_counter_is_read_through_helper_nodes(cursor_on, transform):
    cursor = cursor_on(END, game="zadeh:3", transform=transform)
    assert cursor.run.subject.counter.digits(cursor.stepper.moves()) == "111"


@pytest.mark.parametrize("deleted", ["F_00", "d_001", "e_100", "g_1", "b_0"])
def test_an_edited_copy_still_runs_and_is_told(deleted):
    model = ZADEH.game(2)
    gone = model.names.index(deleted)
    game = Game.from_nodes(
        node._replace(successors=[other for other in node.successors if other != gone] or [0])
        for node in model.nodes()
        if node.name != deleted
    )
    roles = ZADEH.roles_from(game, dict(enumerate(model.names)))
    for stepper in frames(Stepper(game, policy=ZADEH.rule(roles))):
        if not stepper.done:
            text = ZADEH.caption(roles, stepper.moves(), stepper.switches()).text
            assert not text or text.startswith(f"Next, {typeset(game.name(stepper.switches()[0, 0]))} ")
            assert stepper.reason()
    assert stepper.iteration > 1
