"""Proved intervals: the best price of a large network, and who buys at one price."""

from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from algorithms.bounds import certificates
from pricecert.api.results.wording import counted, side
from pricecert.api.verifying import certify
from pricecert.report.band_chart import draw_bands
from pricecert.report.buyer_charts import Buyers, buyer_charts
from pricecert.report.images import Chart
from pricecert.report.price_view import ProbabilitiesView, probability_table
from pricecert.report.probes import Interval, Probe, probe_prices, proved_not_unique
from pricecert.report.rounding import at_least, at_most, between, in_full
from pricecert.report.sheets import Rows, interval_cells, number_cell, text_cell
from pricecert.report.view import MADE_HERE, Claim, Section, TwoSidedView

# Each probe takes two proofs about the whole network, so a larger network gets fewer.
_PROBE_BUDGET, _FEWEST_PROBES, _MOST_PROBES = 30_000_000, 12, 40
_PROBE_GAP = Fraction(1, 10**5)
_FIGURES = [f"{name} {figure}" for name in ("pessimistic", "optimistic") for figure in ("demand", "revenue")]


def _demand(enclosure: Any) -> Interval:
    lower, upper = enclosure._facts.lower, enclosure._facts.upper
    return Fraction(sum(lower.numerators), lower.denominator), Fraction(sum(upper.numerators), upper.denominator)


def _buyers(enclosure: Any) -> Buyers:
    return Buyers(enclosure._facts.lower.fractions(), enclosure.optimistic, enclosure._facts.upper)


def _figures(probe: Probe) -> list[Interval]:
    """In the order of _FIGURES."""
    return [(low * factor, high * factor) for low, high in probe.demands for factor in (1, probe.price)]


class BoundsView(TwoSidedView):
    def solve(self, optimistic: bool) -> Any:
        gap = self.given._facts.conclusion.gap
        return certify(certificates.best_price(self.instance, optimistic, gap), self.checking)

    def claim(self, result: Any) -> str:
        return (
            f"In the {side(result.optimistic)}, the least that the recommended price earns, "
            "and a bound on demand and revenue at every price"
        )

    def _enclosure(self, optimistic: bool, price: Fraction) -> Any:
        return certify(certificates.enclosure(self.instance, optimistic, price, _PROBE_GAP), self.checking)

    @cached_property
    def offer(self) -> Any:
        return self._enclosure(self.optimistic, self.answer.recommended_price)

    @cached_property
    def probed(self) -> tuple[list[Probe], Claim]:
        notes: list[str] = []

        def demand(optimistic: bool, price: Fraction) -> Interval:
            offered = (optimistic, price) == (self.optimistic, self.answer.recommended_price)
            enclosure = self.offer if offered else self._enclosure(optimistic, price)
            notes.extend(enclosure._verified.notes)
            return _demand(enclosure)

        first = {Fraction(0), *(result.recommended_price for result in self.sides)}
        first.update(span.high for span in self.sides[1].envelope[-1:])
        count = _PROBE_BUDGET // (len(self.instance.sources) + 10 * len(self.instance))
        count = max(_FEWEST_PROBES, min(count, _MOST_PROBES))
        probes = probe_prices(lambda p: Probe(p, (demand(False, p), demand(True, p))), first, count)
        text = f"An interval for each agent in both equilibria at each of {counted(len(probes), 'price')}"
        return probes, Claim(text, self.checking.engines, notes, MADE_HERE)

    @property
    def probes(self) -> list[Probe]:
        return self.probed[0]

    @property
    def where(self) -> str:
        return f" at p = {in_full(self.answer.recommended_price)}"

    def claims(self) -> list[Claim]:
        return [*super().claims(), self.probed[1]]

    def charts(self) -> list[Chart]:
        draw, buyers = partial(draw_bands, sides=self.sides, probes=self.probes), _buyers(self.offer)
        who = buyer_charts(self.instance, [buyers], buyers, self.where)[0]
        return [Chart("Proved bands around revenue and demand against price", draw), who]

    def caption(self) -> str:
        return (
            "Each curve is proved to lie inside its band. Dots are the prices that were probed; between them "
            "the band is wider. Jumps, pivots and each agent's own thresholds need --method exact."
        )

    def sections(self) -> list[Section]:
        figures = [
            {
                "Recommended price": in_full(result.recommended_price),
                "Earns at least": at_least(result.guaranteed_revenue, 10),
                "No price earns more than": at_most(result.revenue_bound, 10),
            }
            for result in self.sides
        ]
        rows = [[in_full(probe.price), *(between(*ends) for ends in _figures(probe))] for probe in self.probes]
        columns = ["Price", *(name.capitalize().replace(" ", "\n") for name in _FIGURES)]
        return [
            self.comparison("The two extreme equilibria", figures),
            self._uniqueness(),
            Section("The prices that were probed", ["Intervals are rounded outwards."], columns, rows),
            probability_table(self.instance, [_buyers(self.offer)], self.where),
        ]

    def _uniqueness(self) -> Section:
        ranges = [
            f"p = {in_full(low)}" if low == high else f"{in_full(low)} ≤ p ≤ {in_full(high)}"
            for low, high in proved_not_unique(self.probes)
        ]
        if ranges:
            found = f"There is more than one equilibrium for {'; '.join(ranges)}."
        else:
            widest = at_most(max(probe.most - probe.least for probe in self.probes), 2)
            found = f"At each probed price, the demands of any two equilibria differ by at most {widest}."
        return Section("Where the equilibrium is not unique", [f"{found} Other prices are undecided."])

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"other": self.sides[not self.optimistic].to_dict()}

    def sheet(self) -> Rows:
        yield ["price", *(f"{name} at {end}".replace(" ", "_") for name in _FIGURES for end in ("least", "most"))]
        for probe in self.probes:
            yield [in_full(probe.price), *(cell for ends in _figures(probe) for cell in interval_cells(*ends))]


class EnclosureView(TwoSidedView, ProbabilitiesView):
    def solve(self, optimistic: bool) -> Any:
        charged = self.given.prices or self.given.price
        return certify(certificates.enclosure(self.instance, optimistic, charged), self.checking)

    def claim(self, result: Any) -> str:
        return f"An interval for each agent in the {side(result.optimistic)}{self.where}"

    @cached_property
    def buyers(self) -> list[Buyers]:
        return [_buyers(result) for result in self.sides]

    def sections(self) -> list[Section]:
        least, greatest = demands = [_demand(result) for result in self.sides]
        figures = [
            {"Revenue": between(result.guaranteed_revenue, result.revenue_bound), "Expected buyers": between(*ends)}
            for result, ends in zip(self.sides, demands, strict=True)
        ]
        if greatest[0] > least[1]:
            verdict = f"No: the two extremes differ by at least {at_least(greatest[0] - least[1])} expected buyers."
        elif greatest[1] > least[0]:
            widest = at_most(greatest[1] - least[0], 2)
            verdict = f"Undecided, but any two equilibria differ by at most {widest} expected buyers."
        else:
            verdict = "Yes: the two extremes are the same equilibrium."
        return [
            self.comparison("The two extreme equilibria", figures),
            Section("Is the equilibrium unique here?", [verdict]),
            *super().sections(),
        ]

    def sheet(self) -> Rows:
        yield ["id", "probability", "probability_at_least", "probability_at_most"]
        for name, (low, high) in self.answer.intervals.items():
            yield [text_cell(name), number_cell((low + high) / 2), *interval_cells(low, high)]
