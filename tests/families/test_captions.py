import re
from dataclasses import replace

import pytest

from parityscope.algorithms.improvement import INITIALS, POLICIES, Stepper
from parityscope.families.captions import caption
from parityscope.families.catalog import builtin, find_roles
from parityscope.families.friedmann.appendix import locate, strategy_at, tick_iteration
from parityscope.games.game import Game, play
from parityscope.games.random_games import random_game
from parityscope.games.transforms import TRANSFORMS, transform
from tests.families.helpers import edited, family, frames, shuffled

PHASES = ("initialization", "counting", "finalization")
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def caption_of(stepper, roles=None):
    return caption(stepper.game, roles, stepper.moves(), stepper.switches(), stepper.winners())


def captions(game, roles=None, **options):
    roles = roles or find_roles(game)
    return [caption_of(stepper, roles) for stepper in frames(Stepper(game, **options))]


def test_a_carry_on_g3_reads_as_a_story():
    story = captions(*family(3))
    assert [line.text for line in story[44:52]] == [
        "The lane advances to b₉, and the open cycle of bit 2 chases it to a₈ instead of closing.",
        "The lane has reached its end, and the open cycle of bit 2 chases it to a₉ instead of closing.",
        "Bit 2 can chase the lane no further than a₉. So at last its cycle closes.",
        "Bit 2 has closed. Now comes the carry: the cycles of bits 0 and 1 open to reach it.",
        "Bit 2 has closed and the lower bits have opened. The lane resets next.",
        "The lane has reset, and the counter now reads 100 = 4. Next, x follows s to bit 2.",
        "Now x is a better exit than s again. The lane swings back to x and starts over.",
        "The lane sets off: b₀ switches to d. Only one of its edges improves at a time.",
    ]
    assert (
        story[-1].text == "No edge improves. The counter ends at 111 = 7, and player 1 wins from every node."
    )


@pytest.mark.parametrize("n", range(1, 6))
def test_phases_ticks_and_lanes_are_the_appendix_s(n):
    story = captions(*family(n))
    assert [line.phase for line in story] == [PHASES[locate(n, at + 1).phase] for at in range(len(story))]
    ticks = [at for at, line in enumerate(story, start=1) if line.kind == "tick"]
    assert ticks == [tick_iteration(n, value) for value in range(1, 2**n)]
    assert all(line.lane for line in story)
    # Only G_1's lane is so short that it ends while bit 0 is still two switches from closing.
    assert sum(line.kind == "switch" for line in story) == (n == 1)


def test_neither_names_nor_relays_change_the_story():
    game, roles = family(3)
    assert captions(transform(game, "alternating").game, roles) == captions(game, roles)
    anonymous, ids = shuffled(game)
    nodes = {role: anonymous.index(ids[node]) for role, node in roles.nodes.items()}
    assert captions(anonymous, replace(roles, nodes=nodes)) == captions(game, roles)


def check_against_the_next_frame(stepper, roles):
    """Hold what each caption announces against what the engine then does."""
    counter = roles.counter
    chain, cycle = counter.chain, counter.cycle

    def target(moves, role):
        node = moves[roles.nodes[role]]
        while node not in roles.by_node:
            node = moves[node]
        return roles.by_node[node]

    while not stepper.done:
        line, before = caption_of(stepper, roles), stepper.moves()
        roots = [roles.nodes.get(role) for role in (counter.slow, "s")]
        slow_is_better = None not in roots and stepper.compare(*roots).sign > 0
        stepper.advance()
        after, text = stepper.moves(), line.text.translate(DIGITS)
        old, new = (int(counter.closed(moves), 2) for moves in (before, after))
        assert len(text) <= 120
        assert (line.kind == "close") == bool(new & ~old), text
        assert (line.kind == "open") == bool(old & ~new and not new & ~old), text
        if match := re.search(rf"advances to {chain}(\d+)", text):
            assert counter.head(before) != counter.head(after) == roles.nodes[f"{chain}_{match[1]}"]
        if match := re.search(r"bit (\d+) chases it to a(\d+)", text):
            chasers = [role for letter in cycle[:-1] if (role := f"{letter}_{match[1]}") in roles.nodes]
            assert f"a_{match[2]}" in {target(after, role) for role in chasers}
            assert not new >> int(match[1]) & 1
        if match := re.search(r"Bit (\d+) has closed", text):
            assert old >> int(match[1]) & 1
        if match := re.search(r"reads ([01]+)", text):
            assert match[1] == counter.digits(before)
        if match := re.search(rf"\b([{chain}{cycle}])(\d+) (?:switches to ([srx])\.|turns into)", text):
            inside = dict(counter.cycle_edges(int(match[2]))).get(f"{match[1]}_{match[2]}")
            assert target(after, f"{match[1]}_{match[2]}") == (match[3] or inside)
        if "is a better exit than s" in text:
            assert slow_is_better, text
        if line.kind == "reset" or "the lane resets" in text:
            assert {target(after, role) for role in roles.nodes if role.startswith(f"{chain}_")} == {"s"}
    assert caption_of(stepper, roles).kind == "done"


@pytest.mark.parametrize("kind", [None, *TRANSFORMS])
@pytest.mark.parametrize("initial", INITIALS)
@pytest.mark.parametrize("policy", POLICIES)
def test_captions_stay_true_in_any_run(policy, initial, kind):
    game, roles = family(3)
    game = transform(game, kind).game if kind else game
    check_against_the_next_frame(Stepper(game, policy=policy, initial=initial, seed=1), roles)


def test_captions_stay_true_without_any_one_node():
    for name in family(2)[0].names:
        game, roles = edited(2, without_nodes={name})
        check_against_the_next_frame(Stepper(game), roles)


def test_closing_a_cycle_by_hand_is_told():
    game, roles = family(3)
    stepper = Stepper(game, strategy=strategy_at(roles, 37))
    stepper.switch([(roles.nodes["e_2"], roles.nodes["f_2"])])
    assert caption_of(stepper, roles).text.startswith("Bit 2 has closed. Now comes the carry")


def test_captions_on_g64_stay_short():
    game, roles = family(64)
    stepper = Stepper(game, strategy=strategy_at(roles, tick_iteration(64, 2**63) - 4))
    texts = []
    for _ in range(9):
        texts.append(caption_of(stepper, roles).text)
        stepper.advance()
    assert max(map(len, texts)) <= 120
    assert "63 cycles open" in texts[2]
    assert f"{2**63:,}" in texts[4]


def test_the_lane_s_head_walks_from_d_and_back():
    game, roles = family(2)
    heads = [game.name(roles.counter.head(stepper.moves())) for stepper in frames(Stepper(game))]
    assert heads[:12] == ["d", "d", *(f"b_{index}" for index in (0, 1, 2, 3, 4, 5, 6, 6)), "d", "d"]


def test_gadgets_are_told_in_the_paper_s_terms():
    lane = captions(builtin("lane").game)
    assert [line.lane for line in lane[:8]] == list("X0123STX")
    assert [line.kind for line in lane[3:8]] == ["advance", "reset", "reset", "restart", "advance"]
    assert [line.kind for line in captions(builtin("simple-cycle").game)] == [*["chase"] * 5, "close", "done"]
    stubborn = captions(builtin("stubborn-cycle").game)
    assert [re.search(r"(\w) chases", line.text)[1] for line in stubborn[:8]] == list("egfegfeg")


def test_other_games_are_told_in_plain_words():
    assert [line.text for line in captions(builtin("example:five").game)] == [
        "Next, d switches from b to e. Against this reply, that closes a cycle of even priority 4.",
        "Next, c switches from b to d. That leaves a cycle of odd priority 1 for one of even priority 4.",
        "No edge improves, so the run ends: player 0 wins from 3 nodes and player 1 wins from 2 nodes.",
    ]
    assert captions(random_game(2000, 0))[0].text.startswith("Next, player 0 switches ")


@pytest.mark.parametrize("parity", ["max", "min"])
def test_a_plain_reason_is_the_engine_s(parity):
    phrases = {"cycle": "leaves a cycle|better cycle", "path": "the path to it", "length": "sooner|later"}
    seen = set()
    for seed in range(150):
        game = replace(random_game(8, seed), parity=parity)
        for stepper in frames(Stepper(game)):
            text = caption_of(stepper).text
            for component in (name for name, phrase in phrases.items() if re.search(phrase, text)):
                [(node, new)] = stepper.switches()
                comparison = stepper.compare(new, stepper.moves()[node])
                assert (comparison.sign, comparison.component) == (1, component), text
                assert component != "path" or text.endswith(f" {game.priorities[comparison.node]}.")
                seen.add(component)
    assert seen == set(phrases)


@pytest.mark.parametrize("parity", ["max", "min"])
def test_a_plain_reason_tells_whether_the_switch_closes_another_cycle(parity):
    def top_from(game, moves, start):
        nodes = list(play(moves, start))
        return max(nodes[nodes.index(moves[nodes[-1]]) :], key=game.relevance.item)

    seen = set()
    for seed in range(150):
        game = replace(random_game(8, seed), parity=parity)
        for stepper in frames(Stepper(game)):
            text = caption_of(stepper).text
            if "the same" in text or "closes" in text:
                [(node, new)], moves = stepper.switches(), stepper.moves().copy()
                before, moves[node] = top_from(game, moves, node), new
                after = top_from(game, moves, node)
                priority = game.priorities[after]
                closing = f"closes a cycle of {('even', 'odd')[priority % 2]} priority {priority}."
                assert (closing if after != before else "the same") in text
                seen.add(after != before)
    assert seen == {True, False}


def test_long_names_and_huge_numbers_are_cut_short():
    huge = 10**200
    game = Game.from_nodes(
        [(0, 0, 0, [1, huge], "n" * 300), (1, 1, 1, [1]), (huge, huge + 1, 1, [2]), (2, 2, 1, [2])]
    )
    text = captions(game)[0].text
    assert text.startswith(f"Next, #0 switches from #1 to #{10**15}….")
    assert len(text) <= 120


def test_the_last_caption_says_who_wins_from_the_start():
    game = Game.from_nodes([(0, 2, 0, [0]), (7, 1, 0, [7])], start=7)
    assert captions(game)[-1].text.endswith("wins from 1 node. Player 1 wins from the start node, #7.")
