"""A smoke test in the installed Firefox. Playwright drives only its own build, so Puppeteer drives this."""

import shutil
import subprocess

import pytest

from tests.server import NODE, ROOT

FIREFOX = shutil.which("firefox") or shutil.which("firefox-esr")


@pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed")
def test_the_page_plays_inspects_and_finds_a_game_in_firefox(server):
    script = ROOT / "tests" / "browser" / "firefox.js"
    command = [*NODE, script, FIREFOX, server.url]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
