"""What the page needs to know of each algorithm."""

from parityscope.algorithms.registry import ALGORITHMS

_FIELDS = ("title", "counts", "step", "levels", "options", "recursive", "valued")


def describe_algorithms() -> dict[str, dict[str, object]]:
    return {
        name: {field: getattr(algorithm, field) for field in _FIELDS}
        | {"legend": [entry._asdict() for entry in algorithm.legend]}
        for name, algorithm in ALGORITHMS.items()
    }
