"""The sympy engine: the price is a symbol, and each claim is an identity or an inequality in it."""

from fractions import Fraction
from typing import Any, NoReturn

from sympy import QQ, ring

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.among.steps import Choice
from verifier.kinds.among.symbolic import check_choice
from verifier.kinds.sweep.facts import CurveFacts, PointFacts
from verifier.kinds.sweep.lines import Lines, Slacks
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.steps import Conclusion, Idle, Lift, Piece, Pivot, Point, Ray, Segment
from verifier.kinds.sweep.walk import walk
from verifier.model.numbers import Vector, show

Number = Any  # an element of sympy's QQ
Polynomial = Any  # an element of RING
RING, P = ring("p", QQ)


def check(certificate: Certificate) -> CurveFacts | PointFacts:
    return walk(certificate, SymbolicEngine)


def rational(value: Fraction) -> Number:
    return QQ(value.numerator, value.denominator)


def shown(value: Number) -> str:
    return show(Fraction(int(value.numerator), int(value.denominator)))


def _numbers(vector: Vector) -> list[Number]:
    return [QQ(x, vector.denominator) for x in vector.numerators]


def _line(start: Number, at_start: Number, end: Number, at_end: Number) -> Polynomial:
    return (P - start) * ((at_end - at_start) / (end - start)) + at_start


class SymbolicEngine:
    def __init__(self, setting: Setting) -> None:
        instance = self.instance = setting.instance
        self.setting, self.sign, self.goal = setting, setting.sign, int(not setting.optimistic)
        self.is_fixed = [low == high for low, high in zip(instance.low, instance.high, strict=True)]
        self.slacks = Slacks(setting)

    def restart(self) -> None:
        """Each step carries all that this engine needs."""

    def lift(self, step: Lift) -> None:
        price = rational(step.scope.price)
        first, last = (self.slacks.at_rest(vector)[1] for vector in (step.before, step.after))
        self._rise(step, step.scope.past, first.signs_at(price), last.signs_at(price))

    def pivot(self, step: Pivot) -> None:
        """u = L·u on W₁, which is u = (I − L)⁻¹ L e_w, and (L·u)_w ≥ 1 (section 3.4.1)."""
        self.lift(step)
        instance, u = self.instance, _numbers(step.direction)
        for agent in filter(u.__getitem__, range(len(u))):
            inflow = sum(u[source] * rational(weight) for source, weight in instance.inflows[agent])
            excess = inflow - rational(instance.high[agent] - instance.low[agent]) * u[agent]
            if excess < 0 if agent == step.last else excess != 0:
                self._refuse(step.where, agent, f"the direction misses the pivot equation by {shown(excess)}")

    def point(self, step: Point) -> None:
        price = rational(step.price)
        self._equilibrium(step.where, *self.slacks.at_rest(step.value), price, price)

    def ray(self, step: Ray) -> None:
        price = rational(step.price)
        low, high = (None, price) if step.last != self.setting.optimistic else (price, None)
        # On the first ray this shows that the opening lifts moved nobody who pays, so they hold at every price.
        self._equilibrium(step.where, *self.slacks.at_rest(step.value), low, high)

    def piece(self, step: Piece) -> None:
        start, end = rational(step.start), rational(step.end)
        form, slack = self.slacks.along(step.start, step.before, step.end, step.after)
        self._equilibrium(step.where, form, slack, min(start, end), max(start, end))
        self._rise(step, True, slack.signs_at(start), slack.signs_at(end))
        distances = self._distances(step.structure, form, slack, start, end)
        epsilon, length = min(distances.values(), default=QQ(0)), abs(start - end)
        if step.events and epsilon != length:
            raise Refuted(f"{step.where}: epsilon_min is {shown(epsilon)}, not {shown(length)}")
        for agent in sorted({i for i, distance in distances.items() if distance <= length} ^ set(step.events)):
            fault = "does not attain" if agent in step.events else "is not listed but attains"
            self._refuse(step.where, agent, f"it {fault} epsilon_min, {shown(epsilon)}")

    def optimum(self, segments: list[Segment], claim: Conclusion, idle: Idle) -> None:
        floor = rational(idle.revenue)
        found = [(floor, True, rational(idle.price))]
        for segment in segments:
            if segment.contains(claim.recommended_price):
                earned = _revenue(segment)(rational(claim.recommended_price))
                if earned != rational(claim.guaranteed_revenue):
                    raise Refuted(
                        f"{claim.where}: the price {show(claim.recommended_price)} earns {shown(earned)}, "
                        f"not {show(claim.guaranteed_revenue)}"
                    )
            found += [peak for peak in peaks(segment) if peak[0] > floor]
        revenue, attained, price = max(found)
        if (revenue, attained, price) != (rational(claim.revenue), claim.attained, rational(claim.price)):
            raise Refuted(
                f"{claim.where}: revenue peaks at {shown(revenue)}, {'attained' if attained else 'approached'} at "
                f"price {shown(price)}; the claim is {show(claim.revenue)} at price {show(claim.price)}"
            )

    def choice(self, claim: Choice) -> None:
        check_choice(claim)

    def revenue(self, where: str, value: Vector, claimed: Fraction) -> None:
        margins = (self._price(agent) - rational(self.setting.cost) for agent in range(len(self.instance)))
        earned = sum((margin * q for margin, q in zip(margins, _numbers(value), strict=True)), RING.zero)
        if earned != RING(rational(claimed)):
            raise Refuted(f"{where}: the revenue is {shown(earned(0))}, not {show(claimed)}")

    def _refuse(self, where: str, agent: int, cause: str) -> NoReturn:
        raise Refuted(f"{where}: {self.instance.name(agent)}: {cause}")

    def _price(self, agent: int) -> Polynomial:
        return P * rational(self.setting.rates[agent]) + rational(self.setting.offsets[agent])

    def _equilibrium(self, where: str, form: Lines, slack: Lines, low: Number | None, high: Number | None) -> None:
        """Definition 2.2 on the whole interval: for a working agent, slack is the zero polynomial."""
        for agent, signs in enumerate(slack.signs_between(low, high)):
            if form.is_constant(agent, 1):
                allowed = {0, 1}
            elif form.is_constant(agent, 0):
                allowed = {-1} if self.is_fixed[agent] else {-1, 0}
            else:
                allowed = set() if self.is_fixed[agent] else {0}
            if not signs <= allowed:
                ends = [end for end in (low, high) if end is not None]
                figures = dict.fromkeys(
                    f"at price {shown(self._price(agent)(end))} it has probability {shown(form.value(agent, end))} "
                    f"and slack {shown(slack.value(agent, end))}"
                    for end in ends
                )
                self._refuse(where, agent, f"not an equilibrium throughout: {'; '.join(figures)}")

    def _rise(self, step: Lift | Piece, past: bool, first: list[int], last: list[int]) -> None:
        """The lift rule, from the signs of the slacks at both ends. The optimistic side reverses every inequality."""
        before, after = step.before, step.after
        pull = [self.sign * sign for sign in first]
        ready = [i for i, x in enumerate(before.numerators) if x != self.goal * before.denominator and pull[i] >= 0]
        tie_buys, inflows = not self.setting.optimistic, self.instance.inflows
        pushed = {i for i in ready if pull[i] or (past and self.setting.rates[i]) or (tie_buys and self.is_fixed[i])}
        while more := [i for i in ready if i not in pushed and any(j in pushed for j, _ in inflows[i])]:
            pushed.update(more)
        for agent, (was, now) in enumerate(zip(before.numerators, after.numerators, strict=True)):
            may_move = agent in pushed and self.sign * last[agent] >= 0
            if not may_move and self.sign * (now * before.denominator - was * after.denominator) > 0:
                cause = "further than its slack allows" if agent in pushed else "though nothing pushes it"
                self._refuse(step.where, agent, f"it moves from {show(before[agent])} to {show(after[agent])}, {cause}")

    def _distances(self, structure: str, form: Lines, slack: Lines, start: Number, end: Number) -> dict[int, Number]:
        """Step 3: an agent's way to its next state, over the speed at which it gets there.

        If some ways end within the piece, the least distance is among them, and the others are left out.
        """
        rest = form.minus(self.goal)
        ways = Lines.chosen([rest if state == "W" else slack for state in structure])
        signs = enumerate(zip(ways.signs_at(start), ways.signs_at(end), strict=True))
        within = [agent for agent, (first, last) in signs if first and first != last]
        distances = {}
        for agent in within or range(len(structure)):
            if (speed := ways.slope(agent)) and (distance := self.sign * ways.value(agent, start) / speed) > 0:
                distances[agent] = distance
        return distances


def peaks(segment: Segment) -> list[tuple[Number, bool, Number]]:
    """(revenue, attained, price) wherever the segment may peak over prices ≥ 0."""
    (low, high), revenue = _ends(segment), _revenue(segment)
    if high is not None and (high < 0 or (high == 0 and low != high)):
        return []
    derivative = revenue.diff(P)
    stationary = [-derivative.coeff(1) / derivative.coeff(P)] if derivative.coeff(P) else []
    inner = [p for p in (QQ(0), *stationary) if (low is None or low < p) and (high is None or p < high)]
    places = [(p, True) for p in inner] + [(p, low == high) for p in (low, high) if p is not None]
    return [(revenue(p), attained, p) for p, attained in places if p >= 0]


def _ends(segment: Segment) -> list[Number | None]:
    return [None if end is None else rational(end) for end in (segment.low, segment.high)]


def _revenue(segment: Segment) -> Polynomial:
    (low, high), first, second = _ends(segment), segment.at_low, segment.at_high
    if low is None or high is None or low == high:
        return P * rational(first.rated) + rational(first.fixed)
    fixed = _line(low, rational(first.fixed), high, rational(second.fixed))
    return fixed + P * _line(low, rational(first.rated), high, rational(second.rated))
