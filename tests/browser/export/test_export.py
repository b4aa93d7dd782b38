"""The export panel, and the pictures that it makes."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.scope import with_motion

FAR = 123456789012345678901
NAMES = ["<b>x_1</b> & 50%", "</script><!--", r"\input{x} $#^~", "β₁ → π² ✓", "Größe Жук"]
NAMED_GAME = "parity 4;\n" + "".join(
    f'{node} {node + 2} {node % 2} {(node + 1) % 5},{(node + 2) % 5} "{name}";\n'
    for node, name in enumerate(NAMES)
)
CENTRES = "(nodes) => nodes.map((node) => [node.dataset.name, node.getAttribute('transform')])"
# Of each visible edge and node: its state, its colours from 0 to 255, and its stroke's sizes over its length.
LOOKS = """(marks) => Object.fromEntries(marks.flatMap((mark) => {
    const style = getComputedStyle(mark);
    const { from, to, state, node } = mark.closest("[data-from], [data-node]").dataset;
    const numbers = (text) => (text.match(/[\\d.]+/g) ?? []).map(Number);
    const channels = (text) => numbers(text).map((part) => part * (text.startsWith("color(") ? 255 : 1));
    const sizes = numbers(`${style.strokeWidth} ${style.strokeDasharray}`);
    const colours = [style.stroke, style.fill].flatMap(channels);
    const look = [state, colours, sizes.map((size) => size / mark.getTotalLength())];
    return style.visibility === "visible" ? [[node ?? `${from} ${to}`, look]] : [];
}))"""


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {' and '.join(missing)}")


def choose(page, kind, first=None, last=None):
    """Open the panel on a format and a range, and return the button that exports."""
    if not page.locator(".export-form").is_visible():
        page.keyboard.press("x")
    page.get_by_role("radio", name=kind, exact=True).check()
    if first is not None:
        page.get_by_label("From", exact=True).fill(str(first))
        page.get_by_label("to", exact=True).fill(str(last))
    return page.get_by_role("button", name=f"Export {kind}")


def export(page, folder, kind, first=None, last=None):
    button = choose(page, kind, first, last)
    with page.expect_download(timeout=120_000) as started:
        button.click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def svg_texts(path, layer=None):
    root = ElementTree.parse(path).getroot()
    group = root if layer is None else root.find(f".//*[@id='{layer}']")
    return ["".join(text.itertext()) for text in group.iterfind(".//{*}text")]


def pdf_pages(path):
    done = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, encoding="utf-8", check=True)
    assert done.stderr == ""
    return done.stdout.split("\f")[:-1]


def compile_tikz(path):
    paper = path.with_name("paper.tex")
    preamble = r"\documentclass{article}\usepackage{tikz}\begin{document}\noindent"
    paper.write_text(preamble + r"\resizebox{\linewidth}{!}{\input{" + path.name + r"}}\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", paper.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, encoding="latin-1", check=False)
    assert done.returncode == 0, done.stdout[-2000:]
    assert not re.search("Warning|Overfull|Missing character", paper.with_suffix(".log").read_text("latin-1"))
    return paper.with_suffix(".pdf")


def decoded(page, path, kind):
    """An image's frames as the browser reads them: size, milliseconds, and a thumbnail's grey levels."""
    return page.evaluate(
        """async ([bytes, type]) => {
            const data = Uint8Array.from(bytes.match(/../g), (pair) => parseInt(pair, 16));
            const decoder = new ImageDecoder({ data, type });
            await decoder.tracks.ready;
            await decoder.completed;
            const frames = [];
            for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
                const { image } = await decoder.decode({ frameIndex });
                const [width, height] = [image.displayWidth, image.displayHeight];
                const pen = new OffscreenCanvas(width, height).getContext("2d");
                pen.drawImage(image, 0, 0);
                const { data } = pen.getImageData(0, 0, width, height);
                const grey = Array(32 * 16).fill(0);
                for (let pixel = 0; pixel < width * height; pixel++) {
                    const row = Math.floor((16 * Math.floor(pixel / width)) / height);
                    const column = Math.floor((32 * (pixel % width)) / width);
                    grey[32 * row + column] += (data[4 * pixel + 1] * grey.length) / (width * height);
                }
                frames.push({ width, milliseconds: image.duration / 1000, grey });
                image.close();
            }
            return frames;
        }""",
        [path.read_bytes().hex(), f"image/{kind}"],
    )


def difference(first, second):
    return max(abs(one - other) for one, other in zip(first["grey"], second["grey"], strict=True))


@pytest.mark.parametrize(
    "words",
    [
        {"iteration": 11, "select": 31},
        {
            "game": "friedmann:2",
            "transform": "binary",
            "iteration": 44,
            "theme": "dark",
            "hide": "idle,reply",
        },
        {"game": "random:5000", "focus": 17},
    ],
    ids=["selected", "transformed-dark-layers", "neighbourhood"],
)
def test_the_svg_draws_each_edge_and_node_as_the_page_does(scope, page, tmp_path, words):
    page.set_viewport_size({"width": 2400, "height": 1400})
    scope.open(**words)
    live = page.locator("path[data-from], [data-node] .outline").evaluate_all(LOOKS)
    caption, stubs = scope.caption.text_content(), page.locator(".stub text").all_text_contents()
    path = export(page, tmp_path, "SVG")
    assert " ".join(svg_texts(path, "caption")) == caption
    assert [text for text in svg_texts(path) if text.startswith("+")] == stubs
    page.goto(path.as_uri())
    drawn = page.locator("path[data-from], [data-node]").evaluate_all(LOOKS)
    assert drawn.keys() == live.keys()
    for mark, (state, colours, sizes) in live.items():
        assert len(colours) >= 3
        assert drawn[mark] == [state, pytest.approx(colours, abs=1), pytest.approx(sizes, rel=0.02)], mark


def test_a_carry_shows_and_the_words_can_be_left_out(scope, page, tmp_path):
    scope.open(iteration=48)
    path = export(page, tmp_path, "SVG")
    assert path.name == "friedmann-3-iteration-48.svg"
    counter = [text for text in svg_texts(path, "counter") if not text.startswith(("bit", "dec"))]
    assert counter == ["0", "→1", "1", "1", "= 3", "carry"]
    assert "Iteration 48 of 95" in svg_texts(path, "status")[0]
    page.get_by_label("Caption, iteration and legend").uncheck()
    page.get_by_role("radio", name="Dark").check()
    bare = export(page, tmp_path, "SVG")
    assert not {"strategy", scope.caption.text_content()} & set(svg_texts(bare))
    assert int(ElementTree.parse(bare).find("*[@id='paper']").get("fill")[1:3], 16) < 64
    expect(page.locator("html")).to_have_attribute("data-theme", "light")


@needs("pdflatex", "pdftotext")
def test_a_long_counter_keeps_all_its_digits_and_the_active_columns(scope, page, tmp_path):
    scope.open("friedmann:64", FAR)
    path = export(page, tmp_path, "SVG")
    assert "".join(svg_texts(path, "digits")[:-1]) == scope.counter.get_attribute("data-bits")
    assert 4 <= sum(text.startswith("bit") for text in svg_texts(path, "counter")) <= 10
    assert f"{FAR:,}" in svg_texts(path, "status")[0]
    (text,) = pdf_pages(compile_tikz(export(page, tmp_path, "TikZ")))
    assert scope.counter.get_attribute("data-bits") in "".join(text.split())


@needs("pdflatex", "pdftotext")
def test_names_stay_text_in_svg_pdf_tikz_and_html(scope, page, tmp_path):
    scope.open("friedmann:1")
    scope.upload(NAMED_GAME, "<i>&amp;.pg")
    expect(scope.page.locator("[data-node]")).to_have_count(len(NAMES))
    scope.press("End")
    expect(scope.page.get_by_test_id("verdict")).to_be_visible()
    path = export(page, tmp_path, "SVG")
    assert set(NAMES) <= set(svg_texts(path, "nodes"))
    assert svg_texts(path, "caption")[-1].endswith("✓ verified")

    last = pdf_pages(export(page, tmp_path, "PDF"))[-1]
    assert [name for name in [*NAMES, "✓ verified", "won by 0"] if name not in last] == []

    (text,) = pdf_pages(compile_tikz(export(page, tmp_path, "TikZ")))
    wanted = [*NAMES[:3], "β1→π²✓", "Größe[0416][0443][043A]", "✓verified"]
    assert [name for name in wanted if name.replace(" ", "") not in "".join(text.split())] == []

    centres = page.locator("[data-node]").evaluate_all(CENTRES)
    title = page.get_by_test_id("title").text_content()
    page.goto(export(page, tmp_path, "HTML").as_uri())
    scope.at(1)
    assert page.locator("[data-node]").evaluate_all(CENTRES) == centres
    expect(page.locator(".long-name")).to_have_text(NAMES)
    expect(page).to_have_title(f"{title} · ParityScope")


@needs("pdflatex", "pdftotext")
def test_the_tikz_of_the_plays_compiles_with_a_node_moved(scope, page, tmp_path):
    page.goto(f"{scope.server.url}/?game=example:five&iteration=3&view=plays")
    expect(page.locator("[data-node]")).to_have_count(5)
    path = export(page, tmp_path, "TikZ")
    source, moves = re.subn(r"\(v3\) at \(", "(v3) at (0.5+", path.read_text(encoding="utf-8"))
    assert moves == 1
    assert re.search(r"\\draw\[(strategy|bare)[^]]*\] \(v3[.)].* \(v4[.)]", source)
    path.write_text(source, encoding="utf-8")
    (text,) = pdf_pages(compile_tikz(path))
    assert "wins" in text


@needs("pdftotext")
def test_a_pdf_has_a_page_for_each_iteration_up_to_the_end(scope, page, tmp_path):
    scope.open(iteration=91)
    caption = scope.caption.text_content()
    path = export(page, tmp_path, "PDF", 91, 500)
    pages = pdf_pages(path)
    assert path.name == "friedmann-3-iterations-91-95.pdf"
    assert [int(re.search(r"G₃ · Iteration (\d+) of 95", text)[1]) for text in pages] == [91, 92, 93, 94, 95]
    assert caption in pages[0]
    assert b"/Subtype /Image" not in path.read_bytes()


@with_motion
def test_a_gif_runs_from_one_png_to_the_other(scope, page, tmp_path):
    stills = []
    for iteration in (48, 50):
        scope.open(iteration=iteration, select=31)
        expect(page.locator(".halo circle").first).to_be_attached()
        stills += decoded(page, export(page, tmp_path, "PNG"), "png")
    frames = decoded(page, export(page, tmp_path, "GIF", 48, 50), "gif")
    assert (stills[0]["width"], frames[0]["width"]) == (3200, 1280)
    assert sum(frame["milliseconds"] for frame in frames[:-1]) == 2000
    assert difference(stills[0], stills[1]) > 40
    assert difference(frames[0], stills[0]) < 12
    assert difference(frames[-1], stills[1]) < 12


def test_a_bad_range_is_explained_and_a_long_one_can_be_cancelled_while_the_page_works(scope, page, tmp_path):
    scope.open("friedmann:6")
    for first, last, problem in [
        (1, 800, "These are 800 iterations. For this game, one PDF file holds at most 200."),
        (9, 3, "ends before it starts"),
        (900, 901, "ends at iteration 823"),
        (0, "x", "whole numbers"),
    ]:
        expect(choose(page, "PDF", first, last)).to_be_disabled()
        expect(page.get_by_test_id("export-problem")).to_contain_text(problem)

    downloads = []
    page.on("download", lambda download: downloads.append(download.suggested_filename))
    for iteration, kind in enumerate(("PDF", "GIF"), 2):
        choose(page, kind, 1, 200).click()
        expect(page.get_by_test_id("export-stage")).to_contain_text("Drawing")
        scope.press("ArrowRight")
        scope.at(iteration)
        page.locator(".export-form").get_by_role("button", name="Cancel").click()
        expect(page.get_by_test_id("export-result")).to_have_text("Cancelled.")
    export(page, tmp_path, "GIF", 1, 1)
    assert downloads == ["friedmann-6-iteration-1.gif"]


def test_the_panel_works_by_keyboard(scope, page):
    scope.open("friedmann:1")
    scope.press("x")
    expect(page.get_by_role("button", name="Export SVG")).to_be_enabled()
    scope.press("Tab", "Tab", "Tab", *["ArrowRight"] * 4)
    expect(page.get_by_role("radio", name="GIF")).to_be_checked()
    scope.press("ArrowRight")
    with page.expect_download() as started:
        scope.press("Tab", "Enter")
    assert started.value.suggested_filename == "friedmann-1-iterations-1-17.html"


def test_a_plate_lies_under_its_text_however_that_is_anchored(scope, page, tmp_path):
    scope.open("random:2000")
    page.goto(export(page, tmp_path, "SVG").as_uri())
    offsets = page.locator("rect + text").evaluate_all(
        """(texts) => texts.filter((text) => text.textContent.startsWith("+")).map((text) => {
            const [own, plate] = [text, text.previousElementSibling].map((mark) => mark.getBBox());
            return Math.abs(own.x + own.width / 2 - plate.x - plate.width / 2);
        })"""
    )
    assert max(offsets) < 3


def test_a_dropped_solution_is_exported_with_its_flaw(scope, tmp_path):
    page = scope.open("example:five").page
    scope.upload("paritysol 4; 0 1 0; 1 0; 2 0 1; 3 0 4; 4 0;", "wrong.sol")
    verdict = page.get_by_test_id("solution-verdict")
    expect(verdict).to_contain_text("✗ wrong")
    words, edges, bands = verdict.inner_text(), scope.edges(), page.locator(".halo .band").count()
    picture = export(page, tmp_path, "SVG")
    assert picture.name == "Five-nodes-solution.svg"
    assert " ".join(svg_texts(picture, "caption")) == words
    assert "wrong.sol claims 4 nodes for player 0 and 1 for player 1" in svg_texts(picture, "status")[0]
    assert len(ElementTree.parse(picture).findall(".//*[@id='play']/{*}path")) == bands == 1
    for kind, start in {"TikZ": b"%", "PDF": b"%PDF", "GIF": b"GIF8"}.items():
        assert export(page, tmp_path, kind).read_bytes().startswith(start)
    page.goto(export(page, tmp_path, "HTML").as_uri())
    expect(verdict).to_have_text(words)
    scope.press("Escape", "ArrowRight", " ")
    expect(page.locator(".halo[data-tone=flaw] .band")).to_have_count(1)
    assert scope.edges() == edges
