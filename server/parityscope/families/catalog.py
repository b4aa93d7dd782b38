"""The registry of families, and the built-in games by name."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from parityscope.families.family import Family, Roles
from parityscope.formats.document import Document
from parityscope.games.drawn import Builtin
from parityscope.games.examples import EXAMPLES
from parityscope.games.game import Game, InputError, Size
from parityscope.games.random_games import MAX_NODES, MAX_SEED, random_game
from parityscope.games.wording import counted
from parityscope.lazy import LazyDict

#: In the gallery's order.
FAMILIES = LazyDict[Family](
    {
        "friedmann": "parityscope.families.friedmann:FRIEDMANN",
        "hardened": "parityscope.families.hardened:HARDENED",
        "switch-all": "parityscope.families.switch_all:SWITCH_ALL",
        "switch-best": "parityscope.families.switch_best:SWITCH_BEST",
        "snare": "parityscope.families.snare:SNARE",
        "zadeh": "parityscope.families.zadeh:ZADEH",
        "cunningham": "parityscope.families.cunningham:CUNNINGHAM",
        "ladder": "parityscope.families.ladder:LADDER",
        "two-counters": "parityscope.families.two_counters:TWO_COUNTERS",
        "lane": "parityscope.families.gadgets:LANE",
        "simple-cycle": "parityscope.families.gadgets:SIMPLE_CYCLE",
        "stubborn-cycle": "parityscope.families.gadgets:STUBBORN_CYCLE",
    }
)


def gallery() -> list[str]:
    """The names to offer."""
    members = [game_name(family, n) for family in FAMILIES.values() for n in family.gallery]
    return [*members, *EXAMPLES, "random:12", "random:40", "random:10000"]


def is_builtin(name: str) -> bool:
    """Whether the word before the first colon is one of ours; the rest may still be wrong."""
    return name.partition(":")[0] in (*FAMILIES, "example", "random")


def names_a_builtin(word: object) -> bool:
    """Where a path may stand too: a file of that name goes first."""
    return isinstance(word, str) and is_builtin(word) and not Path(word).is_file()


def builtin(name: str) -> Builtin:
    """The built-in game of this name.

    >>> builtin("friedmann:3").title
    'G₃'
    """
    word, _, arguments = name.partition(":")
    if word in FAMILIES:
        return FAMILIES[word].builtin(_n_in(name, FAMILIES[word]))
    if word == "random":
        return _random(arguments)
    if name in EXAMPLES:
        return EXAMPLES[name]
    known = [
        *(game_name(family, "N") for family in FAMILIES.values()),
        *EXAMPLES,
        "random:N",
        "random:N:SEED",
    ]
    raise _unknown(name, list(EXAMPLES) if word == "example" else known)


def builtin_document(name: str) -> Document:
    found, family = builtin(name), builtin_family(name)
    document = Document(found.game, title=found.title, positions=found.positions)
    if family is None or (family.policy, family.algorithm) == (Family.policy, Family.algorithm):
        return document
    # Naming the family is what brings its rule, also to whoever opens a download.
    return replace(
        document, family=family.name, roles=dict(zip(found.game.ids.tolist(), found.game.names, strict=True))
    )


def builtin_size(name: str) -> Size:
    """The size of the built-in game of this name, without building it."""
    word, _, arguments = name.partition(":")
    if word in FAMILIES:
        return FAMILIES[word].size(_n_in(name, FAMILIES[word]))
    if word == "random" and (nodes := arguments.partition(":")[0]).isdecimal():
        return Size(int(nodes), None)
    return builtin(name).game.size


def builtin_family(name: str) -> Family | None:
    return FAMILIES.get(name.partition(":")[0])


def find_roles(game: Game, family: str = "", by_id: Mapping[int, str] | None = None) -> Roles | None:
    """The roles in a game. A file's own are put only to the family that it names; a graph, to all.

    >>> roles = find_roles(builtin("friedmann:2").game)
    >>> roles.family.name, roles.n, roles.nodes["b_0"], roles.exact
    ('friedmann', 2, 4, True)
    """
    named = FAMILIES.get(family)
    if named and (roles := named.recognise(game) or named.roles_from(game, by_id or {})):
        return roles
    return next(filter(None, (other.recognise(game) for other in FAMILIES.values())), None)


def game_name(family: Family, n: int | str) -> str:
    return f"{family.name}:{n}" if len(family.sizes) > 1 else family.name


def _n_in(name: str, family: Family) -> int:
    if len(family.sizes) > 1:
        return _number(name.partition(":")[2], f"N in {family.name}:N", family.sizes[0], family.sizes[-1])
    if name != family.name:
        raise _unknown(name, [family.name])
    return family.sizes[0]


def _unknown(name: str, known: list[str]) -> InputError:
    return InputError(f"there is no built-in game {name!r}; try {', '.join(known)}")


def _random(arguments: str) -> Builtin:
    size_text, has_seed, seed_text = arguments.partition(":")
    size = _number(size_text, "N in random:N", 1, MAX_NODES)
    seed = _number(seed_text, "SEED in random:N:SEED", 0, MAX_SEED) if has_seed else 0
    summary = f"Drawn from seed {seed}, with up to three successors a node."
    return Builtin(f"Random game of {counted(size, 'node')}", summary, random_game(size, seed), {})


def _number(text: str, what: str, lowest: int, highest: int) -> int:
    is_number = text.isascii() and text.isdigit() and len(text) <= len(str(MAX_SEED))
    if is_number and lowest <= int(text) <= highest:
        return int(text)
    cause = f"not {text!r}" if text else "and is missing"
    raise InputError(f"{what} is a whole number from {lowest} to {highest:,}, {cause}")
