"""A whole talk as an HTML file and as a handout, and the spotlight in every export."""

import base64
import gzip
import json
import re
import subprocess
from xml.etree import ElementTree

from PIL import Image
from playwright.sync_api import expect

from tests.browser.export.test_export import export, needs
from tests.browser.export.test_export_html import SLOT

TALK = r"""# On </script> and $G_n$

## Lanes
?game=lane&iteration=2&until=4&speed=30&figure=2

It takes $13 \cdot 2^n - 9$ steps, or $\frac{a_i + 1}{2}$.

Notes: Breathe.

## Nowhere
?game=nope:3

## Mistyped
?gmae=lane

## Chosen
?game=friedmann:2&iteration=1&until=20&speed=max&select=c&spotlight=c,nobody
"""
REMARKS = [
    "Line 14, in “Mistyped”: left out, since an address has no word “gmae”.",
    re.compile("Line 11, in “Nowhere”: left out, since there is no game called 'nope:3'"),
    "Line 17, in “Chosen”: nothing in the game is called “nobody”.",
]


def begin_export(scope, kind, *, notes=False):
    scope.command({"HTML": "Export the talk as HTML", "PDF": "Export a PDF handout"}[kind])
    if notes:
        scope.page.get_by_label("With the speaker's notes").check()
    scope.page.get_by_role("button", name=f"Export {kind}").click()


def export_talk(scope, folder, kind, *, notes=False):
    with scope.page.expect_download(timeout=120_000) as started:
        begin_export(scope, kind, notes=notes)
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def recording_in(path):
    packed = path.read_text(encoding="utf-8").rpartition(SLOT)[2].partition("<")[0]
    return json.loads(gzip.decompress(base64.b64decode(packed)))


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


@needs("pdftotext", "pdfinfo")
def test_a_talk_with_broken_scenes_is_exported_without_them(scope, page, tmp_path):
    scope.open("lane").upload(TALK, "talk.md")
    scope.at(4)
    handout = export_talk(scope, tmp_path, "PDF")
    expect(page.get_by_test_id("export-remarks").locator("li")).to_have_text(REMARKS)
    assert "(A4)" in output("pdfinfo", handout)
    words = " ".join(output("pdftotext", "-raw", handout, "-").split())
    for part in ("On </script> and G", "1 Lanes", "(ai + 1)/2", "Figure 2", "2 Chosen"):
        assert part in words
    assert re.findall(r"Iteration (\d+) of", words) == ["2", "4", "1", "20"]
    assert "Breathe" not in words
    scope.press("Escape")
    assert "Notes: Breathe." in output("pdftotext", export_talk(scope, tmp_path, "PDF", notes=True), "-")
    scope.press("Escape")

    path = export_talk(scope, tmp_path, "HTML", notes=True)
    assert recording_in(path)["version"] == 1
    page.goto(path.as_uri())
    scope.at(4)
    expect(page.locator(".tour mfrac")).to_be_visible()
    expect(page.locator(".paper-figure [aria-current]")).to_have_attribute("data-at", "4")
    expect(page.get_by_text("Breathe.")).to_be_hidden()
    scope.press("n")
    expect(page.get_by_text("Breathe.")).to_be_visible()
    scope.press("PageDown")
    scope.at(20)
    expect(page.get_by_test_id("inspector")).to_contain_text("Valuation")


def test_an_export_of_a_talk_tells_its_scene_and_can_be_cancelled(scope, page):
    scope.open("lane").upload("## A\n?game=lane\n\n## B\n?game=friedmann:12&until=end\n", "talk.md")
    expect(page.get_by_test_id("tour")).to_be_visible()
    begin_export(scope, "HTML")
    expect(page.get_by_test_id("export-stage")).to_contain_text("Scene 2 of 2")
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_test_id("export-result")).to_have_text("Cancelled.")


@needs("pdftoppm")
def test_every_format_keeps_the_spotlight(scope, page, tmp_path):
    scope.open("lane").upload("## Lit\n?game=example:five&spotlight=a,b\n", "talk.md")
    lit = page.locator("#canvas [data-node].lit")
    expect(lit).to_have_count(2)
    drawing = ElementTree.parse(export(page, tmp_path, "SVG")).getroot()
    boxes = {node.get("data-name"): node for node in drawing.iterfind(".//*[@data-node]")}
    assert boxes["a"].get("stroke") == boxes["b"].get("stroke") != boxes["e"].get("stroke")
    assert boxes["e"].get("stroke")[1:].upper() in export(page, tmp_path, "TikZ").read_text().upper()

    output("pdftoppm", "-gray", "-singlefile", export(page, tmp_path, "PDF", 1, 1), tmp_path / "page")
    for path in (export(page, tmp_path, "PNG"), export(page, tmp_path, "GIF", 1, 1), tmp_path / "page.pgm"):
        with Image.open(path) as image:
            scale = image.width / float(drawing.get("width"))
            darkest = {}
            for name in "ae":
                x, y, size = (scale * float(boxes[name].get(key)) for key in ("x", "y", "width"))
                darkest[name] = image.convert("L").crop((x, y, x + size, y + size)).getextrema()[0]
        assert darkest["a"] < 60, path.name
        assert darkest["e"] > 170, path.name

    page.goto(export(page, tmp_path, "HTML").as_uri())
    expect(lit).to_have_count(2)
    expect(scope.node("e").locator(".faded").first).to_be_attached()
    expect(scope.node("a").locator(".faded")).to_have_count(0)
