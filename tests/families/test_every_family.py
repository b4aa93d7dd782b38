"""What holds for every family that traps a rule. A new one needs a row in ``EXPECTED``, and no more."""

import re
from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

import pytest

from parityscope import load
from parityscope.algorithms.improvement import Stepper
from parityscope.algorithms.improvement.policies import POLICIES
from parityscope.algorithms.verifier import verify
from parityscope.families.catalog import FAMILIES
from parityscope.games.game import Solution
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import find_document, make_subject
from tests.families.helpers import recorded


class Expected(NamedTuple):
    policy: str
    #: Under that policy, with the family's own start and tie-break.
    iterations: Callable[[int], int]
    #: At n = 2 and 4 from the default start, under the plain local, global, memo, bland and zadeh.
    plain: list[tuple[int, int]]
    #: The counts for the smallest n, where the formula does not hold yet.
    small: tuple[int, ...] = ()
    first_value: int = 0


#: G_n and its hardened form number their nodes differently, which only bland and zadeh notice.
G_N = [(43, 199), (41, 197), (31, 70)]
EXPECTED = {
    "friedmann": Expected("local", lambda n: 13 * 2**n - 9, [*G_N, (62, 220), (92, 450)]),
    "hardened": Expected("local", lambda n: 13 * 2**n - 9, [*G_N, (80, 361), (92, 465)]),
    "switch-all": Expected(
        "local", lambda n: 9 * 2**n - 8, [(28, 136), (5, 9), (21, 49), (24, 125), (38, 176)]
    ),
    "switch-best": Expected(
        "global", lambda n: 16 * 2**n - 17, [(47, 239), (47, 239), (37, 99), (100, 479), (122, 648)]
    ),
    "snare": Expected(
        "memo", lambda n: 12 * 2**n - 11, [(37, 181), (10, 20), (37, 181), (44, 284), (64, 356)]
    ),
    "zadeh": Expected(
        "zadeh", lambda n: 8 * n * 2**n - 14 * n + 12, [(5, 6), (4, 6), (4, 5), (16, 40), (16, 40)], (6, 46)
    ),
    "cunningham": Expected(
        "round-robin",
        lambda n: (2 * n + 1) * 2**n - 5 * n - 2,
        [(5, 5), (4, 4), (5, 5), (4, 10), (4, 10)],
        small=(1,),
        first_value=1,
    ),
    "ladder": Expected("bland", lambda n: 2**n, [(3, 5), (2, 2), (3, 5), (4, 16), (4, 8)]),
}
#: Of a family that traps another algorithm, the trapped run has its own tests.
PLAIN = {name: expected.plain for name, expected in EXPECTED.items()} | {
    "two-counters": [(4, 8), (3, 6), (4, 8), (5, 17), (5, 17)]
}
EXAMPLE_FILES = {"friedmann": None, "ladder": "ladder-relay"}
TRAPS = [name for name, family in FAMILIES.items() if family.source]


def at_the_end(game, policy):
    stepper = Stepper(game, policy=policy)
    stepper.advance(10**5)
    assert stepper.done
    return stepper


@pytest.mark.parametrize("name", EXPECTED)
def test_the_trapped_run_is_as_long_as_its_formula_and_counts_through_every_value_once(name):
    expected, family = EXPECTED[name], FAMILIES[name]
    assert family.policy == expected.policy
    for n in range(1, 9):
        spec = RunSpec(game=f"{name}:{n}", policy=expected.policy)
        subject = make_subject(find_document(spec.game), spec)
        record = recorded(subject.stepper(spec))
        if n <= len(expected.small):
            assert len(record) == expected.small[n - 1], spec.game
        else:
            assert len(record) == expected.iterations(n) == family.iterations(n, family.policy), spec.game
        shown = [value for value, _ in groupby(subject.counter.values(record).tolist())]
        assert shown == list(range(expected.first_value, 2**n)), spec.game


@pytest.mark.parametrize("name", [name for name in TRAPS if EXAMPLE_FILES.get(name, name)])
def test_the_games_equal_the_example_files(name, shared):
    def rows(game):
        """The files write b_0 as b0."""
        return [(*node[:4], re.sub(r"[_{},]", "", node.name)) for node in game.nodes()]

    for n in range(1, 5):
        example = load(shared / "families" / f"{EXAMPLE_FILES.get(name, name)}-{n}.pg")
        assert rows(load(f"{name}:{n}")) == rows(example), n


@pytest.mark.parametrize("name", TRAPS)
def test_the_plain_policies_take_their_known_iterations(name):
    found = [
        tuple(at_the_end(FAMILIES[name].game(n), policy).iteration for n in (2, 4))
        for policy in ("local", "global", "memo", "bland", "zadeh")
    ]
    assert found == PLAIN[name]


@pytest.mark.parametrize("name", TRAPS)
def test_every_policy_solves_it(name):
    for policy in POLICIES:
        spec = RunSpec(game=f"{name}:3", policy=policy)
        subject = make_subject(find_document(spec.game), spec)
        stepper = subject.stepper(spec)
        recorded(stepper)
        assert verify(subject.game, Solution(stepper.winners(), stepper.moves())) is None, policy
