"""The exact equilibria at every price of a range: one price for all, or a family of group prices."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from heapq import nlargest
from typing import Any

from matplotlib.figure import FigureBase

from pricecert.report import findings
from pricecert.report.curve_chart import draw_curve
from pricecert.report.images import Chart
from pricecert.report.offers import Offer
from pricecert.report.page import MOST_ROWS, Section, first_rows
from pricecert.report.price_axes import PENS, PriceAxes, line_name, prices_shown
from pricecert.report.rounding import DIGITS, brief, digits_apart, price_below
from pricecert.report.scales import round_prices
from pricecert.report.sheets import Rows, number_cell
from pricecert.report.words import earnings, listed, readable, side_name
from verifier.kinds.sweep.facts import CurveFacts, Jump
from verifier.model.numbers import number_text
from verifier.model.terms import Terms

_SHEET_STEPS = 100
_STARTED_FINISHED = "WO", "O"
_SIDES = "pessimistic", "optimistic"


class CurveView:
    """`curves` are the pessimistic and the optimistic one; a chart can do with one. `optimistic` says which leads."""

    def __init__(self, curves: Sequence[CurveFacts], optimistic: bool, terms: Terms, family: bool = False) -> None:
        self.curves, self.terms = curves, terms
        self.lead = curves[-1 if optimistic else 0]
        self.instance = self.lead.setting.instance
        self.symbol, self.quantity = ("t", "Base price") if family else ("p", "Price")

    @cached_property
    def spans(self) -> list[findings.Span]:
        return findings.not_unique(self.curves[0], self.curves[-1])

    def chart(self, offer: Offer, alone: bool) -> Chart:
        def draw(figure: FigureBase) -> None:
            last = max(max(findings.breakpoints(curve)[-1] for curve in self.curves), offer.price)
            shown, peak = prices_shown(self.terms, last), max(curve.conclusion.revenue for curve in self.curves)
            axes = PriceAxes(figure, self.quantity, shown, peak, len(self.instance), self.terms.cost)
            apart = [(span.low, shown[1] if span.high is None else span.high) for span in self.spans]
            for curve in sorted(self.curves, key=lambda curve: curve is not self.lead):
                optimistic, leads = curve.setting.optimistic, curve is self.lead
                name = line_name(optimistic, leads, bool(apart)) if len(self.curves) > 1 else PENS[optimistic].name
                draw_curve(axes, curve, shown, [shown] if leads else apart, name, leads)
            axes.shade(apart, "More than one equilibrium")
            axes.finish(offer, alone)

        return Chart(f"Expected {earnings(self.terms.cost)} and buyers against price", draw)

    def caption(self) -> str:
        dots = (
            "A dotted line is a jump, where many change their minds at once: "
            "the filled dot is the value at that very price, and the open dot is only approached."
        )
        return dots if any(curve.jumps for curve in self.curves) else ""

    def sections(self, price: Fraction) -> list[Section]:
        """`price` is the recommended one."""
        return [self._uniqueness(price), self._jumps(), self._thresholds()]

    def to_dict(self) -> dict[str, Any]:
        spans = [
            {
                "low": number_text(span.low),
                "high": None if span.high is None else number_text(span.high),
                "includes_low": span.has_low,
                "includes_high": span.has_high,
            }
            for span in self.spans
        ]
        return {"not_unique": spans}

    def _uniqueness(self, price: Fraction) -> Section:
        heading, every = "Where the equilibrium is not unique", "price of the range" if self.terms.between else "price"
        if not self.spans:
            return Section(heading, [f"Nowhere: at every {every} the two extremes are the same equilibrium."])
        digits = digits_apart([end for span in self.spans for end in (span.low, span.high) if end is not None])
        ranges = "; ".join(span.text(self.symbol, digits) for span in self.spans)
        least, most = (findings.reading(curve, price) for curve in self.curves)
        digits = digits_apart([least.earned, most.earned])
        there = (
            f"the {earnings(self.terms.cost)} is {brief(least.earned, digits)} in the pessimistic equilibrium "
            f"and {brief(most.earned, digits)} in the optimistic one"
        )
        return Section(
            heading,
            [
                f"There is more than one equilibrium for {ranges}, where {self.symbol} is the {self.quantity.lower()}. "
                f"At every other {every} there is exactly one.",
                f"At the recommended price, {'it is unique' if least.demand == most.demand else there}.",
            ],
        )

    def _jumps(self) -> Section:
        jumps = [(curve, jump) for curve in self.curves for jump in curve.jumps if jump.price >= 0]
        if not jumps:
            where = " in the range" if self.terms.between else ""
            return Section("Jumps", [f"None: both equilibria change continuously with the price{where}."])

        def size(found: tuple[CurveFacts, Jump]) -> Fraction:
            below, above = (findings.reading(found[0], found[1].price, limit) for limit in findings.LIMITS[::2])
            return below.demand - above.demand

        digits = digits_apart([jump.price for _, jump in jumps])
        meaning = (
            "The largest come first. Demand jumps where a cycle of influence feeds on itself, or where an agent with "
            "a fixed value changes its mind. A pivot is an agent that the cycle carries all the way: to buying for "
            "sure in the pessimistic equilibrium, and to not buying in the optimistic one."
        )
        columns = ["Equilibrium", self.quantity, "Buyers\njust below", "Buyers\nthere", "Buyers\njust above"]
        return Section(
            "Jumps",
            [meaning, *first_rows(len(jumps), "jumps", "the .csv report has all")],
            [*columns, "Pivots", "Who jumps"],
            [self._jump_row(curve, jump, digits) for curve, jump in nlargest(MOST_ROWS, jumps, size)],
        )

    def _jump_row(self, curve: CurveFacts, jump: Jump, digits: int) -> list[str]:
        ids, limits = self.instance.ids, findings.limits_at(curve, jump.price, {jump.price})
        demands = {limit: findings.reading(curve, jump.price, limit).demand for limit in limits}
        apart = digits_apart(list(demands.values()))
        agents = findings.jumping_agents(curve, jump.price)
        fixed = any(self.instance.low[agent] == self.instance.high[agent] for agent in agents)
        pivots = ", ".join(readable(ids[agent]) for agent in jump.pivots if agent in agents)
        return [
            side_name(curve.setting.optimistic),
            price_below(jump.price, digits),
            *(brief(demands[limit], apart) if limit in demands else "–" for limit in findings.LIMITS),
            pivots or ("(none: fixed value)" if fixed else "(none in the certificate)"),
            listed([ids[agent] for agent in agents]),
        ]

    def _thresholds(self) -> Section:
        def eagerness(agent: int) -> list[int]:
            return [findings.segments_in(self.lead, agent, states) for states in _STARTED_FINISHED]

        rows = [
            [
                readable(self.instance.ids[agent]),
                *(self._prices(each, agent, states) for each in self.curves for states in _STARTED_FINISHED),
            ]
            for agent in nlargest(MOST_ROWS, range(len(self.instance)), eagerness)
        ]
        meaning = (
            f"At which {self.quantity.lower()}s {self.symbol} each agent may buy, and at which it buys for sure. "
            "Those who would pay most come first."
        )
        return Section(
            "Each agent's prices",
            [meaning, *first_rows(len(self.instance), "agents", "`pricecert explain` gives any other")],
            ["Agent", *(f"{event},\n{name}" for name in _SIDES for event in ("May buy", "Sure to buy"))],
            rows,
        )

    def _prices(self, curve: CurveFacts, agent: int, states: str) -> str:
        count = findings.segments_in(curve, agent, states)
        last = curve.segments[count - 1]
        if last.high is None or count in (0, len(curve.segments)):
            return ("always" if count else "never") + (" in the range" if self.terms.between else "")
        return f"{self.symbol} {'≤' if last.is_point else '<'} {price_below(last.high, DIGITS)}"

    def sheet(self) -> Rows:
        """With a cost, the profits follow the columns that every curve has."""
        cost = self.terms.cost
        names = [f"{name}_{figure}" for name in _SIDES for figure in ("demand", "revenue")]
        more = [f"{exact}{name}_profit" for exact in ("", "exact_") for name in _SIDES] if cost else []
        yield ["price", "limit", *names, *(f"exact_{name}" for name in ["price", *names]), *more]
        for readings in self._readings():
            price, limit = readings[0].price, readings[0].limit
            values = [value for each in readings for value in (each.demand, each.earned + cost * each.demand)]
            profits = [each.earned for each in readings] if cost else []
            yield [
                *(number_cell(price), limit, *map(number_cell, values), *map(number_text, [price, *values])),
                *(*map(number_cell, profits), *map(number_text, profits)),
            ]

    def _readings(self) -> Iterator[list[findings.Reading]]:
        prices = {price for curve in self.curves for price in findings.breakpoints(curve)}
        prices.update(round_prices(*(self.terms.between or (findings.ZERO, max(prices) or Fraction(1))), _SHEET_STEPS))
        for curve in self.curves:
            prices |= {curve.conclusion.price, curve.conclusion.recommended_price}
        jumps = {jump.price for curve in self.curves for jump in curve.jumps}
        for price in sorted(prices):
            for limit in findings.limits_at(self.lead, price, jumps):
                yield [findings.reading(curve, price, limit) for curve in self.curves]
