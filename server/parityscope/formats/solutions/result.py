"""What ``solve --json`` writes: ``winners`` and ``strategy``, each by id. Other keys are ignored."""

import re
from typing import Annotated

import msgspec

from parityscope.formats.document import FormatError, shortened
from parityscope.formats.solutions.claims import MOVE, NO_MOVE, Claims
from parityscope.formats.source import Source, shown
from parityscope.formats.table import LONGEST_NUMBER, Numbers
from parityscope.games.game import naturals
from parityscope.pausing import paced

#: Comment lines may stand above the JSON.
_OPENING = re.compile(rb"\A\s*+(?:(?://|#)[^\n]*+\s*+)*+(?=\{)")
_OWN_KEY = re.compile(rb'"(?:winners|strategy)"\s*+:\s*+\{')
_GAME_KEY = re.compile(rb'"nodes"\s*+:')
_OTHER_KEYS = 100

_Digits = Annotated[str, msgspec.Meta(pattern=r"\A[0-9]+\Z", max_length=LONGEST_NUMBER)]


class _Result(msgspec.Struct):
    winners: dict[_Digits, Annotated[int, msgspec.Meta(ge=0, le=1)]]
    strategy: dict[_Digits, Annotated[int, msgspec.Meta(ge=0)] | _Digits]


def recognises(source: Source) -> bool:
    return bool(_OPENING.match(source.text) and _OWN_KEY.search(source.text)) and not _GAME_KEY.search(
        source.text
    )


def read(source: Source) -> Claims:
    text, numbers = source.text, Numbers(source)
    if text.count(b":") > 2 * source.limits.nodes + _OTHER_KEYS:
        raise FormatError(source.limits.passed("nodes"))
    try:
        result = msgspec.json.decode(_OPENING.sub(b"", text, count=1), type=_Result, strict=False)
    except (msgspec.DecodeError, RecursionError) as error:
        raise FormatError(
            'a solution in JSON has "winners" (0 or 1) and "strategy" (a successor), each by id: '
            + shown(error, 160)
        ) from None
    if stray := next((node for node in result.strategy if node not in result.winners), None):
        raise FormatError(f"the solution has a move for node {shortened(stray)}, but no winner")
    keys = list(result.winners)

    def place(row: int, part: int) -> int:
        within = text.find(b'"strategy"' if part == MOVE else b'"winners"')
        return max(text.find(b'"%b"' % keys[row].encode(), within), 0)

    moves = (result.strategy.get(node) for node in keys)
    return Claims(
        source,
        numbers,
        naturals([numbers.code(int(node)) for node in paced(keys)]),
        naturals(list(result.winners.values())),
        naturals([NO_MOVE if move is None else numbers.code(int(move)) for move in paced(moves)]),
        place,
    )
