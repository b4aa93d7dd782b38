"""Unpack gzip, bzip2 and xz, told by content, without ever holding more than the limit."""

import bz2
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from parityscope.formats.document import FormatError, the_limit
from parityscope.pausing import pause

_INPUT_STEP = 2**14
_OUTPUT_STEP = 2**20
#: A browser or a mail program may pack a file that is packed already.
_MOST_LAYERS = 3
#: Each stream costs time even if it is empty. Block-wise packers write one for each 64 kB or more.
_MOST_STREAMS = 50_000
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
_PADDING = re.compile(rb"\0*")
_PACKINGS: tuple[tuple[str, re.Pattern[bytes], Callable[[], Any]], ...] = (
    ("gzip", re.compile(rb"\x1f\x8b"), lambda: zlib.decompressobj(_GZIP_WINDOW)),
    ("bzip2", re.compile(rb"BZh[1-9]"), bz2.BZ2Decompressor),
    ("xz", re.compile(rb"\xfd7zXZ\0"), lzma.LZMADecompressor),
)


def unpack(data: bytes, limit: int, *, head_only: bool = False) -> bytes:
    """The file's content. Past `limit` bytes it is refused, or with `head_only` cut short."""
    for _ in range(_MOST_LAYERS):
        packing = next((packing for packing in _PACKINGS if packing[1].match(data)), None)
        if packing is None:
            break
        name, _, decompressor = packing
        content = io.BytesIO()
        try:
            for piece in _pieces(data, decompressor):
                pause()
                content.write(piece)
                if content.tell() > limit:
                    break
        except EOFError:
            if not head_only:
                raise FormatError(f"the {name} file is cut off before its end") from None
        except (OSError, zlib.error, lzma.LZMAError, MemoryError):
            raise FormatError(f"the {name} file is damaged and cannot be unpacked") from None
        if content.tell() > limit and not head_only:
            raise FormatError(f"the file unpacks to more than {size_in_words(limit)}, {the_limit('bytes')}")
        data = content.getvalue()
    if head_only:
        return data[:limit]
    if len(data) > limit:
        raise FormatError(too_large("the file", limit))
    return data


def too_large(what: str, limit: int) -> str:
    return f"{what} is larger than {size_in_words(limit)}, {the_limit('bytes')}"


def size_in_words(size: int) -> str:
    megabytes, rest = divmod(size, 2**20)
    return f"{megabytes:,} MB" if megabytes and not rest else f"{size:,} bytes"


def _pieces(data: bytes, decompressor: Callable[[], Any]) -> Iterator[bytes]:
    """The content of every stream in turn.

    `bz2.open` and `lzma.open` would take a damaged later stream for trailing rubbish and drop it.
    """
    at = 0
    for _ in range(_MOST_STREAMS):
        stream = decompressor()
        while not stream.eof:
            # zlib hands unread input back; the other two keep it and say when they want more.
            packed = getattr(stream, "unconsumed_tail", b"")
            if not packed and getattr(stream, "needs_input", True):
                packed = data[at : at + _INPUT_STEP]
                at += len(packed)
            piece = stream.decompress(packed, _OUTPUT_STEP)
            if at == len(data) and not (packed or piece or stream.eof):
                raise EOFError
            yield piece
        at -= len(stream.unused_data)
        if padding := _PADDING.match(data, at):
            at = padding.end()
        if at == len(data):
            return
    raise FormatError(f"the file is packed in more than {_MOST_STREAMS:,} pieces; unpack it first")
