import pytest

from tests.web.client import Client


@pytest.fixture
def client(server):
    with Client(server.port) as connected:
        yield connected
