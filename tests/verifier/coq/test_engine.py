"""The Coq engine by itself, and as `verify` runs it."""

from fractions import Fraction as F

import pytest

from algorithms.bounds.certificates import best_price
from algorithms.optimum.certificates import optimum
from algorithms.sweep.certificates import curve, point
from tests.support import SAMPLES, case, changed, forge, records_of, sides
from verifier.certificate import Certificate
from verifier.check import Checking, verify
from verifier.coq import hints
from verifier.coq.statement import COVERED
from verifier.engines import coq, exact
from verifier.errors import Refuted, Undecided
from verifier.instance import Instance
from verifier.terms import Terms

STORED = sorted(SAMPLES.glob("v*/*.cert"))
TERMS = Terms(F(1, 4), F(1, 20), F(1, 10))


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


def test_all_engines_include_it_where_it_reaches_a_verdict(monkeypatch):
    def engines(name):
        return verify(Certificate.open(SAMPLES / "v1" / name), Checking("all")).engines

    def exhausted(*_):
        raise MemoryError

    assert "coq" in engines("point.cert") and "coq" not in engines("signed.cert")
    monkeypatch.setattr(hints.Hints, "read", exhausted)
    assert "coq" not in engines("point.cert")


@pytest.mark.parametrize("engine", ["coq", "all"])
def test_it_refuses_what_a_broken_exact_engine_accepts(monkeypatch, engine):
    monkeypatch.setitem(exact.CHECKS, "curve", lambda certificate: None)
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
    partial = optimum(instance, optimistic, terms=Terms(between=(F(2), F(5))))
    coq.check(partial)
    refused(Certificate.make("optimum", {"optimistic": optimistic}, instance, records_of(partial)), "do not follow")


def test_a_guarantee_below_the_cost_is_refused_under_errors():
    # In the worst case nobody buys at 3/4. Within the errors somebody does, at a loss.
    idle = curve(Instance.build([(F(0), F(1))], []), terms=Terms(F(2), F(1, 2)))
    coq.check(idle)
    refused(changed(idle, "conclusion", recommended_price="3/4"), "that much")


def test_a_cascade_measures_the_whole_network_only_a_few_times(monkeypatch):
    size, moves = 120, []
    values = [(F(1), F(2))] + [(F(0), F(1, 10))] * (size - 1)
    certificate = best_price(Instance.build(values, [(i, i + 1, F(1)) for i in range(size - 1)]), False)
    step = hints.Hints.step
    monkeypatch.setattr(hints.Hints, "step", lambda self, *fields: (moves.append(fields[0]), step(self, *fields)))
    coq.check(certificate)
    kinds = [record["type"] for record in records_of(certificate)]
    assert kinds.count("climb") > size / 2 and moves.count("Move") < len(kinds) - kinds.count("climb") + 10


def test_a_push_spreads_through_agents_without_slack():
    # At the price 1 only the first agent has slack. One lift takes all three to 1.
    chain = Instance.build([(F(1), F(2)), (F(0), F(1)), (F(0), F(1))], [(0, 1, F(1)), (1, 2, F(1))])
    lift = {"type": "lift", "agents": [0, 1, 2], "to": {"values": ["1"] * 3, "over": "1"}}
    records = [lift, {"type": "point", "structure": "OOO"}, {"type": "conclusion", "revenue": "3"}]
    coq.check(forge(point(chain, False, F(1)), records))
    circle = Instance.build([(F(1), F(2)), (F(0), F(1)), (F(0), F(1))], [(1, 2, F(1)), (2, 1, F(1))])
    refused(forge(point(circle, False, F(1)), records), "nothing pushes it")
