"""What the next switches do to the petals, the copies and the counter."""

from parityscope.families.captions import switched
from parityscope.families.family import Caption, Roles
from parityscope.families.zadeh.switches import Kind, Position, Switch
from parityscope.games.game import Indices
from parityscope.games.wording import counted, listing, typeset

_KINDS = {Kind.OPENING: "open", Kind.CLOSING: "close", Kind.SPINE: "enter"}


def narrate(roles: Roles, moves: Indices, switches: Indices) -> Caption:
    counter = roles.counter
    if counter is None or not len(switches):
        return Caption()
    position = Position(roles, moves)
    made = [position.classify(node, successor) for node, successor in switches.tolist()]
    value = counter.value(switched(moves, switches))
    if len(made) > 1:
        kind, text = "switch", _several(made)
    elif made[0].kind is Kind.OTHER or not made[0].target:
        return Caption()
    else:
        name = typeset(roles.by_node[switches.item(0)])
        kind, text = _KINDS.get(made[0].kind, "switch"), f"{name} {_effect(roles, position, made[0])}"
    if value == counter.value(moves):
        return Caption(kind, f"Next, {text}.")
    return Caption("tick", f"Next, {text}, making {counter.spelt(value)}.")


def _effect(roles: Roles, position: Position, switch: Switch) -> str:
    kind, place, target = switch
    level, called = int(place[0]), typeset(target)

    def copy(number: str) -> str:
        is_active = int(number) == position.digits[level + 1]
        return f"bit {level}'s {'active' if is_active else 'spare'} copy"

    if kind is Kind.CLOSING:
        return f"{'closes' if position.is_sibling_closed(place) else 'half closes'} {copy(place[1])}"
    if kind is Kind.OPENING:
        return f"opens a petal of {copy(place[1])}"
    if kind is Kind.HIDDEN_ESCAPE:
        return f"turns to {called} behind its closed petal"
    if kind is Kind.ESCAPE:
        return f"turns its escape to {called}"
    if kind is Kind.ENTRY and target[:-1] == f"F_{level}":
        return f"picks {copy(target[-1])}"
    effects = {
        (Kind.SPINE, f"g_{level}"): f"enters bit {level}",
        (Kind.SPINE, f"b_{level + 1}"): f"skips bit {level}",
        (Kind.SPINE, "p"): f"skips bit {level}",
        (Kind.EXIT, f"h_{level}0"): f"leads up, past bit {level + 1}"
        if level + 1 < roles.n
        else "leads up to p",
        (Kind.EXIT, f"u_{level}"): f"leads up, into bit {level + 1}",
        (Kind.EXIT, "b_0"): f"leads back to {called}",
    }
    return effects.get((kind, target), f"switches to {called}")


def _several(made: list[Switch]) -> str:
    kinds = [switch.kind for switch in made]
    closing, opening = kinds.count(Kind.CLOSING), kinds.count(Kind.OPENING)
    others = len(made) - closing - opening
    effects = [
        ("closes", closing, "petal"),
        ("opens", opening, "petal"),
        ("switches", others, "other node" if closing or opening else "node"),
    ]
    return "player 0 " + listing([f"{verb} {counted(count, noun)}" for verb, count, noun in effects if count])
