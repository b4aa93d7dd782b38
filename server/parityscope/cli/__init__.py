"""The ``parityscope`` command."""

import io
import os
import sys
from typing import Any

import click

from parityscope.cli.games import generate, solve, trace, verify
from parityscope.cli.options import BAD_INPUT, complain
from parityscope.cli.paper import check_paper, race
from parityscope.cli.serve import serve
from parityscope.games.game import InputError

_INTERRUPTED = 130


class _Commands(click.Group):
    """Serves when no command is named, and turns bad input into a message instead of a traceback."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args or (args[0].startswith("--") and args[0] not in ("--help", "--version")):
            args = ["serve", *args]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            super().invoke(ctx)
            sys.stdout.flush()
        except InputError as error:
            complain(str(error))
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except OSError as error:
            # A reader such as `head` has had enough, or the disk is full.
            if not isinstance(error, BrokenPipeError):
                complain(f"parityscope: {error.strerror or error}")
            # Python would complain again at its last flush.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0 if isinstance(error, BrokenPipeError) else BAD_INPUT)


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
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
