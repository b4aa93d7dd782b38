"""Captions in terms of petals and chains. Each tests the frame for all that its sentence claims."""

from parityscope.families.captions import switched
from parityscope.families.cunningham.counter import PetalCounter
from parityscope.families.family import Caption, Roles
from parityscope.games.game import Indices, play
from parityscope.games.wording import counted, typeset


class _Step:
    """The strategy as it is, and as the switches will leave it against the same reply."""

    def __init__(self, roles: Roles, moves: Indices, switches: Indices) -> None:
        self.roles, self.moves, self.counter = roles, moves, PetalCounter(roles)
        self.next_moves = switched(moves, switches)

    def open_petals(self, bit: int) -> tuple[list[str], list[str]]:
        """Before and after."""
        return self.counter.open_petals(self.moves, bit), self.counter.open_petals(self.next_moves, bit)

    def play(self, role: str) -> list[str]:
        """The roles on the play from this one, afterwards."""
        return [self.roles.by_node.get(node, "") for node in play(self.next_moves, self.roles.nodes[role])]


def narrate(roles: Roles, moves: Indices, switches: Indices) -> Caption:
    step = _Step(roles, moves, switches)
    if len(switches) != 1:
        return _several(step, len(switches))
    role = roles.by_node.get(switches.item(0, 0), "")
    letter, _, index = role.partition("_")
    if letter in ("d", "e"):
        return _petal(step, role, int(index))
    if letter in ("a", "b", "c"):
        return _chain(step, role)
    return Caption()


def _petal(step: _Step, role: str, bit: int) -> Caption:
    before, after = step.open_petals(bit)
    node = typeset(role)
    if len(after) < len(before) and after:
        rest = f"But {typeset(after[0])} is open, so the bit is only half closed."
        return Caption("chase", f"Next, {node} closes one petal of bit {bit}. {rest}")
    if len(after) < len(before):
        text = f"Next, {node} closes the {'last' if bit else 'only'} petal of bit {bit}."
        forced = f" Player 1 must then leave by {typeset(f'y_{bit}')}." if step.roles.exact else ""
        return Caption("close", text + forced)
    if len(after) == len(before):
        return Caption()

    if before:
        lure = typeset(step.roles.choice(step.next_moves, role) or "another node")
        text = f"Next, {node} opens for {lure} while {typeset(before[0])} is still open."
        return Caption("reset", f"{text} So bit {bit} must start again.")
    counter = step.counter
    value = counter.value(step.moves)
    skips = "" if value >> bit & 1 else ", which the play from p skips"
    return Caption("open", f"The counter reads {counter.spelt(value)}. Next, {node} opens bit {bit}{skips}.")


def _chain(step: _Step, role: str) -> Caption:
    """Say which bit the chain leads into from this node."""
    chain, node = role[0], typeset(role)
    landing = next((each for each in step.play(role) if not each.startswith(f"{chain}_")), "")
    if landing == "x":
        return Caption("enter", f"Next, chain {chain} skips every bit from {node} on, and ends at x.")
    if not landing.startswith("q_"):
        return Caption()
    bit = int(landing[2:])
    target = f"bit {bit}, which is {'open' if step.open_petals(bit)[1] else 'closed'}"
    if chain == "c" and "p" in step.roles.nodes and role in step.play("p"):
        return Caption(
            "tick", f"Next, {node} leads the play from p into {target}. The counter follows that play."
        )
    kind = "enter" if chain == "a" else "advance"
    return Caption(kind, f"Next, {node} leads chain {chain} into {target}.")


def _several(step: _Step, count: int) -> Caption:
    petals = [step.open_petals(bit) for bit in range(step.roles.n)]
    closing = sum(len({*before} - {*after}) for before, after in petals)
    if not closing:
        return Caption()
    bits = sum(bool(before) and not after for before, after in petals)
    text = f"Next, {count} nodes switch at once, and close {counted(closing, 'petal')}."
    if bits:
        return Caption("close", f"{text} That completes {counted(bits, 'bit')}.")
    return Caption("chase", text)
