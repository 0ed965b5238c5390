"""Gathers what a report needs. It solves and verifies here, and `pricecert.report` only draws."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from pricecert.api.proving import prove_best_price, prove_equilibrium
from pricecert.api.reporting.base import MADE_HERE, Report, is_optimistic, method_of
from pricecert.api.reporting.best_price import BestPriceReport, FamilyReport
from pricecert.api.reporting.one_price import AnyEquilibriumReport, OnePriceReport
from verifier.check import Checking, Verified
from verifier.errors import InputError
from verifier.model.terms import Terms

_BEST_PRICE = ("curve", "bounds", "optimum")
_TWO_SIDED = dict.fromkeys(_BEST_PRICE, BestPriceReport) | {
    "family": FamilyReport,
    "point": OnePriceReport,
    "enclosure": OnePriceReport,
}


def report_of(
    given: Verified,
    checking: Checking,
    summary: Sequence[str] = (),
    *,
    origin: str = "the result's own",
    optimistic: bool = False,
    price: Fraction | None = None,
    terms: Terms | None = None,
) -> Report:
    """`summary` opens the page of a kind that has no opening of its own, and `origin` says where `given` is from.

    A `price`, or other `terms` than those of `given`, ask a new question about its instance, on its side and by its
    method.
    """
    certificate, optimistic = given.certificate, optimistic or is_optimistic(given)
    kind, instance, terms = certificate.kind, certificate.stated, terms or certificate.terms
    if price is not None:
        if kind not in _BEST_PRICE:
            raise InputError(f"a result of kind {kind!r} has its own prices; leave the price out")
        method, terms = "auto" if kind == "optimum" else method_of(given), replace(terms, between=None)
        at_price = prove_equilibrium(instance, price, optimistic, checking, method=method, terms=terms)
        return OnePriceReport(at_price, checking, MADE_HERE, optimistic)
    if terms != certificate.terms:
        if kind not in _BEST_PRICE:
            raise InputError(f"a result of kind {kind!r} has its own cost and errors; leave those options out")
        best = prove_best_price(instance, optimistic, checking, method=method_of(given), terms=terms)
        return BestPriceReport(best, checking, MADE_HERE, optimistic)
    if kind in _TWO_SIDED:
        return _TWO_SIDED[kind](given, checking, origin, optimistic)
    if optimistic != is_optimistic(given):
        raise InputError(f"this result of kind {kind!r} has no optimistic side; leave --optimistic out")
    return AnyEquilibriumReport(given, checking, origin, summary)
