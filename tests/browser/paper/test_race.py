import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import parityscope
from tests.browser.scope import Scope, with_motion
from tests.browser.test_playback import active, marked

RECORD = """() => {
    window.seen = [];
    const counts = [...document.querySelectorAll("[data-testid=count]")];
    const record = () => seen.push(counts.map((count) => Number(count.dataset.at)));
    const number = document.querySelector("[data-testid=iteration]");
    new MutationObserver(record).observe(number, { attributes: true });
}"""


def visit(scope, game="friedmann:3", iteration=1, **words):
    words = {"game": game, "iteration": iteration, **words}
    scope.page.goto(f"{scope.server.url}/race?{'&'.join(f'{word}={value}' for word, value in words.items())}")
    scope.at(iteration)
    return scope.page


def stand_at(page, *iterations):
    expect(page.get_by_test_id("count")).to_have_text([f"{iteration:,}" for iteration in iterations])


def run_of(game, **options):
    return list(parityscope.iterate(parityscope.load(game), **options))


def test_each_side_shows_its_own_policy_s_strategy(scope):
    page = visit(scope, iteration=29, policy="global", versus="memo", initial="random", seed=4)
    scope.press("ArrowRight")
    stand_at(page, 30, 30)
    for side, policy in zip(page.get_by_test_id("side").all(), ("global", "memo"), strict=True):
        step = run_of("friedmann:3", policy=policy, initial="random", seed=4)[29]
        assert active(Scope(side, scope.server).edges()) == marked(step)
        expect(side.get_by_test_id("counter")).to_have_attribute("data-bits", step.counter)


@with_motion
def test_the_first_to_finish_waits_for_the_other(scope):
    page = visit(scope, iteration=48)
    finished = page.locator("[data-finished]")
    expect(finished).to_have_count(0)
    scope.press("ArrowRight", "ArrowRight")
    stand_at(page, 50, 49)
    expect(finished).to_have_attribute("data-policy", "memo")
    scope.press("End")
    stand_at(page, 95, 49)
    expect(page.get_by_test_id("result")).to_have_text("memo finished first: 49 against 95, a factor of 1.9")
    scope.press("ArrowLeft")
    stand_at(page, 94, 49)
    scope.press("Home")
    stand_at(page, 1, 1)
    expect(finished).to_have_count(0)


@pytest.mark.parametrize(
    ("bits", "versus", "speed", "ends"),
    [
        (2, "memo", 60, [43, 31]),
        (6, "global", 1000, [823, 821]),
        (13, "memo", "max", [106487, 403]),
    ],
)
def test_they_keep_in_lockstep_at_every_speed(scope, bits, versus, speed, ends):
    page = visit(scope, f"friedmann:{bits}", versus=versus, speed=speed)
    page.evaluate(RECORD)
    scope.press(" ")
    stand_at(page, *ends)
    seen = page.evaluate("seen")
    assert len(seen) > 1
    assert seen == sorted(seen)
    assert all(second == min(first, ends[1]) for first, second in seen)
    if speed == 60:
        assert [first for first, _ in seen] == list(range(2, 44))
    expect(page.get_by_role("button", name="Play again")).to_be_visible()


def test_a_tick_is_the_nearer_of_the_two(scope):
    runs = [run_of("friedmann:2", policy=policy) for policy in ("local", "memo")]
    ticks = {
        after.iteration for run in runs for before, after in pairwise(run) if before.counter != after.counter
    }
    visit(scope, "friedmann:2")
    for tick in sorted({*ticks, 31, 43}):
        scope.press("ArrowDown")
        scope.at(tick)
    for tick in sorted({1, *ticks}, reverse=True):
        scope.press("ArrowUp")
        scope.at(tick)


def test_the_address_names_the_race(scope):
    page = visit(scope, iteration=5, versus="best")
    expect(page.locator(".toast")).to_contain_text("versus=best")
    page.get_by_label("Second policy").select_option("global")
    stand_at(page, 1, 1)
    track = page.get_by_test_id("timeline")
    expect(page.locator(".flag:visible")).to_have_count(2)
    track.click(position={"x": track.bounding_box()["width"] - 2, "y": 5})
    expect(page).to_have_url(re.compile(r"/race\?game=friedmann:3&policy=local&iteration=95&versus=global$"))
    page.reload()
    stand_at(page, 95, 93)


def test_a_saved_game_races_from_the_main_page(scope):
    page = scope.open("example:five").page
    scope.upload('0 1 0 1,2 "<b>x_1</b> & 50%"; 1 4 1 3; 2 2 1 0; 3 5 1 0;', name="mine.pg")
    expect(page.get_by_test_id("title")).to_have_text("mine")
    scope.press("p")
    page.get_by_role("link", name="Race").click()
    expect(page.get_by_test_id("result")).to_have_text("a tie")
    expect(page.locator('[data-name="<b>x_1</b> & 50%"][data-winner="0"]')).to_have_count(2)


def test_the_arrangement_gives_the_larger_picture(scope):
    scope.page.set_viewport_size({"width": 1920, "height": 1080})
    page = visit(scope, "friedmann:8", embed=1)
    course = page.locator("#course")
    expect(course).to_have_attribute("data-arrangement", re.compile("rows|stack"))
    expect(page.locator(".bar")).to_be_hidden()
    visit(scope, "friedmann:1")
    expect(course).to_have_attribute("data-arrangement", "columns")
    worlds = page.locator(".canvas .sheet:last-child > g")
    fitted = worlds.last.get_attribute("transform")
    scope.press("]")
    expect(worlds.last).not_to_have_attribute("transform", fitted)


def test_a_restarted_server_carries_on(page, own_server, expected_errors):
    expected_errors.append("WebSocket")
    scope = Scope(page, own_server)
    visit(scope, iteration=85, speed=60)
    own_server.kill()
    expect(page.get_by_test_id("waiting")).to_be_visible()
    own_server.start()
    scope.press(" ")
    stand_at(page, 95, 49)


def test_two_algorithms_race_each_in_its_own_unit(scope):
    page = visit(scope, "two-counters:2", initial="random", seed=3, algorithm="zielonka")
    expect(page.get_by_test_id("units")).to_contain_text("Not the same unit: calls and iterations")
    scope.press("End")
    iterations = len(run_of("two-counters:2", initial="random", seed=3))
    stand_at(page, 43, iterations)
    expect(page.get_by_test_id("result")).to_contain_text(f"zielonka took 43 calls, local took {iterations} ")
    page.get_by_label("Second policy").select_option("zielonka")
    expect(page.get_by_test_id("units")).to_be_hidden()
    scope.press("End")
    expect(page.get_by_test_id("result")).to_have_text("a tie")
