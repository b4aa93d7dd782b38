"""DOT's grammar: from a text to nodes and edges, each with its attributes."""

import re
from array import array
from collections.abc import Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np

from parityscope.formats.dot import bulk
from parityscope.formats.dot.nodes import Columns, Keys
from parityscope.formats.dot.scanner import FIRST_WORD
from parityscope.formats.dot.tokens import END, WORD, Tokens, unescaped
from parityscope.formats.dot.vocabulary import EDGE, GRAPH, NODE, Attributes, Vocabulary, learn, matters
from parityscope.formats.graphs.attributes import BadValueError
from parityscope.formats.graphs.graph import Edges, Effort
from parityscope.formats.source import Source
from parityscope.games.game import Indices
from parityscope.pausing import paced

_DEEPEST_NESTING = 50
#: Arrows between groups may stand for so many edges for each node that is written, and `Limits.filler` more.
_EDGES_AN_END = 4
#: What is counted beside the tokens. Each enclosing subgraph goes through its members again.
_STEPS_A_STATEMENT, _MEMBERS_A_STEP = 4, 4
_NONE: Attributes = {}

# Programs write nearly all statements as `a [list];` or `a -> b [list];`, with short words. Such a *plain*
# statement is matched whole, which is several times faster than by tokens. The pattern's last alternative
# matches nothing, and so marks the end of a run of them. In a large file, `bulk` takes those that it can.
_BARE = r"(?:[0-9]{1,40}+|(?!(?i:strict|digraph|graph|subgraph|node|edge)\b)[A-Za-z_]\w{0,40}+)(?![\w.])"
_NAME = rf'{_BARE}|"[^"\\&]{{0,200}}+"'
_VALUE = rf'{_BARE}|"[^"\\]{{0,200}}+(?:\\.[^"\\]{{0,200}}+){{0,8}}"'
_PLAIN = re.compile(
    rf"""(?sx) ({_NAME}) \ ?+ (?: -> \ ?+ ({_NAME}) )? [ \t]{{0,8}}+
    (?: \[ ( (?: \s{{0,40}}+ {_BARE} = (?:{_VALUE}) ,?+ ){{1,16}} ) \ ?+ \] )?
    (?: ; | \n (?=\s{{0,40}}+[\w"]) ) \s{{0,40}}+ |""".encode()
)
_PAIR = re.compile(r'(?s)(\w++)=(?:(\w++)|"([^"\\]*+(?:\\.[^"\\]*+)*)")')
_BYTES_A_RUN = 2**13


class Digraph:
    """A parsed digraph. Nodes are *rows*, counted in order of first mention."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.keys, self.columns = Keys(), Columns()
        #: By row: its key, and where it is first mentioned.
        self.row_keys, self.places = array("q"), array("q")
        #: By key, 1 more than its row, or else 0. The limit on nodes is checked after a whole batch.
        most_words = min(len(source.text), source.limits.nodes + bulk.MOST_MENTIONS)
        self._rows = np.zeros(FIRST_WORD + most_words, np.int32)
        self.edges = Edges()
        #: By an edge's index, where they matter.
        self.edge_attributes: dict[int, Attributes] = {}
        #: The graph's own, and the place where each was last given.
        self.attributes: dict[str, Any] = {}
        self.value_places: dict[str, int] = {}
        #: Where a subgraph first states each parity.
        self.inner_parities: dict[str, int] = {}
        #: The names, labels and titles of the graph and its subgraphs, and the comments.
        self.prose: list[bytes] = []
        self._subgraphs: set[str] = set()
        self._written_ends = 0
        self._spend = Effort(source, self.places, self.edges).spend
        self._tokens = tokens = Tokens(source, self._spend)

        self._strict = tokens.accept(b"strict")
        self._strict_edges: dict[int, int] = {}
        is_bulky = len(source.text) >= bulk.SMALLEST_FILE and not self._strict
        self._bulk = bulk.Bulk(source.text, self.keys) if is_bulky else None
        if tokens.kind == b"graph":
            raise source.error("the graph is undirected; a game is a 'digraph' with '->' edges", tokens.place)
        tokens.expect(b"digraph", "'digraph'")
        if tokens.kind == WORD:
            self.prose.append(tokens.expect(WORD, "a name").encode())
        self._block(_NONE, _NONE, depth=0)
        tokens.accept(b";")
        tokens.expect(END, "the end of the file after the graph")
        self.prose += tokens.comments

    def _block(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[int]:
        """Read ``{ statements }`` under these defaults, and return the nodes that a subgraph mentions."""
        tokens = self._tokens
        if depth > _DEEPEST_NESTING:
            raise self.source.error(f"subgraphs may nest at most {_DEEPEST_NESTING} deep", tokens.place)
        tokens.expect(b"{", "'{'")
        members: dict[int, None] = {}
        while not tokens.accept(b"}"):
            if tokens.accept(b";"):
                continue
            if tokens.accept(b"node"):
                for_nodes = {**for_nodes, **self._attributes(NODE)}
            elif tokens.accept(b"edge"):
                for_edges = {**for_edges, **self._attributes(EDGE)}
            elif tokens.accept(b"graph"):
                self._describe(self._attributes(GRAPH), depth)
            else:
                rows = (
                    self._batch(for_nodes, for_edges)
                    or self._plain_run(for_nodes, for_edges)
                    or self._statement(for_nodes, for_edges, depth)
                )
                self._spend(_STEPS_A_STATEMENT + len(rows) // _MEMBERS_A_STEP, tokens.place)
                if depth:
                    members |= dict.fromkeys(rows)
        return list(members)

    def _batch(self, for_nodes: Attributes, for_edges: Attributes) -> Sequence[int]:
        """Like `_plain_run`, a column at a time."""
        if not self._bulk or matters(for_edges) or not (batch := self._bulk.batch(self._tokens.place)):
            return []
        rows = self._rows_of(batch, for_nodes)
        for name, mentions, codes, values in batch.columns:
            self.columns.set_all(name, rows[mentions], codes, values)
        self.edges.tails.frombytes(rows[batch.tails].tobytes())
        self.edges.heads.frombytes(rows[batch.tails + 1].tobytes())
        self._pass_run(batch.end, len(rows), batch.pair_count)
        return array("i", rows.tobytes())

    def _rows_of(self, batch: bulk.Batch, defaults: Attributes) -> Indices:
        """`_row` for each mention."""
        unknown = np.flatnonzero(self._rows.take(batch.keys) == 0)
        keys, turns = batch.keys[unknown], np.arange(-len(unknown), 0, dtype=np.int32)
        np.minimum.at(self._rows, keys, turns)  # for a moment, each new key has its first turn
        firsts = unknown[self._rows[keys] == turns]
        self._rows[batch.keys[firsts]] = np.arange(len(firsts)) + len(self.places) + 1
        self.row_keys.frombytes(batch.keys[firsts].tobytes())
        self.places.frombytes(batch.places[firsts].tobytes())
        self._complete_rows(len(firsts), defaults)
        return self._rows.take(batch.keys) - 1

    def _plain_run(self, for_nodes: Attributes, for_edges: Attributes) -> list[int]:
        """Read some plain statements, and return their nodes. A faulty one is left to `_statement`."""
        start = place = self._tokens.place
        text = self.source.text
        rows: list[int] = []
        edge_lists: dict[bytes | None, Attributes] = {None: _NONE}
        for statement in _PLAIN.finditer(text, start):
            first, second, listed = statement.groups()
            place = statement.start()
            if first is None or place - start > _BYTES_A_RUN:
                break
            try:
                if second is None:
                    own = _plain_attributes(listed, NODE) if listed else _NONE
                elif listed in edge_lists:
                    own = edge_lists[listed]
                else:
                    own = edge_lists[listed] = _plain_attributes(listed, EDGE)
            except BadValueError:
                break
            tail = self._row(first.strip(b'"').decode(), place, for_nodes)
            if second is None:
                self.columns.set(tail, own)
                rows.append(tail)
                continue
            head = self._row(second.strip(b'"').decode(), statement.start(2), for_nodes)
            self._add_edge(tail, head, for_edges, own)
            rows += tail, head
        if rows:
            self._pass_run(place, len(rows), text.count(b"=", start, place))
        return rows

    def _pass_run(self, end: int, nodes: int, attributes: int) -> None:
        text, start = self.source.text, self._tokens.place
        self._written_ends += nodes
        self._check_edges(0, start)
        characters = text.count(b"&#", start, end) if text.find(b"&", start, end) >= 0 else 0
        self._spend(nodes + attributes + characters, start)
        self._tokens.move_to(end)

    def _statement(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[int]:
        """Read ``key=value``, ``nodes [attributes]`` or ``nodes -> nodes …``, and return its nodes."""
        tokens = self._tokens
        is_subgraph = tokens.kind in (b"{", b"subgraph")
        if is_subgraph:
            groups = [self._subgraph(for_nodes, for_edges, depth)]
        else:
            place, word = tokens.place, tokens.expect(WORD, "a node or the closing '}'")
            if tokens.kind == b"=":
                attribute: dict[str, Any] = {}
                self._value(word, GRAPH, attribute)
                self._describe(attribute, depth)
                return []
            groups = [self._nodes(word, place, for_nodes)]
        new_edges = 0
        while tokens.accept(b"->"):
            place = tokens.place
            if tokens.kind in (b"{", b"subgraph"):
                groups.append(self._subgraph(for_nodes, for_edges, depth))
            else:
                word = tokens.expect(WORD, "the node that the edge leads to")
                groups.append(self._nodes(word, place, for_nodes))
            new_edges += len(groups[-2]) * len(groups[-1])
            self._check_edges(new_edges, place)
        if tokens.kind == b"--":
            raise self.source.error("the edge is undirected; write '->'", tokens.place)
        if len(groups) > 1:
            own = self._attributes(EDGE)
            for tails, heads in pairwise(groups):
                for tail, head in paced(product(tails, heads)):
                    self._add_edge(tail, head, for_edges, own)
            self._spend(new_edges, place)
        elif own := self._attributes({} if is_subgraph else NODE):
            for row in paced(groups[0]):
                self.columns.set(row, own)
        return [row for group in groups for row in group]

    def _check_edges(self, more: int, place: int) -> None:
        limits, edges = self.source.limits, len(self.edges.tails) + more
        if edges > limits.edges:
            raise self.source.error(limits.passed("edges"), place)
        if edges > limits.filler + _EDGES_AN_END * self._written_ends:
            cause = (
                "the arrows between groups of nodes stand for more edges than the limit; "
                "write them out, or raise it with --max-filler"
            )
            raise self.source.error(cause, place)

    def _add_edge(self, tail: int, head: int, defaults: Attributes, own: Attributes) -> None:
        attributes, new = self.edge_attributes, len(self.edges.tails)
        if self._strict:
            # A strict graph has one edge for each pair of nodes, and a later statement amends it.
            edge = self._strict_edges.setdefault(tail << 32 | head, new)
            if edge < new:
                if own:
                    attributes[edge] = {**attributes.get(edge, _NONE), **own}
                return
        self.edges.tails.append(tail)
        self.edges.heads.append(head)
        if (given := {**defaults, **own} if defaults and own else defaults or own) and matters(given):
            attributes[new] = given

    def _subgraph(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[int]:
        tokens = self._tokens
        if tokens.accept(b"subgraph") and tokens.kind == WORD:
            if tokens.word in self._subgraphs:
                raise self.source.error("this subgraph was opened before; join its parts", tokens.place)
            if len(self._subgraphs) > self.source.limits.nodes:
                raise self.source.error(self.source.limits.passed("subgraphs"), tokens.place)
            self.prose.append(tokens.word.encode())
            self._subgraphs.add(tokens.expect(WORD, "a name"))
        return self._block(for_nodes, for_edges, depth + 1)

    def _nodes(self, word: str, place: int, defaults: Attributes) -> list[int]:
        """Read on from the first of ``node[:port], node[:port], …``."""
        tokens = self._tokens
        rows: dict[int, None] = {}
        while True:
            rows[self._row(word, place, defaults)] = None
            self._written_ends += 1
            while tokens.accept(b":"):
                tokens.expect(WORD, "a port")
            if not tokens.accept(b","):
                return list(rows)
            place, word = tokens.place, tokens.expect(WORD, "a node")

    def _row(self, word: str, place: int, defaults: Attributes) -> int:
        if not (row := self._rows.item(key := self.keys[word])):
            self.row_keys.append(key)
            self.places.append(place)
            self._complete_rows(1, defaults)
            row = self._rows[key] = len(self.places)
        return row - 1

    def _complete_rows(self, count: int, defaults: Attributes) -> None:
        limits = self.source.limits
        if len(self.places) > limits.nodes:
            raise self.source.error(limits.passed("nodes"), self.places[limits.nodes])
        self.columns.add_rows(count, defaults)

    def _describe(self, attributes: Attributes, depth: int) -> None:
        """Take note of attributes of the graph or, below depth 0, of a subgraph."""
        self.prose += (
            attributes[name].encode() for name in ("title", "label", "comment") if name in attributes
        )
        if not depth:
            self.attributes |= attributes
        elif attributes.get("parity"):
            self.inner_parities.setdefault(attributes["parity"], self.value_places["parity"])

    def _attributes(self, vocabulary: Vocabulary) -> Attributes:
        tokens = self._tokens
        attributes: dict[str, Any] = {}
        while tokens.accept(b"["):
            while not tokens.accept(b"]"):
                if not (tokens.accept(b",") or tokens.accept(b";")):
                    self._value(
                        tokens.expect(WORD, "an attribute or the closing ']'"), vocabulary, attributes
                    )
        return attributes

    def _value(self, name: str, vocabulary: Vocabulary, attributes: dict[str, Any]) -> None:
        tokens = self._tokens
        tokens.expect(b"=", "'='")
        place, value = tokens.place, tokens.expect(WORD, "a value")
        if vocabulary is GRAPH and name.lower() in GRAPH:
            self.value_places[name.lower()] = place
        try:
            learn(attributes, vocabulary, name, value)
        except BadValueError as error:
            raise self.source.error(str(error), place) from None


def _plain_attributes(listed: bytes, vocabulary: Vocabulary) -> Attributes:
    attributes: dict[str, Any] = {}
    for name, bare, in_quotes in _PAIR.findall(listed.decode()):
        learn(attributes, vocabulary, name, bare or unescaped(in_quotes))
    return attributes
