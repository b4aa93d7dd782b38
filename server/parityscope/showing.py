"""The page, opened from Python: in the browser, or in a notebook's cell."""

import html
import os
import sys
import threading
import time
import webbrowser
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from reprlib import repr as brief
from typing import Any, Literal

import msgspec

from parityscope.api import Moves, Source, load_document, run_spec, whole
from parityscope.families.catalog import names_a_builtin
from parityscope.games.game import Game, InputError, Parity
from parityscope.library import Library, plain_title
from parityscope.runs.subject import SAVED, make_subject
from parityscope.web import Settings, create_app
from parityscope.web.addresses import query_of
from parityscope.web.server import open_server
from parityscope.web.settings import default_data_dir

_HOST = "127.0.0.1"
_VIEWS = ("graph", "plays", "game")
_starting = threading.Lock()


@dataclass(repr=False)
class Page:
    """The page on a game. It is served for as long as this Python runs."""

    url: str
    #: In a notebook, in pixels.
    height: int
    _shown_in_cell: int | None = None

    def __repr__(self) -> str:
        return f"<ParityScope at {self.url}>"

    def _repr_html_(self) -> str:
        url = html.escape(self.url)
        return (
            f'<iframe src="{url}&amp;embed=1" title="ParityScope" allow="fullscreen" '
            f'style="width: 100%; height: {self.height}px; border: 0"></iframe>'
            f'<a href="{url}" target="_blank">Open in a tab of its own</a>'
        )

    def _ipython_display_(self) -> None:
        """Once in a cell, though `show` displays the page and the cell may then end with it."""
        from IPython.display import display

        shell = _ipython()
        if self._shown_in_cell != shell.execution_count:
            self._shown_in_cell = shell.execution_count
            display({"text/html": self._repr_html_(), "text/plain": repr(self)}, raw=True)


def show(
    game: Source,
    *,
    algorithm: str | None = None,
    policy: str | None = None,
    initial: str | None = None,
    order: str | None = None,
    seed: int = 0,
    strategy: Moves = None,
    parity: Parity | None = None,
    transform: str = "",
    view: Literal["graph", "plays", "game"] | None = None,
    iteration: int | None = None,
    title: str = "",
    limits: Mapping[str, int] | None = None,
    height: int = 640,
    block: bool | None = None,
) -> Page:
    """Open the page on a game in the browser, or embed it in a notebook. The game is not saved.

    It plays, or stands at ``iteration``. In a script the call waits for Ctrl-C, unless ``block`` is false.
    """
    if view is not None and view not in _VIEWS:
        raise InputError(f"view is 'graph', 'plays' or 'game', not {brief(view)}")
    if iteration is not None and (iteration := whole("iteration", iteration)) < 1:
        raise InputError(f"iteration is {iteration}, but iterations count from 1")
    for what, text in (("transform", transform), ("title", title)):
        if not isinstance(text, str):
            raise InputError(f"{what} is a string, not {brief(text)}")
    height, document = whole("height", height), load_document(game, parity, limits)
    spec = run_spec(seed, strategy, algorithm=algorithm, policy=policy, initial=initial, order=order)
    spec = msgspec.structs.replace(spec, parity=parity or "", transform=transform)
    # What the page would refuse is raised here.
    subject = make_subject(document, spec)
    subject.solver(spec)
    if view == "plays" and not (running := subject.algorithm(spec)).valued:
        raise InputError(f"the plays view needs both players' strategies, which {running.title} has not")

    with _starting:
        origin, library = _server()
    if names_a_builtin(game) and not title:
        name = str(game)
    else:
        fallback = "Game from Python" if isinstance(game, Game) else plain_title(os.fsdecode(game))
        name = SAVED + library.hold(replace(document, title=title or document.title or fallback))
    page = Page(f"{origin}/{query_of(spec, game=name, view=view, iteration=iteration)}", height)

    shell = _ipython()
    if hasattr(shell, "kernel"):
        page._ipython_display_()
    else:
        # A browser that runs in the terminal would not return.
        opening = threading.Thread(target=webbrowser.open, args=(page.url,), daemon=True)
        opening.start()
        opening.join(1)
    if block is None:
        block = not (shell or hasattr(sys, "ps1") or sys.flags.interactive)
    if block:
        _wait(page)
    return page


@cache
def _server() -> tuple[str, Library]:
    """The one server of this process. What the user saves in its page goes where `serve` keeps games."""
    data_dir = Path(os.environ.get("PARITYSCOPE_DATA_DIR") or default_data_dir())
    app = create_app(Settings(data_dir=data_dir, host=_HOST))
    server = open_server(app, _HOST, 0)
    threading.Thread(target=server.serve_forever, name="parityscope", daemon=True).start()
    return f"http://{_HOST}:{server.port}", app.extensions["parityscope"].library


def _ipython() -> Any:
    module = sys.modules.get("IPython")
    return module and module.get_ipython()


def _wait(page: Page) -> None:
    with suppress(KeyboardInterrupt):
        print(f"ParityScope is at {page.url}  (Ctrl-C ends the wait)", flush=True)
        while True:
            time.sleep(1)
