"""The exact equilibria at every price of a range: one price for all, or a family of group prices."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from heapq import nlargest
from typing import Any

from pricecert.answers.best_price import BestPrice, ExactBestPrice
from pricecert.answers.curve import LIMITS, Curve, Spot, not_unique
from pricecert.answers.figures import ZERO, Interval
from pricecert.answers.rounding import DIGITS, brief, digits_apart, price_below
from pricecert.answers.words import listed, priced, readable, side_name
from pricecert.report.page import MOST_ROWS, Section, first_rows
from pricecert.report.price_chart import STEPS, PriceAxes, PriceView, round_prices
from pricecert.report.sheets import Rows, number_cell
from verifier.model.numbers import number_text

_SHEET_STEPS, _MANY_JUMPS = 100, 12
_STARTED_FINISHED = "WO", "O"


class CurveView(PriceView):
    """`wholes` hold the pessimistic and the optimistic curve. A chart can do with the answer's own."""

    def __init__(self, answer: BestPrice, wholes: Sequence[ExactBestPrice]) -> None:
        super().__init__(answer, max(each.free.ceiling for each in wholes))
        self.wholes = {each.question.optimistic: each for each in wholes}
        self.sides, self.curves = list(self.wholes), [each.curve for each in wholes]
        self.lead = self.wholes[self.question.optimistic].curve
        self.not_unique = not_unique(self.curves[0], self.curves[-1])

    def caption(self) -> str:
        dots = (
            "A dotted line is a jump, where many change their minds at once: "
            "the filled dot is the value at that very price, and the open dot is only approached."
        )
        return dots if any(curve.jumps for curve in self.curves) else ""

    def sections(self, price: Fraction) -> list[Section]:
        return [self._uniqueness(price), self._jumps(), self._thresholds()]

    def _uniqueness(self, price: Fraction) -> Section:
        heading, every = "Where the equilibrium is not unique", "price of the range" if self.terms.between else "price"
        if not self.not_unique:
            return Section(heading, [f"Nowhere: at every {every} the two extremes are the same equilibrium."])
        digits = digits_apart([end for each in self.not_unique for end in (each.low, each.high) if end is not None])
        ranges = "; ".join(each.text(self.symbol, digits) for each in self.not_unique)
        least, most = (curve.spot(price) for curve in self.curves)
        digits, amounts = digits_apart([least.earned, most.earned]), self.answer.amounts
        there = (
            f"the {self.question.money} is {amounts.brief(least.earned, digits)} in the pessimistic equilibrium "
            f"and {amounts.brief(most.earned, digits)} in the optimistic one"
        )
        return Section(
            heading,
            [
                f"There is more than one equilibrium for {ranges}, where {self.symbol} is the {self.quantity.lower()}. "
                f"At every other {every} there is exactly one.",
                f"At the recommended price, {'it is unique' if least.buyers == most.buyers else there}.",
            ],
        )

    def _jumps(self) -> Section:
        jumps = [(curve, price) for curve in self.curves for price in curve.jumps if price >= 0]
        if not jumps:
            where = " in the range" if self.terms.between else ""
            return Section("Jumps", [f"None: both equilibria change continuously with the price{where}."])

        def size(jump: tuple[Curve, Fraction]) -> Fraction:
            curve, price = jump
            return curve.spot(price, "below").buyers - curve.spot(price, "above").buyers

        digits = digits_apart([price for _, price in jumps])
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
            [
                _jump_row(curve, price, digits, self.answer.currency)
                for curve, price in nlargest(MOST_ROWS, jumps, size)
            ],
        )

    def _thresholds(self) -> Section:
        def eagerness(agent: int) -> list[int]:
            return [self.lead.segments_in(agent, states) for states in _STARTED_FINISHED]

        rows = [
            [
                readable(self.lead.instance.ids[agent]),
                *(self._prices(each, agent, states) for each in self.curves for states in _STARTED_FINISHED),
            ]
            for agent in nlargest(MOST_ROWS, range(len(self.lead.instance)), eagerness)
        ]
        meaning = (
            f"At which {self.quantity.lower()}s {self.symbol} each agent may buy, and at which it buys for sure. "
            "Those who would pay most come first."
        )
        return Section(
            "Each agent's prices",
            [meaning, *first_rows(len(self.lead.instance), "agents", "`pricecert explain` gives any other")],
            ["Agent", *(f"{event},\n{side_name(side)}" for side in self.sides for event in ("May buy", "Sure to buy"))],
            rows,
        )

    def _prices(self, curve: Curve, agent: int, states: str) -> str:
        count, segments = curve.segments_in(agent, states), curve.windows[0].segments
        last = segments[count - 1]
        if last.high is None or count in (0, len(segments)):
            return ("always" if count else "never") + (" in the range" if self.terms.between else "")
        highest = priced(price_below(last.high, DIGITS), self.answer.currency)
        return f"{self.symbol} {'≤' if last.is_point else '<'} {highest}"

    def sheet(self) -> Rows:
        cost, sides = self.terms.cost, list(map(side_name, self.sides))
        names = [f"{side}_{figure}" for side in sides for figure in ("demand", "revenue")]
        more = [f"{exact}{side}_profit" for exact in ("", "exact_") for side in sides] if cost else []
        yield ["price", "limit", *names, *(f"exact_{name}" for name in ["price", *names]), *more]
        for spots in self._sheet_spots():
            price, limit = spots[0].price, spots[0].limit
            values = [value for each in spots for value in (each.buyers, each.earned + cost * each.buyers)]
            profits = [each.earned for each in spots] if cost else []
            yield [
                *(number_cell(price), limit, *map(number_cell, values), *map(number_text, [price, *values])),
                *(*map(number_cell, profits), *map(number_text, profits)),
            ]

    def _sheet_spots(self) -> Iterator[list[Spot]]:
        prices = {price for curve in self.curves for price in curve.landmarks}
        prices.update(round_prices(*(self.terms.between or (ZERO, max(prices) or Fraction(1))), _SHEET_STEPS))
        prices.update(price for each in self.wholes.values() for price in (each.best, each.price))
        prices.update(self.terms.among or ())
        jumps = {price for curve in self.curves for price in curve.jumps}
        for price in sorted(prices):
            for limit in self.lead.limits_at(price, jumps):
                yield [curve.spot(price, limit) for curve in self.curves]

    def _last_sale(self) -> Fraction:
        return max(curve.landmarks[-1] for curve in self.curves)

    def _apart(self, shown: Interval) -> list[Interval]:
        return [Interval(each.low or ZERO, shown.high if each.high is None else each.high) for each in self.not_unique]

    def _draw(
        self, axes: PriceAxes, optimistic: bool, shown: Interval, ranges: Sequence[Interval], ink: dict[str, Any]
    ) -> None:
        curve = self.wholes[optimistic].curve
        prices = {*round_prices(*shown, STEPS), *curve.landmarks, self.wholes[optimistic].best}
        runs: list[list[Spot]] = []
        jumps: list[list[Spot]] = []
        for low, high in ranges:
            runs.append([])
            for price in sorted({low, high, *(price for price in prices if low < price < high)}):
                spots = [curve.spot(price, limit) for limit in curve.limits_at(price, curve.jumps)]
                runs[-1].append(spots[0])
                if price in curve.jumps:
                    runs.append([spots[-1]])
                    jumps.append(spots)
        axes.curve(runs, jumps, ink)
        size = 3 if len(jumps) > _MANY_JUMPS else 5
        dots = ink | {"label": None, "linestyle": "none", "marker": "o", "markersize": size, "mew": 1.2}
        ends = [end for jump in jumps for end in jump]
        axes.lines([[end for end in ends if end.limit != "at"]], markerfacecolor="white", **dots)
        axes.lines([[end for end in ends if end.limit == "at"]], **dots)  # last, to cover whichever limit equals it


def _jump_row(curve: Curve, price: Fraction, digits: int, currency: str) -> list[str]:
    instance, agents = curve.instance, curve.jumping_agents(price)
    buyers = {limit: curve.spot(price, limit).buyers for limit in curve.limits_at(price, curve.jumps)}
    apart = digits_apart(list(buyers.values()))
    fixed = any(instance.low[agent] == instance.high[agent] for agent in agents)
    pivots = ", ".join(readable(instance.ids[agent]) for agent in curve.jumps[price] if agent in agents)
    return [
        side_name(curve.optimistic).capitalize(),
        priced(price_below(price, digits), currency),
        *(brief(buyers[limit], apart) if limit in buyers else "–" for limit in LIMITS),
        pivots or ("(none: fixed value)" if fixed else "(none in the certificate)"),
        listed([instance.ids[agent] for agent in agents]),
    ]
