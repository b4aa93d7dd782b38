"""The built-in games, by name."""

from parityscope.families.friedmann.game import MAX_BITS, friedmann
from parityscope.families.gadgets.game import GADGETS
from parityscope.games.drawn import Builtin
from parityscope.games.examples import EXAMPLES
from parityscope.games.game import InputError
from parityscope.games.random_games import MAX_NODES, MAX_SEED, random_game
from parityscope.games.wording import counted, subscript

__all__ = ["GALLERY", "Builtin", "builtin", "is_builtin"]

_DRAWN = {**GADGETS, **EXAMPLES}
_FAMILIES = {"friedmann", "random", *(name.partition(":")[0] for name in _DRAWN)}

#: The names to offer.
GALLERY: tuple[str, ...] = (
    *(f"friedmann:{bits}" for bits in (1, 2, 3, 5, 8, MAX_BITS)),
    *_DRAWN,
    "random:12",
    "random:40",
    "random:10000",
)


def is_builtin(name: str) -> bool:
    """Whether the word before the first colon is one of ours; the rest may still be wrong."""
    return name.partition(":")[0] in _FAMILIES


def builtin(name: str) -> Builtin:
    """The built-in game of this name.

    >>> builtin("friedmann:3").title
    'G₃'
    """
    family, _, arguments = name.partition(":")
    if family == "friedmann":
        return _friedmann(arguments)
    if family == "random":
        return _random(arguments)
    if name in _DRAWN:
        return _DRAWN[name]
    known = [other for other in _DRAWN if other.partition(":")[0] == family]
    known = known or ["friedmann:N", *_DRAWN, "random:N", "random:N:SEED"]
    raise InputError(f"there is no built-in game {name!r}; try {', '.join(known)}")


def _friedmann(argument: str) -> Builtin:
    bits = _number(argument, "N in friedmann:N", 1, MAX_BITS)
    game = friedmann(bits)
    summary = f"Friedmann's {bits}-bit counter, with {game.node_count} nodes and {game.edge_count:,} edges."
    return Builtin(f"friedmann:{bits}", f"G{subscript(bits)}", summary, game, {})


def _random(arguments: str) -> Builtin:
    size_text, has_seed, seed_text = arguments.partition(":")
    size = _number(size_text, "N in random:N", 1, MAX_NODES)
    seed = _number(seed_text, "SEED in random:N:SEED", 0, MAX_SEED) if has_seed else 0
    return Builtin(
        f"random:{size}:{seed}" if has_seed else f"random:{size}",
        f"Random game of {counted(size, 'node')}",
        f"Drawn from seed {seed}, with up to three successors a node.",
        random_game(size, seed),
        {},
    )


def _number(text: str, what: str, lowest: int, highest: int) -> int:
    is_number = text.isascii() and text.isdigit() and len(text) <= len(str(MAX_SEED))
    if is_number and lowest <= int(text) <= highest:
        return int(text)
    cause = f"not {text!r}" if text else "and is missing"
    raise InputError(f"{what} is a whole number from {lowest} to {highest:,}, {cause}")
