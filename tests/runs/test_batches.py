from types import SimpleNamespace

import pytest

from parityscope.runs import batches
from parityscope.runs.batches import Batches, run_out


class Clockwork:
    """A stepper, and the clock by which each of its iterations takes ``pace``."""

    def __init__(self, monkeypatch, pace, left=10**9):
        self.pace, self.left, self.now, self.counts = pace, left, 0.0, []
        monkeypatch.setattr(batches, "time", SimpleNamespace(perf_counter=lambda: self.now))

    @property
    def done(self):
        return not self.left

    def advance(self, count, record, stats):
        count = min(count, self.left)
        self.left -= count
        self.now += count * self.pace
        self.counts.append(count)
        return count


@pytest.mark.parametrize(
    ("pace", "counts"), [(1 / 128, [1, 4, 16, 64, 128, 128, 9]), (1 / 2, [1, 2, 2]), (8, [1, 1, 1])]
)
def test_batches_grow_until_they_take_their_time(monkeypatch, pace, counts):
    stepper = Clockwork(monkeypatch, pace, left=sum(counts))
    assert len(list(run_out(stepper, seconds=1))) == len(counts)
    assert stepper.counts == counts


def test_a_slower_stretch_shrinks_the_batch_and_a_short_batch_does_not(monkeypatch):
    stepper, sized = Clockwork(monkeypatch, 1 / 32), Batches(seconds=1)
    for _ in range(5):
        sized.advance(stepper, sized.size)
    stepper.pace = 1 / 4
    sized.advance(stepper, 1)
    assert (sized.size, sized.pace) == (32, 1 / 32)
    sized.advance(stepper, sized.size)
    assert (sized.size, sized.pace) == (4, 1 / 4)
