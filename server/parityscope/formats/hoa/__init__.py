"""Games in the Hanoi Omega-Automata format: automata with `controllable-AP`, and Spot's arenas.

>>> from parityscope.formats import read_game
>>> text = b'''HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 1 Inf(0)
... --BODY-- State: 0 [0 & 1] 0 {0} [!0] 0 --END--'''
>>> read_game(text).game.names
('q0', 'q0 in: !r, out: any', 'q0 in: r, out: g')
"""

import re

from parityscope.formats.document import Document
from parityscope.formats.format import Format
from parityscope.formats.hoa.automaton import Automaton
from parityscope.formats.hoa.game import game_of
from parityscope.formats.hoa.tokens import Tokens
from parityscope.formats.hoa.work import Work
from parityscope.formats.source import Source

#: Comments nest, so after a leading one any `*/` may be the last.
_BEGINNING = re.compile(rb"(?s)\s*+(?:HOA:|/\*.{0,65536}?\*/\s{0,200}+HOA:\s*+(?:v\d|/\*))")


def read(source: Source) -> Document:
    automaton = Automaton(Tokens(Work(source)))
    game, has_controller = game_of(automaton), automaton.outputs is not None
    if has_controller and automaton.players is not None:
        source.notices.append("the controller, who is player 1 in Spot, is player 0 here")
    if automaton.start != 0 and automaton.players is not None:
        source.notices.append(f"the start state, {automaton.start}, has changed ids with state 0")
    return Document(game, tuple(source.notices), automaton.title, synthesis=has_controller)


FORMAT = Format(
    name="hoa",
    title="HOA",
    summary="A synthesis problem, or one of Spot's arenas",
    extensions=("hoa", "ehoa"),
    recognises=lambda source: _BEGINNING.match(source.text),
    read=read,
)
