import pytest

import parityscope
from parityscope.runs.history import MAX_SPANS
from parityscope.views.timeline import look_ahead, make_timeline


def timeline_of(cursor, **options):
    return [timeline for timeline in look_ahead(cursor, **options) if timeline][-1]


def test_the_waveform_of_g3_is_the_counter_at_every_iteration(cursor_on):
    timeline = timeline_of(cursor_on(), seconds=600)
    steps = list(parityscope.iterate(parityscope.load("friedmann:3")))
    assert (timeline.reached, timeline.complete) == ("95", True)
    assert ["".join(column) for column in zip(*timeline.waveform, strict=True)] == [
        step.counter for step in steps
    ]
    assert timeline.switches == [0] + [len(step.switches) for step in steps[:-1]]


@pytest.mark.parametrize("bits", [9, 11], ids=["computed", "by formula"])
def test_a_long_run_is_summed_up_truly_in_bounded_space(cursor_on, bits):
    timeline = timeline_of(cursor_on(game=f"friedmann:{bits}"), seconds=600)
    cursor = cursor_on(game=f"friedmann:{bits}")
    counters = [0]
    while not cursor.done:
        counters += cursor.leg.track.advance_reading(cursor.stepper, 10**6)[0].tolist()
    assert int(timeline.reached) == len(counters)
    assert len(timeline.firsts) <= MAX_SPANS
    firsts = [int(first) - 1 for first in timeline.firsts]
    for span, (first, after) in enumerate(zip(firsts, [*firsts[1:], len(counters)], strict=True)):
        for row, letters in enumerate(timeline.waveform):
            seen = {str(value >> (bits - 1 - row) & 1) for value in counters[first:after]}
            assert letters[span] == ("~" if len(seen) == 2 else seen.pop())


def test_a_run_too_long_to_finish_is_open_ended(cursor_on):
    timeline = timeline_of(cursor_on(game="friedmann:40", transform="alternating"), seconds=0)
    assert not timeline.complete


def test_region_sizes_end_at_the_winners(cursor_on):
    timeline = timeline_of(cursor_on(game="example:five"), seconds=600)
    assert (timeline.waveform, timeline.even) == ([], [0, 2, 3])


@pytest.mark.parametrize(
    ("words", "forecast"),
    [
        ({"game": "switch-all:30"}, str(9 * 2**30 - 8)),
        ({"game": "zadeh:10"}, "81792"),
        ({"game": "zadeh:10", "initial": "reward"}, None),
        ({"game": "ladder:30", "policy": "zadeh"}, None),
        ({"game": "ladder:30", "transform": "alternating"}, None),
        ({"game": "ladder:30", "branch": "1:0-63"}, None),
        ({"game": "friedmann:30"}, None),
    ],
)
def test_only_the_open_run_that_a_family_traps_has_a_forecast(cursor_on, words, forecast):
    assert make_timeline(cursor_on(**words).run).forecast == forecast
