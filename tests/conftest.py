import gc
import lzma
import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from tests.server import Server

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
# A shell starts a background job with Ctrl-C ignored, which the commands under test would inherit.
signal.signal(signal.SIGINT, signal.default_int_handler)
# Some machines set this. Each process that a test starts would then compile its imports from source.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# The compiler makes millions of objects, and by default they are searched for cycles after every 700.
gc.set_threshold(50_000)

#: Workers take whole files in this order, then the short rest. While one compiles the engine for all, in the
#: second file, the other runs the long tests that have no use for that code.
FIRST = (
    "tests/algorithms/test_bounds.py",
    "tests/algorithms/test_pausing.py",
    "tests/test_floors.py",
    "tests/test_packaging.py",
    "tests/algorithms/",
    "tests/plays/",
    "tests/browser/",
)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: [*map(item.nodeid.startswith, FIRST), True].index(True))


@pytest.fixture(scope="session")
def shared():
    """The folder of real games and dialects, which is not part of the repository."""
    folder = os.environ.get("PARITYSCOPE_SHARED")
    if not folder:
        pytest.skip("PARITYSCOPE_SHARED is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def listed_winners(shared):
    """Each real game's path, with one digit a node in order of id."""
    rows = lzma.decompress((shared / "games" / "winners.tsv.xz").read_bytes()).decode().splitlines()
    return {shared / "games" / path: winners for path, winners in (row.split("\t") for row in rows)}


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One real server, shared by the tests that leave it running."""
    with Server(tmp_path_factory.mktemp("data")) as running:
        yield running
        assert "Traceback" not in running.errors()


@pytest.fixture
def cursor_on():
    """Makes a cursor on a run, at an iteration. All cursors of one test share one cache."""
    runs = Runs()

    def make(iteration=1, **words):
        cursor = Cursor(finish(runs.open(RunSpec(**words))))
        finish(cursor.seek(iteration))
        return cursor

    return make
