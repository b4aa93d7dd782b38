"""Saying beforehand that a complete run will take long."""

import click

from parityscope.cli.options import complain
from parityscope.games.game import InputError
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import forecast
from parityscope.runs.subject import Subject

_WORTH_A_WARNING = 20.0
_DAY = 86_400.0
_UNITS = (("years", 365.25 * _DAY), ("days", _DAY), ("hours", 3600), ("minutes", 60))

force_option = click.option("--force", is_flag=True, help="Start even if a run would take more than a day.")


def _duration(seconds: float) -> str:
    unit, length = next((entry for entry in _UNITS if seconds >= 2 * entry[1]), ("seconds", 1))
    return f"{float(f'{seconds / length:.2g}'):,.0f} {unit}"


def warn_if_long(game: str, subject: Subject, spec: RunSpec, force: bool) -> int | None:
    """Warn of a long run, and refuse one of more than a day. Returns its iterations, where known."""
    iterations, seconds = forecast(subject, spec) or (None, 0.0)
    if seconds > _WORTH_A_WARNING:
        algorithm, policy = subject.algorithm(spec), subject.settled(spec).policy
        warning = (
            f"{game}: {f'the {policy} policy' if policy else algorithm.title} "
            f"takes about {iterations:,} {algorithm.counts}, "
            f"some {_duration(seconds)} on this machine"
        )
        if seconds > _DAY and not force:
            advice = "--force starts all the same"
            if subject.roles and subject.roles.family.formula(subject.roles):
                advice = f"`trace --start K` jumps into the default run; {advice}"
            raise InputError(f"{warning}: too long to wait for. {advice}.")
        complain(f"{warning}; Ctrl-C stops the run.")
    return iterations
