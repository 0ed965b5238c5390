"""Both extreme equilibria of a large network at every price of a range, within proved bands."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from pricecert.answers.bands import Band, proved_not_unique
from pricecert.answers.best_price import BestPrice
from pricecert.answers.curve import Spot
from pricecert.answers.figures import ZERO, Interval
from pricecert.answers.rounding import at_least, at_most, in_full, up
from pricecert.answers.words import side_name
from pricecert.report.page import Section
from pricecert.report.price_chart import STEPS, PriceAxes, PriceView, round_prices
from pricecert.report.sheets import Rows, interval_cells

_UNSEEN = Fraction(1, 200)
_JUMP = Fraction(1, 25)  # a fall of this share of the chart's height, within one step, is drawn as a jump


class BandView(PriceView):
    """`bands` are the pessimistic and the optimistic one. A band is mostly thinner than the line inside it."""

    qualifier = ", within proved bands"

    def __init__(self, answer: BestPrice, bands: Sequence[Band], peak: Fraction) -> None:
        super().__init__(answer, peak)
        self.bands, self.not_unique = bands, proved_not_unique(*bands)

    def caption(self) -> str:
        return (
            "Each curve is proved to lie within a band of its own colour, which may be too thin to see. "
            "One line serves both equilibria wherever their bands overlap. "
            "A dotted line is a jump or a very steep fall, where many change their minds at once."
        )

    def sections(self, price: Fraction) -> list[Section]:
        # Rounded inwards, so that the claim holds at every price that is named.
        inner = [(at_most(low + (high - low) / 1000, 5), at_least(high, 5)) for low, high in self.not_unique]
        ranges = [f"prices from {low} to {high}" for low, high in inner if Fraction(low) < Fraction(high)]
        most = up(self.bands[1].at(price).minus(self.bands[0].at(price)).high, 2)
        paragraphs = [
            f"There is more than one equilibrium for {'; '.join(ranges)}. Other prices are undecided."
            if ranges
            else "No price is proved to have more than one equilibrium, though bounds cannot rule it out.",
            f"At the recommended price, any two equilibria differ by at most {most} expected buyers.",
        ]
        return [Section("Where the equilibrium is not unique", paragraphs)]

    def sheet(self) -> Rows:
        names = [f"{side_name(side)}_{figure}" for side in self.sides for figure in ("demand", "revenue")]
        names += [f"{side_name(side)}_profit" for side in self.sides if self.terms.cost]
        yield ["price", *(f"{name}_at_{end}" for name in names for end in ("least", "most"))]
        listed = [price for price in self.terms.among or () if price >= self.bands[0].first]
        for price in sorted({*listed, *(price for band in self.bands for price in band.corners)}):
            demands = [band.at(price) for band in self.bands]
            figures = [figure for demand in demands for figure in (demand, demand.times(price))]
            figures += [demand.times(price - self.terms.cost) for demand in demands if self.terms.cost]
            yield [in_full(price), *(cell for figure in figures for cell in interval_cells(figure))]

    def _shown(self, advised: Fraction) -> Interval:
        return Interval(self.bands[0].first, super()._shown(advised).high)

    def _last_sale(self) -> Fraction:
        """Above this price revenue is proved too small to see, though the very last sale may lie far beyond."""
        spans, cost = self.bands[1].upper, self.terms.cost
        return max(
            (span.high for span in spans if (span.high - cost) * span.at_low > _UNSEEN * self.peak), default=ZERO
        )

    def _apart(self, shown: Interval) -> list[Interval]:
        return [Interval(low, min(high, shown.high)) for low, high in self.not_unique if low < shown.high]

    def _draw(
        self, axes: PriceAxes, optimistic: bool, shown: Interval, ranges: Sequence[Interval], ink: dict[str, Any]
    ) -> None:
        """With a little more at each end of a range, where a jump may be."""

        def spot(price: Fraction, buyers: Fraction) -> Spot:
            return Spot(price, (price - self.terms.cost) * buyers, buyers)

        band, grid = self.bands[optimistic], round_prices(*shown, STEPS)
        runs: list[list[Spot]] = []
        jumps: list[list[Spot]] = []
        for low, high in ranges:
            steps = grid[max(bisect_left(grid, low) - 1, 0) : bisect_right(grid, high) + 2]
            prices = sorted({*steps[::4], steps[-1], *(each for each in band.corners if steps[0] < each < steps[-1])})
            outline = [end for a, b in pairwise(prices) for end in ((a, band.above(a)), (b, band.at(b)))]
            lower, upper = ([spot(price, ends[edge]) for price, ends in outline] for edge in (0, 1))
            axes.fill(lower, upper, ink["color"])
            line = [spot(price, band.estimate(price)) for price in steps]
            runs.append(line[:1])
            for left, right in pairwise(line):
                if left.earned - right.earned > _JUMP * axes.height or left.buyers - right.buyers > _JUMP * axes.agents:
                    jumps.append([left, right])
                    runs.append([])
                runs[-1].append(right)
        axes.curve(runs, jumps, ink)
