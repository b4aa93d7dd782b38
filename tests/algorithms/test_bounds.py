"""This folder's tests once more, with Numba's bounds checks on. Those take a process of their own."""

import subprocess
import sys
from pathlib import Path

from tests.server import ROOT, environment

#: It first shows that the engine's own code is checked, down to a function that a kernel inlines.
PROGRAM = """
import sys
import numpy as np
import pytest
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game

strategy = ValuedStrategy(Game.from_nodes([(0, 0, 1, [0])]), np.empty(0, np.int32))
with pytest.raises(IndexError):
    strategy.advantages(np.array([0]), np.array([1]))
sys.exit(pytest.main(sys.argv[1:]))
"""


def test_no_kernel_reads_or_writes_out_of_bounds():
    """The real games are left out, since reading them would take most of the time."""
    arguments = [str(Path(__file__).parent), f"--ignore={__file__}", "-qx", "-pno:cacheprovider"]
    env = environment(NUMBA_BOUNDSCHECK="1", PARITYSCOPE_SHARED="", PYTEST_ADDOPTS="")
    run = subprocess.run(
        [sys.executable, "-c", PROGRAM, *arguments], cwd=ROOT, env=env, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout + run.stderr
