"""Reads the choice from a price list, and finds the line that bounds the demand at each listed price.

That no price is left out is checked here, once for all engines.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.among.steps import Choice, Line, Run
from verifier.model.numbers import show
from verifier.model.price_list import PriceList, is_listed


def read_choice(
    reader: Reader,
    prices: PriceList,
    cost: Fraction,
    *,
    exact: Sequence[Line],
    spans: Sequence[Line] = (),
    ceilings: Sequence[Line] = (),
    floor: Line | None = None,
) -> Choice:
    """Demand equals the lines of `exact`, and is at most those of `spans` and `ceilings`. All are checked already.

    Only bounds have a `floor`, which demand is proved to reach. Without it the choice must be exact.
    """
    record = reader.take("choice", "price", "guaranteed_revenue", "revenue_bound", "proved_best")
    price, earned, bound = map(record.number, ("price", "guaranteed_revenue", "revenue_bound"))
    proved_best = record.flag("proved_best")
    if not is_listed(price, prices):
        record.refuse(f"the price {show(price)} is not one of the list")
    if price < cost:
        record.refuse(f"the price {show(price)} is below the cost")
    if not 0 <= earned <= bound:
        record.refuse(f"the guaranteed revenue, {show(earned)}, is not between 0 and the bound, {show(bound)}")
    if not floor and not (proved_best and earned == bound):
        record.refuse("in this kind the choice is proved best, and its guarantee equals its bound")
    (sold,) = _holders([price], [floor, *exact] if floor else exact)
    if sold is None:
        record.refuse(f"nothing shows what the price {show(price)} sells")
    # A price up to the cost earns at most 0, which is within both bounds.
    paying = prices[bisect_right(prices, cost) :]
    runs = [
        Run(first, last, line, earned if proved_best and first != price else bound)
        for first, last, line in _runs(record, paying, [*spans, *ceilings, *exact], price, cost)
    ]
    return Choice(record.where, price, earned, bound, proved_best, cost, sold, runs, ceilings)


def _holders(prices: Sequence[Fraction], lines: Sequence[Line]) -> list[Line | None]:
    """For each of these rising prices, the last line that speaks of it."""
    holders: list[Line | None] = [None] * len(prices)
    for line in lines:
        start = 0 if line.low is None else (bisect_left if line.has_low else bisect_right)(prices, line.low)
        stop = len(prices) if line.high is None else (bisect_right if line.has_high else bisect_left)(prices, line.high)
        holders[start:stop] = [line] * (stop - start)
    return holders


def _runs(
    record: Record, prices: PriceList, lines: Sequence[Line], chosen: Fraction, cost: Fraction
) -> Iterator[tuple[Fraction, Fraction, Line]]:
    """Neighbours with one line. The chosen price stands alone.

    No run passes its line's vertex, so the prices between its listed ones earn no more than one of its ends.
    """
    holders = _holders(prices, lines)
    changes = (k for k in range(1, len(prices)) if holders[k] is not holders[k - 1])
    cuts = {0, *changes, bisect_left(prices, chosen), bisect_right(prices, chosen), len(prices)}
    for start, stop in pairwise(sorted(cuts)):
        if (line := holders[start]) is None:
            record.refuse(f"nothing bounds the demand at the price {show(prices[start])}")
        vertex = line.vertex(cost)
        middle = stop if vertex is None else bisect_right(prices, vertex, start, stop)
        for low, high in pairwise(sorted({start, middle, stop})):
            yield prices[low], prices[high - 1], line
