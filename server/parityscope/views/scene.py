"""The part of a game that the page draws: all of it, or of a big one a neighbourhood or its folded plays."""

from dataclasses import dataclass, field

import msgspec
import numpy as np

from parityscope.families.family import Roles
from parityscope.games.game import Game, Indices
from parityscope.runs.subject import Subject
from parityscope.views.neighbourhood import Places, Point, around

MAX_WHOLE_NODES = 500
MAX_WHOLE_EDGES = 10_000
#: A game in its family's layout is drawn whole at every n, and until editing has added this much.
_MAX_ADDED_NODES, _MAX_LAID_OUT_EDGES = 489, 30_000
#: Past this n, a transformed game has too many helper nodes to draw round their hosts.
_MAX_TRANSFORMED_N = 16


class SceneNode(msgspec.Struct, omit_defaults=True):
    """Ids and priorities are strings, since they may be past 2^53."""

    id: str
    name: str
    label: str
    priority: str
    owner: int
    #: How many successors the node has, in view or not.
    degree: int
    role: str | None = None
    #: For a helper node of a transformation, the place in the scene of the node it serves.
    host: int | None = None
    position: Point | None = None
    #: For the centre of a neighbourhood, how many predecessors it has, in view or not.
    entering: int | None = None
    #: In a folded scene, how many further nodes this one stands for, and how many of those switch next.
    folded: int = 0
    switches: int = 0
    #: How many of them lie between it and the node to which its move is drawn.
    skipped: int = 0
    #: How many of them top cycles, and whether those all have this node's priority.
    trees: int = 0
    alike: bool = False


class Scene(msgspec.Struct, omit_defaults=True):
    nodes: list[SceneNode]
    #: Pairs of places in ``nodes``. A frame lists the edges' states in this order.
    edges: list[tuple[int, int]]
    #: The name of the family whose roles and counter the game has, if any.
    family: str | None
    #: The width of the counter, or 0 where there is none.
    bits: int
    #: The id at the centre of a neighbourhood, or to which a folded scene has gone down; else None.
    focus: str | None
    #: Whether these are the folded plays of one iteration.
    folded: bool = False
    #: Whether the game is a family's, even of one that has no layout.
    in_family: bool = False


@dataclass(frozen=True, eq=False)
class Subgraph:
    """The indices, ascending, of the nodes and edges in a scene."""

    subject: Subject
    nodes: Indices
    edges: Indices
    focus: int | None
    #: Where the nodes of a neighbourhood stand.
    places: Places = field(default_factory=dict)
    folded: bool = False

    def scene(self) -> Scene:
        subject, game = self.subject, self.subject.game
        whole, positions = self.focus is None and not self.folded, subject.document.positions
        roles = _layout_roles(subject)
        role_of = roles.by_node if roles and not self.places else {}
        hosts = subject.hosts if roles and whole else None
        centre = None if self.folded else self.focus
        nodes = [
            SceneNode(
                id=str(game.ids[node]),
                name=game.shown_name(node),
                label=subject.label(node),
                priority=str(game.priorities[node]),
                owner=int(game.owners[node]),
                degree=len(game.successors(node)),
                role=role_of.get(node),
                host=int(hosts[node]) if hosts is not None and hosts[node] != node else None,
                position=positions.get(int(game.ids[node])) if whole else self.places.get(node),
                entering=int(np.count_nonzero(game.targets == node)) if node == centre else None,
            )
            for node in self.nodes.tolist()
        ]
        sources = np.searchsorted(self.nodes, game.sources[self.edges]).tolist()
        targets = np.searchsorted(self.nodes, game.targets[self.edges]).tolist()
        return Scene(
            nodes=nodes,
            edges=list(zip(sources, targets, strict=True)),
            family=roles.family.name if roles else None,
            bits=subject.roles.n if subject.roles and (subject.counter or _layout_roles(subject)) else 0,
            focus=None if self.focus is None else str(game.ids[self.focus]),
            folded=self.folded,
            in_family=subject.roles is not None,
        )


def _layout_roles(subject: Subject) -> Roles | None:
    return subject.roles if subject.roles and subject.roles.family.has_layout else None


def is_drawn_whole(subject: Subject) -> bool:
    """A family has a layout of its own at every size; its transformations outgrow it."""
    game, roles = subject.game, _layout_roles(subject)
    if roles and subject.hosts is None:
        most = max(roles.family.size(roles.n).nodes + _MAX_ADDED_NODES, MAX_WHOLE_NODES)
        return game.node_count <= most and game.edge_count <= _MAX_LAID_OUT_EDGES
    if roles and roles.n <= _MAX_TRANSFORMED_N:
        game = subject.document.game
    return game.node_count <= MAX_WHOLE_NODES and game.edge_count <= MAX_WHOLE_EDGES


def drawn_subgraph(subject: Subject, focus_id: int | None = None) -> Subgraph:
    game = subject.game
    if is_drawn_whole(subject):
        everything = (np.arange(count, dtype=np.int32) for count in (game.node_count, game.edge_count))
        return Subgraph(subject, next(everything), next(everything), None)
    focus = (game.start or 0) if focus_id is None else game.index(focus_id)
    return placed_subgraph(subject, focus, around(game, focus))


def placed_subgraph(subject: Subject, focus: int, places: Places) -> Subgraph:
    """The placed nodes, with all edges among them."""
    nodes = np.array(sorted(places), dtype=np.int32)
    rounded = {node: (round(x, 1), round(y, 1)) for node, (x, y) in places.items()}
    return Subgraph(subject, nodes, edges_among(subject.game, nodes), focus, rounded)


def edges_among(game: Game, nodes: Indices) -> Indices:
    """Requires ascending nodes."""
    is_among = np.zeros(game.node_count, dtype=np.bool_)
    is_among[nodes] = True
    edges = [game.offsets[node] + np.flatnonzero(is_among[game.successors(node)]) for node in nodes.tolist()]
    return np.concatenate(edges).astype(np.int32)
