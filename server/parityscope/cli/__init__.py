"""The ``parityscope`` command. It imports a subcommand only to run it, so `--help` needs not even NumPy."""

import io
import sys
from typing import Any

import click

from parityscope.exits import BAD_INPUT, INTERRUPTED, reporting_faults, watching_output
from parityscope.lazy import imported

#: Each command's place in this package, and its line in the help.
_COMMANDS = {
    "serve": ("serve:serve", "Serve the page, and open it in the browser."),
    "generate": ("generate:generate", "Write GAME to standard output."),
    "solve": ("games:solve", "Compute every step on GAME, and write the solution."),
    "trace": ("games:trace", "Write each iteration or step on GAME as a line of JSON."),
    "verify": ("games:verify", "Check any solver's SOLUTION of GAME."),
    "race": ("paper:race", "Solve GAME with two policies or algorithms, and compare."),
    "check-paper": ("paper:check_paper", "Say whether each claim of Friedmann's paper holds."),
}


def names_a_talk(word: str) -> bool:
    return word.lower().endswith((".md", ".markdown"))


class _Commands(click.Group):
    """Serves when no command is named, and turns whatever goes wrong into a message and a status."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        first = args[0] if args else "--"
        if names_a_talk(first) or (first.startswith("--") and first not in ("--help", "--version")):
            args = ["serve", *args]
        return super().parse_args(ctx, args)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> tuple[str | None, Any, list[str]]:
        name, _, rest = super().resolve_command(ctx, args)
        return name, name and imported(f"{__name__}.{_COMMANDS[name][0]}"), rest

    def main(self, *arguments: Any, **options: Any) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        with watching_output():
            return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        with reporting_faults(click.ClickException, click.exceptions.Exit):
            from parityscope.games.game import InputError

            try:
                super().invoke(ctx)
            except InputError as error:
                click.echo(str(error), err=True)
                ctx.exit(BAD_INPUT)
            except KeyboardInterrupt:
                ctx.exit(INTERRUPTED)


@click.group(
    cls=_Commands,
    commands=[click.Command(name, short_help=line) for name, (_, line) in _COMMANDS.items()],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="parityscope")
def main() -> None:
    """Watch parity-game strategy iteration. With no command, this is `serve`.

    GAME is a path, - for standard input, or a built-in such as friedmann:5.
    """
