"""The ``parityscope`` command."""

import io
import sys
from typing import Any

import click

from parityscope.cli.games import generate, solve, trace, verify
from parityscope.cli.options import complain
from parityscope.cli.paper import check_paper, race
from parityscope.cli.serve import names_a_talk, serve
from parityscope.exits import BAD_INPUT, INTERRUPTED, reporting_faults, watching_output
from parityscope.games.game import InputError


class _Commands(click.Group):
    """Serves when no command is named, and turns whatever goes wrong into a message and a status."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        first = args[0] if args else "--"
        if names_a_talk(first) or (first.startswith("--") and first not in ("--help", "--version")):
            args = ["serve", *args]
        return super().parse_args(ctx, args)

    def main(self, *arguments: Any, **options: Any) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        with watching_output():
            return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        with reporting_faults(click.ClickException, click.exceptions.Exit):
            try:
                super().invoke(ctx)
            except InputError as error:
                complain(str(error))
                ctx.exit(BAD_INPUT)
            except KeyboardInterrupt:
                ctx.exit(INTERRUPTED)


@click.group(
    cls=_Commands,
    commands=[serve, generate, solve, trace, verify, race, check_paper],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="parityscope")
def main() -> None:
    """Watch parity-game strategy iteration. With no command, this is `serve`.

    GAME is a path, - for standard input, or a built-in such as friedmann:5.
    """
