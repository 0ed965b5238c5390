"""The Coq checker alone, on the claims about one price."""

from collections import Counter
from fractions import Fraction as F
from functools import partial

import pytest
from hypothesis import given, settings

from algorithms.bounds.certificates import best_price, enclosure
from algorithms.optimum.certificates import optimum
from algorithms.sweep.certificates import curve, point
from proofs_checks.strategies import instances
from tests.helpers import forged_curves, forged_terms
from tests.helpers.coq_truth import assert_true
from tests.helpers.support import changed, forge, records_of, sides
from tests.helpers.sweeps import prices, some_terms
from verifier.coq import engine as coq
from verifier.coq.generated.steps import Cascade, Move
from verifier.coq.kernel import Machine
from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance
from verifier.model.terms import Terms

TERMS = Terms(F(1, 4), F(1, 20), F(1, 10))
FORGERIES = forged_curves.FORGERIES | forged_terms.FORGERIES
# These break a convention of the format, but all that they claim is true.
UNTIDY = (
    "a pivot that only uses up slack",
    "a recommendation that is no decimal",
    "a fraction recommended beside the best price",
    "a loss recommended",
    "a bound that touches the optimum",
    "windows out of order",
    "windows that touch",
)
# For each reason that the checker gives, the forgeries that it must give it for.
REASONS = {
    "nothing pushes it": [
        "a true equilibrium that is not the least",
        "a true equilibrium that is not the greatest",
        "rising on zero slack at the price itself",
        "the unstable equilibrium",
        "fixed agents who hold each other up",
        "a push along a zero influence",
        "a push from an agent who is already at 1",
        "a lift past the equilibrium",
        "a second lift past the equilibrium",
        "an optimistic tie that does not buy",
        "a false pivot",
        "a pivot above the jump",
        "a pivot at the price itself",
        "a piece that is too steep",
        "a piece that starts before its agent",
        "a window that starts from another equilibrium",
    ],
    "vector is not the extreme": [
        "iteration stopped early",
        "nobody buys though all would",
        "all buy though none would",
        "a tie that does not buy",
        "a tie that half buys",
        "a wrong structure at a point",
        "a wrong structure at the end",
        "a sweep that starts late",
        "a sweep that starts at a tie",
        "a sweep that ends early",
        "an optimistic sweep that ends early",
        "a window for a whole curve",
        "a window that keeps the last one's vector",
    ],
    "earn exactly that": [
        "a wrong revenue at one price",
        "a revenue too low at one price",
        "a recommendation on the wrong side of a jump",
        "a guarantee too high",
        "a guarantee too low",
        "a recommendation outside the range",
    ],
    "probability is not between 0 and 1": ["a pivot that is not the first to arrive", "a piece that runs past 1"],
    "ends before its conclusion": ["a true pivot with another vector", "an empty proof", "a proof with no conclusion"],
    "must be 1 at the agent": ["a pivot vector that is not 1 at w"],
    "must be positive at the pivot": ["a pivot outside its vector", "a pivot vector with a zero"],
    "nowhere to move": ["a pivot that is at 1 already"],
    "piece is not the extreme": [
        "a skipped pivot",
        "a piece that runs too far",
        "a piece that stops short",
        "a piece without an event",
        "a piece that climbs from below the equilibrium",
        "one of two simultaneous events",
        "an event that is none",
        "a wrong structure on a piece",
        "a last piece that hides its event",
        "a last piece that runs past an event",
    ],
    "epsilon is not the length": ["a piece up the unstable branch", "a wrong epsilon"],
    "goes the wrong way": ["a piece of no length"],
    "needs one letter": ["a structure that is too short", "a structure with another letter"],
    "out of order": [
        "a breakpoint with no value",
        "a conclusion with no proof",
        "a whole curve for a range",
        "a step after the last point",
        "no window",
    ],
    "do not follow from the records": [
        "an optimum too low",
        "an optimum too high",
        "the optimum at another price",
        "an attained optimum called a limit",
        "a limit called attained",
        "the lower of two best prices",
        "a window short of the range's low end",
        "a window short of the range's high end",
        "a window past the range",
        "the best price of the whole curve",
        "the low end left out",
        "revenue called profit",
        "no profit where there is one",
        "no profit called a limit",
        "a better price above the window",
        "a better price below the window",
        "a better price between two windows",
        "an equal peak left out",
        "a better price at the range's low end alone",
        "nothing sells in the window only",
        "a loss called the optimum",
        "spans that stop early",
        "a window above the range",
        "a window below the range",
    ],
    "where nothing is earned": ["a price where nothing sells", "no profit at another price than the cost"],
    "not within the gap": ["a recommendation outside the gap"],
    "gap is not between 0 and 1": ["a gap that promises nothing"],
    "nothing may follow": ["a record after the conclusion"],
    "no natural number": ["a negative multiplier"],
    "zero denominator": ["a zero denominator"],
    "no exact number": ["a zero denominator in a price"],
    "integers from 0 to 0": ["the index -1", "an index past the end"],
    "strictly increasing": ["an agent listed twice"],
    "entries, not": ["fewer values than agents", "more values than agents"],
    "'note' is not allowed": ["a field that nothing checks"],
    "is out of range": ["negative influence"],
    "last piece may have no event": ["a piece with no event inside a window"],
    "span is not proved": ["a false span"],
}
REASON_FOR = {name: reason for reason, names in REASONS.items() for name in names}


def refused(certificate, saying):
    with pytest.raises(Refuted, match=saying):
        coq.check(certificate)


@sides
@settings(max_examples=max(1, settings.default.max_examples // 8))
@given(instances(), some_terms(), prices)
def test_it_accepts_what_the_solvers_write(optimistic, instance, terms, price):
    for solver in curve, best_price, optimum:
        coq.check(solver(instance, optimistic, terms=terms))
    for solver in point, enclosure:
        coq.check(solver(instance, optimistic, price, terms=Terms(terms.cost, terms.value_error, terms.weight_error)))


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_refused_for_its_reason_unless_its_claims_are_true(name):
    certificate = FORGERIES[name][0]
    if name in UNTIDY:
        assert_true(certificate, coq.check(certificate))
    else:
        refused(certificate, REASON_FOR[name])


def test_the_honest_versions_pass():
    for certificate in forged_terms.HONEST:
        coq.check(certificate)


@sides
@pytest.mark.parametrize("solver", [curve, best_price, optimum])
@pytest.mark.parametrize("term", ["cost", "value_error", "weight_error"])
def test_a_forged_cost_or_error_is_refused(solver, optimistic, term):
    instance = Instance.build([(F(0), F(2)), (F(1, 2), F(3))], [(0, 1, F(1, 2)), (1, 0, F(1, 3))])
    certificate = solver(instance, optimistic, terms=TERMS)
    coq.check(certificate)
    for factor in F(1, 2), 2:
        forged = forge(certificate, **certificate.terms.fields() | {term: str(getattr(TERMS, term) * factor)})
        refused(forged, "nothing pushes it|not the extreme|not proved|not every price|do not follow|passes the barrier")


@sides
def test_a_window_that_leaves_out_a_better_price_is_refused(optimistic):
    # The price 1 earns 5 and the price 4 earns 4. A range hides the better one; the forgery then drops the range.
    instance = Instance.build([(F(1), F(1))] * 4 + [(F(4), F(4))], [])
    ranged = optimum(instance, optimistic, terms=Terms(between=(F(2), F(5))))
    coq.check(ranged)
    unranged = Certificate.make("optimum", {"optimistic": optimistic}, instance, records_of(ranged), since=2)
    refused(unranged, "do not follow")


def test_a_guarantee_below_the_cost_is_refused_under_errors():
    # In the worst case nobody buys at 3/4. Within the errors somebody does, at a loss.
    idle = curve(Instance.build([(F(0), F(1))], []), terms=Terms(F(2), F(1, 2)))
    coq.check(idle)
    refused(changed(idle, "conclusion", recommended_price="3/4"), "that much")


@pytest.mark.parametrize("solve", [best_price, partial(point, price=F(1))], ids=["climbs", "lifts"])
def test_a_cascade_measures_the_whole_network_only_a_few_times(monkeypatch, solve):
    size, moves = 400, []
    values = [(F(1), F(2))] + [(F(0), F(1, 10))] * (size - 1)
    certificate = solve(Instance.build(values, [(i, i + 1, F(1)) for i in range(size - 1)]), False)
    step = Machine.advance
    monkeypatch.setattr(Machine, "advance", lambda self, taken: (moves.append(type(taken)), step(self, taken)))
    coq.check(certificate)
    lifts = Counter(record["type"] in ("climb", "lift") for record in records_of(certificate))
    assert lifts[True] > size / 2 and moves.count(Move) + moves.count(Cascade) < lifts[False] + 30


def test_a_push_spreads_through_agents_without_slack():
    # At the price 1 only the first agent has slack. One lift takes all three to 1.
    chain = Instance.build([(F(1), F(2)), (F(0), F(1)), (F(0), F(1))], [(0, 1, F(1)), (1, 2, F(1))])
    lift = {"type": "lift", "agents": [0, 1, 2], "to": {"values": ["1"] * 3, "over": "1"}}
    records = [lift, {"type": "point", "structure": "OOO"}, {"type": "conclusion", "revenue": "3"}]
    coq.check(forge(point(chain, False, F(1)), records))
    circle = Instance.build([(F(1), F(2)), (F(0), F(1)), (F(0), F(1))], [(1, 2, F(1)), (2, 1, F(1))])
    refused(forge(point(circle, False, F(1)), records), "nothing pushes it")


def test_a_lift_inside_a_cascade_may_need_a_push_to_spread():
    crowd = Instance.build([(F(1), F(2))] * 3 + [(F(0), F(1))] * 30, [(1, 3, F(1))])
    lifts = [
        {"type": "lift", "agents": each, "to": {"values": ["1"] * len(each), "over": "1"}}
        for each in ([0], [1, 3], [2])
    ]
    records = [*lifts, {"type": "point", "structure": "O" * 4 + "Z" * 29}, {"type": "conclusion", "revenue": "4"}]
    coq.check(forge(point(crowd, False, F(1)), records))
    lifts[1]["agents"] = [1, 4]
    refused(forge(point(crowd, False, F(1)), records), "one of the 3 records before this, an agent moves")
