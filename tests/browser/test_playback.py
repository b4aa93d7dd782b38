import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import parityscope
from tests.browser.scope import Scope, with_motion
from tests.server import Server, environment

TICKS = [11, 24, 34, 50, 60, 73, 83]

RECORD = """() => {
    window.seen = [];
    const number = document.querySelector("[data-testid=iteration]");
    new MutationObserver(() => seen.push([
        Number(number.dataset.iteration),
        document.querySelector("[data-testid=counter]").dataset.bits,
        [...document.querySelectorAll("path[data-from]:not([data-state=idle])")].map(
            ({ dataset }) => `${dataset.from} ${dataset.to} ${dataset.state}`
        ).join(),
    ])).observe(number, { attributeFilter: ["data-iteration"] });
}"""


def marked(step):
    """What the page must show for one of the engine's steps."""
    states = dict.fromkeys(step.improving, "improving") | dict.fromkeys(step.switches, "next")
    return (
        states | dict.fromkeys(step.strategy.items(), "strategy") | dict.fromkeys(step.reply.items(), "reply")
    )


def active(edges):
    return {edge: state for edge, state in edges.items() if state != "idle"}


def test_the_bare_address_plays_g3_until_scrubbing_pauses_it_under_the_pointer(scope):
    scope.page.goto(scope.server.url)
    expect(scope.page.get_by_test_id("title")).to_have_text("G₃")
    expect(scope.iteration).to_have_attribute("data-iteration", re.compile(r"^([2-9]|\d\d)$"))
    expect(scope.page.get_by_role("button", name="Pause")).to_be_visible()
    expect(scope.page.get_by_test_id("timeline")).to_have_attribute("aria-valuemax", "95")
    box = scope.page.get_by_test_id("timeline").bounding_box()
    scope.page.mouse.move(box["x"] + 5, box["y"] + 10)
    scope.page.mouse.down()
    scope.page.mouse.move(box["x"] + box["width"] * 66.5 / 95, box["y"] + 10, steps=20)
    scope.page.mouse.up()
    scope.at(67)
    expect(scope.page.get_by_role("button", name="Play", exact=True)).to_be_visible()


@with_motion
def test_playing_marks_the_engines_edges_at_every_strategy_and_the_counter_ticks(scope):
    scope.open(speed=60)
    scope.page.evaluate(RECORD)
    scope.press("Space")
    scope.at(95)
    seen = scope.page.evaluate("seen")
    for (iteration, _, edges), step in zip(seen, parityscope.iterate("friedmann:3", start=2), strict=True):
        assert iteration == step.iteration
        assert set(edges.split(",")) == {f"{a} {b} {state}" for (a, b), state in marked(step).items()}
    pairs = pairwise([[1, "000", ""], *seen])
    ticks = [(at, bits) for (_, before, _), (at, bits, _) in pairs if bits != before]
    assert ticks == [(at, f"{value:03b}") for value, at in enumerate(TICKS, 1)]
    expect(scope.page.get_by_test_id("verdict")).to_have_text("✓ verified")


def test_steps_and_jumps_both_ways_show_the_engines_frames(scope):
    game = parityscope.load("friedmann:3")
    steps = list(parityscope.iterate(game))

    def shows(iteration):
        scope.at(iteration)
        assert active(scope.edges()) == marked(steps[iteration - 1])
        expect(scope.counter).to_have_attribute("data-bits", steps[iteration - 1].counter)

    scope.open(iteration=48)
    assert len(scope.edges()) == game.edge_count
    for key, iterations in [
        ("ArrowRight", [49, 50]),
        ("ArrowLeft", [49, 48, 47]),
        ("Shift+ArrowRight", [50, 60]),
        ("End", [95]),
    ]:
        for iteration in iterations:
            scope.press(key)
            shows(iteration)
    scope.page.get_by_role("button", name="Previous tick").click()
    shows(83)
    scope.press("Home")
    shows(1)


def test_fast_play_shows_only_the_newest_frames(scope):
    scope.open("friedmann:8", speed="max")
    scope.page.evaluate(RECORD)
    scope.press("Space")
    scope.at(3319)
    seen = [iteration for iteration, *_ in scope.page.evaluate("seen")]
    assert seen == sorted(seen)
    assert len(seen) < 1000
    expect(scope.counter).to_have_attribute("data-bits", "1" * 8)


def test_the_address_names_the_frame_of_a_seeded_run_and_a_reload_replays_it_exactly(scope):
    options = {"policy": "random-edge", "initial": "random", "seed": 7}
    step = next(parityscope.iterate(parityscope.load("friedmann:3"), start=9, **options))
    scope.open(iteration=8, **options).press("ArrowRight")
    expect(scope.page).to_have_url(re.compile("iteration=9$"))
    scope.page.reload()
    scope.at(9)
    assert active(scope.edges()) == marked(step)


@with_motion
def test_back_and_forward_go_through_the_games_and_the_tour(scope):
    scope.open(iteration=30, select=4)
    for key, shown in [(">", "G₄"), ("t", "Five nodes")]:
        scope.press(key)
        expect(scope.page.get_by_test_id("title")).to_have_text(shown)
    for move, shown in [("back", "G₄"), ("back", "G₃"), ("forward", "G₄"), ("back", "G₃")]:
        scope.page.evaluate(f"history.{move}()")
        expect(scope.page.get_by_test_id("title")).to_have_text(shown)
    scope.at(30)
    expect(scope.page.locator(".node.selected")).to_have_attribute("data-node", "4")


def test_a_large_game_waits_for_the_compiler_and_says_so_while_a_small_one_plays(page, tmp_path):
    with Server(tmp_path, env=environment(NUMBA_CACHE_DIR=str(tmp_path / "cache"))) as fresh:
        page.goto(f"{fresh.url}/?game=random:10000")
        expect(page.get_by_test_id("waiting")).to_contain_text("Compiling the engine")
        Scope(page, fresh).open(iteration=47)
        page.goto("about:blank")


def test_a_bad_address_is_explained_and_g3_shows(scope):
    scope.page.goto(f"{scope.server.url}/?game=friedmann:99")
    expect(scope.page.get_by_role("alert")).to_contain_text("from 1 to 64")
    scope.at(1)
    expect(scope.page.locator("[data-node]")).to_have_count(53)


@with_motion
def test_g64_opens_on_any_iteration_and_steps_both_ways(scope):
    start = 123456789012345678901
    steps = parityscope.iterate(parityscope.load("friedmann:64"), start=start - 1)
    before, here, after = next(steps), next(steps), next(steps)
    provenance = scope.page.get_by_test_id("provenance")

    def assert_drawn(step):
        """Idle edges are dropped, and so may be those that improve and are not taken."""
        drawn, wanted = scope.edges(), marked(step)
        assert drawn.items() <= wanted.items()
        assert {wanted[edge] for edge in wanted.keys() - drawn.keys()} <= {"improving"}

    scope.open("friedmann:64", start)
    expect(provenance).to_contain_text("formula")
    expect(scope.counter).to_have_attribute("data-bits", here.counter)
    expect(scope.counter).to_be_in_viewport(ratio=1)
    expect(scope.page.get_by_test_id("estimate")).to_contain_text("years")
    assert_drawn(here)
    scope.press("ArrowRight")
    scope.at(start + 1)
    expect(provenance).to_have_text("✓ engine = appendix")
    assert_drawn(after)
    scope.press("ArrowLeft", "ArrowLeft")
    scope.at(start - 1)
    assert_drawn(before)
    expect(scope.page).to_have_url(re.compile(f"iteration={start - 1}$"))


def test_a_long_seek_shows_progress_and_can_be_cancelled(scope):
    scope.open("friedmann:40", 5, policy="global")
    scope.press("End")
    expect(scope.page.get_by_test_id("waiting")).to_contain_text("Computing iteration")
    scope.page.get_by_role("button", name="Cancel").click()
    expect(scope.page.get_by_test_id("waiting")).to_be_hidden()
    scope.press("ArrowRight")
    scope.at(6)


def test_pan_zoom_and_fit(scope):
    scope.open()
    node = scope.node("s")
    fitted = node.bounding_box()
    scope.press("]")
    assert node.bounding_box()["width"] > 1.3 * fitted["width"]
    zoomed = node.bounding_box()
    scope.page.mouse.move(640, 300)
    scope.page.mouse.down()
    scope.page.mouse.move(540, 300, steps=3)
    scope.page.mouse.up()
    assert node.bounding_box()["x"] == pytest.approx(zoomed["x"] - 100, abs=1)
    scope.press("0")
    assert node.bounding_box() == pytest.approx(fitted, abs=1)


def test_a_transformed_g3_keeps_its_counter(scope):
    scope.open()
    scope.press("r")
    scope.page.get_by_role("radio", name="out-degree two").click()
    expect(scope.page).to_have_url(re.compile("transform=binary"))
    assert scope.page.locator("[data-node]").count() > 53
    scope.press("End")
    expect(scope.counter).to_have_attribute("data-bits", "111")
    expect(scope.page.get_by_test_id("verdict")).to_have_text("✓ verified")
    scope.page.get_by_role("radio", name="alternating").click()
    expect(scope.page).to_have_url(re.compile("transform=alternating"))
    expect(scope.counter).to_have_attribute("data-bits", "000")
    g3 = parityscope.load("friedmann:3")
    relays = sum(g3.owners[g3.sources] == g3.owners[g3.targets])
    expect(scope.page.locator("[data-node]")).to_have_count(53 + int(relays))

    lane = scope.open("friedmann:5", transform="binary").node("a_0").bounding_box()
    tops = scope.page.locator("[data-node]").evaluate_all(
        "(all) => all.map((one) => one.getBoundingClientRect().top)"
    )
    assert sum(abs(top - lane["y"]) < lane["height"] for top in tops) == 18  # a_0 to a_15, c and t: no helper
