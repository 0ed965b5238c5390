"""The exact engine: mirrors the optimistic side, feeds the kernel, and words its refusals."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.among.exact import check_choice
from verifier.kinds.among.steps import Choice
from verifier.kinds.sweep.facts import CurveFacts, PointFacts
from verifier.kinds.sweep.kernel import Bound, Broken, Row
from verifier.kinds.sweep.optimum import best, revenue_on
from verifier.kinds.sweep.rows import WholeRow, whole_rows
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.steps import Conclusion, Idle, Lift, Piece, Pivot, Point, Ray, Segment
from verifier.kinds.sweep.walk import walk
from verifier.model.numbers import Vector, show


def check(certificate: Certificate) -> CurveFacts | PointFacts:
    return walk(certificate, ExactEngine)


def _row(whole: WholeRow, optimistic: bool) -> Row:
    # The mirror's slack at (−t, 1 − q) is minus the true slack at (t, q).
    base = whole.offset - whole.low - sum(whole.weights) if optimistic else whole.high - whole.offset
    return Row(base, whole.rate, whole.high - whole.low, whole.sources, whole.weights)


class ExactEngine:
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.rows = [_row(whole, setting.optimistic) for whole in whole_rows(setting)]
        self.bound: Bound | None = None

    def restart(self) -> None:
        self.bound = None

    def lift(self, step: Lift) -> None:
        with self._kernel(step.where, step.scope.price) as bound:
            bound.lift(self._mirror(step.after))

    def pivot(self, step: Pivot) -> None:
        self.lift(step)
        u = step.direction.numerators
        for agent, row in enumerate(self.rows):
            if u[agent]:
                inflow = sum(weight * u[source] for source, weight in zip(row.sources, row.weights, strict=True))
                gain = inflow - row.width * u[agent]
                if gain < 0 or (gain > 0 and agent != step.last):
                    raise Refuted(
                        f"{step.where}: {self.setting.instance.name(agent)}: the direction, "
                        f"{show(step.direction[agent])} here, does not solve the pivot equation"
                    )

    def point(self, step: Point) -> None:
        with self._kernel(step.where, step.price) as bound:
            bound.point()

    def piece(self, step: Piece) -> None:
        with self._kernel(step.where, step.start) as bound:
            events = bound.piece(self.setting.sign * step.end, self._mirror(step.after))
        for agent in sorted(set(events) ^ set(step.events)):
            change = "changes its state but is not listed" if agent in events else "does not change its state"
            raise Refuted(f"{step.where}: at price {show(step.end)}, {self.setting.instance.name(agent)} {change}")

    def ray(self, step: Ray) -> None:
        with self._kernel(step.where, step.price) as bound:
            bound.stay(beyond=int(step.last))

    def optimum(self, segments: list[Segment], claim: Conclusion, idle: Idle) -> None:
        price = claim.recommended_price
        earned = revenue_on(next(segment for segment in segments if segment.contains(price)), price)
        if earned != claim.guaranteed_revenue:
            raise Refuted(
                f"{claim.where}: the price {show(price)} earns {show(earned)}, not {show(claim.guaranteed_revenue)}"
            )
        derived, claimed = best(segments, self.setting.cost, earned, idle), (claim.revenue, claim.attained, claim.price)
        if derived != claimed:
            raise Refuted(f"{claim.where}: the optimum is {_optimum_text(*derived)}, not {_optimum_text(*claimed)}")

    def choice(self, claim: Choice) -> None:
        check_choice(claim)

    def revenue(self, where: str, value: Vector, claimed: Fraction) -> None:
        bought = ((price, sum(value.numerators[i] for i in each)) for (price, _), each in self.setting.classes.items())
        earned = Fraction(sum((price - self.setting.cost) * x for price, x in bought), value.denominator)
        if earned != claimed:
            raise Refuted(f"{where}: the revenue is {show(earned)}, not {show(claimed)}")

    def _mirror(self, q: Vector) -> Vector:
        return Vector([q.denominator - x for x in q.numerators], q.denominator) if self.setting.optimistic else q

    @contextmanager
    def _kernel(self, where: str, price: Fraction) -> Iterator[Bound]:
        """The bound, which starts at the price of the first step."""
        self.bound = self.bound or Bound(self.rows, not self.setting.optimistic, self.setting.sign * price)
        try:
            yield self.bound
        except Broken as broken:
            raise Refuted(f"{where}: {self._explain(broken)}") from None

    def _explain(self, broken: Broken) -> str:
        setting, instance, agent = self.setting, self.setting.instance, broken.agent
        q = self._mirror(broken.state.q)
        price = setting.offsets[agent] + setting.sign * broken.state.t * setting.rates[agent]
        influence = sum(weight * q[source] for source, weight in instance.inflows[agent])
        return (
            f"{instance.name(agent)}: {broken.rule}: it buys with probability {show(q[agent])} at price "
            f"{show(price)}, where its value with influence runs from {show(instance.low[agent] + influence)} "
            f"to {show(instance.high[agent] + influence)}"
        )


def _optimum_text(revenue: Fraction, attained: bool, price: Fraction) -> str:
    return f"{show(revenue)} {'attained' if attained else 'approached'} at price {show(price)}"
