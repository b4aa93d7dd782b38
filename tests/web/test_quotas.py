import gzip

import pytest
import websocket

from parityscope.formats import Limits
from parityscope.games.transforms import TRANSFORMS
from parityscope.library import Library
from parityscope.runs.cache import Runs
from parityscope.runs.spec import RunSpec
from parityscope.web import Settings, create_app
from parityscope.web.errors import Denied
from parityscope.web.limits.memory import BoundedRuns
from parityscope.web.limits.quotas import BURST_SECONDS, VISITORS_AN_ADDRESS, Accounts, Bucket, Lease, Ledger
from parityscope.web.settings import MB, PUBLIC_LIMITS, Quotas
from tests.web.client import Client, RefusedError
from tests.web.hosts import ENDLESS, SMALL_GAME, Follower, Speaker, eventually, health, hosted, new_cookie

#: Refills so slowly that a test sees the burst alone.
CRAWL = 1e-9


def public_app(tmp_path, limits=PUBLIC_LIMITS, **quotas):
    return create_app(Settings(data_dir=tmp_path, public=True, limits=limits, quotas=Quotas(**quotas)))


def statuses(client, count, data=SMALL_GAME):
    return [client.post("/api/games", data=data).status_code for _ in range(count)]


def test_a_bucket_allows_its_burst_and_then_its_rate():
    now = 0.0
    bucket = Bucket(rate=2, size=4, clock=lambda: now)
    assert (bucket.spend(4), bucket.spend(3)) == (0, 1.5)
    now = 1.0
    assert bucket.spend() == 0.5
    now = 1000.0
    assert bucket.spend(5) == 0.5


def test_a_ledger_counts_what_is_shared_once_and_frees_it_with_its_last_holder():
    ledger, first, second = Ledger(100), Lease(), Lease()
    assert ledger.hold(first, {"game": 60})
    assert ledger.hold(second, {"game": 60, "cursor": 30})
    assert not ledger.hold(Lease(), {"other": 11})
    del second
    assert ledger.hold(Lease(), {"other": 40})
    assert not ledger.hold(Lease(), {"other": 41})
    del first
    assert ledger.hold(Lease(), {"other": 100})


def test_busy_visitors_share_the_cores_and_others_never_wait():
    accounts = Accounts(Settings(public=True, quotas=Quotas(visitor_cores=0.5, total_cores=1)))
    rests = [accounts.of(str(visitor)).work(10) for visitor in range(10)]
    assert rests == pytest.approx([20, 20, *range(30, 101, 10)], rel=0.05)
    assert accounts.of("speaker").work(0.01) == 0
    with pytest.raises(Denied, match="your share"):
        accounts.of("0").admit()


def test_a_crowd_has_no_burst_and_a_speaker_has_the_share_of_the_room():
    accounts = Accounts(Settings(public=True, quotas=Quotas(visitor_cores=0.5, total_cores=1)))
    rests = [accounts.of(str(visitor)).work(0.4) for visitor in range(100)]
    assert rests[:2] == [0, 0]
    assert rests[-1] > 30
    accounts.of("speaker").speak_to(100)
    assert accounts.of("speaker").work(0.4) == 0


def test_a_full_server_still_has_memory_for_small_games():
    accounts = Accounts(Settings(public=True, quotas=Quotas(total_memory_mb=100)))
    held = accounts.of("first").lease({"large": 100 * MB})
    with pytest.raises(Denied, match="no memory free"):
        accounts.of("second").lease({"other": 20 * MB})
    assert accounts.of("speaker").lease({"G_3": MB})
    del held
    assert accounts.of("second").lease({"other": 20 * MB})


def test_upload_size(tmp_path):
    client = public_app(tmp_path, Limits(bytes=1000)).test_client()
    refused = client.post("/api/games", data=SMALL_GAME.ljust(1001))
    assert (refused.status_code, refused.json["error"]["code"]) == (413, "too-large")
    assert statuses(client, 1, gzip.compress(SMALL_GAME.ljust(5000))) == [400]
    assert statuses(client, 1) == [200]


def test_upload_rate_is_each_visitors_own(tmp_path):
    app = public_app(tmp_path, upload_rate=0.1)
    assert statuses(app.test_client(), 2) == [200, 429]
    assert statuses(app.test_client(), 1) == [200]


def test_upload_bytes_are_limited_also_for_those_who_drop_their_cookie(tmp_path):
    app = public_app(tmp_path, Limits(bytes=1000), upload_mb_rate=CRAWL / MB)
    data = SMALL_GAME.ljust(999)
    assert statuses(app.test_client(), 3, data) == [200, 200, 429]
    assert statuses(app.test_client(use_cookies=False), VISITORS_AN_ADDRESS, data)[-2:] == [200, 429]


def test_past_the_stored_bytes_a_game_runs_unsaved(tmp_path):
    app = public_app(tmp_path, visitor_stored_mb=10 / MB)
    answer = app.test_client().post("/api/games", data=SMALL_GAME).json
    assert "delete some to make room" in answer["notices"][0]
    assert app.extensions["parityscope"].runs.subject(RunSpec(game=answer["game"])).game.node_count == 3


def test_a_flood_of_messages_is_slowed_and_none_is_lost(tmp_path):
    with (
        hosted(tmp_path, public=True, quotas=Quotas(message_rate=1)) as server,
        Client(server.port) as flooder,
        Client(server.port) as other,
    ):
        for _ in range(BURST_SECONDS + 1):
            flooder.emit("noise", "x" * 60_000)
        assert other.frame({}, 11)["counter"]["bits"] == "001"
        with pytest.raises(TimeoutError):
            flooder.receive(seconds=0.5)
    with (
        hosted(tmp_path, public=True, quotas=Quotas(message_rate=100)) as server,
        Client(server.port) as fast,
    ):
        for _ in range(100 * BURST_SECONDS + 50):
            fast.ask("open", run={"game": "friedmann:1"})
        assert fast.frame({}, 11)["counter"]["bits"] == "001"


def test_a_run_past_its_share_rests_and_the_speaker_does_not(tmp_path):
    cookie = new_cookie()
    with hosted(tmp_path, public=True) as server, Client(server.port, cookie=cookie) as greedy:
        account = server.services.accounts.of(cookie.partition("=")[2])
        account.work(1000)
        asked = greedy.start("frames", run={})
        with Speaker(server.port) as speaker, Follower(server.port, speaker.room) as follower:
            speaker.steer(11)
            follower.until(11)
        with pytest.raises(TimeoutError):
            greedy.reply(asked, 0.3)


@pytest.mark.parametrize(
    "run",
    [
        ENDLESS,
        {"game": "two-counters:20", "algorithm": "zielonka"},
        {"game": "friedmann:8", "algorithm": "progress-measures"},
    ],
)
def test_a_flat_out_run_is_charged_and_can_be_cancelled(tmp_path, run):
    cookie = new_cookie()
    quotas = Quotas(visitor_cores=0.01)
    with hosted(tmp_path, public=True, quotas=quotas) as server, Client(server.port, cookie=cookie) as greedy:
        asked = greedy.start("frames", run=run, seek="last")
        eventually(server.services.accounts.of(cookie.partition("=")[2]).work)
        assert health(server.port)["requests"] == 1
        greedy.emit("cancel", {"id": asked})
        eventually(lambda: health(server.port)["requests"] == 0)


@pytest.mark.parametrize("algorithm", ["zielonka", "progress-measures"])
def test_other_algorithms_are_held_to_a_visitors_memory(tmp_path, algorithm):
    run = {"game": "random:1000", "algorithm": algorithm}
    with (
        hosted(tmp_path, public=True, quotas=Quotas(visitor_memory_mb=40)) as server,
        Client(server.port) as client,
    ):
        assert client.frame(run, 3)["iteration"] == "3"
        with pytest.raises(RefusedError, match="40 MB"):
            client.frame({**run, "game": "random:40000"})


@pytest.mark.parametrize("transform", TRANSFORMS)
def test_a_transformed_game_is_held_to_the_limits_exactly(tmp_path, transform):
    spec = RunSpec(transform=transform)
    game = Runs().subject(spec).game
    nodes, edges = game.node_count, game.edge_count
    assert BoundedRuns(Library(tmp_path), Limits(nodes, edges)).subject(spec).game.node_count == nodes
    for limits in (Limits(nodes - 1, edges), Limits(nodes, edges - 1)):
        with pytest.raises(Denied, match="runs at most"):
            BoundedRuns(Library(tmp_path), limits).subject(spec)


def test_memory_for_games_branches_and_cursors(tmp_path):
    quotas = Quotas(visitor_memory_mb=24)
    run = {"game": "random:3000"}
    with (
        hosted(tmp_path, public=True, limits=PUBLIC_LIMITS, quotas=quotas) as server,
        Client(server.port) as client,
    ):
        with pytest.raises(RefusedError, match="1,000,000 nodes"):
            client.ask("open", run={"game": "random:1000000"})
        branch = ";".join(f"{iteration}:0-1" for iteration in range(1, 400))
        with pytest.raises(RefusedError, match="24 MB"):
            client.frame({**run, "branch": branch})
        streams = [client.start("frames", run=run) for _ in range(20)]
        client.reply(streams[0])
        with pytest.raises(RefusedError, match="24 MB"):
            client.reply(streams[-1])
        for asked in streams:
            client.emit("cancel", {"id": asked})
        for seed in range(5):
            assert client.frame({"game": f"random:3000:{seed}"})["iteration"] == "1"


def test_pages(tmp_path):
    cookie = new_cookie()
    with hosted(tmp_path, public=True, quotas=Quotas(visitor_pages=1, total_pages=2)) as server:
        with Client(server.port, cookie=cookie):
            with pytest.raises(websocket.WebSocketBadStatusException, match="429"):
                Client(server.port, cookie=cookie)
            with Client(server.port), pytest.raises(websocket.WebSocketBadStatusException, match="503"):
                Client(server.port)
        eventually(lambda: server.services.accounts.pages == 0)
        Client(server.port, cookie=cookie).close()


def test_a_private_server_has_no_quotas(tmp_path):
    quotas = Quotas(**dict.fromkeys(Quotas.__dataclass_fields__, CRAWL))
    with hosted(tmp_path, quotas=quotas) as server, Client(server.port) as client:
        assert len(list(client.stream("frames", run={}))) == 95
        browser = server.app.test_client()
        assert [browser.post("/api/games", data=SMALL_GAME).json["notices"] for _ in range(3)] == [[]] * 3
