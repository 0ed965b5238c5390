"""What a price list that a user hands us means."""

import re
from collections.abc import Iterable, Mapping
from itertools import islice

from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.model.price_list import MAX_PRICES, PriceList, ladder, require_few, require_price_list

_FORMS = "prices with commas between, as in 9.99,14.99, or FIRST:LAST:STEP, as in 4.99:29.99:1"
_CENTS = {"49", "50", "90", "95", "98", "99"}


def read_price_list(given: object, what: str) -> PriceList:
    """Text, or any iterable of numbers. Their order and repeats mean nothing."""
    if isinstance(given, str):
        if _has_decimal_comma(given):
            raise InputError(
                f"{what} {quote(given)} seems to have a decimal comma, a thousands separator or a semicolon. "
                f"Write decimals with a point. A list is {_FORMS}"
            )
        if ":" in given:
            if given.count(":") != 2:
                raise InputError(f"{what} is {_FORMS}, not {quote(given)}")
            return ladder(*(exact(number, what) for number in given.split(":")))
        given = given.split(",") if given.strip() else []
    if not isinstance(given, Iterable) or isinstance(given, bytes | Mapping) or getattr(given, "ndim", 1) != 1:
        raise InputError(f"{what} must be text or an iterable of numbers, not {quote(given)}")
    prices = list(islice(given, MAX_PRICES + 1))
    require_few(len(prices))
    rising = tuple(sorted({exact(price, what) for price in prices}))
    require_price_list(rising)
    return rising


def _has_decimal_comma(text: str) -> bool:
    """As in 9,99;14,99 or 4,99:9,99:1, in 9,05 or 1,000, and in 9,99,14,99."""
    if ";" in text or ("," in text and ":" in text) or re.search(r"[0-9],0[0-9]|,[0-9]+\s+[0-9]", text):
        return True
    numbers = [number.strip() for number in text.split(",")]
    wholes, cents = numbers[::2], numbers[1::2]
    if not (len(wholes) == len(cents) > 1 and set(cents) <= _CENTS and re.fullmatch(r"[0-9,\s]{,10000}", text)):
        return False
    in_order = sorted(numbers, key=lambda number: (len(number), number))
    return numbers not in (in_order, in_order[::-1])
