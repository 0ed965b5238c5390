import re
from fractions import Fraction as F

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pricecert
from pricecert import InputError, Instance, audit
from pricecert.testing import instances, prices
from proofs_checks.oracle import corner_equilibria, transfer
from tests.helpers.support import CASES, case

MUTUAL = Instance.build([(0, 1), (0, 1)], [(0, 1, F(1, 2)), (1, 0, F(1, 2))])  # both 2 − 2p, from 1/2 to 1
RIVALS = Instance.build([(0, 1), (0, 1)], [(0, 1, F(-1, 2)), (1, 0, F(-1, 2))])  # both 1/3 at 1/2
THIRDS = Instance.build([(0, 1), (0, 1)], [(0, 1, F(1, 3)), (1, 0, F(1, 7))])
TWO_THIRDS = Instance.build([(0, F(2, 3))] * 2, [(0, 1, 2), (1, 0, 2)])  # jumps at 2/3
SLOW = [2.0**-i for i in range(1, 39)] + [0.0, 0.0]


def iterate(instance, price, start, rounds):
    q = [F(start)] * len(instance)
    for _ in range(rounds):
        q = transfer(instance, price, q)
    return [float(x) for x in q]


def table(tmp_path, rows):
    path = tmp_path / "claims.csv"
    path.write_text("id,probability\n" + "".join(f"{name},{value}\n" for name, value in rows))
    return path


@pytest.mark.parametrize(
    ("instance", "price", "claims", "optimistic", "mistake"),
    [
        (MUTUAL, 0.75, [0.5000009, 0.4999991], False, None),
        (case("jump"), 0.5, [1.0000000001, 1], False, None),
        (case("jump"), 1.5, [1, 1], True, None),
        (MUTUAL, 0.75, [0.500002, 0.499998], False, "no-equilibrium"),
        (MUTUAL, 0.75, [0.5, 0.4], False, "no-equilibrium"),
        (MUTUAL, 0.75, [0, 0], False, "no-equilibrium"),
        (case("single"), 0.5, [0.3], False, "no-equilibrium"),
        (case("single"), 0, [1.5], False, "no-equilibrium"),
        (case("single"), 2, [-0.5], False, "no-equilibrium"),
        (case("single"), 0.5, ["1e400"], False, "no-equilibrium"),
        (case("jump"), 1.5, [1, 1], False, "not-extreme"),
        (case("jump"), 1, [1, 1], False, "not-extreme"),
        (case("jump"), 1.5, [0, 0], True, "not-extreme"),
        (case("jump"), "4/3", [1 / 3, 1 / 3], False, "not-extreme"),
        (case("critical"), 1, [0.3, 0.1 + 0.2], True, "not-extreme"),
        (case("slow-iteration-40"), 1, SLOW, False, "stopped-early"),
        (case("slow-iteration-40"), 1, [round(x, 9) for x in SLOW], False, "stopped-early"),
        (case("slow-iteration-40"), 1, iterate(case("slow-iteration-40"), F(1), 0, 10), False, "stopped-early"),
        (MUTUAL, 0.75, iterate(MUTUAL, F(3, 4), 0, 3), False, "stopped-early"),
        (MUTUAL, 0.75, iterate(MUTUAL, F(3, 4), 1, 3), True, "stopped-early"),
        (case("critical"), 0.9999, [0.1, 0.1], False, "stopped-early"),
        (case("limit-is-not-fixed"), 0.75, [0.4999999999, 0.4999999999, 0], False, "stopped-early"),
        (case("jump"), 2.00000001, [1, 1], True, "wrong-side-of-jump"),
        (TWO_THIRDS, 2 / 3, [0, 0], False, "wrong-side-of-jump"),
        (case("three-values"), 1, [0, 0, 0], False, "wrong-side-of-jump"),
    ],
)
def test_probabilities(instance, price, claims, optimistic, mistake):
    judgement = audit(instance, price=price, claims=claims, optimistic=optimistic)
    assert (judgement.verdict, judgement.details["mistake"]) == ("refuted" if mistake else "verified", mistake)
    assert bool(judgement) == (mistake is None)


def test_a_tiny_residual_is_no_defence():
    details = audit(case("slow-iteration-40"), price=1, claims=SLOW).details
    assert details["residual"] < 1e-9 and details["distance"] == 1 == details["probabilities"][details["agent"]]


def test_the_agent_and_the_amount_are_named():
    details = audit(MUTUAL, price=0.75, claims={"a1": 0.9, "a0": 0.5}).details
    assert (details["residual_agent"], details["residual"]) == ("a1", F(2, 5))


def test_the_tolerance_is_exact_at_its_edge():
    assert audit(MUTUAL, price=0.75, claims=np.array([0.51, 0.49]), tolerance=0.01)
    assert not audit(MUTUAL, price=0.75, claims=[F(51, 100) + F(1, 10**30), 0.5], tolerance=0.01)
    assert audit(case("jump"), best_price=0.99, tolerance=0.01)
    assert not audit(case("jump"), best_price=F(99, 100) - F(1, 10**30), tolerance=0.01)


@settings(max_examples=settings().max_examples // 2)
@given(instances(max_agents=4), st.booleans(), st.data())
def test_of_all_equilibria_only_the_extreme_one_passes(instance, optimistic, data):
    price = data.draw(prices(instance, optimistic=optimistic))
    equilibria = list(corner_equilibria(instance, price))
    extreme = (max if optimistic else min)(equilibria, key=sum)
    for q in equilibria:
        judgement = audit(instance, price=price, claims=list(map(float, q)), optimistic=optimistic)
        close = max(abs(x - y) for x, y in zip(q, extreme, strict=True)) <= 1e-6
        assert judgement.details["mistake"] == (None if close else "not-extreme")


@pytest.mark.parametrize(
    ("instance", "price", "revenue", "optimistic", "mistake"),
    [
        (case("single"), 0.5004, 0.25, False, None),
        (case("jump"), 0.999999, 2, False, None),
        (case("jump"), 2, 4, True, None),
        (TWO_THIRDS, 0.6666666, None, False, None),
        (Instance.build([(0, 0)]), 5, 0, False, None),
        (case("single"), 0.501, None, False, "better-price"),
        (case("jump"), 0.99, 1.98, False, "better-price"),
        (case("jump"), 2, 4, False, "better-price"),
        (case("jump"), 1, 2, False, "wrong-side-of-jump"),
        (case("jump"), 2.0000001, None, True, "wrong-side-of-jump"),
        (TWO_THIRDS, 0.667, None, False, "wrong-side-of-jump"),
        (case("single"), 0.5, 0.2500003, False, "wrong-revenue"),
        (case("single"), 0.5, 0.2, False, "wrong-revenue"),
    ],
)
def test_best_prices(instance, price, revenue, optimistic, mistake):
    judgement = audit(instance, best_price=price, revenue=revenue, optimistic=optimistic)
    assert (judgement.verdict, judgement.details["mistake"]) == ("refuted" if mistake else "verified", mistake)


def test_with_no_tolerance_an_unattained_supremum_has_no_best_price():
    assert "approached" in audit(case("jump"), best_price="0.999999999999999", tolerance=0).reason
    assert audit(case("jump"), best_price=1, tolerance=0).details["mistake"] == "wrong-side-of-jump"


def test_negative_influence_asks_for_any_equilibrium():
    right = audit(RIVALS, price=0.5, claims=[1 / 3, 1 / 3])
    assert right and right.evidence[0].probabilities == {"a0": F(1, 3), "a1": F(1, 3)}
    assert audit(RIVALS, price=0.5, claims=[0.3, 0.3]).details["mistake"] == "no-equilibrium"
    nearly_singular = Instance.build([(0, 1)] * 2, [(0, 1, F(1, 10**9) - 1), (1, 0, F(1, 10**9) - 1)])
    assert audit(nearly_singular, price=0.5, claims=[0.1, 0.4]).verdict == "undecided"
    for options in {"best_price": 1}, {"price": 1, "claims": [0, 0], "optimistic": True}, {"claims": {1: 0, 2: 0}}:
        with pytest.raises(InputError, match=r"influences agent 'a1' by -0\.5"):
            audit(RIVALS, **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "give either"),
        ({"price": 1}, "give either"),
        ({"price": 1, "claims": [0, 0], "best_price": 1}, "give either"),
        ({"price": 1, "claims": [0, 0], "revenue": 1}, "give either"),
        ({"best_price": -1}, "cannot be -1"),
        ({"best_price": 1, "tolerance": -1}, "tolerance"),
        ({"price": 1, "claims": [0]}, "1 probabilities for 2 agents"),
        ({"price": 1, "claims": 3}, "expected a mapping"),
        ({"price": 1, "claims": [0, float("nan")]}, "agent 'a1'.*not a number"),
        ({"price": 1, "claims": {"a0": 0, "x": 0}}, "not in the instance: 'x'"),
        ({"price": 1, "claims": {}}, "no probability is claimed"),
        ({"claims": [0, 0]}, "expected pairs.*give --price"),
        ({"claims": {"a0": 0}}, "for probabilities, give --price"),
        ({"claims": []}, "from 1 to"),
        ({"price": 1, "profit": 1}, "needs --cost"),
        ({"price": 1, "revenue": 1, "cost": -1}, "cannot be negative"),
        ({"price": 1, "revenue": 1, "method": "optimum"}, "goes with --best-price"),
        ({"price": 1, "claims": [0, 0], "claims_sheet": "a"}, "go with a table"),
    ],
)
def test_wrong_input(options, cause):
    with pytest.raises(InputError, match=cause):
        audit(MUTUAL, **options)


def test_the_command_saves_evidence_and_uses_the_engine(cli, tmp_path):
    claims, evidence = table(tmp_path, [("a1", 1), ("a0", 1)]), tmp_path / "evidence.cert"
    words = ["audit", CASES / "jump.json", "--price", "3/2", "--claims", claims, "--json"]
    run = cli(*words, "--certificate", evidence, "--engine", "z3")
    assert (run.code, run.json["engines"], run.json["probabilities"]) == (1, ["z3"], {"a0": "0", "a1": "0"})
    assert pricecert.verify(evidence, instance=case("jump")).price == F(3, 2)
    assert cli(*words, "--optimistic").code == 0
    assert cli(*words, "--certificate", claims).code == 2
    assert not audit(case("jump"), price=1.5, claims=claims)


def test_the_command_names_the_table_that_has_a_stranger(cli, tmp_path):
    run = cli("audit", CASES / "jump.json", "--price", 1, "--claims", table(tmp_path, [("x", 0)]))
    assert run.code == 2 and "claims.csv" in run.err and "'x'" in run.err


def test_bounds_decide_what_they_can():
    def verdict(**claim):
        return audit(THIRDS, method="bounds", **claim).verdict

    q = list(pricecert.equilibrium(THIRDS, "0.7").probabilities.values())
    assert verdict(price=0.7, claims=q) == "verified"
    assert verdict(price=0.7, claims=[q[0] + F(2, 10**6), q[1]]) == "refuted"
    assert verdict(price=0.7, claims=[q[0] + F(1, 10**6), q[1]]) == "undecided"
    best = pricecert.solve(THIRDS)
    assert verdict(best_price=best.price, revenue=best.revenue) == "verified"
    assert verdict(best_price=best.price, revenue=best.revenue * F("1.000001")) == "undecided"
    assert verdict(best_price=best.price, revenue=2 * best.revenue) == "refuted"
    assert verdict(best_price=best.price, tolerance=0) == "undecided"
    assert verdict(best_price=0.7) == "refuted"


def test_bounds_name_the_mistake_too():
    assert audit(case("slow-iteration-40"), price=1, claims=SLOW, method="bounds").details["mistake"] == "stopped-early"
    assert audit(case("jump"), price=1.5, claims=[1, 1], method="bounds").details["mistake"] == "not-extreme"


def test_bounds_on_a_best_price_rest_on_two_certificates(cli, tmp_path):
    words = ["--best-price", 0.9, "--method", "bounds", "--certificate", tmp_path / "e.cert.gz", "--json"]
    run = cli("audit", CASES / "jump.json", *words)
    assert run.code == 1 and run.json["certificates"][1].endswith("e-at-price.cert.gz")
    assert [pricecert.verify(file).kind for file in run.json["certificates"]] == ["bounds", "enclosure"]


def test_a_claim_within_the_tolerance_is_not_called_equal():
    reason = audit(case("jump"), best_price=0.9, revenue=2, tolerance=0.1).reason
    assert "2, is within the tolerance of what the price earns" in reason and "expected revenue" in reason


def test_bounds_and_prices_round_to_their_safe_sides():
    third = Instance.build([(F(2000, 3001), F(2000, 3001))])  # to the nearest, both would round the wrong way
    reason = audit(third, best_price="0.666444518493", tolerance=0).reason
    assert "no price earns more than 0.666444518494." in reason
    assert "The price ~0.66644451849383538 attains the best" in reason  # 0.666444518493835388…


@pytest.mark.parametrize("method", ["exact", "bounds"])
def test_a_price_earns_that(method):
    def verdict(price, revenue, **options):
        return audit(case("jump"), price=price, revenue=revenue, method=method, **options).verdict

    assert verdict(0.5, 1) == verdict(1.5, 0) == verdict(1.5, 3, optimistic=True) == "verified"
    assert verdict(0.5, "1.0000011") == verdict(1.5, 3) == verdict(1.5, 1e-30) == "refuted"
    assert verdict(0.5, 0.5, cost=0.25) == verdict(0.5, -1, cost=1) == "verified"


def test_bounds_leave_a_revenue_at_the_edge_undecided():
    revenue = pricecert.equilibrium(THIRDS, 0.7).revenue * F("1.000001")
    assert audit(THIRDS, price=0.7, revenue=revenue, method="bounds").verdict == "undecided"


def test_with_a_cost_profit_counts():
    single = case("single")
    assert audit(single, best_price=0.75, profit=0.0625, cost=0.5).details["guaranteed_profit"] == F(1, 16)
    assert audit(single, best_price=0.5, cost=0.5).details["mistake"] == "better-price"
    assert "the revenue before the cost" in audit(single, price=0.75, revenue=0.1875, cost=0.5).reason
    assert audit(single, best_price=3, cost=2) and not audit(single, best_price=0.5, cost=2)
    assert audit(case("jump"), best_price=1, cost=0.5).details["mistake"] == "wrong-side-of-jump"


@pytest.mark.parametrize(("price", "mistake"), [(0.9999999, None), (1, "wrong-side-of-jump"), (0.1, "better-price")])
def test_the_method_optimum(price, mistake):
    judgement = audit(case("jump"), best_price=price, method="optimum")
    assert (judgement.details["mistake"], judgement.evidence[0].kind) == (mistake, "optimum")


@pytest.mark.parametrize(("method", "certificates"), [("exact", ["e.cert"]), ("bounds", ["e.cert", "e-2.cert"])])
def test_a_table_of_prices_and_revenues(cli, tmp_path, method, certificates):
    path = tmp_path / "prices.csv"
    path.write_text("My results\nrun;Revenue;Price\nx;1;0,5\ny;3;1,5\n")
    words = ["audit", CASES / "jump.json", "--claims", path, "--method", method, "--json"]
    run = cli(*words, "--certificate", tmp_path / "e.cert")
    assert (run.code, run.json["price"], run.json["mistake"]) == (1, "3/2", "wrong-revenue")
    assert [row["verdict"] for row in run.json["rows"]] == ["verified", "refuted"]
    assert run.json["certificates"] == [str(tmp_path / name) for name in certificates]
    assert cli(*words, "--optimistic").code == 0


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("price,revenue\n1,0", {"cost": 1}, "holds no profits"),
        ("price,profit\n1,0", {}, "give their --cost"),
        ("price,revenue\n1,0\n2,", {}, "line 3: the revenue is missing"),
        ("id,probability\na0,0", {}, "line 1: .*give --price"),
        ("id,mine\na0,0", {"price": 1}, "expected a header"),
        ("a,b\n1,0", {"claims_columns": ("a", "c")}, "'c' is not a column"),
        ("a,b\n1,0", {"claims_columns": ("a", "1")}, "one column twice"),
        ("price,revenue\n1,0", {"claims_sheet": "a"}, "no workbook"),
        ("", {}, "empty"),
    ],
)
def test_wrong_tables(tmp_path, text, options, cause):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(InputError, match=f"t.csv.*{cause}"):
        audit(case("jump"), claims=tmp_path / "t.csv", **options)


def test_a_sheet_and_its_columns_can_be_chosen(tmp_path):
    book = openpyxl.Workbook()
    for name, last in ("old", 0.4), ("new", 0.5):
        sheet = book.create_sheet(name)
        for row in ["Results"], ["who", "guess", "final"], ["a0", 0.1, 0.5], ["a1", 0.1, last]:
            sheet.append(row)
    book.save(tmp_path / "b.xlsx")

    def judged(sheet, *columns):
        return audit(MUTUAL, price=0.75, claims=tmp_path / "b.xlsx", claims_sheet=sheet, claims_columns=columns)

    assert judged("new", "who", "final") and not judged("old", "who", "final") and not judged("new", "who", "guess")
    with pytest.warns(UserWarning, match="title"):
        assert judged("new", "1", "3")


def test_probabilities_for_only_some_agents():
    right = audit(MUTUAL, price=0.75, claims={"a1": 0.5})
    assert right and "only 1 of the 2 agents" in right.reason and right.details["unclaimed_agents"] == 1
    assert audit(MUTUAL, price=0.75, claims={"a1": 0.4}).details["mistake"] == "wrong-probability"
    assert audit(case("jump"), price=1.5, claims={"a1": 1}).details["mistake"] == "not-extreme"
    assert audit(RIVALS, price=0.5, claims={"a1": 1 / 3}) and not audit(RIVALS, price=0.5, claims={"a1": 0.4})
    assert audit(RIVALS, price=0.5, claims={"a1": 0.9}).verdict == "refuted"


@pytest.mark.parametrize(
    ("instance", "claim"),
    [
        (THIRDS, {"price": "0.7004", "claims": ["0.360", "0.419"]}),
        (THIRDS, {"price": "0.7004", "claims": {"a1": 0.419}, "method": "bounds"}),
        (THIRDS, {"price": "0.7004", "revenue": 0.546}),
        (THIRDS, {"claims": {"0.7004": 0.546, "0.5": 0.65}}),
        (Instance.build([(0, F(2, 3))]), {"best_price": 0.33, "revenue": 0.167}),
        (RIVALS, {"price": 0.5, "claims": [0.333, 0.333]}),
    ],
)
def test_rounded_figures_are_told_which_tolerance_passes_them(instance, claim):
    judgement = audit(instance, **claim)
    assert (judgement.verdict, judgement.details["mistake"]) == ("refuted", "rounded")
    assert "printed digits" in judgement.reason
    assert audit(instance, **claim, tolerance=re.search(r"--tolerance (\S+) passes", judgement.reason)[1])


@pytest.mark.parametrize("claims", [["0.360", "0.421"], ["0.360", 0.4], ["0.3600", "0.4190"], [0.4, 0.4], [0, 0]])
def test_a_wrong_last_digit_is_no_rounding(claims):
    assert audit(THIRDS, price="0.7004", claims=claims).details["mistake"] != "rounded"


def test_frames_go_in_and_come_out():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"id": ["a1", "a0"], "probability": [0.5, 0.4]})
    for claims in frame, frame.set_index("id"), frame.set_index("id")["probability"]:
        rows = audit(MUTUAL, price=0.75, claims=claims).to_frame().to_numpy().tolist()
        assert rows == [["a0", 0.4, 0.5, "refuted"], ["a1", 0.5, 0.5, "verified"]]
    prices = pandas.DataFrame({"price": [0.5, 0.75], "revenue": [1, 0.75]})
    assert audit(MUTUAL, claims=prices) and audit(MUTUAL, claims=prices.set_index("price")["revenue"])
    (row,) = audit(THIRDS, price=0.7, revenue=1, method="bounds").to_frame().itertuples()
    assert np.isnan(row.certified) and row.certified_at_least <= 0.546 <= row.certified_at_most


def test_a_page_and_a_notebook_show_claims_beside_the_truth_as_text(cli, tmp_path):
    name = "J. <script>alert(1)</script>"
    pricecert.solve(Instance.build([(0, 1)], ids=[name])).save(tmp_path / "<b>.cert")
    words = ["audit", tmp_path / "<b>.cert", "--price", 0.25, "--claims", table(tmp_path, [(name, 0.125)])]
    assert cli(*words, "-o", tmp_path / "v.html", "--certificate", tmp_path / "e.cert").code == 1
    page = (tmp_path / "v.html").read_text("utf-8")
    for text in page, audit(pricecert.load(tmp_path / "e.cert"), price=0.25, claims=[0.125])._repr_html_():
        assert "&lt;/script&gt;</th><td>0.125</td><td>0.75</td>" in text and "<script" not in text and "<b>" not in text
    assert "<strong>Refuted</strong>" in page and "e.cert" in page and "known exactly" in page
    assert "(a residual of 0.625).</h1>" in page
    assert cli(*words, "-o", tmp_path / "v.pdf").code == 2


@pytest.mark.parametrize("terms", ["--cost 0.5", "--value-error 10% --between 0 0.7", "--optimistic --cost 1/3"])
def test_a_verdict_on_a_certificates_instance_says_how_to_ask_its_question(cli, tmp_path, terms):
    path = tmp_path / "a.cert"
    case_file = CASES / "single.json"
    price = cli("solve", case_file, *terms.split(), "--certificate", path, "--json").json["price"]
    run = cli("audit", path, "--best-price", price, "--json")
    assert run.code == 1 and "with no cost or errors" in run.json["reason"] and run.json["warnings"]
    advice = re.search(r"to ask that, give (.*)\.$", run.json["reason"])[1]
    again = cli("audit", path, "--best-price", price, *advice.split(), "--json")
    assert (again.code, again.json["warnings"]) == (0, [])
    assert "to ask that" not in cli("audit", case_file, "--best-price", price).out


def test_under_errors_claims_are_judged_on_the_worst_case():
    judgement = audit(case("single"), price=0.25, claims=[0.75], value_error="50%")
    assert judgement.details["residual"] == F(1, 4) and "for the worst case" in judgement.reason
    assert audit(case("single"), price=0.25, claims=[0.5], value_error="50%")
    with pytest.raises(InputError, match=r"among prices from 0 to 0\.1"):
        audit(case("single"), best_price=0.5, between=(0, 0.1))
    with pytest.raises(InputError, match="so it goes with that"):
        audit(case("single"), price=0.5, revenue=1, between=(0, 1))


@pytest.mark.parametrize("method", ["exact", "bounds"])
def test_under_errors_a_sale_at_a_loss_is_not_passed_off_as_the_worst_case(method):
    """At the price 9.5 the stated agent buys, which loses 2.5. With a value that is 10% lower, it does not."""
    instance, terms = Instance.build([(10, 10)]), {"cost": 12, "value_error": "10%", "method": method}
    best = audit(instance, best_price=9.5, **terms)
    assert best.verdict == "undecided" and "is below the cost" in best.reason
    for judgement in best, audit(instance, claims={13: 0, 9.5: 0}, **terms), audit(instance, best_price=8, **terms):
        assert "the fewest buyers" in judgement.reason and "worst case" not in judgement.reason
    assert "for the worst case" in str(judgement := audit(instance, best_price=12, **terms)) and judgement


def test_a_refutation_leads_with_the_size_of_the_mistake():
    assert audit(case("single"), best_price=0.4878).reason.startswith("the price loses at least 0.0595% of the best")
    assert "is off by at least 0.08%" in audit(case("single"), price=0.5, revenue=0.2502).reason
    assert audit(case("single"), best_price=0.5, cost=2).reason.startswith("the price loses at least 0.75, where")


def test_a_table_that_may_be_cut_off_is_warned_of_or_refused(cli, tmp_path):
    words = ["audit", CASES / "jump.json", "--price", 1.5, "--claims", table(tmp_path, [("a0", 0)]), "--json"]
    run = cli(*words)
    assert run.code == 0 and "leave out 1 agent" in run.json["warnings"][0] and "--complete" in run.err
    run = cli(*words, "--complete")
    assert run.code == 2 and "claims.csv: no probability is claimed for 1 agent: a1" in run.err
    assert audit(case("jump"), price=1.5, claims=[0, 0], complete=True).warnings == []
    with pytest.raises(InputError, match="--complete goes with"):
        audit(case("jump"), best_price=1, complete=True)
