"""Who buys at one price, or at one price for each group."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from algorithms.sweep import certificates
from pricecert.api.results.wording import counted, side
from pricecert.api.verifying import certify
from pricecert.report.buyer_charts import Buyers, buyer_charts
from pricecert.report.images import Chart
from pricecert.report.rounding import brief, digits_apart
from pricecert.report.sheets import Rows, number_cell, text_cell
from pricecert.report.view import MOST_ROWS, Section, TwoSidedView, View, first_rows
from pricecert.report.words import readable, side_name
from verifier.instance import Instance
from verifier.numbers import number_text


def probability_table(instance: Instance, sides: list[Buyers], where: str) -> Section:
    rows = [
        [
            readable(instance.ids[agent]),
            *(buyers.text(agent) for buyers in sides),
            f"{brief(instance.low[agent])} to {brief(instance.high[agent])}",
        ]
        for agent in range(min(len(instance), MOST_ROWS))
    ]
    names = ["Probability" if each.optimistic is None else side_name(each.optimistic) for each in sides]
    cut = first_rows(len(instance), "agents", "a .csv report of one price has all")
    return Section(f"Buying probabilities{where}", cut, ["Agent", *names, "Own valuation"], rows)


class ProbabilitiesView(View):
    """Any result with exact `probabilities`."""

    def summary(self) -> list[str]:
        """Without its closing table of probabilities, which the page has in full."""
        return "\n".join(super().summary()).partition(" Buying probabilities:\n")[0].split("\n")

    @cached_property
    def buyers(self) -> list[Buyers]:
        """One for each column of the table."""
        return [Buyers(list(self.given.probabilities.values()))]

    @property
    def where(self) -> str:
        price = getattr(self.given, "price", None)
        return "" if price is None else f" at price {brief(price, 10)}"

    def charts(self) -> list[Chart]:
        shown = self.buyers[-1 if self.optimistic else 0]
        return buyer_charts(self.instance, self.buyers, shown, self.where)

    def sections(self) -> list[Section]:
        return [probability_table(self.instance, self.buyers, self.where)]

    def sheet(self) -> Rows:
        yield ["id", "probability", "exact_probability"]
        for name, value in self.answer.probabilities.items():
            yield [text_cell(name), number_cell(value), number_text(value)]


class PointView(TwoSidedView, ProbabilitiesView):
    def solve(self, optimistic: bool) -> Any:
        charged = self.given.prices or self.given.price
        return certify(certificates.point(self.instance, optimistic, charged), self.checking)

    def claim(self, result: Any) -> str:
        return f"The {side(result.optimistic)} at {'these prices' if result.prices else 'this price'}, exactly"

    @cached_property
    def buyers(self) -> list[Buyers]:
        return [Buyers(list(result.probabilities.values()), result.optimistic) for result in self.sides]

    def sections(self) -> list[Section]:
        least, greatest = (buyers.probabilities for buyers in self.buyers)
        demands, revenues = (
            [sum(least, Fraction()), sum(greatest, Fraction())],
            [result.revenue for result in self.sides],
        )
        figures = [
            {
                "Revenue": brief(revenue, digits_apart(revenues)),
                "Expected buyers": brief(demand, digits_apart(demands)),
            }
            for demand, revenue in zip(demands, revenues, strict=True)
        ]
        differing = sum(x != y for x, y in zip(least, greatest, strict=True))
        verdict = "Yes: the two extremes are the same equilibrium."
        if differing:
            verdict = f"No: the two extremes differ for {counted(differing, 'agent')}."
        return [
            self.comparison("The two extreme equilibria", figures),
            Section("Is the equilibrium unique here?", [verdict]),
            *super().sections(),
        ]
