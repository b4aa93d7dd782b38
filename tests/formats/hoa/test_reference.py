"""Random automata against a solver that lists all valuations and knows nothing of priorities."""

import random
import re
from itertools import chain, combinations

from parityscope import solve
from tests.formats.helpers import read
from tests.formats.hoa.automata import automaton, is_realizable, listed_verdicts

CHAINS = [
    "t",
    "f",
    "Inf(0)",
    "Fin(1)",
    "Inf(!0)",
    "Fin(!2) & Inf(1)",
    "Fin(0) & Inf(1)",
    "Fin(0) | Inf(1)",
    "Inf(0) | Inf(2)",
    "Inf(2) | (Fin(1) & Inf(0))",
    "Fin(2) & (Inf(1) | Fin(0))",
    "Inf(0) | (Fin(1) & Inf(2))",
    "Fin(0) & (Inf(1) | Fin(2))",
    "(Fin(0) | Inf(2)) & Fin(1)",
    "Fin(3) & Inf(0) | Fin(3) & Fin(1) & Inf(2)",
    "Inf(3) | Fin(!1) & (Inf(1) | Fin(0))",
]


def accepts(condition, seen):
    """For the marks of the transitions that are taken infinitely often."""

    def value(atom):
        is_seen = any((int(atom[3]) in marks) != bool(atom[2]) for marks in seen)
        return str(is_seen == (atom[1] == "Inf"))

    formula = {"t": "True", "f": "False"}.get(condition, condition)
    return eval(re.sub(r"(Inf|Fin)\((!?)(\d)\)", value, formula))


def subsets(items):
    return chain.from_iterable(combinations(items, size) for size in range(1, len(items) + 1))


def controller_region(table, inputs, outputs, condition):
    """Zielonka's algorithm for Muller games. A node is (state), (state, input) or (state, input, output)."""
    moves, marks = {"lost": ["lost"]}, {"lost": "lost"}
    for state, row in enumerate(table):
        moves[state,] = [(state, i) for i in range(2**inputs)]
        for i in range(2**inputs):
            fitting = {(state, i, o): step for o in range(2**outputs) if (step := row[i | o << inputs])}
            moves[state, i] = list(fitting) or ["lost"]
            for node, (target, marked) in fitting.items():
                moves[node], marks[node] = [(target,)], marked

    def attractor(nodes, player, goal):
        def is_drawn(node):
            choose = any if (len(node) == 2) == player else all
            return choose(each in goal for each in moves[node] if each in nodes)

        while more := set(filter(is_drawn, nodes - goal)):
            goal = goal | more
        return goal

    def winner(seen):
        return "lost" not in seen and accepts(condition, seen)

    def region(nodes):
        if not nodes:
            return set()
        seen = {marks[node] for node in nodes if node in marks}
        player = winner(seen)
        bad = [set(each) for each in subsets(seen) if winner(each) != player]
        for kept in (each for each in bad if not any(each < other for other in bad)):
            rest = nodes - attractor(nodes, player, {n for n in nodes if n in marks and marks[n] not in kept})
            if lost := rest - region(rest) if player else region(rest):
                lost = attractor(nodes, not player, lost)
                return region(nodes - lost) | (set() if player else lost)
        return nodes if player else set()

    return {node[0] for node in region(set(moves)) if len(node) == 1}


def random_case(chance):
    inputs, outputs, count = chance.randint(0, 2), chance.randint(0, 2), chance.randint(1, 4)
    width, condition = inputs + outputs, chance.choice(CHAINS)
    palette = [frozenset(chance.sample(range(4), chance.randint(0, 2))) for _ in range(3)]
    table, body = [], []

    def braces(marks):
        return f"{{{' '.join(map(str, marks))}}}" if marks else ""

    def cube(valuation):
        literals = [f"{'!' * (1 - (valuation >> p & 1))}{chance.choice([p, f'@p{p}'])}" for p in range(width)]
        return " & ".join(chance.sample(literals, width)) or "t"

    for state in range(count):
        own = chance.choice([frozenset(), frozenset(), palette[0]])
        steps = [(chance.randrange(count), chance.choice(palette)) for _ in range(3)]
        row = chance.choices([*steps, None], [5, 5, 5, 1], k=2**width)
        table.append([step and (step[0], step[1] | own) for step in row])
        lines = [f"State: {state} {braces(own)}"]
        if all(row) and chance.random() < 0.3:
            lines += [f"{target} {braces(marks)}" for target, marks in row]
        else:
            for step in dict.fromkeys(steps):
                negated = chance.random() < 0.3
                label = " | ".join(cube(v) for v, each in enumerate(row) if (each == step) != negated) or "f"
                lines.append(f"[{'!' * negated}({label})] {step[0]} {braces(step[1])}")
        body.append("\n".join(lines))
    chance.shuffle(body)
    aliases = " ".join(f"Alias: @p{p} {p}" for p in range(width))
    text = automaton(
        "\n".join(body), inputs=inputs, outputs=outputs, acceptance=f"4 {condition}", headers=aliases
    )
    return text, count, controller_region(table, inputs, outputs, condition)


def test_every_state_has_the_winner_that_listing_all_valuations_gives():
    chance, verdicts = random.Random(1), []
    for _ in range(400):
        text, count, expected = random_case(chance)
        start = chance.randrange(count)
        winners = solve(read(text.replace("Start: 0", f"Start: {start}")).game).winners
        ids = {start: 0, 0: start}
        assert {state for state in range(count) if winners[ids.get(state, state)] == 0} == expected, text
        verdicts.append(start in expected)
    assert 100 < sum(verdicts) < 300


def test_the_listed_verdicts_of_real_problems(shared):
    listed = listed_verdicts(shared)
    assert len(listed) >= 29
    assert {path: is_realizable(path.read_bytes()) for path in listed} == listed
