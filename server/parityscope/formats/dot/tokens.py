"""The words of Graphviz's DOT language, and its way of quoting."""

import re
from collections.abc import Callable

from parityscope.formats.source import QUOTED, Source, shown
from parityscope.pausing import pause

#: The kinds of token that are not a mark or a keyword, which are their own kind.
WORD, END = b"word", b"end"

# Before Python 3.11.5, a possessive group keeps what its last alternative consumed before it failed.
# So these groups end with `(?!)`, an alternative that fails at once.
GAP = rb"(?:\s++|\xc2\xa0|(?://|\#)[^\n]*+|/\*.*?\*/|(?!))*+"
_TOKEN = re.compile(
    rb"""(?sx) %b (?:
        (?P<mark> -> | -- | [][{};,=:] )
      | (?P<keyword> (?i: strict | digraph | graph | subgraph | node | edge ) (?![\w\x80-\xff]) )
      | (?P<bare> [A-Za-z_\x80-\xff] (?:\w++|(?!\xc2\xa0)[\x80-\xff]|(?!))*+
               | -? (?:\d++(?:\.\d*+)?+|\.\d++) (?![\w.]) )
      | (?P<quoted> %b )
      | (?P<other> . | \Z )
    )"""
    % (GAP, QUOTED),
)
_CONTINUATION = re.compile(rb"(?s)%b\+%b(%b)" % (GAP, GAP, QUOTED))
_TO_NEXT_ARROW = rb'(?:[^-"/#<]++|%b|(?://|#)[^\n]*+|/\*.*?\*/|-(?!>)|(?!))*+->' % QUOTED
_ARROWS_A_STEP = 1000
_ANGLE = re.compile(rb"[<>]")
_CHARACTER = re.compile(r"&#([0-9]{1,3});")
#: In this order. No file holds a zero byte, so one can stand in for an escaped backslash meanwhile.
_ESCAPES = {"\\\\": "\0", '\\"': '"', "\\n": "\n", "\\\n": "", "\0": "\\"}
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"'}
_QUOTING = {code: f"&#{code};" for code in range(ord(" "))} | str.maketrans(
    {'"': '\\"', "\\": "\\\\", "\n": "\\n", "&": "&amp;"}
)
_REACH = 200
_BYTES_A_STEP = 128


def quoted(text: str) -> str:
    return f'"{text.translate(_QUOTING)}"'


def unescaped(text: str) -> str:
    """What stands between a string's quotes, as it is meant."""
    if "\\" in text:
        for escape, meaning in _ESCAPES.items():
            text = text.replace(escape, meaning)
    if "&" in text:
        for entity, meaning in _ENTITIES.items():
            text = text.replace(entity, meaning)
        text = _CHARACTER.sub(lambda code: chr(int(code[1])).replace("&", "&amp;"), text).replace(
            "&amp;", "&"
        )
    return text


def excess_arrow(source: Source) -> int | None:
    """The place of the first arrow past the limit on edges, found far sooner than by parsing."""
    if len(source.text) <= 2 * source.limits.edges or source.text.count(b"->") <= source.limits.edges:
        return None
    at, to_pass = 0, source.limits.edges + 1
    while to_pass:
        pause()
        step = min(to_pass, _ARROWS_A_STEP)
        arrows = re.compile(rb"(?s)(?:%b){%d}" % (_TO_NEXT_ARROW, step)).match(source.text, at)
        if arrows is None:
            return None
        at, to_pass = arrows.end(), to_pass - step
    return at - len(b"->")


class Tokens:
    """A cursor on the text: `kind`, `word` and `place` describe the token that comes next."""

    def __init__(self, source: Source, spend: Callable[[int, int], None]) -> None:
        self.source = source
        #: The stretches between tokens that hold comments.
        self.comments: list[bytes] = []
        self._spend = spend
        self.kind, self.word, self.place = END, "", 0
        self._end = 0
        self.advance()

    def move_to(self, place: int) -> None:
        self._end = place
        self.advance()

    def advance(self) -> None:
        token = _TOKEN.match(self.source.text, self._end)
        assert token is not None  # The last alternative matches anything.
        group = token.lastgroup or ""
        self.place, self._end = token.span(group)
        self._spend(1 + (self._end - token.start()) // _BYTES_A_STEP, self.place)
        if gap := self.source.text[token.start() : self.place].strip():
            self.comments.append(gap)
        if group in ("mark", "keyword"):
            self.kind = token[group].lower()
        elif group == "bare":
            self.kind, self.word = WORD, token[group].decode()
        elif group == "quoted":
            self.kind, self.word = WORD, self._joined(token[group][1:-1])
        elif token[group] == b"<":
            self.kind, self.word = WORD, self._html()
        elif token[group] == b'"':
            raise self.source.error("the string has no closing quote", self.place)
        elif self.source.text.startswith(b"/*", self.place):
            raise self.source.error("the comment is never closed with '*/'", self.place)
        else:
            self.kind = token[group] or END

    def accept(self, kind: bytes) -> bool:
        if self.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: bytes, what: str) -> str:
        """Pass a token that must be of this kind, and return its word if it is one."""
        word = self.word
        if self.accept(kind):
            return word
        if self.kind == END:
            raise self.source.error(f"the file is cut off: it ends before {what}", self.place)
        found = self.source.text[self.place : self.place + _REACH].split()[0].decode(errors="ignore")
        raise self.source.error(f"expected {what}, but found '{shown(found)}'", self.place)

    def _joined(self, first: bytes) -> str:
        content = bytearray(first)
        while more := _CONTINUATION.match(self.source.text, self._end):
            content += more[1][1:-1]
            self._spend(1 + (more.end() - self._end) // _BYTES_A_STEP, self.place)
            self._end = more.end()
        self._spend(content.count(b"&#"), self.place)
        return unescaped(content.decode())

    def _html(self) -> str:
        depth = 0
        for angle in _ANGLE.finditer(self.source.text, self.place):
            depth += 1 if angle[0] == b"<" else -1
            self._spend(1, self.place)
            if not depth:
                self._spend((angle.end() - self.place) // _BYTES_A_STEP, self.place)
                self._end = angle.end()
                return self.source.text[self.place + 1 : angle.start()].decode()
        raise self.source.error("the HTML string has no closing '>'", self.place)
