"""The options of the commands that run an algorithm."""

from collections.abc import Callable

import click

from parityscope.algorithms.improvement import INITIALS, POLICIES
from parityscope.algorithms.registry import ALGORITHMS
from parityscope.cli.options import Command, Options, game_options, read_document, together
from parityscope.runs.spec import MAX_SEED, RunSpec
from parityscope.runs.subject import Subject, make_subject

_ORDERS = [order for algorithm in ALGORITHMS.values() for order in algorithm.options.get("order", ())]

run_options: Callable[[Command], Command] = together(
    click.option(
        "--algorithm",
        type=click.Choice(list(ALGORITHMS)),
        help="[default: the one that a family traps, else improvement]",
    ),
    click.option(
        "--policy",
        type=click.Choice(list(POLICIES)),
        help="[default: the rule that a family traps, else local]",
    ),
    click.option(
        "--initial",
        type=click.Choice(INITIALS),
        help="[default: a family's own start under its rule, else reward]",
    ),
    click.option(
        "--strategy",
        metavar="FROM-TO,…",
        help="These moves of the initial strategy, by node ids; --initial gives the rest.",
    ),
    click.option("--order", type=click.Choice(_ORDERS), help="In which progress measures are lifted."),
    click.option(
        "--seed", type=click.IntRange(0, MAX_SEED), default=0, metavar="N", help="For random choices."
    ),
    game_options,
)


def spec_from(options: Options) -> RunSpec:
    return RunSpec(**{field: options[field] for field in RunSpec.__struct_fields__ if options.get(field)})


def read_subject(game: str, options: Options) -> Subject:
    return make_subject(read_document(game, options), spec_from(options))
