"""For each format, games of any size, and files that are past a limit. The benchmark reads them too."""

import json

from parityscope.formats import Document, Limits, write_game
from parityscope.games.game import Game

LIMITS = Limits(nodes=2000, edges=10_000, bytes=8 * 2**20)
_MANY = 2 * 2**20
_LONG = 10**3999


def _rows(nodes, degree, base, name):
    return [
        (base + node, node % 5, node % 2, [base + (node + step) % nodes for step in range(degree)], name)
        for node in range(nodes)
    ]


def _written(format):
    def write(nodes, degree=3, base=0, name=""):
        return write_game(Document(Game.from_nodes(_rows(nodes, degree, base, name))), format)

    return write


def _node_link(nodes, degree=3, base=0, name=""):
    rows = _rows(nodes, degree, base, name)
    return json.dumps(
        {
            "directed": True,
            "nodes": [{"id": row[0], "priority": row[1], "player": row[2], "name": name} for row in rows],
            "links": [{"source": row[0], "target": target} for row in rows for target in row[3]],
        }
    )


def _hoa(nodes, degree=3, name=""):
    head = (
        f'HOA: v1\nStates: {nodes}\nStart: 0\nAP: 1 "p{name}"\nacc-name: parity max even 2\n'
        f"Acceptance: 2 Fin(1) & Inf(0)\nspot-state-player: {' '.join('01'[n % 2] for n in range(nodes))}\n"
    )
    states = (
        f'State: {node} "{name}" {{{priority % 2}}}\n' + "".join(f"[t] {target}\n" for target in targets)
        for node, priority, _, targets, _ in _rows(nodes, degree, 0, name)
    )
    return f"{head}--BODY--\n{''.join(states)}--END--\n"


#: By format: the text of a game with so many nodes, each with `degree` successors and this `name`.
GAMES = {name: _written(name) for name in ("pgsolver", "dot", "json")} | {
    "node-link": _node_link,
    "hoa": _hoa,
}

_DOT = "digraph { node [player=0, priority=0];"
#: Short files that say much, or long ones that say nothing.
_OWN_CASES = {
    "pgsolver": [
        ("0 0 0 0" + ",0" * _MANY + ";", "edges"),
        ("0 0 0;" * (_MANY // 2), "nodes"),
        ("0 0 0 0;" + ";" * _MANY, "filler"),
        ("0 0 0 0;" + "\n# 1" * (_MANY // 2), "filler"),
        ("0 0 0 0;" + "/**/" * (_MANY // 2), "filler"),
        ("0 " + "1" * _MANY + " 0 0;", "digits"),
    ],
    "dot": [
        (_DOT + "{%s} -> {%s} }" % ((" ".join(map(str, range(1500))),) * 2), "edges"),
        (_DOT + "{%s} -> {%s} }" % ((" ".join(str(_LONG + n) for n in range(90)),) * 2), "digits"),
        (_DOT + f'node [name="{"é" * 4000}"];' + " ".join(map(str, range(1500))) + "}", "written out"),
        (_DOT + "0;" + ";" * _MANY + "}", "filler"),
        (_DOT + "0;" + "{}" * _MANY + "}", "filler"),
        (_DOT + "0;" + "a=b " * (_MANY // 2) + "}", "filler"),
        (_DOT + f'0; title="{"t" * 4001}"' + "}", "characters"),
    ],
    "json": [
        ('{"version": 1, "nodes": [' + "{}," * _MANY + "{}]}", "nodes"),
        ('{"version": 1, "nodes": [], "title": ' + "[" * _MANY, "nested"),
        (GAMES["json"](3).replace('"owner"', f'"role": "{"r" * 4001}", "owner"'), "characters"),
    ],
    "node-link": [
        ('{"nodes": [' + '{"id": 0, "player": 0, "priority": 0},' * 10**5 + '{}], "links": []}', "nodes"),
    ],
    "hoa": [
        (_hoa(2).replace("[t] 0", "[" + "!" * _MANY + "t] 0", 1), "steps"),
        (_hoa(2).replace("[t] 0", "[" + "t&" * _MANY + "t] 0", 1), "steps"),
    ],
}


def past_the_limits(format):
    """Texts, each with a pattern for the cause of its refusal under `LIMITS` once it is compressed."""
    game = GAMES[format]
    yield game(LIMITS.nodes + 1, 1), "nodes"
    yield game(200, 51), "edges"
    yield game(2, 1, name="n" * 4001), "characters"
    yield game(2, 1).replace(" ", " " * _MANY, 1), "filler"
    yield game(2, 1) + " " * LIMITS.bytes, "8 MB"
    yield from _OWN_CASES[format]
