"""Turns a solver's moves into certificate records, undoing the mirror, and keeps the totals for the optimum."""

from typing import Any

from gmpy2 import gcd, mpq

from algorithms.sweep.linear import Systems
from algorithms.sweep.market import Integer, Market, Position, Rational, to_rational
from algorithms.sweep.moves import PivotMove
from algorithms.sweep.optimum import Sample, Stretch
from verifier.format.record import vector_field
from verifier.kinds.sweep.setting import Setting

Fields = dict[str, Any]


class Recorder:
    """`at` is the position that the verifier will hold after the records made so far.

    The sweep runs from `price` down to `stop`, both mirrored on the optimistic side. A whole curve has no stop.
    """

    def __init__(self, setting: Setting, market: Market, price: Rational, stop: Rational | None = None) -> None:
        self.setting, self.market, self.systems, self.sign = setting, market, Systems(market), setting.sign
        self.stop, self.cost = stop, to_rational(setting.cost)
        self.at = market.corner(price, [False] * market.size)
        self.stretches: list[Stretch] = []
        self.classes = [(to_rational(c), to_rational(d), agents) for (c, d), agents in setting.classes.items()]

    def start(self) -> Fields:
        return {"type": "start", "price": str(self.sign * self.at.price)}

    def lift(self, to: Position) -> Fields:
        old, self.at = self.at, to
        moved = [i for i, x in enumerate(to.q) if x * old.one != old.q[i] * to.one]
        values = self._unmirrored(to, moved)
        common = gcd(to.one, *values)
        return {
            "type": "lift",
            "agents": moved,
            "to": vector_field([x // common for x in values], to.one // common),
        }

    def pivot(self, move: PivotMove) -> Fields:
        self.at = move.end
        agents = sorted(move.direction.values)
        direction = vector_field([move.direction.values[i] for i in agents], move.direction.over)
        return {
            "type": "pivot",
            "agent": move.agent,
            "last": move.last,
            "agents": agents,
            "direction": direction,
        }

    def point(self) -> Fields:
        sample = self.sample(self.at)
        self.stretches.append(Stretch(sample, sample))
        return {"type": "point", "structure": self._structure(self.at, self.at)}

    def piece(self, end: Position) -> Fields:
        start, self.at = self.at, end
        structure = self._structure(start, end)
        first, second = self.sample(start), self.sample(end)
        self.stretches.append(Stretch(first, second))
        starting = (i for i, slack in enumerate(end.slack) if not slack and start.slack[i] < 0)
        finishing = (i for i, x in enumerate(end.q) if x == end.one and structure[i] == "W")
        working = [i for i, state in enumerate(structure) if state == "W"]
        return {
            "type": "piece",
            "structure": structure,
            "epsilon": str(abs(first.price - second.price)),
            "to": str(second.price),
            "end": vector_field(self._unmirrored(end, working), end.one),
            "events": sorted({*starting, *finishing}),
        }

    def rest(self) -> Fields:
        first, last = self.stretches[0].first, self.sample(self.at)
        lowest, highest = (first, last) if self.market.mirrored else (last, first)
        if lowest.price > 0:
            free = Sample(mpq(0), lowest.fixed, lowest.rated)
            self.stretches += [Stretch(lowest, free), Stretch(free, free)]
        above = Sample(mpq(max(highest.price // 1 + 1, 0)), highest.fixed, highest.rated)
        self.stretches.append(Stretch(highest, above))
        return {"type": "rest", "structure": self._structure(self.at, self.at)}

    def sample(self, at: Position) -> Sample:
        fixed = rated = mpq(0)
        for offset, rate, agents in self.classes:
            demand = mpq(sum(self._unmirrored(at, agents)), at.one)
            fixed, rated = fixed + (offset - self.cost) * demand, rated + rate * demand
        return Sample(self.sign * at.price, fixed, rated)

    def _unmirrored(self, at: Position, agents: list[int]) -> list[Integer]:
        return [at.one - at.q[i] if self.market.mirrored else at.q[i] for i in agents]

    def _structure(self, start: Position, end: Position) -> str:
        empty, full = "OZ" if self.market.mirrored else "ZO"
        pairs = zip(start.q, end.q, strict=True)
        return "".join([empty if not now else full if was == start.one else "W" for was, now in pairs])
