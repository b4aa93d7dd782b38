"""What captions and the inspector say of one player's measures."""

from collections.abc import Sequence

import numpy as np

from parityscope.algorithms.base import Called, Explanation
from parityscope.algorithms.progress_measures.lifting import (
    LIFTS,
    NODE,
    RAISED,
    TOPS,
    Measures,
    best_successor,
    first_difference,
    is_less,
)
from parityscope.algorithms.progress_measures.scale import TOP, Row
from parityscope.games.game import Game, Indices
from parityscope.games.wording import counted, shortened

PARITIES = ("even", "odd")
_MOST_ROWS = 6


def _priority(game: Game, node: int) -> str:
    priority = int(game.priorities[node])
    return f"{PARITIES[priority % 2]} priority {shortened(str(priority))}"


def _extreme(measures: Measures, node: int) -> str:
    return "least" if measures.rules.minimises[node] else "greatest"


def _choice(game: Game, measures: Measures, node: int) -> str:
    return f"Player {game.owners[node]} takes the {_extreme(measures, node)} prog"


def start_caption(measures: Measures) -> str:
    zero = measures.scale.written(np.zeros_like(measures.state.before))
    if not measures.scale.priorities:
        zero = f"the empty tuple, as no priority here is {PARITIES[1 - measures.player]}"
    if measures.player == 0:
        return (
            f"Every measure starts at {zero}. It counts the odd priorities that player 1 can force "
            "before a more significant even one. A node is lifted when its successors demand more."
        )
    return (
        "To find player 1's strategy, a second pass lifts on their region alone, with the roles swapped. "
        f"Measures now count even priorities, and start again at {zero}."
    )


def end_caption(game: Game, passes: Sequence[Measures], done: bool) -> str:
    """For the step at which the last of these passes finds nothing to lift."""
    lifts, tops = counted(passes[0][LIFTS], "lift"), passes[0][TOPS]
    if len(passes) == 2:
        return (
            f"The second pass is stable after {counted(passes[1][LIFTS], 'lift')}, and player 1 moves to the "
            f"least prog. The measures shown are the first pass's least fixed point, reached in {lifts}."
        )
    stable = f"After {lifts} no node can be lifted: this is the least fixed point."
    if not tops:
        return f"{stable} Nothing is {TOP}, so player 0 wins everywhere, by moving to the least prog."
    regions = (
        f"All is {TOP}, so player 1 wins everywhere."
        if tops == game.node_count
        else f"Player 1 wins at {TOP}, on {counted(tops, 'node')}. "
        "Player 0 wins the rest, by moving to the least prog."
    )
    rest = (
        "Player 1 owns no node there, so needs no strategy."
        if done
        else f"But {TOP} does not tell player 1 how."
    )
    return f"{stable} {regions} {rest}"


def forcing(measures: Measures) -> tuple[int, int, Indices]:
    """The node that was lifted last, the successor that forced it or −1, and that one's measure then."""
    node, state = measures[NODE], measures.state
    successor = int(state.best[node])
    return node, successor, state.before if successor == node else state.rho[successor]


def lift_caption(game: Game, measures: Measures, called: Called) -> tuple[str, str]:
    node, successor, forced_by = forcing(measures)
    scale, name, owner = measures.scale, called(node), game.owners[node]
    if successor < 0:
        return "top", f"Player {owner} cannot move at {name}, and loses there: it is lifted to {TOP}."
    alone = len(game.successors(node)) == 1
    if forced_by[0]:
        if measures.rules.minimises[node] and not alone:
            return "top", f"{TOP} spreads to {name}: every move of player {owner} from there leads to {TOP}."
        verb = "must" if alone else "can"
        return (
            "top",
            f"{TOP} spreads to {name}: player {owner} {verb} move to {called(successor)}, which is {TOP}.",
        )
    measure, last, priority = measures.state.rho[node], int(scale.lengths[node]) - 1, _priority(game, node)
    if measure[0]:
        effect = f"adding 1 for the {priority} overflows the bounds"
    elif scale.strict[node]:
        place = first_difference(measure, forced_by, last)
        carry = f", which carries over to priority {scale.priority(place)}" if place < last else ""
        effect = f"the {priority} adds 1{carry}"
    elif forced_by[last + 1 :].any():
        effect = f"the {priority} resets the less significant components"
    else:
        effect = f"the {priority} adds nothing"
    before, after = scale.written(measures.state.before), scale.written(measure)
    change = (
        f"from {before} to {after}"
        if before != after
        else f"in the component for priority {scale.priority(measures[RAISED])}"
    )
    way = "It has one move" if alone else _choice(game, measures, node)
    return (
        "top" if measure[0] else "lift",
        f"Lift {name} {change}. {way}: {called(successor)} has {scale.written(forced_by)}, and {effect}.",
    )


def lift_table(measures: Measures, called: Called) -> dict[str, object]:
    node, successor, forced_by = forcing(measures)
    cause = [Row(f"from {called(successor)}", forced_by)] if successor >= 0 else []
    before, after = measures.state.before, measures.state.rho[node]
    return measures.scale.table(
        node, [Row(f"{called(node)} before", before), *cause, Row(f"{called(node)} now", after, True)]
    )


def range_table(measures: Measures) -> dict[str, object]:
    bounds = measures.scale.bounds
    top = (np.arange(len(bounds)) == 0).astype(np.int32)
    return measures.scale.table(
        None, [Row("least", 0 * top), Row("greatest", bounds - top), Row("beyond", top)]
    )


def outlook(game: Game, measures: Measures) -> str:
    share = measures.scale.climbed(measures.state.rho[measures[NODE]])
    return (
        f"After {counted(measures[LIFTS], 'lift')} in the {('first', 'second')[measures.player]} pass, "
        f"{measures[TOPS]:,} of {counted(game.node_count, 'node')} have gone to {TOP}. "
        f"The node lifted last is {100 * share:.3g}% of the way there, through {measures.scale.size()}."
    )


def explanation(
    game: Game, measures: Measures, node: int, successors: Sequence[int], called: Called
) -> Explanation:
    """How each successor's prog comes about, which of them decides, and whether the node can be lifted."""
    scale, rho, owner = measures.scale, measures.state.rho, game.owners[node]
    best = best_successor(measures.rules, rho, node)
    own = Row(f"{called(node)} has", rho[node])
    if best < 0:
        end = f"the least of no progs is {TOP}" if measures.rules.minimises[node] else "nothing can lift it"
        text = f"Player {owner} cannot move and loses here: {end}."
        return Explanation(text, [], scale.table(node, [own]))
    progs = {successor: measures.prog(node, rho[successor]) for successor in (best, *successors)}
    liftable = is_less(rho[node], progs[best], len(scale.bounds))
    text = (
        f"For the {_priority(game, node)}, prog is the least measure that "
        f"{'exceeds' if scale.strict[node] else 'reaches'} the successor's in the components for priorities "
        f"{'≥' if game.parity == 'max' else '≤'} {shortened(str(game.priorities[node]))}. "
        f"{_choice(game, measures, node)}: {scale.written(progs[best])}, through {called(best)}. "
        + ("That is more than it has: it can be lifted." if liftable else "It has that already: no lift.")
    )
    extreme = f", the {_extreme(measures, node)}"
    remarks = [
        f"{scale.written(rho[successor], 3)} gives {scale.written(progs[successor], 3)}"
        + extreme * (len(successors) > 1 and np.array_equal(progs[successor], progs[best]))
        for successor in successors
    ]
    rows = [Row(f"prog to {called(head)}", measure, head == best) for head, measure in progs.items()]
    return Explanation(text, remarks, scale.table(node, [own, *rows[:_MOST_ROWS]]))
