import re

from parityscope import iterate, load
from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.hardened import HARDENED
from parityscope.formats import Document, write_game
from tests.families.helpers import frames
from tests.peers import peer


def test_the_formula_and_the_captions_are_those_of_g_n():
    plain, roles = FRIEDMANN.roles(3), HARDENED.roles(3)
    formula, own = HARDENED.formula(roles), HARDENED.game(3).owners == 0
    runs = (frames(Stepper(family.game(3))) for family in (FRIEDMANN, HARDENED))
    for first, second in zip(*runs, strict=True):
        assert formula.strategy(second.iteration)[own].tolist() == second.moves()[own].tolist()
        told = HARDENED.caption(roles, second.moves(), second.switches())
        assert told == FRIEDMANN.caption(plain, first.moves(), first.switches())


def test_a_long_run_jumps_to_its_end():
    [last] = iterate("hardened:64", start=13 * 2**64 - 9)
    assert (last.counter, last.switches) == ("1" * 64, [])


def test_oink_counts_on_the_hardened_game_though_its_preprocessing_breaks_g_n(tmp_path):
    oink = peer("OINK")

    def iterations(name, *options):
        (tmp_path / "game").write_text(write_game(Document(load(name))), encoding="utf-8")
        return int(re.search(rb"solved with (\d+) major", oink("--psi", *options, tmp_path / "game"))[1])

    for n in range(1, 9):
        assert iterations(f"friedmann:{n}") == 3 * n + 7
        assert iterations(f"hardened:{n}") == 13 * 2**n - 8
        assert iterations(f"hardened:{n}", "--scc", "--compress") == 13 * 2**n - 8
