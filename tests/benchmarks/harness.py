"""What the benchmarks share: a row of the report, the peers' binaries, an earlier version, and timing."""

import os
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

Result = TypeVar("Result")

PEER_TIMEOUT_SECONDS = 300


class Row(NamedTuple):
    """One line of the report."""

    work: str
    measured: str
    target: str
    #: None where there is no target, or where something that the measurement needs is absent.
    met: bool | None


class Peer(NamedTuple):
    """Another solver, whose binary an environment variable names."""

    name: str
    variable: str

    @property
    def binary(self) -> str | None:
        return shutil.which(os.environ.get(self.variable, ""))

    @property
    def absence(self) -> str:
        return f"{self.name} is absent: set {self.variable} to its binary"

    def output(self, *arguments: str | Path) -> str:
        command = [self.binary, *arguments]
        return subprocess.run(
            command, capture_output=True, text=True, check=True, timeout=PEER_TIMEOUT_SECONDS
        ).stdout


OINK = Peer("Oink", "OINK")
PGSOLVER = Peer("PGSolver", "PGSOLVER")


class Checkout(NamedTuple):
    """A version of ParityScope, which is measured in processes of its own."""

    name: str
    root: Path

    @property
    def environment(self) -> dict[str, str]:
        """For a Python that is to import this version."""
        return os.environ | {"PYTHONPATH": str(self.root / "server")}


CURRENT = Checkout("now", Path(__file__).parents[2])


def baseline() -> Checkout | None:
    """The earlier version to measure beside this one, if PARITYSCOPE_BASELINE names a checkout of it."""
    folder = os.environ.get("PARITYSCOPE_BASELINE")
    return Checkout("the baseline", Path(folder).resolve()) if folder else None


def shared_folder() -> Path | None:
    """The folder of real games, which is not part of the repository."""
    folder = os.environ.get("PARITYSCOPE_SHARED")
    return Path(folder) if folder else None


def timed(work: Callable[..., Result], *arguments: object) -> tuple[float, Result]:
    """How many seconds a call takes on the clock, and what it returns."""
    start = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - start, result


def duration(seconds: float) -> str:
    """Three significant digits, in the unit that suits."""
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"
