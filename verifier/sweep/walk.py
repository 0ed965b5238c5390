"""Reads sweep records in order and hands each step to an engine.

The order of records is what makes the steps cover every price, so it is checked here, once for all engines.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from verifier.certificate import Certificate
from verifier.numbers import Vector, is_decimal, show
from verifier.record import Record
from verifier.spool import Reader
from verifier.sweep.facts import CurveFacts, Jump, PointFacts
from verifier.sweep.setting import Setting, read_setting
from verifier.sweep.steps import Conclusion, Engine, Lift, Piece, Pivot, Point, Ray, Scope, Segment, Totals
from verifier.sweep.vectors import (
    after_lift,
    after_piece,
    after_pivot,
    first_bound,
    pivot_direction,
    read_structure,
    structure_of,
)

EngineFactory = Callable[[Setting], Engine]


def walk(certificate: Certificate, make_engine: EngineFactory) -> CurveFacts | PointFacts:
    setting, reader = read_setting(certificate), certificate.reader()
    engine = make_engine(setting)
    if certificate.kind != "point":
        return _CurveWalk(reader, setting, engine).run()
    probabilities = walk_point(reader, setting, engine)
    record = reader.conclusion("revenue")
    engine.revenue(record.where, probabilities, record.number("revenue"))
    return PointFacts(setting, probabilities, record.number("revenue"))


def walk_point(reader: Reader, setting: Setting, engine: Engine) -> Vector:
    """Lifts and one point: the extreme equilibrium at `Setting.at_prices`. Other kinds embed this proof.

    The caller has checked that no influence is negative.
    """
    steps = _Walk(reader, setting, engine, Fraction(0))
    steps.lifts()
    steps.point()
    return steps.vector


class _Walk:
    def __init__(self, reader: Reader, setting: Setting, engine: Engine, price: Fraction) -> None:
        self.reader, self.setting, self.engine = reader, setting, engine
        self.scope = Scope(price, opening=True)
        self.vector = first_bound(setting)
        self.pivots: list[int] = []

    def lifts(self) -> None:
        size = len(self.setting.instance)
        while self.reader.peek().type in ("lift", "pivot"):
            before = self.vector
            if self.reader.peek().type == "lift":
                record = self.reader.take("lift", "agents", "to")
                self.vector = after_lift(record, self.setting, before)
                self.engine.lift(Lift(record.where, self.scope, before, self.vector))
            else:
                record = self.reader.take("pivot", "agent", "last", "agents", "direction")
                self.vector = after_pivot(record, self.setting, before)
                agent, last = record.index("agent", size), record.index("last", size)
                direction = pivot_direction(record, self.setting)
                self.engine.pivot(Pivot(record.where, self.scope, before, self.vector, agent, last, direction))
                self.pivots.append(agent)

    def point(self) -> Record:
        record = self.reader.take("point", "structure")
        self.require_structure(record, structure_of(self.vector))
        self.engine.point(Point(record.where, self.scope.price, self.vector))
        self.scope = Scope(self.scope.price, past=True)
        return record

    def require_structure(self, record: Record, actual: str) -> None:
        listed = read_structure(record, len(actual))
        if listed != actual:
            agent = next(i for i, state in enumerate(actual) if state != listed[i])
            record.refuse(f"{self.setting.instance.name(agent)} is listed in {listed[agent]} but is in {actual[agent]}")


class _CurveWalk(_Walk):
    def __init__(self, reader: Reader, setting: Setting, engine: Engine) -> None:
        super().__init__(reader, setting, engine, reader.take("start", "price").number("price"))
        self.segments: list[Segment] = []
        self.spans: list[range] = []
        self.jumps: list[Jump] = []
        self.last_piece = 0
        self.classes: dict[tuple[Fraction, Fraction], list[int]] = {}
        for agent, charge in enumerate(zip(setting.offsets, setting.rates, strict=True)):
            self.classes.setdefault(charge, []).append(agent)
        self.summed = self.vector, self.sum_up(self.vector)

    def run(self) -> CurveFacts:
        self.breakpoint()
        while self.reader.peek().type == "piece":
            self.piece()
            self.breakpoint()
        record = self.reader.take("rest", "structure")
        self.require_structure(record, structure_of(self.vector))
        self.engine.ray(Ray(record.where, self.scope.price, self.vector, last=True))
        self.add(self.scope.price, None, self.totals(), record.text("structure"))
        if not self.setting.optimistic:
            for column in self.segments, self.spans, self.jumps:
                column.reverse()
        conclusion = _read_conclusion(self.reader)
        self.engine.optimum(self.segments, conclusion)
        return CurveFacts(self.setting, self.segments, self.jumps, conclusion, self.reader.spool, self.spans)

    def breakpoint(self) -> None:
        price, opening, arriving = self.scope.price, self.scope.opening, self.totals()
        self.lifts()
        record = self.point()
        if opening:
            self.engine.ray(Ray(record.where, price, self.vector, last=False))
            arriving, self.pivots = self.totals(), []
            self.add(None, price, arriving, record.text("structure"))
        self.add(price, price, self.totals(), record.text("structure"))
        self.lifts()
        # Every agent moves the same way, so any jump shows in the demand.
        if self.totals().demand != arriving.demand:
            self.jumps.append(Jump(price, tuple(dict.fromkeys(self.pivots))))
        self.pivots = []

    def piece(self) -> None:
        record = self.reader.take("piece", "structure", "epsilon", "to", "end", "events")
        start, end, epsilon = self.scope.price, record.number("to"), record.number("epsilon")
        if epsilon <= 0 or self.setting.sign * (start - end) != epsilon:
            record.refuse(f"epsilon, {show(epsilon)}, is no positive step from {show(start)} to {show(end)}")
        before, at_start = self.vector, self.totals()
        self.vector = after_piece(record, self.setting)
        ends = zip(structure_of(before), structure_of(self.vector), strict=True)
        structure = "".join([first if first == second else "W" for first, second in ends])
        self.require_structure(record, structure)
        events = record.agents("events", len(structure))
        if not events:
            record.refuse("a piece must end at an event")
        self.engine.piece(Piece(record.where, start, end, before, self.vector, structure, events))
        self.add(start, end, at_start, structure)
        self.scope, self.last_piece = Scope(end), self.reader.index - 1

    def add(self, start: Fraction | None, end: Fraction | None, at_start: Totals, structure: str) -> None:
        """The segment from `start` to `end` in sweep order, which ends at the current vector."""
        segment = Segment(start, end, at_start, self.totals(), structure)
        if not self.setting.optimistic:
            segment = replace(segment, low=end, high=start, at_low=segment.at_high, at_high=at_start)
        self.segments.append(segment)
        self.spans.append(range(self.last_piece, self.reader.index))

    def totals(self) -> Totals:
        if self.summed[0] is not self.vector:
            self.summed = self.vector, self.sum_up(self.vector)
        return self.summed[1]

    def sum_up(self, vector: Vector) -> Totals:
        demand = fixed = rated = Fraction(0)
        for (offset, rate), agents in self.classes.items():
            buyers = Fraction(sum(map(vector.numerators.__getitem__, agents)), vector.denominator)
            demand, fixed, rated = demand + buyers, fixed + offset * buyers, rated + rate * buyers
        return Totals(demand, fixed, rated)


def _read_conclusion(reader: Reader) -> Conclusion:
    record = reader.conclusion("price", "revenue", "attained", "recommended_price", "guaranteed_revenue", "gap")
    claim = Conclusion(
        record.where,
        record.number("price"),
        record.number("revenue"),
        record.flag("attained"),
        record.number("recommended_price"),
        record.number("guaranteed_revenue"),
        record.number("gap"),
    )
    if claim.recommended_price < 0 or not is_decimal(claim.recommended_price):
        record.refuse(f"the recommended price, {show(claim.recommended_price)}, is not a decimal that is ≥ 0")
    if not 0 < claim.gap < 1:
        record.refuse(f"the gap, {show(claim.gap)}, is not between 0 and 1")
    if claim.guaranteed_revenue < (1 - claim.gap) * claim.revenue:
        record.refuse(
            f"the guaranteed revenue, {show(claim.guaranteed_revenue)}, is not within the gap of {show(claim.revenue)}"
        )
    return claim
