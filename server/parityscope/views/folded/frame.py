"""A frame that brings its own scene: the plays of one iteration, folded."""

import numpy as np
from msgspec.structs import asdict

from parityscope.games.game import Game, Indices
from parityscope.runs.cursor import Cursor
from parityscope.views.folded.choice import choose
from parityscope.views.folded.folds import Fold, fold
from parityscope.views.folded.forest import Forest
from parityscope.views.frames import Frame, edge_states, make_frame
from parityscope.views.scene import MAX_WHOLE_NODES, Scene, Subgraph, edges_among

#: So many of the next switches are drawn at least, those that move the most nodes.
_SWITCHES = 3
#: So many improving edges of the focus are, too.
_IMPROVING = 3
#: Of the edges that are neither moves nor next switches, so many are sent, the improving ones first.
MAX_OTHER_EDGES = 600


class FoldedFrame(Frame, kw_only=True):
    scene: Scene


def folded_frame(cursor: Cursor, focus: int | None = None) -> FoldedFrame:
    """The overview of the whole game, or the same gone down to the node ``focus``."""
    cursor.run.require_valuations("folded plays")
    game, switches = cursor.stepper.game, cursor.switches()
    forest = Forest(game, cursor.stepper.moves(), cursor.stepper.cycle_tops())
    if game.node_count <= MAX_WHOLE_NODES:
        folds = fold(forest, range(game.node_count))
    else:
        place = None if focus is None else int(forest.places[focus])
        folds = choose(forest, forest.places[_wanted(cursor, forest, focus)].tolist(), place)
    folds.sort(key=lambda each: forest.nodes.item(each.place))
    nodes = forest.nodes[[each.place for each in folds]]

    subgraph = Subgraph(cursor.run.subject, nodes, _edges(cursor, nodes), focus, folded=True)
    scene, frame = subgraph.scene(), make_frame(cursor, subgraph)
    _tell_folds(scene, game, forest, folds, np.sort(forest.places[switches[:, 0]]))
    in_scene = {each.place: place for place, each in enumerate(folds)}
    for place, each in enumerate(folds):
        if each.parent and each.skipped:
            scene.edges.append((place, in_scene[each.parent.place]))
            frame.edges += "sr"[scene.nodes[place].owner]
    return FoldedFrame(**asdict(frame), scene=scene)


def _wanted(cursor: Cursor, forest: Forest, focus: int | None) -> list[int]:
    """The start node, both ends of the weightiest switches, and where the focus could do better."""
    game, switches = cursor.stepper.game, cursor.switches()
    start = cursor.run.subject.start
    wanted = [] if start is None else [start]
    places = forest.places[switches[:, 0]]
    if focus is not None:
        near = forest.onward(int(forest.places[focus]))
        inside = (near.start <= places) & (places < near.stop)
        wanted += switches[switches[:, 0] == focus, 1].tolist()
        switches, places = switches[inside], places[inside]
        improving = cursor.stepper.improving()[game.offsets[focus] : game.offsets[focus + 1]]
        wanted += game.successors(focus)[improving][:_IMPROVING].tolist()
    sizes = forest.sizes[places]
    for _ in range(min(_SWITCHES if focus is None else 1, len(sizes))):
        heaviest = sizes.argmax()
        wanted += switches[heaviest].tolist()
        sizes[heaviest] = 0
    return wanted


def _edges(cursor: Cursor, nodes: Indices) -> Indices:
    edges = edges_among(cursor.stepper.game, nodes)
    if len(edges) <= MAX_OTHER_EDGES:
        return edges
    letters = np.frombuffer(edge_states(cursor, edges).encode(), dtype="S1")
    others = np.concatenate([np.flatnonzero(letters == letter) for letter in (b"i", b".")])
    return np.delete(edges, others[MAX_OTHER_EDGES:])


def _tell_folds(scene: Scene, game: Game, forest: Forest, folds: list[Fold], switching: Indices) -> None:
    """Write into the scene what each node stands for. ``switching`` are places, ascending."""
    for node, each in zip(scene.nodes, folds, strict=True):
        hidden = [places for places in each.hidden if places]
        node.folded, node.skipped = sum(map(len, hidden)), each.skipped
        node.switches = sum(len(_within(switching, places)) for places in hidden)
        if each.beside and not each.parent:
            tops = forest.nodes[_within(forest.tops, range(each.place, each.beside.stop))]
            node.trees = len(tops) - 1
            node.alike = bool((game.priorities[tops] == game.priorities[tops[0]]).all())


def _within(ascending: Indices, places: range) -> Indices:
    first, stop = ascending.searchsorted(np.array([places.start, places.stop], dtype=ascending.dtype))
    return ascending[first:stop]
