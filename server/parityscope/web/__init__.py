"""The Flask application: routes, socket events, rooms and limits."""

from typing import TYPE_CHECKING

from parityscope.web.settings import Settings

if TYPE_CHECKING:
    from flask import Flask

__all__ = ["Settings", "create_app"]


def create_app(settings: Settings | None = None) -> "Flask":
    """Make a ParityScope application, with its socket attached."""
    # Imported here so that the command line can list the settings without loading Flask.
    from parityscope.web.app import assemble

    return assemble(settings or Settings())
