"""Which priority decides: what a file says of it, and that writing a game never changes its winners."""

import random

import pytest

from parityscope import solve
from parityscope.formats import Document, Limits, writable_formats, write_game
from parityscope.formats.draft import Draft
from parityscope.formats.parity import SAYS_MIN, stated_parity
from parityscope.games.game import Game
from tests.formats.helpers import CLEAN, CLEAN_NODES, read, refusal


@pytest.mark.parametrize(
    "prose",
    [
        "Sheet 4, a min-parity game",
        "MIN PARITY",
        "minparity",
        "minimum parity",
        "with the minimal parity condition",
        "exam_min_parity_3",
        "min–parity",
        "(min) parity game",
        "parity min",
        "parity: min",
        "parity game (min)",
        "parity condition is minimum",
        "acceptance: min even",
        "minimal priority wins",
        "the lowest priority seen infinitely often must be even",
        "the smallest priority on a cycle decides",
        "min-parity, not max-parity",
        "converted from max-parity to a min-parity game",
        "Min-Paritätsspiel",
    ],
)
def test_prose_that_says_min(prose):
    assert stated_parity(prose) == "min"


@pytest.mark.parametrize(
    "prose",
    [
        "admin parity",
        "a minimized parity game",
        "a minimal parity game",
        "parity minimization",
        "parity game: minimal example",
        "parity game, min. 5 nodes",
        "min even priority: 2",
        "parity game, min priority 0, max priority 7",
        "the lowest priority is 0",
        "solved in 5 min\nparity 3;",
        "min-parity or max-parity",
        "min/max parity",
        "max- and min-parity",
        "not a min-parity game",
    ],
)
def test_prose_that_says_nothing_or_both(prose):
    assert stated_parity(prose) is None


@pytest.mark.parametrize(
    "text",
    [
        *(CLEAN.replace("parity 3", header) for header in ("parity min 3", "Parity 3 MIN", "min-parity 3")),
        CLEAN.replace("parity 3;", "parity min;\nparity 3;"),
        CLEAN.replace("parity 3;", "parity min 3; # elsewhere max-parity"),
        "Sheet 4\nmin-parity\n" + CLEAN,
        "/* lowest priority wins */" + CLEAN,
        CLEAN.replace('"ask";', '"ask"; % min-parity'),
        CLEAN + "# filler\n" * 20_000 + "// min-parity",
        "// min-parity\n" + write_game(read(CLEAN), "json").replace('"parity": "max",', ""),
    ],
    ids=range(10),
)
def test_a_file_that_says_min_is_obeyed(text):
    document = read(text)
    assert (list(document.game.nodes()), document.game.parity) == (CLEAN_NODES, "min")
    assert document.notices.count(SAYS_MIN) == 1


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("idle", "# min-parity"),
        "# min-parity\n" + CLEAN.replace("parity 3", "parity max 3"),
        *(write_game(Document(read(CLEAN).game, title="min-parity"), name) for name in writable_formats()),
    ],
)
def test_names_have_no_say_and_a_header_has_the_last(text):
    assert (read(text).game.parity, read(text).notices) == ("max", ())


def test_two_headers_cannot_both_state_it():
    assert "a new header" in refusal("parity min;\nparity max 0;\n0 0 0 0;").cause


def test_in_the_editor_the_switch_wins_and_the_header_is_one_statement():
    draft = Draft("parity 0 min;\n0 1 0 0;", parity="max")
    document = draft.document(Limits())
    assert (document.game.parity, draft.own_parity(Limits())) == ("max", "min")
    assert "as you chose" in document.notices[0]
    assert draft.statements(Limits()) == [("parity", 0, 13), ("0", 14, 22)]


def seeded_game(seed, parity):
    """With gaps in the ids, dead ends, and now and then priorities past 64 bits."""
    rng = random.Random(seed)
    ids, base = rng.sample(range(40), rng.randint(1, 12)), rng.choice([0, 0, 2**70])
    rows = [
        (
            node,
            rng.randrange(7) + rng.choice([0, base]),
            rng.randrange(2),
            rng.choices(ids, k=rng.randrange(4)),
        )
        for node in ids
    ]
    return Game.from_nodes(rows, parity=parity)


@pytest.mark.parametrize("format", writable_formats())
@pytest.mark.parametrize("parity", ["max", "min"])
def test_writing_and_reading_keeps_the_winners(format, parity):
    for seed in range(40):
        game = seeded_game(seed, parity)
        winners = solve(game).winners
        assert solve(read(write_game(Document(game), format)).game).winners == winners, seed
        renumbered = read(write_game(Document(game), format, renumber=True)).game
        assert list(solve(renumbered).winners.values()) == list(winners.values()), seed
