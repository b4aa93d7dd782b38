"""The cache of compiled code, on a small package that has the real ``jit.py``."""

import os
import runpy
import shutil
import signal
import subprocess
import sys

import numba
import pytest

from parityscope import code_cache, jit

SOURCES = {
    "top/entry.py": """
from parityscope.jit import kernel
from parityscope.middle.step import step

@kernel
def entry(numbers):
    return step(numbers)
""",
    "middle/step.py": """
from parityscope.bottom import (
    constants,
)
from parityscope.jit import inlined

@inlined
def step(numbers):
    return numbers[constants.PLACE]
""",
    "bottom/constants.py": "PLACE = 1\n",
    "top/unrelated.py": "",
}
#: The array is the start of a longer one, so reading past its end is harmless.
PROGRAM = """
import numpy as np
from parityscope.top.entry import entry
try:
    print(entry(np.arange(10, 20)[:3]))
except IndexError:
    print("IndexError")
print("loaded" if entry.stats.cache_hits else "compiled")
"""


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "parityscope"
    for name, text in {"__init__.py": "", **SOURCES}.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    shutil.copy(jit.__file__, folder)
    shutil.copy(code_cache.__file__, folder)
    return folder


def run(package, checks_bounds=False):
    env = {**os.environ, "PYTHONPATH": str(package.parent), "NUMBA_BOUNDSCHECK": str(int(checks_bounds))}
    return subprocess.check_output([sys.executable, "-B", "-c", PROGRAM], env=env, text=True).split()


def test_code_is_compiled_again_just_when_something_that_it_imports_changes(package):
    assert run(package) == ["11", "compiled"]
    (package / "bottom/constants.py").write_text("PLACE = 2\n")
    assert run(package) == ["12", "compiled"]
    (package / "top/unrelated.py").write_text("PLACE = 0\n")
    assert run(package) == ["12", "loaded"]


def test_code_with_and_without_bounds_checks_is_cached_apart(package):
    (package / "bottom/constants.py").write_text("PLACE = 3\n")
    assert run(package) == ["13", "compiled"]
    assert run(package, checks_bounds=True) == ["IndexError", "compiled"]
    assert run(package) == ["13", "loaded"]


@pytest.mark.parametrize(
    "statement",
    [
        "import parityscope.bottom.constants",
        "import os, parityscope.bottom.constants as constants",
        "from parityscope.bottom import constants",
        "from parityscope.bottom.constants import PLACE",
        "from ..bottom.constants import PLACE",
        "if True:\n    from ..bottom import constants",
    ],
)
def test_every_form_of_import_is_followed(package, monkeypatch, statement):
    monkeypatch.setattr(jit, "_PACKAGE", package)
    source = package / "top/unrelated.py"
    source.write_text(f"import numpy\n{statement}\n")
    assert jit._imports(source) == {package / "bottom/constants.py"}


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Defines a tiny kernel anew, as a new process would. Its cache is in ``tmp_path / "cache"``."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "tiny.py").write_text("def double(x):\n    return 2 * x\n")
    monkeypatch.syspath_prepend(tmp_path)
    __import__("tiny")
    yield lambda: jit.kernel(runpy.run_path(str(tmp_path / "tiny.py"), run_name="tiny")["double"])
    del sys.modules["tiny"]


def outcome(double, x=21):
    assert double(x) == 2 * x
    return "loaded" if double.stats.cache_hits else "compiled"


DAMAGE = {
    "emptied": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "overwritten": lambda data: b"?" * len(data),
    "a hole": lambda data: data[: len(data) // 4] + bytes(64) + data[len(data) // 4 + 64 :],
}


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_is_compiled_afresh_and_healed(fresh, tmp_path, files, damage):
    assert outcome(fresh()) == "compiled"
    (file,) = tmp_path.rglob(files)
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert [outcome(fresh()), outcome(fresh())] == ["compiled", "loaded"]


def test_code_for_other_types_is_not_taken(fresh, tmp_path):
    assert [outcome(fresh(), 21), outcome(fresh(), 0.25)] == ["compiled", "compiled"]
    shutil.copy(*sorted(tmp_path.rglob("*.nbc")))
    assert outcome(fresh(), 0.25) == "compiled"


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
def test_cache_files_that_cannot_be_read_or_written_are_done_without(fresh, tmp_path, files):
    outcome(fresh())
    (file,) = tmp_path.rglob(files)
    file.unlink()
    file.mkdir()  # which stops root too
    assert [outcome(fresh()), outcome(fresh())] == ["compiled", "compiled"]


def test_with_no_folder_for_the_cache_it_is_done_without(fresh, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(os, "makedirs", refuse)
    assert [outcome(fresh()), outcome(fresh())] == ["compiled", "compiled"]


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_ctrl_c_in_a_finalizer_of_the_compiler_is_not_lost(fresh, monkeypatch):
    class Litter:
        def __del__(self):
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(code_cache.CodeCache, "save_overload", lambda *_: Litter())
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        fresh()(21)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
