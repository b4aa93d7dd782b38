"""Files that people take for games, told by their content, so that a refusal can say what they are."""

import re

from parityscope.formats.document import FormatError

_REACH = 2**14
_LINE = rb"(?m)^[ \t]*+"
#: These cannot be read as text at all. Each is matched at the file's beginning.
_BINARY = (
    (rb"PK\x03\x04", "a zip archive or an office document; take the game out as plain text"),
    (rb"\xd0\xcf\x11\xe0", "an office document; take the game out as plain text"),
    (rb"(?s).{257}ustar[ \0]{1,2}[0\0]", "a tar archive; unpack it and pick one game"),
    (rb"\x28\xb5\x2f\xfd", "packed with Zstandard; unpack it, or use gzip, bzip2 or xz"),
    (rb"7z\xbc\xaf|Rar!\x1a", "an archive; unpack it and pick one game"),
    (rb"%PDF-\d", "a PDF document, not a game"),
    (rb"%!PS", "a PostScript document, not a game"),
    (rb"(?s)\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*", "a picture, not a game"),
    (rb"\{\\rtf", "rich text; save it as plain text"),
    (rb"\0?\x8b\xaf", "in mCRL2's binary format, and must first be turned into a game, as pbespgsolve does"),
    (rb"a[ai]g(?: \d++){5}", "an AIGER circuit, which must first be turned into a game"),
    (rb"\x97\x81\x99\x89\xa3\xa8\x40", "in EBCDIC, a legacy encoding; save it as UTF-8"),
)
#: These are looked for only in a text that has failed to read, so a game's title may resemble them.
_TEXT = (
    (rb"(?i)\A\s*+<(?:!doctype html|html)", "a web page in HTML; save the raw file that it shows"),
    (rb"\A\s*+(?=<)(?s:.{0,500}?)<svg\b", "a picture in SVG, a kind of XML, not a game"),
    (rb"\A\s*+(?=<)(?s:.{0,500}?)<graphml\b", "GraphML, a kind of XML"),
    (rb"\A\s*+<[?!A-Za-z]", "XML"),
    (
        _LINE + rb"(?:confs\b[^\n;]*+;|\d++ ++\d++ ++[01] ++\d++\|[-+01])",
        "a variability parity game, with guards on its edges; project it to one configuration first",
    ),
    (
        _LINE + rb"(?:p?bes\s++)?[mn]u\s++[\w']++\s*+(?:\([^=]{0,500})?=",
        "an mCRL2 equation system (a PBES or BES), which must first be turned into a game",
    ),
    (
        _LINE + rb"(?:act|proc)\s++\w++\s*+[,:;=(]",
        "an mCRL2 process specification, which must first be turned into a game, together with a formula",
    ),
    (
        _LINE + rb"(?:INFO|MAIN)\s*+\{",
        "a TLSF specification, which must first be turned into a parity automaton in extended HOA",
    ),
    (_LINE + rb"HOA:\s*+v\d", "an automaton with other text above 'HOA:'; delete that, or put it in /* */"),
    (rb"\Ades\s*+\(\s*+\d", "a transition system in the Aldebaran format, with no players or priorities"),
    (_LINE + rb"graph\s*+\[", "a graph in GML"),
    (rb"\\(?:documentclass|begin\{tikzpicture\})", "LaTeX source, not a game"),
    (rb"\Aversion \S*git-lfs", "a Git LFS pointer; fetch the file that it stands for"),
)


class NotAGame(FormatError):  # noqa: N818
    """The file is of another kind altogether, so its refusal goes on to say what can be opened."""


def refuse_binary(data: bytes) -> None:
    for signature, what in _BINARY:
        if re.match(signature, data[:_REACH]):
            raise NotAGame(f"this file is {what}")


def refuse_known_text(text: bytes) -> None:
    for signature, what in _TEXT:
        if re.search(signature, text[:_REACH]):
            raise NotAGame(f"this file is {what}")
