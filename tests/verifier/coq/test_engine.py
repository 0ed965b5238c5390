"""The Coq engine by itself, and as `verify` runs it."""

from collections import Counter
from fractions import Fraction as F
from functools import partial

import pytest

from algorithms.bounds.certificates import best_price
from algorithms.optimum.certificates import optimum
from algorithms.sweep.certificates import curve, point
from tests.helpers.coq_truth import assert_true
from tests.helpers.support import SAMPLES, case, changed, forge, records_of, sides
from tests.verifier.kinds.sweep import test_forged_terms, test_forgeries
from verifier.check import Checking, verify
from verifier.coq import engine as coq
from verifier.coq import hints
from verifier.coq.guide import Guide
from verifier.coq.kernel import proved
from verifier.coq.statement import COVERED
from verifier.errors import Refuted, Undecided
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance
from verifier.model.terms import Terms

STORED = sorted(SAMPLES.glob("v*/*.cert"))
TERMS = Terms(F(1, 4), F(1, 20), F(1, 10))
FORGERIES = test_forgeries.FORGERIES | test_forged_terms.FORGERIES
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


def refused(certificate, saying=None):
    with pytest.raises(Refuted, match=saying):
        coq.check(certificate)


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_stored_sample_passes_or_is_of_another_kind(path):
    certificate = Certificate.open(path)
    if certificate.kind in COVERED:
        assert verify(certificate, Checking("coq")).engines == ("coq",)
    else:
        with pytest.raises(Undecided, match="covers the kinds"):
            verify(certificate, Checking("coq"))


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_refused_unless_its_claims_are_true(name):
    certificate = FORGERIES[name][0]
    if name in UNTIDY:
        assert_true(certificate, proved(certificate.lines(), Guide())[1])
    else:
        refused(certificate)


def test_the_honest_versions_pass():
    for certificate in test_forged_terms.HONEST:
        coq.check(certificate)


def test_all_engines_include_it_where_it_reaches_a_verdict(monkeypatch):
    def engines(name):
        return verify(Certificate.open(SAMPLES / "v1" / name), Checking("all")).engines

    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("verifier.check.ENGINES", ("exact", "coq"))  # the others are slow to load
    assert "coq" in engines("point.cert") and "coq" not in engines("signed.cert")
    monkeypatch.setattr(hints.Hints, "read", exhausted)
    assert "coq" not in engines("point.cert")


@pytest.mark.parametrize("engine", ["coq", "all"])
def test_it_refuses_what_a_broken_exact_engine_accepts(monkeypatch, engine):
    monkeypatch.setattr("verifier.check.ENGINES", ("exact", "coq"))
    monkeypatch.setattr("verifier.kinds.sweep.exact.check", lambda certificate: None)
    with pytest.raises(Refuted, match="do not follow from the records"):
        verify(changed(curve(case("cascade")), "conclusion", attained=True, price="2"), Checking(engine))


@sides
@pytest.mark.parametrize("solver", [curve, best_price, optimum])
@pytest.mark.parametrize("term", ["cost", "value_error", "weight_error"])
def test_a_forged_cost_or_error_is_refused(solver, optimistic, term):
    instance = Instance.build([(F(0), F(2)), (F(1, 2), F(3))], [(0, 1, F(1, 2)), (1, 0, F(1, 3))])
    certificate = solver(instance, optimistic, terms=TERMS)
    coq.check(certificate)
    for factor in F(1, 2), 2:
        refused(forge(certificate, **certificate.terms.fields() | {term: str(getattr(TERMS, term) * factor)}))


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
    step = hints.Hints.step
    monkeypatch.setattr(hints.Hints, "step", lambda self, *fields: (moves.append(fields[0]), step(self, *fields)))
    coq.check(certificate)
    lifts = Counter(record["type"] in ("climb", "lift") for record in records_of(certificate))
    assert lifts[True] > size / 2 and moves.count("Move") + moves.count("Cascade") < lifts[False] + 30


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
