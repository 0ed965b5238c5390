"""Reads spans and windows, and cuts the spans to the prices that no window holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.format.certificate import Certificate
from verifier.kinds.among.steps import Choice, headlines
from verifier.kinds.bounds.steps import Engine as SpanEngine
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.walk import walk_choice, walk_spans
from verifier.kinds.sweep import steps as sweep
from verifier.kinds.sweep.conclusion import conclude
from verifier.kinds.sweep.facts import CurveFacts
from verifier.kinds.sweep.setting import Setting, read_setting
from verifier.kinds.sweep.steps import Conclusion, Segment, Totals
from verifier.kinds.sweep.walk import CurveWalk
from verifier.model.instance import Instance
from verifier.model.numbers import show

Interval = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class OptimumFacts:
    """`spans` bound demand at every price above 0. `windows` rise in price, and share the one conclusion."""

    setting: Setting
    spans: list[Span]
    windows: list[CurveFacts]
    conclusion: Conclusion
    choice: Choice | None = None

    def headlines(self) -> dict[str, object]:
        return self.conclusion.headlines() | headlines(self.choice)

    def window_at(self, price: Fraction) -> CurveFacts | None:
        return next((window for window in self.windows if window.covers(price)), None)


class Engine(sweep.Engine, Protocol):
    def ruled_out(self, bound: Segment, claim: Conclusion) -> None:
        """On its closure, the segment earns less than the claim, or, if that is 0, no more."""


def walk(
    certificate: Certificate,
    make_span_engine: Callable[[Instance, bool], SpanEngine],
    make_engine: Callable[[Setting], Engine],
) -> OptimumFacts:
    setting, reader = read_setting(certificate), certificate.reader()
    span_engine = make_span_engine(setting.instance, setting.optimistic)
    spans = walk_spans(reader, span_engine)
    walks: list[CurveWalk] = []
    held: list[Interval] = []
    engine = make_engine(setting)
    while not walks or reader.peek().type == "start":
        start = reader.peek()
        walks.append(CurveWalk(reader, setting, engine))
        low, high = walks[-1].window()
        if low < setting.lowest or (setting.between and high > setting.between[1]):
            start.refuse(f"the window from {show(low)} to {show(high)} leaves the range of prices")
        if held and low <= held[-1][1]:
            start.refuse(f"the window from {show(low)} is not above the one that ends at {show(held[-1][1])}")
        held.append((low, high))
    segments, choice = [segment for window in walks for segment in window.segments], None
    if setting.among:
        exact = [segment.line for segment in segments]
        choice = walk_choice(reader, span_engine, setting.among, setting.cost, spans, exact, has_floor=False)
    claim = conclude(reader, setting, engine, segments)
    for span in spans:
        for low, high in _outside(span, held, setting):
            at_low, at_high = (_totals(span, price, setting.cost) for price in (low, high))
            engine.ruled_out(Segment(low, high, at_low, at_high, ""), claim)
    return OptimumFacts(setting, spans, [window.facts(claim) for window in walks], claim, choice)


def _outside(span: Span, windows: list[Interval], setting: Setting) -> Iterator[Interval]:
    """The closure of each run of the span's prices that is in the range and in no window."""
    top = min(span.high, setting.between[1]) if setting.between else span.high
    if span.high == setting.lowest < windows[0][0]:
        yield span.high, span.high
    low = max(span.low, setting.lowest)
    for first, last in [*windows, (top, top)]:
        if low < min(first, top):
            yield low, min(first, top)
        low = max(low, last)


def _totals(span: Span, price: Fraction, cost: Fraction) -> Totals:
    demand = span.at(price)
    return Totals(demand, -cost * demand, demand)
