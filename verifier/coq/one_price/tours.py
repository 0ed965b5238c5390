"""Untrusted: cuts the range of prices into cells that each lie under one arc, for checker/Tour.v."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from math import floor

from verifier.coq.generated import spec
from verifier.coq.generated.facts import Arc
from verifier.coq.generated.rows import Setting
from verifier.coq.generated.tour import Stop

Key = tuple[int, Fraction]


def _key(price: Fraction) -> Key:
    """Sorts as the price does, but seldom multiplies two long numbers."""
    return (price.numerator << 64) // price.denominator, price


def _ends(arc: Arc) -> tuple[Key | None, Key | None]:
    match arc.domain:
        case spec.Between(a=low, b=high):
            return _key(low), _key(high)
        case spec.Above(t=low):
            return _key(low), None
        case spec.Below(t=high):
            return None, _key(high)
        case spec.At(t=price):
            return _key(price), _key(price)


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


def plan_tour(setting: Setting, noted: Sequence[Arc]) -> tuple[Stop, ...]:
    """Each cut, with an arc for it and one for the next cell. Exact arcs win over bounds, and later over earlier."""
    lowest, highest = setting.least_choice, setting.greatest_choice
    first = _key(max(lowest, setting.unit_cost) if setting.charging.same_for_all else lowest)
    last = [] if highest is None else [_key(highest.value)]
    arcs = [(index, arc, *_ends(arc)) for index, arc in enumerate(noted) if arc.status.is_upper]
    wanted = [first, *last, *(cut for _, arc, low, high in arcs for cut in (low, high, _peak(arc, low, high)) if cut)]
    cuts = [cut for cut, _ in groupby(sorted(wanted)) if first <= cut and all(cut <= end for end in last)]
    holder = [0] * (2 * len(cuts))
    for index, arc, low, high in sorted(arcs, key=lambda each: each[1].status.is_lower):
        start, stop = _place(cuts, low) if low else -1, _place(cuts, high) if high else len(holder)
        if not isinstance(arc.domain, spec.At):
            holder[start + 1 : max(stop, 0)] = [index] * (stop - start - 1)
        elif start % 2 == 0:
            holder[start] = index
    return tuple(map(Stop, [cut for _, cut in cuts], holder[::2], holder[1::2]))


def plan_list(setting: Setting, noted: Sequence[Arc], choices: spec.PriceList) -> tuple[Stop, ...]:
    """For checker/PriceLists.v: a stop at each listed price, or at the rungs of a ladder on each side of each cut."""
    tour = plan_tour(setting, noted)
    cuts = [stop.cut for stop in tour]

    def stop_at(price: Fraction) -> Stop:
        before = tour[max(bisect_right(cuts, price) - 1, 0)] if tour else Stop(price, 0, 0)
        return Stop(price, before.arc_on if before.cut == price else before.arc_after, before.arc_after)

    if isinstance(choices, spec.Listed):
        return tuple(map(stop_at, choices.listed))
    if choices.spacing <= 0:
        return ()
    top = floor((choices.last - choices.first) / choices.spacing)
    beside = {floor((cut - choices.first) / choices.spacing) + k for cut in cuts for k in (-1, 0, 1)}
    return tuple(stop_at(choices.first + k * choices.spacing) for k in sorted(beside | {0, top}) if 0 <= k <= top)


def side_of_limit(tour: tuple[Stop, ...], noted: Sequence[Arc], price: Fraction, amount: Fraction) -> Fraction:
    """The next cut on a side from which the profit tends to `amount` at `price`."""
    k = bisect_left([stop.cut for stop in tour], price)
    if 0 < k < len(tour):
        arc = noted[tour[k - 1].arc_after]
        if arc.constant + price * (arc.linear + price * arc.quadratic) == amount:
            return tour[k - 1].cut
    return tour[k + 1].cut if k + 1 < len(tour) else price + 1
