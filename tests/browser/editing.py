"""The editor, as the tests drive it."""

import re
from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from tests.browser.scope import Scope


class Editor(Scope):
    def __init__(self, page, server):
        super().__init__(page, server)
        self.bar = page.get_by_role("region", name="Editor")
        self.code = page.locator(".cm-content")
        self.nodes = page.locator("#canvas [data-node]")
        self.picked = page.get_by_test_id("picked")
        self.unsaved = page.get_by_test_id("unsaved")
        self.verdict = page.get_by_test_id("verdict")

    def edit(self, game, iteration=1, **words):
        self.open(game, iteration, **words).press("e")
        expect(self.code).to_contain_text("parity")
        return self

    def new(self):
        self.open("example:five").press("o")
        self.page.get_by_role("button", name="New game").click()
        expect(self.code).to_be_visible()
        expect(self.nodes).to_have_count(0)
        return self

    def click(self, name):
        self.bar.get_by_role("button", name=name, exact=True).click()

    def reads(self, *lines):
        expect(self.code.locator(".cm-line")).to_have_text([*lines, ""])

    def write(self, text):
        """Replace the whole text, as a paste would."""
        self.code.click()
        self.press("Control+a")
        self.page.keyboard.insert_text(text)

    def runs(self, edges):
        """Wait until a draft is running, and has these edges, by id."""
        expect(self.page).to_have_url(re.compile("game=saved:"))
        expect(self.page.locator("path[data-from]")).to_have_count(len(edges))
        assert set(self.edges()) == set(edges)

    def game(self):
        return parse_qs(urlparse(self.page.url).query)["game"][0]

    def spot(self, across, down):
        """A point of the canvas, by its shares of the width and the height."""
        box = self.page.locator("#canvas").bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def middle(self, node_id):
        box = self._outline(node_id)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def rim(self, node_id):
        box = self._outline(node_id)
        return box["x"] + box["width"] + 4, box["y"] + box["height"] / 2

    def drag(self, start, *stops, drop=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        for stop in stops:
            self.page.mouse.move(*stop, steps=3)
        if drop:
            self.page.mouse.up()

    def positions(self):
        rows = self.nodes.evaluate_all(
            """(nodes) => nodes.map((node) => {
                const { e, f } = node.transform.baseVal[0].matrix;
                return [node.dataset.node, e, f];
            })"""
        )
        return {int(node): (x, y) for node, x, y in rows}

    def save(self, title):
        self.click("Save…")
        self.page.get_by_role("dialog").get_by_label("Name").fill(title)
        self.press("Enter")

    def _outline(self, node_id):
        return self.page.locator(f'[data-node="{node_id}"] .outline').bounding_box()
