"""The sympy engine: along each line the profit is a polynomial in the price."""

from fractions import Fraction
from typing import Any

from sympy import QQ, ring

from verifier.errors import Refuted
from verifier.kinds.among.steps import Choice, Line
from verifier.model.numbers import show

_, P = ring("p", QQ)


def check_choice(claim: Choice) -> None:
    if _profit(claim.floor, claim.cost)(QQ.convert(claim.price)) < QQ.convert(claim.guaranteed_revenue):
        raise Refuted(
            f"{claim.where}: the price {show(claim.price)} is not proved to earn {show(claim.guaranteed_revenue)}"
        )
    for run in claim.runs:
        profit, first, last = _profit(run.line, claim.cost), QQ.convert(run.first), QQ.convert(run.last)
        prices, slope = [first, last], profit.diff(P)
        if slope(first) > 0 > slope(last):
            prices.append(-slope.coeff(1) / slope.coeff(P))
        if max(map(profit, prices)) > QQ.convert(run.most):
            raise Refuted(
                f"{claim.where}: a listed price from {show(run.first)} to {show(run.last)} may earn more than "
                f"{show(run.most)}"
            )


def _profit(line: Line, cost: Fraction) -> Any:
    low, high, at_low, at_high = map(QQ.convert, (*line.ends(), line.at_low, line.at_high))
    return (P - QQ.convert(cost)) * ((P - low) * ((at_high - at_low) / (high - low)) + at_low)
