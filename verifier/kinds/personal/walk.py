"""Reads a certificate of personal prices in order, and hands each claim to an engine."""

from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

import numpy as np

from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.kinds.bounds import steps as bounds
from verifier.kinds.bounds.vectors import ONE, Integers, Prices
from verifier.kinds.bounds.walk import walk_lower, walk_upper
from verifier.kinds.quadratic import walk as quadratic
from verifier.kinds.sweep.setting import require_non_negative
from verifier.model.decimals import Decimals
from verifier.model.numbers import Vector, is_decimal, show
from verifier.model.terms import ERRORS

MAX_TICKS = 10**15


@dataclass(frozen=True)
class Sales:
    """Agent i pays ticks[i]·unit, and counts as buying with the probability counted[i] / ONE."""

    where: str
    unit: Fraction
    ticks: list[int]
    counted: list[int]
    cost: Fraction


@dataclass(frozen=True)
class PersonalFacts:
    """`prices` earn at least `revenue`, net of the cost, and each agent buys with at least the probability `lower`.

    Both hold on every instance within the errors. On the worst one, no prices earn more than `bound`.
    """

    optimistic: bool
    prices: Sequence[Fraction]
    lower: Vector
    revenue: Fraction
    bound: Fraction

    def headlines(self) -> dict[str, object]:
        return {
            "optimistic": self.optimistic,
            "prices": tuple(self.prices),
            "lower": tuple(self.lower.fractions()),
            "revenue": self.revenue,
            "revenue_bound": self.bound,
        }


def each_pays(ticks: Sequence[int], unit: Fraction) -> Prices:
    return Prices(Decimals(array("q", ticks), bytes(len(ticks)), unit), np.arange(len(ticks)))


def walk(
    certificate: Certificate,
    make_engine: Callable[..., bounds.Engine],
    make_quadratic: quadratic.EngineFactory,
    require_earnings: Callable[[Sales, Fraction], None],
) -> PersonalFacts:
    """`require_earnings` raises Refuted unless the sales earn at least the amount."""
    optimistic = certificate.claim("optimistic", terms=("cost", *ERRORS)).flag("optimistic")
    instance, terms, reader = certificate.instance, certificate.terms, certificate.reader()
    require_non_negative(instance, certificate.header.where)
    engine = make_engine(instance, optimistic)
    ticks, unit = _read_offer(reader.take("offer", "prices", "unit"), len(instance))
    prices = each_pays(ticks, unit)
    counted = lower = walk_lower(reader, engine, prices)
    losing = np.array(ticks) < min(ceil(terms.cost / unit), MAX_TICKS + 1)
    if losing.any():
        # A sale at a loss counts with the most that can be sold. The worst instance says nothing of that.
        upper: Integers | int = ONE if terms.has_errors else walk_upper(reader, engine, prices)
        counted = np.where(losing, upper, lower)
    bound = quadratic.walk_bound(reader, make_quadratic, instance, terms.cost, optimistic)
    record = reader.conclusion("revenue")
    if (revenue := record.number("revenue")) < 0:
        record.refuse(f"the revenue, {show(revenue)}, is below 0")
    require_earnings(Sales(record.where, unit, ticks, counted.tolist(), terms.cost), revenue)
    return PersonalFacts(optimistic, prices.values, Vector(lower.tolist(), ONE), revenue, bound)


def _read_offer(record: Record, size: int) -> tuple[list[int], Fraction]:
    if (unit := record.number("unit")) <= 0 or not is_decimal(unit):
        record.refuse(f"the unit of the prices, {show(unit)}, is not a positive decimal")
    return record.indices("prices", MAX_TICKS + 1, size), unit
