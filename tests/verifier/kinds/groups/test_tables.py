"""Tables: each check has a certificate that it refuses, and the engines agree on what a cell may add."""

import os
from dataclasses import replace
from fractions import Fraction as F
from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest

from algorithms.groups.certificates import group_bounds
from tests.helpers.boxes import engine_for
from tests.helpers.grouped import mixed_earned, mixed_groups, one_each
from tests.helpers.mixtures import mixed, share_buying
from tests.helpers.support import changed, engines, entries, facts, forge, records_of, refuted, sides
from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.groups.boxes import Box, Tariff
from verifier.kinds.groups.cell_terms import CellTerms
from verifier.kinds.groups.rounded import RoundedTerms
from verifier.kinds.groups.tables import Cell, Table, meeting
from verifier.model.terms import Terms

EXAMPLES = int(os.environ.get("PRICECERT_EXAMPLES", 20))
TINY = F(1, 10**30)
# Each of x and y has a point and a band, and the two influence each other.
SURVEYED = mixed([[(1, 1, 1), (2, 4, 1)], [(0, 2, 2), (3, 3, 1)]], [(0, 1, 1), (1, 0, F(1, 2))], groups="xy")


@cache
def honest(optimistic=False):
    return group_bounds(SURVEYED, optimistic, F(1, 5))


@engines
@sides
def test_an_honest_table_passes(engine, optimistic):
    found = facts(honest(optimistic), engine)
    assert {"table", "lookup"} <= {record["type"] for record in records_of(honest(optimistic))}
    assert found.revenue <= mixed_earned(SURVEYED, dict(zip("xy", found.point, strict=True)), optimistic) <= found.bound


@engines
def test_a_forged_multiplier_vector_or_figure_is_refused(engine):
    records, found = records_of(honest()), facts(honest())
    table, cells = (
        next(k for k, record in enumerate(records) if record["type"] == each) for each in ("table", "cells")
    )
    lower = [*records[: table + 2], {"type": "climb"} | entries(16, 16), *records[table + 2 :]]
    shrunk = [str(F(bound) * F(9, 10)) for bound in records[cells]["bounds"]]
    forgeries = [
        (changed(honest(), "table", scale="50", **entries(16, 0)), "above its bound"),
        (changed(honest(), "barrier", **entries(0, 0)), "passes the barrier"),
        (forge(honest(), lower), "climb"),
        (changed(honest(), "cells", bounds=shrunk), "above its bound"),
        (changed(honest(), "cover", bound=str(found.revenue)), "above the bound"),
    ]
    for forgery, words in forgeries:
        refuted(forgery, engine, words)


@pytest.mark.parametrize(
    ("type", "fields", "words"),
    [
        ("table", {"scale": "-1"}, "is negative"),
        ("table", entries(17, 0), "above 1"),
        ("table", entries(1), "1 entries, not 2"),
        ("cells", {"ends": [], "bounds": []}, "1 to 1,000 cells"),
        ("cells", {"bounds": ["9"]}, "has 1 entries"),
        ("cells", {"ends": ["1"], "bounds": ["9"]}, "must rise from 0 to 10"),
        ("cells", {"ends": ["2", "1", "10"], "bounds": ["9"] * 3}, "must rise"),
        *((type, {"note": ""}, "not allowed") for type in ("table", "cells", "lookup")),
    ],
)
def test_malformed_records_are_refused(type, fields, words):
    refuted(changed(honest(), type, **fields), saying=words)


def test_a_lookup_needs_a_table_above_it():
    records = records_of(honest())
    table = next(k for k, record in enumerate(records) if record["type"] == "table")
    beside = [*records[:table], {"type": "cut", "axis": 0, "at": "1"}, {"type": "lookup"}, *records[table:]]
    refuted(forge(honest(), beside), saying="no table holds")


def test_the_rules_for_intervals_are_refused_for_distributions():
    refuted(changed(honest(), "offer", exact=True), saying="does not hold for distributions")
    records = records_of(honest())
    table = next(k for k, record in enumerate(records) if record["type"] == "table")
    box = [{"type": "box", "exact": False}, {"type": "barrier"} | entries(16, 16)]
    refuted(forge(honest(), [*records[:table], *box, records[-1]]), saying="only a table")


def test_a_table_needs_version_3():
    plain = group_bounds(one_each([(0, 1), (0, 2)]), False, F(1, 2))
    claim = {key: plain.header.fields[key] for key in ("optimistic", "epsilon", "prices")}
    refuted(
        Certificate.make("group-bounds", claim, plain.stated, records_of(plain), since=2), saying="version 2 has no"
    )


@pytest.mark.parametrize("field", ["aim", "value_error", "weight_error"])
def test_an_aim_or_an_error_needs_version_3(field):
    plain = group_bounds(one_each([(0, 1), (0, 2)]), False, F(1, 2), max_tables=0)
    claim = {key: plain.header.fields[key] for key in ("optimistic", "epsilon", "prices")} | {field: "1/1000"}
    older = Certificate.make("group-bounds", claim, plain.stated, records_of(plain), since=2)
    refuted(older, saying="version 2 has no")


@pytest.mark.parametrize(("aim", "epsilon"), [("0", "1/2"), ("1/2", "1/2"), ("1/2", "2")])
def test_an_aim_lies_below_an_epsilon_of_at_most_1(aim, epsilon):
    refuted(forge(honest(), aim=aim, epsilon=epsilon), saying="0 < aim < epsilon ≤ 1")


def test_the_last_cell_holds_the_prices_past_the_far_corner():
    cells = [Cell("cells", 0, F(low), F(low + 1), F(0)) for low in (0, 1)]
    assert meeting(cells, Box((F(9),), (None,))) == cells[1:]
    assert meeting(cells, Box((F(0),), (F(1),))) == cells[:1]


@engines
def test_with_errors_a_sale_at_a_loss_counts_on_the_highest_values(engine):
    """x pays 1 at a cost of 2. It buys with the probability 0 on the lowest values, and 2/3 on the highest."""
    claim = {"optimistic": False, "epsilon": "1/2", "prices": {"x": "1"}}
    records = [{"type": "offer", "exact": False}, {"type": "reached"}, {"type": "barrier"} | entries(8)]
    forged = Certificate.make("group-bounds", claim, one_each([(0, 2)]), records, Terms(F(2), F(1, 2)), since=3)
    refuted(forged, engine, "passes the barrier")


def random_table(random):
    """Any vectors and multipliers will do, since a cell's claim takes them as given."""
    instance, scale = mixed_groups(random), random.choice([F(1), F(1), F(1, 3), F(10) ** 400])
    instance = instance.scaled(scale, scale * random.choice([1, 1, F(1, 10**12)]))
    tariff = Tariff.free(instance, False, scale * random.choice([0, 0, F(5, 2), 9]))
    lower, upper = np.sort([[random.randint(0, 4) * ONE // 4 for _ in instance.ids] for _ in "lu"], axis=0)
    multipliers = np.array([random.randint(0, 4) * ONE // 4 for _ in instance.ids])
    ends = [sorted(scale * F(x, 2) for x in random.sample(range(20), 2)) for _ in "xy"]
    cells = [[Cell("cells", axis, *each, F(0))] for axis, each in enumerate(ends)]
    box = Box(*zip(*ends, strict=True))
    return tariff, Table("table", box, lower, upper, random.choice([F(0), F(1, 3), F(2)]), multipliers, cells)


@engines
def test_the_bound_of_a_cell_is_sharp(engine):
    for seed in range(EXAMPLES if engine in ("exact", "sympy") else EXAMPLES // 10):
        tariff, table = random_table(Random(seed))
        terms = CellTerms(tariff, table)
        x, y = (
            cell._replace(bound=sum(terms.greatest(cell, agent) for agent in tariff.agents_on(cell.axis)))
            for (cell,) in table.cells
        )
        with engine_for(engine, tariff.instance, cost=tariff.cost) as checker:
            checker.table(replace(table, cells=[[x], [y]]))
            with pytest.raises(Refuted, match="above its bound"):
                checker.table(replace(table, cells=[[x], [y._replace(bound=y.bound - TINY)]]))


def test_no_price_and_influence_beat_a_term_and_the_integers_stay_above_it():
    for seed in range(3 * EXAMPLES):
        tariff, table = random_table(Random(seed))
        terms, (cell,) = CellTerms(tariff, table), table.cells[0]
        for agent, a, b in product(tariff.agents_on(0), [0, F(1, 2), 1], [0, F(1, 3), 1]):
            price, felt = cell.low + a * (cell.high - cell.low), terms.least[agent] * b + terms.most[agent] * (1 - b)
            buys = share_buying(tariff.instance.bands(agent), price - felt)
            term = (price - tariff.cost + terms.credits[agent]) * buys - terms.multipliers[agent] * felt
            assert term <= terms.greatest(cell, agent)
        exact = sum(terms.greatest(cell, agent) for agent in tariff.agents_on(0))
        assert exact <= RoundedTerms(tariff, table).totals([cell])[0]


def test_integers_settle_the_cells_of_a_search(monkeypatch):
    monkeypatch.setattr("verifier.kinds.groups.exact.CellTerms", None)
    assert facts(honest()).boxes and facts(group_bounds(SURVEYED, True, F(1, 20), terms=Terms(cost=F(2)))).boxes


@pytest.mark.parametrize("fault", ["credits", "greatest"])
def test_the_smt_engines_do_not_trust_their_hints(monkeypatch, fault):
    class Faulty(CellTerms):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self.credits = [credit * (fault != "credits") for credit in self.credits]

        def greatest(self, cell, agent):
            return super().greatest(cell, agent) - TINY * (fault == "greatest")

    monkeypatch.setattr("verifier.kinds.groups.smt.CellTerms", Faulty)
    refuted(honest(), "z3", "may add more than its term")
