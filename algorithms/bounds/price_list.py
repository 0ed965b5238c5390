"""Branch and bound on a price list, which starts from the spans that were proved for a free choice.

Demand never rises with the price. So an upper proof at one listed price is a level bound at all higher ones, and
only the prices that such bounds cannot rule out need proofs of their own.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from algorithms.bounds.proofs import Bracket, vacuous_records
from algorithms.bounds.records import Fields
from algorithms.decimals import rounded_outwards
from algorithms.floating.climbing import COARSEST
from algorithms.floating.system import System
from algorithms.sweep.certificates import window_records
from algorithms.sweep.estimates import point_is_quick
from algorithms.sweep.market import Market, to_fraction, to_rational
from algorithms.sweep.optimum import choice_record
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.vectors import Prices, demand
from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import number_text
from verifier.model.price_list import PriceList, is_listed
from verifier.model.terms import Terms

ZERO = Fraction(0)
_MOST_QUOTES, _FEWEST_QUOTES, _ENTRIES_KEPT = 4_000, 300, 3 * 10**7
_QUOTES_WITHIN_THE_GAP = 200  # past so many, an answer within the gap is not worth more work
_WORK_AT_LEAST, _WORK_IN_PASSES = 2 * 10**10, 40_000
_MOST_RIVALS = 12  # that are sharpened to the end, to tell them apart
# Errors of 1% sell what a price 1% higher does. The price that shows it keeps just below that, and so off ties.
_CLIFF_RISE, _CLIFF_KEPT = Fraction(1_010_099, 1_000_003), Fraction(96, 100)


class Quote:
    """One price earns from `floor` to `ceiling`. `upper` also bounds the demand at the listed prices up to `to`."""

    def __init__(self, system: System, price: Fraction, cost: Fraction) -> None:
        self.price = self.to = price
        self.margin = price - cost
        self._bracket = Bracket(system, Prices.of(system.instance, price), COARSEST)
        self.lower, self.upper = self._bracket.lower(), self._bracket.upper()
        self.least, self.most = demand(self.lower.vector), demand(self.upper.vector)
        self.floor, self.ceiling = self.margin * self.least, self.margin * self.most

    def sharpen(self) -> bool:
        """False if nothing is left to try. Neither bound gets worse, since others may rest on it."""
        if self.floor == self.ceiling or not self._bracket.sharpen():
            return False
        lower, upper = self._bracket.lower(), self._bracket.upper()
        if (least := demand(lower.vector)) > self.least:
            self.lower, self.least, self.floor = lower, least, self.margin * least
        if (most := demand(upper.vector)) < self.most:
            self.upper, self.most, self.ceiling = upper, most, self.margin * most
        return True

    def settle(self, setting: Setting) -> Iterator[Fields]:
        """A window with the exact equilibrium, for a price on a jump or in a tie."""
        (point,) = yield from window_records(setting, Market(setting), (self.price, self.price))
        self.floor = self.ceiling = to_fraction(point.revenue(to_rational(self.price)))

    def ceiling_records(self) -> list[Fields]:
        return [{"type": "ceiling", "price": number_text(self.price), "to": number_text(self.to)}, *self.upper.records]


@dataclass(frozen=True)
class Block:
    """At these places of the list demand is under `line`, which `source` proves, or else the spans do.

    The most that the line allows is `ceiling`, at the place `peak`.
    """

    places: range
    line: Span
    source: Quote | None
    peak: int
    ceiling: Fraction

    def __lt__(self, other: "Block") -> bool:
        """The highest ceiling comes first."""
        return self.ceiling > other.ceiling


class ListSearch:
    """Afterwards `price` earns at least `floor`. Every other price of the list has a quote, or lies in a block.

    `spans` must cover every listed price that is above the cost, except maybe the first. Above them nobody buys.
    """

    def __init__(self, system: System, prices: PriceList, spans: list[Span], terms: Terms, gap: Fraction) -> None:
        self.system, self.terms, self.gap = system, terms, gap
        self.prices = prices[bisect_left(prices, terms.cost) :]
        self.quotes: list[Quote] = []
        self.blocks: list[Block] = []
        self.best: Quote | None = None
        work_limit = system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)
        room = min(max(_ENTRIES_KEPT // system.size, _FEWEST_QUOTES), _MOST_QUOTES)
        for span in spans:
            self._add(range(bisect_right(self.prices, span.low), bisect_right(self.prices, span.high)), span, None)
        if terms.between and terms.between[0] == self.prices[0] > terms.cost:  # no span holds the first price
            self._quote(0)
        while self.blocks and self._contends(top := self.blocks[0].ceiling):
            is_enough = len(self.quotes) > _QUOTES_WITHIN_THE_GAP and self.floor >= (1 - gap / 2) * top
            if is_enough or len(self.quotes) >= room or (self.best and system.work > work_limit):
                break
            self._split(heappop(self.blocks))
        while sum(map(self._sharpen, self._undecided())):
            pass

    @property
    def price(self) -> Fraction:
        """Where nothing is earned, it is the lowest that makes no loss."""
        return self.best.price if self.best else self.prices[0]

    @property
    def floor(self) -> Fraction:
        return self.best.floor if self.best else ZERO

    def contenders(self) -> list[tuple[Fraction, Fraction]]:
        """Ranges that hold every listed price that may be the best."""
        quoted = [quote.price for quote in self.quotes if self._contends(quote.ceiling)]
        places = [self._contending(block) for block in self.blocks if self._contends(block.ceiling)]
        ranges = [(self.prices[each[0]], self.prices[each[-1]]) for each in places]
        return [*((price, price) for price in {self.price, *quoted}), *ranges]

    def ceiling_records(self) -> Iterator[Fields]:
        """Rising, so that each takes the place of those that started at a lower price."""
        for block in self.blocks:
            if block.source:
                block.source.to = max(block.source.to, self.prices[block.places[-1]])
        for quote in sorted(self.quotes, key=lambda quote: quote.price):
            yield from quote.ceiling_records()
        if self.best and not self.terms.has_errors and not is_listed(raised := _CLIFF_RISE * self.price, self.prices):
            shaken = Quote(self.system, raised, self.terms.cost)
            if shaken.most < _CLIFF_KEPT * self.best.least:
                yield from shaken.ceiling_records()

    def records(self) -> Iterator[Fields]:
        """The part of a certificate of kind `bounds` that is about the list."""
        if (undecided := self._undecided()) and point_is_quick(self.system.instance):
            setting = Setting.uniform(self.system.instance, self.system.mirrored).under(self.terms)
            for quote in undecided:
                yield from quote.settle(setting)
                self._consider(quote)
        yield from self.ceiling_records()
        others: list[Quote | Block] = [*self.blocks, *(quote for quote in self.quotes if quote is not self.best)]
        rival = max((each.ceiling for each in others), default=ZERO)
        earned, bound = self.floor, max(rival, self.best.ceiling if self.best else ZERO)
        shorter = rounded_outwards(earned, bound, self.gap)
        if not shorter[0] < rival <= earned:  # rounding must not lose the proof that the price is best
            earned, bound = shorter
        yield {"type": "floor", "price": number_text(self.price)}
        yield from self.best.lower.records if self.best else vacuous_records(self.system, upper=False)
        yield choice_record(self.price, earned, bound, proved_best=rival <= earned)

    def _contends(self, ceiling: Fraction) -> bool:
        return ceiling >= self.floor and ceiling > 0

    def _undecided(self) -> list[Quote]:
        """The quotes that may be best; none once there is only one, and it is within the gap."""
        close = sorted((each for each in self.quotes if self._contends(each.ceiling)), key=lambda each: -each.ceiling)
        return [] if len(close) == 1 and self._is_narrow(close[0]) else close[:_MOST_RIVALS]

    def _is_narrow(self, quote: Quote) -> bool:
        return quote.floor >= (1 - self.gap / 4) * quote.ceiling

    def _sharpen(self, quote: Quote) -> bool:
        sharpened = quote.sharpen()
        self._consider(quote)
        return sharpened

    def _consider(self, quote: Quote) -> None:
        """Of two prices that earn the same, the higher is named."""
        if quote.floor and (quote.floor, quote.price) > (self.floor, self.price):
            self.best = quote

    def _quote(self, place: int) -> Quote:
        quote = Quote(self.system, self.prices[place], self.terms.cost)
        self.quotes.append(quote)
        self._consider(quote)
        while self._contends(quote.ceiling) and not self._is_narrow(quote) and self._sharpen(quote):
            pass
        return quote

    def _split(self, block: Block) -> None:
        """At the middle one of the prices that contend. Above it the lower of two lines counts, which cross once."""
        contending, line = self._contending(block), block.line
        middle = contending[(len(contending) - 1) // 2]
        quote, above = self._quote(middle), range(middle + 1, block.places.stop)
        crossing = bisect_left(above, True, key=lambda place: line.at(self.prices[place]) <= quote.most)
        self._add(range(block.places.start, middle), line, block.source)
        self._add(above[:crossing], Span(quote.price, line.high, quote.most, quote.most), quote)
        self._add(above[crossing:], line, block.source)

    def _contending(self, block: Block) -> range:
        """Along a line, profit rises to its peak and then falls."""

        def contends(place: int) -> bool:
            return self._contends(self._allowed(block.line, place))

        rising, falling = range(block.places.start, block.peak), range(block.peak, block.places.stop)
        start = rising.start + bisect_left(rising, True, key=contends)
        return range(start, falling.start + bisect_left(falling, True, key=lambda place: not contends(place)))

    def _add(self, places: range, line: Span, source: Quote | None) -> None:
        if places:
            falls = bisect_left(places[:-1], True, key=lambda k: self._allowed(line, k + 1) < self._allowed(line, k))
            heappush(self.blocks, Block(places, line, source, places[falls], self._allowed(line, places[falls])))

    def _allowed(self, line: Span, place: int) -> Fraction:
        return (self.prices[place] - self.terms.cost) * line.at(self.prices[place])
