"""What the page calls a node, wherever it names one."""

from parityscope.games.wording import label
from parityscope.runs.subject import Subject


def node_label(subject: Subject, node: int) -> str:
    return label(subject.game, node, subject.roles.by_node if subject.roles else None)
