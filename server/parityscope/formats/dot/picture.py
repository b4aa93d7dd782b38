"""The game that a digraph shows: what is drawn counts, and what is not drawn does not."""

import re
from collections import Counter
from itertools import compress

import numpy as np

from parityscope.formats.document import Document
from parityscope.formats.dot.nodes import Columns
from parityscope.formats.dot.parser import Digraph
from parityscope.formats.dot.scanner import FIRST_WORD, Integers
from parityscope.formats.graphs.attributes import ID
from parityscope.formats.graphs.graph import NUMBERED, Edges, Graph
from parityscope.formats.parity import SAYS_MIN, obeyed_parity
from parityscope.formats.source import Source, shown
from parityscope.formats.table import LONGEST_NUMBER, Numbers
from parityscope.games.game import Naturals, Parity, naturals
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
    keys, nodes = np.asarray(digraph.row_keys)[rows], digraph.columns
    source.notices += (_NOTICES[kind][count > 1].format(f"{count:,}") for kind, count in told.items())
    start = None
    if len(rows) < len(digraph.places):
        nodes.keep_rows(rows)
        edges, start = _among(rows.tolist(), edges)
    if word := digraph.attributes.get("start_node"):
        if digraph.keys[word] not in keys:
            cause = f"the start node {shown(word)} is never defined"
            raise source.error(cause, digraph.value_places["start_node"])
        start = int(np.argmax(keys == digraph.keys[word]))

    def label(node: int) -> str:
        return digraph.keys.words(keys[[node]])[0]

    if by_shape := not nodes.have("player").any():
        _from_shapes(nodes)
    if not (has_player := nodes.have("player")).all():
        node = int(has_player.argmin())
        cause = f"node {shown(label(node))} has no 'player' attribute; write [player=0, priority=2]"
        other_way = ", or draw player 0's nodes as diamonds and player 1's as boxes" if by_shape else ""
        raise source.error(cause + other_way, digraph.places[rows[node]])
    # PGSolver calls node 7 "N7".
    prefix = "N" if by_shape and len(keys) and label(0).startswith("N") else ""
    ids: Naturals = keys // 2
    words = None
    if ((keys >= FIRST_WORD) | (keys % 2 != len(prefix))).any():
        ids, words = _ids(digraph.keys.words(keys), prefix, source)
    game = Graph(
        source=source,
        label=label,
        ids=ids,
        owners=nodes["player"],
        priorities=nodes["priority"],
        names=_names(nodes, words),
        edges=edges,
        place=lambda row: digraph.places[rows[row]],
        start=start,
        parity=_parity(digraph, captions),
    ).game()
    placed = nodes.have("pos")
    positions = dict(zip(ids[placed].tolist(), filter(None, nodes["pos"]), strict=True))
    return Document(game, tuple(source.notices), digraph.attributes.get("title", ""), positions)


def _ids(words: list[str], prefix: str, source: Source) -> tuple[Naturals, list[str] | None]:
    """The words as numbers if each is the prefix and an id. Otherwise the rows, with the words as names."""
    listed = ",".join(words) + ","
    if listed.count(",") == len(words) and re.fullmatch(f"(?:{prefix}(?:{ID.pattern}),|(?!))*+", listed):
        numbers = Numbers(source)
        codes = naturals([numbers.code(int(word.removeprefix(prefix))) for word in paced(words)])
        return numbers.values(codes), None
    source.notices.append(NUMBERED)
    return np.arange(len(words)), words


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


def _game_rows(digraph: Digraph, moves: Edges, told: Counter[str]) -> tuple[Integers, list[str]]:
    """The nodes that belong to the game, and the text of the captions among the others."""
    nodes = digraph.columns
    hidden = nodes.have("style", bool)
    marks = nodes.have("shape", _MARKS.__contains__) & ~nodes.have("player") & ~hidden
    captions = []
    if marks.any():
        marks[moves.heads] = False
        captions = list(dict.fromkeys(label or "" for label in compress(nodes["label"], marks)))
    told.update("hidden" if hidden[row] else "mark" for row in paced(np.flatnonzero(hidden | marks)))
    return np.flatnonzero(~(hidden | marks)), captions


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


def _from_shapes(nodes: Columns) -> None:
    """Take the player from the shape, and a missing priority from a label such as "3" or "idle: 3"."""
    nodes.derive("player", nodes.have("shape"), "shape", _OWNERS.get)
    rows = ~nodes.have("priority")
    nodes.derive("priority", rows, "label", _priority_in)
    rows &= nodes.have("priority")
    nodes.derive("name", rows & nodes.have("label", _name_in), "label", _name_in)
    nodes.derive("label", rows, "label", lambda _label: "")


def _name_in(label: str | None) -> str:
    return (label or "").rpartition(":")[0]


def _priority_in(label: str | None) -> int | None:
    number = (label or "").rpartition(":")[2].strip()
    return int(number) if _PRIORITY.fullmatch(number) else None


def _names(nodes: Columns, words: list[str] | None) -> list[str]:
    """A node with no name is called by its word in the file or, if that is its id, by its label."""
    if words is None:
        nodes.derive("name", ~nodes.have("name"), "label", _as_name)
        return nodes["name"]
    return [
        _as_name(word) if name is None else name
        for name, word in zip(paced(nodes["name"]), words, strict=True)
    ]


def _as_name(text: str | None) -> str:
    return text if text and text != _OWN_ID else ""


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
