"""Captions on the diamonds. Each rule tests the frame for all that its sentence claims."""

from parityscope.families.lanes.captions import Event, Transition, restarting
from parityscope.families.snare.counter import SnareCounter
from parityscope.games.wording import typeset

#: A longer route is not spelt out.
_SPELT_ARMS = 8


def _closing(frame: Transition) -> Event | None:
    counter, closing = SnareCounter(frame.roles), frame.next_closed - frame.closed
    if len(closing) != 1:
        return None
    (bit,) = closing
    route = counter.route(frame.next_moves, bit)
    if not 0 < len(route) <= _SPELT_ARMS or route != counter.safe_route(frame.moves, bit):
        return None
    digits = counter.digits(frame.moves)[: len(route)]
    higher = f"bit {bit + 1} is" if len(route) == 1 else "the higher bits are"
    return "close", f"Next, bit {bit} closes along the route {route}, which is safe while {higher} {digits}."


def _turning_in(frame: Transition) -> Event | None:
    if frame.closed != frame.next_closed:
        return None
    for bit in range(frame.roles.n):
        (_, second), (_, onward) = frame.counter.cycle_edges(bit)
        reach = frame.counter.reach(bit)
        if frame.lane.head >= reach and frame.now(second) == f"a_{reach}" and frame.change(second) == onward:
            text = f"Bit {bit} can chase the lane no further than {typeset(f'a_{reach}')}."
            return "switch", f"{text} Next, {typeset(second)} turns into its cycle."
    return None


def _rerouting(frame: Transition) -> Event | None:
    if frame.closed != frame.next_closed:
        return None
    forks = [role for role in frame.roles.nodes if role.startswith("u_") and frame.change(role)]
    arms = [frame.now(role) or "" for role in forks]
    probes = [frame.now(arm) or "" for arm in arms]
    if not forks or not all(probe.startswith(("m_", "q_")) for probe in probes):
        return None
    text = f"Player 1 escapes from {len(forks)} diamonds, so their forks switch arms."
    if len(forks) == 1:
        fork, arm, probe = map(typeset, (forks[0], arms[0], probes[0]))
        text = f"Player 1 escapes from {arm} to the probe {probe}, so {fork} switches arms."
    return ("restart", f"{text} The lane swings back to r.") if restarting(frame) else ("switch", text)


RULES = (_closing, _turning_in, _rerouting)
