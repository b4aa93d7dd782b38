"""What the check of one claim finds."""

from collections.abc import Iterable
from typing import Literal

import msgspec

Verdict = Literal["holds", "holds with a correction", "fails"]


class Claim(msgspec.Struct, frozen=True):
    key: str
    title: str
    #: What the paper says, in our words.
    statement: str
    measured: str
    verdict: Verdict
    #: The correction, and what the check leaves out. May be empty.
    note: str = ""


def judge(as_printed: bool, corrected: bool = False) -> Verdict:
    if as_printed:
        return "holds"
    return "holds with a correction" if corrected else "fails"


def span(sizes: range) -> str:
    return f"n = {sizes[0]}…{sizes[-1]}"


def numbers(values: Iterable[float]) -> str:
    """Whole numbers without separators inside them, so that they can stand in a list."""
    return ", ".join(str(round(value)) for value in values)
