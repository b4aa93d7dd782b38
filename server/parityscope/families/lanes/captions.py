"""Captions on the lane and the cycles. Each rule tests the frame for all that its sentence claims."""

from collections.abc import Callable, Sequence

from parityscope.families.captions import NAMED_SWITCHES, switched
from parityscope.families.family import Caption
from parityscope.families.lanes.counter import LaneCounter
from parityscope.games.game import Indices, play
from parityscope.games.wording import counted, listing, typeset

#: Beyond so many, a caption counts bits without naming them.
_NAMED_BITS = 3

#: A caption's kind and text.
Event = tuple[str, str]
NO_EVENT = "switch", ""


class Transition:
    """One frame: the strategy as it is, and as the switches will leave it."""

    def __init__(self, counter: LaneCounter, moves: Indices, switches: Indices) -> None:
        self.counter = counter
        self.roles = roles = counter.roles
        self.moves = moves
        self.next_moves = switched(moves, switches)
        self.lane = counter.lane(moves)
        self.next_lane = counter.lane(self.next_moves)

        self.value = counter.value(moves)
        self.reading = counter.spelt(self.value)
        self.closed = {bit for bit in range(roles.n) if counter.is_closed(moves, bit)}
        self.next_closed = {bit for bit in range(roles.n) if counter.is_closed(self.next_moves, bit)}
        self.set_bits = {bit for bit in range(roles.n) if self.value >> bit & 1}
        #: Closed cycles that the play does not pass yet.
        self.pending = self.closed - self.set_bits

    def now(self, role: str) -> str | None:
        return self.roles.choice(self.moves, role)

    def change(self, role: str) -> str | None:
        """Where this node is about to move instead; None if it stays."""
        successor = self.roles.choice(self.next_moves, role)
        return None if successor == self.now(role) else successor

    def turns_to(self, bit: int, target: str) -> bool:
        """Whether a node of this bit's cycle is about to switch to the target."""
        return any(self.change(tail) == target for tail, _ in self.counter.cycle_edges(bit))


Rule = Callable[[Transition], Event | None]


def narrate(counter: LaneCounter, moves: Indices, switches: Indices, own: Sequence[Rule] = ()) -> Caption:
    """The frame's main event, by a family's own rules first; no text if no role changes its move."""
    frame = Transition(counter, moves, switches)
    event = next(filter(None, (rule(frame) for rule in (*own, *_RULES))), NO_EVENT)
    return Caption(*event, counter.phase(moves, frame.lane), frame.lane.state)


def _closing(frame: Transition) -> Event | None:
    bits = sorted(frame.next_closed - frame.closed)
    if not bits:
        return None
    reach = frame.counter.reach(bits[0])
    targets = [frame.now(tail) for tail, _ in frame.counter.cycle_edges(bits[0])]
    if len(bits) == 1 and frame.lane.head >= reach and f"a_{reach}" in targets:
        last = typeset(f"a_{reach}")
        text = f"Bit {bits[0]} can chase the lane no further than {last}. So at last its cycle closes."
        return "close", text
    if frame.set_bits.issuperset(bits):
        return "close", f"Next, {_cycles(bits, 'close')} at once, while the counter still shows 1 there."
    early = ", without waiting for the lane" if frame.lane.head < reach else ""
    return "close", f"Next, {_cycles(bits, 'close')}{early}."


def _opening(frame: Transition) -> Event | None:
    bits = sorted(frame.closed - frame.next_closed)
    if not bits:
        return None
    new_bit = max(frame.pending, default=-1)
    if new_bit > bits[-1] and all(frame.turns_to(bit, f"{frame.counter.entry}_{new_bit}") for bit in bits):
        return "open", f"Bit {new_bit} has closed. Now comes the carry: {_cycles(bits, 'open')} to reach it."
    # Cycles with no edge to the new bit reach it through s, so they open only once the counter shows it.
    if bits[-1] < min(frame.set_bits, default=-1) and all(frame.turns_to(bit, "s") for bit in bits):
        reset = ", and the lane resets" if frame.next_lane.is_reset and not frame.lane.is_reset else ""
        return "open", f"The counter reads {frame.reading}. Next, the carry: {_cycles(bits, 'open')}{reset}."
    return "open", f"Next, {_cycles(bits, 'open')}."


def _entering(frame: Transition) -> Event | None:
    counter = frame.counter
    for bit in frame.pending:
        entry, centre, exit_role = (
            f"{part}_{bit}" for part in (counter.entry, counter.cycle[-1], counter.exit)
        )
        if frame.change("s") == entry and frame.now(centre) == exit_role:
            exit_node = typeset(exit_role)
            return (
                "enter",
                f"Bit {bit} has closed, which forces player 1 out through {exit_node}. Next, s turns to it.",
            )
    return None


def _resetting(frame: Transition) -> Event | None:
    if frame.lane.is_reset or not frame.next_lane.is_reset:
        return None
    new_bit = max(frame.pending, default=-1)
    opened = frame.set_bits - frame.closed
    if new_bit > 0 and opened == set(range(new_bit)):
        lower = "bit 0 has" if new_bit == 1 else "the lower bits have"
        return "reset", f"Bit {new_bit} has closed and {lower} opened. The lane resets next."
    chain, slow = frame.counter.chain, frame.counter.slow
    if frame.now("s") == f"{frame.counter.entry}_{new_bit}" != _entry(frame, frame.moves):
        return (
            "reset",
            f"Now s leads to the new bit {new_bit} before {slow} does. So the whole lane resets to s.",
        )
    return (
        "reset",
        f"The counter reads {frame.reading}. Next, the lane resets: all of its {chain} nodes switch to s.",
    )


def _ticked(frame: Transition) -> Event | None:
    if not (frame.lane.is_reset and frame.next_lane.is_reset):
        return None
    entry = _entry(frame, frame.next_moves)
    if entry is None or entry != frame.now("s") or entry == _entry(frame, frame.moves):
        return None
    bit, slow = entry.partition("_")[2], frame.counter.slow
    text = f"The lane has reset, and the counter now reads {frame.reading}."
    return "tick", f"{text} Next, {slow} follows s to bit {bit}."


def restarting(frame: Transition) -> Event | None:
    slow = frame.counter.slow
    if not frame.lane.is_reset or frame.next_lane.exits != {slow}:
        return None
    return (
        "restart",
        f"Now {slow} is a better exit than s again. The lane swings back to {slow} and starts over.",
    )


def _advancing(frame: Transition) -> Event | None:
    if frame.next_lane.head <= frame.lane.head:
        return None
    head = typeset(f"{frame.counter.chain}_{frame.next_lane.head}")
    if chase := _chase(frame):
        return "chase", f"The lane advances to {head}, and {chase}."
    if (frame.lane.state, frame.next_lane.state) == (frame.counter.slow.upper(), "0"):
        text = f"The lane sets off: {head} switches to {frame.counter.foot}."
        return "advance", f"{text} Only one of its edges improves at a time."
    if len(frame.closed) == frame.roles.n:
        return "advance", f"Every cycle is closed, so nothing chases the lane. It runs on alone, to {head}."
    return "advance", f"The lane advances to {head}."


def _chasing(frame: Transition) -> Event | None:
    chase = _chase(frame)
    if not chase:
        return None
    place = "has reached its end" if not frame.lane.exits else "stands still"
    return "chase", f"The lane {place}, and {chase}."


def _leaving_in_part(frame: Transition) -> Event | None:
    """Only some of the lane's nodes change their exit, as under policies that make few switches."""
    chain = f"{frame.counter.chain}_"
    changes = {role: frame.change(role) for role in frame.roles.nodes if role.startswith(chain)}
    for exit_role, event in (("s", "resets"), (frame.counter.slow, "swings back")):
        if movers := [typeset(role) for role, new in changes.items() if new == exit_role]:
            who = f"{movers[0]} switches" if len(movers) == 1 else f"{len(movers)} of its nodes switch"
            return "switch", f"The lane {event} piece by piece: next, {who} to {exit_role}."
    return None


def _turning_in(frame: Transition) -> Event | None:
    for bit in range(frame.roles.n):
        edges = frame.counter.cycle_edges(bit)
        if turning := [tail for tail, head in edges if frame.change(tail) == head]:
            who = typeset(turning[0])
            return "switch", f"Next, {who} turns into the cycle of bit {bit}, but that does not close it yet."
    return None


def _switching(frame: Transition) -> Event | None:
    changes = [(role, new) for role in frame.roles.nodes if (new := frame.change(role))]
    if not changes:
        return None
    what = f"{counted(len(changes), 'node')} at once"
    if len(changes) <= NAMED_SWITCHES:
        what = listing([f"{typeset(role)} to {typeset(new)}" for role, new in changes])
    return "switch", f"The counter reads {frame.reading}. Next, player 0 switches {what}."


#: The first rule that applies speaks.
_RULES: tuple[Rule, ...] = (
    _closing,
    _opening,
    _resetting,
    _entering,
    _ticked,
    restarting,
    _advancing,
    _chasing,
    _leaving_in_part,
    _turning_in,
    _switching,
)


def _chase(frame: Transition) -> str | None:
    """A clause on the open cycles that switch to the entry above the lane's head, if any do."""
    head = frame.lane.head
    if head < 0 or frame.next_lane.head < head:
        return None
    entry = f"a_{head}"
    bits = [bit for bit in range(frame.roles.n) if frame.turns_to(bit, entry)]
    if not bits:
        return None
    return f"{_cycles(bits, 'chase', 'open cycle')} it to {typeset(entry)} instead of closing"


def _cycles(bits: Sequence[int], verb: str, noun: str = "cycle") -> str:
    """Some bits' cycles as the subject of a verb."""
    if len(bits) == 1:
        return f"the {noun} of bit {bits[0]} {verb}s"
    if len(bits) <= _NAMED_BITS:
        return f"the {noun}s of bits {listing([str(bit) for bit in bits])} {verb}"
    return f"{len(bits)} {noun}s {verb}"


def _entry(frame: Transition, moves: Indices) -> str | None:
    """The first entry of a bit on the play from the slow root."""
    root = frame.roles.nodes.get(frame.counter.slow, -1)
    passed = (frame.roles.by_node.get(node, "") for node in play(moves, root))
    return next((other for other in passed if other.startswith(f"{frame.counter.entry}_")), None)
