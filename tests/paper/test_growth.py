import statistics
import threading
from itertools import islice

import pytest

from parityscope.algorithms.improvement import POLICIES
from parityscope.families.catalog import FAMILIES
from parityscope.games.game import InputError
from parityscope.paper.growth import MAX_SEEDS, Series, count_iterations, growth, shared_growth
from parityscope.runs.cursor import finish


def workers_left():
    threads = [thread for thread in threading.enumerate() if thread.name == "growth"]
    for thread in threads:
        thread.join(timeout=60)
    return [thread for thread in threads if thread.is_alive()]


@pytest.mark.parametrize("workers", [0, 1, 3])
def test_each_series_arrives_once_and_in_order(workers):
    plain, binary = Series(), Series(transform="binary")
    points = [point for point in growth([plain, binary, plain], 5, workers) if point]
    counts = {
        one: [(point.n, point.iterations.max) for point in points if point.series == one]
        for one in (plain, binary)
    }
    assert counts == {
        plain: list(enumerate([17, 43, 95, 199, 407], start=1)),
        binary: list(enumerate([17, 44, 99, 209, 429], start=1)),
    }
    assert {(point.runs, point.iterations.deviation) for point in points} == {(1, 0)}
    assert not workers_left()


def test_random_starts_are_summed_up_over_their_seeds():
    series = Series(initial="random", seeds=12)
    *_, point = filter(None, growth([series], 3, workers=2))
    counts = [finish(count_iterations(series, 3, seed)) for seed in range(12)]
    assert (point.runs, point.iterations.min, point.iterations.max) == (12, min(counts), max(counts))
    assert point.iterations.mean == pytest.approx(statistics.mean(counts))
    assert point.iterations.deviation == pytest.approx(statistics.stdev(counts))
    assert point.iterations.deviation > 0
    assert 0 <= point.seconds.min <= point.seconds.max


def test_a_series_takes_its_family_s_rule_and_start(monkeypatch):
    assert Series() == Series("local", "reward")
    monkeypatch.setattr(FAMILIES["ladder"], "has_start", True)
    assert (Series(family="ladder").policy, Series(family="ladder").initial) == ("bland", "")
    assert Series("local", family="ladder").initial == "reward"
    assert Series(family="ladder", transform="binary").initial == "reward"


def test_only_seeded_policies_are_repeated():
    points = filter(None, growth([Series(policy, seeds=3) for policy in POLICIES], 1, workers=2))
    expected = {name: 3 if policy.seeded else 1 for name, policy in POLICIES.items()}
    assert {point.series.policy: point.runs for point in points} == expected


def test_closing_stops_runs_that_would_never_end():
    # So many workers that some are given games with far more iterations than can be computed.
    points = growth([Series()], 64, workers=40)
    arrived = filter(None, points)
    assert [next(arrived).n for _ in range(3)] == [1, 2, 3]
    points.close()
    assert not workers_left()


def test_without_workers_it_computes_in_its_own_turns():
    points = growth([Series()], 64, workers=0, known={Series(): 63})
    assert list(islice(points, 20)) == [None] * 20
    assert "growth" not in [thread.name for thread in threading.enumerate()]


def test_known_points_are_not_measured_again():
    plain, binary = Series(), Series(transform="binary")
    points = filter(None, growth([plain, binary], 4, workers=0, known={plain: 2, binary: 9}))
    assert [(point.series, point.n) for point in points] == [(plain, 3), (plain, 4)]


def test_a_slow_series_does_not_hold_up_a_quick_one():
    slow, quick = Series(initial="random", seeds=MAX_SEEDS), Series()
    points = filter(None, growth([slow, quick], 3, workers=0))
    assert [point.series for point in islice(points, 3)] == [quick] * 3


def test_a_worker_s_failure_reaches_the_caller(monkeypatch):
    def exhausted(series, n):
        raise MemoryError

    monkeypatch.setattr(Series, "subject", exhausted)
    with pytest.raises(MemoryError):
        list(growth([Series()], 3, workers=2))
    assert not workers_left()


@pytest.mark.parametrize(
    ("series", "max_n", "workers", "cause"),
    [
        (Series("best"), 3, 1, "no policy 'best'"),
        (Series(initial="worst"), 3, 1, "no initial strategy"),
        (Series(transform=""), 3, 1, "no transformation"),
        (Series(family="g"), 3, 1, "no family 'g'"),
        (Series(algorithm="fast"), 3, 1, "no algorithm"),
        (Series("memo", algorithm="zielonka"), 3, 1, "policy does not apply"),
        (Series(seeds=0), 3, 1, "seeds"),
        (Series(), 65, 1, "from 1 to 64"),
        (Series(), 3, -1, "number of workers"),
    ],
)
def test_a_bad_request_is_refused_before_any_work(series, max_n, workers, cause):
    with pytest.raises(InputError, match=cause):
        growth([series], max_n, workers)


def test_a_family_that_traps_another_algorithm_is_measured_in_its_work():
    own, improving = Series(family="two-counters"), Series("local", family="two-counters")
    assert improving == Series(algorithm="improvement", family="two-counters")
    points = list(filter(None, growth([own, improving], 3, workers=0)))
    assert [point.iterations.mean for point in points if point.series == own] == [14, 43, 93]
    assert {(point.series.algorithm, point.counts) for point in points} == {
        ("zielonka", "calls"),
        ("", "iterations"),
    }


@pytest.mark.parametrize("reuse", [False, True])
def test_a_capped_series_ends_with_the_run_that_passes_the_cap(monkeypatch, reuse):
    monkeypatch.setattr("parityscope.paper.growth.CAP", 95)
    points = filter(None, shared_growth({}, {Series(capped=True): 0}, 64, 0, reuse))
    found = [(point.iterations.mean, point.cut) for point in points]
    assert found == [(17, False), (43, False), (95, False), (96, True)]


def test_reused_series_go_breadth_first_after_the_trapped_one(monkeypatch):
    monkeypatch.setattr("parityscope.paper.growth._POINT_SECONDS", 1e9)
    known = {Series("bland", family="snare"): 0, Series(algorithm="zielonka"): 1, Series(): 0}
    order = [(point.series.policy, point.n) for point in shared_growth({}, known, 3, 0, True) if point]
    assert order[:3] == [("local", 1), ("local", 2), ("local", 3)]
    assert [n for _, n in order[3:]] == [1, 2, 2, 3, 3]


def test_a_curve_that_had_to_compile_keeps_its_turn(monkeypatch):
    """By this clock the very first slice takes a minute, and all else no time."""
    clock = iter([0.0])
    monkeypatch.setattr("time.thread_time", lambda: next(clock, 60.0))
    known = {Series(): 0, Series("bland"): 0}
    points = filter(None, shared_growth({}, known, 2, 0, True))
    assert [point.series.policy for point in points] == ["local", "local", "bland", "bland"]


def test_an_endless_point_lets_higher_ones_pass(monkeypatch):
    monkeypatch.setattr("parityscope.paper.growth._POINT_SECONDS", 1e-3)
    points = shared_growth({}, {Series(): 39, Series(algorithm="zielonka"): 40}, 42, 0, True)
    assert [point.n for point in islice(filter(None, points), 2)] == [41, 42]
    points.close()
