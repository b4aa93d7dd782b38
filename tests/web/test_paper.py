import threading
from itertools import islice
from urllib.parse import parse_qsl, urlsplit

import msgspec
import pytest

from parityscope.families.friedmann import appendix
from parityscope.games.game import InputError
from parityscope.paper.claims import check_paper
from parityscope.paper.growth import Series, growth
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.web import Settings, create_app
from parityscope.web.routes.pages import catalog
from parityscope.web.routes.paper import MAX_LINES, Check, Figure, Growth
from parityscope.web.socket.session import Session
from tests.paper.test_growth import workers_left
from tests.server import ROOT


def open_session(app):
    services = app.extensions["parityscope"]
    services.compiled.wait()
    return Session(services)


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    return create_app(Settings(data_dir=tmp_path_factory.mktemp("data")))


@pytest.fixture(scope="module")
def checked(app):
    return {item.claim.key: item for item in answer(app, Check, max_n=2) if item}


def answer(app, kind, **fields):
    return msgspec.convert({"id": 1, **fields}, kind).answer(open_session(app))


def measuring():
    return any(thread.name == "growth" for thread in threading.enumerate())


@pytest.mark.parametrize("name", ["paper", "growth", "race", "atlas"])
def test_each_page_links_to_the_others(app, name):
    text = app.test_client().get(f"/{name}").text
    assert f'href="/{name}" aria-current="page"' in text
    assert all(f'href="/{other}"' in text for other in ("", "paper", "growth", "race", "atlas"))


def test_a_figure_is_its_table(app):
    table = finish(answer(app, Figure, number=8))
    assert (table.game, table.rows[0].iteration) == ("friedmann:3", 12)
    with pytest.raises(InputError, match="2, 5 and 8"):
        finish(answer(app, Figure, number=9))


def test_growth_sends_the_points_that_the_page_lacks(app):
    lines = [{"series": {}, "known": 2}, {"series": {"policy": "memo"}}]
    points = filter(None, answer(app, Growth, lines=lines, max_n=3))
    found = sorted((point.series.policy, point.n, point.iterations.mean) for point in points)
    assert found == [("local", 3, 95), ("memo", 1, 17), ("memo", 2, 31), ("memo", 3, 49)]


@pytest.mark.parametrize("public", [False, True])
def test_growth_uses_threads_on_a_private_server_only_and_ends_with_its_request(tmp_path, public):
    assert not workers_left()
    app = create_app(Settings(data_dir=tmp_path, public=public))
    steps = answer(app, Growth, lines=[{"series": {}}], max_n=64)
    assert [point.n for point in islice(filter(None, steps), 3)] == [1, 2, 3]
    assert measuring() != public
    steps.close()
    assert not workers_left()


def test_too_many_lines_are_refused(app):
    with pytest.raises(msgspec.ValidationError, match="lines"):
        answer(app, Growth, lines=[{"series": {}}] * (MAX_LINES + 1), max_n=3)


def test_the_claims_are_those_of_the_command(checked):
    assert [item.claim for item in checked.values()] == list(filter(None, check_paper(2)))


def test_the_largest_check_ends_its_turns_long_before_a_claim_is_done(app):
    assert list(islice(answer(app, Check, max_n=14), 100)) == [None] * 100


def cursor_at(app, link):
    words = dict(parse_qsl(urlsplit(link.address).query))
    iteration = int(words.pop("iteration", 1))
    cursor = Cursor(finish(open_session(app).open(RunSpec(**words))))
    finish(cursor.seek(iteration))
    assert cursor.iteration == iteration
    return cursor


def test_every_link_leads_to_a_page_and_a_frame(app, checked):
    assert [key for key, item in checked.items() if not item.links] == ["valuation-formula"]
    for link in (link for item in checked.values() for link in item.links):
        assert app.test_client().get(link.address).status_code == 200
        if tour := link.address.partition("/?tour=")[2]:
            assert (ROOT / "static" / "js" / "families" / tour / "tour.md").exists()
        elif link.address.startswith("/?"):
            cursor_at(app, link)


def test_the_links_show_their_claims(app, checked):
    def shown(key):
        return cursor_at(app, checked[key].links[0])

    places = [appendix.locate(3, shown(f"lemma-7-{item}").iteration) for item in (1, 3, 4, 7, 8)]
    assert [(place.phase, place.beta) for place in places] == [(0, -2), (0, 8), (1, -2), (2, -2), (2, 9)]
    assert shown("theorem-4").done
    stepper = shown("theorem-3").stepper
    nodes = range(stepper.game.node_count)
    before = list(map(stepper.valuation, nodes))
    assert stepper.advance()
    assert list(map(stepper.valuation, nodes)) == before


def test_an_audience_reuses_the_points_that_the_speaker_measured(tmp_path):
    app = create_app(Settings(data_dir=tmp_path))

    def points(max_n, reuse):
        message = {
            "op": "growth",
            "id": 1,
            "lines": [{"series": {"seeds": 1}}],
            "max_n": max_n,
            "reuse": reuse,
        }
        return list(filter(None, msgspec.convert(message, Growth).answer(open_session(app))))

    spoken, followed = points(3, reuse=False), points(4, reuse=True)
    assert [id(point) for point in followed[:3]] == [id(point) for point in spoken]
    assert followed[3].iterations.mean == 199
    assert points(1, reuse=False)[0] is not spoken[0]


def test_a_slow_curve_of_the_atlas_does_not_hold_up_its_row(app):
    lines = [{"series": {"seeds": 3}, "known": 39}, {"series": {"policy": "memo", "seeds": 3}}]
    steps = answer(app, Growth, lines=lines, max_n=40, reuse=True)
    assert [point.iterations.mean for point in islice(filter(None, steps), 3)] == [17, 31, 49]
    steps.close()
    remembered = app.extensions["parityscope"].points
    assert remembered[Series("memo", seeds=3), 3].iterations.mean == 49


def test_the_closed_forms_that_the_page_is_given_are_those_of_runs(app):
    with app.app_context():
        rows = [family for family in catalog()["families"] if family["source"]]
    assert len(rows) > 1
    for family in rows:
        points = filter(None, growth([Series(family=family["name"])], 3, workers=0))
        measured = [str(int(point.iterations.mean)) for point in points]
        assert family["iterations"][2] == measured[2], family["name"]
        assert all(
            given in (None, count) for given, count in zip(family["iterations"], measured, strict=False)
        )
