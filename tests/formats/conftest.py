import pytest

from parityscope.formats.pgsolver import scanner

pytest.register_assert_rewrite("tests.formats.helpers")


@pytest.fixture(params=["interpreted", "compiled"])
def either_scanner(request, monkeypatch):
    if request.param == "compiled":
        monkeypatch.setattr(scanner, "INTERPRETED_BYTES", -1)
