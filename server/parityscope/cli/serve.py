"""The command that serves the page, and the settings of a server."""

import gc
import secrets
import signal
import threading
import webbrowser
from dataclasses import fields, replace
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import click
from click.core import ParameterSource

from parityscope.cli import names_a_talk
from parityscope.cli.options import (
    Command,
    complain,
    limits_from,
    read_document,
    reading,
    setting,
)
from parityscope.cli.run_options import run_options, spec_from
from parityscope.exits import exit_on
from parityscope.families.catalog import names_a_builtin
from parityscope.formats.source import open_source
from parityscope.web import Settings, create_app
from parityscope.web.addresses import bracketed, is_loopback, is_wildcard, name_in, query_of
from parityscope.web.settings import PUBLIC_LIMITS, Quotas, default_data_dir


def _quota_options(command: Command) -> Command:
    for quota in reversed(fields(Quotas)):
        kind = click.IntRange(min=1) if quota.type is int else click.FloatRange(min=0, min_open=True)
        command = setting(
            f"--{quota.name.replace('_', '-')}",
            type=kind,
            default=quota.default,
            metavar="N",
            show_default=f"{quota.default:g}",
            help=f"If public: {quota.metadata['help']}",
        )(command)
    return command


def _origin(_context: click.Context, _option: click.Parameter, url: str | None) -> str | None:
    if not url:
        return None
    parts = urlsplit(url) if name_in(url) else None
    if not parts or parts.scheme not in ("http", "https") or parts.path.strip("/") or parts.query:
        raise click.BadParameter("it must be like https://scope.example.edu, with no path")
    usual_port = ":443" if parts.scheme == "https" else ":80"
    return f"{parts.scheme}://{parts.netloc.lower().removesuffix(usual_port)}"


def _is_reachable(host: str | None, public_url: str | None, names: tuple[str, ...]) -> bool:
    """Whether others can get to a server with these settings."""
    return bool(public_url or names) or not is_loopback(host or "")


def settings_from(context: click.Context, host: str | None) -> Settings:
    options = context.params
    names = tuple(
        name_in(f"//{name.strip()}") for given in options["allowed_host"] for name in given.split(",")
    )
    public = options["public"]
    if public is None:
        public = _is_reachable(host, options["public_url"], names)
    limits = limits_from(options)
    for name in ("nodes", "edges", "bytes"):
        if public and context.get_parameter_source(f"max_{name}") is ParameterSource.DEFAULT:
            limits = replace(limits, **{name: getattr(PUBLIC_LIMITS, name)})
    return Settings(
        data_dir=options["data_dir"] or default_data_dir(),
        limits=limits,
        public=public,
        quotas=Quotas(**{quota.name: options[quota.name] for quota in fields(Quotas)}),
        host=host,
        public_url=options["public_url"],
        allowed_hosts=names,
        message_queue=options["message_queue"],
    )


@click.command()
@click.argument("game", required=False, metavar="[GAME|TALK.md]")
@setting("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@setting("--port", type=click.IntRange(0, 65535), metavar="PORT", help="[default: 8765, or the next free]")
@setting("--no-browser", is_flag=True, help="Do not open a browser.")
@setting("--data-dir", type=click.Path(path_type=Path), help="Where saved games are kept.")
@run_options
@setting(
    "--public/--private",
    default=None,
    help="Give each visitor a shelf and quotas of their own.  [default: if others can reach the server]",
)
@setting("--public-url", metavar="URL", callback=_origin, help="Where visitors find the server.")
@setting("--allowed-host", multiple=True, metavar="NAME", help="A further name to answer to.")
@setting("--message-queue", metavar="URL", help="The Redis through which processes share rooms.")
@_quota_options
@click.pass_context
def serve(
    context: click.Context, /, game: str | None, host: str, port: int | None, no_browser: bool, **options: Any
) -> None:
    """Serve the page, and open it in the browser on GAME, on a talk, or on friedmann:3.

    A server's settings can also be environment variables: PARITYSCOPE_DATA_DIR for --data-dir, and so on.
    """
    # What is loaded by now stays for good; not scanning it again and again shortens the start.
    gc.freeze()
    # Imported here so that the other commands start without Flask.
    from parityscope.web.routes.games import keep
    from parityscope.web.routes.talks import ServedTalk
    from parityscope.web.server import open_server

    talk, game = (game, None) if game and names_a_talk(game) else (None, game)
    if talk:
        limits = limits_from(options)
        with reading(talk, limits) as data:
            open_source(data, limits)
    document = read_document(game, options) if game else None
    settings = settings_from(context, host)
    app = create_app(settings)
    with app.app_context():
        if game and document and not names_a_builtin(game):
            game, notices = keep(document)
            for notice in notices:
                complain(notice)
        if game:
            app.config["GAME"] = game
    query = query_of(spec_from(options), game=game)
    if talk:
        # A server that is told to be --private may have followers all the same.
        has_audience = settings.public or _is_reachable(host, settings.public_url, settings.allowed_hosts)
        key = secrets.token_urlsafe(16) if has_audience else ""
        app.config["TALK"] = ServedTalk(Path(talk).absolute(), key)
        query = f"?tour=file{key and f'#key={key}'}"
    server = open_server(app, host, port)
    shown = ("::1" if ":" in host else "127.0.0.1") if is_wildcard(host) else host
    address = f"http://{bracketed(shown)}:{server.port}/{query}"
    exit_on(signal.SIGINT, 0)
    exit_on(signal.SIGTERM, 0)
    click.echo(f"ParityScope is at {address}  (Ctrl-C stops it)")
    if settings.public:
        click.echo("It is open to others. Press S in the page for a link and a QR code.")
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    server.serve_forever()
