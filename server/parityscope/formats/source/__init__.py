"""From a file's bytes to one form of text, and from a place in that text to a located error."""

import codecs
import io
import re
from dataclasses import dataclass, field

from parityscope.formats.document import FILLER_A_THING, FormatError, Limits, shortened
from parityscope.formats.source.compression import too_large, unpack
from parityscope.formats.source.foreign import NotAGame, refuse_binary
from parityscope.pausing import pause

#: The pattern of a string in double quotes, with backslashes for escapes.
QUOTED = rb'"(?:[^"\\]++|\\.)*+"'
_UTF8 = "UTF-8"
_NOT_UTF8 = "bytes that are not UTF-8 were read as Windows-1252; if names look wrong, save as UTF-8"
_STEP = 2**20
_HIGH_COMPRESSION = 50
_PADDING_STEP = 2**18
_PADDING = " \t\n\v\f\x1a;,\xa0".encode()
#: Only those that cannot well be part of a name.
_COMMENT = re.compile(rb"\n[ \t;]*+(?:[#%]|//)[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)")
_HEAD_BYTES = 2**16
_EXCERPT_REACH = 80
_CONTINUATION_BYTES = bytes(range(0x80, 0xC0))
_LONGEST_CHARACTER = 4
#: By byte-order mark, or else by where the zero bytes of the first two characters fall.
_ENCODINGS = (
    (re.compile(rb"\xff\xfe\0\0|[^\0]\0\0\0[^\0]\0\0\0"), "UTF-32-LE"),
    (re.compile(rb"\0\0\xfe\xff|\0\0\0[^\0]\0\0\0[^\0]"), "UTF-32-BE"),
    (re.compile(rb"\xff\xfe|[^\0]\0[^\0]\0"), "UTF-16-LE"),
    (re.compile(rb"\xfe\xff|\0[^\0]\0[^\0]"), "UTF-16-BE"),
)
_BYTE_ORDER_MARKS = re.compile(rb"(?:\xef\xbb\xbf)++")
#: From the stand-ins that "surrogateescape" gives for invalid bytes.
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
#: The Markdown fence that comes along when a game is copied from a chat or a README.
_OPENING_FENCE = re.compile(rb"\s*+(```\w*+)[ \t]*+\n")


@dataclass
class Source:
    """A file as valid UTF-8 whose lines end in LF. A *place* is an offset into these bytes."""

    text: bytes
    limits: Limits
    notices: list[str] = field(default_factory=list)
    #: In bytes, before unpacking; 0 if it is not known.
    file_size: int = 0

    def line(self, place: int) -> int:
        return self.text.count(b"\n", 0, place) + 1

    def check_filler(self, steps: int, things: int, place: int) -> None:
        """Refuse a file whose reading has taken far more steps than it has found things, such as nodes."""
        pause()
        if steps > self.limits.filler + FILLER_A_THING * things:
            cause = (
                "the file is nearly all filler: its empty statements, comments and blank space "
                "pass the limit (--max-filler raises it)"
            )
            raise self.error(cause, place)

    def error(self, cause: str, place: int, kind: type[FormatError] = FormatError) -> FormatError:
        text = self.text
        line_start = text.rfind(b"\n", 0, place) + 1
        column = 1 + sum(
            len(text[at : min(at + _STEP, place)].translate(None, _CONTINUATION_BYTES))
            for at in range(line_start, place, _STEP)
        )
        reach = _LONGEST_CHARACTER * (_EXCERPT_REACH + 2)
        before = text[max(line_start, place - reach) : place].decode(errors="ignore")
        after = text[place : place + reach].partition(b"\n")[0].decode(errors="ignore")
        if len(before) > _EXCERPT_REACH:
            before = "…" + before[-_EXCERPT_REACH:]
        if len(after) > _EXCERPT_REACH:
            after = after[:_EXCERPT_REACH] + "…"
        if _NOT_UTF8 in self.notices and not (before + after).isascii():
            cause += (
                "; the file is in a legacy encoding, which was taken for Windows-1252, so save it as UTF-8"
            )
        return kind(cause, self.line(place), column, printable(before + after), len(before) + 1)


def printable(text: str) -> str:
    """The text at the same length, without the control characters that a terminal would obey."""
    return "".join(
        character if character.isprintable() else " " if character.isspace() else "\ufffd"
        for character in text
    )


def shown(value: object, width: int = 40) -> str:
    """A piece of a file, fit to stand in a message."""
    return printable(shortened(value, width))


def open_source(data: bytes, limits: Limits) -> Source:
    """Unpack and decode a whole file."""
    packed_size, data = len(data), unpack(data, limits.bytes)
    refuse_binary(data)
    notices = []
    encoding = _encoding(data)
    if encoding != _UTF8 or not data.isascii():
        text = _transcode(data, encoding, limits)
        if encoding == _UTF8 and text != data:
            notices.append(_NOT_UTF8)
        data = text
    source = Source(_tidy(data), limits, notices, packed_size)
    if (zero := source.text.find(b"\0")) >= 0:
        raise source.error("this is not a text file: it holds a zero byte", zero, NotAGame)
    if len(source.text) > _HIGH_COMPRESSION * packed_size:
        _check_padding(source)
    return source


def _check_padding(source: Source) -> None:
    """Refuse a file that is nearly all blanks, separators and comments, before a reader wades through it."""
    content = 0
    for at in range(0, len(source.text), _PADDING_STEP):
        piece = source.text[at : at + _PADDING_STEP]
        end = at + len(piece)
        if any(mark in piece for mark in b"#%/"):
            piece = _COMMENT.sub(b"", piece)
        content += len(piece.translate(None, _PADDING))
        source.check_filler(end - content, content, at)


def open_head(data: bytes) -> Source:
    """Enough of a file's beginning to tell its format."""
    head = unpack(data, _HEAD_BYTES, head_only=True)
    return Source(_tidy(head.decode(_encoding(head), "replace").encode()), Limits())


def _encoding(data: bytes) -> str:
    return next((encoding for mark, encoding in _ENCODINGS if mark.match(data)), _UTF8)


def _tidy(text: bytes) -> bytes:
    if marks := _BYTE_ORDER_MARKS.match(text):
        text = text[marks.end() :]
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if fence := _OPENING_FENCE.match(text):
        text = (text[: fence.start(1)] + text[fence.end(1) :]).rstrip().removesuffix(b"```")
    return text


def _transcode(data: bytes, encoding: str, limits: Limits) -> bytes:
    """To valid UTF-8, a step at a time. In UTF-8, bytes that are invalid are taken for Windows-1252."""
    decoder = codecs.getincrementaldecoder(encoding)("surrogateescape" if encoding == _UTF8 else "strict")
    text = io.BytesIO()
    for at in range(0, len(data), _STEP):
        pause()
        try:
            piece = decoder.decode(data[at : at + _STEP], final=at + _STEP >= len(data))
            text.write(piece.encode())
        except UnicodeEncodeError:
            text.write(piece.translate(_WINDOWS_1252).encode())
        except UnicodeDecodeError as error:
            text.write(error.object[: error.start].decode(encoding).encode())
            sound = Source(_tidy(text.getvalue()), limits)
            cause = f"the file begins as {encoding} but is damaged or cut off here"
            raise sound.error(cause, len(sound.text)) from None
        if text.tell() > limits.bytes:
            raise FormatError(too_large("the text", limits.bytes))
    return text.getvalue()
