"""The page, as the tests drive it."""

import pytest
from playwright.sync_api import expect

from tests.server import ROOT

#: Marks a test whose page animates, as most users' pages do.
with_motion = pytest.mark.browser_context_args(reduced_motion="no-preference")

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
FINDINGS = """async (part) => {
    const { dataset } = document.documentElement;
    const found = [];
    // Only colours differ in the second theme.
    for (const rules of [{}, { runOnly: ["color-contrast", "link-in-text-block"] }]) {
        for (const each of document.getAnimations()) if (each instanceof CSSTransition) each.finish();
        const { violations } = await axe.run(part, { preload: false, resultTypes: ["violations"], ...rules });
        for (const { id, impact, nodes } of violations)
            if (["serious", "critical"].includes(impact))
                found.push([dataset.theme, id, nodes.map(({ html }) => html.slice(0, 120))]);
        dataset.theme = dataset.theme === "dark" ? "light" : "dark";
    }
    return found;
}"""


class Scope:
    def __init__(self, page, server):
        self.page = page
        self.server = server
        self.iteration = page.get_by_test_id("iteration")
        self.counter = page.get_by_test_id("counter")
        self.caption = page.get_by_test_id("caption")

    def open(self, game="friedmann:3", iteration=1, **words):
        """Open the page paused on a frame, and wait until it is drawn."""
        words = {"game": game, "iteration": iteration, **words}
        self.page.goto(f"{self.server.url}/?{'&'.join(f'{word}={value}' for word, value in words.items())}")
        self.at(iteration)
        expect(self.page.locator("path[data-state=reply], path[data-state=strategy]").first).to_be_attached()
        return self

    def drawn(self):
        """Wait until large plays, which are drawn in turns, are whole."""
        expect(self.page.locator(".graph[aria-busy]")).to_have_count(0)

    def at(self, iteration):
        expect(self.iteration).to_have_attribute("data-iteration", str(iteration))

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def command(self, name):
        """Take the first thing that the finder has for this name."""
        self.press("Control+k")
        self.page.get_by_role("combobox", name="Name").fill(name)
        self.press("Enter")

    def node(self, name):
        return self.page.locator(f'[data-node][data-name="{name}"]')

    def edge(self, source, target):
        """The edge between two nodes, by their names."""
        source, target = (self.node(name).get_attribute("data-node") for name in (source, target))
        return self.page.locator(f'path[data-from="{source}"][data-to="{target}"]')

    def click_edge(self, source, target):
        """Click on the line itself: the middle of a curve's bounding box is not on it."""
        x, y = self.edge(source, target).evaluate(
            """(path) => {
                const point = path.getPointAtLength(path.getTotalLength() / 2);
                const { x, y } = point.matrixTransform(path.getScreenCTM());
                return [x, y];
            }"""
        )
        self.page.mouse.click(x, y)

    def edges(self):
        """The state of every drawn edge, by the ids of its ends."""
        rows = self.page.locator("path[data-from]").evaluate_all(
            "(paths) => paths.map(({ dataset }) => [dataset.from, dataset.to, dataset.state])"
        )
        return {(int(source), int(target)): state for source, target, state in rows}

    def upload(self, content, name="game.pg"):
        content = content.encode() if isinstance(content, str) else content
        self.page.set_input_files(
            "input[type=file]", {"name": name, "mimeType": "text/plain", "buffer": content}
        )

    def axe_findings(self, part="html"):
        """The serious and critical accessibility findings in a part of the page, in both themes."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(f"() => {{ {AXE.read_text(encoding='utf-8')} }}")
        return self.page.evaluate(FINDINGS, part)
