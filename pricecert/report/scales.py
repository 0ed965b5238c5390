"""From exact numbers of any size to positions on an axis."""

from fractions import Fraction
from math import ceil

from pricecert.report.rounding import rounded


class Unit:
    """A power of ten in which numbers up to `largest` fit a float and make short tick labels."""

    def __init__(self, largest: Fraction) -> None:
        exponent = rounded(largest, 3).adjusted() if largest else 0
        self.exponent = 0 if -3 <= exponent < 6 else exponent
        self._size = Fraction(10) ** self.exponent

    def __call__(self, value: Fraction) -> float:
        return float(value / self._size)

    def label(self, quantity: str) -> str:
        return f"{quantity}, in units of 1e{self.exponent}" if self.exponent else quantity


def round_prices(first: Fraction, last: Fraction, most: int) -> list[Fraction]:
    """Both ends, and between them short decimals in at most `most` even steps."""
    if first == last:
        return [first]
    power = Fraction(10) ** rounded((last - first) / most, 3).adjusted()
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * most >= last - first)
    return [first, *(step * k for k in range(first // step + 1, ceil(last / step))), last]
