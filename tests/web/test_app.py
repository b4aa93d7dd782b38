import mimetypes

import pytest

from parityscope.web import Settings, app, create_app
from tests.web.client import TIMEOUT


@pytest.mark.parametrize(
    ("suffix", "media_type"),
    [(".js", "text/javascript"), (".css", "text/css"), (".svg", "image/svg+xml"), (".woff2", "font/woff2")],
)
def test_files_have_their_type_whatever_the_system_says(tmp_path, suffix, media_type):
    mimetypes.add_type("text/plain", suffix)
    made = create_app(Settings(data_dir=tmp_path))
    made.static_folder = tmp_path
    (tmp_path / f"file{suffix}").touch()
    with made.test_client().get(f"/static/file{suffix}") as response:
        assert response.mimetype == media_type


def test_an_engine_that_failed_to_compile_is_not_called_ready(tmp_path, monkeypatch, caplog):
    def fail():
        raise MemoryError

    monkeypatch.setattr(app, "warm_up", fail)
    made = create_app(Settings(data_dir=tmp_path))
    assert made.extensions["parityscope"].compiled.wait(TIMEOUT)
    assert made.test_client().get("/health").json["engine"] == "failed"
    assert "could not be compiled" in caplog.text
