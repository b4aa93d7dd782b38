"""What the page calls a node, wherever it names one."""

from functools import partial

from parityscope.algorithms.verifier import Flaw, verify
from parityscope.games.game import Solution
from parityscope.games.wording import label, mention
from parityscope.runs.subject import Subject


def node_label(subject: Subject, node: int) -> str:
    return label(subject.game, node, subject.roles.by_node if subject.roles else None)


def labelled_flaw(subject: Subject, solution: Solution) -> Flaw | None:
    """The verifier's objection, if any, with the nodes called as in the picture."""
    roles = subject.roles.by_node if subject.roles else None
    return verify(subject.game, solution, partial(mention, roles=roles))
