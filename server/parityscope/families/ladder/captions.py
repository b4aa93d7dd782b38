"""Captions that tie the ladder's switches to its counter."""

from parityscope.families.captions import switched
from parityscope.families.family import Caption, Roles
from parityscope.families.ladder.counter import GrayCounter
from parityscope.games.game import Indices
from parityscope.games.wording import typeset


def narrate(roles: Roles, moves: Indices, switches: Indices) -> Caption:
    """The counter is read from player 0's moves alone, so its next value is known."""
    counter = GrayCounter(roles)
    before, after = counter.value(moves), counter.value(switched(moves, switches))
    if before == after:
        return Caption()
    reading = counter.spelt(after)
    if len(switches) > 1:
        return Caption(
            "tick", f"Next, {len(switches)} nodes switch at once, and the counter jumps to {reading}."
        )

    bit = (before ^ after).bit_length() - 1
    crosses = (after ^ after >> 1) >> bit & 1
    switch = f"Next, {typeset(f'a_{bit}')} {'crosses' if crosses else 'goes straight'}"
    if roles.exact:
        switch += " to the better side"
    if bit == 0 or not roles.exact:
        return Caption("tick", f"{switch}, and the counter goes to {reading}.")
    if after != before + 1:
        return Caption("tick", f"{switch}. That sets bit {bit} and flips every bit below: {reading}.")
    lower = "the move of a₀" if bit == 1 else "every lower move"
    return Caption("reset", f"{switch}. That makes {lower} the worse one: {reading}.")
