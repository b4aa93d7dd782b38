import pytest

from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec


@pytest.fixture
def cursor_on():
    """Makes a cursor on a run, at an iteration. All cursors of one test share one cache."""
    runs = Runs()

    def make(iteration=1, **words):
        cursor = Cursor(finish(runs.open(RunSpec(**words))))
        finish(cursor.seek(iteration))
        return cursor

    return make
