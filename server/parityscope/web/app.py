"""The application factory."""

import threading
from pathlib import Path

from flask import Flask

from parityscope.engine import warm_up
from parityscope.game import InputError
from parityscope.library import Library
from parityscope.runs.cache import Runs
from parityscope.web import features, sockets
from parityscope.web.errors import refuse
from parityscope.web.guard import Guard
from parityscope.web.services import Services
from parityscope.web.settings import Settings


def _page_folder() -> Path:
    """Where ``static`` and ``templates`` are: inside an installed package, or atop a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package if (package / "templates").is_dir() else package.parents[1]


def _compile(done: threading.Event) -> None:
    try:
        warm_up()
    finally:
        done.set()


def assemble(settings: Settings) -> Flask:
    folder = _page_folder()
    app = Flask("parityscope", static_folder=folder / "static", template_folder=folder / "templates")
    library = Library(settings.data_dir)
    services = app.extensions["parityscope"] = Services(settings, library, Runs(library))
    for blueprint in features.BLUEPRINTS:
        app.register_blueprint(blueprint)
    app.register_error_handler(InputError, refuse)
    sockets.attach(app, services)
    app.wsgi_app = Guard(app.wsgi_app, settings)  # type: ignore[method-assign]
    threading.Thread(target=_compile, args=(services.compiled,), name="compile", daemon=True).start()
    return app
