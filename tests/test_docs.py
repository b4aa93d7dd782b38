"""The manual: its links and paths lead somewhere, its protocol page is complete, and its samples run."""

import re

import pytest

import parityscope
from parityscope.algorithms.improvement import POLICIES
from parityscope.families.catalog import FAMILIES
from parityscope.web import Settings, create_app
from parityscope.web.socket.events import _ANSWERING
from tests.server import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
#: The doc's build writes this folder, so a checkout may lack it.
BUILT = "static/vendor/"

each_page = pytest.mark.parametrize("doc", PAGES, ids=lambda doc: doc.relative_to(ROOT).as_posix())


def prose(doc):
    return re.sub(r"(?s)```.*?```", "", doc.read_text(encoding="utf-8"))


def anchors(doc):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(doc))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(doc):
    """The file and the anchor of each relative link or picture."""
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(doc)):
        path, _, anchor = target.partition("#")
        yield (doc.parent / path).resolve() if path else doc, anchor


@pytest.fixture(scope="module")
def source_paths():
    """Every file and folder of the source, as `/a/b.py` or `/a/`."""
    folders = ("server", "static", "templates", "tests", "docs", ".ci")
    paths = [*ROOT.iterdir(), *(path for folder in folders for path in (ROOT / folder).rglob("*"))]
    # A folder that is gone from git can linger for the sake of its __pycache__.
    files = [path.relative_to(ROOT) for path in paths if path.is_file() and "__pycache__" not in path.parts]
    return {f"/{file.as_posix()}" for file in files} | {
        f"/{folder.as_posix()}/" for file in files for folder in file.parents
    }


@each_page
def test_links_and_pictures_resolve(doc):
    broken = [
        (path, anchor)
        for path, anchor in links(doc)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]
    assert broken == []


@each_page
def test_the_source_paths_exist(doc, source_paths):
    """A page may leave out the leading folders of a path."""
    named = re.findall(r"`((?:[\w.-]+/)+|[\w./-]+\.(?:py|js|css|toml|md))`", prose(doc))
    missing = [name for name in set(named) - {BUILT} if not any(p.endswith(f"/{name}") for p in source_paths)]
    assert missing == []


def test_every_page_and_picture_is_linked():
    linked = {path for doc in PAGES for path, _ in links(doc) if path != doc}
    files = {path for suffix in ("md", "png", "gif") for path in DOCS.rglob(f"*.{suffix}")}
    assert files - linked == set()


def test_the_protocol_lists_exactly_the_socket_requests():
    tables = re.findall(r"(?s)\| `op` \|(.*?)\n\n", prose(DOCS / "reference" / "protocol.md"))
    listed = set(re.findall(r"(?m)^\| `([\w-]+)`", "".join(tables)))
    assert listed == {request.__struct_config__.tag for module in _ANSWERING for request in module.REQUESTS}


def test_the_protocol_lists_exactly_the_routes(tmp_path):
    listed = set(
        re.findall(r"`(GET|POST|PUT|PATCH|DELETE) (/[\w/]*)", prose(DOCS / "reference" / "protocol.md"))
    )
    served = {
        (method, rule.rule.replace("<key>", "GAME"))
        for rule in create_app(Settings(data_dir=tmp_path)).url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.endpoint != "static"
    }
    assert listed == served


def test_the_sample_family_and_policy_work(monkeypatch):
    doc = (DOCS / "contributing" / "extending.md").read_text(encoding="utf-8")
    defined = {}
    exec("\n".join(re.findall(r"(?s)```python\n(.*?)```", doc)), defined)
    monkeypatch.setitem(FAMILIES, "ring", defined["Ring"]())
    monkeypatch.setitem(POLICIES, "last-edge", defined["LastEdge"])
    assert parityscope.solve(parityscope.load("ring:5")).winners == dict.fromkeys(range(5), 0)
    five = parityscope.load("example:five")
    assert parityscope.solve(five, policy="last-edge").winners == {0: 1, 1: 1, 2: 0, 3: 0, 4: 0}
