"""Games to and from the graphs of networkx, whose attributes mean what they do in node-link JSON."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from reprlib import repr as brief
from typing import Any

import numpy as np

from parityscope.formats.document import NO_LIMITS, FormatError
from parityscope.formats.graphs.attributes import (
    BadValueError,
    is_id,
    node_attributes,
    parity_of,
    priority_of,
)
from parityscope.formats.graphs.graph import Edges, Graph
from parityscope.formats.source import open_source
from parityscope.games.game import Game, InputError, naturals

#: A Game has no positions, so theirs are left alone.
_NODE_KEYS = ("player", "owner", "priority", "name", "label")


def graph_of(game: Game) -> Any:
    graph = _networkx().DiGraph(parity=game.parity)
    if game.start is not None:
        graph.graph["start"] = int(game.ids[game.start])
    nodes = list(game.nodes())
    for node in nodes:
        name = {"name": node.name} if node.name else {}
        graph.add_node(node.id, player=node.owner, priority=node.priority, **name)
    graph.add_edges_from((node.id, successor) for node in nodes for successor in node.successors)
    return graph


def game_of(graph: Any, start: Hashable | None, parity: str | None) -> Game:
    if not isinstance(graph, _networkx().Graph):
        raise InputError(f"from_networkx takes a graph of networkx, not {brief(graph)}")
    if not graph.is_directed():
        raise InputError("the graph is undirected; a game is a DiGraph, which graph.to_directed() makes")
    if not graph:
        raise InputError("the game has no nodes")
    rows = {label: row for row, label in enumerate(graph)}
    nodes, edges = [], Edges()
    for label, attributes in graph.nodes(data=True):
        with _at("node", label):
            nodes.append(node_attributes({key: attributes[key] for key in _NODE_KEYS if key in attributes}))
    for tail, head, priority in graph.edges(data="priority"):
        with _at("edge", (tail, head)):
            edges.add(rows[tail], rows[head], None if priority is None else priority_of(priority))
    if start is None:
        start = graph.graph.get("start_node", graph.graph.get("start"))
    if start is not None and start not in graph:
        raise InputError(f"the start node {brief(start)} is not in the graph")
    labels = [label.item() if isinstance(label, np.generic) else label for label in rows]
    ids, names = [int(label) for label in labels if is_id(label)], [node.name for node in nodes]
    if len(set(ids)) < len(labels):
        ids = list(range(len(labels)))
        names = [name or str(label) for name, label in zip(names, labels, strict=True)]
    try:
        return Graph(
            # A graph has no text for an error to point into.
            source=open_source(b"networkx", NO_LIMITS),
            label=labels.__getitem__,
            ids=naturals(ids),
            owners=[node.owner for node in nodes],
            priorities=[node.priority for node in nodes],
            names=names,
            edges=edges,
            place=lambda _row: 0,
            start=None if start is None else rows[start],
            parity=parity_of(parity or graph.graph.get("parity") or "max"),
        ).game()
    except FormatError as error:
        raise InputError(error.cause) from None


@contextmanager
def _at(kind: str, label: object) -> Iterator[None]:
    try:
        yield
    except BadValueError as error:
        raise InputError(f"{kind} {brief(label)}: {error}") from None


def _networkx() -> Any:
    try:
        import networkx
    except ImportError as error:
        raise ImportError("this needs networkx: pip install networkx") from error
    return networkx
