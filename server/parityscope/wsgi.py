"""The application for a WSGI server, set up by the ``PARITYSCOPE_*`` environment variables.

gunicorn --workers 1 --threads 1000 --worker-connections 2000 'parityscope.wsgi:application()'
"""

import click
from flask import Flask

from parityscope.cli.serve import serve, settings_from
from parityscope.games.game import InputError
from parityscope.web import create_app

__all__ = ["application"]


def application() -> Flask:
    """It cannot tell where it listens, so it counts as open to others unless told otherwise."""
    try:
        context = serve.make_context("serve", [], default_map={"public": True})
        return create_app(settings_from(context, host=None))
    except click.ClickException as error:
        raise SystemExit(error.format_message()) from None
    except InputError as error:
        raise SystemExit(str(error)) from None
