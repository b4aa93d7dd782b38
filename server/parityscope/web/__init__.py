"""The Flask application: routes and socket events, with no game logic of their own."""

from parityscope.web.app import create_app
from parityscope.web.settings import Settings

__all__ = ["Settings", "create_app"]
