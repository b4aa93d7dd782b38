"""The commands that check the paper's claims, and that race two policies or algorithms."""

import sys
from typing import Any, NamedTuple

import click
import msgspec
from msgspec.structs import replace
from rich.console import Console
from rich.padding import Padding
from rich.status import Status
from rich.table import Column, Table
from rich.text import Text

from parityscope.algorithms.registry import DEFAULT, find_algorithm
from parityscope.cli.forecast import force_option, warn_if_long
from parityscope.cli.run_options import read_subject, run_options, spec_from
from parityscope.games.wording import counted
from parityscope.paper import claims
from parityscope.runs.methods import METHODS, Method, rival_of
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import run_to_end
from parityscope.runs.subject import Subject

_COLOURS = {"holds": "green", "holds with a correction": "yellow", "fails": "red"}


class _Entry(NamedTuple):
    method: Method
    steps: int
    work: int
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


def _time(subject: Subject, method: Method, spec: RunSpec) -> _Entry:
    counts = method.algorithm.counts
    with _status(method.name) as status:
        solver, seconds = run_to_end(
            subject, spec, lambda work: status.update(f"{method.name}: {work:,} {counts}")
        )
    return _Entry(method, solver.iteration, solver.work, seconds)


def _rival(subject: Subject, first: Method) -> str:
    family = subject.roles.family if subject.roles else None
    return rival_of(first, family if first.policy in ("", subject.policy) else None)


def _pairing(subject: Subject, spec: RunSpec, versus: str | None) -> list[tuple[Method, RunSpec]]:
    """Both sides. An option goes to each side that takes it, and is refused if neither does."""
    naming = RunSpec(
        algorithm=spec.algorithm, policy=spec.policy, initial=spec.initial, strategy=spec.strategy
    )
    own = subject.settled(replace(naming, initial="", strategy="") if spec.algorithm else naming)
    first = METHODS[own.policy or own.algorithm]
    second = METHODS[subject.policy if versus == DEFAULT.name else versus or _rival(subject, first)]
    runs = [(method, method.on(spec)) for method in (first, second)]
    (_, ours), (_, theirs) = runs
    unused = {word: value for word, value in spec.options.items() if word not in theirs.options}
    find_algorithm(first.algorithm.name, ours.options | unused)
    return [(method._replace(order=run.order), run) for method, run in runs]


def _result(entries: list[_Entry]) -> str:
    algorithms = [entry.method.algorithm for entry in entries]
    if algorithms[0] is not algorithms[1]:
        units = " ".join(algorithm.unit for algorithm in algorithms)
        return f"{units}\nThese are not the same unit: compare the seconds, or how each count grows."
    first, second = sorted(entries, key=lambda entry: entry.work)
    noun = algorithms[0].counts.removesuffix("s")
    if first.work == second.work:
        return f"A tie: both take {counted(first.work, noun)}."
    factor = f", a factor of {second.work / first.work:,.2f}" if first.work else ""
    return f"{first.method.name} takes {counted(second.work - first.work, noun)} fewer{factor}."


def _table(entries: list[_Entry]) -> Table:
    units = {entry.method.algorithm.counts for entry in entries}
    kind = "policy" if all(entry.method.policy for entry in entries) else "algorithm"
    is_mixed = len(units) > 1
    numbers = (Column(name, justify="right") for name in ("work" if is_mixed else units.pop(), "seconds"))
    table = Table(kind, *numbers, box=None, pad_edge=False)
    for method, _, work, seconds in entries:
        noun = method.algorithm.counts.removesuffix("s")
        table.add_row(method.name, counted(work, noun) if is_mixed else f"{work:,}", f"{seconds:,.4f}")
    return table


def _as_json(entry: _Entry) -> dict[str, object]:
    algorithm, policy, order = entry.method
    if policy:
        return {"policy": policy, "iterations": entry.steps, "seconds": entry.seconds}
    named = {"algorithm": algorithm.name} | ({"order": order} if order else {})
    return {**named, "iterations": entry.steps, algorithm.counts: entry.work, "seconds": entry.seconds}


@click.command()
@click.argument("game")
@click.option(
    "--versus",
    type=click.Choice([*METHODS, DEFAULT.name]),
    help="The second policy or algorithm.  "
    "[default: memo against local, else local, or one that escapes the family]",
)
@click.option("--json", "as_json", is_flag=True, help="Write the name, work and seconds of both as JSON.")
@force_option
@run_options
def race(game: str, versus: str | None, as_json: bool, force: bool, **options: Any) -> None:
    """Solve GAME with two policies or algorithms, and compare their work and seconds."""
    subject = read_subject(game, options)
    sides = _pairing(subject, spec_from(options), versus)
    for _, spec in sides:
        warn_if_long(game, subject, spec, force)
    entries = [_time(subject, method, spec) for method, spec in sides]
    if as_json:
        click.echo(msgspec.json.encode([_as_json(entry) for entry in entries]).decode())
        return
    Console(emoji=False).print(_table(entries))
    click.echo(_result(entries))
