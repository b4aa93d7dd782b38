"""Short ways to drive a stepper."""

from parityscope.algorithms.improvement import Stepper

FOREVER = 10**30


def finished(game, **options):
    stepper = Stepper(game, **options)
    stepper.advance(FOREVER)
    return stepper


def all_moves(stepper):
    moves = [stepper.moves().tolist()]
    while stepper.advance():
        moves.append(stepper.moves().tolist())
    return moves


def improving_pairs(stepper):
    flags = stepper.improving()
    return list(zip(stepper.game.sources[flags].tolist(), stepper.game.targets[flags].tolist(), strict=True))
