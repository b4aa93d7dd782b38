"""ParityScope's own JSON, the one format that keeps all of a document."""

import math
import re
from array import array
from itertools import islice
from typing import Annotated, Any, Literal

import msgspec
import numpy as np

from parityscope.formats.document import VERSION_1_FAMILY, Document, FormatError, shortened
from parityscope.formats.format import Format
from parityscope.formats.json.text import BEGINNING, comments_above, malformed, without_comments
from parityscope.formats.parity import obeyed_parity
from parityscope.formats.source import QUOTED, Source, shown
from parityscope.formats.source.foreign import NotAGame
from parityscope.formats.table import FIRST_LARGE, LONGEST_NUMBER, TOO_LONG, Numbers, Table, build_game
from parityscope.games.game import Naturals, Parity, naturals
from parityscope.pausing import paced, pause

_MARK = "parityscope"
#: Version 2 adds "family" and "synthesis". A game that version 1 can hold is written in that,
#: which every release reads.
VERSION = 2
#: JavaScript's numbers are exact up to here; larger ones are written as strings.
_LARGEST_EXACT = 2**53 - 1
_NEXT_OBJECT = re.compile(rb'(?s)(?:[^"{]++|%b)*+\{' % QUOTED)
_NEXT_ITEM = re.compile(rb"[\[,]\s*+")
_CAUSE_WIDTH = 160
_BATCH = 4096
_FIRST_TOO_LONG = 10**LONGEST_NUMBER

_Natural = Annotated[int, msgspec.Meta(ge=0)] | Annotated[str, msgspec.Meta(max_length=LONGEST_NUMBER)]
FamilyName = Annotated[str, msgspec.Meta(max_length=40)]


class _Head(msgspec.Struct):
    """What every version has, whatever else it changes."""

    format: str | None = None
    version: int | None = None


class _Node(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    id: _Natural
    priority: _Natural
    owner: int
    #: Left as text until it is known to be within the limit.
    successors: msgspec.Raw
    name: str | None = None
    position: tuple[float, float] | None = None
    role: str | None = None


class _File(_Head, forbid_unknown_fields=True):
    title: str | None = None
    parity: Parity | None = None
    start: _Natural | None = None
    nodes: list[_Node] = []


class _File2(_File):
    family: FamilyName | None = None
    synthesis: bool = False


class _WrittenNode(msgspec.Struct, omit_defaults=True, gc=False):
    id: int | str
    priority: int | str
    owner: Literal[0, 1]
    successors: list[int | str]
    name: str = ""
    position: tuple[float, float] | None = None
    role: str | None = None


_SMALL_NUMBERS = msgspec.json.Decoder(list[Annotated[int, msgspec.Meta(ge=0, lt=FIRST_LARGE)]])
_ANY_NUMBERS = msgspec.json.Decoder(list[_Natural], strict=False)


def read(source: Source) -> Document:
    return _Reader(without_comments(source), comments_above(source)).document()


def write(document: Document) -> str:
    game = document.game
    ids, written_ids = game.ids.tolist(), np.array(_exact(game.ids), dtype=object)
    head: dict[str, Any] = {
        "format": _MARK,
        "version": 1,
        "title": document.title,
        "parity": game.parity,
    }
    if document.family not in ("", VERSION_1_FAMILY) or (document.family and document.synthesis):
        head |= {"version": 2, "family": document.family}
    if document.synthesis:
        head |= {"version": 2, "synthesis": True}
    if game.start is not None:
        head["start"] = written_ids[game.start]
    pieces = [b"{\n", *(b'  "%b": %b,\n' % (key.encode(), msgspec.json.encode(head[key])) for key in head)]
    pieces.append(b'  "nodes": [\n    ')
    positions, priorities, owners = document.finite_positions(), _exact(game.priorities), game.owners.tolist()
    for first in range(0, game.node_count, _BATCH):
        pause()
        offsets = game.offsets[first : first + _BATCH + 1]
        successors = written_ids[game.targets[offsets[0] : offsets[-1]]].tolist()
        ends = (offsets - offsets[0]).tolist()
        nodes = [
            _WrittenNode(
                written_ids[node],
                priorities[node],
                owners[node],
                successors[ends[node - first] : ends[node - first + 1]],
                game.name(node),
                positions.get(ids[node]),
                document.roles.get(ids[node]),
            )
            for node in range(first, first + len(ends) - 1)
        ]
        pieces.append(msgspec.json.Encoder().encode_lines(nodes).replace(b"\n", b",\n    "))
    pieces[-1] = pieces[-1].rstrip(b", \n") + b"\n  ]\n}\n"
    return b"".join(pieces).decode()


def _exact(values: Naturals) -> list[Any]:
    listed: list[Any] = values.tolist()
    if values.max(initial=0) <= _LARGEST_EXACT:
        return listed
    return [value if value <= _LARGEST_EXACT else str(value) for value in paced(listed)]


class _Reader:
    """The decoder reports faults by path, such as ``$.nodes[3].owner``; this finds their places."""

    def __init__(self, source: Source, comments: bytes) -> None:
        self.source = source
        self.comments = comments
        self.numbers = Numbers(source)

    def document(self) -> Document:
        source = self.source
        version = self._version()
        if source.text.count(b"{") > source.limits.nodes + 1:
            excess = self._node_place(source.limits.nodes)
            if excess is not None:
                raise source.error(source.limits.passed("nodes"), excess)
        file = self._decode(_File if version == 1 else _File2)
        family = VERSION_1_FAMILY if version == 1 else file.family or ""
        nodes = file.nodes
        for row, node in paced(enumerate(nodes)):
            if node.owner not in (0, 1):
                raise self._error(f"owner {shortened(node.owner)} is neither 0 nor 1", row, "owner")
            if node.position and not all(map(math.isfinite, node.position)):
                raise self._error("a position is a pair of finite numbers", row, "position")
            if node.role is not None and not family:
                raise self._error('the file has roles, but does not name their "family"', row, "role")
        ids = [self._code(node.id, row, "id") for row, node in paced(enumerate(nodes))]
        offsets, successors = self._successors(nodes)
        table = Table(
            source=source,
            numbers=self.numbers,
            ids=naturals(ids),
            priorities=naturals(
                [self._code(node.priority, row, "priority") for row, node in paced(enumerate(nodes))]
            ),
            owners=naturals([node.owner for node in nodes]),
            offsets=offsets,
            successors=successors,
            names=[node.name or "" for node in nodes],
            row_place=self._place,
            successor_place=lambda row, item: self._place(row, "successors", item),
            start=None
            if file.start is None
            else (self._code(file.start, None, "start"), self._place(None, "start")),
            parity=file.parity
            or obeyed_parity(source, b"%b\n%b" % (self.comments, (file.title or "").encode())),
        )
        game, value = build_game(table), self.numbers.value
        return Document(
            game,
            tuple(source.notices),
            file.title or "",
            positions={
                value(ids[row]): node.position for row, node in paced(enumerate(nodes)) if node.position
            },
            roles={
                value(ids[row]): node.role for row, node in paced(enumerate(nodes)) if node.role is not None
            },
            family=family,
            synthesis=version > 1 and file.synthesis,
        )

    def _version(self) -> int:
        head: _Head = self._decode(_Head)
        if head.format not in (None, _MARK) or head.version is None or head.version < 1:
            cause = f'this JSON is not a ParityScope game, which has "format": "{_MARK}", "version": 1'
            raise self.source.error(cause, self._place(None, "format"), NotAGame)
        if head.version > VERSION:
            cause = (
                f"the file has version {shortened(head.version)} of the format, and this ParityScope "
                f"reads up to version {VERSION}; upgrade ParityScope to open it"
            )
            raise self._error(cause, None, "version")
        return head.version

    def _decode(self, kind: type[Any]) -> Any:
        try:
            return msgspec.json.decode(self.source.text, type=kind, strict=False)
        except msgspec.ValidationError as error:
            cause, _, path = str(error).partition(" - at `$")
            steps = re.match(r"(?:\.nodes\[(\d{1,18})\])?(?:\.(\w+))?", path)
            row, key = (int(steps[1]) if steps and steps[1] else None), (steps[2] if steps else None)
            subject = f'"{key}"' if key else "a ParityScope game" if row is None else "this node"
            if unknown := re.search(r"unknown field `(\w+)`", cause):
                key = unknown[1]
            raise self._error(f"in {subject}: {_plain(cause)}", row, key) from None
        except (msgspec.DecodeError, RecursionError) as error:
            raise malformed(self.source, error) from None

    def _successors(self, nodes: list[_Node]) -> tuple[Naturals, Naturals]:
        limit = self.source.limits.edges
        offsets, successors = array("q", [0]), array("q")
        for row, node in paced(enumerate(nodes)):
            left = limit - len(successors)
            if len(node.successors) > left and bytes(node.successors).count(b",") > left:
                raise self._error(self.source.limits.passed("edges"), row, "successors")
            try:
                successors.fromlist(_SMALL_NUMBERS.decode(node.successors))
            except msgspec.ValidationError:
                successors.fromlist(self._codes(node.successors, row))
            if len(successors) > limit:
                raise self._error(self.source.limits.passed("edges"), row, "successors")
            offsets.append(len(successors))
        return np.frombuffer(offsets, dtype=np.int64), np.frombuffer(successors, dtype=np.int64)

    def _codes(self, successors: msgspec.Raw, row: int) -> list[int]:
        try:
            return [self._code(value, row, "successors") for value in paced(_ANY_NUMBERS.decode(successors))]
        except msgspec.DecodeError:
            raise self._error(
                '"successors" is a list of ids, which are natural numbers', row, "successors"
            ) from None

    def _code(self, value: int | str, row: int | None, key: str) -> int:
        if isinstance(value, str):
            if not (value.isascii() and value.isdigit()):
                raise self._error(f'in "{key}": "{shown(value)}" is not a natural number', row, key)
            value = int(value)
        if value >= _FIRST_TOO_LONG:
            raise self._error(TOO_LONG, row, key)
        return self.numbers.code(value)

    def _error(self, cause: str, row: int | None, key: str | None = None) -> FormatError:
        return self.source.error(cause, self._place(row, key))

    def _node_place(self, row: int) -> int | None:
        """Nodes are the only objects inside the outermost one."""
        at = 0
        for _ in paced(range(row + 2)):
            found = _NEXT_OBJECT.match(self.source.text, at)
            if found is None:
                return None
            at = found.end()
        return at - 1

    def _place(self, row: int | None, key: str | None = None, item: int | None = None) -> int:
        """Where a node (or the file, for None) has the key's value, or that list's given item."""
        text = self.source.text
        place = 0 if row is None else self._node_place(row) or 0
        value = re.compile(rb'"%b"\s*+:\s*+' % key.encode()).search(text, place) if key else None
        if value is None:
            return place
        if item is None:
            return value.end()
        return next(islice(_NEXT_ITEM.finditer(text, value.end()), item, None), value).end()


def _plain(cause: str) -> str:
    """The decoder's complaint in JSON's own words."""
    cause = shown(cause, _CAUSE_WIDTH)
    for theirs, ours in (
        ("`int | str | null`", "a natural number"),
        ("`int | str`", "a natural number"),
        ("`int` >= 0", "a natural number"),
        ("`int | null`", "a whole number"),
        ("`array | null`", "an array"),
        ("`int`", "a whole number"),
        ("`float`", "a decimal number"),
        ("`str`", "a string"),
        ("`str | null`", "a string"),
        ("Invalid enum value", "expected 'max' or 'min', not"),
        ("Object missing required field", "there is no"),
        ("Object contains unknown field", "there is an unknown key"),
        ("`", '"'),
    ):
        cause = cause.replace(theirs, ours)
    return cause[:1].lower() + cause[1:]


FORMAT = Format(
    name="json",
    title="JSON",
    summary="Keeps everything, with the positions on screen",
    extensions=("json",),
    keeps=("parity", "title", "positions", "roles"),
    recognises=lambda source: BEGINNING.match(source.text),
    read=read,
    write=write,
)
