"""The command that writes a game. Scripts call it in loops, so it imports no more than it needs."""

import sys
from dataclasses import replace
from typing import Any

import click

from parityscope.cli.options import complain, game_options, read_document, renumber_option
from parityscope.formats import writable_format, writable_formats, write_game
from parityscope.formats.format import Format


class _FormatChoice(click.ParamType):  # type: ignore[type-arg]
    """A `click.Choice` that loads all formats only to list them."""

    name = "format"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str | None:
        return click.Choice(writable_formats()).get_metavar(param, ctx)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> object:
        return writable_format(value) or click.Choice(writable_formats()).convert(value, param, ctx)


@click.command()
@click.argument("game")
@click.option("--format", "form", type=_FormatChoice(), default="pgsolver", show_default=True)
@renumber_option
@game_options
def generate(game: str, form: Format, renumber: bool, **options: Any) -> None:
    """Write GAME to standard output, as PGSolver text unless told otherwise."""
    if options["parity"] or options["transform"]:
        from parityscope.cli.run_options import read_subject

        subject = read_subject(game, options)
        document = replace(subject.document, game=subject.game, synthesis=subject.is_synthesis)
    else:
        document = read_document(game, options)
    if "parity" not in form.keeps and document.game.parity == "min" and not renumber:
        complain(
            f"note: {form.title} text cannot say min-parity, so the priorities were turned into max-parity "
            "ones with the same winners; --format json keeps them"
        )
    sys.stdout.write(write_game(document, form.name, renumber=renumber))
