"""Kernels give the same interpreted as compiled, and pass from the one to the other unnoticed."""

import runpy
import sys
import threading
from itertools import islice

import msgspec
import numba
import numpy as np
import pytest

from parityscope import interpreter, jit
from parityscope.algorithms.progress_measures.lifting import ORDERS
from parityscope.families.catalog import FAMILIES, game_name
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.methods import METHODS
from parityscope.runs.spec import RunSpec
from parityscope.views import timeline
from parityscope.views.folded.frame import folded_frame
from parityscope.views.frames import make_frame
from parityscope.views.scene import drawn_subgraph

#: The random game has more ranks than a top sum holds.
GAMES = ("friedmann:2", "random:150:1")
SPECS = [
    *(method.on(RunSpec(game)) for game in GAMES for method in METHODS.values() if not method.order),
    *(RunSpec("random:12:3", algorithm="progress-measures", order=order) for order in ORDERS),
    *(RunSpec("random:200:4", initial="random", seed=seed) for seed in range(4)),
    *(RunSpec(game_name(family, family.sizes[0])) for family in FAMILIES.values()),
]


def watch(spec):
    """What a page is sent at some steps, reached singly and in batches."""
    cursor = Cursor(finish(Runs().open(spec)))
    subgraph = drawn_subgraph(cursor.run.subject, None)
    seen = []
    for iteration in (1, 2, 3, 9, 50):
        finish(cursor.seek(iteration))
        seen.append(make_frame(cursor, subgraph=subgraph))
    if cursor.run.algorithm.valued:
        seen.append(folded_frame(cursor, None))
    return msgspec.to_builtins(seen)


@pytest.fixture
def interpreted(monkeypatch):
    """Runs some work with every kernel interpreted, whether or not it has been compiled."""

    def run(work, *arguments):
        called = set()
        with monkeypatch.context() as patch, jit.interpreting():
            patch.setattr(
                jit._Deferred, "_is_ready", property(lambda *_: False, lambda *_: False), raising=False
            )
            patch.setattr(jit._Deferred, "_order", lambda kernel, _: called.add(kernel))
            answer = work(*arguments)
        assert called
        return answer

    return run


@pytest.mark.parametrize("spec", SPECS, ids=lambda spec: f"{spec.game}-{spec.policy or spec.algorithm}")
def test_a_run_is_the_same_interpreted(interpreted, spec):
    assert interpreted(watch, spec) == watch(spec)


def test_looking_ahead_waits_for_the_compiled_code_before_it_tells_a_pace(cursor_on, monkeypatch):
    monkeypatch.setattr(jit, "_awaited", {"a kernel"})
    monkeypatch.setattr(timeline, "_PROVISIONAL_SECONDS", 0)
    looking = timeline.look_ahead(cursor_on(game="friedmann:5", policy="bland"))
    with jit.interpreting():
        first = next(filter(None, looking))
        assert (first.complete, first.pace, next(looking), next(looking)) == (False, None, None, None)
    *_, last = looking
    assert last.complete
    assert last.pace > 0


def test_the_timeline_grows_with_the_playing_while_the_compiler_works(cursor_on, monkeypatch):
    monkeypatch.setattr(jit, "_awaited", {"a kernel"})
    monkeypatch.setattr(timeline, "_PROVISIONAL_SECONDS", 0)
    monkeypatch.setattr(timeline, "_REPORT_SECONDS", 0.01)
    looking = timeline.look_ahead(cursor_on(game="friedmann:3"))
    with jit.interpreting():
        assert not next(filter(None, looking)).complete
    cursor_on(95, game="friedmann:3")
    with jit.interpreting():
        grown = next(filter(None, islice(looking, 20)))
    assert (grown.reached, grown.complete) == ("95", True)


@pytest.fixture
def probe(tmp_path, monkeypatch):
    """A new kernel that tells how it is run: only Python's integers never wrap."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    (tmp_path / "probe.py").write_text("def square(numbers):\n    return numbers[0] * numbers[0]\n")
    monkeypatch.syspath_prepend(tmp_path)
    __import__("probe")
    square = jit.kernel(runpy.run_path(str(tmp_path / "probe.py"), run_name="probe")["square"])
    yield lambda rows: {0: "compiled", 2**64: "interpreted"}[square(np.full(rows, 2**32))]
    del sys.modules["probe"]


def test_small_work_does_not_wait_for_the_compiler_and_gets_its_code_later(probe):
    before, interval = set(threading.enumerate()), sys.getswitchinterval()
    with jit.interpreting():
        with jit._compiler:
            assert [probe(interpreter.MOST_ROWS), probe(1)] == ["interpreted", "interpreted"]
            (compiler,) = (each for each in set(threading.enumerate()) - before if each.name == "compile")
            assert jit.is_provisional()
        compiler.join()
        assert probe(1) == "compiled"
    assert sys.getswitchinterval() == pytest.approx(interval, rel=0.01)


def test_large_work_waits(probe):
    with jit.interpreting():
        assert probe(interpreter.MOST_ROWS + 1) == "compiled"


def test_work_that_is_timed_waits(probe):
    with jit.interpreting(), jit.interpreting(allowed=False):
        assert probe(1) == "compiled"


def test_with_numba_switched_off_all_work_is_interpreted(probe, monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", True)
    assert probe(interpreter.MOST_ROWS + 1) == "interpreted"
