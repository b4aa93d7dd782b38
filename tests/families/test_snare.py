"""Why remembering is of no use on the snare counter, and what its captions say."""

import numpy as np

from parityscope.algorithms.improvement.stepper import Stepper
from parityscope.families.snare import SNARE
from parityscope.games.game import play


def frames(n):
    roles = SNARE.roles(n)
    stepper = Stepper(SNARE.game(n), policy=SNARE.rule(roles))
    while not stepper.done:
        yield roles, stepper
        stepper.advance()


def shown(stepper):
    return stepper.display(np.arange(stepper.game.edge_count, dtype=np.int32))


def test_each_route_is_remembered_once_and_none_is_put_back():
    for _, stepper in frames(4):
        display = shown(stepper)
        assert display.used == ("put back", [])
    bits = display.facts["routes"]
    assert [bit["count"] for bit in bits] == [8, 4, 2]
    assert bits[1] == {"safe": "vv", "closed": "vv", "count": 4, "newest": ["ww", "wv", "vw", "vv"]}


def test_player_1_escapes_from_a_route_just_where_an_arm_is_struck_out():
    escapes = 0
    for roles, stepper in frames(3):
        if roles.counter.lane(stepper.moves()).state != "0":
            continue
        routes, node = shown(stepper).facts["routes"][0], roles.nodes
        for route in {*routes["newest"], routes["safe"]}:
            moves = stepper.moves()
            arms = [(fork, arm + fork[1:]) for fork, arm in zip(roles.counter.forks(0), route, strict=True)]
            for tail, head in [*roles.counter.cycle_edges(0), *arms]:
                moves[node[tail]] = node[head]
            replied = Stepper(stepper.game, strategy=moves).moves()
            passed = [roles.by_node[each] for each in play(replied, node["e_0"])]
            is_escape = any(role[0] in "mq" for role in passed)
            assert (is_escape, "h_0" in passed) == (route != routes["safe"], route == routes["safe"])
            escapes += is_escape
    assert escapes == 12


def test_the_captions_of_a_carry():
    told = {s.iteration: SNARE.caption(roles, s.moves(), s.switches()).text for roles, s in frames(3)}
    assert [told[iteration] for iteration in (18, 21, 26, 27, 45)] == [
        "Next, bit 1 closes along the route w, which is safe while bit 2 is 0.",
        "Player 1 escapes from w₀,₁ to the probe q₁, so u₀,₁ switches arms. The lane swings back to r.",
        "Bit 0 can chase the lane no further than a₂. Next, b₀ turns into its cycle.",
        "Next, bit 0 closes along the route wv, which is safe while the higher bits are 01.",
        "Player 1 escapes from 3 diamonds, so their forks switch arms. The lane swings back to r.",
    ]
