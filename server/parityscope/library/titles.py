"""What a saved game may be called."""

import re
import unicodedata
from collections.abc import Container
from itertools import count

from parityscope.formats import FORMATS
from parityscope.games.game import InputError

UNTITLED = "Untitled game"
_LONGEST_TITLE = 200
_SEPARATOR = re.compile(r"[/\\]")
_COPY = re.compile(r" \(copy(?: [0-9]+)?\)\Z")


def plain_title(file_name: str) -> str:
    """A usable title from an uploaded file's name or a local path.

    >>> plain_title("../games/elevator1_5.gm.xz")
    'elevator1_5'
    """
    extensions = "|".join(re.escape(extension) for each in FORMATS for extension in each.extensions)
    name = _SEPARATOR.split(file_name)[-1][: 2 * _LONGEST_TITLE]
    name = re.sub(rf"(?i)(?:\.(?:{extensions}))?(?:\.(?:gz|bz2|xz))*\Z", "", name)
    return tidy_title(name).strip(". ") or UNTITLED


def tidy_title(title: str) -> str:
    """What a file calls its game, made fit to be saved. Empty if nothing is left of it.

    >>> tidy_title(" Sheet 3/4:  arbiter.ehoa")
    'Sheet 3-4: arbiter.ehoa'
    """
    line = _SEPARATOR.sub("-", title[: 2 * _LONGEST_TITLE])
    line = "".join(" " if _is_control(character) else character for character in line)
    line = " ".join(line.split())[:_LONGEST_TITLE].strip()
    return line if line.strip(". ") else ""


def checked_title(title: str) -> str:
    if not 0 < len(title) <= _LONGEST_TITLE:
        raise InputError(f"a game's name has 1 to {_LONGEST_TITLE} characters")
    if _SEPARATOR.search(title) or title in (".", ".."):
        raise InputError("a game's name cannot be a path; leave out '/' and '\\'")
    if any(map(_is_control, title)):
        raise InputError("a game's name is one line, without control characters")
    return title


def with_remark(title: str, remark: str) -> str:
    ending = f" ({remark})"
    return title[: _LONGEST_TITLE - len(ending)] + ending


def free_title(title: str, taken: Container[str]) -> str:
    """The title itself, or else that of a copy.

    >>> free_title("Mutex (copy)", {"Mutex", "Mutex (copy)"})
    'Mutex (copy 2)'
    """
    copies = (with_remark(_COPY.sub("", title), f"copy {n}" if n > 1 else "copy") for n in count(1))
    return next(copy for copy in copies if copy not in taken) if title in taken else title


def _is_control(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")
