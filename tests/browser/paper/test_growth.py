import csv
import re
import statistics
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from parityscope.paper.growth import Series, count_iterations
from parityscope.runs.cursor import finish


def visit(scope, words, points=None):
    scope.page.goto(f"{scope.server.url}/growth?{words}")
    if points:
        measured(scope.page, points)
    return scope.page


def measured(page, points):
    expect(page.get_by_test_id("status")).to_have_text(f"Measured {points} points")


def marks(page, series):
    return page.locator(f'[data-measure=iterations] [data-series="{series}"] path')


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path().read_text(encoding="utf-8")


def test_the_chart_and_the_table_show_real_runs_of_the_chosen_family(scope):
    page = visit(scope, "n=3", points=9)
    counts = ["17", "15", "17", "43", "41", "31", "95", "93", "49"]
    expect(page.locator("td.iterations")).to_have_text(counts)
    for time in page.locator("td.seconds").all_text_contents():
        assert re.fullmatch(r"[\d.]{1,3} [mµ]?s", time)
    expect(marks(page, "memo")).to_have_count(3)
    heights = marks(page, "local").evaluate_all(
        "(all) => all.map((mark) => mark.transform.baseVal[0].matrix.f)"
    )
    # On a log axis, 17 → 43 and 43 → 95 rise as the logarithms of their ratios.
    assert (heights[0] - heights[1]) / (heights[1] - heights[2]) == pytest.approx(1.171, abs=0.01)
    shapes = {marks(page, series).first.get_attribute("d") for series in ("local", "global", "memo")}
    assert len(shapes) == 3

    page.get_by_role("combobox", name="Family").select_option("zadeh")
    expect(marks(page, "zadeh, own start")).to_have_count(3)
    expect(page.locator("#values tbody tr").last).to_contain_text("162")
    expect(page.locator("td.iterations").last).to_have_text("162")
    expect(page.get_by_test_id("chart")).to_contain_text("fitted to runs")
    assert "family=zadeh" in page.url


def test_the_address_holds_the_settings_and_its_nonsense_is_named(scope):
    page = visit(scope, "policy=local&n=3&seeds=0&show=time,both", points=3)
    expect(page.locator(".toast")).to_contain_text("seeds=0 and show=time,both")
    page.locator("[name=policy][value=local]").click()
    expect(page.locator("[name=policy][value=local]")).to_be_checked()
    page.get_by_label("binary").check()
    page.get_by_label("Largest n").fill("4")
    scope.press("Enter")
    page.get_by_role("radio", name="iterations").check()
    measured(page, 8)
    expect(page).to_have_url(re.compile(r"\?policy=local&n=4&transform=none,binary&show=iterations$"))
    page.reload()
    expect(marks(page, "local, binary").last).to_have_text("local, binary, n = 4: 209")
    expect(page.locator("[data-measure]")).to_have_count(1)


def test_random_starts_show_and_export_their_spread(scope):
    page = visit(scope, "policy=local&initial=random&seeds=12&n=3", points=3)
    counts = [finish(count_iterations(Series(initial="random"), 3, seed)) for seed in range(12)]
    expect(page.locator("td.iterations").last).to_contain_text(f"({min(counts)} to {max(counts)})")
    expect(page.locator("[data-measure=iterations] .spread")).to_be_visible()
    *_, row = csv.DictReader(downloaded(page, "CSV").splitlines())
    assert (row["policy"], row["initial"], row["n"], row["runs"]) == ("local", "random", "3", "12")
    assert float(row["iterations_mean"]) == pytest.approx(statistics.mean(counts))
    assert float(row["iterations_deviation"]) == pytest.approx(statistics.stdev(counts))
    drawing = downloaded(page, "SVG")
    assert "var(" not in drawing
    assert "13·2ⁿ − 9" in "".join(ElementTree.fromstring(drawing).itertext())


def test_cancel_keeps_the_points(scope):
    page = visit(scope, "policy=local&n=64")
    expect(marks(page, "local").nth(5)).to_be_attached()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_test_id("status")).to_have_text(re.compile(r"Cancelled at \d+ of 64 points"))
    times = page.locator("td.seconds").all_text_contents()
    page.get_by_role("button", name="Carry on").click()
    expect(marks(page, "local").nth(len(times))).to_be_attached()
    assert page.locator("td.seconds").all_text_contents()[: len(times)] == times
