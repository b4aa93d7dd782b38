"""Captions for Section 4's structures on their own, which have no counter."""

from itertools import pairwise

from parityscope.families.friedmann.captions import Line, Scene, restarting
from parityscope.games.wording import typeset


def narrate_gadget(scene: Scene) -> Line | None:
    """The frame's main event; None if neither the lane nor the cycle does anything of note."""
    return _closing(scene) or _resetting(scene) or restarting(scene) or _advancing(scene)


def _cycle(scene: Scene) -> list[str]:
    """The gadget's cycle, in order and ending in player 1's node; empty if it has none."""
    return [role for role in "efgh" if role in scene.roles.nodes]


def _closing(scene: Scene) -> Line | None:
    missing = [(tail, head) for tail, head in pairwise(_cycle(scene)) if scene.now(tail) != head]
    if not missing or any(scene.change(role) != dict(missing).get(role) for role in _cycle(scene)):
        return None
    if scene.lane.exits:
        return Line("close", "Next, the cycle closes, without waiting for the lane.")
    return Line(
        "close",
        "The lane has nothing new to offer. At last the cycle closes, which forces player 1 out to m.",
    )


def _resetting(scene: Scene) -> Line | None:
    if scene.next_lane.is_reset and not scene.lane.is_reset:
        return Line("reset", "Now s is a better exit than x. The whole lane resets to s in a single step.")
    if (scene.lane.state, scene.next_lane.state) == ("S", "T"):
        return Line("reset", "The lane has reset. Only d lags behind, and follows through t next.")
    return None


def _advancing(scene: Scene) -> Line | None:
    head, next_head = scene.lane.head, scene.next_lane.head
    entry = f"a_{head}" if head >= 0 else "c"
    chaser = next((role for role in _cycle(scene) if scene.change(role) == entry), None)
    if next_head > head:
        lane = f"The lane advances to {typeset(f'b_{next_head}')}"
    elif not scene.next_lane.exits and (chaser or scene.change("e") == "f"):
        lane = "The lane has reached its end"
    else:
        return None

    if chaser:
        return Line(
            "chase", f"{lane}, and {chaser} chases it to {typeset(entry)} instead of closing the cycle."
        )
    if next_head > head:
        return Line(
            "advance",
            f"{lane}. Only one of its edges improves at a time."
            if next_head == head + 1 and scene.lane.state
            else f"{lane}.",
        )
    return Line("switch", f"{lane}. Next, e turns from it into the cycle.")
