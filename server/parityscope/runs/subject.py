"""The game that a run is about: found by name, read as max or min, transformed, and recognised."""

from dataclasses import dataclass, replace

import msgspec

from parityscope.algorithms.base import Algorithm, Solver
from parityscope.algorithms.improvement import Stepper
from parityscope.algorithms.registry import DEFAULT, find_algorithm
from parityscope.algorithms.verifier import Flaw, verify
from parityscope.families.catalog import builtin_document, find_roles, is_builtin
from parityscope.families.counter import Counter, HeldCounter
from parityscope.families.family import Family, Roles
from parityscope.formats import Document
from parityscope.games.game import Game, Indices, InputError, Solution
from parityscope.games.transforms import transform
from parityscope.games.wording import label, mention
from parityscope.library import Library
from parityscope.runs.own_run import OwnRun, changes_a_move, moves_left
from parityscope.runs.spec import RunSpec, initial_moves

SAVED = "saved:"


@dataclass(frozen=True, eq=False)
class Subject:
    """A game as it is run, with what is known about it."""

    #: The game before the run's parity and transformation.
    document: Document
    game: Game
    #: Present where the game is a family's, or was made from one.
    roles: Roles | None
    #: In a transformed game, the original node that each node serves.
    hosts: Indices | None
    #: Whether node 0 stands in for a start that the file does not name, as it does for PGSolver and Oink.
    assumes_start: bool = False

    @property
    def start(self) -> int | None:
        """The node that the page marks, and whose winner it tells."""
        return 0 if self.assumes_start else self.game.start

    @property
    def counter(self) -> Counter | None:
        return self.roles.counter if self.roles else None

    def label(self, node: int) -> str:
        """What the page calls the node, wherever it names one."""
        return label(self.game, node, self.roles.by_node if self.roles else None)

    def called(self, node: int) -> str:
        """What a sentence calls it."""
        return mention(self.game, node, self.roles.by_node if self.roles else None)

    def flaw_in(self, solution: Solution) -> Flaw | None:
        """The verifier's objection, if any, with the nodes called as in the picture."""
        return verify(self.game, solution, lambda _game, node: self.called(node))

    def counter_under(self, algorithm: Algorithm) -> Counter | HeldCounter | None:
        if algorithm.valued:
            return self.counter
        roles = self.roles
        return (
            roles.family.held_counter(roles) if roles and roles.family.algorithm == algorithm.name else None
        )

    @property
    def is_synthesis(self) -> bool:
        """Read with the other parity, a synthesis problem's game no longer answers it."""
        return self.document.synthesis and self.game.parity == self.document.game.parity

    def realizable(self, solver: Solver) -> bool | None:
        """At the end of a run on a synthesis problem, whether the controller wins from the start."""
        return bool(solver.winners()[self.game.start or 0] == 0) if self.is_synthesis else None

    def as_document(self) -> Document:
        """The game as it is run, to be written. A transformed one leaves its positions and roles behind."""
        if self.hosts is None:
            return replace(self.document, game=self.game, synthesis=self.is_synthesis)
        return Document(self.game, title=self.document.title, synthesis=self.is_synthesis)

    @property
    def _named_family(self) -> Family | None:
        """A game that does not name its family runs like any other."""
        return self.roles.family if self.roles and self.roles.family.name == self.document.family else None

    @property
    def policy(self) -> str:
        """That of a run which names none."""
        return (self._named_family or Family).policy

    @property
    def own_algorithm(self) -> str:
        """Likewise."""
        return (self._named_family or Family).algorithm

    def algorithm(self, spec: RunSpec) -> Algorithm:
        """The run's, if all its options apply. Naming a policy or a strategy asks for the default."""
        improves = spec.policy or spec.initial or spec.strategy or spec.branch
        return find_algorithm(
            spec.algorithm or (DEFAULT.name if improves else self.own_algorithm), spec.options
        )

    def settled(self, spec: RunSpec) -> RunSpec:
        """The same run, with its algorithm named, and its policy if it has one."""
        algorithm = self.algorithm(spec)
        policy = (spec.policy or self.policy) if "policy" in algorithm.options else ""
        return msgspec.structs.replace(spec, algorithm=algorithm.name, policy=policy)

    def solver(self, spec: RunSpec) -> Solver:
        """Every run starts here."""
        algorithm = self.algorithm(spec)
        return self.stepper(spec) if algorithm.valued else algorithm.start(self.game, **spec.options)

    def stepper(self, spec: RunSpec, strategy: Indices | None = None, iteration: int = 1) -> Stepper:
        """Strategy iteration, from the run's first strategy or from the one given."""
        own = self.own_run(spec)
        return Stepper(
            self.game,
            policy=own.rule or spec.policy or self.policy,
            initial=spec.initial or "reward",
            seed=spec.seed,
            strategy=strategy,
            iteration=iteration,
            except_for={**own.start, **initial_moves(spec, self.game)} if strategy is None else None,
        )

    def own_run(self, spec: RunSpec) -> OwnRun:
        """What this run of strategy iteration has of the one that the game's family was built for."""
        game, roles, policy = self.game, self.roles, spec.policy or self.policy
        if roles is None or not self.algorithm(spec).valued:
            return OwnRun()
        family, moves = roles.family, initial_moves(spec, game)
        if policy != family.policy:
            return OwnRun(departs=changes_a_move(game, {}, moves))
        rule, whole_start = family.rule(roles), family.start(roles)
        # A file that does not name its family may order its nodes otherwise, and a transformation adds some.
        is_as_built = policy == self.policy and self.hosts is None
        if (rule or whole_start) and not (is_as_built and self._named_family):
            return OwnRun(departs=True)
        start = {} if spec.initial else moves_left(game, roles, whole_start)
        departs = bool(whole_start and not start) or changes_a_move(game, start, moves)
        if departs or not (is_as_built and roles.exact) or spec.initial == "random":
            return OwnRun(rule, start, departs)
        return OwnRun(rule, start, departs, family.iterations(roles.n, policy), family.formula(roles))


def find_document(name: str, library: Library | None = None) -> Document:
    """The built-in or saved game of this name."""
    if library is not None and name.startswith(SAVED):
        return library.load(name.removeprefix(SAVED))
    if not is_builtin(name):
        raise InputError(f"there is no game called {name!r}; try friedmann:3, or open a file")
    return builtin_document(name)


def make_subject(document: Document, spec: RunSpec) -> Subject:
    game = document.game
    if spec.parity and spec.parity != game.parity:
        game = replace(game, parity=spec.parity)
    roles = find_roles(game, document.family, document.roles)
    assumes_start = spec.game.startswith(SAVED) and game.start is None and not roles and game.ids.item(0) == 0
    if not spec.transform:
        return Subject(document, game, roles, None, assumes_start)
    transformed = transform(game, spec.transform)
    return Subject(document, transformed.game, roles, transformed.hosts, assumes_start)
