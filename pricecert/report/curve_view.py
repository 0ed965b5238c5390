"""The exact equilibria at every price: one price for all, or a family of group prices."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from algorithms.sweep import certificates
from pricecert.api.results.wording import side
from pricecert.api.verifying import certify
from pricecert.report import findings
from pricecert.report.buyer_charts import Buyers, buyer_charts
from pricecert.report.curve_chart import draw_curves
from pricecert.report.images import Chart
from pricecert.report.rounding import brief, digits_apart, in_full
from pricecert.report.scales import round_prices
from pricecert.report.sheets import Rows, number_cell
from pricecert.report.view import MOST_ROWS, Section, TwoSidedView, first_rows
from pricecert.report.words import listed, readable, side_name
from verifier.numbers import number_text
from verifier.sweep.facts import CurveFacts, Jump

_SHEET_STEPS = 100
_STARTED_FINISHED = "WO", "O"


def curve_chart(curves: list[CurveFacts], spans: list[findings.Span], quantity: str) -> Chart:
    draw = partial(draw_curves, curves=curves, spans=spans, quantity=quantity)
    return Chart("Revenue and demand against price", draw)


class CurveView(TwoSidedView):
    symbol, quantity = "p", "Price"

    def solve(self, optimistic: bool) -> Any:
        return certify(
            certificates.curve(self.instance, optimistic, gap=self.given._facts.conclusion.gap), self.checking
        )

    def claim(self, result: Any) -> str:
        return f"The {side(result.optimistic)} at every price, exactly, and its best price"

    @property
    def curves(self) -> list[CurveFacts]:
        return [result._facts for result in self.sides]

    @cached_property
    def spans(self) -> list[findings.Span]:
        return findings.not_unique(*self.curves)

    @cached_property
    def buyers(self) -> Buyers:
        curve = self.answer._facts
        return Buyers(curve.at(curve.conclusion.recommended_price), self.optimistic)

    @property
    def recommended(self) -> str:
        return f"{self.symbol} = {brief(self.answer._facts.conclusion.recommended_price, 10)}"

    def summary(self) -> list[str]:
        best, lines = self.answer._facts.conclusion, super().summary()
        if best.attained or self.given.kind != "curve":
            return lines
        price = in_full(best.recommended_price)
        revenue = brief(best.guaranteed_revenue, digits_apart([best.guaranteed_revenue, best.revenue]))
        # Someone else's certificate may recommend any price within its gap.
        close = best.price * Fraction(99, 100) <= best.recommended_price < best.price
        return [f"Charge {price}{', just below a jump in demand' * close}: it earns {revenue}.", *lines]

    def caption(self) -> str:
        dots = "At a jump, a filled dot is the value at that very price, and an open dot is only a limit."
        return dots if any(curve.jumps for curve in self.curves) else ""

    def charts(self) -> list[Chart]:
        who = buyer_charts(self.instance, [self.buyers], self.buyers, f" at {self.recommended}")[0]
        return [curve_chart(self.curves, self.spans, f"{self.quantity} {self.symbol}"), who]

    def sections(self) -> list[Section]:
        return [self._optima(), self._uniqueness(), self._jumps(), self._agents()]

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
        return super().to_dict() | {"other": self.sides[not self.optimistic].to_dict(), "not_unique": spans}

    def _optima(self) -> Section:
        optima = [curve.conclusion for curve in self.curves]
        figures = [
            {
                f"Best {self.quantity.lower()}": brief(best.price),
                "Best revenue": brief(best.revenue),
                "Attained": "yes" if best.attained else "no, only approached",
                "Recommended": in_full(best.recommended_price),
                "Which earns": brief(best.guaranteed_revenue, digits_apart([best.guaranteed_revenue, best.revenue])),
            }
            for best in optima
        ]
        exact = [
            (
                f"Exact {side_name(bool(optimistic)).lower()} optimum",
                f"{self.symbol} = {number_text(best.price)}, revenue = {number_text(best.revenue)}",
            )
            for optimistic, best in enumerate(optima)
        ]
        return self.comparison("The two extreme equilibria", figures, folded=exact)

    def _uniqueness(self) -> Section:
        heading = "Where the equilibrium is not unique"
        if not self.spans:
            return Section(heading, ["Nowhere: at every price the two extremes are the same equilibrium."])
        digits = digits_apart([end for span in self.spans for end in (span.low, span.high) if end is not None])
        ranges = "; ".join(span.text(self.symbol, digits) for span in self.spans)
        price = self.answer._facts.conclusion.recommended_price
        least, most = (findings.reading(curve, price).revenue for curve in self.curves)
        digits = digits_apart([least, most])
        there = f"revenue is {brief(least, digits)} in the least and {brief(most, digits)} in the greatest"
        if len({curve.demand_at(price) for curve in self.curves}) == 1:
            there = "it is unique"
        return Section(
            heading,
            [
                f"There is more than one equilibrium for {ranges}. At every other price there is exactly one.",
                f"At the recommended {self.recommended}, {there}.",
            ],
        )

    def _jumps(self) -> Section:
        jumps = [(curve, jump) for curve in self.curves for jump in curve.jumps if jump.price >= 0]
        if not jumps:
            return Section("Jumps", ["None: both equilibria change continuously with the price."])
        digits = digits_apart([jump.price for _, jump in jumps])
        meaning = (
            "Demand jumps where a cycle of influence feeds on itself, or where an agent with a fixed valuation "
            "changes its mind. A pivot is an agent that the cycle carries all the way: to buying for sure in "
            "the pessimistic equilibrium, and to not buying in the optimistic one."
        )
        columns = ["Equilibrium", self.quantity, "Demand\njust below", "Demand\nthere", "Demand\njust above"]
        return Section(
            "Jumps",
            [meaning, *first_rows(len(jumps), "jumps", "the .csv report has all")],
            [*columns, "Pivots", "Who jumps"],
            [self._jump_row(curve, jump, digits) for curve, jump in jumps[:MOST_ROWS]],
        )

    def _jump_row(self, curve: CurveFacts, jump: Jump, digits: int) -> list[str]:
        ids = self.instance.ids
        demands = [findings.reading(curve, jump.price, limit).demand for limit in findings.LIMITS]
        agents = findings.jumping_agents(curve, jump.price)
        fixed = any(self.instance.low[agent] == self.instance.high[agent] for agent in agents)
        pivots = ", ".join(readable(ids[agent]) for agent in jump.pivots if agent in agents)
        return [
            side_name(curve.setting.optimistic),
            brief(jump.price, digits),
            *(brief(demand, digits_apart(demands)) for demand in demands),
            pivots or ("(none: fixed valuation)" if fixed else "(none in the certificate)"),
            listed([ids[agent] for agent in agents]),
        ]

    def _agents(self) -> Section:
        size, curve = len(self.instance), self.answer._facts

        def eagerness(agent: int) -> list[int]:
            return [findings.segments_in(curve, agent, states) for states in _STARTED_FINISHED]

        rows = [
            [
                readable(self.instance.ids[agent]),
                self.buyers.text(agent),
                *(self._prices(each, agent, states) for each in self.curves for states in _STARTED_FINISHED),
            ]
            for agent in sorted(range(size), key=eagerness, reverse=True)[:MOST_ROWS]
        ]
        meaning = (
            "As the price falls, an agent starts when its buying probability leaves 0 and finishes when that "
            f"reaches 1. The order and the probabilities are the {side_name(self.optimistic).lower()} equilibrium's."
        )
        return Section(
            "Who starts and finishes buying",
            [meaning, *first_rows(size, "agents", "--price P with a .csv report gives every probability")],
            ["Agent", f"Probability\nat {self.recommended}"]
            + [f"{event},\n{name}" for name in ("pessimistic", "optimistic") for event in ("Starts", "Finishes")],
            rows,
        )

    def _prices(self, curve: CurveFacts, agent: int, states: str) -> str:
        count = findings.segments_in(curve, agent, states)
        last = curve.segments[count - 1]
        if last.high is None:
            return "always" if count else "never"
        return f"{self.symbol} {'≤' if last.is_point else '<'} {brief(last.high)}"

    def sheet(self) -> Rows:
        names = [f"{name}_{figure}" for name in ("pessimistic", "optimistic") for figure in ("demand", "revenue")]
        yield ["price", "limit", *names, *(f"exact_{name}" for name in ["price", *names])]
        for readings in self._readings():
            price, limit = readings[0].price, readings[0].limit
            values = [value for reading in readings for value in (reading.demand, reading.revenue)]
            yield [number_cell(price), limit, *map(number_cell, values), *map(number_text, [price, *values])]

    def _readings(self) -> Iterator[list[findings.Reading]]:
        prices = {price for curve in self.curves for price in findings.breakpoints(curve)}
        prices.update(round_prices(max(prices), _SHEET_STEPS))
        for curve in self.curves:
            prices |= {curve.conclusion.price, curve.conclusion.recommended_price}
        jumps = {jump.price for curve in self.curves for jump in curve.jumps}
        for price in sorted(prices):
            for limit in findings.limits_at(price, jumps):
                yield [findings.reading(curve, price, limit) for curve in self.curves]


class FamilyView(CurveView):
    symbol, quantity = "t", "Base price"

    def solve(self, optimistic: bool) -> Any:
        key, values, gap = self.given.family, self.given._given, self.given._facts.conclusion.gap
        return certify(certificates.family(self.instance, optimistic, key, values, gap), self.checking)

    def claim(self, result: Any) -> str:
        return f"The {side(result.optimistic)} at every base price t, exactly, and the best t"

    def sections(self) -> list[Section]:
        key, values = self.given.family, self.given._given
        rows = [
            [readable(group), f"t + {brief(value)}" if key == "offsets" else f"{brief(value)} × t"]
            for group, value in values.items()
        ]
        meaning = "Every price on this page is a base price t, from which each group's price follows."
        return [Section("What each group pays", [meaning], ["Group", "Price"], rows), *super().sections()]
