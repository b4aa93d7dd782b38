"""The commands that check the paper's claims, and that race two policies."""

import sys
from typing import Any

import click
import msgspec
from msgspec.structs import replace
from rich.console import Console
from rich.padding import Padding
from rich.status import Status
from rich.table import Column, Table
from rich.text import Text

from parityscope.algorithms.improvement import POLICIES
from parityscope.cli.forecast import force_option, warn_if_long
from parityscope.cli.options import read_subject, run_options, spec_from
from parityscope.games.wording import counted
from parityscope.paper import claims
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import run_to_end
from parityscope.runs.subject import Subject

_COLOURS = {"holds": "green", "holds with a correction": "yellow", "fails": "red"}


class _Entry(msgspec.Struct):
    policy: str
    iterations: int
    seconds: float


def _status(text: str) -> Status:
    """A spinner that shows in a terminal only."""
    return Console(stderr=True).status(text)


def _describe(console: Console, claim: claims.Claim) -> None:
    console.print(Text.assemble((claim.title, "bold"), ": ", (claim.verdict, _COLOURS[claim.verdict])))
    for label, text in (("Claim", claim.statement), ("Measured", claim.measured), ("Note", claim.note)):
        if text:
            console.print(Padding(Text.assemble((f"{label}: ", "dim"), text), (0, 0, 0, 2), expand=False))
    console.print()


@click.command("check-paper")
@click.option(
    "--max-n",
    type=click.IntRange(1, claims.MAX_N),
    default=claims.DEFAULT_N,
    show_default=True,
    metavar="N",
    help="Check G_1 to G_N.",
)
@click.option("--json", "as_json", is_flag=True, help="Write a line of JSON for each claim.")
def check_paper(max_n: int, as_json: bool) -> None:
    """Run each claim of Friedmann's paper, and say whether it holds as printed.

    The exit status is 1 if a claim fails even with a correction.
    """
    console = Console(highlight=False)
    checks = filter(None, claims.check_paper(max_n))
    verdicts: list[str] = []
    while True:
        with _status("Checking…"):
            claim = next(checks, None)
        if claim is None:
            break
        verdicts.append(claim.verdict)
        if as_json:
            click.echo(msgspec.json.encode(claim).decode())
        else:
            _describe(console, claim)
    printed, corrected, failed = map(verdicts.count, ("holds", "holds with a correction", "fails"))
    if not as_json:
        console.print(
            f"{len(verdicts)} claims: {printed} as printed, {corrected} with a correction, {failed} failing."
        )
    if failed:
        sys.exit(1)


def _time(subject: Subject, spec: RunSpec) -> _Entry:
    with _status(spec.policy) as status:
        stepper, seconds = run_to_end(
            subject, spec, lambda at: status.update(f"{spec.policy}: iteration {at:,}")
        )
    return _Entry(spec.policy, stepper.iteration, seconds)


def _rival(subject: Subject, policy: str) -> str:
    family = subject.roles.family if subject.roles else None
    if family and family.rival and policy == subject.policy == family.policy:
        return family.rival
    return "memo" if policy == "local" else "local"


def _result(entries: list[_Entry]) -> str:
    first, second = sorted(entries, key=lambda entry: entry.iterations)
    if first.iterations == second.iterations:
        return f"A tie: both take {counted(first.iterations, 'iteration')}."
    lead = counted(second.iterations - first.iterations, "iteration")
    return f"{first.policy} takes {lead} fewer, a factor of {second.iterations / first.iterations:,.2f}."


@click.command()
@click.argument("game")
@click.option(
    "--versus",
    type=click.Choice(list(POLICIES)),
    help="The second policy.  [default: memo against local, else local, or one that escapes the family]",
)
@click.option("--json", "as_json", is_flag=True, help="Write policy, iterations and seconds of both as JSON.")
@force_option
@run_options
def race(game: str, versus: str | None, as_json: bool, force: bool, **options: Any) -> None:
    """Solve GAME with two policies, and compare their iterations and seconds."""
    subject = read_subject(game, options)
    first = subject.settled(spec_from(options))
    specs = [first, replace(first, policy=versus or _rival(subject, first.policy))]
    for spec in specs:
        warn_if_long(game, subject, spec, force)
    entries = [_time(subject, spec) for spec in specs]
    if as_json:
        click.echo(msgspec.json.encode(entries).decode())
        return
    numbers = (Column(name, justify="right") for name in ("iterations", "seconds"))
    table = Table("policy", *numbers, box=None, pad_edge=False)
    for entry in entries:
        table.add_row(entry.policy, f"{entry.iterations:,}", f"{entry.seconds:,.4f}")
    Console().print(table)
    click.echo(_result(entries))
