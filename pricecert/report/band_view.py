"""Both extreme equilibria of a large network at every price of a range, within proved bands."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from matplotlib.figure import FigureBase

from pricecert.report.band_chart import draw_band
from pricecert.report.bands import Band, proved_not_unique
from pricecert.report.findings import ZERO, Interval
from pricecert.report.images import Chart
from pricecert.report.offers import Offer
from pricecert.report.page import Section
from pricecert.report.price_axes import PriceAxes, line_name, prices_shown
from pricecert.report.rounding import at_least, at_most, in_full
from pricecert.report.sheets import Rows, interval_cells
from pricecert.report.words import earnings, up
from verifier.model.terms import Terms

_SIDES = "pessimistic", "optimistic"
_UNSEEN = Fraction(1, 200)


class BandView:
    """`bands` are the pessimistic and the optimistic one, and `optimistic` says which leads."""

    def __init__(self, bands: Sequence[Band], optimistic: bool, terms: Terms, agents: int, peak: Fraction) -> None:
        self.bands, self.lead, self.terms, self.agents, self.peak = bands, bands[optimistic], terms, agents, peak
        self.prices = sorted({price for band in bands for price in band.corners})

    @cached_property
    def apart(self) -> list[Interval]:
        return proved_not_unique(*self.bands)

    def chart(self, offer: Offer, alone: bool) -> Chart:
        def draw(figure: FigureBase) -> None:
            cost, last = self.terms.cost, max(self._last_seen(), offer.price)
            shown = self.lead.first, prices_shown(self.terms, last)[1]
            axes = PriceAxes(figure, "Price", shown, self.peak, self.agents, cost)
            apart = [(low, min(high, shown[1])) for low, high in self.apart if low < shown[1]]
            for band in sorted(self.bands, key=lambda band: band is not self.lead):
                leads = band is self.lead
                name = line_name(band.optimistic, leads, bool(apart))
                draw_band(axes, band, cost, shown, [shown] if leads else apart, name, leads)
            axes.shade(apart, "More than one equilibrium")
            axes.finish(offer, alone)

        return Chart(f"Expected {earnings(self.terms.cost)} and buyers against price, within proved bands", draw)

    def _last_seen(self) -> Fraction:
        """Above this price revenue is proved too small to see, though the last sale may lie far beyond."""
        spans = self.bands[1].upper
        return max(
            (span.high for span in spans if (span.high - self.terms.cost) * span.at_low > _UNSEEN * self.peak),
            default=ZERO,
        )

    def caption(self) -> str:
        return (
            "Each curve is proved to lie within a band of its own colour, which may be too thin to see. "
            "One line serves both equilibria wherever their bands overlap. "
            "A dotted line is a jump or a very steep fall, where many change their minds at once."
        )

    def sections(self, price: Fraction) -> list[Section]:
        """`price` is the recommended one."""
        # Rounded inwards, so that the claim holds at every price that is named.
        inner = [(at_most(low + (high - low) / 1000, 5), at_least(high, 5)) for low, high in self.apart]
        ranges = [f"prices from {low} to {high}" for low, high in inner if Fraction(low) < Fraction(high)]
        most = up(self.bands[1].at(price)[1] - self.bands[0].at(price)[0], 2)
        paragraphs = [
            f"There is more than one equilibrium for {'; '.join(ranges)}. Other prices are undecided."
            if ranges
            else "No price is proved to have more than one equilibrium, though bounds cannot rule it out.",
            f"At the recommended price, any two equilibria differ by at most {most} expected buyers.",
        ]
        return [Section("Where the equilibrium is not unique", paragraphs)]

    def to_dict(self) -> dict[str, Any]:
        return {}

    def sheet(self) -> Rows:
        """With a cost, the profits follow the columns that every band has."""
        names = [f"{side}_{figure}" for side in _SIDES for figure in ("demand", "revenue")]
        names += [f"{side}_profit" for side in _SIDES if self.terms.cost]
        yield ["price", *(f"{name}_at_{end}" for name in names for end in ("least", "most"))]
        for price in self.prices:
            demands = [band.at(price) for band in self.bands]
            figures = [(ends, factor) for ends in demands for factor in (Fraction(1), price)]
            figures += [(ends, price - self.terms.cost) for ends in demands if self.terms.cost]
            cells = (interval_cells(*sorted(end * factor for end in ends)) for ends, factor in figures)
            yield [in_full(price), *(cell for pair in cells for cell in pair)]
