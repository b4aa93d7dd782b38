"""What the JSON formats share: comment lines above the text, and the place of a fault in its syntax."""

import re
from dataclasses import replace

from parityscope.formats.document import FormatError
from parityscope.formats.source import Source

BEGINNING = re.compile(rb"\s*+(?:(?://|#)[^\n]*+\s*+)*+(\{|\[\s*+[{\[])")


def comments_above(source: Source) -> bytes:
    beginning = BEGINNING.match(source.text)
    return source.text[: beginning.start(1)] if beginning else b""


def without_comments(source: Source) -> Source:
    """Comment lines above the JSON become empty lines, so that line numbers stay."""
    if (above := comments_above(source)).strip():
        return replace(source, text=b"\n" * above.count(b"\n") + source.text[len(above) :])
    return source


def malformed(source: Source, error: Exception) -> FormatError:
    """The refusal for what msgspec raised on a text that is not JSON."""
    if isinstance(error, RecursionError):
        return source.error("the JSON is nested too deeply to be a game", 0)
    fault = re.fullmatch(r"JSON is malformed: (.*) \(byte (\d+)\)", str(error))
    if fault is None:
        return source.error("the JSON is cut off", len(source.text))
    place = min(int(fault[2]), len(source.text))
    # Python's own json module writes these.
    if source.text.startswith((b"NaN", b"Infinity"), place):
        return source.error("JSON has no NaN or Infinity; write a number or null", place)
    return source.error(f"the JSON is malformed: {fault[1]}", place)
