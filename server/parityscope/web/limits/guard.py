"""What every request passes first, the socket's too: the Host and Origin checks, the visitor's
cookie, and the headers that keep the page to itself."""

import re
import secrets
from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request
from werkzeug.http import dump_cookie

from parityscope.web.addresses import answers_to, is_loopback, name_in
from parityscope.web.errors import Denied, refuse
from parityscope.web.settings import Settings

#: Where in a request's environment its visitor stands.
VISITOR = "parityscope.visitor"
#: The one user of a private server.
LOCAL = "local"
COOKIE = "parityscope-visitor"
_COOKIE_FORM = re.compile("[0-9a-f]{32}")
_COOKIE_SECONDS = 400 * 24 * 3600
_HOST_FORM = re.compile(r"(?:[\w.-]+|\[[0-9a-f:.]+\])(?::[0-9]{1,5})?", re.ASCII)
_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; font-src 'self' data:; media-src 'self' blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'"
)


class Guard:
    """WSGI middleware."""

    def __init__(self, app: WSGIApplication, settings: Settings) -> None:
        self._app = app
        self._settings = settings

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        request = Request(environ, populate_request=False)
        headers = _protections(request)

        def start(status: str, own: list[tuple[str, str]], *failure: Any) -> Any:
            return start_response(status, [*own, *headers], *failure)

        try:
            self._check(request)
            environ[VISITOR] = self._identify(request, headers) if self._settings.public else LOCAL
            return self._app(environ, start)
        except Denied as error:
            return refuse(error)(environ, start)

    def _check(self, request: Request) -> None:
        host = request.headers.get("Host", "").lower()
        if not (_HOST_FORM.fullmatch(host) and answers_to(self._settings, name_in(f"//{host}"))):
            raise Denied(
                "foreign-host",
                f"this server does not answer to the name {host[:100]!r}; "
                "whoever runs it can allow that with --public-url or --allowed-host",
            )
        origin = request.headers.get("Origin", "").lower()
        own = ("", f"http://{host}", f"https://{host}", (self._settings.public_url or "").lower())
        # An image or a script on another site sends no Origin, but the browser says where it is from.
        embedded = (
            request.headers.get("Sec-Fetch-Site") == "cross-site"
            and request.headers.get("Sec-Fetch-Mode") == "no-cors"
        )
        if origin not in own or embedded:
            raise Denied("foreign-origin", "pages of other sites may not use this server")

    def _identify(self, request: Request, headers: list[tuple[str, str]]) -> str:
        visitor = request.cookies.get(COOKIE, "")
        known = _COOKIE_FORM.fullmatch(visitor)
        if not known:
            visitor = secrets.token_hex(16)
        # Each visit to the page renews the cookie. Static files carry none, so that they can be cached.
        if request.path == "/" or not (known or request.path.startswith("/static/")):
            cookie = dump_cookie(
                COOKIE,
                visitor,
                _COOKIE_SECONDS,
                secure=self._is_secure(request),
                httponly=True,
                samesite="Lax",
            )
            headers += [("Set-Cookie", cookie), ("Cache-Control", "private")]
        return visitor

    def _is_secure(self, request: Request) -> bool:
        """Whether the browser speaks https. Over plain http it would drop a cookie that is marked secure."""
        told = request.headers.get("X-Forwarded-Proto") or request.headers.get("Origin", "").partition(":")[0]
        if request.is_secure or told:
            return request.is_secure or told == "https"
        # A proxy may end TLS without saying so, and may put its loopback address for the public name.
        public, name = self._settings.public_url or "", name_in(f"//{request.headers['Host']}")
        proxied = name == name_in(public) or (is_loopback(name) and name not in self._settings.allowed_hosts)
        return proxied and urlsplit(public).scheme == "https"


def _protections(request: Request) -> list[tuple[str, str]]:
    # A slide deck may be a file, which no frame-ancestors source matches.
    framing = "" if request.args.get("embed") == "1" else "; frame-ancestors 'self'"
    return [
        ("Content-Security-Policy", _POLICY + framing),
        ("X-Content-Type-Options", "nosniff"),
        ("Referrer-Policy", "same-origin"),
    ]
