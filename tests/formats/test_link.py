import base64
import random
import zlib
from dataclasses import replace

import pytest

from parityscope.formats import Document, Limits, link, write_game
from parityscope.games.game import Game, InputError
from tests.test_library import DOCUMENT

WHOLE = replace(DOCUMENT, family="snare", synthesis=True)
#: Links are in people's mail, so this one must open for ever.
PINNED = (
    "1.eNp1j1Fqw0AMRO-i7yXYKcHgO_QEiylre00FaylIckIIPlDO0YtVdpq_VH9vZqRBd5hY5mTQwjkJ2k0HPmcIcMmiyATtMYChle"
    "yJT6TNegadZyTHKc1YNlRKsvl6I_vOigqtyZJdsCTe0AQgHrPLd8AR2uhCXb0Z6LxEkJ818RhqF_hKWZyqnXQZhqzK4tdi_OdMaL"
    "oQm87jlGZ_IML48-gXg0BLKVsJK9r-ZYz14RSqQ9W9POGyr_RfH3_5df0FpT9cZg"
)


def word_of(text):
    return "1." + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def ring(size, name=str):
    return Document(Game.from_nodes((n, n, n % 2, [(n + 1) % size, n // 2], name(n)) for n in range(size)))


@pytest.mark.parametrize("word", [PINNED, link.write(WHOLE), PINNED + ")."], ids=["old", "new", "in-prose"])
def test_a_link_holds_all_of_a_document(word):
    assert write_game(link.read(word, Limits()), "json") == write_game(WHOLE, "json")


def test_a_game_of_a_hundred_nodes_fits_in_a_mail():
    assert len(link.write(ring(100))) < 1500


def test_a_game_with_too_many_nodes_or_characters_gets_none():
    noise = random.Random(0)
    assert link.write(ring(link.MOST_NODES))
    assert link.write(ring(link.MOST_NODES + 1)) is None
    assert link.write(ring(50, lambda _: noise.randbytes(1000).hex())) is None


def test_a_link_that_is_cut_anywhere_says_so():
    for length in range(len(PINNED)):
        with pytest.raises(InputError, match="cut off or damaged"):
            link.read(PINNED[:length], Limits())


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("2" + PINNED[1:], "newer ParityScope"),
        (PINNED[:40] + "AAAA" + PINNED[44:], "damaged"),
        (word_of("[]"), "damaged"),
        (word_of('{"nodes": {"id": [0], "owner": []}}'), "damaged"),
        (word_of('{"version": 1, "nodes": {"id": [0]}}'), "in the link's game, .*priority"),
        (word_of(f'{{"nodes": {{"id": {[0] * 151}}}}}'), "more than a link may"),
        (word_of(" " * 2**21), "more than a link may"),
        ("1." + "A" * 32_000, "more than a link may"),
    ],
    ids=range(8),
)
def test_refusals(word, cause):
    with pytest.raises(InputError, match=cause):
        link.read(word, Limits())


def test_the_servers_own_limits_hold():
    with pytest.raises(InputError, match="more than 1 nodes"):
        link.read(PINNED, Limits(nodes=1))
