"""How much memory a run comes to take, estimated before it is taken."""

import numpy as np
from msgspec.structs import replace

from parityscope.formats import Limits
from parityscope.games.game import Game
from parityscope.library import Library
from parityscope.runs.cache import SUBJECT_FACTOR, Runs
from parityscope.runs.spec import RunSpec, parse_branch
from parityscope.runs.subject import Subject
from parityscope.runs.track import most_track_bytes
from parityscope.web.errors import Denied
from parityscope.web.limits.quotas import Reservations

#: The largest stepper, as a multiple of the game's own size.
_CURSOR_FACTOR = 6
_CURSOR_BYTES = 2**16


def run_reservations(spec: RunSpec, game: Game) -> Reservations:
    """The game, and the checkpoints and history of each stretch between switches by hand."""
    branch, first = 0, 0
    for step in parse_branch(spec):
        branch += most_track_bytes(game, step.iteration - first + 1)
        first = step.iteration
    return {
        (spec.game, spec.parity, spec.transform): SUBJECT_FACTOR * game.nbytes,
        spec: most_track_bytes(game) + branch,
    }


def cursor_reservations(game: Game) -> Reservations:
    return {object(): _CURSOR_FACTOR * game.nbytes + _CURSOR_BYTES}


class BoundedRuns(Runs):
    """Holds built-in and transformed games to the limits that uploads have."""

    def __init__(self, library: Library, limits: Limits) -> None:
        super().__init__(library)
        self._limits = limits

    def subject(self, spec: RunSpec) -> Subject:
        family, _, arguments = spec.game.partition(":")
        size = arguments.partition(":")[0]
        if family == "random" and size.isdecimal():
            self._check(int(size), 0)
        plain = super().subject(replace(spec, transform=""))
        helpers = _helper_count(plain.game, spec.transform)
        self._check(plain.game.node_count + helpers, plain.game.edge_count + helpers)
        return super().subject(spec) if spec.transform else plain

    def _check(self, nodes: int, edges: int) -> None:
        for count, most, what in ((nodes, self._limits.nodes, "nodes"), (edges, self._limits.edges, "edges")):
            if count > most:
                raise Denied(
                    "too-large",
                    f"this game has {count:,} {what}, and this server runs at most {most:,}; "
                    "run ParityScope on your own machine for more",
                )


def _helper_count(game: Game, transform: str) -> int:
    """How many nodes a transformation adds, each with one more edge."""
    if transform == "binary":
        return int(np.maximum(np.diff(game.offsets) - 2, 0).sum())
    if transform == "alternating":
        return int(np.count_nonzero(game.owners[game.sources] == game.owners[game.targets]))
    return 0
