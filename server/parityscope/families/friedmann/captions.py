"""Captions in the paper's terms. Each rule tests the frame for all that its sentence claims."""

from collections.abc import Callable, Sequence

from parityscope.families.captions import NAMED_SWITCHES
from parityscope.families.family import Caption, Roles
from parityscope.families.friedmann.counter import CYCLE_EDGES, StubbornCounter
from parityscope.families.friedmann.lane import read_lane
from parityscope.games.game import Indices, play
from parityscope.games.wording import counted, listing, typeset

#: Beyond so many, a caption counts bits without naming them.
_NAMED_BITS = 3

#: A caption's kind and text.
Event = tuple[str, str]
NO_EVENT = "switch", ""


class Transition:
    """One frame of a G_n: the strategy as it is, and as the switches will leave it."""

    def __init__(self, roles: Roles, moves: Indices, switches: Indices) -> None:
        self.roles = roles
        self.moves = moves
        self.next_moves = moves.copy()
        self.next_moves[switches[:, 0]] = switches[:, 1]
        self.lane = read_lane(roles, moves)
        self.next_lane = read_lane(roles, self.next_moves)

        counter = StubbornCounter(roles)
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


def narrate(roles: Roles, moves: Indices, switches: Indices) -> Caption:
    """The frame's main event; no text if no node of G_n changes its move."""
    frame = Transition(roles, moves, switches)
    event = next(filter(None, (rule(frame) for rule in _RULES)), NO_EVENT)
    return Caption(*event, _phase(frame), frame.lane.state)


def _phase(frame: Transition) -> str | None:
    """None while the play from b_0 does not reach q."""
    nodes = frame.roles.nodes
    if nodes.get("q", -1) not in play(frame.moves, nodes.get("b_0", -1)):
        return None
    # The counter shows its new value at the last strategy of a round, while the lane is in state S.
    alpha = frame.value - 1 if frame.lane.state == "S" else frame.value
    if alpha <= 0:
        return "initialization"
    return "finalization" if alpha == (1 << frame.roles.n) - 1 else "counting"


def _closing(frame: Transition) -> Event | None:
    bits = sorted(frame.next_closed - frame.closed)
    if not bits:
        return None
    reach = 3 * bits[0] + 3
    if len(bits) == 1 and frame.lane.head >= reach and frame.now(f"g_{bits[0]}") == f"a_{reach}":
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
    if new_bit > bits[-1] and all(frame.change(f"f_{bit}") == f"k_{new_bit}" for bit in bits):
        return "open", f"Bit {new_bit} has closed. Now comes the carry: {_cycles(bits, 'open')} to reach it."
    return "open", f"Next, {_cycles(bits, 'open')}."


def _entering(frame: Transition) -> Event | None:
    for bit in frame.pending:
        if frame.change("s") == f"k_{bit}" and frame.now(f"h_{bit}") == f"m_{bit}":
            exit_node = typeset(f"m_{bit}")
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
    if frame.now("s") == f"k_{new_bit}" != _entry(frame, frame.moves, "x"):
        return "reset", f"Now s leads to the new bit {new_bit} before x does. So the whole lane resets to s."
    return (
        "reset",
        f"The counter reads {frame.reading}. Next, the lane resets: all of its b nodes switch to s.",
    )


def _ticked(frame: Transition) -> Event | None:
    if not (frame.lane.is_reset and frame.next_lane.is_reset):
        return None
    entry = _entry(frame, frame.next_moves, "x")
    if entry is None or entry != frame.now("s") or entry == _entry(frame, frame.moves, "x"):
        return None
    bit = entry.partition("_")[2]
    text = f"The lane has reset, and the counter now reads {frame.reading}. Next, x follows s to bit {bit}."
    return "tick", text


def restarting(frame: Transition) -> Event | None:
    if not frame.lane.is_reset or frame.next_lane.exits != {"x"}:
        return None
    return "restart", "Now x is a better exit than s again. The lane swings back to x and starts over."


def _advancing(frame: Transition) -> Event | None:
    if frame.next_lane.head <= frame.lane.head:
        return None
    head = typeset(f"b_{frame.next_lane.head}")
    if chase := _chase(frame):
        return "chase", f"The lane advances to {head}, and {chase}."
    if (frame.lane.state, frame.next_lane.state) == ("X", "0"):
        return "advance", "The lane sets off: b₀ switches to d. Only one of its edges improves at a time."
    if len(frame.closed) == frame.roles.n:
        return "advance", f"Every cycle is closed, so nothing chases the lane. It runs on alone, to {head}."
    return "advance", f"The lane advances to {head}."


def _chasing(frame: Transition) -> Event | None:
    chase = _chase(frame)
    if not chase:
        return None
    place = "has reached its end" if frame.lane.head == 3 * frame.roles.n else "stands still"
    return "chase", f"The lane {place}, and {chase}."


def _leaving_in_part(frame: Transition) -> Event | None:
    """Only some of the lane's nodes change their exit, as under policies that make few switches."""
    changes = {role: frame.change(role) for role in frame.roles.nodes if role.startswith("b_")}
    for exit_role, event in (("s", "resets"), ("x", "swings back")):
        if movers := [typeset(role) for role, new in changes.items() if new == exit_role]:
            who = f"{movers[0]} switches" if len(movers) == 1 else f"{len(movers)} of its nodes switch"
            return "switch", f"The lane {event} piece by piece: next, {who} to {exit_role}."
    return None


def _turning_in(frame: Transition) -> Event | None:
    for bit in range(frame.roles.n):
        edges = [(f"{tail}_{bit}", f"{head}_{bit}") for tail, head in CYCLE_EDGES]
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
_RULES: tuple[Callable[[Transition], Event | None], ...] = (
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
    # Figure 6 gives the lane's entries to g, f and e in turn.
    chaser, entry = "gfe"[head % 3], f"a_{head}"
    bits = [bit for bit in range(frame.roles.n) if frame.change(f"{chaser}_{bit}") == entry]
    if not bits:
        return None
    return f"{_cycles(bits, 'chase', 'open cycle')} it to {typeset(entry)} instead of closing"


def _cycles(bits: Sequence[int], verb: str, noun: str = "cycle") -> str:
    """Some stubborn cycles as the subject of a verb."""
    if len(bits) == 1:
        return f"the {noun} of bit {bits[0]} {verb}s"
    if len(bits) <= _NAMED_BITS:
        return f"the {noun}s of bits {listing([str(bit) for bit in bits])} {verb}"
    return f"{len(bits)} {noun}s {verb}"


def _entry(frame: Transition, moves: Indices, role: str) -> str | None:
    """The first k_i on the play from this node."""
    passed = (frame.roles.by_node.get(node, "") for node in play(moves, frame.roles.nodes.get(role, -1)))
    return next((other for other in passed if other.startswith("k_")), None)
