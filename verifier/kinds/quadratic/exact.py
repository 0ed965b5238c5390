"""The exact engine for the quadratic bound, in integers.

Money is multiplied by a common denominator, and probabilities by the resolution R. So a slope of g counts in steps
of 1 / (denominator·R³), and a value of g in steps of 1 / (denominator·R⁴).
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm

from verifier.errors import Refuted, Undecided
from verifier.kinds.quadratic.walk import Narrowing, Quadratic, Separation
from verifier.model.decimals import Decimals
from verifier.model.numbers import show

MAX_TOTAL_BITS = 10**10


class ExactQuadratic:
    def __init__(self, g: Quadratic) -> None:
        self.instance, self.resolution = g.instance, g.resolution
        columns, terms = (*g.instance.numbers, (g.cost,)), len(g.instance) + len(g.instance.codes)
        self.denominator = _common_denominator(columns, MAX_TOTAL_BITS // max(terms, 10_000))
        low, high, weights, (cost,) = (_whole(column, self.denominator) for column in columns)
        square, cube = g.resolution**2, g.resolution**3
        self.margins = [(top - cost) * cube for top in high]
        self.curvatures = [(b - a) * (2 * square - m * m) for a, b, m in zip(low, high, g.mutual, strict=True)]
        self.links = self._links(weights, g.mutual)

    def _links(self, weights: list[int], mutual: list[int]) -> list[int]:
        """For each influence, its part of K. Of two that are mutual, the one from the earlier agent bears the cut."""
        instance, square = self.instance, self.resolution**2
        links = list(map([weight * square for weight in weights].__getitem__, instance.codes))
        if any(mutual):
            pairs = list(zip(instance.sources, instance.targets, strict=True))
            weight_of = dict(zip(pairs, map(weights.__getitem__, instance.codes), strict=True))
            for k, (j, i) in enumerate(pairs):
                if j < i:
                    links[k] -= mutual[j] * mutual[i] * min(weight_of[j, i], weight_of.get((i, j), 0))
        return links

    def narrow(self, step: Narrowing) -> None:
        pulls = self._pulls(step.before)
        for agent, to in step.moves.items():
            slope = self.margins[agent] - self.curvatures[agent] * to + pulls[agent]
            if slope < 0 if step.rising else slope > 0:
                raise Refuted(
                    f"{step.where}: {self.instance.name(agent)}: more may be earned "
                    f"{'below' if step.rising else 'above'} the probability {show(Fraction(to, self.resolution))}"
                )

    def separate(self, claim: Separation) -> None:
        steps = self.denominator * self.resolution**4
        unit_steps, unit_divisor = (claim.unit * steps).as_integer_ratio()
        pulls, balanced = self._pulls(claim.lower), self._pulls(claim.balance)
        twice_corner = units = 0
        for agent, (low, high, share) in enumerate(zip(claim.lower, claim.upper, claim.balance, strict=True)):
            slope = self.margins[agent] - self.curvatures[agent] * low + pulls[agent]
            twice_corner += low * (self.margins[agent] + slope)
            if low < high:
                top, bottom = _greatest(slope, balanced[agent] - self.curvatures[agent] * share, share, high - low)
                units += -(-top * unit_divisor // (bottom * unit_steps))
        most = Fraction(twice_corner, 2 * steps) + units * claim.unit
        if most > claim.bound:
            raise Refuted(
                f"{claim.where}: some prices may earn more than {show(claim.bound, 17)}: "
                f"the terms add up to {show(most, 17)}"
            )

    def _pulls(self, vector: list[int]) -> list[int]:
        """K times the vector."""
        pulls = [0] * len(vector)
        if any(vector):
            for source, target, link in zip(self.instance.sources, self.instance.targets, self.links, strict=True):
                pulls[target] += link * vector[source]
                pulls[source] += link * vector[target]
        return pulls


def _greatest(slope: int, bend: int, share: int, length: int) -> tuple[int, int]:
    """The maximum of slope·x + bend·x² / (2·share) from 0 to `length`, as a numerator and a positive denominator."""
    if 0 < slope * share < -bend * length:
        return slope * slope * share, -2 * bend
    return max(0, (2 * share * slope + bend * length) * length), 2 * share


def _common_denominator(columns: Iterable[Sequence[Fraction]], most_bits: int) -> int:
    common = 1
    for column in columns:
        if isinstance(column, Decimals):
            denominators = {column.times.denominator * 10 ** max(column.places, default=0)}
        else:
            denominators = {number.denominator for number in column}
        for denominator in denominators:
            if (common := lcm(common, denominator)).bit_length() > most_bits:
                raise Undecided("the numbers' common denominator is too long for a bound on all prices; round them")
    return common


def _whole(column: Sequence[Fraction], denominator: int) -> list[int]:
    """Each number times the common denominator."""
    if isinstance(column, Decimals):
        factors = {places: int(column.times * denominator / 10**places) for places in set(column.places)}
        return [digits * factors[places] for digits, places in zip(column.digits, column.places, strict=True)]
    return [number.numerator * (denominator // number.denominator) for number in column]
