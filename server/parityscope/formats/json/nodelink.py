"""Node-link JSON, as networkx, D3 and ParityGames.io write it: a list of nodes and a list of edges."""

import math
import re
from collections.abc import Callable, Hashable, Iterator
from typing import Any

import msgspec

from parityscope.formats.document import Document, FormatError
from parityscope.formats.format import Format
from parityscope.formats.graphs.attributes import (
    BadValueError,
    NodeAttributes,
    Position,
    is_id,
    node_attributes,
    parity_of,
    priority_of,
)
from parityscope.formats.graphs.graph import NUMBERED, Edges, Effort, Graph
from parityscope.formats.json.text import BEGINNING, comments_above, malformed, without_comments
from parityscope.formats.parity import obeyed_parity
from parityscope.formats.source import Source, shown
from parityscope.formats.table import Numbers
from parityscope.games.game import naturals
from parityscope.pausing import paced

_LISTS = (re.compile(rb'"(?:links|edges)"\s*+:\s*+\['), re.compile(rb'"nodes"\s*+:\s*+\['))
_OUR_OWN = re.compile(rb'"format"\s*+:\s*+"parityscope"')
#: Lists are decoded so many bytes at a time, to bound the memory and to pause. No entry may be longer.
_WINDOW = 2**18
_DEEPEST_NESTING = 12
_BYTES_A_STEP = 16
#: A layout that is narrower than this is not in pixels: those of networkx span -1 to 1.
_LEAST_SPAN = 20
_NODE_SPACING = 120
_PROSE = ("title", "name", "label", "comment", "description")
_GRAPH_KEYS = ("parity", "start_node", "start", *_PROSE)


def _entry_pattern() -> bytes:
    """An object in sound JSON, and the comma or bracket after it."""
    flat = rb'[^][{}"]++|"[^"\\]*+(?:\\.[^"\\]*+)*"'
    inside = rb"(?>%b)*" % flat
    for _ in range(_DEEPEST_NESTING):
        inside = rb"(?>%b|[\[{]%b[\]}])*" % (flat, inside)
    return rb"(?>\{%b\}\s*+[,\]]\s*+)" % inside


_ENTRY = re.compile(_entry_pattern())
_ENTRIES = re.compile(_entry_pattern() + b"+")
_BLANKS = re.compile(rb"\s*+")
#: Every value is left as text. An absent one is empty.
_File: type[Any] = msgspec.defstruct(
    "_File",
    [
        (key, msgspec.Raw, msgspec.Raw())
        for key in ("nodes", "links", "edges", "directed", "graph", "parity_game", *_GRAPH_KEYS)
    ],
)


def recognises(source: Source) -> bool:
    beginning = BEGINNING.match(source.text)
    if not beginning or beginning[1] != b"{":
        return False
    return all(key.search(source.text) for key in _LISTS) and not _OUR_OWN.search(source.text)


def read(source: Source) -> Document:
    return _Reader(without_comments(source)).document(comments_above(source))


class _Reader:
    """Nodes are *rows*, counted in the order of their first definitions."""

    def __init__(self, source: Source) -> None:
        self.source = source
        try:
            self.file = msgspec.json.decode(source.text, type=_File)
            # ParityGames.io writes the game inside the trace of an algorithm.
            if bytes(memoryview(self.file.parity_game)[:1]) == b"{":
                self.file = msgspec.json.decode(self.file.parity_game, type=_File)
        except (msgspec.DecodeError, RecursionError) as error:
            raise malformed(source, error) from None
        self.rows: dict[Hashable, int] = {}
        self.labels: list[object] = []
        self.nodes: list[NodeAttributes] = []
        #: For each row its entry in the list of nodes, and for each entry its row.
        self.entries: list[int] = []
        self.entry_rows: list[int] = []
        self.has_numbers = False
        self.edges = Edges()
        self.spend = Effort(source, self.rows, self.edges).spend

    def document(self, comments: bytes) -> Document:
        source = self.source
        if self._small("directed") not in (None, True):
            cause = 'the graph is undirected; a game has "directed": true, as a DiGraph of networkx does'
            raise source.error(cause, self._place("directed"))
        lists = [key for key in ("links", "edges") if getattr(self.file, key)]
        if len(lists) != 1 or not self.file.nodes:
            raise source.error('a node-link graph has "nodes", and either "links" or "edges", at its top', 0)
        self._each("nodes", self._add_node)
        if again := len(self.entry_rows) - len(self.rows):
            which = "a node is" if again == 1 else "some nodes are"
            source.notices.append(f"{which} defined twice, and the last definition counts")
        self._each(lists[0], self._add_edge)
        ids, names = self._ids_and_names()
        about = self._graph_attributes()
        prose = b"\n".join([comments, *(str(about[key]).encode() for key in _PROSE if key in about)])
        key = "parity"
        try:
            parity = parity_of(about[key]) if key in about else obeyed_parity(source, prose)
            key = "start_node" if "start_node" in about else "start"
            start = self._row(about[key]) if key in about else None
        except BadValueError as error:
            raise source.error(str(error), self._place(key if getattr(self.file, key) else "graph")) from None
        game = Graph(
            source=source,
            label=self.labels.__getitem__,
            ids=naturals(ids),
            owners=[node.owner for node in self.nodes],
            priorities=[node.priority for node in self.nodes],
            names=names,
            edges=self.edges,
            place=lambda row: self._entry_place("nodes", self.entries[row]),
            start=start,
            parity=parity,
        ).game()
        positions = {each: node.position for each, node in zip(ids, self.nodes, strict=True) if node.position}
        title = str(about.get("title", about.get("name", "")))
        return Document(game, tuple(source.notices), title, _in_pixels(positions))

    def _add_node(self, node: dict[str, Any]) -> None:
        entry = len(self.entry_rows)
        if entry == self.source.limits.nodes:
            raise BadValueError(self.source.limits.passed("nodes"))
        label = node.get("id", entry)
        self.has_numbers |= type(label) is int
        row = self.rows.setdefault(_key(label), len(self.rows))
        self.entry_rows.append(row)
        # The slice is the row's item if it has one, and else the list's end.
        self.labels[row : row + 1] = [label]
        self.nodes[row : row + 1] = [node_attributes(node)]
        self.entries[row : row + 1] = [entry]

    def _add_edge(self, edge: dict[str, Any]) -> None:
        if len(self.edges.tails) == self.source.limits.edges:
            raise BadValueError(self.source.limits.passed("edges"))
        tail, head = edge.get("source_id", edge.get("source")), edge.get("target_id", edge.get("target"))
        if tail is None or head is None:
            raise BadValueError('an edge needs a "source" and a "target"')
        priority = edge.get("priority")
        self.edges.add(self._row(tail), self._row(head), None if priority is None else priority_of(priority))

    def _row(self, end: Any) -> int:
        """A node is given by its id, as a copy of itself or, where no id is a number, by its index."""
        if (row := self.rows.get(_key(end))) is not None:
            return row
        if isinstance(end, dict) and ("id" in end or "index" in end):
            return self._row(end.get("id", end.get("index")))
        if type(end) in (int, str) and is_id(end):
            if (row := self.rows.get(str(end), self.rows.get(int(end)))) is not None:
                return row
            if type(end) is int and not self.has_numbers and end < len(self.entry_rows):
                return self.entry_rows[end]
        raise BadValueError(f"node {shown(end)} is never defined")

    def _ids_and_names(self) -> tuple[list[int], list[str]]:
        names = [node.name for node in self.nodes]
        if all(map(is_id, paced(self.labels))):
            numbers = Numbers(self.source)
            ids = [numbers.value(numbers.code(int(str(label)))) for label in paced(self.labels)]
            if len(set(ids)) == len(ids):
                return ids, names
        self.source.notices.append(NUMBERED)
        return list(range(len(names))), [
            name or (label if isinstance(label, str) else msgspec.json.encode(label).decode())
            for name, label in zip(names, paced(self.labels), strict=True)
        ]

    def _graph_attributes(self) -> dict[str, Any]:
        """They stand under "graph", in old files as a list of pairs, or at the top."""
        try:
            inner = dict(self._small("graph") or {})
        except (TypeError, ValueError):
            raise self.source.error('"graph" is an object of attributes', self._place("graph")) from None
        found = {key: self._small(key) if getattr(self.file, key) else inner.get(key) for key in _GRAPH_KEYS}
        return {key: value for key, value in found.items() if value is not None}

    def _each(self, key: str, add: Callable[[dict[str, Any]], None]) -> None:
        entry = 0
        for start, end in self._batches(key):
            text = self.source.text[start:end].rstrip()[:-1]
            try:
                for attributes in paced(self._decode(b"[%b]" % text, start)):
                    add(attributes)
                    entry += 1
            except BadValueError as error:
                raise self.source.error(str(error), self._entry_place(key, entry)) from None
            self.spend((end - start) // _BYTES_A_STEP + text.count(b",") // 2, start)

    def _batches(self, key: str) -> Iterator[tuple[int, int]]:
        """The spans of runs of whole entries, which together are the list under this key."""
        text, at = self.source.text, self._place(key)
        end = at + len(getattr(self.file, key))
        no_list = f'"{key}" is a list of objects'
        if not text.startswith(b"[", at):
            raise self.source.error(no_list, at)
        at += 1
        while (at := _after_blanks(text, at)) < end - 1:
            batch = _ENTRIES.match(text, at, min(at + _WINDOW, end))
            if batch is None:
                raise self._too_large(at) if text.startswith(b"{", at) else self.source.error(no_list, at)
            yield batch.span()
            at = batch.end()

    def _entry_place(self, key: str, entry: int) -> int:
        for start, end in self._batches(key):
            for found in paced(_ENTRY.finditer(self.source.text, start, end)):
                if not entry:
                    return found.start()
                entry -= 1
        return self._place(key)

    def _place(self, key: str) -> int:
        """Where the file has the value of one of its own keys."""
        text, value = self.source.text, getattr(self.file, key)
        for found in paced(re.finditer(rb'"%b"\s*+:\s*+' % key.encode(), text)):
            self.spend(1, found.start())
            if text.startswith(value, found.end()):
                return found.end()
        return text.find(value)  # The key is spelt with escapes.

    def _small(self, key: str) -> Any:
        value = getattr(self.file, key)
        if len(value) > _WINDOW:
            raise self._too_large(self._place(key))
        return self._decode(value, self._place(key)) if value else None

    def _decode(self, text: bytes, place: int) -> Any:
        try:
            return msgspec.json.decode(text)
        except (msgspec.DecodeError, RecursionError):
            raise self.source.error("a value here is too large or too deep", place) from None

    def _too_large(self, place: int) -> FormatError:
        limit = f"{_WINDOW:,} bytes, nested {_DEEPEST_NESTING} deep"
        return self.source.error(f"this entry is too long or too deep; the limit is {limit}", place)


def _after_blanks(text: bytes, place: int) -> int:
    blanks = _BLANKS.match(text, place)
    return blanks.end() if blanks else place


def _key(label: object) -> Hashable:
    """Any JSON value may be an id: networkx writes a tuple as a list."""
    if isinstance(label, float) and label.is_integer():
        return int(label)
    return label if type(label) in (int, str) else msgspec.json.encode(label, order="sorted")


def _in_pixels(positions: dict[int, Position]) -> dict[int, Position]:
    span = max((max(axis) - min(axis) for axis in zip(*positions.values(), strict=True)), default=0)
    if not 1 / _LEAST_SPAN < span < _LEAST_SPAN:
        return positions
    scale = _NODE_SPACING * math.sqrt(len(positions)) / span
    left, top = map(min, zip(*positions.values(), strict=True))
    return {node: ((x - left) * scale, (y - top) * scale) for node, (x, y) in positions.items()}


FORMAT = Format(
    name="node-link",
    title="node-link JSON",
    summary="As networkx and ParityGames.io write it",
    extensions=("json",),
    keeps=("parity", "title", "positions"),
    recognises=recognises,
    read=read,
)
