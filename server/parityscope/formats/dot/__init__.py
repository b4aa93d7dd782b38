"""Graphviz's DOT, with a ``player`` and a ``priority`` attribute on each node."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import repeat

import numpy as np

from parityscope.formats.document import Document, shortened
from parityscope.formats.dot.tokens import END, GAP, WORD, Tokens, excess_arrow, quoted
from parityscope.formats.format import Format
from parityscope.formats.source import Source, printable
from parityscope.formats.table import LONGEST_NUMBER, Numbers, Table, build_game
from parityscope.games.game import Parity, naturals

#: Values by lower-case name, each with its place.
Attributes = dict[str, tuple[str, int]]

_BEGINNING = re.compile(
    rb'(?is)%b(?:(?:strict\s++)?digraph\b|(?:strict\s++)?graph\s*+(?:\w++|"[^"]*+")?\s*+\{)' % GAP
)
_NODE_ATTRIBUTES = ("player", "priority", "name", "label", "pos")
_GRAPH_ATTRIBUTES = ("parity", "start_node", "title")
_SYNONYMS = {"owner": "player"}
_PLAYERS = {"0": 0, "1": 1, "even": 0, "odd": 1}
_PARITIES: dict[str, Parity] = {"max": "max", "min": "min"}
_ID = re.compile(f"0|[1-9][0-9]{{0,{LONGEST_NUMBER - 1}}}")
_PRIORITY = re.compile(rf"\s*[0-9]{{1,{LONGEST_NUMBER}}}\s*", re.ASCII)
_DEEPEST_NESTING = 50
#: Graphviz's label for "the node's own id".
_OWN_ID = "\\N"
_SHAPES = ("circle", "box")


def read(source: Source) -> Document:
    if (excess := excess_arrow(source)) is not None:
        raise source.error(source.limits.passed("edges"), excess)
    return _document(_Graph(source))


def write(document: Document) -> str:
    game, positions = document.game, document.finite_positions()
    lines = ["digraph game {", f"  parity={game.parity};"]
    if document.title:
        lines.append(f"  title={quoted(document.title)};")
    if game.start is not None:
        lines.append(f"  start_node={game.ids[game.start]};")
    lines.append('  node [name=""];')
    edges = []
    for node in game.nodes():
        label = quoted(f"{node.name or node.id}\n{node.priority}")
        name = f", name={quoted(node.name)}" if node.name else ""
        look = f"shape={_SHAPES[node.owner]}, label={label}"
        if node.id in positions:
            x, y = positions[node.id]
            look += f', pos="{x},{0 - y}"'
        lines.append(f"  {node.id} [player={node.owner}, priority={node.priority}{name}, {look}];")
        if node.successors:
            edges.append("\n".join(f"  {node.id} -> {successor};" for successor in node.successors))
    return "\n".join([*lines, *edges, "}\n"])


class _Graph:
    """A parsed digraph. Nodes are *rows*, counted in order of first mention."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.rows: dict[str, int] = {}
        self.places = array("q")
        self.columns: dict[str, list[tuple[str, int] | None]] = {name: [] for name in _NODE_ATTRIBUTES}
        self.tails, self.heads = array("i"), array("i")
        self.attributes: Attributes = {}
        self._subgraphs: set[str] = set()
        self._tokens = tokens = Tokens(source)

        tokens.accept(b"strict")
        if tokens.kind == b"graph":
            raise source.error("the graph is undirected; a game is a 'digraph' with '->' edges", tokens.place)
        tokens.expect(b"digraph", "'digraph'")
        tokens.accept(WORD)
        self._block({}, depth=0)
        tokens.accept(b";")
        tokens.expect(END, "the end of the file after the graph")

    def _block(self, defaults: Attributes, depth: int) -> list[int]:
        """Read ``{ statements }`` and return the nodes that it mentions."""
        tokens = self._tokens
        if depth > _DEEPEST_NESTING:
            raise self.source.error(f"subgraphs may nest at most {_DEEPEST_NESTING} deep", tokens.place)
        tokens.expect(b"{", "'{'")
        defaults = dict(defaults)
        graph_attributes = {} if depth else self.attributes
        members: dict[int, None] = {}
        while not tokens.accept(b"}"):
            if tokens.accept(b";"):
                continue
            if tokens.accept(b"node"):
                defaults |= self._attributes(_NODE_ATTRIBUTES)
            elif tokens.accept(b"graph"):
                graph_attributes |= self._attributes(_GRAPH_ATTRIBUTES)
            elif tokens.accept(b"edge"):
                self._attributes(())
            else:
                for rows in self._chain(defaults, depth, graph_attributes):
                    if depth:
                        members |= dict.fromkeys(rows)
        return list(members)

    def _chain(self, defaults: Attributes, depth: int, graph_attributes: Attributes) -> Iterator[list[int]]:
        """Read ``key=value``, ``nodes [attributes]`` or ``nodes -> nodes …``, yielding each group."""
        tokens = self._tokens
        is_subgraph = tokens.kind in (b"{", b"subgraph")
        if is_subgraph:
            tails = self._subgraph(defaults, depth)
        else:
            place, word = tokens.place, tokens.expect(WORD, "a node or the closing '}'")
            if tokens.kind == b"=":
                self._value(word, _GRAPH_ATTRIBUTES, graph_attributes)
                return
            tails = self._nodes(word, place, defaults)
        yield tails
        if tokens.kind == b"--":
            raise self.source.error("the edge is undirected; write '->'", tokens.place)
        if tokens.kind != b"->":
            for name, value in self._attributes(() if is_subgraph else _NODE_ATTRIBUTES).items():
                for row in tails:
                    self.columns[name][row] = value
            return
        while tokens.accept(b"->"):
            place = tokens.place
            if tokens.kind in (b"{", b"subgraph"):
                heads = self._subgraph(defaults, depth)
            else:
                heads = self._nodes(tokens.expect(WORD, "the node that the edge leads to"), place, defaults)
            if len(self.heads) + len(tails) * len(heads) > self.source.limits.edges:
                raise self.source.error(self.source.limits.passed("edges"), place)
            for tail in tails:
                self.tails.extend(repeat(tail, len(heads)))
                self.heads.fromlist(heads)
            yield heads
            tails = heads
        self._attributes(())

    def _subgraph(self, defaults: Attributes, depth: int) -> list[int]:
        tokens = self._tokens
        if tokens.accept(b"subgraph") and tokens.kind == WORD:
            if tokens.word in self._subgraphs:
                raise self.source.error("this subgraph was opened before; join its parts", tokens.place)
            if len(self._subgraphs) > self.source.limits.nodes:
                raise self.source.error(self.source.limits.passed("subgraphs"), tokens.place)
            self._subgraphs.add(tokens.expect(WORD, "a name"))
        return self._block(defaults, depth + 1)

    def _nodes(self, word: str, place: int, defaults: Attributes) -> list[int]:
        """Read on from the first of ``node[:port], node[:port], …``."""
        tokens = self._tokens
        rows: dict[int, None] = {}
        while True:
            if word not in self.rows:
                if len(self.rows) == self.source.limits.nodes:
                    raise self.source.error(self.source.limits.passed("nodes"), place)
                self.rows[word] = len(self.rows)
                self.places.append(place)
                for name, column in self.columns.items():
                    column.append(defaults.get(name))
            rows[self.rows[word]] = None
            while tokens.accept(b":"):
                tokens.expect(WORD, "a port")
            if not tokens.accept(b","):
                return list(rows)
            place, word = tokens.place, tokens.expect(WORD, "a node")

    def _attributes(self, wanted: Sequence[str]) -> Attributes:
        tokens = self._tokens
        attributes: Attributes = {}
        while tokens.accept(b"["):
            while not tokens.accept(b"]"):
                if not (tokens.accept(b",") or tokens.accept(b";")):
                    self._value(tokens.expect(WORD, "an attribute or the closing ']'"), wanted, attributes)
        return attributes

    def _value(self, name: str, wanted: Sequence[str], attributes: Attributes) -> None:
        tokens = self._tokens
        tokens.expect(b"=", "'='")
        place, value = tokens.place, tokens.expect(WORD, "a value")
        name = _SYNONYMS.get(name.lower(), name.lower())
        if name in wanted:
            attributes[name] = value, place


def _document(graph: _Graph) -> Document:
    source, words, numbers = graph.source, list(graph.rows), Numbers(graph.source)
    numbered = all(map(_ID.fullmatch, words))
    if not numbered:
        source.notices.append("the nodes were numbered from 0 in order of appearance")
    ids = [int(word) for word in words] if numbered else list(range(len(words)))
    id_codes = naturals([numbers.code(node) for node in ids])
    owners, priorities = _owners_and_priorities(graph, words)
    names = [
        name[0] if name else word if not numbered else label[0] if label and label[0] != _OWN_ID else ""
        for word, name, label in zip(words, graph.columns["name"], graph.columns["label"], strict=True)
    ]
    parity, parity_place = graph.attributes.get("parity", ("max", 0))
    if parity.lower() not in _PARITIES:
        raise source.error(f"parity is 'max' or 'min', not '{_shown(parity)}'", parity_place)
    start = None
    if "start_node" in graph.attributes:
        word, place = graph.attributes["start_node"]
        if word not in graph.rows:
            raise source.error(f"the start node {_shown(word)} is never defined", place)
        start = int(id_codes[graph.rows[word]]), place
    tails = np.array(graph.tails, dtype=np.int32)
    heads = np.array(graph.heads, dtype=np.int32)[np.argsort(tails, kind="stable")]
    table = Table(
        source=source,
        numbers=numbers,
        ids=id_codes,
        priorities=naturals([numbers.code(priority) for priority in priorities]),
        owners=naturals(owners),
        offsets=np.concatenate(([0], np.cumsum(np.bincount(tails, minlength=len(ids))))),
        successors=id_codes[heads],
        names=names,
        row_place=graph.places.__getitem__,
        successor_place=lambda row, _item: graph.places[row],
        start=start,
        parity=_PARITIES[parity.lower()],
    )
    game = build_game(table)
    positions = {
        node: _position(source, *pos)
        for node, pos in zip(ids, graph.columns["pos"], strict=True)
        if pos and pos[0]
    }
    return Document(game, tuple(source.notices), graph.attributes.get("title", ("", 0))[0], positions)


def _owners_and_priorities(graph: _Graph, words: list[str]) -> tuple[list[int], list[int]]:
    owners, priorities = [], []
    for row, (player, priority) in enumerate(
        zip(graph.columns["player"], graph.columns["priority"], strict=True)
    ):
        if player is None or priority is None:
            cause = f"node {_shown(words[row])} has no '{'priority' if player else 'player'}' attribute"
            raise graph.source.error(f"{cause}; write [player=0, priority=2]", graph.places[row])
        owner = _PLAYERS.get(player[0].strip().lower())
        if owner is None:
            raise graph.source.error(f"player {_shown(player[0])} is neither 0 nor 1", player[1])
        if not _PRIORITY.fullmatch(priority[0]):
            raise graph.source.error(
                f"priorities are natural numbers, not '{_shown(priority[0])}'", priority[1]
            )
        owners.append(owner)
        priorities.append(int(priority[0]))
    return owners, priorities


def _position(source: Source, value: str, place: int) -> tuple[float, float]:
    """Graphviz's y points up, and the page's down."""
    try:
        x, y = map(float, value.rstrip("!").split(",", 2)[:2])
    except ValueError:
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise source.error(f"a position reads \"x,y\", not '{_shown(value)}'", place)
    return x, 0 - y


def _shown(word: str) -> str:
    return printable(shortened(word))


FORMAT = Format(
    name="dot",
    title="DOT",
    summary="For Graphviz, with the positions on screen",
    extensions=("dot", "gv"),
    keeps=("parity", "title", "positions"),
    recognises=lambda source: _BEGINNING.match(source.text),
    read=read,
    write=write,
)
