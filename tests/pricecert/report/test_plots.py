import subprocess
import sys
from fractions import Fraction
from math import isnan
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.figure import Figure

import pricecert
from pricecert.answers.rounding import at_least
from tests.helpers.support import ROOT, case

build = pricecert.Instance.build
BLUE = "#0b5394"
HUGE = Fraction(10) ** 5000


def points(line):
    return [(x, y) for x, y in line.get_xydata().tolist() if not isnan(x)]


def dots(axes, face):
    marks = [line for line in axes.lines if line.get_marker() == "o" and line.get_color() == BLUE]
    return [point for line in marks if line.get_markerfacecolor() == face for point in points(line)]


def texts(figure):
    return [text.get_text() for text in figure.findobj(matplotlib.text.Text)]


def test_a_jump_has_open_limits_a_closed_value_and_no_solid_line():
    figure = pricecert.solve(case("three-values")).plot()
    revenue, demand = figure.axes[:2]
    assert dots(demand, "white") == [(1, 3), (1, 0)]
    assert dots(demand, BLUE) == [(1, 1)]
    line = demand.lines[0].get_xydata()
    assert set(abs(line[1:, 1] - line[:-1, 1])[line[1:, 0] >= line[:-1, 0]]) == {0}
    assert [points(line) for line in revenue.lines if line.get_label().startswith("Rec")] == [[(0.9999, 2.9997)]]
    assert {"Recommended price: 0.9999, for a revenue of 2.999", "More than one equilibrium"} <= set(texts(figure))
    (second,) = (line for line in demand.lines if line.get_label().endswith("where it differs"))
    assert (points(second)[0][0], points(second)[-1][0]) == (1, 2)


@pytest.mark.parametrize("method", ["exact", "bounds"])
def test_sides_that_agree_get_one_line(method, wide_band):
    revenue = pricecert.solve(case("single"), method=method).plot().axes[0]
    (line,) = (line for line in revenue.lines if line.get_linestyle() == "-")
    assert "alike" in line.get_label()
    assert all(y == pytest.approx(max(0, x * (1 - x)), abs=0.25 / 4) for x, y in points(line))


def test_revenue_is_a_parabola_between_breakpoints():
    drawn = points(pricecert.solve(case("single")).plot().axes[0].lines[0])
    inside = [(x, y) for x, y in drawn if 0 < x < 1]
    assert len(inside) > 100
    assert all(y == pytest.approx(x * (1 - x)) for x, y in inside)


@pytest.mark.parametrize(
    ("instance", "label"),
    [
        (build([(0, 0)]), "Price"),
        (build([(0, HUGE), (0, HUGE)], [(0, 1, 2 * HUGE), (1, 0, 2 * HUGE)]), "Price, in units of 1e5000"),
        (build([(0, 1 / HUGE)]), "Price, in units of 1e-5000"),
    ],
    ids=["nothing sells", "huge", "tiny"],
)
def test_extreme_instances_get_a_usable_axis(instance, label):
    demand = pricecert.solve(instance).plot().axes[1]
    assert demand.get_xlabel() == label
    assert 1 <= demand.get_xlim()[1] < 10
    assert points(demand.lines[0])[0] == (0, len(instance))


def test_the_network_is_coloured_by_probability():
    figure = Figure()
    assert pricecert.solve(case("cascade")).plot(price="2.99", figure=figure) is figure
    assert figure.axes[0].collections[-1].get_array().tolist() == [1, 1, 0.51, 0, 0.2525]


def test_a_large_network_gets_counts_in_place_of_a_drawing():
    result = pricecert.equilibrium(build([(0, 1)] * 100 + [(0, 4)] * 150 + [(2, 3)] * 50), 1)
    (axes,) = result.plot().axes
    names = [label.get_text() for label in axes.get_yticklabels()]
    counts = {names[round(bar.get_center()[1])]: bar.get_width() for bar in axes.containers[0]}
    assert counts == {"0": 100, "0.7 to 0.8": 150, "1": 50}


@pytest.mark.filterwarnings("error")
def test_names_are_no_formulas_and_need_no_font():
    figure = pricecert.equilibrium(build([(0, 1)] * 3, ids=["$\\frac{$", "王小明", "a\0b"]), 0).plot()
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert {"$\\frac{$", "#2", "'a\\x00b'"} <= set(texts(figure))


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_images_have_the_same_bytes_whatever_the_settings(tmp_path, ending, start):
    result, first, second = pricecert.solve(case("jump")), tmp_path / f"a.{ending}", tmp_path / f"b.{ending}"
    result.report(first)
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "savefig.bbox": "tight"}):
        settings = dict(dict.items(matplotlib.rcParams))
        result.report(second)
        assert dict(dict.items(matplotlib.rcParams)) == settings
    assert first.read_bytes().startswith(start)
    assert first.read_bytes() == second.read_bytes()


def test_plotting_chooses_no_backend_and_solving_loads_no_matplotlib():
    script = (
        "import sys, pricecert\n"
        "result = pricecert.solve(pricecert.Instance.build([(0, 1)]))\n"
        "print('matplotlib' in sys.modules)\n"
        "result.plot()\n"
        "print('matplotlib.pyplot' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["False", "False"]


def test_a_wrong_figure_is_refused():
    with pytest.raises(pricecert.InputError, match="Matplotlib Figure"):
        pricecert.equilibrium(case("single"), 0).plot(figure=Figure().subplots())


def test_the_karate_picture_shows_the_example_as_it_is():
    best = pricecert.solve(pricecert.load(ROOT / "examples" / "karate.json"))
    picture = (ROOT / "docs" / "karate.svg").read_text(encoding="utf-8")
    assert ElementTree.fromstring(picture).tag.endswith("svg")
    assert f"Recommended price: {at_least(best.price, 4)}, for a revenue of {at_least(best.revenue, 4)}" in picture
