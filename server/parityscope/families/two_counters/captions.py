"""Zielonka's steps in terms of bits, inputs and tangles. An attractor's layers keep their plain words."""

from parityscope.algorithms.zielonka import Zielonka
from parityscope.families.counter import spelt
from parityscope.families.family import Caption, Roles
from parityscope.families.two_counters.stack import Labelled, in_tail, labelled_stack, tick
from parityscope.games.wording import counted, typeset


def narrate(roles: Roles, solver: Zielonka, plain: Caption) -> Caption:
    calls = labelled_stack(solver, roles)
    # Only in the very game is each gadget sure to do its part.
    is_intact = roles.exact and solver.game.node_count == len(roles.nodes)
    if solver.begins_second_call and (value := tick(calls[:-1], roles.n)) is not None:
        return Caption("tick", _tick(calls[-2], value, roles.n, is_intact))
    if not is_intact:
        return plain
    if plain.kind == "call":
        which = "Second" if solver.begins_second_call else "First"
        size = counted(solver.stack(-1)[0].size, "node")
        opening = f"{which} call, on {size}" if len(calls) > 1 else "The whole game"
        return plain._replace(text=f"{opening}. {_top(calls[-1])}")
    if plain.kind == "oppose":
        return plain._replace(text=_opposing(calls, roles.n))
    return plain


def _bit(call: Labelled) -> str:
    return f"player {call.player}'s bit {call.bit}"


def _tick(call: Labelled, value: int, n: int, is_intact: bool) -> str:
    effect = f"sets bit {call.bit}"
    if is_intact and (lower := n - 1 - call.bit):
        effect += f" and clears {'the lower ones' if lower > 1 else f'bit {n - 1}'}"
    reading = f"Player {call.player}'s counter reads {spelt(value, n)}."
    return f"{reading} The call at {typeset(call.role)} begins its second call, which {effect}."


def _top(call: Labelled) -> str:
    top = f"The top is {typeset(call.role)}"
    if call.letter == "H":
        return f"{top}, the high node of {_bit(call)}. It attracts nothing."
    if call.letter == "L":
        return f"{top}, the input of {_bit(call)}. It distracts player {1 - call.player}."
    return f"{top}: no input is left, so player {call.player} attracts the tangle of bit {call.bit}."


def _opposing(calls: list[Labelled], n: int) -> str:
    call, node = calls[-1], typeset(calls[-1].role)
    if call.letter == "H":
        return (
            f"Both counters are full. What is left is a quadratic tail: the second call at {node} comes next."
        )
    won = f"Player {call.player} won the tangle of bit {call.bit}"
    if in_tail(calls):
        return f"{won}, and takes {node}. This is the tail, where nothing counts."
    if tick(calls, n) is None:
        return f"{won} again, and takes {node} back. That is no new tick."
    return f"{won} in the first call. So {node} was only a distraction, and is attracted next."
