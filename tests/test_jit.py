"""The cache of compiled code, on a small package that has the real ``jit.py``."""

import os
import shutil
import subprocess
import sys

import pytest

from parityscope import jit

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
