"""A verified sweep in the paper's words: its pieces, and what happens at each jump."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pricecert.answers.curve import Curve
from pricecert.answers.figures import as_json
from pricecert.answers.vectors import as_fraction, as_mpq, fractions, rationals
from verifier.format.record import Record
from verifier.kinds.sweep.facts import CurveFacts
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.vectors import pivot_direction
from verifier.model.numbers import show

if TYPE_CHECKING:
    from sympy import Expr, Symbol


def _records(window: CurveFacts, index: int) -> list[Record]:
    return list(filter(None, map(window.records.record, window.spans[index])))


class Piece:
    """The open interval of prices from `low` to `high`, on which each probability is linear. None is no end.

    `epsilon` is its length, the paper's ε_min. Vectors are read from the certificate when they are first needed.
    """

    def __init__(self, window: CurveFacts, index: int, shown: list[str] | None = None) -> None:
        self._window, self._index, self._ids = window, index, window.setting.instance.ids
        self._shown = None if shown is None else set(shown)
        self.low: Fraction | None = window.segments[index].low
        self.high: Fraction | None = window.segments[index].high
        self.epsilon: Fraction | None = None if self.low is None or self.high is None else self.high - self.low

    def of(self, agents: list[str] | None) -> "Piece":
        """With a structure and a form for these agents alone."""
        return self if agents is None else Piece(self._window, self._index, agents)

    def _shows(self, name: str) -> bool:
        return self._shown is None or name in self._shown

    @cached_property
    def _states(self) -> dict[str, str]:
        return dict(zip(self._ids, self._window.segments[self._index].structure, strict=True))

    @cached_property
    def structure(self) -> dict[str, str]:
        """id → "Z" if the agent never buys, "O" if it always does, and "W" (working) in between."""
        return {name: state for name, state in self._states.items() if self._shows(name)}

    @cached_property
    def form(self) -> dict[str, tuple[Fraction, Fraction]]:
        """id → (α, β), where the agent buys with probability α + β·p."""
        at_low, at_high = self._window.ends(self._index)
        low, length = as_mpq(self.low or Fraction(0)), as_mpq(self.epsilon or Fraction(1))
        forms = {}
        for name, first, second in zip(self._ids, rationals(at_low), rationals(at_high), strict=True):
            if self._shows(name):
                slope = (second - first) / length
                forms[name] = as_fraction(first - slope * low), as_fraction(slope)
        return forms

    @cached_property
    def events(self) -> list[str]:
        """The agents that attain ε_min: they start or finish where the sweep leaves the piece."""
        if self.epsilon is None:
            return []
        record = _records(self._window, self._index)[-1]
        return [self._ids[agent] for agent in record.agents("events", len(self._ids))]

    def expressions(self, price: "Symbol | None" = None) -> "dict[str, Expr]":
        """id → the probability as a sympy expression in `price`, which is Symbol("p") unless given."""
        from sympy import Symbol

        symbol = Symbol("p") if price is None else price
        return {name: _line(form, symbol) for name, form in self.form.items()}

    def to_dict(self) -> dict[str, Any]:
        """As `explain --json` prints it."""
        return as_json({key: getattr(self, key) for key in ("low", "high", "structure", "form", "epsilon", "events")})

    def __repr__(self) -> str:
        low, high = ("-oo" if self.low is None else show(self.low)), ("oo" if self.high is None else show(self.high))
        return f"<Piece: {low} < p < {high}>"


@dataclass(frozen=True)
class Step:
    """A lift moves agents to `vector`. A pivot moves them along `vector` until its `agent` can go no further.

    Along a pivot's vector, influence exactly makes up for each agent's own move, and leaves `surplus` over at `last`.
    """

    vector: dict[str, Fraction]
    agent: str | None = None
    last: str | None = None
    surplus: Fraction | None = None


@dataclass(frozen=True)
class Jump:
    """`moves` has, for each agent that jumps, its probability just below `price`, at it and just above it.

    A limit from outside the certificate's range is None.
    """

    price: Fraction
    moves: dict[str, tuple[Fraction | None, Fraction, Fraction | None]]
    steps: list[Step]

    def of(self, agents: list[str] | None) -> "Jump":
        """With the moves of these agents alone, and the steps that involve them."""
        if agents is None:
            return self
        moves = {name: self.moves[name] for name in agents if name in self.moves}
        return Jump(self.price, moves, [step for step in self.steps if step.vector.keys() & moves.keys()])

    def to_dict(self) -> dict[str, Any]:
        pivots = [vars(step) for step in self.steps if step.agent is not None]
        lifts = [step.vector for step in self.steps if step.agent is None]
        return as_json({"price": self.price, "moves": self.moves, "pivots": pivots, "lifts": lifts})


def pieces_of(curve: Curve) -> list[Piece]:
    return [Piece(window, index) for window, index, segment in curve.segments() if not segment.is_point]


def jump_at(curve: Curve, price: Fraction) -> Jump:
    window, ids = curve.window_at(price), curve.instance.ids
    index, size = window.locate(price), len(window.segments)

    def limit(near: int, end: int) -> list[Fraction] | list[None]:
        return list(fractions(window.ends(near)[end])) if 0 <= near < size else [None] * len(ids)

    values = zip(limit(index - 1, 1), fractions(window.ends(index)[0]), limit(index + 1, 0), strict=True)
    moves = {name: each for name, each in zip(ids, values, strict=True) if len(set(each) - {None}) > 1}
    # The records of the segment that the sweep comes to next hold the steps on both sides of the point.
    following = index - window.setting.sign
    records = _records(window, following if 0 <= following < size else index)
    return Jump(price, moves, [_step(each, window.setting) for each in records if each.type in ("lift", "pivot")])


def _step(record: Record, setting: Setting) -> Step:
    instance = setting.instance
    agents = record.agents("agents", len(instance))
    listed = record.vector("to" if record.type == "lift" else "direction", len(agents))
    vector = dict(zip((instance.ids[agent] for agent in agents), fractions(listed), strict=True))
    if record.type == "lift":
        return Step(vector)
    agent, last = (record.index(key, len(instance)) for key in ("agent", "last"))
    direction = pivot_direction(record, setting)
    inflow = sum(weight * direction[source] for source, weight in instance.inflows[last])
    return Step(vector, instance.ids[agent], instance.ids[last], inflow - instance.high[last] + instance.low[last])


def formulas(curve: Curve, price: "Symbol") -> dict[str, Any]:
    """Each agent's probability as a sympy Piecewise, which is undefined outside the curve's windows."""
    from sympy import Piecewise

    ids = curve.instance.ids
    runs: dict[str, list[_Run]] = {name: [] for name in ids}
    for window, index, segment in curve.segments():
        if segment.is_point:
            forms = [(value, Fraction(0)) for value in fractions(window.ends(index)[0])]
        else:
            forms = list(Piece(window, index).form.values())
        for name, form in zip(ids, forms, strict=True):
            run = _Run(form, segment.low, segment.is_point, segment.high, segment.is_point)
            if not (index and runs[name][-1].absorb(run)):
                runs[name].append(run)
    return {
        name: Piecewise(*((_line(run.form, price), run.condition(price)) for run in each), evaluate=False)
        for name, each in runs.items()
    }


@dataclass
class _Run:
    """Neighbouring segments on which one agent keeps one formula."""

    form: tuple[Fraction, Fraction]
    low: Fraction | None
    has_low: bool
    high: Fraction | None
    has_high: bool

    def absorb(self, above: "_Run") -> bool:
        """Take in the next segment, if one formula serves both."""
        edge = self.high or Fraction(0)
        joined = self.form[0] + self.form[1] * edge == above.form[0] + above.form[1] * edge
        if not joined or not (self.form == above.form or self.low == self.high or above.low == above.high):
            return False
        if self.low == self.high:
            self.form = above.form
        self.high, self.has_high = above.high, above.has_high
        return True

    def condition(self, price: "Symbol") -> Any:
        from sympy import And, Ge, Gt, Le, Lt

        ends = (Ge if self.has_low else Gt, self.low), (Le if self.has_high else Lt, self.high)
        return And(*(relation(price, _rational(end)) for relation, end in ends if end is not None))


def _rational(value: Fraction) -> Any:
    from sympy import Rational

    return Rational(value.numerator, value.denominator)


def _line(form: tuple[Fraction, Fraction], price: "Symbol") -> Any:
    return _rational(form[0]) + _rational(form[1]) * price
