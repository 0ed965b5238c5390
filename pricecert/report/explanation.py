"""Pieces and jumps as plain text or as LaTeX, in the order of the sweep."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import TypeVar

from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.pieces import Jump, Piece, Step
from pricecert.answers.rounding import brief, digits_apart
from pricecert.answers.words import algorithm_named, counted, label, verified_by
from verifier.model.numbers import integer_text

_Item = TypeVar("_Item")
_SHORT_BITS, _MOST_LISTED = 24, 60
_LATEX_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


class _Formula(str):
    """A line that stands by itself, where other lines are prose."""


class _Plain:
    minus, epsilon, about = "−", "ε_min", "~"

    def name(self, id: str) -> str:
        return label(id)

    def variable(self, letter: str, id: str) -> str:
        return letter + (id if id.isascii() and id.isdigit() else f"[{label(id)}]")

    def ratio(self, top: str, bottom: str) -> str:
        return f"{top}/{bottom}"

    def decimal(self, text: str) -> str:
        return text.removeprefix("~")

    def math(self, text: str) -> str:
        return text

    def section(self, heading: str, lines: Iterable[str]) -> str:
        return "\n".join([heading, *(("    " if isinstance(line, _Formula) else "  ") + line for line in lines)])


class _Latex(_Plain):
    minus, epsilon, about = "-", r"\varepsilon_{\min}", r"{\sim}"

    def name(self, id: str) -> str:
        return "".join(_LATEX_ESCAPES.get(c, c) for c in label(id))

    def variable(self, letter: str, id: str) -> str:
        return rf"{letter}_{{\text{{{self.name(id)}}}}}"

    def ratio(self, top: str, bottom: str) -> str:
        return rf"\frac{{{top}}}{{{bottom}}}"

    def decimal(self, text: str) -> str:
        digits, _, power = super().decimal(text).partition("e")
        return rf"{digits} \cdot 10^{{{int(power)}}}" if power else digits

    def math(self, text: str) -> str:
        return f"${text}$"

    def section(self, heading: str, lines: Iterable[str]) -> str:
        parts = [rf"\paragraph{{{heading}}}"]
        for formulas, run in groupby(lines, lambda line: isinstance(line, _Formula)):
            if formulas:
                rows = " \\\\\n".join(" &= ".join(line.rsplit(" = ", 1)) for line in run)  # a name may hold " = " too
                parts.append(f"\\begin{{align*}}\n{rows}\n\\end{{align*}}")
            else:
                parts += run
        return "\n".join(parts)


class Narrator:
    def __init__(self, answer: ExactBestPrice, pieces: list[Piece], jumps: list[Jump], full: bool) -> None:
        self.answer, self.question, self.pieces, self.jumps, self.full = answer, answer.question, pieces, jumps, full
        self.optimistic, self.symbol = self.question.optimistic, "t" if self.question.family else "p"
        self.digits = digits_apart([end for piece in pieces for end in (piece.low, piece.high) if end is not None])
        self.style = _Plain()

    def text(self) -> str:
        self.style = _Plain()
        return "\n\n".join([*self._sections(), "\n".join(verified_by(self.answer.verified))])

    def latex(self) -> str:
        self.style = _Latex()
        return "\n\n".join(["% Needs \\usepackage{amsmath}.", *self._sections()])

    def _sections(self) -> Iterator[str]:
        def place(part: Piece | Jump) -> tuple[bool, Fraction, bool]:
            low = part.price if isinstance(part, Jump) else part.low
            return low is not None, low or Fraction(0), isinstance(part, Piece)

        heading = f"The {self.question.side}: {counted(len(self.pieces), 'piece')}, {counted(len(self.jumps), 'jump')}."
        yield self.style.section(heading + algorithm_named(self.answer.algorithm), self._legend())
        parts: list[Piece | Jump] = [*self.pieces, *self.jumps]
        for part in sorted(parts, key=place, reverse=not self.optimistic):
            if isinstance(part, Piece):
                yield self.style.section(f"Piece {self._interval(part)}", self._piece(part))
            else:
                at = self.style.math(f"{self.symbol} = {self._number(part.price, self.digits)}")
                yield self.style.section(f"Jump at {at}", self._jump(part))

    def _legend(self) -> Iterator[str]:
        math, way = self.style.math, "raises" if self.optimistic else "lowers"
        what = "the price" if self.symbol == "p" else "the groups' common parameter"
        yield f"The sweep {way} {what} {math(self.symbol)}. On each piece, each probability {math('q')} is linear."
        yield "Agents in Z never buy, those in O always buy, and those in W are in between."
        if self.question.terms.between or not self.answer.is_whole:
            ends = ((each.low or Fraction(0), each.high or Fraction(0)) for each in self.answer.curve.ranges)
            ranges = (f"{math(self._number(low))} to {math(self._number(high))}" for low, high in ends)
            yield f"The certificate covers only the prices from {' and from '.join(ranges)}."
        if self.question.case:
            yield "The instance is the worst case within the errors."

    def _interval(self, piece: Piece) -> str:
        low, high = (None if end is None else self._number(end, self.digits) for end in (piece.low, piece.high))
        if high is None:
            return self.style.math(f"{self.symbol} > {low}")
        return self.style.math(" < ".join(filter(None, [low, self.symbol, high])))

    def _piece(self, piece: Piece) -> Iterator[str]:
        members = {state: [name for name, each in piece.structure.items() if each == state] for state in "ZWO"}
        yield from (f"{state}: {self._names(names)}." for state, names in members.items() if names)
        for name in self._first(members["W"]):
            yield _Formula(f"{self.style.variable('q', name)} = {self._line(*piece.form[name])}")
        yield from self._others(members["W"])
        if piece.epsilon is None:
            return
        length = self._number(piece.epsilon)
        if not piece.events:
            yield f"The certificate's range ends after {self.style.math(length)}, before any agent changes its state."
            return
        origin, changes = "O" if self.optimistic else "Z", []
        starting = {name for name in piece.events if piece._states[name] == origin}
        phrases = ("leaves O", "reaches Z") if self.optimistic else ("leaves Z", "reaches O")
        for phrase, starts in zip(phrases, (True, False), strict=True):
            if names := [name for name in piece.events if (name in starting) == starts]:
                changes.append(f"{self._names(names)} ({'each ' * (len(names) > 1)}{phrase})")
        yield f"{self.style.math(f'{self.style.epsilon} = {length}')}, attained by {' and by '.join(changes)}."

    def _jump(self, jump: Jump) -> Iterator[str]:
        order = "below, at and just above" if self.optimistic else "above, at and just below"
        yield f"Probabilities just {order} this point:"
        for name in self._first(list(jump.moves)):
            values = jump.moves[name] if self.optimistic else jump.moves[name][::-1]
            shown = ", ".join("?" if value is None else self._number(value) for value in values)
            yield _Formula(f"{self.style.variable('q', name)} = {shown}")
        yield from self._others(list(jump.moves))
        for step in self._first(jump.steps):
            yield from self._lift(step) if step.agent is None else self._pivot(step)
        yield from self._others(jump.steps, "step")
        if any(step.agent is None for step in jump.steps):
            yield "A lift is valid because each agent that it advances already wants to move, and does not overshoot."

    def _lift(self, step: Step) -> Iterator[str]:
        yield "Lift to:"
        yield from self._vector("q", step)

    def _pivot(self, step: Step) -> Iterator[str]:
        math, name, end = self.style.math, self.style.name, 0 if self.optimistic else 1
        yield (
            f"Pivot (Lemma 3.7): {math('q')} {'falls' if self.optimistic else 'rises'} along the vector {math('u')} "
            f"until {name(str(step.agent))} reaches {end}."
        )
        yield from self._vector("u", step)
        surplus = math(self._number(step.surplus or Fraction(0)))
        more = f", and at {name(str(step.last))} exceeds it by {surplus}" if step.surplus else ""
        yield f"It is valid because along {math('u')} each agent's change in influence pays for its own move{more}."
        yield "So these agents keep pushing each other, and no equilibrium stops on the way."

    def _vector(self, letter: str, step: Step) -> Iterator[str]:
        for name in self._first(list(step.vector)):
            yield _Formula(f"{self.style.variable(letter, name)} = {self._number(step.vector[name])}")
        yield from self._others(list(step.vector))

    def _first(self, items: list[_Item]) -> list[_Item]:
        return items if self.full else items[:_MOST_LISTED]

    def _others(self, items: Sequence[object], noun: str = "agent") -> Iterator[str]:
        if not self.full and len(items) > _MOST_LISTED:
            yield f"The same goes on for {counted(len(items) - _MOST_LISTED, f'more {noun}')}."

    def _names(self, names: list[str]) -> str:
        shown = self._first(names)
        more = f" and {len(names) - len(shown):,} more" if len(shown) < len(names) else ""
        return ", ".join(map(self.style.name, shown)) + more

    def _line(self, constant: Fraction, slope: Fraction) -> str:
        if not slope:
            return self._number(constant)
        term = self._size(abs(slope), self.symbol)
        if not constant:
            return self.style.minus * (slope < 0) + term
        return f"{self._number(constant)} {self.style.minus if slope < 0 else '+'} {term}"

    def _number(self, value: Fraction, digits: int = 6) -> str:
        return self.style.minus * (value < 0) + self._size(abs(value), "", digits)

    def _size(self, value: Fraction, times: str, digits: int = 6) -> str:
        """A number that is not negative, times a symbol."""
        if self.full or max(value.numerator, value.denominator).bit_length() <= _SHORT_BITS:
            top = times if times and value.numerator == 1 else integer_text(value.numerator) + times
            return top if value.denominator == 1 else self.style.ratio(top, integer_text(value.denominator))
        text = brief(value, digits)
        return self.style.about * text.startswith("~") + self.style.decimal(text) + (f" {times}" if times else "")
