"""How much memory a run comes to take, estimated before it is taken."""

from msgspec.structs import replace

from parityscope.algorithms.base import Algorithm
from parityscope.families.catalog import builtin_size, is_builtin
from parityscope.formats import Limits
from parityscope.games.game import Game, Size
from parityscope.games.transforms import transformed_size
from parityscope.library import Library
from parityscope.runs.cache import SUBJECT_FACTOR, Runs
from parityscope.runs.spec import RunSpec, parse_branch
from parityscope.runs.subject import Subject
from parityscope.runs.track import most_track_bytes
from parityscope.web.errors import Denied
from parityscope.web.limits.quotas import Reservations

#: The largest stepper, whose policy tries switches on a copy, as a multiple of the game's own size.
_CURSOR_FACTOR = 9
_CURSOR_BYTES = 2**16
#: What folding takes at most, for each node and each edge.
_FOLDING_NODE_BYTES, _FOLDING_EDGE_BYTES = 80, 16


def run_reservations(spec: RunSpec, game: Game, algorithm: Algorithm) -> Reservations:
    """The game, and the checkpoints and history of each stretch between switches by hand."""
    branch, first = 0, 0
    for step in parse_branch(spec):
        branch += most_track_bytes(game, algorithm, step.iteration - first + 1)
        first = step.iteration
    return {
        (spec.game, spec.parity, spec.transform): SUBJECT_FACTOR * game.nbytes,
        spec: most_track_bytes(game, algorithm) + branch,
    }


def cursor_reservations(game: Game, algorithm: Algorithm) -> Reservations:
    """Some algorithms keep far more than the game for each node, and copy that to save it."""
    state = max(_CURSOR_FACTOR * game.nbytes, game.nbytes + 2 * algorithm.checkpoint_bytes(game))
    return {object(): state + _CURSOR_BYTES}


def folding_reservations(game: Game) -> Reservations:
    return {object(): _FOLDING_NODE_BYTES * game.node_count + _FOLDING_EDGE_BYTES * game.edge_count}


class BoundedRuns(Runs):
    """Holds built-in and transformed games to the limits that uploads have."""

    def __init__(self, library: Library, limits: Limits) -> None:
        super().__init__(library)
        self._limits = limits

    def subject(self, spec: RunSpec) -> Subject:
        if is_builtin(spec.game):
            self._check(builtin_size(spec.game))
        plain = super().subject(replace(spec, transform=""))
        self._check(transformed_size(plain.game, spec.transform))
        return super().subject(spec) if spec.transform else plain

    def _check(self, size: Size) -> None:
        limits = self._limits
        for count, most, what in ((size.nodes, limits.nodes, "nodes"), (size.edges, limits.edges, "edges")):
            if count is not None and count > most:
                raise Denied(
                    "too-large",
                    f"this game has {count:,} {what}, and this server runs at most {most:,}; "
                    "run ParityScope on your own machine for more",
                )
