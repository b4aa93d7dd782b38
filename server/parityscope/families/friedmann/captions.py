"""Captions in the paper's terms. Each rule tests the frame for all that its sentence claims."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from parityscope.families.friedmann.counter import CYCLE_EDGES, choice, is_closed, play, read_counter
from parityscope.families.friedmann.lane import read_lane
from parityscope.families.friedmann.roles import Roles
from parityscope.families.plain_captions import NAMED_SWITCHES
from parityscope.games.game import Indices
from parityscope.games.wording import counted, listing, typeset

#: Beyond so many digits a caption gives the counter's value alone, and counts bits without naming them.
_SPELT_DIGITS = 12
_NAMED_BITS = 3


class Line(NamedTuple):
    kind: str
    text: str


class Scene:
    """One frame of a G_n: the strategy as it is, and as the switches will leave it."""

    def __init__(self, roles: Roles, moves: Indices, switches: Indices) -> None:
        self.roles = roles
        self.moves = moves
        self.next_moves = moves.copy()
        self.next_moves[switches[:, 0]] = switches[:, 1]
        self.lane = read_lane(roles, moves)
        self.next_lane = read_lane(roles, self.next_moves)

        self.digits, closed = read_counter(roles, moves)
        self.value = int(self.digits, 2)
        self.closed = {bit for bit, flag in enumerate(reversed(closed)) if flag == "1"}
        self.next_closed = {bit for bit in range(roles.bits) if is_closed(roles, self.next_moves, bit)}
        self.set_bits = {bit for bit in range(roles.bits) if self.value >> bit & 1}
        #: Closed cycles that the play does not pass yet.
        self.pending = self.closed - self.set_bits

    def now(self, role: str) -> str | None:
        return choice(self.roles, self.moves, role)

    def change(self, role: str) -> str | None:
        """Where this node is about to move instead; None if it stays."""
        successor = choice(self.roles, self.next_moves, role)
        return None if successor == self.now(role) else successor

    @property
    def reading(self) -> str:
        if self.roles.bits > _SPELT_DIGITS:
            return f"{self.value:,}"
        return self.digits if self.value < 2 else f"{self.digits} = {self.value}"


def narrate(scene: Scene) -> Line | None:
    """The frame's main event; None if no node of G_n changes its move."""
    return next(filter(None, (rule(scene) for rule in _RULES)), None)


def _closing(scene: Scene) -> Line | None:
    bits = sorted(scene.next_closed - scene.closed)
    if not bits:
        return None
    reach = 3 * bits[0] + 3
    if len(bits) == 1 and scene.lane.head >= reach and scene.now(f"g_{bits[0]}") == f"a_{reach}":
        last = typeset(f"a_{reach}")
        text = f"Bit {bits[0]} can chase the lane no further than {last}. So at last its cycle closes."
        return Line("close", text)
    if scene.set_bits.issuperset(bits):
        return Line(
            "close", f"Next, {_cycles(bits, 'close')} at once, while the counter still shows 1 there."
        )
    early = ", without waiting for the lane" if scene.lane.head < reach else ""
    return Line("close", f"Next, {_cycles(bits, 'close')}{early}.")


def _opening(scene: Scene) -> Line | None:
    bits = sorted(scene.closed - scene.next_closed)
    if not bits:
        return None
    new_bit = max(scene.pending, default=-1)
    if new_bit > bits[-1] and all(scene.change(f"f_{bit}") == f"k_{new_bit}" for bit in bits):
        return Line(
            "open", f"Bit {new_bit} has closed. Now comes the carry: {_cycles(bits, 'open')} to reach it."
        )
    return Line("open", f"Next, {_cycles(bits, 'open')}.")


def _entering(scene: Scene) -> Line | None:
    for bit in scene.pending:
        if scene.change("s") == f"k_{bit}" and scene.now(f"h_{bit}") == f"m_{bit}":
            exit_node = typeset(f"m_{bit}")
            return Line(
                "enter",
                f"Bit {bit} has closed, which forces player 1 out through {exit_node}. Next, s turns to it.",
            )
    return None


def _resetting(scene: Scene) -> Line | None:
    if scene.lane.is_reset or not scene.next_lane.is_reset:
        return None
    new_bit = max(scene.pending, default=-1)
    opened = scene.set_bits - scene.closed
    if new_bit > 0 and opened == set(range(new_bit)):
        lower = "bit 0 has" if new_bit == 1 else "the lower bits have"
        return Line("reset", f"Bit {new_bit} has closed and {lower} opened. The lane resets next.")
    if scene.now("s") == f"k_{new_bit}" != _entry(scene, scene.moves, "x"):
        return Line(
            "reset", f"Now s leads to the new bit {new_bit} before x does. So the whole lane resets to s."
        )
    return Line(
        "reset", f"The counter reads {scene.reading}. Next, the lane resets: all of its b nodes switch to s."
    )


def _ticked(scene: Scene) -> Line | None:
    if not (scene.lane.is_reset and scene.next_lane.is_reset):
        return None
    entry = _entry(scene, scene.next_moves, "x")
    if entry is None or entry != scene.now("s") or entry == _entry(scene, scene.moves, "x"):
        return None
    bit = entry.partition("_")[2]
    text = f"The lane has reset, and the counter now reads {scene.reading}. Next, x follows s to bit {bit}."
    return Line("tick", text)


def restarting(scene: Scene) -> Line | None:
    if not scene.lane.is_reset or scene.next_lane.exits != {"x"}:
        return None
    return Line("restart", "Now x is a better exit than s again. The lane swings back to x and starts over.")


def _advancing(scene: Scene) -> Line | None:
    if scene.next_lane.head <= scene.lane.head:
        return None
    head = typeset(f"b_{scene.next_lane.head}")
    if chase := _chase(scene):
        return Line("chase", f"The lane advances to {head}, and {chase}.")
    if (scene.lane.state, scene.next_lane.state) == ("X", "0"):
        return Line(
            "advance", "The lane sets off: b₀ switches to d. Only one of its edges improves at a time."
        )
    if len(scene.closed) == scene.roles.bits:
        return Line(
            "advance", f"Every cycle is closed, so nothing chases the lane. It runs on alone, to {head}."
        )
    return Line("advance", f"The lane advances to {head}.")


def _chasing(scene: Scene) -> Line | None:
    chase = _chase(scene)
    if not chase:
        return None
    place = "has reached its end" if scene.lane.head == 3 * scene.roles.bits else "stands still"
    return Line("chase", f"The lane {place}, and {chase}.")


def _leaving_in_part(scene: Scene) -> Line | None:
    """Only some of the lane's nodes change their exit, as under policies that make few switches."""
    changes = {role: scene.change(role) for role in scene.roles.nodes if role.startswith("b_")}
    for exit_role, event in (("s", "resets"), ("x", "swings back")):
        if movers := [typeset(role) for role, new in changes.items() if new == exit_role]:
            who = f"{movers[0]} switches" if len(movers) == 1 else f"{len(movers)} of its nodes switch"
            return Line("switch", f"The lane {event} piece by piece: next, {who} to {exit_role}.")
    return None


def _turning_in(scene: Scene) -> Line | None:
    for bit in range(scene.roles.bits):
        edges = [(f"{tail}_{bit}", f"{head}_{bit}") for tail, head in CYCLE_EDGES]
        if turning := [tail for tail, head in edges if scene.change(tail) == head]:
            who = typeset(turning[0])
            return Line(
                "switch", f"Next, {who} turns into the cycle of bit {bit}, but that does not close it yet."
            )
    return None


def _switching(scene: Scene) -> Line | None:
    changes = [(role, new) for role in scene.roles.nodes if (new := scene.change(role))]
    if not changes:
        return None
    what = f"{counted(len(changes), 'node')} at once"
    if len(changes) <= NAMED_SWITCHES:
        what = listing([f"{typeset(role)} to {typeset(new)}" for role, new in changes])
    return Line("switch", f"The counter reads {scene.reading}. Next, player 0 switches {what}.")


#: The first rule that applies speaks.
_RULES: tuple[Callable[[Scene], Line | None], ...] = (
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


def _chase(scene: Scene) -> str | None:
    """A clause on the open cycles that switch to the entry above the lane's head, if any do."""
    head = scene.lane.head
    if head < 0 or scene.next_lane.head < head:
        return None
    # Figure 6 gives the lane's entries to g, f and e in turn.
    chaser, entry = "gfe"[head % 3], f"a_{head}"
    bits = [bit for bit in range(scene.roles.bits) if scene.change(f"{chaser}_{bit}") == entry]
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


def _entry(scene: Scene, moves: Indices, role: str) -> str | None:
    """The first k_i on the play from this node."""
    passed = (scene.roles.by_node.get(node, "") for node in play(moves, scene.roles.nodes.get(role, -1)))
    return next((other for other in passed if other.startswith("k_")), None)
