"""Installed outside the checkout, the package serves the same page, and has its libraries' licences."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from urllib.request import urlopen

import pytest

from tests.server import ROOT, Server

pytestmark = pytest.mark.skipif(
    not (ROOT / ".git").exists() or not shutil.which("git"), reason="needs a git checkout"
)


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "--quiet", *map(str, arguments)], check=True)


def fetch(server, path):
    with urlopen(server.url + path) as response:
        return response.read()


def check_licences(text):
    pieces = re.split(r"(?m)^== (\S+) \d.*\n", text)
    notices = dict(zip(pieces[1::2], pieces[2::2], strict=True))
    asked_for = json.loads((ROOT / "package.json").read_text())["dependencies"].keys()
    assert asked_for - notices.keys() == {"esbuild"}
    assert "Permission is hereby granted" in notices["engine.io-client"], "which only another library imports"
    assert "SIL OPEN FONT LICENSE" in notices["@fontsource-variable/inter"]
    assert "Eclipse Public License" in notices["elkjs"]
    assert not {"canvg", "dompurify", "html2canvas", "ws"} & notices.keys(), "installed, but not bundled"
    assert not [name for name, notice in notices.items() if notice.startswith("Source: undefined")]


def test_a_wheel_built_from_a_git_url_serves_the_page_and_carries_its_licences(tmp_path):
    pip("wheel", "--no-deps", "--wheel-dir", tmp_path, f"git+{ROOT.as_uri()}")
    (wheel,) = tmp_path.glob("parityscope-*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert not [name for name in archive.namelist() if "node_modules" in name]
        check_licences(archive.read("parityscope/static/vendor/LICENSES.txt").decode())
    pip("install", "--no-deps", "--target", tmp_path / "site", wheel)
    env = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    where = subprocess.check_output(
        [sys.executable, "-c", "import parityscope; print(parityscope.__file__)"], env=env, text=True
    )
    assert where.startswith(str(tmp_path))

    with Server(tmp_path / "data", env=env) as installed:
        page = fetch(installed, "/").decode()
        assets = re.findall(r'"(/static/[^"]+)"', page)
        assert 'id="canvas"' in page
        assert len(assets) >= 3
        for asset in [*assets, "/static/vendor/elk-worker.js"]:
            assert len(fetch(installed, asset)) > 100
        assert b"data-testid" in fetch(installed, "/static/vendor/main.js")
