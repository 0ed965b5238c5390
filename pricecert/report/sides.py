"""The two extreme equilibria next to each other, with every digit."""

from collections.abc import Sequence

from pricecert.report.offers import Sales, conclusion_of, offer_of
from pricecert.report.page import Section
from pricecert.report.rounding import at_least, at_most, between, in_full, price_below
from pricecert.report.words import earnings, side_name
from verifier.check import Verified
from verifier.kinds.sweep.steps import Conclusion
from verifier.model.numbers import number_text

_DIGITS = 10


def best_prices(sides: Sequence[Verified], symbol: str) -> Section:
    """Of two best-price certificates, the pessimistic one first."""
    noun = earnings(sides[0].certificate.terms.cost)
    columns: list[dict[str, str]] = []
    exact = []
    for optimistic, verified in enumerate(sides):
        best = conclusion_of(verified)
        columns.append(
            {
                "Recommended price, in full": in_full(best.recommended_price),
                "It earns at least": at_least(best.guaranteed_revenue, _DIGITS),
                "No price earns more than": at_most(offer_of(verified).ceiling, _DIGITS),
            }
        )
        if isinstance(best, Conclusion):
            columns[-1]["Best price"] = price_below(best.price, _DIGITS)
            columns[-1]["Attained"] = "yes" if best.attained else "no, only approached"
            fractions = f"{symbol} = {number_text(best.price)}, {noun} = {number_text(best.revenue)}"
            exact.append((f"The {side_name(bool(optimistic)).lower()} optimum as fractions", fractions))
    approached = any(column.get("Attained", "yes") != "yes" for column in columns)
    jump = "Where the best price is only approached, demand drops at that very price, so one must charge a little less."
    return _comparison(columns, [jump] * approached, exact)


def at_prices(sides: Sequence[Sales], noun: str) -> Section:
    return _comparison(
        [{"Expected buyers": between(*each.buyers), f"Expected {noun}": between(*each.earned)} for each in sides]
    )


def _comparison(
    columns: Sequence[dict[str, str]], remarks: Sequence[str] = (), folded: Sequence[tuple[str, str]] = ()
) -> Section:
    meaning = (
        "Buyers who wait for each other reach the pessimistic (least) equilibrium; buyers who count on each "
        "other reach the optimistic (greatest) one. Every other equilibrium lies between the two."
    )
    rows = [[name, *(column.get(name, "–") for column in columns)] for name in columns[0] | columns[1]]
    return Section("The exact figures", [meaning, *remarks], ["", "Pessimistic", "Optimistic"], rows, folded)
