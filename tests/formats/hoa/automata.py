"""Texts of automata, for the tests and the benchmark."""

from parityscope import solve
from parityscope.formats import read_game


def automaton(body, *, inputs=1, outputs=1, acceptance="1 Inf(0)", headers=""):
    """The inputs are the first propositions. The body begins on line 7."""
    names = [f'"i{each}"' for each in range(inputs)] + [f'"o{each}"' for each in range(outputs)]
    controlled = " ".join(map(str, range(inputs, inputs + outputs)))
    return (
        f"HOA: v1\nStart: 0\nAP: {len(names)} {' '.join(names)}\ncontrollable-AP: {controlled}\n"
        f"Acceptance: {acceptance} {headers}\n--BODY--\n{body}\n--END--\n"
    )


def is_realizable(text):
    return solve(read_game(text.encode() if isinstance(text, str) else text).game).winners[0] == 0


def listed_verdicts(shared):
    folder = shared / "games" / "ehoa"
    rows = (line.split() for line in (folder / "realizable.tsv").read_text().splitlines())
    return {folder / name: verdict == "1" for name, verdict in rows}


def copying(width):
    """Each output must equal its input."""
    return "&".join(f"({each}&{width + each} | !{each}&!{width + each})" for each in range(width))


def ring(states):
    body = (f"State: {q} [0&1] {(q + 1) % states} {{0}} [!1] {q} [!0&1] 0" for q in range(states))
    return automaton("\n".join(body))


def _badly_ordered(width):
    first_use = "&".join(map(str, range(2 * width)))
    return automaton(f"State: 0 [{first_use}] 0 [{copying(width)}] 0", inputs=width, outputs=width)


def _many_choices(width):
    """Each input opens a transition of its own, so every set of them is a choice."""
    only = ("&".join(f"{'!' * (o != i)}{width + o}" for o in range(width)) for i in range(width))
    body = "State: 0 " + " ".join(f"[{i}&{outputs}] {i}" for i, outputs in enumerate(only))
    body += "".join(f" State: {q} [t] 0" for q in range(1, width))
    return automaton(body, inputs=width, outputs=width)


#: Small files whose games, or the way to them, are huge.
EXPLOSIVE = {"a huge BDD": _badly_ordered(40), "2^30 choices": _many_choices(30)}
