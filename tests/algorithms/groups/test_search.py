from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from fractions import Fraction as F
from itertools import product
from multiprocessing import get_context
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.decimals import neighbours, shortest_between
from algorithms.groups.certificates import group_bounds
from algorithms.groups.workers import Workers
from algorithms.sweep.certificates import family
from tests.helpers.grouped import LINKED, earned, grouped, mixed_earned, mixed_groups, one_each, plain_grid
from tests.helpers.support import facts, forge, records_of, refuted
from verifier.errors import InputError, Undecided
from verifier.model.instance import Instance
from verifier.model.terms import Terms

sides = pytest.mark.parametrize("optimistic", [False, True])


def solved(instance, optimistic, epsilon, line=None, exactly=True):
    certificate = group_bounds(instance, optimistic, epsilon, line, exactly=exactly)
    found, actual = facts(certificate), earned(instance, certificate.header.named_numbers("prices"), optimistic)
    assert found.revenue == actual if exactly else found.revenue <= actual
    return found


@sides
@pytest.mark.parametrize(
    ("instance", "epsilon", "optimum"),
    [
        (one_each([(0, 1), (0, 1)], [(0, 1, 16)]), F(1, 2), 16),
        (one_each([(0, 1), (0, F(1, 10))]), F(1, 10), F(11, 40)),
        (one_each([(200, F("200.001")), (1, F("1.001"))]), F(1, 25), 201),
    ],
    ids=["grid", "cap", "ratio"],
)
def test_the_counterexamples_to_the_printed_scheme(instance, epsilon, optimum, optimistic):
    found = solved(instance, optimistic, epsilon)
    assert (1 - epsilon) * optimum <= found.revenue <= optimum <= found.bound


@settings(max_examples=settings().max_examples // 4)
@given(grouped(max_agents=3), st.booleans(), st.booleans())
def test_no_point_of_the_plain_grid_beats_the_bound(instance, optimistic, exactly):
    found, coarse = solved(instance, optimistic, F(1, 100), exactly=exactly), F(1, 2)
    best = max(earned(instance, prices, optimistic) for prices in plain_grid(instance, optimistic, coarse))
    assert (1 - coarse) * found.revenue <= best <= found.bound


@settings(max_examples=settings().max_examples // 2)
@given(grouped(), st.booleans(), st.sampled_from(["offsets", "ratios"]), st.sampled_from([0, F(1, 3), 2]))
def test_the_exact_optimum_of_a_family_lies_within_the_bounds(instance, optimistic, key, x):
    line = key, {"x": F(x), "y": F(key == "ratios")}
    found = solved(instance, optimistic, F(1, 10**4), line, exactly=False)
    assert found.revenue <= facts(family(instance, optimistic, *line)).conclusion.revenue <= found.bound


@settings(max_examples=settings().max_examples // 4)
@given(grouped(names="xyz"), st.booleans())
def test_a_tight_search_stays_below_a_loose_bound(instance, optimistic):
    loose, tight = (solved(instance, optimistic, epsilon) for epsilon in (F(1, 2), F(1, 10)))
    assert max(loose.revenue, tight.revenue) <= min(loose.bound, tight.bound)


@pytest.mark.parametrize(
    ("groups", "influences", "least", "greatest"),
    [
        ("xy", [], 0, 0),
        ("xx", [(0, 1, 3)], 0, 0),
        ("xx", [(0, 1, 3), (1, 0, 3)], 0, 6),
        ("xy", [(0, 1, 3), (1, 0, 0)], 3, 3),
    ],
)
def test_valuations_of_zero(groups, influences, least, greatest):
    instance = Instance.build([(0, 0), (0, 0)], influences, groups=groups)
    for optimistic, optimum in (False, least), (True, greatest):
        found = solved(instance, optimistic, F(1, 100))
        assert found.revenue == optimum <= found.bound <= optimum * F(100, 99)


def test_fixed_valuations_get_round_prices():
    assert solved(one_each([(3, 3), (5, 5)]), False, F(1, 100)).point == (3, 5)


def test_a_smooth_optimum_needs_few_boxes():
    """Corners alone would need about 1/ε of them."""
    assert solved(LINKED, False, F(1, 10**5)).boxes < 500


@pytest.mark.parametrize("scale", [F(10) ** 400, F(1, 10) ** 400])
def test_numbers_past_the_range_of_floats(scale):
    found = solved(one_each([(0, scale), (0, 2 * scale)], [(0, 1, scale)]), False, F(1, 4))
    assert found.revenue > scale / 2


def test_the_limit_on_boxes_is_undecided():
    with pytest.raises(Undecided, match=r"limit at \d+ boxes, with a gap of"):
        group_bounds(LINKED, False, F(1, 1000), max_boxes=10)


def test_a_family_claims_the_gap_that_it_reached():
    found = facts(group_bounds(LINKED, False, F(1, 10**6), ("ratios", {"x": F(1), "y": F(2)}), max_boxes=4))
    assert F(1, 10**6) < 1 - found.revenue / found.bound <= found.epsilon < F(1, 2)


def test_a_best_profit_of_zero_that_no_box_proves_is_undecided():
    """The gain on y pays for the loss on x exactly, at the lowest prices only."""
    instance, line = one_each([(1, 1), (2, 2)], [(0, 1, 1)]), ("offsets", {"x": F(0), "y": F(3)})
    with pytest.raises(Undecided, match="no prices that make a profit"):
        group_bounds(instance, False, F(1, 2), line, terms=Terms(cost=F(3, 2)))


def test_too_many_groups_are_refused_at_once():
    with pytest.raises(InputError, match="17 groups"):
        group_bounds(Instance.build([(0, 1)] * 17, groups=list("abcdefghijklmnopq")), False, F(1, 2))


def test_the_bytes_do_not_depend_on_the_workers():
    def lines(workers):
        return list(group_bounds(LINKED, True, F(1, 300), workers=workers).records.lines())

    with ThreadPoolExecutor(3) as threads, ProcessPoolExecutor(1, get_context("spawn")) as processes:
        assert lines(None) == lines(Workers(threads, 60)) == lines(Workers(processes, 60))


def test_a_worker_gets_the_network_once():
    class Counting(ThreadPoolExecutor):
        with_network = 0

        def submit(self, task, key, network, question):
            self.with_network += network is not None
            return super().submit(task, key, network, question)

    with Counting(1) as executor:
        assert facts(group_bounds(LINKED, False, F(1, 7), max_tables=0, workers=Workers(executor, 60))).boxes > 5
    assert executor.with_network == 1


@pytest.mark.parametrize("fate", ["dies", "cancelled", "silent", "shut down"])
def test_a_lost_worker_is_undecided(fate):
    class Losing(ThreadPoolExecutor):
        asked = 0

        def submit(self, *task):
            self.asked += 1
            if self.asked < 5:
                return super().submit(*task)
            future = Future()
            if fate == "dies":
                future.set_exception(BrokenProcessPool())
            elif fate == "cancelled":
                future.cancel()
            elif fate == "shut down":
                raise RuntimeError("cannot schedule new futures")
            return future

    with Losing(1) as executor, pytest.raises(Undecided, match="a worker gave no answer"):
        group_bounds(LINKED, False, F(1, 1000), workers=Workers(executor, 0.2 if fate == "silent" else 60))


@pytest.mark.parametrize("seed", range(settings().max_examples // 4))
def test_no_prices_beat_a_table_over_distributions(seed):
    random = Random(seed)
    instance, optimistic, cost = mixed_groups(random), random.random() < 0.5, random.choice([0, 0, F(3, 2), F(7, 2)])
    found = facts(group_bounds(instance, optimistic, F(1, 20), terms=Terms(cost=F(cost)), seconds=60, max_boxes=60))
    offered = dict(zip("xy", found.point, strict=True))
    assert found.revenue <= mixed_earned(instance, offered, optimistic, cost)
    for x, y in ((F(random.randint(0, 20), 2), F(random.randint(0, 20), 2)) for _ in range(8)):
        assert mixed_earned(instance, {"x": x, "y": y}, optimistic, cost) <= found.bound


@settings(max_examples=settings().max_examples // 5)
@given(grouped(names="xyz"), st.booleans(), st.sampled_from([F(0), F(1, 3), F(5, 4)]))
def test_no_prices_beat_a_table_over_intervals(instance, optimistic, cost):
    found = facts(group_bounds(instance, optimistic, F(1, 20), terms=Terms(cost=cost), seconds=60, max_boxes=60))
    names = found.tariff.names
    for point in product(*[(0, x, x + F(1, 2)) for x in found.point]):
        assert earned(instance, dict(zip(names, point, strict=True)), optimistic, cost) <= found.bound


def test_a_dozen_groups_need_few_boxes():
    ring = [(i, (i + 1) % 12, F(1, 2)) for i in range(12)]
    instance = Instance.build([(0, 1 + i) for i in range(12)], ring, groups=list("abcdefghijkl"))
    assert facts(group_bounds(instance, False, F(1, 30))).boxes < 100


@pytest.mark.parametrize("cost", [F(0), F(2)])
def test_a_search_with_no_time_claims_the_gap_that_it_reached(cost):
    certificate = group_bounds(LINKED, False, F(1, 10**6), seconds=0, start=F(1), terms=Terms(cost=cost))
    found = facts(certificate)
    assert found.aim == F(1, 10**6) < 1 - found.revenue / found.bound <= found.epsilon <= 1
    assert (found.epsilon == 1) == bool(cost)
    refuted(forge(certificate, aim="1"), saying="0 < aim < epsilon")


@pytest.mark.parametrize(("cost", "money"), [(F(0), "revenue"), (F(1, 10), "profit")])
def test_progress_calls_the_money_by_its_name(cost, money):
    def progress(text, done):
        if "boxes" in text:
            raise InterruptedError(text)

    with pytest.raises(InterruptedError, match=f"boxes, {money} "):
        group_bounds(LINKED, False, F(1, 10**4), terms=Terms(cost=cost), start=F(1), progress=progress)


def test_an_interrupted_search_names_its_best_prices():
    def progress(text, done):
        if "boxes" in text:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt, match=r"UNPROVED, are 0\.\d+ for 'x', 1\.\d+ for 'y'"):
        group_bounds(LINKED, False, F(1, 10**4), start=F(1), progress=progress)


@sides
@pytest.mark.parametrize("exactly", [False, True])
def test_a_guarantee_below_the_cost_holds_on_the_highest_inputs(optimistic, exactly):
    """x is sold to at a loss, for its sway over y. More buyers in x then lose more, and y buys for sure anyhow."""
    instance, terms = one_each([(0, 4), (3, 3)], [(0, 1, 6)]), Terms(F(3), F(1, 10), F(1, 10))
    certificate = group_bounds(instance, optimistic, F(1, 5), terms=terms, exactly=exactly)
    found, prices = facts(certificate), certificate.header.named_numbers("prices")
    assert 0 < prices["x"] < 3 and found.probabilities is None and sum(found.revenues) == found.revenue > 0
    for x, y, weight in product([F(9, 10), F(11, 10)], repeat=3):
        rival = one_each([(0, 4 * x), (3 * y, 3 * y)], [(0, 1, 6 * weight)])
        assert found.revenue <= earned(rival, prices, optimistic, 3)
    # What the prices earn on the lowest inputs is more than they guarantee.
    *records, conclusion = records_of(certificate)
    lowest = earned(certificate.instance, prices, optimistic, 3)
    refuted(forge(certificate, [*records, conclusion | {"revenue": str(lowest)}]), saying="the proved revenue is")


def test_short_decimals():
    assert shortest_between(F(1, 3), F(2, 3)) == F(1, 2)
    assert shortest_between(F(987), F(1003)) == 1000
    assert list(neighbours(F("4.97"))) == [5, 4, 5, F("4.9")]
    assert list(neighbours(F(0))) == list(neighbours(F(50))) == []
