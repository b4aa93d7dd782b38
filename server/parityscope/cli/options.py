"""The options of all commands that take a game, and reading the files that they name."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import Any, TypeVar

import click

from parityscope.families.catalog import builtin_document, names_a_builtin
from parityscope.formats import Document, FormatError, Limits, read_game
from parityscope.games.game import InputError
from parityscope.games.transforms import TRANSFORMS

Command = TypeVar("Command", bound=Callable[..., Any])
Options = dict[str, Any]


def together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def setting(flag: str, **details: Any) -> Callable[[Command], Command]:
    """An option that an environment variable of the same name can set."""
    name = flag.partition("/")[0].removeprefix("--").replace("-", "_")
    return click.option(flag, envvar=f"PARITYSCOPE_{name.upper()}", **details)


def _limit(name: str, what: str) -> Callable[[Any], Any]:
    kind, default, told = click.IntRange(min=1), getattr(Limits(), name), f"Refuse a file with more {what}."
    return setting(f"--max-{name}", type=kind, default=default, show_default=True, metavar="N", help=told)


game_options: Callable[[Command], Command] = together(
    click.option(
        "--parity",
        type=click.Choice(["max", "min"]),
        help="Which priority decides.  [default: the file's, else max]",
    ),
    click.option("--transform", type=click.Choice(list(TRANSFORMS)), help="Transform the game first."),
    _limit("nodes", "nodes"),
    _limit("edges", "edges"),
    _limit("bytes", "bytes after decompression"),
    _limit("name", "characters in a name or title"),
    _limit("digits", "digits in long ids and priorities"),
    _limit("filler", "empty statements, comments and blanks"),
    _limit("steps", "steps from an automaton to its game"),
    _limit("diagram", "diagram nodes for an automaton's labels"),
)

renumber_option = click.option(
    "--renumber",
    is_flag=True,
    help="Write the portable form that Oink and PGSolver read: ids from 0, no gaps.",
)


def complain(message: str) -> None:
    click.echo(message, err=True)


def limits_from(options: Options) -> Limits:
    return Limits(**{limit.name: options[f"max_{limit.name}"] for limit in fields(Limits)})


def _shown(path: str) -> str:
    return "<stdin>" if path == "-" else path


@contextmanager
def reading(path: str, limits: Limits) -> Iterator[bytes]:
    """Give a file's bytes, and put its name before whatever goes wrong with them."""
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    if path == "-" and sys.stdin.isatty():
        complain("Reading from standard input.")
    try:
        with click.open_file(path, "rb") as file:
            # In pieces, since one read would reserve the whole limit at once.
            data = bytearray()
            while len(data) <= limits.bytes and (piece := file.read(2**22)):
                data += piece
        yield bytes(data)
    except OSError as error:
        raise InputError(f"{_shown(path)}: {error.strerror or error}") from error
    except FormatError as error:
        lines = [f"{_shown(path)}:{f'{error.line}:' if error.line else ''} {error.cause}"]
        if error.column:
            lines[0] += f" (column {error.column})"
        if error.excerpt:
            lines.append(f"    {error.excerpt}")
        if error.excerpt and error.excerpt_column:
            lines.append(f"    {'^':>{error.excerpt_column}}")
        raise InputError("\n".join(lines)) from error


def read_document(game: str, options: Options) -> Document:
    if names_a_builtin(game):
        return builtin_document(game)
    from parityscope.formats.parity import notices_under
    from parityscope.library import plain_title

    limits = limits_from(options)
    with reading(game, limits) as data:
        document = read_game(data, limits)
    for notice in notices_under(options.get("parity"), document.notices):
        complain(f"{_shown(game)}: note: {notice}")
    return replace(document, title=document.title or plain_title("standard input" if game == "-" else game))
