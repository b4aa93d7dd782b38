"""What a family of games supplies. All else asks it, and never tests its name."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

from parityscope.families.counter import Counter, HeldCounter
from parityscope.families.matching import has_same_order, match
from parityscope.games.drawn import Builtin
from parityscope.games.game import Game, Indices, Size, play

if TYPE_CHECKING:  # a game is made without the algorithms
    from parityscope.algorithms.improvement.policies import MakePolicy

#: An edited copy is taken for the game of which it keeps one role in this many.
_SPARSEST_COPY = 4


@dataclass(frozen=True)
class Roles:
    """Which node plays which part in a family's n-th game, or in an edited copy of it."""

    family: "Family"
    n: int
    #: From a role such as "b_3" to the node's index. An edited copy may lack some.
    nodes: Mapping[str, int]
    #: Whether the game is precisely the family's, so that its closed form and its formula apply.
    exact: bool

    @cached_property
    def by_node(self) -> Mapping[int, str]:
        return {node: role for role, node in self.nodes.items()}

    @cached_property
    def counter(self) -> Counter | None:
        return self.family.counter(self)

    def choice(self, moves: Indices, role: str) -> str | None:
        """The role that this one moves to, looking through nodes that have none, such as helpers."""
        node = self.nodes.get(role)
        return None if node is None else self.first_from(moves, moves.item(node))

    def first_from(self, moves: Indices, node: int) -> str | None:
        """The first role on the play from this node."""
        role_of = self.by_node.get
        return role_of(node) or next(filter(None, map(role_of, play(moves, node))), None)


class Caption(NamedTuple):
    #: One of advance, chase, close, enter, open, reset, tick, restart, switch and done.
    kind: str = "switch"
    text: str = ""
    #: "initialization", "counting" or "finalization", where the game counts.
    phase: str | None = None
    #: The state of the lane, in a game that has one.
    lane: str | None = None


class Formula(NamedTuple):
    """The run that a family traps, written down, so that any iteration is reached without computing."""

    length: int
    #: For an iteration: player 0's move at each node, and −1 at player 1's; the counter's value;
    #: and its phase, its round if that phase has rounds, and its step within that.
    strategy: Callable[[int], Indices]
    counter: Callable[[int], int]
    locate: Callable[[int], tuple[int, int | None, int]]


class Family(ABC):
    """A game for each n. Only ``name``, ``title``, :meth:`game` and :meth:`size` have no default."""

    #: Its games are called NAME:N, or just NAME if it has only one.
    name: str
    title: str
    #: The n for which it has a game, and those that the gallery offers.
    sizes: range = range(1, 65)
    gallery: Sequence[int] = (3,)
    #: The rule that it traps, which a run takes unless it names another.
    policy: str = "local"
    #: Likewise the algorithm.
    algorithm: str = "improvement"
    #: Whether the page lays its games out by their roles. If not, it is told of no roles.
    has_layout: bool = True

    #: Where the game is from. A family that names its source has a row in the atlas.
    source: str = ""
    #: How it defeats its rule, in one sentence.
    idea: str = ""
    #: The length of that run, as in "13·2^n − 9". It is fitted to runs, unless the source proves it there.
    closed_form: str = ""
    proved_in: str = ""
    #: The policy that races against the trapped one, where the usual rival is trapped too.
    rival: str = ""

    @abstractmethod
    def game(self, n: int) -> Game:
        """The n-th game, with each node's role as its name."""

    @abstractmethod
    def size(self, n: int) -> Size:
        """That game's size, without building it."""

    def builtin(self, n: int) -> Builtin:
        """That game, with what the gallery says of it."""
        game = self.game(n)
        summary = f"With {game.node_count:,} nodes and {game.edge_count:,} edges."
        return Builtin(f"{self.title}, n = {n}", summary, game, {})

    @cached_property
    def has_start(self) -> bool:
        """Whether its rule begins elsewhere than at the best rewards."""
        return bool(self.start(self.roles(self.sizes[0])))

    def role_names(self, n: int) -> Sequence[str]:
        return self.game(n).names

    def roles(self, n: int, exact: bool = True) -> Roles:
        """The roles in its own n-th game."""
        return Roles(self, n, {name: node for node, name in enumerate(self.game(n).names)}, exact)

    def recognise(self, game: Game) -> Roles | None:
        """Find one of its games by the graph and owners alone, whatever the ids, names and order.

        The priorities decide only whether the game is exact.
        """
        for n in self.sizes:
            if self.size(n) == game.size:
                model = self.game(n)
                if (image := match(model, game)) is not None:
                    nodes = dict(zip(model.names, image.tolist(), strict=True))
                    return Roles(self, n, nodes, has_same_order(model, game, image))
        return None

    def roles_from(self, game: Game, by_id: Mapping[int, str]) -> Roles | None:
        """The roles of an edited copy, from its file's map of ids to roles.

        Unknown ids, unknown roles and a role's second bearer are ignored. None if too little is left.
        """
        bearers: dict[str, int] = {}
        for node, node_id in enumerate(game.ids.tolist()):
            if isinstance(role := by_id.get(node_id), str):
                bearers.setdefault(role, node)

        def fit(n: int) -> int:
            names = _role_names(self, n)
            return _SPARSEST_COPY * len(bearers.keys() & names) - len(names)

        n = max(self.sizes, key=fit)
        if fit(n) < 0:
            return None
        nodes = {role: bearers[role] for role in _role_names(self, n) if role in bearers}
        return Roles(self, n, nodes, exact=False)

    def start(self, roles: Roles) -> Mapping[str, str]:
        """By role, the moves from which the trapped rule starts. Other nodes take the best reward."""
        return {}

    def rule(self, roles: Roles) -> "MakePolicy | None":
        """The trapped rule with the family's own tie-break or order of edges, if it needs one.

        An edited copy may lack roles and edges, and have others.
        """
        return None

    def counter(self, roles: Roles) -> Counter | None:
        """How to read its counter, if it has one."""
        return None

    def held_counter(self, roles: Roles) -> HeldCounter | None:
        """Its counter under :attr:`algorithm`, where that has no strategy to read one from."""
        return None

    def caption(self, roles: Roles, moves: Indices, switches: Indices) -> Caption:
        """A frame in the family's terms. Where the text is left empty, plain words take its place."""
        return Caption()

    def iterations(self, n: int, policy: str) -> int | None:
        """The closed form: about how long a policy takes that the game is known to trap.

        For an algorithm without policies, ``policy`` is its name, and the answer is in what it counts.
        """
        return None

    def formula(self, roles: Roles) -> Formula | None:
        """The run of :attr:`policy` on an exact game, if that is written down."""
        return None


@cache
def _role_names(family: Family, n: int) -> Sequence[str]:
    """The editor asks for those of every n at each change."""
    return family.role_names(n)
