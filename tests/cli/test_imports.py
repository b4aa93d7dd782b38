"""A short command's time goes on imports, so these are what is checked."""

import subprocess
import sys

import pytest

from parityscope.families.catalog import FAMILIES
from tests.server import environment

PROGRAM = """
import atexit, runpy, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
runpy.run_module("parityscope", run_name="__main__")
"""


def imports(*arguments):
    """The libraries and the package's own modules that the command loads, beyond what Python starts with."""
    before, after = (
        set(
            subprocess.run(
                command, env=environment(), capture_output=True, text=True, check=True
            ).stderr.split()
        )
        for command in (
            [sys.executable, "-c", PROGRAM.partition("runpy.run")[0]],
            [sys.executable, "-c", PROGRAM, *arguments],
        )
    )
    packages = {name.partition(".")[0] for name in after - before}
    own = {name.removeprefix("parityscope.") for name in after if name.startswith("parityscope.")}
    return {name for name in packages - sys.stdlib_module_names if not name.startswith("_")}, own


@pytest.mark.parametrize("flag", ["--help", "--version"])
def test_help_and_version_load_only_click(flag):
    assert imports(flag) == ({"click", "parityscope"}, {"cli", "exits", "lazy"})


def test_generate_loads_one_family_one_writer_and_no_algorithm():
    libraries, own = imports("generate", "friedmann:3")
    assert libraries == {"click", "numpy", "parityscope"}
    assert not own & {"algorithms", "library", "paper", "runs", "views", "web"}
    assert {name for name in FAMILIES if f"families.{name.replace('-', '_')}" in own} == {"friedmann"}
    formats = {name.removeprefix("formats.") for name in own if name.startswith("formats.")}
    assert formats == {"document", "format", "pgsolver", "portable"}


def test_each_family_is_registered_under_its_own_name():
    assert [family.name for family in FAMILIES.values()] == list(FAMILIES)
