"""A price list is a tuple of rising prices. A ladder is one whose prices are evenly spaced."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from verifier.errors import InputError
from verifier.model.numbers import number_text, show

PriceList = tuple[Fraction, ...]

MAX_PRICES = 100_000
MAX_LADDER_DIGITS = 100
LADDER = ("first", "last", "step")


def ladder(first: Fraction, last: Fraction, step: Fraction) -> PriceList:
    """first, first + step, and so on, up to at most last."""
    if not _are_short(first, last, step):
        raise InputError(f"the numbers of a ladder of prices may have at most {MAX_LADDER_DIGITS} digits")
    if step <= 0 or last < first:
        raise InputError(
            "a ladder of prices needs FIRST ≤ LAST and a STEP above 0, "
            f"but goes from {show(first)} to {show(last)} in steps of {show(step)}"
        )
    count = (last - first) // step + 1
    require_few(count)
    return tuple(first + k * step for k in range(count))


def as_ladder(prices: PriceList) -> tuple[Fraction, Fraction, Fraction] | None:
    """The first price, the last and the step, if that is the shorter way to write the list."""
    if len(prices) <= len(LADDER):
        return None
    first, last, step = prices[0], prices[-1], prices[1] - prices[0]
    is_ladder = _are_short(first, last, step) and all(high - low == step for low, high in pairwise(prices))
    return (first, last, step) if is_ladder else None


def is_listed(price: Fraction, prices: Sequence[Fraction]) -> bool:
    place = bisect_left(prices, price)
    return place < len(prices) and prices[place] == price


def require_few(count: int) -> None:
    if count > MAX_PRICES:
        raise InputError(f"a price list may have at most {MAX_PRICES:,} prices; take a wider step or a shorter list")


def require_price_list(prices: PriceList) -> None:
    require_few(len(prices))
    if not prices:
        raise InputError("the price list is empty")
    if any(low >= high for low, high in pairwise(prices)):
        raise InputError("the prices of a list must rise")
    if prices[0] < 0:
        raise InputError(f"a price cannot be negative, but the list has {show(prices[0])}")


def price_list_field(prices: PriceList) -> list[str] | dict[str, str]:
    """For a certificate's header."""
    if numbers := as_ladder(prices):
        return dict(zip(LADDER, map(number_text, numbers), strict=True))
    return list(map(number_text, prices))


def _are_short(*numbers: Fraction) -> bool:
    return all(max(abs(number.numerator), number.denominator) < 10**MAX_LADDER_DIGITS for number in numbers)
