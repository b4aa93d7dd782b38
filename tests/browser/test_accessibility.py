"""axe on every page, menu, panel and mode, in both themes. The finder says which there are."""

from playwright.sync_api import expect

# Each page with little to compute, and what shows when it has results.
PAGES = {
    "page-paper": ("/paper?n=1", ".claims [data-verdict]"),
    "page-growth": ("/growth?n=2", "#values td"),
    "page-race": ("/race?game=friedmann:1&iteration=99", "[data-finished]"),
    "page-atlas": ("/atlas", "[data-cell][data-verdict=trapped]"),
}
DIALOGS = ["help", "go-to", "paste-game", "copy-link"]
STAGE = {"include": ["main"], "exclude": [".graph"]}
SETTLED = """() => new Promise((resolve) => {
    let timer = setTimeout(resolve, 100);
    new MutationObserver(() => {
        clearTimeout(timer);
        timer = setTimeout(resolve, 100);
    }).observe(document.body, { subtree: true, childList: true });
})"""

#: Laying out the finder's whole list for each choice would take nearly as long as the scans.
HIDE_FOUND = """() => {
    document.adoptedStyleSheets.push(new CSSStyleSheet());
    document.adoptedStyleSheets.at(-1).insertRule("#found { display: none !important }");
}"""


def listed(scope, selector):
    scope.press("Control+k")
    rows = scope.page.locator(f"#found {selector}")
    ids = rows.evaluate_all("(rows) => rows.map((row) => row.dataset.command)")
    scope.press("Escape")
    return ids


def choose(scope, command):
    scope.press("Control+k")
    scope.page.evaluate("(id) => document.querySelector(`#found [data-command='${id}']`).click()", command)


def test_no_page_menu_or_panel_has_a_serious_finding(scope, page):
    findings = {}

    def scan(name, part="html"):
        page.evaluate(SETTLED)
        findings[name] = scope.axe_findings(part)

    def scan_panel(name):
        expect(page.locator("#drawer .panel > *").first).to_be_attached()
        scan(name, "#drawer")
        for place, tab in enumerate(page.locator("#drawer .tabs input:not(:checked)").element_handles()):
            tab.check()
            scan(f"{name}, tab {place}", "#drawer")

    page.set_viewport_size({"width": 1000, "height": 600})
    scope.open("friedmann:1").upload("0 2 0 1; 1 1 1 0;")
    expect(page.get_by_test_id("verdict")).to_be_visible()
    scan("a solved game", STAGE)
    scope.open("friedmann:1", iteration=9, select="4")
    scan("page-main")
    scope.press("Escape")
    for menu in page.locator("[aria-haspopup=menu]").all():
        menu.press("Enter")
        scan(menu.text_content(), "[role=menu]:not([hidden])")
    scope.press("Control+k")
    page.keyboard.type("t")
    scan("find", "dialog")
    scope.press("Escape")
    for command in DIALOGS:
        choose(scope, command)
        expect(page.get_by_role("dialog")).to_be_visible()
        scan(command, "dialog")
        scope.press("Escape")

    assert listed(scope, "[data-command^=page-]") == list(PAGES)
    # The figures' panels are parts of the paper's.
    others = "[data-command=theme], [data-command^=layer-], [data-command^=figure-]"
    toggles = listed(scope, f"[aria-checked]:not([aria-disabled], {others})")
    assert {"inspector", "games", "export", "hand", "edit", "tour"} <= set(toggles)
    page.evaluate(HIDE_FOUND)
    for command in toggles:
        choose(scope, command)
        page.evaluate(SETTLED)
        panel = page.locator("#drawer:visible").evaluate_all("([drawer]) => drawer?.dataset.panel")
        if panel and panel not in findings:
            scan_panel(panel)
        if panel != command:
            scan(command, STAGE)
            choose(scope, command)

    for command, (address, result) in PAGES.items():
        page.goto(scope.server.url + address)
        expect(page.locator(result).first).to_be_attached()
        scope.press("Escape")
        scan(command)
    assert {name: found for name, found in findings.items() if found} == {}
