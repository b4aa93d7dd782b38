"""Check a proposed solution from the definition of winning, sharing no code with the solver.

A solution is right if each region is a trap for the opponent and every cycle that the winner's
strategy leaves open has the winner's parity.

For the cycles, let the open edges appear in rising order of their ends' priority. A losing cycle
exists just if some edge of losing priority lies on a cycle as soon as it appears. One binary search
finds for all edges at once when they first lie on a cycle (Tarjan's hierarchy of strong components),
so m edges and d priorities take O(m log d) time.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Flags, Game, Indices, InputError, Solution
from parityscope.jit import compiled
from parityscope.pausing import pause

#: Up to this many edges, interpreting takes less time than loading compiled code.
_INTERPRETED_EDGES = 5000
_MOST_NAMED = 8
Naming = Callable[[Game, int], str]


@dataclass(frozen=True)
class Flaw:
    """Why a solution is wrong: in words by ids and names, and by index for drawing.

    A cycle's nodes are in playing order, from the one whose priority decides.
    """

    message: str
    kind: Literal["move", "escape", "cycle"]
    nodes: tuple[int, ...]
    edges: tuple[tuple[int, int], ...]


def _id_and_name(game: Game, node: int) -> str:
    name, node_id = game.shown_name(node), str(game.ids[node])
    return f"{node_id} ({name})" if name not in ("", node_id) else node_id


def verify(game: Game, solution: Solution, called: Naming = _id_and_name) -> Flaw | None:
    """The first flaw found in the solution, or None if it is right. ``called`` names its nodes.

    >>> game = Game.from_nodes([(7, 1, 0, [7], "idle")])
    >>> verify(game, Solution(np.array([0], np.uint8), np.array([0], np.int32))).kind
    'cycle'
    """
    winners, moves = solution.winners, solution.moves
    if not len(winners) == len(moves) == game.node_count or not np.isin(winners, (0, 1)).all():
        raise InputError("a solution gives each node of its game a winner, 0 or 1")
    chooses = game.owners == winners
    taken = game.targets == moves[game.sources]
    stuck = chooses.copy()
    stuck[game.sources[taken]] = False
    if stuck.any():
        return _move_flaw(game, called, solution, int(stuck.argmax()))

    is_open = taken | ~chooses[game.sources]
    tails, heads = game.sources[is_open], game.targets[is_open]
    escapes = winners[tails] != winners[heads]
    if escapes.any():
        edge = escapes.argmax()
        return _escape_flaw(game, called, int(winners[tails[edge]]), int(tails[edge]), int(heads[edge]))

    pause()
    levels = _levels(game)
    times = np.maximum(levels[tails], levels[heads])
    losing_edge = _losing_edge(tails, heads, times, losing=times % 2 != winners[tails])
    if losing_edge is None:
        return None
    present = times <= times[losing_edge]
    cycle = _path(game, tails[present], heads[present], int(heads[losing_edge]), int(tails[losing_edge]))
    return _cycle_flaw(game, called, int(winners[cycle[0]]), cycle)


def fits_other_parity(game: Game, solution: Solution, flaw: Flaw) -> bool:
    """Whether a solution with this flaw is right if the game is read the other way."""
    mirrored = replace(game, parity="min" if game.parity == "max" else "max")
    return flaw.kind == "cycle" and verify(mirrored, solution) is None


def _levels(game: Game) -> Indices:
    """Priorities as small max-parity ones: neighbours of equal parity share a level."""
    distinct, ranks = np.unique(game.priorities, return_inverse=True)
    order = slice(None, None, 1 if game.parity == "max" else -1)
    parities = (distinct % 2).astype(np.int32)[order]
    levels: Indices = np.cumsum(np.diff(parities, prepend=0) != 0, dtype=np.int32)[order][ranks]
    return levels


def _losing_edge(tails: Indices, heads: Indices, times: Indices, losing: Flags) -> int | None:
    """A losing edge that lies on a cycle of edges which appear no later than itself.

    Each edge is known to first lie on a cycle between `earliest` and ``earliest + span - 1``.
    Edges with the same interval form a graph of their own, in which all earlier cycles are contracted.
    """
    find_components = _components if len(tails) <= _INTERPRETED_EDGES else _compiled_components
    edges = np.arange(len(tails), dtype=np.int32)
    earliest = np.zeros(len(tails), dtype=np.int32)
    span = whole_span = 2 << int(times.max(initial=0)).bit_length()
    while losing.any():
        pause()
        if span == 1:
            return int(edges[losing.argmax()])
        first_round = span == whole_span
        span //= 2
        node_count = int(max(tails.max(), heads.max())) + 1
        present = times < earliest + span
        component = find_components(
            _offsets(tails[present], node_count),
            tails[present],
            heads[present],
            np.zeros((5, node_count), np.int32),
        )
        pause()
        tail_parts, head_parts = component[tails], component[heads]
        early = present & (tail_parts == head_parts)
        earliest[~early] += span
        # An edge that waits beyond its own time for a cycle is innocent.
        losing = losing & (times >= earliest)
        # A component without a suspect is settled, and so is an edge that is on no cycle at all.
        suspected = np.zeros(node_count, dtype=np.bool_)
        suspected[tail_parts[early & losing]] = True
        keep = early & suspected[tail_parts]
        if not first_round:
            keep |= ~early & (losing | (tail_parts != head_parts))
        tails, heads = _numbered_densely(
            np.where(early, tails, node_count + tail_parts)[keep],
            np.where(early, heads, node_count + head_parts)[keep],
            2 * node_count,
        )
        edges, times, earliest, losing = edges[keep], times[keep], earliest[keep], losing[keep]
    return None


def _numbered_densely(tails: Indices, heads: Indices, node_count: int) -> tuple[Indices, Indices]:
    used = np.zeros(node_count, dtype=np.bool_)
    used[tails] = used[heads] = True
    numbers = np.cumsum(used, dtype=np.int32) - 1
    return numbers[tails], numbers[heads]


def _offsets(tails: Indices, node_count: int) -> Indices:
    """Where each node's edges begin, and the last one's end, once edges are sorted by tail."""
    return np.concatenate(([0], np.cumsum(np.bincount(tails, minlength=node_count)))).astype(np.int32)


def _components(offsets: Indices, tails: Indices, heads: Indices, scratch: NDArray[np.int32]) -> Indices:
    """Tarjan's algorithm without recursion: for each node, the root of its strong component."""
    successors, cursor = heads.copy(), offsets[1:].copy()
    for edge in range(len(tails)):
        cursor[tails[edge]] -= 1
        successors[cursor[tails[edge]]] = heads[edge]

    component: Indices = scratch[0]
    number, lowest, path, unplaced = scratch[1], scratch[2], scratch[3], scratch[4]
    placed = len(component) + 1
    count = unplaced_count = 0
    for root in range(len(component)):
        if number[root]:
            continue
        path[0], depth = root, 0
        while depth >= 0:
            node = path[depth]
            if not number[node]:
                count += 1
                number[node] = lowest[node] = count
                unplaced[unplaced_count] = node
                unplaced_count += 1
            if cursor[node] < offsets[node + 1]:
                successor = successors[cursor[node]]
                if number[successor]:
                    lowest[node] = min(lowest[node], lowest[successor])
                    cursor[node] += 1
                else:
                    depth += 1
                    path[depth] = successor
                continue
            depth -= 1
            if lowest[node] == number[node]:
                while lowest[node] != placed:
                    unplaced_count -= 1
                    component[unplaced[unplaced_count]] = node
                    lowest[unplaced[unplaced_count]] = placed
    return component


_compiled_components = compiled(_components)


def _path(game: Game, tails: Indices, heads: Indices, start: int, goal: int) -> list[int]:
    """A shortest path, with both its ends, along edges that are sorted by tail."""
    offsets = _offsets(tails, game.node_count).tolist()
    came_from = {start: start}
    queue = deque([start])
    while goal not in came_from:
        pause()
        node = queue.popleft()
        for successor in heads[offsets[node] : offsets[node + 1]].tolist():
            if successor not in came_from:
                came_from[successor] = node
                queue.append(successor)
    path = [goal]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return path[::-1]


def _move_flaw(game: Game, called: Naming, solution: Solution, node: int) -> Flaw:
    move = int(solution.moves[node])
    premise = f"player {game.owners[node]} is said to win node {called(game, node)}"
    if game.dead_ends[node]:
        return Flaw(f"{premise}, but has no successor there and so loses", "move", (node,), ())
    if not 0 <= move < game.node_count:
        return Flaw(f"{premise} and owns it, but the solution gives no move there", "move", (node,), ())
    message = f"{premise} by moving to {called(game, move)}, but the game has no such edge"
    return Flaw(message, "move", (node, move), ())


def _escape_flaw(game: Game, called: Naming, winner: int, tail: int, head: int) -> Flaw:
    act = "their own strategy moves" if game.owners[tail] == winner else f"player {1 - winner} can escape"
    message = (
        f"player {winner} is said to win node {called(game, tail)}, but {act} from there "
        f"to {called(game, head)}, which player {1 - winner} is said to win"
    )
    return Flaw(message, "escape", (tail, head), ((tail, head),))


def _cycle_flaw(game: Game, called: Naming, winner: int, cycle: list[int]) -> Flaw:
    priorities = game.priorities[cycle]
    first = int(priorities.argmax() if game.parity == "max" else priorities.argmin())
    cycle = cycle[first:] + cycle[:first]
    steps = [called(game, node) for node in cycle[:_MOST_NAMED]]
    if len(cycle) > _MOST_NAMED:
        steps.append(f"… {len(cycle) - _MOST_NAMED:,} more")
    message = (
        f"player {winner}'s strategy allows the cycle {' → '.join([*steps, steps[0]])}, whose "
        f"{'highest' if game.parity == 'max' else 'lowest'} priority, {priorities[first]}, "
        f"is {'even' if winner else 'odd'}, so player {1 - winner} wins it"
    )
    return Flaw(message, "cycle", tuple(cycle), tuple(zip(cycle, cycle[1:] + cycle[:1], strict=True)))
