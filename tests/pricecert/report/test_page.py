import html
import json
import os
import re
import shutil
import subprocess

import pytest

import pricecert
from tests.helpers.pages import opening_of, page_of, rows_of
from tests.helpers.support import SAMPLES, case
from verifier.kinds.table import KINDS

NAMES = ["<script>", "</svg><img src=x onerror=alert(1)>", '"&amp;{{ 7*7 }}', "王小明", "x" * 300]
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
# The page runs no script, so a frame of a phone's width holds it and reports on it.
PROBE = """<!DOCTYPE html><meta charset="utf-8"><pre id="found"></pre>
<iframe width="360" height="800" srcdoc="PAGE" onload="
  const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  found.textContent = JSON.stringify({
    active: all('script, img, link, iframe, object, [onerror]').length,
    rows: all('tbody th').map(cell => cell.textContent),
    labels: all('svg text').map(label => label.textContent),
    titles: all('svg title').map(title => title.textContent),
    charts: all('svg').map(chart => chart.getBoundingClientRect().width),
    dots: all('svg use').filter(dot => !page.getElementById(dot.href.baseVal.slice(1))).length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  });
  this.remove();
"></iframe>"""


@pytest.fixture(scope="module")
def odd_result():
    instance = pricecert.Instance.build([(0, 1)] * 5, [(0, 1, 2), (1, 0, 2), (2, 3, 1)], ids=NAMES)
    return pricecert.solve(instance)


@pytest.fixture(scope="module")
def odd_page(odd_result, tmp_path_factory):
    return page_of(odd_result, tmp_path_factory.mktemp("page"))


@pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium")
def test_in_chromium_names_stay_text_and_the_page_fits_a_phone(odd_page, tmp_path):
    probe = tmp_path / "probe.html"
    probe.write_text(PROBE.replace("PAGE", html.escape(odd_page)), encoding="utf-8")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --dump-dom"
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags += " --no-sandbox"
    command = [CHROMIUM, *flags.split(), f"--user-data-dir={tmp_path / 'profile'}", probe.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, timeout=180).stdout.decode()
    found = json.loads(html.unescape(re.search('<pre id="found">(.*?)</pre>', dom)[1]))
    assert (found["active"], found["dots"], found["overflow"]) == (0, 0, 0)
    assert set(NAMES) <= set(found["rows"])
    assert {"<script>", "王小明", "Expected revenue"} <= set(found["labels"])
    assert [title.rpartition(": ")[0] for title in found["titles"]] == NAMES
    assert len(found["charts"]) == 2
    assert all(300 < width <= 360 for width in found["charts"])


def test_the_page_refers_to_nothing_outside_itself(odd_page):
    tags = "".join(re.findall("<[^>]*>", odd_page))
    assert "<script" not in odd_page
    assert not re.search(r'src=|href="[^#]|url\([^#]|@import|https?:', tags)
    ids = re.findall(r' id="([^"]*)"', tags)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="|url\()#(\w+)', tags)) <= set(ids)


def test_the_same_result_gives_the_same_page(odd_result, odd_page, tmp_path):
    assert page_of(pricecert.solve(odd_result.instance), tmp_path) == odd_page


def test_the_page_tells_the_whole_answer(tmp_path, no_charts):
    page = page_of(pricecert.solve(case("three-values"), engine="sympy"), tmp_path)
    assert opening_of(page) == "Charge 0.9999 for each sale Expected buyers 3 out of 3 Expected revenue 2.999"
    assert "stands on a cliff" in page and "more than one equilibrium for 1 ≤ p ≤ 2," in page
    rows = rows_of(page)
    assert ["Up to 5%", "0", "100%", "0.9499", "2.849"] in rows
    assert ["Attained", "no, only approached", "yes"] in rows
    assert ["Pessimistic", "1", "3", "1", "0", "a1", "a0, a1, a2"] in rows
    assert ["Optimistic", "1", "3", "3", "2", "(none: fixed value)", "a0"] in rows
    assert ["a0", "p ≤ 1", "p ≤ 1", "p ≤ 1", "p ≤ 1"] in rows
    assert ["a1", "p < 1", "p < 1", "p ≤ 2", "p ≤ 2"] in rows
    assert [row[1] for row in rows[-6:]] == ["sympy"] + ["exact"] * 5
    assert "Verified by the exact engine<" in page


@pytest.mark.parametrize("method", ["exact", "bounds", "optimum"])
def test_the_figures_under_a_cost_are_those_worked_out_by_hand(tmp_path, method, wide_band, no_charts):
    """Both buy with probability (10 − p)/5, and alone with (10 − p)/10. With errors e, 10 and 5 shrink by e."""
    instance = pricecert.Instance.build([(0, 10)] * 2, [(0, 1, 5), (1, 0, 5)])
    page = page_of(pricecert.solve(instance, cost=2, method=method), tmp_path)
    rows = {row[0]: row[1:] for row in rows_of(page)}

    def just_below(texts, values):
        return all(value * 0.99 < float(text) <= value for text, value in zip(texts, values, strict=True))

    assert just_below(re.findall("<strong>(.*?)</strong>", page), [6, 1.6, 6.4])
    assert "Expected profit" in opening_of(page) and "cliff" not in page
    assert just_below(rows["If nobody influenced anybody"], [6, 0.8, 3.2])
    kept, loss, price, earned = rows["Up to 10%"]
    assert just_below([kept, price, earned], [16 / 3, 5.5, 49 / 9]) and loss == "17%"
    assert re.search(r"adds at least 3\.(2|19\d) to the expected profit", page)


@pytest.mark.parametrize("method", ["exact", "bounds"])
def test_a_page_says_so_if_no_price_makes_a_profit(tmp_path, method):
    page = page_of(pricecert.solve(case("single"), cost=2, method=method), tmp_path)
    assert opening_of(page) == "No price makes a profit."
    assert "Recommended price<" not in page


def test_the_page_of_one_price_compares_both_sides(tmp_path):
    page = page_of(pricecert.equilibrium(case("jump"), "3/2"), tmp_path)
    assert "the two extremes differ by at least 2 expected buyers" in page
    assert ["Expected revenue", "0", "3"] in rows_of(page)
    assert ["a0", "0", "1", "2", "0 to 1"] in rows_of(page)


def test_a_price_below_the_cost_is_not_called_a_worst_case(tmp_path, no_charts):
    page = page_of(pricecert.equilibrium(case("single"), "0.25", cost="0.8", value_error="50%"), tmp_path)
    assert opening_of(page).endswith("-0.275 with the fewest buyers") and "worst case" not in page


def test_a_long_table_keeps_the_likeliest_and_most_influential(tmp_path, no_charts):
    instance = pricecert.Instance.build([(0, 2)] * 1_000 + [(3, 4)] * 2, [(1_001, 999, "0.5")])
    names = [row[0] for row in rows_of(page_of(pricecert.equilibrium(instance, 1), tmp_path))]
    assert names[:4] == ["a1001", "a1000", "a999", "a0"] and "a998" not in names


def test_a_notebook_shows_the_answer_and_keeps_names_as_text(odd_result):
    assert 'src="data:image/png;base64,' in odd_result._repr_html_()
    cell = pricecert.equilibrium(odd_result.instance, 1)._repr_html_()
    assert ">&lt;script&gt;</th>" in cell
    assert set(re.findall(r"<(\w+)", cell)) == {"div", "p", "strong", "table", "thead", "tbody", "tr", "th", "td"}


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_notebook_shows_a_plot_or_a_table_of_every_kind():
    results = {result.kind: result for result in map(pricecert.verify, sorted(SAMPLES.glob("v*/*.cert")))}
    results["optimum"] = pricecert.solve(case("jump"), method="optimum")
    assert results.keys() == set(KINDS)
    for kind, result in results.items():
        assert ("<img" if kind in ("curve", "family") else "<td>") in result._repr_html_()
