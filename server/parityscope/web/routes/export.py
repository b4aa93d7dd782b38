"""What the exports need from the server: recordings, and the page that plays one."""

from pathlib import Path
from typing import Annotated

import msgspec
from flask import Blueprint, Response, current_app, render_template

from parityscope.games.game import InputError
from parityscope.runs.spec import RunSpec
from parityscope.views.recording import record
from parityscope.web.socket.session import Number, Request, Session
from parityscope.web.socket.turns import Steps

MAX_RECORDED = 20_000

blueprint = Blueprint("export", __name__, url_prefix="/api")


def _whole(entry: str) -> Response:
    """A player, whole in one file but for its recording. It is a part to build with, so it goes as text."""
    vendor = Path(current_app.static_folder or "") / "vendor"
    files = {"theme": "theme.js", "script": f"{entry}.js", "style": f"{entry}.css"}
    bundles = {part: (vendor / name).read_text(encoding="utf-8") for part, name in files.items()}
    return Response(render_template("player.html", bundles=bundles), mimetype="text/plain")


@blueprint.get("/player")
def player() -> Response:
    return _whole("player")


@blueprint.get("/talk/player")
def talk_player() -> Response:
    return _whole("talk-player")


class Record(Request, tag="record"):
    """A stream of lists of iterations: ``count`` in all, or up to the run's end."""

    run: RunSpec
    start: Number
    count: Annotated[int, msgspec.Meta(ge=1, le=MAX_RECORDED)]
    focus: Number | None = None
    folded: bool = False
    #: A node, or a node and its successor, whose inspection comes with each iteration.
    selection: Annotated[tuple[Number, ...], msgspec.Meta(max_length=2)] = ()
    #: Whether each iteration brings the inspections of all nodes in the scene.
    inspected: bool = False

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        start, framing = int(self.start), session.framing(run.subject, self.focus, self.folded)
        inspected = session.subgraph(run.subject, self.focus) if self.inspected else None
        selection = [run.subject.game.index(int(node)) for node in self.selection]
        with session.cursor(run, start) as cursor:
            yield from cursor.seek(start)
            if cursor.iteration < start:
                raise InputError(f"the run ends at iteration {cursor.iteration:,}, before {start:,}")
            yield from record(cursor, framing, self.count, selection, inspected)
        return None


REQUESTS = (Record,)
