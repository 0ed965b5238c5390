"""Distributions through the front door."""

from fractions import Fraction as F

import pytest

import pricecert
from pricecert.testing import assert_correct
from tests.helpers.mixtures import BruteForce, mixed
from tests.helpers.support import sides
from verifier.format.certificate import Certificate
from verifier.format.record import vector_field

# At the price 2, a third of the first agent buys, and that brings the second exactly to a tie.
AGENTS, GROUPS = [[(0, 0, 2), (5, 5, 1)], [(1, 1, 1), (2, 4, 2)]], ["x", "y"]
MARKET = pricecert.Instance.adopt(mixed(AGENTS, [(0, 1, 3)], groups=GROUPS))
SNOBS = pricecert.Instance.adopt(mixed(AGENTS, [(0, 1, -1)]))


def alone(*bands):
    return pricecert.Instance.adopt(mixed([bands]))


@sides
def test_the_default_method_answers_with_a_cost_and_errors(optimistic):
    truth = BruteForce(MARKET.scaled(F(9, 10), F(1, 2)))
    terms = {"optimistic": optimistic, "cost": 1, "value_error": "10%", "weight_error": "50%"}
    best, at = pricecert.solve(MARKET, **terms), pricecert.equilibrium(MARKET, 2, **terms)
    assert best.guaranteed_profit <= truth.best_profit(optimistic, 1) <= best.profit_bound and not best.widened
    assert "optimum" not in str(best)
    for (low, high), buys in zip(at.intervals.values(), truth.equilibrium(2, optimistic), strict=True):
        assert low <= buys <= high <= low + F(1, 10**6)


def test_group_prices_and_raw_answers_give_exact_shares():
    assert pricecert.price_groups(MARKET, prices={"x": 1, "y": 2}).intervals["a1"] == (1, 1)
    assert pricecert.equilibrium(alone((0, 0, 2), (5, 5, 1)), 2).intervals == {"a0": (F(1, 3), F(1, 3))}


@pytest.mark.parametrize(
    ("what", "call"),
    [
        ("the exact method", lambda: pricecert.solve(MARKET, method="exact")),
        ("the exact method", lambda: pricecert.equilibrium(MARKET, 1, method="exact")),
        ("the optimum method", lambda: pricecert.solve(MARKET, method="optimum")),
        ("explain", lambda: pricecert.explain(MARKET)),
        ("choosing the groups", lambda: pricecert.price_groups(MARKET, choose=2)),
        ("a price for each agent", lambda: pricecert.price_groups(MARKET, personal=True)),
        ("a search with ratios", lambda: pricecert.price_groups(MARKET, ratios={"x": 1, "y": 2})),
        ("negative influence", lambda: pricecert.equilibrium(SNOBS, 1)),
        ("negative influence", lambda: pricecert.solve(SNOBS)),
        ("negative influence", lambda: pricecert.audit(SNOBS, price=1, claims=[0, 0])),
        ("testing a solver", lambda: assert_correct(lambda *_: [0, 0], MARKET)),
    ],
)
def test_what_needs_intervals_says_so_and_names_what_does_not(what, call):
    with pytest.raises(pricecert.InputError, match=f"{what} needs a value interval.*Distributions work in solve"):
        call()


@pytest.mark.parametrize("export", [MARKET.to_arrays, MARKET.to_networkx, lambda: MARKET.to_frame("agents")])
def test_no_export_passes_a_distribution_off_as_an_interval(export):
    with pytest.raises(pricecert.InputError, match="to_dict holds distributions"):
        export()


@pytest.mark.parametrize(
    ("top", "named"), [((5000, 5000, 1), "those of 5000 in 'd0'"), ((30, 999, 9), "those of 30 to 999 in 'd0'")]
)
def test_advice_that_rests_on_the_highest_answers_is_flagged(top, named):
    market = alone((10, 10, 20), (20, 20, 20), top)
    assert any(named in warning for warning in pricecert.solve(market).warnings)
    assert not any("highest" in warning for warning in pricecert.solve(market, between=(0, 25)).warnings)


def test_the_last_band_is_not_flagged_for_a_price_below_it():
    best = pricecert.solve(alone((0, 10, 1), (10, 20, 2), (20, 21, 3)))
    assert best.recommended_price < 20 and not any("highest" in warning for warning in best.warnings)


def test_an_audit_judges_by_the_distribution_and_names_the_mistake():
    def mistake(market, *claims):
        return pricecert.audit(market, price=2, claims=list(claims)).to_dict()["mistake"]

    assert pricecert.audit(MARKET, price=2, claims=[1 / 3, 1])
    assert mistake(MARKET, 3 / 5, 1) == "no-equilibrium"  # as if the first were uniform from 0 to 5
    assert mistake(MARKET, 1 / 3, 2 / 3) == "stopped-early"
    steps = pricecert.Instance.adopt(mixed([[(0, 0, 2), (1, 1, 1)]] * 2, [(0, 1, 4), (1, 0, 4)]))
    assert mistake(steps, 1 / 3, 1 / 3) == "not-extreme"


def test_the_chart_of_a_segment_shows_its_values_and_the_part_that_buys():
    first, second = pricecert.equilibrium(MARKET, 3).plot().subfigs[0].axes
    assert first.get_title("left").endswith("at least 0.333 of 1 buy")
    for axes, buys in (first, 1 / 3), (second, 2 / 3):
        values, buying = ([bar.get_height() for bar in bars] for bars in axes.containers)
        assert (sum(values), sum(buying)) == pytest.approx((1, buys))
    # Influence makes the second agent buy at own values below the price.
    assert min(bar.get_x() for bar in second.containers[1] if bar.get_height() > 1e-6) == pytest.approx(2)


@pytest.mark.parametrize("least", [F(0), F(1, 4), F(1, 5), F(1, 3)])
@pytest.mark.parametrize("most", [F(1, 3), F(3, 7), F(1)])
@pytest.mark.filterwarnings("ignore:the proved intervals")
def test_the_width_and_the_midpoints_hold_whatever_the_denominators(tmp_path, least, most):
    def step(type, share):
        return {"type": type, "agents": [0], "exact": vector_field([share.numerator], share.denominator)}

    records = [step("climb", least), {"type": "reached"}, step("barrier", most), {"type": "conclusion"}]
    claim, path = {"optimistic": False, "price": "2"}, tmp_path / "a.cert"
    Certificate.make("enclosure", claim, alone((0, 0, 2), (5, 5, 1)), records).save(path)
    result = pricecert.verify(path, engine="exact")
    assert (result.width, result.probabilities) == (most - least, {"a0": (least + most) / 2})
    if least < most:
        with pytest.raises(pricecert.Refuted, match="leaves a gap"):
            pricecert.verify(path, engine="exact", gap=(most - least) * F(99, 100))
