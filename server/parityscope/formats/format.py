"""What a format of games supplies."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from parityscope.formats.document import Document

if TYPE_CHECKING:  # writing needs none of the readers' code
    from parityscope.formats.source import Source

#: Its subject (a node's id, "parity" or "start"), its start and its end, in the page's UTF-16 units.
Statement = tuple[str, int, int]


@dataclass(frozen=True, kw_only=True)
class Format:
    name: str
    title: str
    #: What the download menu says of it.
    summary: str
    #: A download gets the first. They never decide how a file is read.
    extensions: tuple[str, ...]
    #: What survives writing and reading, beside nodes, edges, names and the start node.
    keeps: tuple[Literal["parity", "title", "positions", "roles"], ...] = ()
    #: None for the one format that takes what no other recognises.
    recognises: Callable[[Source], object] | None
    read: Callable[[Source], Document]
    write: Callable[[Document], str] | None = None
    #: For the editor: whether the text is sound as far as it goes, but has not come to its first node.
    has_no_nodes: Callable[[Source], bool] = lambda _source: False
    #: For the editor, which rewrites one statement and leaves the rest: those of a sound text, as typed.
    statements: Callable[[Source, bytes], list[Statement] | None] = lambda _source, _typed: None
