"""Other solvers, whose binaries the variables OINK and PGSOLVER name."""

import os
import subprocess

import pytest


def peer(variable):
    binary = os.environ.get(variable) or pytest.skip(f"{variable} is not set")

    def run(*arguments):
        return subprocess.run([binary, *arguments], capture_output=True, check=True, timeout=60).stdout

    return run
