"""Reads sweep records in order and hands each step to an engine.

The order of records is what makes the steps cover every price, so it is checked here, once for all engines.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.among.walk import read_choice
from verifier.kinds.sweep.conclusion import conclude
from verifier.kinds.sweep.facts import CurveFacts, Jump, PointFacts
from verifier.kinds.sweep.setting import Setting, read_setting
from verifier.kinds.sweep.steps import Conclusion, Engine, Lift, Piece, Pivot, Point, Ray, Scope, Segment, Totals
from verifier.kinds.sweep.vectors import (
    after_lift,
    after_piece,
    after_pivot,
    first_bound,
    pivot_direction,
    read_structure,
    structure_of,
)
from verifier.model.numbers import Vector, show

EngineFactory = Callable[[Setting], Engine]


def walk(certificate: Certificate, make_engine: EngineFactory) -> CurveFacts | PointFacts:
    setting, reader = read_setting(certificate), certificate.reader()
    engine = make_engine(setting)
    if certificate.kind != "point":
        curve = CurveWalk(reader, setting, engine)
        if setting.between is None:
            curve.whole()
        elif (ends := curve.window()) != setting.between:
            reader.peek().refuse(f"the sweep covers {show(ends[0])} to {show(ends[1])}, which is not the range")
        choice = None
        if setting.among:
            choice = read_choice(reader, setting.among, setting.cost, exact=[each.line for each in curve.segments])
            engine.choice(choice)
        return replace(curve.facts(conclude(reader, setting, engine, curve.segments)), choice=choice)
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


class CurveWalk(_Walk):
    """Reads a whole curve or one window. Afterwards `segments` rise in price."""

    def __init__(self, reader: Reader, setting: Setting, engine: Engine) -> None:
        super().__init__(reader, setting, engine, reader.take("start", "price").number("price"))
        self.segments: list[Segment] = []
        self.spans: list[range] = []
        self.jumps: list[Jump] = []
        self.last_piece = reader.index - 1
        self.summed = self.vector, self.sum_up(self.vector)

    def whole(self) -> None:
        self.lifts()
        record = self.point()
        self.engine.ray(Ray(record.where, self.scope.price, self.vector, last=False))
        self.add(None, self.scope.price, self.totals(), record.text("structure"))
        arriving = self.first_point(record)
        while True:
            self.lifts()
            self.note_jump(arriving)
            if self.reader.peek().type != "piece":
                break
            arriving = self.piece_and_point(in_window=False)
        record = self.reader.take("rest", "structure")
        self.require_structure(record, structure_of(self.vector))
        self.engine.ray(Ray(record.where, self.scope.price, self.vector, last=True))
        self.add(self.scope.price, None, self.totals(), record.text("structure"))
        self.turn_upwards()

    def window(self) -> tuple[Fraction, Fraction]:
        """Returns its low and its high end."""
        first = self.scope.price
        self.scope = Scope(first)
        self.engine.restart()
        self.lifts()
        arriving = self.first_point(self.point())
        while self.goes_on():
            self.lifts()
            self.note_jump(arriving)
            arriving = self.piece_and_point(in_window=True)
        self.note_jump(arriving)
        self.turn_upwards()
        return min(first, self.scope.price), max(first, self.scope.price)

    def facts(self, conclusion: Conclusion) -> CurveFacts:
        return CurveFacts(self.setting, self.segments, self.jumps, conclusion, self.reader.spool, self.spans)

    def goes_on(self) -> bool:
        return self.reader.peek().type in ("lift", "pivot", "piece")

    def first_point(self, record: Record) -> Totals:
        self.pivots = []
        self.add(self.scope.price, self.scope.price, self.totals(), record.text("structure"))
        return self.totals()

    def note_jump(self, arriving: Totals) -> None:
        # Every agent moves the same way, so any jump shows in the demand.
        if self.totals().demand != arriving.demand:
            self.jumps.append(Jump(self.scope.price, tuple(dict.fromkeys(self.pivots))))
        self.pivots = []

    def turn_upwards(self) -> None:
        if not self.setting.optimistic:
            for column in self.segments, self.spans, self.jumps:
                column.reverse()

    def piece_and_point(self, in_window: bool) -> Totals:
        """Returns the totals with which the piece arrives."""
        piece, arriving = self.piece(may_stop_short=in_window), self.totals()
        self.lifts()
        record = self.point()
        self.add(self.scope.price, self.scope.price, self.totals(), record.text("structure"))
        if not piece.fields["events"] and self.goes_on():
            piece.refuse("a piece must end at an event, or at the end of its window")
        return arriving

    def piece(self, may_stop_short: bool) -> Record:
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
        if not events and not may_stop_short:
            record.refuse("a piece must end at an event")
        self.engine.piece(Piece(record.where, start, end, before, self.vector, structure, events))
        self.add(start, end, at_start, structure)
        self.scope, self.last_piece = Scope(end), self.reader.index - 1
        return record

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
        for (offset, rate), agents in self.setting.classes.items():
            buyers = Fraction(sum(map(vector.numerators.__getitem__, agents)), vector.denominator)
            demand, fixed, rated = demand + buyers, fixed + (offset - self.setting.cost) * buyers, rated + rate * buyers
        return Totals(demand, fixed, rated)
