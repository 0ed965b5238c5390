"""The conclusion of a curve as SMT obligations: no price earns more, and the stated ones earn what is said."""

from collections.abc import Iterator
from fractions import Fraction

from verifier.numbers import show
from verifier.smtlib import Obligation, counterexample_query, every, real, script, some, times, total
from verifier.sweep.steps import Conclusion, Segment


def _inside(segment: Segment, price: str, closed: bool = False) -> str:
    less = "<=" if closed or segment.is_point else "<"
    above = [] if segment.low is None else [f"({less} {real(segment.low)} {price})"]
    below = [] if segment.high is None else [f"({less} {price} {real(segment.high)})"]
    return every(above + below)


def _revenue(segment: Segment, price: str) -> str:
    low, high, first, second = segment.low, segment.high, segment.at_low, segment.at_high
    if low is None or high is None or low == high:
        return total([real(first.fixed), times(first.rated, price)])

    def line(start: Fraction, end: Fraction) -> str:
        return total([real(start), times((end - start) / (high - low), f"(- {price} {real(low)})")])

    return total([line(first.fixed, second.fixed), f"(* {price} {line(first.rated, second.rated)})"])


def _reaches(segment: Segment, price: Fraction) -> bool:
    return (segment.low is None or segment.low <= price) and (segment.high is None or price <= segment.high)


def _earns(segments: list[Segment], price: Fraction, revenue: Fraction, closed: bool) -> str:
    """`price` earns `revenue`, or, if `closed`, does so in the limit."""
    at = real(price)
    return some(
        every([_inside(segment, at, closed), f"(= {_revenue(segment, at)} {real(revenue)})"])
        for segment in segments
        if _reaches(segment, price)
    )


def optimum_obligations(segments: list[Segment], claim: Conclusion) -> Iterator[Obligation]:
    best, price = real(claim.revenue), real(claim.price)
    guaranteed = _earns(segments, claim.recommended_price, claim.guaranteed_revenue, closed=False)
    reached = _earns(segments, claim.price, claim.revenue, closed=not claim.attained)
    # A limit at 0 from below would use negative prices.
    allowed = f"({'>=' if claim.attained else '>'} {price} 0.0)"
    suspects = [
        (
            f"(not {guaranteed})",
            f"{show(claim.recommended_price)} does not earn {show(claim.guaranteed_revenue)}",
        ),
        (
            f"(not {every([reached, allowed])})",
            f"{show(claim.revenue)} is not reached at {show(claim.price)}",
        ),
        (f"(and (= {best} 0.0) (distinct {price} 0.0))", "where nothing sells, the price is 0"),
    ]
    yield counterexample_query(claim.where, "the conclusion is wrong", suspects)
    for segment in segments:
        inside, higher = _inside(segment, "p"), f"(> p {price})"
        # An equal revenue counts against the claim if it is attained higher up, or attained at all.
        outranks = every([inside, higher]) if claim.attained else some([inside, higher])
        tie = every([f"(= earned {best})", f"(> {best} 0.0)", outranks])
        assertions = [
            _inside(segment, "p", closed=True),
            some(["(> p 0.0)", every(["(= p 0.0)", inside])]),
            f"(= earned {_revenue(segment, 'p')})",
            some([f"(> earned {best})", tie]),
        ]
        yield Obligation(
            claim.where,
            f"a price does better than {show(claim.revenue)} at {show(claim.price)}",
            script(["p", "earned"], assertions, logic="QF_NRA"),
            {"p": "price", "earned": "revenue there or in the limit"},
        )
