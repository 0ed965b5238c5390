"""Each engine refuses a forged choice from a price list, and the Coq checker alone does so too."""

import json
from fractions import Fraction as F

import pytest

from algorithms.bounds.certificates import best_price
from algorithms.optimum.certificates import optimum
from algorithms.sweep.certificates import curve, point
from tests.helpers.bounds_records import REACHED, best, step
from tests.helpers.support import changed, engines, entries, facts, forge, records_of, refuted, refuted_alike
from verifier.coq.hinting import find_hints
from verifier.coq.kernel import prove
from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.among.steps import Line
from verifier.kinds.among.walk import read_choice
from verifier.model.instance import Instance
from verifier.model.price_list import ladder
from verifier.model.terms import Terms

ONE_BUYER = Instance.build([(0, 8)], [])  # the price p earns p(8 − p)/8
LISTED = F(1), F(3), F(6)
RIVAL = "listed price"
UNBOUNDED = "not every price of the list is proved"


def made(solver, among=LISTED, **terms):
    certificate = solver(ONE_BUYER, False, gap=F(1, 100), terms=Terms(among=among, **terms))
    return forge(certificate)


def choosing(certificate, price, earned, bound, proved_best=True):
    fields = {"price": price, "guaranteed_revenue": earned, "revenue_bound": bound, "proved_best": proved_best}
    return changed(certificate, "choice", **fields)


@engines
@pytest.mark.parametrize("among", [LISTED, ladder(F(0), F(8), F(1))], ids=["listed", "ladder"])
def test_the_second_best_of_a_curve_is_refused(engine, among):
    certificate = made(curve, among)
    assert facts(certificate, engine).choice.price == (3 if among is LISTED else 4)
    refuted_alike(choosing(certificate, "6", "3/2", "3/2"), engine, RIVAL, by_coq=UNBOUNDED)


@engines
@pytest.mark.parametrize("solver", [curve, optimum, best_price])
def test_too_high_a_guarantee_is_refused(engine, solver):
    refuted_alike(choosing(made(solver), "3", "2", "2"), engine, "proved to earn")


@engines
@pytest.mark.parametrize("solver", [optimum, best_price])
def test_a_better_price_cannot_be_slipped_into_the_list(engine, solver):
    refuted_alike(forge(made(solver), among=["1", "3", "7/2", "6"]), engine, RIVAL, by_coq=UNBOUNDED)


@engines
@pytest.mark.parametrize("among", [["1", "3", "4"], {"first": "1", "last": "4", "step": "1"}])
def test_a_true_bound_does_not_prove_the_price_best(engine, among):
    longer = forge(made(best_price), among=among)
    assert not facts(choosing(longer, "3", "1", "3", proved_best=False), engine).choice.proved_best
    refuted_alike(choosing(longer, "3", "9/5", "3"), engine, RIVAL, by_coq=UNBOUNDED)


def test_a_ceiling_needs_its_proof_and_reaches_only_upwards():
    certificate = made(best_price)
    records = records_of(certificate)
    place = next(k for k, record in enumerate(records) if record["type"] == "ceiling")
    refuted_alike(changed(certificate, "ceiling", to="0"), saying="the prices .*fall")
    records[place + 1] |= entries(0)
    refuted_alike(forge(certificate, records), saying="passes the barrier")


def test_a_price_at_which_the_spans_end_still_sells():
    """The one agent has the value 1, so the price 1 earns 1."""
    sure = [step("climb", 16), REACHED]
    choice = {"type": "choice", "price": "1/2", "guaranteed_revenue": "1/2", "revenue_bound": "1", "proved_best": True}
    free = best(Instance.build([(1, 1)]), False, [step("span", 16, to="1"), step("barrier", 0)], "1")
    *records, conclusion = records_of(free)
    records += {"type": "floor", "price": "1/2"}, *sure, choice, conclusion
    refuted_alike(forge(free, records, among=["1/2", "1"]), saying=RIVAL, by_coq=UNBOUNDED)


def test_a_listed_price_that_no_line_holds_is_refused():
    """Every kind checks first that its lines cover the range, so no whole certificate gets this far."""
    choice = {"type": "choice", "price": "3", "guaranteed_revenue": "0", "revenue_bound": "0", "proved_best": True}
    reader = Certificate.make("curve", {}, ONE_BUYER, [choice]).reader()
    with pytest.raises(Refuted, match="nothing bounds the demand at the price 6"):
        read_choice(reader, LISTED, F(0), exact=[Line(F(0), F(3), F(0), F(0), True, True)])


def test_a_floor_or_a_ceiling_below_the_cost_is_refused():
    for type in "floor", "ceiling":
        refuted(changed(made(best_price, cost=F(1, 2)), type, price="0"), saying="below the cost")


def test_a_floor_at_another_price_shows_nothing():
    forged = changed(made(best_price), "floor", price="1")
    refuted_alike(forged, saying="nothing shows what the price 3 sells", by_coq="not proved to earn")


@pytest.mark.parametrize(
    ("choice", "saying", "by_coq"),
    [
        (("4", "1", "1"), "not one of the list", None),
        (("1", "0", "0"), "below the cost", "not proved to earn"),
        (("6", "1", "2"), "in this kind the choice is proved best", None),
        (("6", "2", "1"), "not between 0 and the bound", None),
    ],
)
def test_a_malformed_choice_is_refused(choice, saying, by_coq):
    certificate = made(curve, cost=F(2))
    refuted_alike(choosing(certificate, *choice), saying=saying, by_coq=by_coq)


@pytest.mark.parametrize(
    ("header", "saying", "by_coq"),
    [
        ({"among": []}, "is empty", "must rise"),
        ({"among": ["3", "1"]}, "must rise", None),
        ({"among": ["-1", "3"]}, "cannot be negative", "leaves the range"),
        ({"between": ["2", "6"]}, "leaves the range", None),
        ({"among": {"first": "1", "last": "3", "step": "0"}}, "STEP above 0", "malformed"),
        ({"among": {"first": "1", "last": "3", "step": "1/1000000000000"}}, "at most 100,000 prices", None),
        ({"among": {"first": "1", "last": "3"}}, "'step' is missing", None),
    ],
)
def test_a_malformed_list_is_refused(header, saying, by_coq):
    refuted_alike(forge(made(curve), **header), saying=saying, by_coq=by_coq)


def test_a_list_and_its_choice_go_together():
    listed, free = made(curve), made(curve, among=None)
    refuted_alike(forge(listed, records_of(free)), saying="type 'choice'", by_coq="out of order")
    refuted_alike(forge(free, records_of(listed)), saying="type 'conclusion'", by_coq="'among' is missing")
    refuted_alike(forge(point(ONE_BUYER, False, F(3)), among=["3"]), saying="'among' is not allowed")


def test_version_2_has_no_list(tmp_path):
    header, *rest = made(curve).lines()
    lines = [json.dumps(json.loads(header) | {"version": 2}).encode() + b"\n", *rest]
    (path := tmp_path / "old.cert").write_bytes(b"".join(lines))
    with pytest.raises(Refuted, match="no such kind or terms"):
        Certificate.open(path)
    with pytest.raises(Refuted, match="no such kind or terms"):
        prove("", lines, find_hints)
