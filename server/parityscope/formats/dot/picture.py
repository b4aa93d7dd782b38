"""The game that a digraph shows: what is drawn counts, and what is not drawn does not."""

import re
from collections import Counter
from functools import cache

from parityscope.formats.document import Document
from parityscope.formats.dot.parser import Digraph
from parityscope.formats.dot.vocabulary import Attributes
from parityscope.formats.graphs.attributes import is_id, shown
from parityscope.formats.graphs.graph import NUMBERED, Edges, Graph
from parityscope.formats.parity import SAYS_MIN, obeyed_parity
from parityscope.formats.table import LONGEST_NUMBER, Numbers
from parityscope.games.game import Parity
from parityscope.pausing import paced

#: As Oink and PGSolver draw them.
_OWNERS = {"diamond": 0, "box": 1, "rect": 1, "rectangle": 1, "square": 1}
_PRIORITY = re.compile(f"[0-9]{{1,{LONGEST_NUMBER}}}")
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


def document_of(digraph: Digraph) -> Document:
    source = digraph.source
    told: Counter[str] = Counter()
    edges = _moves(digraph, told)
    rows, captions = _game_rows(digraph, edges, told)
    all_words = list(digraph.rows)
    words = [all_words[row].decode() for row in paced(rows)]
    nodes = [digraph.node_attributes[row] for row in rows]
    source.notices += (_NOTICES[kind][count > 1].format(f"{count:,}") for kind, count in told.items())
    start = None
    if len(rows) < len(all_words):
        edges, start = _among(rows, edges)
    if word := digraph.attributes.get("start_node"):
        if word not in words:
            cause = f"the start node {shown(word)} is never defined"
            raise source.error(cause, digraph.value_places["start_node"])
        start = words.index(word)

    by_shape = all(node.get("player") is None for node in nodes)
    if by_shape:
        nodes = _from_shapes(nodes)
    for row, word, node in zip(rows, words, nodes, strict=True):
        if node.get("player") is None:
            cause = f"node {shown(word)} has no 'player' attribute; write [player=0, priority=2]"
            other_way = ", or draw player 0's nodes as diamonds and player 1's as boxes" if by_shape else ""
            raise source.error(cause + other_way, digraph.places[row])
    # PGSolver calls node 7 "N7".
    numerals = [word[1:] for word in words] if by_shape and all(word[:1] == "N" for word in words) else words
    if numbered := all(map(is_id, paced(numerals))):
        numbers = Numbers(source)
        ids = [numbers.value(numbers.code(int(numeral))) for numeral in paced(numerals)]
    else:
        source.notices.append(NUMBERED)
        ids = list(range(len(words)))
    game = Graph(
        source=source,
        labels=words,
        ids=ids,
        owners=[node["player"] for node in nodes],
        priorities=[node.get("priority") for node in nodes],
        names=[
            _name(node, None if numbered else word) for word, node in zip(paced(words), nodes, strict=True)
        ],
        edges=edges,
        place=lambda row: digraph.places[rows[row]],
        start=start,
        parity=_parity(digraph, captions),
    ).game()
    positions = {node_id: node["pos"] for node_id, node in zip(ids, nodes, strict=True) if node.get("pos")}
    return Document(game, tuple(source.notices), digraph.attributes.get("title", ""), positions)


def _moves(digraph: Digraph, told: Counter[str]) -> Edges:
    """A move for each arrowhead that can be seen."""
    written = digraph.edges
    if not any("priority" in edge or any(edge.values()) for edge in paced(digraph.edge_attributes) if edge):
        return written
    moves = Edges()
    for tail, head, edge in zip(written.tails, written.heads, paced(digraph.edge_attributes), strict=True):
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
    for row, node in enumerate(paced(digraph.node_attributes)):
        if node.get("style"):
            told["hidden"] += 1
        elif node.get("shape") in _MARKS and node.get("player") is None and row not in entered():
            told["mark"] += 1
            captions[node.get("label", "")] = None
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


def _from_shapes(nodes: list[Attributes]) -> list[Attributes]:
    """Take the player from the shape, and a missing priority from a label such as "3" or "idle: 3"."""

    @cache
    def from_label(label: str) -> Attributes:
        name, _, number = label.rpartition(":")
        if not _PRIORITY.fullmatch(number.strip()):
            return {}
        return {"priority": int(number), "label": ""} | ({"name": name} if name else {})

    return [
        {
            **node,
            **(from_label(node.get("label", "")) if node.get("priority") is None else {}),
            "player": _OWNERS.get(node.get("shape", "")),
        }
        for node in paced(nodes)
    ]


def _name(node: Attributes, word: str | None) -> str:
    """The word is what the file calls the node, unless that is its id."""
    name: str = node.get("name", node.get("label", "") if word is None else word)
    return "" if name == _OWN_ID and "name" not in node else name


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
