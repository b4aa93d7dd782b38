"""Remake the manual's pictures from this checkout: ``python -m docs.media.make [FILE…]``.

All but the screenshots come from the page's own export. Stills are scaled down, to keep them small.
The picture of a real game needs PARITYSCOPE_SHARED, as some tests do, and is left as it is without it.
"""

import os
import sys
import tempfile
from collections.abc import Collection
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

from tests.browser.chromium import launch_arguments
from tests.server import Server

MEDIA = Path(__file__).parent
STILL_WIDTH = 1400
TIMEOUT_MILLISECONDS = 180_000

#: The frame that each file shows: a game, built in or in the shared folder, and an iteration.
FRAMES = {
    "five-1.png": ("example:five", 1),
    "five-2.png": ("example:five", 2),
    "five-3.png": ("example:five", 3),
    "lane.png": ("lane", 3),
    "stubborn-cycle.png": ("stubborn-cycle", 5),
    "chase.png": ("friedmann:3", 41),
    "carry.png": ("friedmann:3", 49),
    "overview.png": ("random:10000", 4),
    "neighbourhood.png": ("random:10000&view=graph", 2),
    "plays.png": ("games/synthesis/full_arbiter.tlsf.ehoa.pg", 7),
    "counter.gif": ("friedmann:3", 41),
    "screenshot.png": ("friedmann:3", 49),
}
ATLAS = "atlas.png"
SPEAKER = "speaker.png"
PICTURES = (*FRAMES, ATLAS, SPEAKER)


def choose_format(page: Page, title: str) -> None:
    page.keyboard.press("x")
    page.get_by_role("radio", name=title, exact=True).check()


def download(page: Page, title: str, path: Path) -> None:
    with page.expect_download() as started:
        page.get_by_role("button", name=f"Export {title}").click()
    started.value.save_as(path)


def export_still(page: Page, path: Path) -> None:
    choose_format(page, "PNG")
    download(page, "PNG", path)
    shrink(path)


def shrink(path: Path) -> None:
    with Image.open(path) as exported:
        still = exported.convert("RGB")
    still.thumbnail((STILL_WIDTH, STILL_WIDTH), Image.Resampling.LANCZOS)
    still.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1000).save(path, optimize=True)


def export_animation(page: Page, path: Path) -> None:
    choose_format(page, "GIF")
    page.get_by_label("From", exact=True).fill("41")
    page.get_by_label("to", exact=True).fill("53")
    page.get_by_label("Size").select_option("1600")
    download(page, "GIF", path)


def photograph_atlas(page: Page, url: str) -> None:
    page.goto(f"{url}/atlas?theme=light&embed=1")
    expect(page.get_by_test_id("status")).to_contain_text("Measured", timeout=TIMEOUT_MILLISECONDS)
    page.screenshot(path=MEDIA / ATLAS, full_page=True)
    shrink(MEDIA / ATLAS)


def photograph_speakers_window(page: Page, url: str) -> None:
    page.goto(f"{url}/?tour=example.bits&game=friedmann:3&iteration=9&theme=light")
    expect(page.get_by_test_id("tour")).to_be_visible(timeout=TIMEOUT_MILLISECONDS)
    with page.expect_popup() as opened:
        page.evaluate("() => { open('/speaker', '', 'width=1200,height=760') }")
    window = opened.value
    window.frame_locator("#preview").locator("[data-node].lit").first.wait_for()
    window.wait_for_timeout(2000)  # for the camera's glide
    window.screenshot(path=MEDIA / SPEAKER)
    window.close()
    shrink(MEDIA / SPEAKER)


def remake(url: str, names: Collection[str]) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_arguments())
        page = browser.new_page(viewport={"width": 1600, "height": 900})
        page.set_default_timeout(TIMEOUT_MILLISECONDS)
        for name in names:
            if name in (ATLAS, SPEAKER):
                (photograph_atlas if name == ATLAS else photograph_speakers_window)(page, url)
                continue
            game, iteration = FRAMES[name]
            if game.startswith("games/"):
                if not (shared := os.environ.get("PARITYSCOPE_SHARED")):
                    continue
                file = Path(shared, game)
                address = f"{url}/api/games?name={file.name.partition('.')[0]}.pg"
                game = page.request.post(address, data=file.read_bytes()).json()["game"]
            page.goto(f"{url}/?game={game}&iteration={iteration}&theme=light")
            # The run's length comes last, and the pictures show it.
            shown = page.locator(f"[data-testid=iteration][data-iteration='{iteration}']")
            expect(shown.locator("..")).to_contain_text(f"{iteration} of", timeout=TIMEOUT_MILLISECONDS)
            page.locator("path[data-state=strategy]").first.wait_for(state="attached")
            path = MEDIA / name
            if name == "screenshot.png":
                page.screenshot(path=path, animations="disabled")
            elif path.suffix == ".gif":
                export_animation(page, path)
            else:
                export_still(page, path)
            print(f"{name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PICTURES):
        sys.exit(f"There is no picture {min(unknown)}; try {', '.join(PICTURES)}.")
    with tempfile.TemporaryDirectory() as data, Server(data) as server:
        remake(server.url, sys.argv[1:] or PICTURES)
