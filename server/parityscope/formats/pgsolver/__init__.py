"""PGSolver's game format: ``[parity N;] [start N;] (id priority owner successor,… ["name"];)+``."""

import json
import re
from itertools import pairwise

import numpy as np

from parityscope.formats.document import Document
from parityscope.formats.format import Format
from parityscope.lazy import calling
from parityscope.pausing import paced

A_SOLUTION = "this is a solution, not a game; open its game first, then check the solution against it"
#: Inside a name with quotes in it, this shows that a lost quote or ';' has swallowed the next node.
SWALLOWED_NODE = re.compile(r"[\";'‘-‟]\s*\d+\s+\d+\s+[01]\s")
#: A name with one of these would not read back from between plain quotes.
_NEEDS_ESCAPES = re.compile(r"[\x00-\x1f]|\"[^!-~]*+[;#%/]")


def write(document: Document) -> str:
    game = document.game
    lines = [f"parity {game.ids[-1]};\n"]
    if game.start is not None:
        lines.append(f"start {game.ids[game.start]};\n")
    # Each id is put in writing once, since for a long one that is slow.
    ids = np.array([str(node) for node in paced(game.ids.tolist())], dtype=object)
    columns = zip(
        ids, game.priorities.tolist(), game.owners.tolist(), pairwise(game.offsets.tolist()), strict=True
    )
    for node, (node_id, priority, owner, (first, last)) in paced(enumerate(columns)):
        successors = " " + ",".join(ids[game.targets[first:last]].tolist()) if first < last else ""
        lines.append(f"{node_id} {priority} {owner}{successors}{_written_name(game.name(node))};\n")
    return "".join(lines)


def _written_name(name: str) -> str:
    if not name:
        return ""
    if _NEEDS_ESCAPES.search(name) or ('"' in name and SWALLOWED_NODE.search(name)):
        return " e" + json.dumps(name, ensure_ascii=False)
    return f' "{name}"'


FORMAT = Format(
    name="pgsolver",
    title="PGSolver",
    summary="For Oink, PGSolver and most other tools",
    extensions=("pg", "gm", "txt", "oink", "pm"),
    # Its header is optional, and any prose may stand above it.
    recognises=None,
    read=calling(f"{__name__}.reading:read"),
    write=write,
    has_no_nodes=calling(f"{__name__}.reading:has_no_nodes"),
    statements=calling(f"{__name__}.reading:statements"),
)
