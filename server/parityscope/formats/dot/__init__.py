"""Graphviz's DOT: `tokens` has its words, `parser` its grammar, and `picture` finds the game in it."""

import re

from parityscope.formats.document import Document
from parityscope.formats.dot.parser import Digraph
from parityscope.formats.dot.picture import document_of
from parityscope.formats.dot.tokens import GAP, excess_arrow, quoted
from parityscope.formats.format import Format
from parityscope.formats.source import Source
from parityscope.pausing import paced

_BEGINNING = re.compile(
    rb'(?is)%b(?:(?:strict\s++)?digraph\b|(?:strict\s++)?graph\s*+(?:\w++|"[^"]*+")?\s*+\{)' % GAP
)
_SHAPES = ("circle", "box")


def read(source: Source) -> Document:
    if (excess := excess_arrow(source)) is not None:
        raise source.error(source.limits.passed("edges"), excess)
    return document_of(Digraph(source))


def write(document: Document) -> str:
    game, positions = document.game, document.finite_positions()
    lines = ["digraph game {", f"  parity={game.parity};"]
    if document.title:
        lines.append(f"  title={quoted(document.title)};")
    if game.start is not None:
        lines.append(f"  start_node={game.ids[game.start]};")
    lines.append('  node [name=""];')
    edges = []
    for node in paced(game.nodes()):
        label = quoted(f"{node.name or node.id}\n{node.priority}")
        name = f", name={quoted(node.name)}" if node.name else ""
        look = f"shape={_SHAPES[node.owner]}, label={label}"
        if node.id in positions:
            x, y = positions[node.id]
            look += f', pos="{x},{0 - y}"'
        lines.append(f"  {node.id} [player={node.owner}, priority={node.priority}{name}, {look}];")
        if node.successors:
            edges.append("\n".join(f"  {node.id} -> {successor};" for successor in node.successors))
    return "\n".join([*lines, *edges, "}\n"])


FORMAT = Format(
    name="dot",
    title="DOT",
    summary="For Graphviz, with the positions on screen",
    extensions=("dot", "gv"),
    keeps=("parity", "title", "positions"),
    recognises=lambda source: _BEGINNING.match(source.text),
    read=read,
    write=write,
)
