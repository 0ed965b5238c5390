import csv
from fractions import Fraction
from itertools import pairwise

import pytest

import pricecert
from pricecert.answers.bands import proved_not_unique
from pricecert.api.pages import report_of
from tests.helpers.support import case
from verifier.check import Checking


@pytest.mark.parametrize(
    ("name", "terms"), [("cascade", {}), ("jump", {"cost": "0.2", "between": ("0.5", "1.5"), "value_error": "5%"})]
)
def test_the_band_holds_the_exact_curve_and_is_narrow_except_across_jumps(name, terms):
    steps = []
    given = pricecert.solve(case(name), method="bounds", **terms)
    checking = Checking(progress=lambda step, done=None: steps.append(step))
    bands = report_of(given._answer, given._question, checking, given._summary)._view.bands
    exact = [pricecert.solve(case(name), optimistic, **terms) for optimistic in (False, True)]
    for band, curve in zip(bands, exact, strict=True):
        demand, peak = curve._answer.verified.facts.demand_at, curve.profit_bound
        assert band.at(band.first)[0] <= demand(band.first) <= band.at(band.first)[1]
        for low, high in pairwise(band.corners):
            for price in low + (high - low) / 100, high:
                least, most = band.at(price)
                assert least <= demand(price) <= most
                near_a_jump = any(abs(jump - price) < price / Fraction(100) for jump in curve.jumps)
                assert near_a_jump or (price - curve.cost) * (most - least) < peak / 100
    ranges = proved_not_unique(*bands)
    assert ranges
    for low, high in ranges:
        for price in low + (high - low) / 100, high:
            assert exact[0]._answer.verified.facts.demand_at(price) < exact[1]._answer.verified.facts.demand_at(price)
    assert any(step.startswith("lower bounds on demand") for step in steps)


def test_the_band_as_csv_holds_revenue_and_profit(tmp_path, wide_band):
    pricecert.solve(case("single"), method="bounds", cost="0.2").report(tmp_path / "band.csv")
    rows = list(csv.DictReader((tmp_path / "band.csv").read_text().splitlines()))
    assert len(rows) > 5 and list(rows[0])[:3] == ["price", "pessimistic_demand_at_least", "pessimistic_demand_at_most"]
    for row in rows:
        price = Fraction(row["price"])
        for figure, factor in ("demand", 1), ("revenue", price), ("profit", price - Fraction("0.2")):
            least, most = (Fraction(row[f"optimistic_{figure}_at_{end}"]) for end in ("least", "most"))
            assert least <= factor * max(1 - price, 0) <= most
