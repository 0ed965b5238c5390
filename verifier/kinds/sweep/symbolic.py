"""The sympy engine: the price is a symbol, and each claim is an identity or an inequality in it."""

from fractions import Fraction
from typing import Any, NoReturn

from sympy import QQ, ring

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.among.steps import Choice
from verifier.kinds.among.symbolic import check_choice
from verifier.kinds.sweep.facts import CurveFacts, PointFacts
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


def _signs(line: Polynomial, low: Number | None, high: Number | None) -> set[int]:
    """Every sign that a linear polynomial takes at a point (low == high) or on an open interval."""
    slope = line.coeff(P)
    if not slope:
        ends = [line.coeff(1)]
    else:
        ends = [-slope if low is None else line(low), slope if high is None else line(high)]
    signs = {1 if end > 0 else -1 for end in ends if end}
    return signs if len(signs) == 1 else signs | {0}


class SymbolicEngine:
    def __init__(self, setting: Setting) -> None:
        instance = self.instance = setting.instance
        self.setting, self.sign, self.goal = setting, setting.sign, QQ(int(not setting.optimistic))
        self.widths = [rational(high - low) for low, high in zip(instance.low, instance.high, strict=True)]
        self.inflows = [[(source, rational(weight)) for source, weight in row] for row in instance.inflows]
        self.prices = [P * rational(d) + rational(c) for c, d in zip(setting.offsets, setting.rates, strict=True)]

    def restart(self) -> None:
        """Each step carries all that this engine needs."""

    def lift(self, step: Lift) -> None:
        price = rational(step.scope.price)
        self._rise(step.where, price, step.scope.past, _numbers(step.before), price, _numbers(step.after))

    def pivot(self, step: Pivot) -> None:
        """u = L·u on W₁, which is u = (I − L)⁻¹ L e_w, and (L·u)_w ≥ 1 (section 3.4.1)."""
        self.lift(step)
        u = _numbers(step.direction)
        for agent, own in enumerate(u):
            excess = self._inflow(agent, u) - self.widths[agent] * own
            if own and (excess < 0 if agent == step.last else excess != 0):
                self._refuse(step.where, agent, f"the direction misses the pivot equation by {shown(excess)}")

    def point(self, step: Point) -> None:
        price = rational(step.price)
        self._equilibrium(step.where, [RING(q) for q in _numbers(step.value)], price, price)

    def ray(self, step: Ray) -> None:
        price = rational(step.price)
        low, high = (None, price) if step.last != self.setting.optimistic else (price, None)
        # On the first ray this shows that the opening lifts moved nobody who pays, so they hold at every price.
        self._equilibrium(step.where, [RING(q) for q in _numbers(step.value)], low, high)

    def piece(self, step: Piece) -> None:
        start, end = rational(step.start), rational(step.end)
        before, after = _numbers(step.before), _numbers(step.after)
        form = [_line(start, first, end, last) for first, last in zip(before, after, strict=True)]
        slack = self._equilibrium(step.where, form, min(start, end), max(start, end))
        self._rise(step.where, start, True, before, end, after)
        # Step 3: each agent's distance to its next state, over the speed at which it gets there.
        distances = {}
        for agent, state in enumerate(step.structure):
            way = form[agent] - self.goal if state == "W" else slack[agent]
            if way.coeff(P) and (distance := self.sign * way(start) / way.coeff(P)) > 0:
                distances[agent] = distance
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
        margins = (price - rational(self.setting.cost) for price in self.prices)
        earned = sum((margin * q for margin, q in zip(margins, _numbers(value), strict=True)), RING.zero)
        if earned != RING(rational(claimed)):
            raise Refuted(f"{where}: the revenue is {shown(earned(0))}, not {show(claimed)}")

    def _refuse(self, where: str, agent: int, cause: str) -> NoReturn:
        raise Refuted(f"{where}: {self.instance.name(agent)}: {cause}")

    def _inflow(self, agent: int, q: list[Any]) -> Any:
        return sum(q[source] * weight for source, weight in self.inflows[agent])

    def _slack(self, q: list[Any]) -> list[Polynomial]:
        return [
            -self.prices[i] + rational(high) + self._inflow(i, q) - q[i] * self.widths[i]
            for i, high in enumerate(self.instance.high)
        ]

    def _equilibrium(
        self, where: str, form: list[Polynomial], low: Number | None, high: Number | None
    ) -> list[Polynomial]:
        """Definition 2.2 on the whole interval: for a working agent, slack is the zero polynomial."""
        slack = self._slack(form)
        for agent, q in enumerate(form):
            if q == RING.one:
                allowed = {0, 1}
            elif q == RING.zero:
                allowed = {-1, 0} if self.widths[agent] else {-1}
            else:
                allowed = {0} if self.widths[agent] else set()
            if not _signs(slack[agent], low, high) <= allowed:
                ends = [end for end in (low, high) if end is not None]
                figures = dict.fromkeys(
                    f"at price {shown(self.prices[agent](end))} it has probability {shown(q(end))} "
                    f"and slack {shown(slack[agent](end))}"
                    for end in ends
                )
                self._refuse(where, agent, f"not an equilibrium throughout: {'; '.join(figures)}")
        return slack

    def _rise(
        self, where: str, start: Number, past: bool, before: list[Number], end: Number, after: list[Number]
    ) -> None:
        """The lift rule, with every inequality reversed on the optimistic side."""
        pull = [self.sign * slack(start) for slack in self._slack(before)]
        ready = [i for i, q in enumerate(before) if q != self.goal and pull[i] >= 0]
        tie_buys = not self.setting.optimistic
        pushed = {i for i in ready if pull[i] or (past and self.setting.rates[i]) or (tie_buys and not self.widths[i])}
        while more := [i for i in ready if i not in pushed and any(j in pushed for j, _ in self.inflows[i])]:
            pushed.update(more)
        for agent, slack in enumerate(self._slack(after)):
            if self.sign * (after[agent] - before[agent]) > 0 and (agent not in pushed or self.sign * slack(end) < 0):
                cause = "further than its slack allows" if agent in pushed else "though nothing pushes it"
                self._refuse(where, agent, f"it moves from {shown(before[agent])} to {shown(after[agent])}, {cause}")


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
