"""What a race or a chart compares: each policy of strategy iteration, and each other algorithm."""

from typing import NamedTuple

from msgspec.structs import replace

from parityscope.algorithms.base import Algorithm
from parityscope.algorithms.registry import ALGORITHMS, DEFAULT, RUN_OPTIONS
from parityscope.families.family import Family
from parityscope.runs.spec import RunSpec


class Method(NamedTuple):
    algorithm: Algorithm
    policy: str = ""
    #: Empty leaves it to the run.
    order: str = ""

    @property
    def name(self) -> str:
        return self.policy or ":".join(filter(None, (self.algorithm.name, self.order)))

    def on(self, spec: RunSpec) -> RunSpec:
        """The run of this method, with those of the spec's options that apply to it.

        >>> METHODS["zielonka"].on(RunSpec(policy="memo", seed=4, transform="binary")).options
        {}
        """
        blank, order = RunSpec(), self.order or spec.order
        kept = self.algorithm.options_in(order)
        named = replace(spec, algorithm=self.algorithm.name, policy=self.policy, order=order)
        return replace(named, **{word: getattr(blank, word) for word in RUN_OPTIONS if word not in kept})


METHODS = {
    method.name: method
    for algorithm in ALGORITHMS.values()
    for policy in algorithm.options.get("policy", [""])
    for order in ("", *algorithm.options.get("order", ()))
    for method in [Method(algorithm, policy, order)]
}


def trapped_by(family: Family) -> Method:
    """That against which the family was built."""
    return METHODS[family.policy if family.algorithm == DEFAULT.name else family.algorithm]


def rival_of(method: Method, family: Family | None = None) -> str:
    """The name of the method that races this one, unless another is chosen.

    >>> rival_of(METHODS["local"]), rival_of(METHODS["zielonka"])
    ('memo', 'local')
    """
    if family and family.rival and method == trapped_by(family):
        return family.rival
    return "memo" if method.policy == "local" else "local"
