"""From an acceptance condition to max-parity priorities, whatever the formula's shape.

A condition is a parity condition if its sets can be ranked so that the highest one that is visited
infinitely often decides. The top set is then one that decides alone; without it, so does the next.
"""

from collections.abc import Set
from dataclasses import dataclass

from parityscope.formats.hoa.bdd import FALSE, MOST_VARIABLES, TRUE, Diagrams, Function
from parityscope.formats.hoa.tokens import Tokens


@dataclass(frozen=True)
class Acceptance:
    """A run is accepted if the highest priority that it sees infinitely often is even."""

    set_count: int
    #: Sets with their priorities, highest first. The complement of set x is ~x.
    ranking: list[tuple[int, int]]
    #: The priority of a transition that is in none of those.
    lowest: int

    def priority(self, marks: Set[int]) -> int:
        hit = (rank for each, rank in self.ranking if (each in marks if each >= 0 else ~each not in marks))
        return next(hit, self.lowest)

    def contradicts(self, name: list[bytes]) -> bool:
        """Whether these words of `acc-name` are those of another parity condition. Some tools go by them."""
        if name[:1] != [b"parity"]:
            return False
        decide = min if b"min" in name else max
        sets = range(min(self.set_count, MOST_VARIABLES))
        samples = [{each} for each in sets] + [{each - 1, each} for each in sets[1:]]
        return any((self.priority(marks) + decide(marks)) % 2 != (b"odd" in name) for marks in samples)


def read_acceptance(tokens: Tokens) -> Acceptance:
    set_count, place = tokens.number("acceptance sets"), tokens.place
    diagrams = Diagrams(tokens.work)

    def atom() -> Function:
        """Its variable says that the set is visited infinitely often."""
        if tokens.next not in (b"Inf", b"Fin"):
            raise tokens.unexpected("Inf, Fin, t or f")
        is_infinite = tokens.take() == b"Inf"
        tokens.expect(b"(")
        is_complement = tokens.skip(b"!")
        number = tokens.number("an acceptance set", set_count, "Acceptance:")
        visited = diagrams.variable(~number if is_complement else number)
        if len(diagrams.variables) > MOST_VARIABLES:
            raise tokens.error(f"the condition has more than {MOST_VARIABLES} sets, which is the limit")
        tokens.expect(b")")
        return visited if is_infinite else diagrams.negation(visited)

    condition = tokens.formula(diagrams, atom)
    unranked = diagrams.variables.copy()
    verdicts = []
    while condition not in (FALSE, TRUE):
        # The top set of a chain is written first or last.
        for each in (unranked[-1], *unranked):
            if (verdict := diagrams.given(each, True, condition)) in (FALSE, TRUE):
                break
        else:
            raise tokens.error(
                "the acceptance condition is not a parity condition, as generalized Büchi and several Rabin "
                "or Streett pairs are not; convert the automaton with Spot's autfilt --parity",
                place,
            )
        verdicts.append((each, verdict))
        unranked.remove(each)
        condition = diagrams.given(each, False, condition)

    priority = lowest = 0 if condition == TRUE else 1
    ranking = []
    for each, verdict in reversed(verdicts):
        priority += (priority % 2 == 0) != (verdict == TRUE)
        ranking.append((each, priority))
    return Acceptance(set_count, ranking[::-1], lowest)
