"""The game that a run is about: found by name, read as max or min, transformed, and recognised."""

from dataclasses import dataclass, replace

import msgspec
import numpy as np

from parityscope.algorithms.base import Algorithm, Solver
from parityscope.algorithms.improvement import Stepper
from parityscope.algorithms.registry import DEFAULT, find_algorithm
from parityscope.families.catalog import builtin_document, find_roles, is_builtin
from parityscope.families.counter import Counter, HeldCounter
from parityscope.families.family import Family, Formula, Roles
from parityscope.formats import Document
from parityscope.games.game import Game, Indices, InputError
from parityscope.games.transforms import transform
from parityscope.games.wording import mention
from parityscope.library import Library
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

    def called(self, node: int) -> str:
        """What a sentence calls the node."""
        return mention(self.game, node, roles=self.roles.by_node if self.roles else None)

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

    def _roles_under(self, policy: str) -> Roles | None:
        """The roles, if this policy runs with the family's start and tie-break."""
        return self.roles if self._named_family and policy == self.policy and self.hosts is None else None

    def has_own_rule(self, policy: str) -> bool:
        """Whether this policy runs in the family's own form."""
        roles = self._roles_under(policy)
        return bool(roles and roles.family.rule(roles))

    def own_start(self, policy: str) -> dict[int, int]:
        """The moves of the family's start under this policy, as far as editing has left them."""
        roles, game = self._roles_under(policy), self.game
        if roles is None:
            return {}
        moves = (map(roles.nodes.get, move) for move in roles.family.start(roles).items())
        return {
            node: successor
            for node, successor in moves
            if node is not None
            and successor is not None
            and game.owners[node] == 0
            and successor in game.successors(node)
        }

    def stepper(self, spec: RunSpec, strategy: Indices | None = None, iteration: int = 1) -> Stepper:
        """Strategy iteration, from the run's first strategy or from the one given."""
        policy = spec.policy or self.policy
        roles = self._roles_under(policy)
        start = {} if spec.initial else self.own_start(policy)
        return Stepper(
            self.game,
            policy=(roles and roles.family.rule(roles)) or policy,
            initial=spec.initial or "reward",
            seed=spec.seed,
            strategy=strategy,
            iteration=iteration,
            except_for=start | initial_moves(spec, self.game) if strategy is None else None,
        )

    def _roles_if_trapped(self, spec: RunSpec) -> Roles | None:
        """The roles, where this is the very run that the family traps."""
        roles = self.roles
        if roles is None or not roles.exact or self.hosts is not None or not self.algorithm(spec).valued:
            return None
        is_trapped = (spec.policy or self.policy) == roles.family.policy and spec.initial != "random"
        return roles if is_trapped and not self.starts_elsewhere(spec) else None

    def formula(self, spec: RunSpec) -> Formula | None:
        """That run, if it is written down."""
        roles = self._roles_if_trapped(spec)
        return roles.family.formula(roles) if roles else None

    def closed_form(self, spec: RunSpec) -> int | None:
        """That run's iterations. A file that does not name its family may order its nodes otherwise."""
        roles = self._roles_if_trapped(spec)
        is_own = roles and roles.family.policy == self.policy
        return roles.family.iterations(roles.n, self.policy) if roles and is_own else None

    def starts_elsewhere(self, spec: RunSpec) -> bool:
        """Whether the run leaves out the family's start or tie-break, or ``strategy`` changes a move."""
        game, moves, roles = self.game, initial_moves(spec, self.game), self.roles
        policy, start = spec.policy or self.policy, {}
        if roles and policy == roles.family.policy:
            needs_start, start = roles.family.start(roles), self.own_start(policy)
            if (needs_start and (spec.initial or not start)) or (
                roles.family.rule(roles) and not self._roles_under(policy)
            ):
                return True
        if not moves:
            return False
        rewards = np.where(game.odd, -1 - game.relevance, game.relevance)
        return any(
            move != start[node] if node in start else rewards[move] < rewards[game.successors(node)].max()
            for node, move in moves.items()
        )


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
