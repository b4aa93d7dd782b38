"""What the check of one claim finds."""

from collections.abc import Generator, Iterable
from typing import Literal, TypeVar

import msgspec

Verdict = Literal["holds", "holds with a correction", "fails"]
Result = TypeVar("Result")
#: Work that yields every few milliseconds, so that its caller can do other things, or give up.
Slices = Generator[None, None, Result]


class Claim(msgspec.Struct, frozen=True):
    key: str
    title: str
    #: What the paper says, in our words.
    statement: str
    measured: str
    verdict: Verdict
    #: The correction, and what the check leaves out. May be empty.
    note: str = ""


def each(works: Iterable[Slices[Result]]) -> Slices[list[Result]]:
    """Do one after the other, and list the results."""
    results = []
    for work in works:
        results.append((yield from work))
        yield
    return results


def judge(as_printed: bool, corrected: bool = False) -> Verdict:
    if as_printed:
        return "holds"
    return "holds with a correction" if corrected else "fails"


def span(sizes: range) -> str:
    return f"n = {sizes[0]}…{sizes[-1]}"


def numbers(values: Iterable[float]) -> str:
    """Whole numbers without separators inside them, so that they can stand in a list."""
    return ", ".join(str(round(value)) for value in values)
