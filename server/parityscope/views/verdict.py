"""Somebody's solution of a game, verified, in the form in which the page draws it."""

from dataclasses import replace

import msgspec
import numpy as np

from parityscope.algorithms.verifier import Flaw, verify
from parityscope.games.game import Solution
from parityscope.runs.subject import Subject
from parityscope.views.neighbourhood import around, ring
from parityscope.views.scene import Scene, View, is_drawn_whole, make_view, partial_view

_IDLE, _STRATEGY, _REPLY = b".sr"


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


class Claim(msgspec.Struct):
    #: The whole game, or in a big one the place of the flaw.
    scene: Scene
    #: As in a frame: the claimed moves, a letter an edge, and the claimed winners, a digit a node.
    edges: str
    winners: str
    regions: tuple[int, int]
    flaw: ShownFlaw | None


def judge(subject: Subject, solution: Solution, focus_id: int | None = None) -> Claim:
    game = subject.game
    flaw = verify(game, solution)
    view = make_view(subject, focus_id) if flaw is None or is_drawn_whole(subject) else _at(subject, flaw)
    sources = game.sources[view.edges]
    taken = solution.moves[sources] == game.targets[view.edges]
    letters = np.where(taken, np.where(game.owners[sources] == 0, _STRATEGY, _REPLY), _IDLE)
    odd = int(solution.winners.sum())
    return Claim(
        scene=view.scene(),
        edges=letters.astype(np.uint8).tobytes().decode(),
        winners="".join(map(str, solution.winners[view.nodes].tolist())),
        regions=(game.node_count - odd, odd),
        flaw=None if flaw is None else _shown(flaw, view, solution),
    )


def _at(subject: Subject, flaw: Flaw) -> View:
    first, *others = flaw.nodes
    is_ring = flaw.kind == "cycle" and len(others) > 1
    places = ring(subject.game, flaw.nodes) if is_ring else around(subject.game, first, others)
    return partial_view(subject, first, places)


def _shown(flaw: Flaw, view: View, solution: Solution) -> ShownFlaw:
    game = view.subject.game
    ids = {node: str(game.ids[node]) for node in view.nodes.tolist()}
    mirrored = replace(game, parity="min" if game.parity == "max" else "max")
    return ShownFlaw(
        message=flaw.message,
        kind=flaw.kind,
        nodes=[ids[node] for node in flaw.nodes if node in ids],
        edges=[(ids[tail], ids[head]) for tail, head in flaw.edges if tail in ids and head in ids],
        size=len(flaw.nodes),
        fits_other_parity=flaw.kind == "cycle" and verify(mirrored, solution) is None,
    )
