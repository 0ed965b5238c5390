"""The rules at the knots of a distribution, in every engine."""

from fractions import Fraction as F
from random import Random

import numpy as np
import pytest

from algorithms.bounds.certificates import best_price, enclosure
from tests.helpers.bounds_records import REACHED, best, enclosed, step
from tests.helpers.mixtures import BruteForce, mixed, random_mixed
from tests.helpers.support import accepted, engines, facts, refuted, sides
from verifier.errors import Undecided
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.bands import band_of
from verifier.kinds.bounds.slack import Slacks
from verifier.kinds.bounds.vectors import ONE, Prices, probability
from verifier.model.instance import Instance
from verifier.model.terms import Terms

GAPPED = [(0, 0, 1), (3, 3, 1)]
# At the price 2, a third of the first agent buys, and that brings the second exactly to a tie.
THIRDS = mixed([[(0, 0, 2), (5, 5, 1)], [(1, 1, 1)]], [(0, 1, 3)])


def pair(bands, weight):
    return mixed([bands] * 2, [(0, 1, weight), (1, 0, weight)])


def exact(type, *values, over=3):
    return {"type": type, "agents": [0, 1], "exact": {"values": list(map(str, values)), "over": str(over)}}


def at_two(records, optimistic=False, instance=THIRDS):
    claim = {"optimistic": optimistic, "price": "2"}
    return Certificate.make("enclosure", claim, instance, [*records, {"type": "conclusion"}])


@engines
def test_a_lift_that_is_valid_only_at_its_ends_is_refused(engine):
    refuted(enclosed(pair(GAPPED, 3), False, 2, [16, 16], [16, 16]), engine, "nothing pushes it|stops on its way")
    refuted(enclosed(pair(GAPPED, 4), True, 5, [0, 0], [0, 0]), engine, "nothing pushes it|stops on its way")


@engines
def test_a_tie_at_a_knot_pushes_into_a_point_and_not_into_an_interval(engine):
    assert facts(enclosed(pair(GAPPED, 4), False, 2, [16, 16], [16, 16]), engine).lower[0] == 1
    ramp = pair([(0, 1, 1), (3, 3, 1)], 4)
    refuted(enclosed(ramp, False, 3, [16, 16], [16, 16]), engine, "nothing pushes it|stops on its way")
    assert facts(enclosed(ramp, False, 3, [8, 8], [8, 8]), engine).upper[0] == F(1, 2)


@engines
@sides
def test_a_span_that_is_valid_only_at_its_ends_is_refused(engine, optimistic):
    def sliding(bands):
        return best(mixed([bands]), optimistic, [step("span", 16, to="1"), step("span", 0, to="3")], "9")

    assert facts(sliding([(1, 1, 1), (2, 2, 1)]), engine).spans[1].at_high == 0
    refuted(sliding([(1, 1, 1), (3, 3, 1)]), engine, "would buy more|passes the barrier|stops on its way")


@engines
@sides
def test_a_distribution_is_not_read_as_the_interval_that_holds_it(engine, optimistic):
    assert facts(enclosed(Instance.build([(0, 4)]), optimistic, 1, [12], [12]), engine).lower[0] == F(3, 4)
    refuted(enclosed(mixed([[(0, 0, 1), (4, 4, 1)]]), optimistic, 1, [12], [12]), engine, "a0")


@engines
def test_a_barrier_among_the_spans_answers_for_those_who_fall_and_for_the_listeners_of_those_who_rise(engine):
    start = [step("span", 16, 16, to="3"), step("barrier", 6, 0), step("span", 6, 0, to="7/2")]
    end = [step("span", 6, 0, to="5"), step("barrier", 0, 0)]
    assert len(facts(best(THIRDS, False, start + end, "99"), engine).spans) == 3
    refuted(best(THIRDS, False, [*start, step("barrier", 5, 0)], "99"), engine, "'a0'")
    refuted(
        best(THIRDS, False, [*start, step("barrier", 16, 0)], "99"), engine, "passes the barrier.*'a1'|'a1'.*passes"
    )


@engines
def test_exact_entries_reach_a_tie_that_no_grid_does(engine):
    climbs = [exact("climb", 1, 0), exact("climb", 1, 3), REACHED]
    held = facts(at_two([*climbs, exact("barrier", 1, 3)]), engine)
    assert held.lower.fractions() == held.upper.fractions() == [F(1, 3), 1]
    weaker = THIRDS.scaled(F(1), 1 - F(1, 10**30))
    refuted(at_two([*climbs, exact("barrier", 1, 3)], instance=weaker), engine, "a1")
    refuted(at_two([*climbs, exact("barrier", 1, 0)]), engine, "a1")


def at_two_alone(earned, bound, *listed):
    """Bounds for the range that holds only the price 2, where the demand is 4/3."""
    proofs = [exact("climb", 1, 0), exact("climb", 1, 3), REACHED, exact("barrier", 1, 3)]
    figures = {"guaranteed_revenue": str(earned), "revenue_bound": str(bound), "gap": "1/2", "widened": False}
    records = [{"type": "offer", "price": "2"}, *proofs, *listed, {"type": "conclusion", **figures}]
    terms = Terms(between=(F(2), F(2)), among=(F(2),) if listed else None)
    return Certificate.make("bounds", {"optimistic": False}, THIRDS, records, terms)


def test_exact_entries_are_rounded_outwards_for_a_sum():
    assert facts(at_two_alone(2, 3))
    refuted(at_two_alone(F(8, 3) + F(1, 10**30), 3), saying="only proved to earn")
    refuted(at_two_alone(2, F(8, 3) - F(1, 10**30)), saying="above the bound")


@pytest.mark.parametrize(
    ("certificate", "cause"),
    [
        (at_two([exact("climb", 4, 0)]), "above 1"),
        (at_two([exact("climb", 1, 0), exact("climb", 0, 0)]), "wrong way"),
        (at_two([exact("climb", 0, 0)], instance=Instance.build([(0, 1)] * 2)), "'bytes' is missing"),
        (at_two([{"type": "point", "structure": "WO"}]), "about value intervals"),
        (best(THIRDS, False, [exact("barrier", 3, 3)], "99"), "'bytes' is missing"),
        (at_two_alone(2, 3, {"type": "start", "price": "2"}), "a window is about value intervals"),
    ],
)
def test_records_out_of_their_place_are_refused(certificate, cause):
    refuted(certificate, saying=cause)


@pytest.mark.parametrize("engine", ["sympy", "z3"])
@sides
def test_the_other_engines_accept_what_the_solver_proves(engine, optimistic):
    instance = mixed([[(0, 1, 2), (5, 5, 1)], [(1, 1, 1), (2, 4, 2)]], [(0, 1, 3), (1, 0, F(1, 2))])
    assert not facts(best_price(instance, optimistic, F(1, 5)), engine).conclusion.widened
    assert facts(enclosure(THIRDS, optimistic, F(2)), engine).lower[1] == 1


def test_the_engines_agree_on_random_steps_and_accept_none_that_is_false():
    random, verdicts = Random(0), []
    for _ in range(15):
        instance, optimistic, price = random_mixed(random), random.random() < 0.5, random.randint(0, 7)
        truth = BruteForce(instance).equilibrium(price, optimistic)
        for _ in range(8):
            near = random.choices([0, 4, 8, 12, 16], k=len(instance))
            lower, upper = ([0] * len(near), near) if optimistic else (near, [16] * len(near))
            verdicts.append(held := accepted(certificate := enclosed(instance, optimistic, price, lower, upper)))
            assert held is None or all(held.lower[i] <= q <= held.upper[i] for i, q in enumerate(truth))
            assert (held is None) == (accepted(certificate, "sympy") is None)
    assert 15 < verdicts.count(None) < 105


def test_signs_are_exact_close_to_0_also_in_bands_of_tiny_share():
    random = Random(0)
    for tiny in F(1, 3), F(1, 10**9), F(1, 2**55), F(1, 10**30):
        instance = mixed([[(0, 1, 1), (2, 10**6, tiny), (10**6, 10**7, tiny)], [(0, 7, 1)]], [(1, 0, F(1, 7))])
        slacks, agent = Slacks(instance), np.array([0])
        for knot in instance.distributions[0].knots * 20:
            entry = min(
                max(int(knot * ONE) + random.choice([-1, 1]) * random.getrandbits(random.randint(0, 40)), 0), ONE
            )
            q, rising = np.array([entry, random.randrange(ONE)]), random.random() < 0.5
            bands = slacks.bands_of(agent, q[:1], rising)
            assert bands[0] == band_of(instance, 0, probability(entry), rising)
            threshold = slacks.exact(Prices.of(instance, F(0)), q, 0, bands[0])
            for sign in -1, 0, 1:
                prices = Prices.of(instance, threshold - sign * F(1, 2 ** random.randint(0, 70)))
                assert slacks.signs(prices, q, agent, bands)[0] == sign


def test_the_smt_engine_is_undecided_on_very_many_bands(monkeypatch):
    monkeypatch.setattr("verifier.kinds.bounds.smt.MAX_BANDS", 2)
    with pytest.raises(Undecided, match="at most 2 bands"):
        facts(at_two([]), "z3")
