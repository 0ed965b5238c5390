"""The conclusion of a curve as SMT obligations: no price earns more, and the stated ones earn what is said."""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from verifier.kinds.sweep.steps import Conclusion, Idle, Segment
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import Obligation, counterexample_query, every, real, script, some, times, total

NONLINEAR_BITS = 2000  # solvers' nonlinear arithmetic stalls on longer coefficients
SHORT_BITS = 28
_CEILINGS_PER_QUERY = 25


def _inside(segment: Segment, price: str, closed: bool = False) -> str:
    less = "<=" if closed or segment.is_point else "<"
    above = [] if segment.low is None else [f"({less} {real(segment.low)} {price})"]
    below = [] if segment.high is None else [f"({less} {price} {real(segment.high)})"]
    return every(above + below)


def _coefficients(segment: Segment) -> tuple[Fraction, Fraction, Fraction]:
    """Revenue is a·p² + b·p + c."""
    low, high, first, second = segment.low, segment.high, segment.at_low, segment.at_high
    if low is None or high is None or low == high:
        return Fraction(0), first.rated, first.fixed
    a, fixed_slope = (second.rated - first.rated) / (high - low), (second.fixed - first.fixed) / (high - low)
    return a, first.rated - a * low + fixed_slope, first.fixed - fixed_slope * low


def _revenue(segment: Segment, price: str) -> str:
    a, b, c = _coefficients(segment)
    return total([times(a, f"(* {price} {price})"), times(b, price), real(c)])


def _at_a_peak(segment: Segment) -> str:
    """`earned` is the revenue at `p`, which is 0, an end or a stationary point. This is linear in p."""
    a, b, c = _coefficients(segment)
    ends = [end for end in (segment.low, segment.high, Fraction(0)) if end is not None]
    places = [f"(and (= p {real(end)}) (= earned {real((a * end + b) * end + c)}))" for end in ends]
    stationary = f"(and (= {times(2 * a, 'p')} {real(-b)}) (= earned {total([times(b / 2, 'p'), real(c)])}))"
    return some([*places, stationary])


def _earns(segments: list[Segment], price: Fraction, revenue: Fraction, closed: bool) -> str:
    """`price` earns `revenue`, or, if `closed`, does so in the limit."""
    at = real(price)
    return some(
        every([_inside(segment, at, closed), f"(= {_revenue(segment, at)} {real(revenue)})"])
        for segment in segments
        if segment.contains(price) or price in (segment.low, segment.high)
    )


def ask_about_optimum(sink: Sink, segments: list[Segment], claim: Conclusion, idle: Idle) -> None:
    # A limit at 0 from below would use negative prices.
    segments = [each for each in segments if each.high is None or each.high > 0 or each.low == 0]
    best, price, floor = real(claim.revenue), real(claim.price), real(idle.revenue)
    guaranteed = _earns(segments, claim.recommended_price, claim.guaranteed_revenue, closed=False)
    reached = _earns(segments, claim.price, claim.revenue, closed=not claim.attained)
    beats_idle = every([f"(> {best} {floor})", f"(>= {price} 0.0)", reached])
    is_idle = every([f"(= {best} {floor})", f"(= {price} {real(idle.price)})", str(claim.attained).lower()])
    unreached = (
        f"where no sale pays, the price is {show(idle.price)}, and it attains the supremum"
        if claim.revenue == idle.revenue
        else f"{show(claim.revenue)} is not reached at {show(claim.price)}"
    )
    suspects = [
        (f"(not {guaranteed})", f"{show(claim.recommended_price)} does not earn {show(claim.guaranteed_revenue)}"),
        (f"(not {some([beats_idle, is_idle])})", unreached),
    ]
    sink.require_unsat(counterexample_query(claim.where, "the conclusion is wrong", suspects, logic="QF_NRA"))
    fault = f"a price does better than {show(claim.revenue)} at {show(claim.price)}"
    for segment in _not_far_below(sink, segments, claim, fault):
        inside, higher = _inside(segment, "p"), f"(> p {price})"
        # An equal revenue counts against the claim if it is attained higher up, or attained at all.
        outranks = every([inside, higher]) if claim.attained else some([inside, higher])
        ask_for_a_better_price(sink, segment, claim, every([f"(> {best} {floor})", outranks]), fault)


def ask_for_a_better_price(sink: Sink, segment: Segment, claim: Conclusion, tie_counts: str, fault: str) -> None:
    """No p ≥ 0 in the segment's closure earns more than the claim, nor as much where `tie_counts` holds."""
    best, numbers = real(claim.revenue), (*_coefficients(segment), claim.revenue)
    nonlinear = max(number.denominator.bit_length() for number in numbers) <= NONLINEAR_BITS
    if not nonlinear:
        sink.note("where numbers are long, revenue checked at the ends and the stationary point of each piece")
    assertions = [
        _inside(segment, "p", closed=True),
        "(>= p 0.0)",
        f"(= earned {_revenue(segment, 'p')})" if nonlinear else _at_a_peak(segment),
        some([f"(> earned {best})", every([f"(= earned {best})", tie_counts])]),
    ]
    text = script(["p", "earned"], assertions, logic="QF_NRA" if nonlinear and numbers[0] else "QF_LRA")
    sink.require_unsat(Obligation(claim.where, fault, text, {"p": "price", "earned": "revenue there or in the limit"}))


def _rounded_up(number: Fraction) -> Fraction:
    step = Fraction(2) ** (number.numerator.bit_length() - number.denominator.bit_length() - SHORT_BITS)
    return ceil(number / step) * step


class _Ceiling(NamedTuple):
    """Short numbers that are to lie around a segment: at its prices p ≥ 0, revenue is at most a·p² + b·p + c."""

    low: Fraction
    high: Fraction
    a: Fraction
    b: Fraction
    c: Fraction

    def peak(self) -> Fraction:
        vertex = [-self.b / (2 * self.a)] if self.a else []
        places = [self.low, self.high, *(p for p in vertex if self.low < p < self.high)]
        return max((self.a * p + self.b) * p + self.c for p in places)


def _not_far_below(sink: Sink, segments: list[Segment], claim: Conclusion, fault: str) -> list[Segment]:
    """Most segments earn so much less than the claim that a stronger query, in short numbers, rules them out.

    This asks those queries, and returns the other segments. The rounding is only a hint, which the solver checks.
    """
    level, suspects, others = -_rounded_up(-claim.revenue), list[tuple[str, str]](), []
    for segment in segments:
        if segment.low is None or segment.high is None:
            others.append(segment)
            continue
        exact = (segment.high, *_coefficients(segment))
        ceiling = _Ceiling(-_rounded_up(-segment.low), *map(_rounded_up, exact))
        if ceiling.peak() >= level:
            others.append(segment)
            continue
        low, high, a, b, c = map(real, ceiling)
        encloses = [f"(<= {real(number)} {short})" for number, short in zip(exact, (high, a, b, c), strict=True)]
        encloses.append(f"(<= {low} {real(segment.low)})")
        reaches = f"(and (<= {low} p {high}) (>= (+ (* {a} p p) (* {b} p) {c}) {real(level)}))"
        suspects.append(
            (some([f"(not {every(encloses)})", reaches]), f"between {show(segment.low)} and {show(segment.high)}")
        )
    for first in range(0, len(suspects), _CEILINGS_PER_QUERY):
        batch = suspects[first : first + _CEILINGS_PER_QUERY]
        batch.append((f"(> {real(level)} {real(claim.revenue)})", "the claim is rounded the wrong way"))
        query = counterexample_query(
            claim.where, fault, batch, reals={"p": "price"}, given=["(>= p 0.0)"], logic="QF_NRA"
        )
        sink.require_unsat(query)
    return others
