"""Boolean functions as reduced ordered binary decision diagrams (BDDs).

A library's operation is one native call, which can be neither paused nor bounded in time. Here each
step draws on the reader's budget.
"""

from collections.abc import Callable, Container, Sequence

from parityscope.formats.document import the_limit
from parityscope.formats.hoa.work import Work

#: A function is the number of its top node, so equal functions are equal numbers.
Function = int
FALSE, TRUE = 0, 1
#: The operations recurse once for each variable, and Python allows 1,000 calls.
MOST_VARIABLES = 500
_STEPS_A_NODE = 3
_MOST_REMEMBERED = 2**17


class Diagrams:
    """Variables are ordered by first use, which keeps those close that a formula relates."""

    def __init__(self, work: Work) -> None:
        self._work = work
        #: The variable at each level, from the top.
        self.variables: list[int] = []
        self._levels: dict[int, int] = {}
        #: Each node's level, and the functions that remain if its variable is false, and true.
        self._nodes = [(MOST_VARIABLES, FALSE, FALSE), (MOST_VARIABLES, TRUE, TRUE)]
        self._numbers: dict[tuple[int, Function, Function], Function] = {}
        self._negations = {FALSE: TRUE, TRUE: FALSE}
        self._joined: dict[tuple[Function, Function, Function], Function] = {}

    def variable(self, variable: int) -> Function:
        if variable not in self._levels:
            self._levels[variable] = len(self.variables)
            self.variables.append(variable)
        return self._node(self._levels[variable], FALSE, TRUE)

    def negation(self, function: Function) -> Function:
        if function not in self._negations:
            level, low, high = self._nodes[function]
            self._negations[function] = self._node(level, self.negation(low), self.negation(high))
        return self._negations[function]

    def all_of(self, functions: Sequence[Function]) -> Function:
        """From the bottom up, so that a literal takes one step."""
        result = TRUE
        for function in sorted(functions, key=self._nodes.__getitem__, reverse=True):
            result = self._join(FALSE, function, result)
        return result

    def any_of(self, functions: Sequence[Function]) -> Function:
        """By halves, so that no long sum is walked once for each term."""
        if len(functions) < 2:
            return functions[0] if functions else FALSE
        half = len(functions) // 2
        return self._join(TRUE, self.any_of(functions[:half]), self.any_of(functions[half:]))

    def exists(self, variables: Container[int], function: Function) -> Function:
        """Where some values of these variables make the function true."""
        return self._without(variables, function, lambda low, high: self._join(TRUE, low, high))

    def given(self, variable: int, value: bool, function: Function) -> Function:
        return self._without((variable,), function, lambda low, high: high if value else low)

    def regions(self, functions: Sequence[Function]) -> dict[tuple[int, ...], Function]:
        """For each set of the functions, by their places, where just those are true, if anywhere."""
        known: dict[tuple[tuple[int, Function], ...], dict[tuple[int, ...], Function]] = {}

        def split(rest: tuple[tuple[int, Function], ...]) -> dict[tuple[int, ...], Function]:
            self._work.spend(4 + 2 * len(rest))
            if rest in known:
                return known[rest]
            level = min((self._nodes[function][0] for _, function in rest), default=MOST_VARIABLES)
            if level == MOST_VARIABLES:
                return {tuple(place for place, _ in rest): TRUE}
            halves = [(place, *self._halves(function, level)) for place, function in rest]
            lows = split(tuple((place, low) for place, low, _ in halves if low != FALSE))
            highs = split(tuple((place, high) for place, _, high in halves if high != FALSE))
            self._work.spend((len(lows) + len(highs)) * (1 + len(rest) // 64))
            known[rest] = {
                places: self._node(level, lows.get(places, FALSE), highs.get(places, FALSE))
                for places in lows | highs
            }
            return known[rest]

        return split(tuple(each for each in enumerate(functions) if each[1] != FALSE))

    def formula(self, function: Function, names: Sequence[str], width: int) -> str:
        """In HOA's notation, with names. It may break off once it is longer than the width."""
        text = ""
        #: What is still to write, last first: signs, and functions with whether they follow an "&".
        ahead: list[str | tuple[Function, bool]] = [(function, False)]
        while ahead and len(text) <= width:
            self._work.spend(1)
            piece = ahead.pop()
            if isinstance(piece, str):
                text += piece
                continue
            level, low, high = self._nodes[piece[0]]
            name = names[self.variables[level]]
            cases = [case for case in ((name, high), (f"!{name}", low)) if case[1] != FALSE]
            terms: list[str | tuple[Function, bool]]
            if len(cases) == 1:
                ((literal, rest),) = cases
                terms = [literal] if rest == TRUE else [f"{literal} & ", (rest, True)]
            elif TRUE in (low, high):
                terms = [f"{name} | ", (low, False)] if high == TRUE else [f"!{name} | ", (high, False)]
            else:
                terms = [f"{name} & ", (high, True), f" | !{name} & ", (low, True)]
            ahead += reversed(["(", *terms, ")"] if piece[1] and len(cases) > 1 else terms)
        return text

    def _node(self, level: int, low: Function, high: Function) -> Function:
        if low == high:
            return low
        node = level, low, high
        number = self._numbers.get(node)
        if number is None:
            work, number = self._work, len(self._nodes)
            work.spend(_STEPS_A_NODE)
            if number > (most := work.source.limits.diagram):
                cause = f"the labels need more than {most:,} decision diagram nodes, {the_limit('diagram')}"
                raise work.source.error(cause, work.place)
            self._numbers[node] = number
            self._nodes.append(node)
        return number

    def _halves(self, function: Function, level: int) -> tuple[Function, Function]:
        top, low, high = self._nodes[function]
        return (low, high) if top == level else (function, function)

    def _join(self, decisive: Function, first: Function, second: Function) -> Function:
        """The conjunction if `decisive` is FALSE, the disjunction if it is TRUE."""
        if first > second:
            first, second = second, first
        if first <= TRUE or first == second:
            return decisive if first == decisive else second
        self._work.spend(1)
        key = decisive, first, second
        result = self._joined.get(key)
        if result is None:
            level, first_low, first_high = self._nodes[first]
            other, second_low, second_high = self._nodes[second]
            if level < other:
                second_low = second_high = second
            elif other < level:
                level, first_low, first_high = other, first, first
            low = self._join(decisive, first_low, second_low)
            result = self._node(level, low, self._join(decisive, first_high, second_high))
            if len(self._joined) > _MOST_REMEMBERED:
                self._joined.clear()
            self._joined[key] = result
        return result

    def _without(
        self, variables: Container[int], function: Function, merge: Callable[[Function, Function], Function]
    ) -> Function:
        known = {FALSE: FALSE, TRUE: TRUE}

        def visit(node: Function) -> Function:
            if node not in known:
                self._work.spend(1)
                level, low, high = self._nodes[node]
                low, high = visit(low), visit(high)
                is_dropped = self.variables[level] in variables
                known[node] = merge(low, high) if is_dropped else self._node(level, low, high)
            return known[node]

        return visit(function)
