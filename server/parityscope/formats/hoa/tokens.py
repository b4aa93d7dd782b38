"""HOA's tokens, and the Boolean formulas that labels and acceptance conditions are."""

import re
from collections.abc import Callable

from parityscope.formats.document import FormatError
from parityscope.formats.hoa.bdd import FALSE, TRUE, Diagrams, Function
from parityscope.formats.hoa.work import Work
from parityscope.formats.source import QUOTED, printable, shown

#: Blanks include the no-break space. At the end of the text the token is empty.
_TOKEN = re.compile(
    rb"(?s)(?:[\s\x1a]++|\xc2\xa0)*+"
    rb"([!&|()\[\]{}]|\d++|--(?:BODY|END)--|[A-Za-z_@][\w.-]*+:?|%b|.[\x80-\xbf]*+|)" % QUOTED
)
_LANDMARK = re.compile(rb'(?s)%b|"|/\*|--END--|--ABORT--(?<![A-Za-z_]--ABORT--)' % QUOTED)
_COMMENT_SIGN = re.compile(rb"/\*|\*/")
_ESCAPE = re.compile(r"(?s)\\(.)")
_CONSTANTS = {b"t": TRUE, b"f": FALSE}
_LARGEST_NUMBER = 2**31 - 1
_DEEPEST = 10_000
_BYTES_A_STEP = 8


def _without_comments(work: Work) -> bytes:
    """The text with blanks in place of comments, which nest, and of aborted automata."""
    source = work.source
    work.spend(len(source.text) // _BYTES_A_STEP)
    text = bytearray(source.text)
    at = automaton = 0
    aborted = None
    while found := _LANDMARK.search(source.text, at):
        work.place, at = found.span()
        work.spend(2)
        if found[0] == b'"':
            raise source.error("this string is never closed", work.place)
        if found[0] == b"/*":
            at = _comment_end(work)
            text[work.place : at] = b" " * (at - work.place)
        elif found[0] == b"--ABORT--":
            text[automaton:at] = b" " * (at - automaton)
            automaton, aborted = at, work.place
        elif found[0] == b"--END--":
            automaton = at
    if aborted is not None:
        if text.isspace():
            raise source.error("the tool that wrote this automaton gave up on it with --ABORT--", aborted)
        source.notices.append(f"line {source.line(aborted)}: an automaton that ends in --ABORT-- was skipped")
    return bytes(text)


def _comment_end(work: Work) -> int:
    depth = 0
    for sign in _COMMENT_SIGN.finditer(work.source.text, work.place):
        work.spend(1)
        depth += 1 if sign[0] == b"/*" else -1
        if depth == 0:
            return sign.end()
    raise work.source.error("this comment is never closed", work.place)


class Tokens:
    """`next` is the token that is not yet taken, and `place` is where it begins."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.text = _without_comments(work)
        self.next = b""
        self.go_to(0)

    def go_to(self, place: int) -> None:
        self._end = place
        self.take()

    def take(self) -> bytes:
        taken, found = self.next, _TOKEN.match(self.text, self._end)
        assert found
        self.next = found[1]
        self.place, self._end = found.span(1)
        self.work.place = self.place
        self.work.spend(1)
        return taken

    def skip(self, token: bytes) -> bool:
        return self.next == token and bool(self.take())

    def expect(self, token: bytes) -> None:
        if not self.skip(token):
            raise self.unexpected(f"'{token.decode()}'")

    def error(self, cause: str, place: int | None = None) -> FormatError:
        return self.work.source.error(cause, self.place if place is None else place)

    def unexpected(self, wanted: str) -> FormatError:
        if not self.next:
            return self.error(f"the file is cut off: expected {wanted}")
        return self.error(f"expected {wanted}, not '{self.shown()}'")

    def shown(self) -> str:
        return shown(self.next[:200].decode(errors="ignore"))

    def number(self, what: str, count: int | None = None, header: str = "") -> int:
        """With a count, the number is one of so many that the header declares."""
        if not self.next.isdigit():
            raise self.unexpected(f"the number of {what}")
        if len(self.next) > 10 or (number := int(self.next)) > _LARGEST_NUMBER:
            raise self.error(f"{self.shown()} is more than {_LARGEST_NUMBER:,}, which is HOA's limit")
        if count is not None and number >= count:
            raise self.error(f"{number} is not {what}: '{header}' declares {count}, numbered from 0")
        self.take()
        return number

    def string(self) -> str | None:
        """On one line, and cut just past the limit for names."""
        if not self.next.startswith(b'"'):
            return None
        longest = self.work.source.limits.name + 1
        quoted = self.take()[1:-1].decode()[: 2 * longest]
        self.work.spend(len(quoted) // _BYTES_A_STEP)
        return printable(_ESCAPE.sub(r"\1", quoted)[:longest])

    def formula(self, diagrams: Diagrams, atom: Callable[[], Function]) -> Function:
        """Atoms joined by "!", "&" and "|", which bind in this order. Brackets take no recursion."""
        outer: list[tuple[list[Function], list[Function], bool]] = []
        terms: list[Function] = []
        factors: list[Function] = []
        while True:
            is_negated = False
            while self.skip(b"!"):
                is_negated = not is_negated
            if self.next == b"(":
                if len(outer) == _DEEPEST:
                    raise self.error(f"brackets are nested more than {_DEEPEST:,} deep, which is the limit")
                self.take()
                outer.append((terms, factors, is_negated))
                terms, factors = [], []
                continue
            value = _CONSTANTS[self.take()] if self.next in _CONSTANTS else atom()
            while True:
                factors.append(diagrams.negation(value) if is_negated else value)
                if self.skip(b"&"):
                    break
                terms.append(diagrams.all_of(factors))
                factors = []
                if self.skip(b"|"):
                    break
                value = diagrams.any_of(terms)
                if not outer:
                    return value
                self.expect(b")")
                terms, factors, is_negated = outer.pop()
