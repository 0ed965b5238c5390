"""A cost of each sale in the kind "group-bounds": losses count in every box and in the guarantee."""

from dataclasses import replace
from fractions import Fraction as F
from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from algorithms.groups.certificates import group_bounds
from tests.helpers.boxes import TINY, covered, engine_for, leaf
from tests.helpers.grouped import LINKED, earned, grouped, one_each
from tests.helpers.support import changed, engines, entries, facts, forge, records_of, refuted, sides
from verifier.errors import InputError, Refuted, Undecided
from verifier.kinds.bounds.steps import Move
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.groups.boxes import Tariff
from verifier.kinds.groups.steps import Fan
from verifier.model.instance import Instance
from verifier.model.terms import Terms

# At a cost of 2, x is worth a loss of 1: then y pays 10. Just above x's value both stop buying.
LEADER = one_each([(1, 1), (0, 0)], [(0, 1, 10)])
ZEROS = one_each([(0, 0), (0, 0)], [(0, 1, F(1, 3))])


def search(instance, optimistic, epsilon, cost, line=None, **options):
    return group_bounds(instance, optimistic, F(epsilon), line, terms=Terms(cost=F(cost)), **options)


@cache
def leader(optimistic=False):
    return search(LEADER, optimistic, "1/20", 2, ("ratios", {"x": F(1), "y": F(10)}), exactly=False)


@settings(max_examples=4)
@given(grouped(max_agents=3), st.booleans(), st.booleans(), st.sampled_from([F(1, 3), F(5, 4), F(5, 2)]), st.data())
def test_the_search_agrees_with_brute_force(instance, optimistic, exactly, cost, data):
    line = data.draw(st.sampled_from([None, ("offsets", {"x": F(0), "y": F(2)}), ("ratios", {"x": F(0), "y": F(1)})]))
    try:
        certificate = search(instance, optimistic, "1/4", cost, line, exactly=exactly, max_boxes=100)
    except Undecided:
        reject()
    found = facts(certificate)
    assert found.revenue <= earned(instance, certificate.header.named_numbers("prices"), optimistic, cost)
    for point in product([0, F(1, 2), 1, F(3, 2), 2, 3, 5], repeat=found.tariff.dimension):
        prices = dict(zip("xy", found.tariff.prices(point).values, strict=True))
        assert earned(instance, prices, optimistic, cost) <= found.bound


@engines
@sides
def test_a_price_below_the_cost_pays_up_to_a_jump(engine, optimistic):
    found = facts(leader(optimistic), engine)
    assert found.point == (1,) and F(699, 100) < found.revenue <= 7 <= found.bound
    assert "split" in {record["type"] for record in records_of(leader(optimistic))}


@engines
def test_a_forged_cost_is_refused(engine):
    honest = leader()
    refuted(forge(honest, cost="3"), engine, "conclusion")
    refuted(forge(honest, cost="0"), engine, "expected a record of type 'cover'")  # no loss is left to bound
    # With the revenue forged to match, only the boxes can tell.
    exact = search(LINKED, False, "1/4", "1/2", max_tables=0)
    sold = sum(facts(exact).probabilities.fractions())
    cheaper = changed(exact, "conclusion", revenue=str(facts(exact).revenue + sold * F(1, 4)))
    refuted(forge(cheaper, cost="1/4"), engine, "may earn")


@engines
def test_the_proofs_about_losses_are_checked(engine):
    records = records_of(leader())
    far = max(k for k, record in enumerate(records) if record["type"] == "far")
    everyone = {"type": "climb"} | entries(16, 16)
    refuted(forge(leader(), [*records[: far + 1], everyone, *records[far + 1 :]]), engine, "climb")
    split = next(k for k, record in enumerate(records) if record["type"] == "split")
    nobody = {"type": "barrier"} | entries(0, 0, 0)
    refuted(forge(leader(), [*records[: split + 1], nobody, *records[split + 2 :]]), engine, "passes the barrier")
    refuted(changed(leader(), "cover", bound=str(7 - TINY)), engine, "may earn")
    offered = next(k for k, record in enumerate(records) if record["type"] == "cover")
    refuted(forge(leader(), [*records[: offered - 1], *records[offered:]]), engine, "expected a record")


@pytest.mark.parametrize(("at", "words"), [("2", "must be a probability"), ("1/3", "multiple of")])
def test_a_malformed_split_is_refused(at, words):
    refuted(changed(leader(), "split", at=at), saying=words)


def test_splits_have_a_limit(monkeypatch):
    monkeypatch.setattr("verifier.kinds.groups.walk.MAX_SPLITS", 0)
    refuted(leader(), saying="nested")


@engines
@pytest.mark.parametrize(("span", "most"), [("1/4", F(-1, 16)), ("3/4", F(3, 16))])
def test_the_bound_on_a_box_with_losses_is_sharp(engine, span, most):
    """x starts 1/2 below the cost and buys from 1/4 to 3/4; y buys nothing."""
    with engine_for(engine, one_each([(0, 1), (0, 0)]), cost=F(3, 4)) as checker:
        box = leaf(checker, ("1/4", 1), (span, "1/8"), (12, 0), {}, least=("1/4", 0))
        checker.bounded(box, most)
        with pytest.raises(Refuted, match="above the bound"):
            checker.bounded(box, most - TINY)


def rise_of(to):
    """x rises from 7/16, and y does not buy."""
    return {0: Move("rise", np.array([0]), np.array([7 * ONE // 16]), np.array([to * ONE // 16, 0]))}


@engines
def test_a_rise_that_is_too_steep_is_refused(engine):
    with engine_for(engine, one_each([(0, 1), (0, 0)])) as checker:
        checker.fan(Fan("far", (F(1, 2), F(1)), (F(-1, 4), F(0)), rise_of(12), sign=-1))
        with pytest.raises(Refuted, match="need not rise"):
            checker.fan(Fan("far", (F(1, 2), F(1)), (F(-1, 4), F(0)), rise_of(13), sign=-1))


@engines
def test_a_rise_adds_to_the_losses_at_the_low_end(engine):
    """y earns 1, or 1/2 after its drop. On x, 7/16 buy at a margin of −3/4, and the rise adds 1/16 at −1/2."""
    with engine_for(engine, one_each([(0, 1), (0, 0)], [(0, 1, 9)]), cost=F(1)) as checker:
        box = leaf(checker, ("1/4", 2), ("1/4", 0), (12, 16), {0: (12, 8)}, least=("7/16", 0))
        box, most = replace(box, rises=rise_of(8)), 1 - F(21, 64) - F(1, 32)
        checker.bounded(box, most)
        with pytest.raises(Refuted, match="above the bound"):
            checker.bounded(box, most - TINY)


def test_a_smooth_optimum_with_a_loss_needs_few_boxes():
    """Corners alone would need about 1/√ε of them."""
    instance = one_each([(0, 1), (0, 4)], [(0, 1, 2)])
    found = facts(search(instance, False, "1e-6", 1, ("offsets", {"x": F(0), "y": F(2)}), exactly=False))
    assert 0 < found.point[0] < 1 and found.boxes < 100


@engines
def test_the_best_profit_may_be_zero_or_a_loss(engine):
    assert facts(search(LINKED, False, "1/100", 5), engine).bound == 0
    found = facts(search(LINKED, False, "1/100", 5, ("ratios", {"x": F(0), "y": F(1)})), engine)
    assert found.revenue == -5 <= found.bound <= F(-495, 100)


def test_a_buyer_at_the_price_zero_can_be_turned_away():
    found = facts(search(one_each([(0, 0), (1, 2)]), True, "1/10", "3/2"))
    assert found.point[0] > 0 and found.revenue <= F(1, 16) <= found.bound


def test_a_range_of_prices_does_not_apply():
    with pytest.raises(InputError, match="no range"):
        group_bounds(LINKED, False, F(1, 2), terms=Terms(between=(F(0), F(1))))
    refuted(forge(leader(), between=["0", "9"]), saying="not allowed")


@engines
@sides
@pytest.mark.parametrize(
    ("instance", "line"),
    [
        (ZEROS, ("offsets", {"x": F(1), "y": F(0)})),
        (one_each([(0, 0), (0, 1)], [(0, 1, 1)]), ("offsets", {"x": F(0), "y": F(5)})),
        (one_each([(0, 0), (1, 2)], [(0, 1, 1)]), ("ratios", {"x": F(1), "y": F(0)})),
        (Instance.build([(0, 0), (0, 0), (1, 2)], [(0, 1, 1)], groups="xxy"), ("ratios", {"x": F(1), "y": F(0)})),
    ],
)
def test_a_family_that_sells_only_at_the_price_zero_earns_nothing(engine, optimistic, instance, line):
    assert facts(group_bounds(instance, optimistic, F(1, 10**6), line, exactly=False), engine).bound == 0


@pytest.mark.parametrize(
    ("name", "fault", "words"),
    [
        ("ceilings", property(lambda self: (F(1), F(1))), "above the ceiling"),
        ("floor", lambda self, box, demand: F(4), "may change a purchase"),
        ("spans", lambda self, box, demand: (F(0), F(0)), "left out"),
        ("far_corner", lambda self, box: box.low, "left out"),
    ],
)
def test_only_the_smt_engines_notice_a_fault_in_the_shared_limits(monkeypatch, name, fault, words):
    certificate = covered(one_each([(0, 0), (0, 0)], [(0, 1, 3)]), False, [(1, 4)], 100)
    monkeypatch.setattr(Tariff, name, fault)
    for engine in "exact", "sympy":
        refuted(certificate, engine, "within")  # the cover passes, and the offer of nothing does not
    refuted(certificate, "z3", words)
