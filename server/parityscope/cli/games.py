"""The commands that solve, trace and verify a game."""

import sys
from itertools import islice
from typing import Any

import click
import msgspec
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from parityscope.algorithms import verifier
from parityscope.cli.forecast import force_option, warn_if_long
from parityscope.cli.options import complain, game_options, limits_from, reading, renumber_option
from parityscope.cli.run_options import read_subject, run_options, spec_from
from parityscope.exits import WRONG_SOLUTION
from parityscope.formats import read_solution, write_solution
from parityscope.games.game import InputError, Parity
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.steps import result_of, run_to_end, steps

_VERDICTS = {
    True: "realizable: the controller, player 0, wins from the start state",
    False: "unrealizable: the environment, player 1, wins from the start state",
}


def _other(parity: Parity) -> Parity:
    return "min" if parity == "max" else "max"


def _reading(parity: Parity, *, chosen: bool) -> str:
    """Many files mean min-parity and do not say so."""
    deciding = "highest" if parity == "max" else "lowest"
    hint = "" if chosen else f" (--parity {_other(parity)} reads it the other way)"
    return f"Solving as {parity}-parity: the {deciding} priority on a cycle decides{hint}."


def _progress(counts: str) -> Progress:
    console = Console(stderr=True)
    columns = (TextColumn(f"{{task.completed:,}} {counts}"), BarColumn(), TimeElapsedColumn())
    return Progress(*columns, console=console, transient=True, disable=not console.is_terminal)


@click.command()
@click.argument("game")
@click.option(
    "--json", "as_json", is_flag=True, help="Write the work, winners, strategy, seconds and parity as JSON."
)
@renumber_option
@force_option
@run_options
def solve(game: str, as_json: bool, renumber: bool, force: bool, **options: Any) -> None:
    """Compute every step on GAME, and write the solution as paritysol text."""
    if as_json and renumber:
        raise click.UsageError("--renumber applies to paritysol text, not to --json")
    subject, spec = read_subject(game, options), spec_from(options)
    algorithm = subject.algorithm(spec)
    complain(_reading(subject.game.parity, chosen=bool(options["parity"])))
    iterations = warn_if_long(game, subject, spec, force)
    with _progress(algorithm.counts) as progress:
        task = progress.add_task("", total=iterations)
        solver, seconds = run_to_end(
            subject,
            spec,
            lambda at: progress.update(task, completed=at),
            lambda outlook: complain(f"{outlook} Ctrl-C stops the run."),
        )
    told: dict[str, object] = {"parity": subject.game.parity}
    if (realizable := subject.realizable(solver)) is not None:
        told["realizable"] = realizable
        complain(_VERDICTS[realizable])
    if as_json:
        result = result_of(algorithm, solver, seconds)
        fields = ("iterations", algorithm.counts, "winners", "strategy", "seconds")
        click.echo(msgspec.json.encode({field: getattr(result, field) for field in fields} | told).decode())
    else:
        sys.stdout.write(write_solution(subject.game, solver.solution(), renumber=renumber))


@click.command()
@click.argument("game")
@click.option("--start", type=click.IntRange(min=1), default=1, metavar="K", help="Begin at iteration K.")
@click.option("--count", type=click.IntRange(0, sys.maxsize), metavar="N", help="Stop after N iterations.")
@click.option("--valuations", is_flag=True, help="Add every node's valuation.")
@click.option("--branch", metavar="STEPS", help="Switches by hand, as in the page's address.")
@run_options
def trace(game: str, start: int, count: int | None, valuations: bool, **options: Any) -> None:
    """Write each iteration or step on GAME as a line of JSON."""
    cursor = Cursor(finish(Runs().open(spec_from(options), read_subject(game, options))))
    algorithm = cursor.run.algorithm
    if valuations:
        cursor.run.require_valuations("valuations")
    with _progress(f"{algorithm.step}s") as progress:
        task = progress.add_task("", total=start)
        for _ in cursor.seek(start):
            progress.update(task, completed=cursor.iteration)
    if cursor.iteration < start:
        raise InputError(f"{game}: the run ends at {algorithm.step} {cursor.iteration}, before {start}")
    fields = ["iteration", "strategy", "improving", "counter"] + ["valuations"] * valuations
    if not algorithm.valued:
        fields = [
            "iteration",
            "work",
            "kind",
            "caption",
            "winners",
            "strategy",
            "reply",
            "labels",
            "facts",
            "counter",
        ]
    for step in islice(steps(cursor, valuations), count):
        sys.stdout.write(
            msgspec.json.encode({field: getattr(step, field) for field in fields}).decode() + "\n"
        )


@click.command()
@click.argument("game")
@click.argument("solution")
@game_options
def verify(game: str, solution: str, **options: Any) -> None:
    """Check any solver's SOLUTION of GAME. The exit status is 1 if it is wrong."""
    if game == solution == "-":
        raise click.UsageError("only one of GAME and SOLUTION can come from standard input")
    played, limits = read_subject(game, options).game, limits_from(options)
    with reading(solution, limits) as data:
        given = read_solution(data, played, limits)
    if flaw := verifier.verify(played, given):
        complain(f"{solution}: the solution is wrong: {flaw.message}")
        other = _other(played.parity)
        if verifier.fits_other_parity(played, given, flaw):
            complain(
                f"{solution}: note: it is right under {other}-parity; --parity {other} reads the game so"
            )
        sys.exit(WRONG_SOLUTION)
    odd = int(given.winners.sum())
    even = played.node_count - odd
    click.echo(f"The solution is right: player 0 wins {even:,} of the nodes, player 1 wins {odd:,}.")
