"""Finding what a title or a comment says about which priority decides."""

import re

from parityscope.formats.source import Source
from parityscope.games.game import Parity
from parityscope.pausing import paced

SAYS_MIN = "read as min-parity, because the file says so"
MENTIONS_MIN = (
    "read as max-parity: the file mentions min-parity, but does not plainly say that this game is one"
)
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
    # "min even", as in HOA. Under "min odd" the players change places too, so that is only a mention.
    r"{short}{join}(?:even|odd)\b(?![ ](?:prio|colou?r))",
)
_WORDS: dict[Parity, tuple[str, str]] = {
    "min": ("min(?:imal|imum)?", "lowest|least|smallest"),
    "max": ("max(?:imal|imum)?", "highest|greatest|largest"),
}
_MENTIONS = {
    parity: re.compile(
        f"(?<![a-z])(?:{'|'.join(_WORDINGS).format(short=parity, word=word, extreme=extreme, join=_JOIN)})"
    )
    for parity, (word, extreme) in _WORDS.items()
}
#: Before a mention in its line, these deny it, or make it speak of the past, a wish or another game.
_HEDGE_BEFORE = re.compile(
    r"(?:\b(?:no|non|from|than|instead[ ]of|out[ ]of|unlike|was|were|see|cf\.?|input|source|original)"
    r"[ :=-]{1,3}(?:(?:an?|the|as)[ ])?"
    r"|(?:\b(?:not|cannot|never|without|originally|formerly|previously|supports?|if[ ](?:you|we|it))|n['’]t)"
    r"[ ](?:\w{1,12}[ ]){0,3}"
    r"|\b(?:todo|fixme|what[ ](?:if|changes|happens))\b[^.;]*)\Z"
)
_HEDGE_AFTER = re.compile(
    r"""["']?[ ]?[:=][ ]?(?:false|no|off|0)[ ]?(?:[,;)]|\Z)|[ _-]?odd\b|[^.;:]*\?"""
    r"|(?:[ ]\w{1,12})?,?[ ](?:is[ ]not|are[ ]not|isn['’]t|unsupported|would|see)\b"
)
#: Anywhere in its line, these say that the priorities are no longer those that it speaks of.
_TURNED = re.compile(r"\b(?:inverted|flipped|reversed|duali[sz]ed|complemented)\b")
_HEDGE_REACH = 80
_EITHER = re.compile(r"\b(?:min|max)\w{0,4}-?[ ]?(?:/|\||or|and|to|vs\.?|-)[ ]?(?:min|max)")
#: Of longer prose, so much is read at either end.
PROSE_REACH = 2**16


def _is_meant(mention: re.Match[str]) -> bool:
    text, (start, end) = mention.string, mention.span()
    before = text[max(0, start - _HEDGE_REACH) : start].rpartition("\n")[2]
    after = text[end : end + _HEDGE_REACH].partition("\n")[0]
    hedged = _HEDGE_BEFORE.search(before) or _HEDGE_AFTER.match(after) or _TURNED.search(f"{before} {after}")
    return not hedged and "odd" not in mention[0]


def notice_on_parity(prose: str | bytes) -> str | None:
    """`SAYS_MIN` if the prose plainly says so, and `MENTIONS_MIN` if it leaves a doubt.

    >>> notice_on_parity("Sheet 4, a min-parity game") == SAYS_MIN, notice_on_parity("admin parity")
    (True, None)
    """
    ends = [prose] if len(prose) <= 2 * PROSE_REACH else [prose[:PROSE_REACH], prose[-PROSE_REACH:]]
    text = "\n".join(end if isinstance(end, str) else end.decode(errors="ignore") for end in ends).lower()
    if not _MENTIONS["min"].search(text):
        return None
    says_min, says_max = (any(map(_is_meant, paced(each.finditer(text), 64))) for each in _MENTIONS.values())
    if says_min and not says_max and not _EITHER.search(text):
        return SAYS_MIN
    return None if says_max and not says_min else MENTIONS_MIN


def obeyed_parity(source: Source, prose: str | bytes) -> Parity:
    """The parity to read a file with, given its title and comments. Min-parity gets a notice."""
    if notice := notice_on_parity(prose):
        source.notices.append(notice)
    return "min" if notice == SAYS_MIN else "max"


def notices_under(choice: str | None, notices: tuple[str, ...]) -> tuple[str, ...]:
    """A file's notices, once the user's own choice of parity, if any, has had the last word."""
    standing = (notice for notice in notices if not (choice == "min" and notice == MENTIONS_MIN))
    return tuple(_OVERRULED if choice == "max" and notice == SAYS_MIN else notice for notice in standing)
