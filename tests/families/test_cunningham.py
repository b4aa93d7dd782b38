"""The order of the edges, the pointer that the frames show, and the captions."""

import json
import re

import numpy as np
import pytest

from parityscope.algorithms.improvement import POLICIES, Stepper
from parityscope.families.captions import LONGEST_CAPTION
from parityscope.families.catalog import FAMILIES
from parityscope.families.cunningham.game import sectors
from parityscope.games.game import Game, play

FAMILY = FAMILIES["cunningham"]


def steps(game, roles, **options):
    stepper = Stepper(game, **{"policy": FAMILY.rule(roles), **options})
    while not stepper.done:
        yield stepper
        stepper.advance()


def told(roles, stepper):
    return FAMILY.caption(roles, stepper.moves(), stepper.switches())


def test_the_order_is_that_of_the_example_files(shared):
    for n in range(1, 5):
        order = json.loads((shared / "families" / f"cunningham-{n}.json").read_text())["edge_order"]
        assert [[end.replace("_", "") for end in edge] for part in sectors(n) for edge in part] == order


def test_in_the_order_of_the_file_the_rule_escapes():
    for n in range(1, 9):
        assert sum(1 for _ in steps(FAMILY.game(n), FAMILY.roles(n), policy="round-robin")) + 1 == 3 * n - 2


def test_the_dial_shows_the_last_switch_and_leads_to_the_next():
    game, roles = FAMILY.game(3), FAMILY.roles(3)
    order = [edge for part in sectors(3) for edge in part]
    last, turns = order[0], 0
    for stepper in steps(game, roles):
        shown = stepper.display(np.arange(game.edge_count))
        (edge,), place = shown.marked, shown.facts["place"]
        assert (game.name(game.sources[edge]), game.name(game.targets[edge])) == order[place] == last
        assert stepper.remark(edge) == "under the pointer"
        assert [len(part) for part in shown.facts["sectors"]] == [8, 5, 3, 2, 4, 0]
        reached = (2 * "".join(shown.facts["sectors"])).index("i", place)
        last = tuple(map(game.name, stepper.switches()[0]))
        assert order[reached % len(order)] == last
        turns += reached // len(order)
        assert roles.counter.value(stepper.moves()) - turns in (0, 1)
    assert turns == 6


def test_an_edited_copy_keeps_its_order_and_puts_new_edges_last():
    game = FAMILY.game(3)
    gone = game.names.index("z_2")
    kept = [node for node in game.nodes() if node.id != gone]
    nodes = [node._replace(successors=[to for to in node.successors if to != gone]) for node in kept]
    copy = Game.from_nodes([*nodes, (99, 2, 0, [0, 1])])
    roles = FAMILY.roles_from(copy, dict(enumerate(game.names)))
    facts = [(each.display(np.arange(1)).facts, told(roles, each)) for each in steps(copy, roles)]
    assert [len(part) for part in facts[0][0]["sectors"]] == [8, 5, 3, 1, 4, 2]


def test_a_carry_that_is_shown_is_the_one_that_comes():
    roles, shown = FAMILY.roles(5), set()
    for stepper in steps(FAMILY.game(5), roles):
        value, coming = roles.counter.value(stepper.moves()), int(roles.counter.closed(stepper.moves()), 2)
        assert coming in (value, value + 1)
        shown.add(coming if coming > value else None)
    assert shown == {None, *range(2, 32)}


def test_the_captions_of_a_carry():
    roles = FAMILY.roles(3)
    texts = [told(roles, stepper).text for stepper in steps(FAMILY.game(3), roles)]
    assert all(texts)
    assert texts[16:24] == [
        "Next, e₂ opens for p while d₂ is still open. So bit 2 must start again.",
        "Next, d₂ closes one petal of bit 2. But e₂ is open, so the bit is only half closed.",
        "Next, e₂ closes the last petal of bit 2. Player 1 must then leave by y₂.",
        "Next, c₂ leads the play from p into bit 2, which is closed. The counter follows that play.",
        "The counter reads 100 = 4. Next, e₀ opens bit 0, which the play from p skips.",
        "The counter reads 100 = 4. Next, e₁ opens bit 1, which the play from p skips.",
        "Next, a₂ leads chain a into bit 2, which is closed.",
        "Next, a₁ leads chain a into bit 2, which is closed.",
    ]


@pytest.mark.parametrize("policy", POLICIES)
def test_what_a_caption_foretells_comes_true_from_any_start(policy):
    game, roles = FAMILY.game(4), FAMILY.roles(4)
    claims = 0

    def shut(moves):
        return [not roles.counter.open_petals(moves, bit) for bit in range(4)]

    for seed in range(12):
        stepper = Stepper(game, policy=policy, initial="random", seed=seed)
        while not stepper.done:
            text, before = told(roles, stepper).text, shut(stepper.moves())
            stepper.advance()
            moves = stepper.moves()
            assert len(text) <= LONGEST_CAPTION
            if found := re.search(r"petal of bit (\d). Player 1 must", text):
                assert roles.choice(moves, f"F_{found[1]}") == f"y_{found[1]}"
            elif found := re.search(r"play from p into bit (\d)", text):
                assert roles.nodes[f"q_{found[1]}"] in play(moves, roles.nodes["p"])
            elif found := re.search(r"completes (\d)", text):
                assert sum(map(bool.__lt__, before, shut(moves))) == int(found[1])
            claims += bool(found)
    assert claims
