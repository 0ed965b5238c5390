"""The sympy engine for personal prices."""

from fractions import Fraction

from sympy import QQ

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.symbolic import SymbolicEngine
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.personal.walk import PersonalFacts, Sales, walk
from verifier.kinds.quadratic.symbolic import SymbolicQuadratic
from verifier.kinds.sweep.symbolic import rational, shown
from verifier.model.numbers import show


def check(certificate: Certificate) -> PersonalFacts:
    return walk(certificate, SymbolicEngine, SymbolicQuadratic, _require_earnings)


def _require_earnings(sales: Sales, revenue: Fraction) -> None:
    margins = (rational(sales.unit) * price - rational(sales.cost) for price in sales.ticks)
    earned = sum(margin * QQ(entry, ONE) for margin, entry in zip(margins, sales.counted, strict=True))
    if earned < rational(revenue):
        raise Refuted(f"{sales.where}: the prices are only proved to earn {shown(earned)}, less than {show(revenue)}")
