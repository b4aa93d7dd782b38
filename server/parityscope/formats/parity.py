"""Finding what a title or a comment says about which priority decides."""

import re

from parityscope.formats.source import Source
from parityscope.games.game import Parity

SAYS_MIN = "read as min-parity, because the file says so"
_OVERRULED = "the file says min-parity, but it is read as max-parity, as you chose"

#: Spaces, underscores, and hyphens of every kind.
_JOIN = r"[ \t_\xa0\u2010-\u2015-]{0,3}"
_WORDINGS = (
    # "min-parity", but not "a minimal parity game", which is a small one.
    r"{short}(?:imum|imal(?=[ -]parity[ ](?:cond|acc|obj)))?"
    r"\)?{join}(?:(?:even|odd){join})?parit(?:y|ät|aet|é)",
    # "parity: min", but not "parity game, min priority 0".
    r"parity(?:{join}(?:game|condition|type|kind|convention|objective|acceptance|semantics))?"
    r"""(?:[ ]is)?[ \t_:=("',-]{{0,5}}(?:{word})"""
    r"(?![a-z])(?=[ _-]?(?:game|cond|conv|vers|variant|wins|\d+[ ]?(?:;|\n|\Z))|(?![ \t_.:=-]{{0,3}}\w))",
    # "the lowest priority wins".
    r"(?:{word}|{extreme})[ ](?:\w{{1,12}}[ ]){{0,3}}?(?:priority|colou?r)[ ]"
    r"(?:(?:\w{{1,12}},?[ ]){{0,6}}?(?:wins|decides|determines|dominates)"
    r"|(?:\w{{1,12}}[ ]){{0,4}}?infinitely[ ]often|counts)\b",
    # "min even", as in HOA.
    r"{short}{join}(?:even|odd)\b(?![ ](?:prio|colou?r))",
)
_WORDS: dict[Parity, tuple[str, str]] = {
    "min": ("min(?:imal|imum)?", "lowest|least|smallest"),
    "max": ("max(?:imal|imum)?", "highest|greatest|largest"),
}
_STATEMENTS = {
    parity: re.compile(
        r"(?<![a-z])(?P<denial>(?:not|no|non|from|than|instead[ ]of|unlike)[ -](?:an?[ ]|the[ ]|as[ ])?)?"
        f"(?:{'|'.join(_WORDINGS).format(short=parity, word=word, extreme=extreme, join=_JOIN)})"
    )
    for parity, (word, extreme) in _WORDS.items()
}
_EITHER = re.compile(r"\b(?:min|max)\w{0,4}-?[ ]?(?:/|\||or|and|to|vs\.?|-)[ ]?(?:min|max)")
#: Of longer prose, so much is read at either end.
PROSE_REACH = 2**16


def stated_parity(prose: str | bytes) -> Parity | None:
    """The parity that the prose states; None if it states neither, or both.

    >>> stated_parity("Sheet 4, a min-parity game"), stated_parity("admin parity, minimized")
    ('min', None)
    """
    ends = [prose] if len(prose) <= 2 * PROSE_REACH else [prose[:PROSE_REACH], prose[-PROSE_REACH:]]
    text = "\n".join(end if isinstance(end, str) else end.decode(errors="ignore") for end in ends).lower()
    stated = [
        parity
        for parity, statement in _STATEMENTS.items()
        if any(not found["denial"] for found in statement.finditer(text))
    ]
    return stated[0] if len(stated) == 1 and not _EITHER.search(text) else None


def obeyed_parity(source: Source, prose: str | bytes) -> Parity:
    """The parity to read a file with, given its title and comments. Min-parity gets a notice."""
    if stated_parity(prose) != "min":
        return "max"
    source.notices.append(SAYS_MIN)
    return "min"


def notices_under(choice: str | None, notices: tuple[str, ...]) -> tuple[str, ...]:
    """A file's notices, once the user's own choice of parity, if any, has had the last word."""
    return tuple(_OVERRULED if choice == "max" and notice == SAYS_MIN else notice for notice in notices)
