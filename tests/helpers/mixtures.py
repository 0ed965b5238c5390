"""Small instances with points, gaps and ties, and their equilibria by brute force. Nothing here uses a solver."""

from fractions import Fraction as F
from itertools import pairwise, product
from math import inf

from gmpy2 import mpq

from verifier.model.distribution import Distribution
from verifier.model.instance import Instance

COUNTS = [1], [1, 1], [1, 2], [2, 1], [1, 3], [1, 1, 1], [1, 2, 1], [2, 1, 2]


def mixed(agents, influences=(), **others):
    """Each agent is a list of (low, high, count)."""
    distributions = [Distribution.mixture(f"d{k}", bands) for k, bands in enumerate(agents)]
    return Instance.build([(0, 0)] * len(agents), influences, **others).with_distributions(distributions)


def random_mixed(random):
    """Whole values and weights, so that ties are common. Some agents have intervals."""
    size, points = random.choice([1, 2, 2, 3, 3]), random.choice([0.3, 0.6, 1])

    def distribution(name):
        counts = random.choice(COUNTS)
        ends = sorted(random.randint(0, 6) for _ in range(2 * len(counts)))
        pairs = [(low, low if random.random() < points else high) for low, high in zip(*[iter(ends)] * 2, strict=True)]
        return Distribution.mixture(name, [(*pair, count) for pair, count in zip(pairs, counts, strict=True)])

    weights = [(i, j, random.choice([0, 1, 2, 3, 4, 6])) for i, j in product(range(size), repeat=2) if i != j]
    intervals = [sorted(random.choices(range(5), k=2)) for _ in range(size)]
    drawn = [distribution(f"d{k}") if k == 0 or random.random() < 0.85 else None for k in range(size)]
    return Instance.build(intervals, weights).with_distributions(drawn)


def share_buying(bands, needed):
    """The probability of a value of at least `needed`."""
    return sum(
        share * (low >= needed if low == high else min(max((high - needed) / (high - low), 0), 1))
        for low, high, share in bands
    )


class BruteForce:
    """Tries every way to give each agent one straight piece of its demand. Each way is a line q(p) over some prices."""

    def __init__(self, instance):
        size = len(instance)
        self.bands = [[tuple(map(mpq, band)) for band in instance.bands(agent)] for agent in range(size)]
        self.weights = [[mpq(dict(row).get(source, 0)) for source in range(size)] for row in instance.inflows]
        self.lines = [line for pieces in product(*map(_pieces, self.bands)) if (line := self._line(pieces))]

    def _needed(self, price, q):
        return [price - sum(t * x for t, x in zip(row, q, strict=True)) for row in self.weights]

    def _line(self, pieces):
        """q at the price 0, its slope, and the first and last price at which each agent is on its piece."""
        rows = [
            [(i == j) + slope * weight for j, weight in enumerate(self.weights[i])] + [level, slope]
            for i, (_, _, level, slope) in enumerate(pieces)
        ]
        if not (solved := _solve(rows)):
            return None  # such equilibria come in whole segments, whose ends other ways find
        (levels, slopes), first, last = zip(*solved, strict=True), mpq(0), inf
        for (low, high, *_), at_0, rate in zip(pieces, self._needed(0, levels), self._needed(1, slopes), strict=True):
            if rate:
                ends = sorted(end * rate if abs(end) == inf else (end - at_0) / rate for end in (low, high))
                first, last = max(first, ends[0]), min(last, ends[1])
            elif not low <= at_0 <= high:
                return None
        return (levels, slopes, first, last) if first <= last else None

    def equilibrium(self, price, optimistic):
        price = mpq(price)
        on_lines = (
            [level + slope * price for level, slope in zip(levels, slopes, strict=True)]
            for levels, slopes, first, last in self.lines
            if first <= price <= last
        )
        found = [q for q in on_lines if q == list(map(share_buying, self.bands, self._needed(price, q)))]
        return [_fraction(x) for x in (max if optimistic else min)(found, key=sum)]

    def profit(self, price, optimistic, cost=0):
        return (price - cost) * sum(self.equilibrium(price, optimistic))

    def best_profit(self, optimistic, cost=0, between=None):
        """The supremum. Between two prices at which a line starts or ends, demand follows one line."""
        ends = {_fraction(end) for *_, first, last in self.lines for end in (first, last) if end != inf}
        low, high = map(F, between or (0, max(ends)))
        prices = sorted({low, high} | {end for end in ends if low < end < high})
        profits = [F(0), *(self.profit(price, optimistic, cost) for price in prices)]
        for start, end in pairwise(prices):
            third = (end - start) / 3
            one, two = (sum(self.equilibrium(start + k * third, optimistic)) for k in (1, 2))
            slope, level = (two - one) / third, one - (two - one) / third * (start + third)
            peak = min(max((cost - level / slope) / 2, start), end) if slope else end
            profits.append((peak - cost) * (level + slope * peak))
        return max(profits)


def _pieces(bands):
    """(low, high, level, slope): where the value needed lies between low and high, level + slope·it buy."""
    ends = sorted({end for band in bands for end in band[:2]})
    pieces = [(-inf, ends[0], mpq(1), mpq(0)), (ends[-1], inf, mpq(0), mpq(0))]
    for low, high in pairwise(ends):
        slope = (share_buying(bands, high) - share_buying(bands, (low + high) / 2)) / ((high - low) / 2)
        pieces.append((low, high, share_buying(bands, high) - slope * high, slope))
    return pieces


def _solve(rows):
    """Gauss–Jordan. The solutions for the two last columns, or None if the matrix is singular."""
    for k in range(len(rows)):
        if (pivot := next((r for r in range(k, len(rows)) if rows[r][k]), None)) is None:
            return None
        rows[k], rows[pivot] = rows[pivot], rows[k]
        unit = [x / rows[k][k] for x in rows[k]]
        rows = [[x - row[k] * y for x, y in zip(row, unit, strict=True)] for row in rows]
        rows[k] = unit
    return [row[-2:] for row in rows]


def _fraction(number):
    return F(int(number.numerator), int(number.denominator))
