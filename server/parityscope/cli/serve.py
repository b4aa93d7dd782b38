"""The command that serves the page."""

import signal
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import click

from parityscope.cli.options import (
    complain,
    limits_from,
    names_a_builtin,
    read_document,
    run_options,
    spec_from,
)
from parityscope.runs.spec import RunSpec


def _query(spec: RunSpec, game: str | None) -> str:
    default = RunSpec()
    words = {"game": game} if game else {}
    words |= {
        field: getattr(spec, field)
        for field in spec.__struct_fields__
        if getattr(spec, field) != getattr(default, field)
    }
    return f"?{urlencode(words, safe=':')}" if words else ""


@click.command()
@click.argument("game", required=False)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="PORT", help="[default: 8765, or the next free]"
)
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.option("--data-dir", type=click.Path(path_type=Path), help="Where saved games are kept.")
@run_options
def serve(
    game: str | None, host: str, port: int | None, no_browser: bool, data_dir: Path | None, **options: Any
) -> None:
    """Serve the page, and open it in the browser on GAME or on friedmann:3."""
    # Imported here so that the other commands start without Flask.
    from parityscope.web import Settings, create_app
    from parityscope.web.games import keep
    from parityscope.web.server import open_server
    from parityscope.web.settings import default_data_dir

    document = read_document(game, options) if game else None
    app = create_app(Settings(data_dir=data_dir or default_data_dir(), limits=limits_from(options)))
    with app.app_context():
        if game and document and not names_a_builtin(game):
            game, notices = keep(document)
            for notice in notices:
                complain(notice)
        if game:
            app.config["GAME"] = game
    server = open_server(app, host, port)
    shown = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    address = f"http://{shown}:{server.port}/{_query(spec_from(options), game)}"
    click.echo(f"ParityScope is at {address}  (Ctrl-C stops it)")
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        server.serve_forever()
