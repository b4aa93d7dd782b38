"""The algorithms, by the names that addresses and the command line use."""

from collections.abc import Mapping

from parityscope.algorithms.base import Algorithm
from parityscope.algorithms.improvement import IMPROVEMENT
from parityscope.algorithms.progress_measures.solver import PROGRESS_MEASURES
from parityscope.algorithms.zielonka import ZIELONKA
from parityscope.games.game import InputError
from parityscope.games.wording import listing

ALGORITHMS = {algorithm.name: algorithm for algorithm in (IMPROVEMENT, ZIELONKA, PROGRESS_MEASURES)}
DEFAULT = IMPROVEMENT
#: The run options that apply to some algorithms only, and what each of them does.
RUN_OPTIONS = {
    "policy": "chooses among improving switches",
    "initial": "chooses the strategy to improve",
    "strategy": "gives moves of the strategy to improve",
    "branch": "makes improving switches by hand",
    "order": "chooses the node to lift next",
    "seed": "fixes random choices",
}


def find_algorithm(name: str, options: Mapping[str, object]) -> Algorithm:
    """The algorithm of this name, if it takes these options."""
    if name not in ALGORITHMS:
        raise InputError(f"there is no algorithm {name!r}; choose from {', '.join(ALGORITHMS)}")
    algorithm = ALGORITHMS[name]
    for option in options:
        if option not in algorithm.options:
            takers = [other.title for other in ALGORITHMS.values() if option in other.options]
            raise InputError(
                f"the option {option} does not apply to {algorithm.title}: it {RUN_OPTIONS[option]}"
                + (f" in {listing(takers)}" if takers else "")
            )
    if "order" in options and options["order"] not in algorithm.options["order"]:
        orders = ", ".join(algorithm.options["order"])
        raise InputError(f"there is no order {options['order']!r}; choose from {orders}")
    if "seed" in options and "seed" not in algorithm.options_in(options.get("order")):
        order = options.get("order", algorithm.options["order"][0])
        raise InputError(f"the option seed does not apply to the {order} order: it needs the order random")
    return algorithm
