from dataclasses import replace

import msgspec
import pytest

from parityscope.algorithms.improvement import POLICIES, Stepper
from parityscope.families.friedmann import appendix
from parityscope.families.friedmann.game import friedmann
from parityscope.formats import Document
from parityscope.games.game import InputError
from parityscope.paper import section3, section5, section6
from parityscope.paper.claims import MAX_N, Claim, check_paper
from parityscope.paper.growth import Series
from parityscope.runs.cursor import finish
from parityscope.runs.subject import make_subject
from tests.families.helpers import edited

SIZES = range(1, 4)
CORRECTED = {"valuation-formula", "theorem-3", "lemma-7-1", "global-policy"}
AS_PRINTED = {
    "corollary-6",
    "theorem-4",
    "theorem-8",
    *(f"lemma-7-{item}" for item in range(2, 9)),
    "out-degree-two",
    "random-start",
    "preprocessing",
    "memorization",
}


@pytest.mark.parametrize("max_n", [1, 6])
def test_the_paper_holds_with_four_corrections(max_n):
    claims = list(filter(None, check_paper(max_n)))
    assert {claim.key: claim.verdict for claim in claims} == {
        **dict.fromkeys(AS_PRINTED, "holds"),
        **dict.fromkeys(CORRECTED, "holds with a correction"),
    }
    assert all(claim.note for claim in claims if claim.key in CORRECTED)
    assert msgspec.json.decode(msgspec.json.encode(claims), type=list[Claim]) == claims


def test_what_was_measured_is_told():
    assert "17, 43, 95 iterations" in finish(section5.theorem_8(SIZES)).measured
    assert "G₁ at iteration 2" in finish(section3.valuation_formula(SIZES)).measured
    assert "15, 41, 93, 197, 405, 821" in finish(section6.alternating_and_global(SIZES)).measured


@pytest.mark.parametrize("max_n", [0, MAX_N + 1])
def test_a_size_out_of_range_is_refused_at_once(max_n):
    with pytest.raises(InputError, match=f"from 1 to {MAX_N}"):
        check_paper(max_n)


@pytest.mark.parametrize(
    "check",
    [
        section5.corollary_6,
        section5.theorem_8,
        section6.out_degree_two,
        section6.random_start,
        section6.alternating_and_global,
    ],
)
def test_claims_fail_on_a_game_whose_bits_never_open(monkeypatch, check):
    carries = {(f"f_{low}", f"k_{high}") for low in range(6) for high in range(6)}
    carries |= {(f"e_{low}", "s") for low in range(6)}

    def broken(n):
        return edited(n, without_edges=carries)[0]

    monkeypatch.setattr(section5, "friedmann", broken)
    monkeypatch.setattr(Series, "subject", lambda series, n: make_subject(Document(broken(n)), series.spec()))
    assert finish(check(SIZES)).verdict == "fails"


def spoil_appendix(monkeypatch, module, bits, iteration):
    """Let t make the other move in one strategy."""

    def spoiled(roles, at):
        strategy = appendix.strategy_at(roles, at)
        if (roles.n, at) == (bits, iteration):
            t, s, x = (roles.nodes[role] for role in "tsx")
            strategy[t] = s if strategy[t] == x else x
        return strategy

    monkeypatch.setattr(module, "strategy_at", spoiled)


@pytest.mark.parametrize(
    ("iteration", "item"), [(5, 2), (12, 3), (18, 4), (25, 5), (84, 6), (90, 7), (95, 8)]
)
def test_a_misprint_in_the_appendix_fails_its_item_of_lemma_7(monkeypatch, iteration, item):
    spoil_appendix(monkeypatch, section5, 3, iteration)
    failed = [claim.key for claim in finish(section5.lemma_7_steps(SIZES)) if claim.verdict == "fails"]
    assert f"lemma-7-{item}" in failed
    assert len(failed) <= 2  # the step into the spoiled strategy, and the step out of it


def test_a_wrong_first_strategy_fails_even_the_corrections(monkeypatch):
    spoil_appendix(monkeypatch, section5, 2, 1)
    spoil_appendix(monkeypatch, section3, 2, 2)
    assert finish(section5.lemma_7_start(SIZES)).verdict == "fails"
    assert finish(section3.valuation_formula(SIZES)).verdict == "fails"


def test_theorem_3_fails_for_a_run_that_steps_back(monkeypatch):
    class Relapsing(Stepper):
        relapsed = False

        def advance(self):
            if self.iteration == 3 and not self.relapsed:
                self.relapsed = True
                self.restore(Stepper(self.game).save())
                return 1
            return super().advance()

    monkeypatch.setattr(section3, "Stepper", Relapsing)
    assert finish(section3.measure_rise([Relapsing(friedmann(1))])) == (19, 1, 0)
    assert finish(section3.theorem_3(range(1, 2))).verdict == "fails"


def test_theorem_4_fails_for_wrong_regions(monkeypatch):
    solution = Stepper.solution
    monkeypatch.setattr(Stepper, "solution", lambda self: replace(solution(self), winners=1 - self.winners()))
    assert finish(section3.theorem_4(SIZES)).verdict == "fails"


def test_the_remarks_follow_the_policies(monkeypatch):
    monkeypatch.setitem(POLICIES, "memo", POLICIES["local"])
    monkeypatch.setitem(POLICIES, "global", POLICIES["local"])
    assert finish(section6.memorization(SIZES)).verdict == "fails"
    assert finish(section6.alternating_and_global(SIZES)).verdict == "holds"
