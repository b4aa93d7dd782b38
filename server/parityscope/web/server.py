"""The built-in HTTP server."""

import socket
import sys
from contextlib import suppress

from flask import Flask
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from parityscope.games.game import InputError

DEFAULT_PORT = 8765
#: The most that macOS grants.
_OPEN_FILES = 10_240


class _Handler(WSGIRequestHandler):
    # Otherwise two small frames in a row stall for 44 ms.
    disable_nagle_algorithm = True

    def connection_dropped(self, error: BaseException, environ: object = None) -> None:
        """This is how a websocket ends. What is left of it must not be read as a further request."""
        self.close_connection = True

    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Keep the terminal for what matters."""


def allow_many_files() -> None:
    """Each page takes an open file, and a process may start with leave for as few as 256."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(_OPEN_FILES, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _listen(host: str, ports: list[int]) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            return socket.create_server((host, port), family=family, backlog=1024)
        except OSError as error:
            cause = (error.strerror or str(error)).partition(" (while")[0]
    raise InputError(f"cannot listen on {host}, port {ports[0]}: {cause}")


def open_server(app: Flask, host: str, port: int | None) -> BaseWSGIServer:
    """Listen on the given port; with none given, on the default one or the next that is free."""
    allow_many_files()
    ports = [port] if port is not None else [*range(DEFAULT_PORT, DEFAULT_PORT + 20), 0]
    with _listen(host, ports) as listener:
        port = listener.getsockname()[1]
        return make_server(host, port, app, threaded=True, request_handler=_Handler, fd=listener.fileno())
