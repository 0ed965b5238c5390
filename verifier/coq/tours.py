"""Untrusted: cuts the range of prices into cells that each lie under one arc, for checker/Tour.v."""

from bisect import bisect_left
from fractions import Fraction
from itertools import groupby
from typing import Any

from verifier.coq.views import Arc, Problem, Setting

Key = tuple[int, Fraction]


def _key(price: Fraction) -> Key:
    """Sorts as the price does, but seldom multiplies two long numbers."""
    return (price.numerator << 64) // price.denominator, price


def _ends(arc: Arc) -> tuple[Key | None, Key | None]:
    shape, first, last = arc.domain[0], arc.domain[1], arc.domain[-1]
    return None if shape == "Below" else _key(first), None if shape == "Above" else _key(last)


def _peak(arc: Arc, low: Key | None, high: Key | None) -> Key | None:
    """The arc's highest point, if that lies inside it."""
    if not (low and high and arc.quadratic < 0):
        return None
    top, bottom = arc.linear.numerator * arc.quadratic.denominator, arc.linear.denominator * arc.quadratic.numerator
    if low[0] <= (-top << 63) // bottom <= high[0] and low < (peak := _key(Fraction(-top, 2 * bottom))) < high:
        return peak
    return None


def _place(cuts: list[Key], price: Key) -> int:
    """Place 2k is cut k, and place 2k + 1 is the cell after it."""
    k = bisect_left(cuts, price)
    return 2 * k if k < len(cuts) and cuts[k] == price else 2 * k - 1


def plan_tour(setting: Setting, noted: Any) -> list[tuple[Fraction, int, int]]:
    """Each cut, with an arc for it and one for the next cell. Exact arcs win over bounds, and later over earlier."""
    problem = Problem(*setting.question)
    first = _key(max(problem.lowest, problem.cost) if setting.one_price else problem.lowest)
    last = list(map(_key, problem.highest[1:]))
    arcs = [(index, arc, *_ends(arc)) for index, arc in enumerate(map(Arc._make, noted)) if arc.status[1]]
    wanted = [first, *last, *(cut for _, arc, low, high in arcs for cut in (low, high, _peak(arc, low, high)) if cut)]
    cuts = [cut for cut, _ in groupby(sorted(wanted)) if first <= cut and all(cut <= end for end in last)]
    holder = [0] * (2 * len(cuts))
    for index, arc, low, high in sorted(arcs, key=lambda each: each[1].status[0]):
        start, stop = _place(cuts, low) if low else -1, _place(cuts, high) if high else len(holder)
        if arc.domain[0] != "At":
            for place in range(start + 1, stop):
                holder[place] = index
        elif start % 2 == 0:
            holder[start] = index
    return list(zip([cut for _, cut in cuts], holder[::2], holder[1::2], strict=True))


def side_of_limit(tour: list[tuple[Fraction, int, int]], noted: Any, price: Fraction, amount: Fraction) -> Fraction:
    """The next cut on a side from which the profit tends to `amount` at `price`."""
    k = bisect_left([cut for cut, _, _ in tour], price)
    if 0 < k < len(tour):
        arc = Arc(*noted[tour[k - 1][2]])
        if arc.constant + price * (arc.linear + price * arc.quadratic) == amount:
            return tour[k - 1][0]
    return tour[k + 1][0] if k + 1 < len(tour) else price + 1
