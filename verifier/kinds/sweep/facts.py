"""What a checked sweep certificate says."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from verifier.errors import InputError
from verifier.format.spool import Reader, Spool
from verifier.kinds.among.steps import Choice, headlines
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.steps import Conclusion, Segment
from verifier.kinds.sweep.vectors import after_lift, after_piece, after_pivot, first_bound
from verifier.model.numbers import Vector, show


@dataclass(frozen=True)
class Jump:
    """The equilibrium is discontinuous at `price`. `pivots` are the certificate's; a fixed valuation needs none."""

    price: Fraction
    pivots: tuple[int, ...]


@dataclass(frozen=True)
class PointFacts:
    setting: Setting
    probabilities: Vector
    revenue: Fraction

    def headlines(self) -> dict[str, object]:
        probabilities = tuple(self.probabilities.fractions())
        return {"lower": probabilities, "upper": probabilities, "revenue": self.revenue}


@dataclass(frozen=True)
class CurveFacts:
    """`segments` rise in price. A whole curve covers every price: ray, point, piece, point, ..., point, ray.

    A window has no rays, and says nothing about the prices outside it.
    Vectors stay on disk. `spans[k]` is the run of records that rebuilds those of segment k.
    """

    setting: Setting
    segments: list[Segment]
    jumps: list[Jump]
    conclusion: Conclusion
    records: Spool
    spans: list[range]
    choice: Choice | None = None

    def headlines(self) -> dict[str, object]:
        return self.conclusion.headlines() | headlines(self.choice)

    @property
    def between(self) -> tuple[Fraction, Fraction] | None:
        """The ends of a window, which it holds. None for a whole curve."""
        low, high = self.segments[0].low, self.segments[-1].high
        return None if low is None or high is None else (low, high)

    def covers(self, price: Fraction) -> bool:
        return self.between is None or self.between[0] <= price <= self.between[1]

    def locate(self, price: Fraction) -> int:
        """The index of the segment that holds this price."""
        if self.between and not self.covers(price):
            low, high = map(show, self.between)
            raise InputError(f"the certificate covers the prices from {low} to {high}, and not {show(price)}")
        first = 0 if self.between else 1
        point = first + 2 * bisect_left(range(first, len(self.segments), 2), price, key=self._price_of)
        return point if point < len(self.segments) and self._price_of(point) == price else point - 1

    def _price_of(self, point: int) -> Fraction:
        return self.segments[point].low or Fraction(0)

    def ends(self, index: int) -> tuple[Vector, Vector]:
        """The equilibrium's limits at the low and the high end of a segment."""
        span, segment = self.spans[index], self.segments[index]
        reader = Reader(self.records, span.start)
        before = vector = first_bound(self.setting)
        while reader.index < span.stop:
            before, record = vector, reader.peek()
            reader.take(record.type, *record.fields)
            if record.type == "piece":
                vector = after_piece(record, self.setting)
            elif record.type in ("lift", "pivot"):
                vector = (after_lift if record.type == "lift" else after_pivot)(record, self.setting, vector)
        if segment.low is None or segment.high is None or segment.is_point:
            return vector, vector
        return (before, vector) if self.setting.optimistic else (vector, before)

    def _share(self, index: int, price: Fraction) -> Fraction:
        low, high = self.segments[index].low, self.segments[index].high
        return Fraction(0) if low is None or high is None or low == high else (price - low) / (high - low)

    def vector_at(self, price: Fraction) -> Vector:
        """The equilibrium over one denominator, which spares a long gcd for each agent."""
        index = self.locate(price)
        low, high = self.ends(index)
        share, common = self._share(index, price), lcm(low.denominator, high.denominator)
        low_weight = (share.denominator - share.numerator) * (common // low.denominator)
        high_weight = share.numerator * (common // high.denominator)
        pairs = zip(low.numerators, high.numerators, strict=True)
        return Vector([x * low_weight + y * high_weight for x, y in pairs], common * share.denominator)

    def at(self, price: Fraction) -> list[Fraction]:
        return self.vector_at(price).fractions()

    def demand_at(self, price: Fraction) -> Fraction:
        index = self.locate(price)
        low, high = self.segments[index].at_low.demand, self.segments[index].at_high.demand
        return low + self._share(index, price) * (high - low)
