"""Somebody's solution of a game, verified, in the form in which the page draws it."""

import msgspec

from parityscope.algorithms.verifier import Flaw, fits_other_parity
from parityscope.games.game import Solution
from parityscope.runs.subject import Subject
from parityscope.views.frames import move_states, regions
from parityscope.views.neighbourhood import around, ring
from parityscope.views.scene import Scene, Subgraph, drawn_subgraph, is_drawn_whole, placed_subgraph


class ShownFlaw(msgspec.Struct):
    """The nodes and edges, by id, are those in the scene."""

    message: str
    kind: str
    nodes: list[str]
    edges: list[tuple[str, str]]
    #: How many nodes the whole flaw has.
    size: int
    #: Whether the solution is right if the game is read with the other parity.
    fits_other_parity: bool


class Judgement(msgspec.Struct):
    #: The whole game, or in a big one the place of the flaw.
    scene: Scene
    #: As in a frame: the solution's moves, a letter an edge, and its winners, a digit a node.
    edges: str
    winners: str
    regions: tuple[int, int]
    flaw: ShownFlaw | None


def judge(subject: Subject, solution: Solution, focus_id: int | None = None) -> Judgement:
    game = subject.game
    flaw = subject.flaw_in(solution)
    drawn = _at(subject, flaw) if flaw and not is_drawn_whole(subject) else drawn_subgraph(subject, focus_id)
    edges = move_states(game, solution.moves, drawn.edges)
    shown = None if flaw is None else _shown(flaw, drawn, solution)
    return Judgement(drawn.scene(), edges, *regions(solution, drawn), shown)


def _at(subject: Subject, flaw: Flaw) -> Subgraph:
    first, *others = flaw.nodes
    is_ring = flaw.kind == "cycle" and len(others) > 1
    places = ring(subject.game, flaw.nodes) if is_ring else around(subject.game, first, others)
    return placed_subgraph(subject, first, places)


def _shown(flaw: Flaw, drawn: Subgraph, solution: Solution) -> ShownFlaw:
    game = drawn.subject.game
    ids = {node: str(game.ids[node]) for node in drawn.nodes.tolist()}
    return ShownFlaw(
        message=flaw.message,
        kind=flaw.kind,
        nodes=[ids[node] for node in flaw.nodes if node in ids],
        edges=[(ids[tail], ids[head]) for tail, head in flaw.edges if tail in ids and head in ids],
        size=len(flaw.nodes),
        fits_other_parity=fits_other_parity(game, solution, flaw),
    )
