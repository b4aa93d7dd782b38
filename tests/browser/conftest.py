import pytest
from playwright.sync_api import expect

import parityscope
from parityscope.algorithms.improvement import warm_up
from tests.browser.chromium import launch_arguments
from tests.browser.editing import Editor
from tests.browser.scope import Scope
from tests.server import Server
from tests.web.hosts import call

# Generous, for a busy machine; it costs nothing when all is well.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session", autouse=True)
def _compiled():
    """Fill Numba's cache, so that no server has to compile while a test waits."""
    warm_up()
    for policy in ("global", "memo"):
        list(parityscope.iterate(parityscope.load("friedmann:3"), policy=policy))


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    return {**browser_type_launch_args, **launch_arguments()}


@pytest.fixture(scope="session")
def browser_context_args(browser_context_args):
    """Nothing glides away from under a click, and there is less to paint. See ``with_motion``."""
    return {**browser_context_args, "reduced_motion": "reduce"}


@pytest.fixture(scope="session")
def hall(tmp_path_factory):
    """A server that takes itself to be open to others."""
    with Server(tmp_path_factory.mktemp("hall"), "--public-url", "http://scope.example") as running:
        yield running
        assert "Traceback" not in running.errors()


@pytest.fixture
def own_server(tmp_path):
    """A server that the test may kill and start again, with an empty data folder."""
    with Server(tmp_path / "data") as running:
        yield running


@pytest.fixture
def expected_errors():
    """A test adds here parts of the console errors that it provokes, such as "status of 400"."""
    return []


@pytest.fixture(autouse=True)
def _clean_console(context, expected_errors):
    """Every test fails on a console error, an uncaught exception, or a request to another host."""
    errors = []
    context.on("console", lambda message: message.type == "error" and errors.append(message.text))
    context.on("weberror", lambda failure: errors.append(str(failure.error)))
    local = ("http://127.0.0.1:", "http://localhost:", "file:", "data:", "blob:")
    context.on("request", lambda request: request.url.startswith(local) or errors.append(request.url))
    yield
    assert [error for error in errors if not any(part in error for part in expected_errors)] == []


@pytest.fixture
def scope(page, server):
    """With no saved games, since one that is uploaded again keeps the name that it has."""
    for entry in call(server.port, "GET", "/api/games")[1]["games"]:
        call(server.port, "DELETE", f"/api/games/{entry['game']}")
    return Scope(page, server)


@pytest.fixture
def editor(page, server):
    return Editor(page, server)
