"""The game that a digraph shows: what is drawn counts, and what is not drawn does not."""

import re
from collections import Counter
from functools import cache
from itertools import compress
from typing import Any

import msgspec

from parityscope.formats.document import Document
from parityscope.formats.dot.parser import Digraph
from parityscope.formats.graphs.attributes import is_id
from parityscope.formats.graphs.graph import NUMBERED, Edges, Graph
from parityscope.formats.parity import SAYS_MIN, obeyed_parity
from parityscope.formats.source import Source, shown
from parityscope.formats.table import LONGEST_NUMBER, Numbers
from parityscope.games.game import Parity
from parityscope.pausing import paced

#: As Oink and PGSolver draw them.
_OWNERS = {"diamond": 0, "box": 1, "rect": 1, "rectangle": 1, "square": 1}
_PRIORITY = re.compile(f"[0-9]{{1,{LONGEST_NUMBER}}}")
#: Such ids are converted all at once.
_SHORT_ID = "(?:0|[1-9][0-9]{0,17}+)"
#: The shapes of captions, and of the point where an arrow to the start node begins.
_MARKS = ("point", "none", "plain", "plaintext", "note")
#: Graphviz's label for "the node's own id".
_OWN_ID = "\\N"
#: A notice for one and for several.
_NOTICES = {
    "both": (
        "an edge with dir=both was read as two moves",
        "{} edges with dir=both were read as two moves each",
    ),
    "back": (
        "an edge that points back (dir=back) was read as the move that it shows",
        "{} edges that point back (dir=back) were read as the moves that they show",
    ),
    "none": (
        "an edge with no arrowhead (dir=none) was not counted as a move",
        "{} edges with no arrowhead (dir=none) were not counted as moves",
    ),
    "invisible": (
        "an invisible edge was not counted as a move",
        "{} invisible edges were not counted as moves",
    ),
    "number": (
        "the number in an edge's label was ignored; if it is a priority, write [priority=…]",
        "the numbers in {} edges' labels were ignored; if they are priorities, write [priority=…]",
    ),
    "cluster": (
        "an edge that is drawn to or from a cluster was read as a move between the nodes that it names",
        "{} edges that are drawn to or from a cluster were read as moves between the nodes that they name",
    ),
    "hidden": (
        "an invisible node was left out, with its edges",
        "{} invisible nodes were left out, with their edges",
    ),
    "mark": (
        "a caption or point with no player was left out, with its edges",
        "{} captions or points with no player were left out, with their edges",
    ),
}

#: By attribute, each node's value or None.
_Columns = dict[str, list[Any]]


def document_of(digraph: Digraph) -> Document:
    source = digraph.source
    told: Counter[str] = Counter()
    edges = _moves(digraph, told)
    rows, captions = _game_rows(digraph, edges, told)
    words, nodes = list(digraph.rows), digraph.columns
    source.notices += (_NOTICES[kind][count > 1].format(f"{count:,}") for kind, count in told.items())
    start = None
    if len(rows) < len(words):
        words = [words[row] for row in paced(rows)]
        nodes = {name: [column[row] for row in paced(rows)] for name, column in nodes.items()}
        edges, start = _among(rows, edges)
    if word := digraph.attributes.get("start_node"):
        if word not in words:
            cause = f"the start node {shown(word)} is never defined"
            raise source.error(cause, digraph.value_places["start_node"])
        start = words.index(word)

    if by_shape := nodes["player"].count(None) == len(rows):
        _from_shapes(nodes)
    if None in nodes["player"]:
        node = nodes["player"].index(None)
        cause = f"node {shown(words[node])} has no 'player' attribute; write [player=0, priority=2]"
        other_way = ", or draw player 0's nodes as diamonds and player 1's as boxes" if by_shape else ""
        raise source.error(cause + other_way, digraph.places[rows[node]])
    # PGSolver calls node 7 "N7".
    numbered = (by_shape and _ids(words, source, prefix="N")) or _ids(words, source)
    if numbered is None:
        source.notices.append(NUMBERED)
    ids = numbered or list(range(len(words)))
    game = Graph(
        source=source,
        labels=words,
        ids=ids,
        owners=nodes["player"],
        priorities=nodes["priority"],
        names=_names(nodes, None if numbered else words),
        edges=edges,
        place=lambda row: digraph.places[rows[row]],
        start=start,
        parity=_parity(digraph, captions),
    ).game()
    positions = dict(compress(zip(ids, nodes["pos"], strict=True), nodes["pos"]))
    return Document(game, tuple(source.notices), digraph.attributes.get("title", ""), positions)


def _ids(words: list[str], source: Source, prefix: str = "") -> list[int] | None:
    """The words as numbers, if each is the prefix and an id."""
    listed = ",".join(words) + ","
    if listed.count(",") == len(words) and re.fullmatch(f"(?:{prefix}{_SHORT_ID},|(?!))*+", listed):
        return msgspec.json.decode(f"[{listed[:-1].replace(prefix, '')}]", type=list[int])
    if not all(word.startswith(prefix) and is_id(word[len(prefix) :]) for word in paced(words)):
        return None
    numbers = Numbers(source)
    return [numbers.value(numbers.code(int(word[len(prefix) :]))) for word in paced(words)]


def _moves(digraph: Digraph, told: Counter[str]) -> Edges:
    """A move for each arrowhead that can be seen."""
    written = digraph.edges
    if not digraph.edge_attributes:
        return written
    moves = Edges()
    for index, (tail, head) in enumerate(zip(paced(written.tails), written.heads, strict=True)):
        edge = digraph.edge_attributes.get(index, {})
        if edge.get("style") or edge.get("color"):
            told["invisible"] += 1
            continue
        direction, priority = edge.get("dir") or "forward", edge.get("priority")
        forward = direction in ("forward", "both") and not edge.get("arrowhead")
        back = direction in ("back", "both") and not edge.get("arrowtail")
        if forward:
            moves.add(tail, head, priority)
        if back and not (forward and tail == head):
            moves.add(head, tail, priority)
        if back or not forward:
            told["both" if forward else "back" if back else "none"] += 1
        if edge.get("label") and priority is None:
            told["number"] += 1
        if edge.get("lhead") or edge.get("ltail"):
            told["cluster"] += 1
    if len(moves.tails) > digraph.source.limits.edges:
        place = digraph.places[moves.tails[-1]]
        raise digraph.source.error(digraph.source.limits.passed("edges"), place)
    return moves


def _game_rows(digraph: Digraph, moves: Edges, told: Counter[str]) -> tuple[list[int], list[str]]:
    """The nodes that belong to the game, and the text of the captions among the others."""
    rows: list[int] = []
    captions: dict[str, None] = {}
    entered = cache(lambda: set(moves.heads))
    hidden, shapes, players, labels = map(digraph.columns.__getitem__, ("style", "shape", "player", "label"))
    if not any(hidden) and set(shapes).isdisjoint(_MARKS):
        return list(range(len(shapes))), []
    for row, shape in enumerate(paced(shapes)):
        if hidden[row]:
            told["hidden"] += 1
        elif shape in _MARKS and players[row] is None and row not in entered():
            told["mark"] += 1
            captions[labels[row] or ""] = None
        else:
            rows.append(row)
    return rows, list(captions)


def _among(rows: list[int], edges: Edges) -> tuple[Edges, int | None]:
    """The edges between these rows, counted anew, and the start node if one arrow comes from nowhere."""
    new_rows = {row: new_row for new_row, row in enumerate(rows)}
    kept, starts = Edges(), set()
    for edge, (tail, head) in enumerate(zip(paced(edges.tails), edges.heads, strict=True)):
        if head in new_rows and tail in new_rows:
            kept.add(new_rows[tail], new_rows[head], edges.priorities.get(edge))
        elif head in new_rows:
            starts.add(new_rows[head])
    return kept, starts.pop() if len(starts) == 1 else None


def _from_shapes(nodes: _Columns) -> None:
    """Take the player from the shape, and a missing priority from a label such as "3" or "idle: 3"."""

    @cache
    def from_label(label: str) -> tuple[str, int] | None:
        name, _, number = label.rpartition(":")
        return (name, int(number)) if _PRIORITY.fullmatch(number.strip()) else None

    priorities, names, labels = nodes["priority"], nodes["name"], nodes["label"]
    for row, label in enumerate(paced(labels)):
        if label and priorities[row] is None and (parts := from_label(label)):
            names[row], priorities[row], labels[row] = parts[0] or names[row], parts[1], ""
    nodes["player"] = list(map(_OWNERS.get, nodes["shape"]))


def _names(nodes: _Columns, words: list[str] | None) -> list[str]:
    """A node with no name is called by its word in the file or, if that is its id, by its label."""
    if None not in nodes["name"]:
        return nodes["name"]
    others = nodes["label"] if words is None else words
    return [
        name if name is not None else other if other and other != _OWN_ID else ""
        for name, other in zip(paced(nodes["name"]), others, strict=True)
    ]


def _parity(digraph: Digraph, captions: list[str]) -> Parity:
    """The graph's own attribute decides, else a subgraph's, else what the prose says."""
    source, inner = digraph.source, digraph.inner_parities
    own: Parity | None = digraph.attributes.get("parity")
    if own:
        if set(inner) - {own}:
            source.notices.append(
                f"read as {own}-parity, as the graph says, though a subgraph says otherwise"
            )
        return own
    if len(inner) > 1:
        raise source.error("one subgraph says min-parity and another max-parity", max(inner.values()))
    if "min" in inner:
        source.notices.append(SAYS_MIN)
        return "min"
    if inner:
        return "max"
    return obeyed_parity(source, b"\n".join([*digraph.prose, *map(str.encode, captions)]))
