"""The exact engine for personal prices."""

from fractions import Fraction

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.exact import ExactEngine
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.personal.walk import PersonalFacts, Sales, walk
from verifier.kinds.quadratic.exact import ExactQuadratic
from verifier.model.numbers import show


def check(certificate: Certificate) -> PersonalFacts:
    return walk(certificate, ExactEngine, ExactQuadratic, _require_earnings)


def _require_earnings(sales: Sales, revenue: Fraction) -> None:
    paid = sum(price * entry for price, entry in zip(sales.ticks, sales.counted, strict=True))
    earned = (paid * sales.unit - sum(sales.counted) * sales.cost) / ONE
    if earned < revenue:
        raise Refuted(f"{sales.where}: the prices are only proved to earn {show(earned, 17)}, not {show(revenue, 17)}")
