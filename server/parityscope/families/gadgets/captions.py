"""Captions for Section 4's structures on their own, which have no counter."""

from itertools import pairwise

from parityscope.families.family import Caption, Roles
from parityscope.families.friedmann.counter import StubbornCounter
from parityscope.families.lanes.captions import NO_EVENT, Event, Transition, restarting
from parityscope.games.game import Indices
from parityscope.games.wording import typeset


def narrate(roles: Roles, moves: Indices, switches: Indices) -> Caption:
    """The frame's main event; no text if neither the lane nor the cycle does anything of note."""
    frame = Transition(StubbornCounter(roles), moves, switches)
    event = _closing(frame) or _resetting(frame) or restarting(frame) or _advancing(frame)
    return Caption(*(event or NO_EVENT), lane=frame.lane.state)


def _cycle(frame: Transition) -> list[str]:
    """The gadget's cycle, in order and ending in player 1's node; empty if it has none."""
    return [role for role in "efgh" if role in frame.roles.nodes]


def _closing(frame: Transition) -> Event | None:
    missing = [(tail, head) for tail, head in pairwise(_cycle(frame)) if frame.now(tail) != head]
    if not missing or any(frame.change(role) != dict(missing).get(role) for role in _cycle(frame)):
        return None
    if frame.lane.exits:
        return "close", "Next, the cycle closes, without waiting for the lane."
    return (
        "close",
        "The lane has nothing new to offer. At last the cycle closes, which forces player 1 out to m.",
    )


def _resetting(frame: Transition) -> Event | None:
    if frame.next_lane.is_reset and not frame.lane.is_reset:
        return "reset", "Now s is a better exit than x. The whole lane resets to s in a single step."
    if (frame.lane.state, frame.next_lane.state) == ("S", "T"):
        return "reset", "The lane has reset. Only d lags behind, and follows through t next."
    return None


def _advancing(frame: Transition) -> Event | None:
    head, next_head = frame.lane.head, frame.next_lane.head
    entry = f"a_{head}" if head >= 0 else "c"
    chaser = next((role for role in _cycle(frame) if frame.change(role) == entry), None)
    if next_head > head:
        lane = f"The lane advances to {typeset(f'b_{next_head}')}"
    elif not frame.next_lane.exits and (chaser or frame.change("e") == "f"):
        lane = "The lane has reached its end"
    else:
        return None

    if chaser:
        return "chase", f"{lane}, and {chaser} chases it to {typeset(entry)} instead of closing the cycle."
    if next_head > head:
        return (
            "advance",
            f"{lane}. Only one of its edges improves at a time."
            if next_head == head + 1 and frame.lane.state
            else f"{lane}.",
        )
    return "switch", f"{lane}. Next, e turns from it into the cycle."
