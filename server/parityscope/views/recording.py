"""A stretch of a run, in batches, for the exports."""

import gzip
import time
from collections.abc import Generator, Iterator, Sequence

import msgspec

from parityscope.runs.batches import SLICE_SECONDS
from parityscope.runs.cursor import Cursor
from parityscope.views.folded.frame import FoldedFrame
from parityscope.views.frames import Frame, Framing
from parityscope.views.inspection import Inspection, inspect
from parityscope.views.scene import Subgraph

#: A batch is sent when it has taken this long, or holds about this much.
_BATCH_SECONDS = 0.1
_BATCH_BYTES = 2**18
#: About what a node of a folded scene adds to its frame.
_NODE_BYTES = 150


class Take(msgspec.Struct, omit_defaults=True):
    """One iteration of a recording."""

    frame: Frame
    #: That of the selected node.
    selected: Inspection | None = None
    #: Gzipped JSON: ``{"mentions": …, "nodes": […]}``, with an inspection for each node of the scene.
    inspections: bytes = b""


class _Turns:
    """Says when other work should have the processor."""

    def __init__(self) -> None:
        self._started = time.perf_counter()

    def rest(self) -> Iterator[None]:
        if time.perf_counter() - self._started > SLICE_SECONDS:
            yield None
            self._started = time.perf_counter()


def _inspect_all(cursor: Cursor, drawn: Sequence[int], turns: _Turns) -> Generator[None, None, bytes]:
    """The inspections name mostly the same nodes, so they share their mentions."""
    mentions, nodes = {}, []
    for node in drawn:
        inspection = inspect(cursor, node)
        mentions.update(inspection.mentions)
        nodes.append(msgspec.structs.replace(inspection, mentions={}))
        yield from turns.rest()
    return gzip.compress(msgspec.json.encode({"mentions": mentions, "nodes": nodes}), 6, mtime=0)


def record(
    cursor: Cursor,
    framing: Framing,
    count: int,
    selection: Sequence[int] = (),
    inspected: Subgraph | None = None,
) -> Iterator[list[Take] | None]:
    """``count`` iterations from the cursor on, or as many as the run has left.

    The selection is a node, a node and its successor, or nothing. With ``inspected``, the nodes of that
    subgraph are inspected at each iteration, or those of a folded frame's own scene.
    """
    turns = _Turns()
    batch: list[Take] = []
    size, started = 0, time.perf_counter()
    for left in reversed(range(count)):
        take = Take(framing(cursor))
        own = take.frame.scene.nodes if isinstance(take.frame, FoldedFrame) else []
        if selection:
            take.selected = inspect(cursor, *selection)
        if inspected:
            drawn = [inspected.subject.game.index(int(node.id)) for node in own] or inspected.nodes.tolist()
            take.inspections = yield from _inspect_all(cursor, drawn, turns)
        batch.append(take)
        size += len(take.frame.edges) + len(take.inspections) + _NODE_BYTES * len(own)
        if take.frame.nodes:  # labels and facts have no size that is known beforehand
            size += len(msgspec.json.encode(take.frame))
        if not left or cursor.done:
            break
        if size > _BATCH_BYTES or time.perf_counter() - started > _BATCH_SECONDS:
            yield batch
            batch, size, started = [], 0, time.perf_counter()
        yield from turns.rest()
        cursor.advance(1)
    yield batch
