from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann.game import friedmann
from parityscope.runs import checkpoints


def test_checkpoints_stay_within_their_memory_and_spread_over_the_run(monkeypatch):
    stepper = Stepper(friedmann(8))
    monkeypatch.setattr(checkpoints, "MAX_BYTES", 20 * stepper.save().nbytes)
    kept = checkpoints.Checkpoints(stepper.save())
    while stepper.advance(3):
        kept.offer(stepper)
        assert kept.nbytes <= checkpoints.MAX_BYTES
    gaps = [iteration - kept.before(iteration).iteration for iteration in range(1, stepper.iteration + 1)]
    assert 0 <= min(gaps) <= max(gaps) < stepper.iteration / 4
