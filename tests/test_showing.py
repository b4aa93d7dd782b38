import os
import re
import signal
import subprocess
import sys
import webbrowser
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pytest

from parityscope import Game, InputError, show, showing
from tests.server import environment
from tests.web.hosts import call

LOOP = Game.from_nodes([(0, 2, 0, [0], "idle")])


@pytest.fixture(scope="module")
def data_dir(tmp_path_factory):
    return tmp_path_factory.mktemp("showing") / "data"


@pytest.fixture(autouse=True)
def opened(monkeypatch, data_dir):
    urls = []
    monkeypatch.setenv("PARITYSCOPE_DATA_DIR", str(data_dir))
    monkeypatch.setattr(webbrowser, "open", urls.append)
    monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    return urls


def words(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def test_one_server_on_loopback_shows_each_game_and_saves_none(opened, data_dir, tmp_path):
    (tmp_path / "mutex.pg").write_text("0 1 0 0;")
    pages = [
        show("friedmann:4", policy="memo", view="plays", iteration=3),
        show(LOOP),
        show(tmp_path / "mutex.pg"),
    ]
    assert opened == [page.url for page in pages]
    assert words(pages[0]) == {"game": "friedmann:4", "policy": "memo", "view": "plays", "iteration": "3"}
    ((host, port),) = {(urlsplit(url).hostname, urlsplit(url).port) for url in opened}
    _, library = showing._server()
    titles = [library.load(words(page)["game"].removeprefix("saved:")).title for page in pages[1:]]
    assert (host, titles) == ("127.0.0.1", ["Game from Python", "mutex"])
    assert call(port, "GET", f"/api/games/{words(pages[1])['game']}/link")[0] == 200
    assert not data_dir.exists()


def test_a_notebook_gets_one_frame_a_cell_and_no_browser(opened, monkeypatch):
    shell, displayed = SimpleNamespace(kernel=object(), execution_count=1), []
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    display = SimpleNamespace(display=lambda bundle, raw: displayed.append(bundle["text/html"]))
    monkeypatch.setitem(sys.modules, "IPython.display", display)
    page = show(LOOP)
    page._ipython_display_()
    assert (len(displayed), opened) == (1, [])
    assert displayed[0].startswith(f'<iframe src="{page.url}&amp;embed=1"')
    shell.execution_count = 2
    page._ipython_display_()
    assert len(displayed) == 2


@pytest.mark.parametrize(
    "word", ["view", "policy", "initial", "transform", "iteration", "strategy", "parity"]
)
def test_a_bad_option_is_raised_at_the_call(opened, word):
    with pytest.raises(InputError, match="nonsense"):
        show(LOOP, **{word: "nonsense"})
    assert opened == []


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_a_script_serves_until_ctrl_c_and_then_goes_on():
    script = """if True:
        import signal, webbrowser, parityscope
        signal.signal(signal.SIGINT, signal.default_int_handler)
        webbrowser.open = str
        parityscope.show("example:five")
        print("on")
    """
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], env=environment(), **pipes) as process:
        try:
            port = int(re.search(r"127\.0\.0\.1:(\d+)", process.stdout.readline())[1])
            assert call(port, "GET", "/health")[0] == 200
        finally:
            process.send_signal(signal.SIGINT)
        assert (*process.communicate(timeout=60), process.returncode) == ("on\n", "", 0)
