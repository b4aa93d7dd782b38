"""Putting the application together."""

import logging
import mimetypes
import os
import threading
from pathlib import Path

from flask import Flask, Response

from parityscope.algorithms.improvement import warm_up
from parityscope.games.game import InputError
from parityscope.library import Library
from parityscope.runs.cache import Runs
from parityscope.web.errors import as_json, refuse
from parityscope.web.limits.guard import Guard
from parityscope.web.limits.memory import BoundedRuns
from parityscope.web.limits.metering import meter
from parityscope.web.limits.quotas import Accounts
from parityscope.web.rooms.relay import Relay, SharedLibrary
from parityscope.web.rooms.rooms import Rooms
from parityscope.web.routes import drafts, export, games, pages, paper, talks
from parityscope.web.services import Services
from parityscope.web.settings import MB, Settings
from parityscope.web.socket.events import Sockets
from parityscope.web.socket.precedence import FEW_CORES, Precedence

#: The system's own table may call any of these plain text, and browsers then refuse it.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}
_log = logging.getLogger(__name__)


def _page_folder() -> Path:
    """Where ``static`` and ``templates`` are: inside an installed package, or atop a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package if (package / "templates").is_dir() else package.parents[1]


def _compile(done: threading.Event, failed: threading.Event) -> None:
    try:
        warm_up()
    except Exception:
        failed.set()
        _log.exception("the engine could not be compiled")
    finally:
        done.set()


def _services(settings: Settings) -> Services:
    quotas, public = settings.quotas, settings.public
    stored = {
        "owner_bytes": int(quotas.visitor_stored_mb * MB) if public else None,
        "total_bytes": int(quotas.total_stored_mb * MB) if public else None,
    }
    relay = Relay(settings.message_queue) if settings.message_queue else None
    library = (
        SharedLibrary(relay, settings.limits, settings.data_dir, **stored)
        if relay
        else Library(settings.data_dir, **stored)
    )
    runs = BoundedRuns(library, settings.limits) if public else Runs(library)
    rooms = Rooms(relay.publish) if relay else Rooms()
    precedence = Precedence(cramped=not public and (os.cpu_count() or 1) <= FEW_CORES)
    return Services(settings, library, runs, Accounts(settings), rooms, relay, precedence)


def _health(services: Services, sockets: Sockets, failed: threading.Event) -> Response:
    """The process serves pages also while it compiles or lacks its queue, so the status is always 200."""
    relay = services.relay
    engine = "compiling" if not services.compiled.is_set() else "failed" if failed.is_set() else "ready"
    response = as_json(
        {
            "status": "ok",
            "engine": engine,
            "queue": relay and ("up" if relay.up else "down"),
            "rooms": len(services.rooms),
            **sockets.load(),
        }
    )
    response.cache_control.no_store = True
    return response


def assemble(settings: Settings) -> Flask:
    for suffix, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    folder = _page_folder()
    app = Flask("parityscope", static_folder=folder / "static", template_folder=folder / "templates")
    services = app.extensions["parityscope"] = _services(settings)
    for routes in (pages, games, drafts, export, paper, talks):
        app.register_blueprint(routes.blueprint)
    app.register_error_handler(InputError, refuse)
    meter(app)
    sockets = Sockets(app, services)
    failed = threading.Event()
    app.add_url_rule("/health", "health", lambda: _health(services, sockets, failed))
    app.wsgi_app = Guard(sockets, settings)  # type: ignore[method-assign]
    if services.relay and isinstance(services.library, SharedLibrary):
        services.relay.start(services.rooms, services.library)
    threading.Thread(target=_compile, args=(services.compiled, failed), name="compile", daemon=True).start()
    return app
