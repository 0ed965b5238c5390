"""The paper's Algorithm 2 as a reader might write it, and the ways in which one gets it wrong.

Each name in WRONG and RIGHT can be fuzzed: pricecert fuzz tests/fuzzing/solvers.py:wrong_pivot
"""

from fractions import Fraction
from functools import lru_cache

import pricecert


class Sweep:
    """Right. Each subclass changes one step."""

    number, noise = Fraction, 0

    def __call__(self, instance, price):
        self.agents = range(len(instance))
        self.high = [self.number(high) for high in instance.high]
        self.width = [self.number(high - low) for low, high in zip(instance.low, instance.high, strict=True)]
        self.weight = [[self.number(0) for _ in self.agents] for _ in self.agents]
        for source, target, weight in instance.influences():
            self.store(source, target, self.number(weight))
        return self.sweep(self.number(price), set())

    def sweep(self, price, ones):
        """The subproblem in which `ones` buy for sure."""
        q, working = [self.number(i in ones) for i in self.agents], []
        t = max((self.top(i, q) for i in self.agents if i not in ones), default=price - 1)
        while price <= t + self.noise:
            zeros = [i for i in self.agents if i not in ones and i not in working]
            starting = [i for i in zeros if abs(self.top(i, q) - t) <= self.noise]
            finishing = [i for i in working if q[i] >= 1 - self.noise]
            for i in self.events(starting + finishing):
                if i in finishing:
                    working, ones = [j for j in working if j != i], ones | {i}
                elif self.width[i]:
                    working, zeros = [*working, i], [j for j in zeros if j != i]
                elif self.tie_buys() or price < t:
                    return self.sweep(price, ones | {i})
            if self.jumps_at(price, t) and not self.is_stable(working):
                return self.jump(price, q, working, ones)
            if price >= t - self.noise or not (zeros or working):
                break
            slope = self.solve(working, [1] * len(working))
            step = min([t - price, *self.steps(t, q, zeros, slope)])
            q, t = self.piece(q, zeros, slope, step), t - step
        return q

    def store(self, source, target, weight):
        self.weight[target][source] = weight

    def top(self, i, q):
        return self.high[i] + sum(weight * x for weight, x in zip(self.weight[i], q, strict=True) if x)

    def jumps_at(self, price, t):
        return price < t - self.noise

    def events(self, due):
        return due

    def tie_buys(self):
        return True

    def eliminate(self, agents, right):
        """Gauss-Jordan on diag(width) − Tᵀ with no row swaps. Yields each pivot, then the rows."""
        rows = [
            [self.width[i] if i == j else -self.weight[i][j] for j in agents] + [self.number(x)]
            for i, x in zip(agents, right, strict=True)
        ]
        for k in range(len(agents)):
            yield rows[k][k]
            lead = [x / rows[k][k] for x in rows[k]]
            rows = [[x - row[k] * y for x, y in zip(row, lead, strict=True)] for row in rows]
            rows[k] = lead
        yield rows

    def solve(self, agents, right):
        *_, rows = self.eliminate(agents, right)
        return {i: row[-1] for i, row in zip(agents, rows, strict=True)}

    def pivots(self, agents):
        for _, pivot in zip(agents, self.eliminate(agents, [0] * len(agents)), strict=False):
            yield pivot

    def is_stable(self, agents):
        """ρ < 1 exactly when every leading minor is positive."""
        return all(pivot > self.noise for pivot in self.pivots(agents))

    def steps(self, t, q, zeros, slope):
        yield from ((1 - q[i]) / rate for i, rate in slope.items())
        yield from ((t - self.top(i, q)) / self.gain(i, slope) for i in zeros if self.top(i, q) < t)

    def gain(self, i, slope):
        return 1 + sum(self.weight[i][j] * rate for j, rate in slope.items())

    def piece(self, q, zeros, slope, step):
        return [x + step * slope.get(i, 0) for i, x in enumerate(q)]

    def jump(self, price, q, working, ones):
        count = next(k for k in range(len(working)) if not self.is_stable(working[: k + 1]))
        stable, last = working[:count], working[count]
        u = self.solve(stable, [self.weight[i][last] for i in stable]) | {last: 1}
        return self.sweep(price, ones | {self.pick({i: (1 - q[i]) / x for i, x in u.items() if x > 0}, last)})

    def pick(self, room, last):
        return min(room, key=room.get)


class FloatSweep(Sweep):
    """Right, up to rounding."""

    number, noise = float, 1e-11


class OnesOnTheZeroSet(Sweep):
    """The pseudocode as printed: a piece is ⟨1_Z, r_W, 1_O⟩."""

    def piece(self, q, zeros, slope, step):
        return [1 if i in zeros else x for i, x in enumerate(super().piece(q, zeros, slope, step))]


class Transposed(Sweep):
    def store(self, source, target, weight):
        self.weight[source][target] = weight


class SkippedPivot(Sweep):
    """Stays where it is when the working set turns critical."""

    def jump(self, price, q, working, ones):
        return q


class WrongPivot(Sweep):
    """arg max for arg min."""

    def pick(self, room, last):
        return max(room, key=room.get)


class LastAddedIsPivot(Sweep):
    """Takes the paper's w for its k."""

    def pick(self, room, last):
        return last


class WholeWorkingSetJumps(Sweep):
    def jump(self, price, q, working, ones):
        return self.sweep(price, ones | set(working))


class OneEventAtATime(Sweep):
    def events(self, due):
        return due[:1]


class RadiusAtMostOne(Sweep):
    """ρ ≤ 1 for ρ < 1."""

    def is_stable(self, agents):
        return next((pivot for pivot in self.pivots(agents) if pivot <= 0), 0) == 0


class RowSumsForRadius(Sweep):
    """Takes any working set that is not diagonally dominant for a critical one."""

    def is_stable(self, agents):
        return all(sum(self.weight[i][j] for j in agents) < self.width[i] for i in agents)


class ClosedAtTheWrongEnd(Sweep):
    """Gives a breakpoint the value of the piece below it."""

    def jumps_at(self, price, t):
        return True


class TiesDoNotBuy(Sweep):
    def tie_buys(self):
        return False


class StepIgnoresInfluence(Sweep):
    """Step 3 leaves out how the working set speeds up those who have not started."""

    def gain(self, i, slope):
        return 1


def _iterate(instance, price, start, rounds, enough=0.0):
    high, price = [float(x) for x in instance.high], float(price)
    width = [float(b - a) for a, b in zip(instance.low, instance.high, strict=True)]
    edges = [(source, target, float(weight)) for source, target, weight in instance.influences()]
    q = [start] * len(instance)
    for _ in range(rounds):
        surplus = [b - price for b in high]
        for source, target, weight in edges:
            surplus[target] += weight * q[source]
        old, q = q, [min(1, max(0, s / w)) if w else float(s >= 0) for s, w in zip(surplus, width, strict=True)]
        if max(abs(x - y) for x, y in zip(old, q, strict=True)) <= enough:
            break
    return q


def hundred_rounds(instance, price):
    return _iterate(instance, price, 0.0, 100)


def small_residual(instance, price):
    return _iterate(instance, price, 0.0, 10**6, enough=1e-5)


def iterates_from_one(instance, price):
    return _iterate(instance, price, 1.0, 10**4)


def floats_closed_at_the_wrong_end(instance, price):
    return [float(x) for x in closed_at_the_wrong_end(instance, price)]


def rounded_price(instance, price):
    return [float(x) for x in exact_sweep(instance, Fraction(float(price)))]


@lru_cache(maxsize=1)
def _solved(instance, algorithm, optimistic=False):
    return pricecert.solve(instance, optimistic, algorithm=algorithm)


def our_sweep(instance, price):
    return _solved(instance, "sweep").at(price)


def our_constrained(instance, price):
    return _solved(instance, "constrained").at(price)


def our_recursive(instance, price):
    return _solved(instance, "recursive").at(price)


def our_optimistic(instance, price):
    return _solved(instance, "sweep", True).at(price)


exact_sweep, float_sweep = Sweep(), FloatSweep()
ones_on_the_zero_set = OnesOnTheZeroSet()
transposed = Transposed()
skipped_pivot = SkippedPivot()
wrong_pivot = WrongPivot()
last_added_is_pivot = LastAddedIsPivot()
whole_working_set_jumps = WholeWorkingSetJumps()
one_event_at_a_time = OneEventAtATime()
radius_at_most_one = RadiusAtMostOne()
row_sums_for_radius = RowSumsForRadius()
closed_at_the_wrong_end = ClosedAtTheWrongEnd()
ties_do_not_buy = TiesDoNotBuy()
step_ignores_influence = StepIgnoresInfluence()

RIGHT = ["exact_sweep", "float_sweep", "rounded_price", "our_sweep", "our_recursive"]
WRONG = [
    "ones_on_the_zero_set",
    "transposed",
    "skipped_pivot",
    "wrong_pivot",
    "last_added_is_pivot",
    "whole_working_set_jumps",
    "one_event_at_a_time",
    "radius_at_most_one",
    "row_sums_for_radius",
    "closed_at_the_wrong_end",
    "floats_closed_at_the_wrong_end",
    "ties_do_not_buy",
    "step_ignores_influence",
    "hundred_rounds",
    "small_residual",
    "iterates_from_one",
]
