"""The certificate at one price: an equilibrium, an approximate one, or the proof that there is none."""

from fractions import Fraction
from math import inf
from typing import Any, cast

import numpy as np

from algorithms.signed.budget import Budget, OutOfWork
from algorithms.signed.exact import ExactSystem, over_one_denominator
from algorithms.signed.lemke import Array
from algorithms.signed.search import EXACT_WORK, find, market_at
from algorithms.sweep.market import Market, to_fraction, to_rational
from verifier.errors import InputError, Undecided, quote
from verifier.format.certificate import Certificate
from verifier.format.record import vector_field
from verifier.model.instance import Instance
from verifier.model.numbers import MAX_CERTIFICATE_DIGITS, number_text
from verifier.model.terms import PLAIN, Terms

Z3_INFLUENCES = 200_000
PROOF_WORK = 40e6


def signed(
    instance: Instance, price: Fraction, method: str = "auto", timeout: float = 60, terms: Terms = PLAIN
) -> Certificate:
    """`timeout` is in seconds for each question to z3, which only fixed valuations need. Only a cost applies."""
    if terms != Terms(cost=terms.cost):
        raise InputError("errors and ranges of prices need non-negative influence")
    if method not in EXACT_WORK:
        raise InputError(f"the method is auto, exact or bounds, not {quote(method)}")
    try:
        records = _records(instance, price, price - terms.cost, method, timeout)
    except Undecided as error:
        raise Undecided(f"no equilibrium was found: {error}") from None
    return Certificate.make("signed", {"price": number_text(price)}, instance, records, terms)


def given_equilibrium(instance: Instance, price: Fraction, q: list[Fraction]) -> Certificate:
    """For probabilities that were found elsewhere."""
    records = _found(market_at(instance, price), price, np.array(list(map(to_rational, q)), dtype=object))
    return Certificate.make("signed", {"price": number_text(price)}, instance, records)


def exact_equilibrium(instance: Instance, price: Fraction) -> list[Fraction]:
    """For an instance with no fixed valuation, which always has one."""
    try:
        return list(map(to_fraction, cast(Array, find(market_at(instance, price), "exact"))))
    except Undecided as error:
        raise Undecided(f"no equilibrium was found: {error}") from None


def profile_record(q: Array) -> dict[str, Any]:
    numerators, one = over_one_denominator(q)
    if one.num_digits() > MAX_CERTIFICATE_DIGITS // 4:
        raise Undecided("the exact probabilities have more digits than a certificate may hold")
    return {"type": "profile", "probabilities": vector_field(numerators, one)}


def _records(
    instance: Instance, price: Fraction, margin: Fraction, method: str, timeout: float
) -> list[dict[str, Any]]:
    market = market_at(instance, price)
    try:
        q = find(market, method)
    except OutOfWork:
        if all(market.width):
            raise
        q = None
    return _ask_z3(instance, market, margin, timeout) if q is None else _found(market, margin, q)


def _found(market: Market, margin: Fraction, q: Array) -> list[dict[str, Any]]:
    residual = ExactSystem(market, Budget(inf, "measuring")).residual(q)
    figures = {"residual": to_fraction(residual), "revenue": margin * to_fraction(q.sum())}
    return [profile_record(q), {"type": "conclusion"} | {key: number_text(x) for key, x in figures.items()}]


def _ask_z3(instance: Instance, market: Market, margin: Fraction, timeout: float) -> list[dict[str, Any]]:
    if len(instance) + len(instance.codes) > Z3_INFLUENCES:
        raise Undecided(
            f"with fixed valuations there may be none, and z3 is asked up to {Z3_INFLUENCES:,} agents and "
            "influences only"
        )
    from algorithms.signed.deciding import Oracle, equilibrium_question
    from algorithms.signed.refuting import Refuter

    oracle = Oracle(timeout)
    reals, ranges, rules = equilibrium_question(market)
    if (values := oracle.solve(reals, ranges + rules)) is not None:
        return _found(market, margin, np.array(list(map(to_rational, values)), dtype=object))
    budget = Budget(PROOF_WORK, "z3 answers that there is none, but the search for a proof of that")
    core = set(oracle.conflict(reals, ranges, rules))
    return [*Refuter(instance, market, oracle, budget).refute(core), {"type": "conclusion"}]
