import gzip
import re
from fractions import Fraction
from hashlib import sha256

import pytest

import pricecert
from algorithms.sweep import certificates
from tests.helpers.pages import table
from tests.helpers.support import CASES, SAMPLES, case, forge, records_of
from verifier.model.instance import Instance

JUMP = CASES / "jump.json"


@pytest.fixture
def certificate(tmp_path):
    pricecert.solve(case("jump")).save(tmp_path / "proof.txt")
    return tmp_path / "proof.txt"


def test_the_curve_as_csv_and_json(cli, tmp_path):
    run = cli("report", CASES / "three-values.json", "-o", tmp_path / "curve.csv", "--json")
    assert (run.code, run.json["revenue"], run.json["other"]["revenue"]) == (0, "3", "4")
    assert run.json["not_unique"] == [{"low": "1", "high": "2", "includes_low": True, "includes_high": True}]
    rows = table(tmp_path / "curve.csv")
    at_one = [(r["limit"], r["pessimistic_demand"], r["optimistic_demand"]) for r in rows if r["price"] == "1"]
    assert at_one == [("below", "3", "3"), ("at", "1", "3"), ("above", "0", "2")]
    greatest = pricecert.solve(case("three-values"), True)
    for row in rows:
        if row["limit"] == "at":
            assert Fraction(row["exact_optimistic_revenue"]) == greatest.revenue_at(row["exact_price"])


def test_probabilities_as_csv_hold_no_formula(tmp_path):
    names = ["=1+1", "+x", "-x", "@x", " =x", "\t=x", "-7", "a;=b", 'José, "J"']
    result = pricecert.solve(pricecert.Instance.build([(0, 3)] * len(names), ids=names))
    result.report(tmp_path / "who.csv", price=1)
    rows = table(tmp_path / "who.csv")
    assert [row["id"] for row in rows] == [f"'{name}" for name in names[:6]] + names[6:]
    assert (rows[0]["probability"], rows[0]["exact_probability"]) == ("0.66666666666666667", "2/3")
    assert '"a;=b"' in (tmp_path / "who.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(("flags", "probability"), [((), "0"), (("--optimistic",), "1")])
def test_a_price_picks_the_side(cli, tmp_path, certificate, flags, probability):
    for source in JUMP, certificate:
        assert cli("report", source, "--price", "1.5", "-o", tmp_path / "who.csv", *flags).code == 0
        assert [row["probability"] for row in table(tmp_path / "who.csv")] == [probability] * 2


def test_a_certificate_is_known_by_its_content_and_named_on_the_page(cli, tmp_path, certificate, no_charts):
    packed = tmp_path / "<b>.gz"
    packed.write_bytes(gzip.compress(certificate.read_bytes()))
    run = cli("report", packed, "-o", tmp_path / "page.html", "--optimistic", "--engine", "z3")
    assert run.code == 0
    assert "Charge 2." in run.out
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "<b>" not in page
    assert page.count("<td>z3</td>") == 6
    assert page.index("read from &#39;&lt;b&gt;.gz&#39;") < page.index("made for this report")


def test_nothing_is_drawn_from_a_false_certificate(cli, tmp_path, certificate):
    certificate.write_bytes(certificate.read_bytes().replace(b'"attained":false', b'"attained":true'))
    run = cli("report", certificate, "-o", tmp_path / "page.html", "--json")
    assert (run.code, run.json["verdict"]) == (1, "refuted")
    assert list(tmp_path.iterdir()) == [certificate]


@pytest.mark.parametrize(
    ("name", "flags", "message"),
    [
        ("page.jpg", (), "ends in .html"),
        ("missing/page.html", (), "folder that exists"),
        ("page.html", ("--price", "cheap"), "--price"),
        ("page.html", ("--scale", "2"), "holds its own instance"),
        ("page.html", ("--method", "bounds"), "not of the method"),
    ],
)
def test_wrong_usage_is_named(cli, tmp_path, certificate, name, flags, message):
    run = cli("report", certificate, "-o", tmp_path / name, *flags)
    assert run.code == 2
    assert message in run.err
    assert list(tmp_path.iterdir()) == [certificate]


def test_a_result_at_one_price_takes_no_other(tmp_path):
    with pytest.raises(pricecert.InputError, match="has its own prices"):
        pricecert.equilibrium(case("jump"), 1).report(tmp_path / "who.csv", price=2)


def test_a_cost_adds_profit_columns_and_leaves_revenue_alone(cli, tmp_path, certificate):
    for source in JUMP, certificate:
        run = cli("report", source, "--cost", "0.25", "-o", tmp_path / "curve.csv", "--json")
        assert (run.json["profit"], run.json["other"]["profit"]) == ("3/2", "7/2")
        row = next(row for row in table(tmp_path / "curve.csv") if row["price"] == "0.5")
        assert (row["pessimistic_revenue"], row["pessimistic_profit"], row["exact_optimistic_profit"]) == (
            "1",
            "0.5",
            "1/2",
        )


def test_a_range_gives_rows_inside_it_only(tmp_path):
    pricecert.solve(case("jump"), between=(1, 2)).report(tmp_path / "curve.csv")
    rows = [(row["price"], row["limit"], row["optimistic_demand"]) for row in table(tmp_path / "curve.csv")]
    assert (rows[0], rows[-1]) == (("1", "at", "2"), ("2", "at", "2"))


def test_a_certificate_of_one_price_takes_no_other_cost(cli, tmp_path):
    run = cli("report", SAMPLES / "v1" / "point.cert", "--cost", "1", "-o", tmp_path / "page.html")
    assert run.code == 2 and "has its own cost" in run.err


def test_the_page_records_its_files_and_options(cli, tmp_path, no_charts):
    edges, agents = tmp_path / "edges.csv", tmp_path / "<i>.csv"
    edges.write_text("a,b,1\n")
    agents.write_text("id,low,high\na,0,2\nb,0,2\n")
    flags = "--undirected", "--no-header", "--valuation", "0", "1", "--cost", "0.1", "--price", "1"
    assert cli("report", edges, "--agents", agents, *flags, "-o", tmp_path / "page.html").code == 0
    page = (tmp_path / "page.html").read_text("utf-8")
    assert f"edges.csv, SHA-256 {sha256(edges.read_bytes()).hexdigest()}" in page
    assert "--agents &#39;&lt;i&gt;.csv&#39; --valuation 0 1 --undirected --no-header --cost 0.1 --price 1<" in page
    assert f"pricecert {pricecert.__version__}" in page and "What the model assumes" in page
    assert str(tmp_path) not in page


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("v*/*.cert")), ids=lambda path: path.stem)
def test_every_stored_certificate_gives_a_summary_and_a_page(cli, tmp_path, path, wide_band, request, monkeypatch):
    monkeypatch.setattr("pricecert.api.pages.best_price.ERRORS", [Fraction(1, 100)])
    if path.stem not in ("bounds-range-optimistic", "enclosure-groups", "family-ratios", "signed"):
        request.getfixturevalue("no_charts")
    run = cli("report", path, "-o", tmp_path / "page.html")
    assert run.code == 0 and "Verified by: the exact engine." in run.out
    assert "What was verified" in (tmp_path / "page.html").read_text("utf-8")


def test_the_page_repeats_no_story_that_a_valid_certificate_can_make_up(tmp_path, no_charts):
    """The pivot is an agent who was lowered for the purpose, and the recommended price is far above the jump."""
    instance = Instance.build(
        [(0, 1), (0, 1), (0, 4), (Fraction(3, 2), Fraction(3, 2))], [(0, 1, 2), (1, 0, 2)], ids=["a", "b", "c", "rich"]
    )
    honest = certificates.curve(instance)
    records, one = records_of(honest), {"values": ["1"], "over": "1"}
    at = next(k for k, record in enumerate(records) if record["type"] == "pivot" and record["agents"] == [0, 1])
    records[at:at] = [
        {"type": "lift", "agents": [3], "to": {"values": ["0"], "over": "1"}},
        {"type": "pivot", "agent": 3, "last": 3, "agents": [3], "direction": one},
    ]
    records[-1] |= {"recommended_price": "2", "guaranteed_revenue": "1", "gap": "9/10"}
    forge(honest, records).save(tmp_path / "odd.cert")
    pricecert.verify(tmp_path / "odd.cert").report(tmp_path / "odd.html")
    page = (tmp_path / "odd.html").read_text("utf-8")
    assert (
        "Charge <strong>2</strong>" in page
        and "another price may do better" in page
        and not re.search("rich, [ab]<", page)
    )


def test_under_errors_every_part_names_the_instance_that_it_shows(cli, tmp_path):
    worst = "the worst case, with weights off by up to 60%"
    for name in "page.html", "curve.csv":
        assert cli("report", JUMP, "--weight-error", "60%", "-o", tmp_path / name, "--json").json["case"] == worst
    page = (tmp_path / "page.html").read_text("utf-8")
    sections = dict(re.findall(r"(?s)<h2>(.*?)</h2>(.*?)</section>", page))
    assert all(worst in sections[name] for name in ("Jumps", "Where the equilibrium is not unique", "Who buys"))
    assert [worst in chart for chart in re.findall(r"(?s)<svg.*?</svg>", page)] == [True, True]
    assert {row["case"] for row in table(tmp_path / "curve.csv")} == {worst}


def test_the_page_warns_of_a_cliff_just_when_the_terminal_does(tmp_path, no_charts):
    """The loss is just over 5% at the recommended price, and just under at the page's rounded one."""
    intervals = [("1.77", "2.09"), ("8.22", "10.77"), ("2.48", "3.52"), ("0.74", "1.51"), ("2.5", "3.46")]
    weights = [
        [0, 0, 0, 1.33, 0],
        [0, 0, 0, 0, 0.41],
        [1.43, 2.91, 0, 2.86, 0],
        [0, 0.65, 0, 0, 2.23],
        [0, 2.28, 0, 0, 0],
    ]
    result = pricecert.solve(pricecert.Instance.from_arrays(*zip(*intervals, strict=True), weights))
    result.report(tmp_path / "page.html")
    assert result.cliff and "stands on a cliff" in (tmp_path / "page.html").read_text("utf-8")


def test_a_cost_of_zero_gives_both_names_as_in_solve(cli, tmp_path, certificate):
    for source in JUMP, certificate:
        keys = cli("report", source, "--cost", 0, "-o", tmp_path / "curve.csv", "--json").json
        assert keys.keys() >= cli("solve", JUMP, "--cost", 0, "--json").json.keys()
        assert (keys["profit"], keys["other"]["profit"]) == (keys["revenue"], keys["other"]["revenue"])
