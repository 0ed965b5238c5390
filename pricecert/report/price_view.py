"""Who buys at one price, or at one price for each group."""

from typing import Any

from algorithms.sweep import certificates
from pricecert.report.buyer_charts import Buyers, buyer_charts
from pricecert.report.images import Chart
from pricecert.report.sheets import Rows, number_cell, text_cell
from pricecert.report.view import MOST_ROWS, Section, TwoSidedView, View, first_rows
from pricecert.report.words import brief, digits_apart, probability, readable, side_name
from pricecert.results.wording import counted, side
from pricecert.verifying import certify
from verifier.numbers import number_text


class ProbabilitiesView(View):
    """Any result with exact `probabilities`."""

    def summary(self) -> list[str]:
        """Without the summary's own table, whose lines are indented."""
        lines = [line for line in super().summary() if not line.startswith(" ")]
        return [line.removesuffix(" Buying probabilities:") for line in lines]

    def buyers(self) -> list[Buyers]:
        """One for each column of the table."""
        return [Buyers(list(self.given.probabilities.values()))]

    def where(self) -> str:
        price = getattr(self.given, "price", None)
        return "" if price is None else f" at price {brief(price, 10)}"

    def charts(self) -> list[Chart]:
        sides = self.buyers()
        return buyer_charts(self.instance, sides, sides[getattr(self, "optimistic", 0)], self.where())

    def sections(self) -> list[Section]:
        sides, instance = self.buyers(), self.instance
        rows = [
            [
                readable(instance.ids[agent]),
                *(self.cell(buyers, agent) for buyers in sides),
                f"{brief(instance.low[agent])} to {brief(instance.high[agent])}",
            ]
            for agent in range(min(len(instance), MOST_ROWS))
        ]
        names = ["Probability" if each.optimistic is None else side_name(each.optimistic) for each in sides]
        cut = first_rows(len(instance), "agents", "the .csv report has all")
        return [Section("Buying probabilities", cut, ["Agent", *names, "Own valuation"], rows)]

    def cell(self, buyers: Buyers, agent: int) -> str:
        return probability(buyers.probabilities[agent])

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

    def buyers(self) -> list[Buyers]:
        return [Buyers(list(result.probabilities.values()), result.optimistic) for result in self.sides]

    def sections(self) -> list[Section]:
        least, greatest = (buyers.probabilities for buyers in self.buyers())
        demands, revenues = [sum(least), sum(greatest)], [result.revenue for result in self.sides]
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
