"""The pieces and jumps of a verified result, filtered for someone to read."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from algorithms.methods import choose_method
from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.curve import PriceRange
from pricecert.answers.pieces import Jump, Piece, jump_at, pieces_of
from pricecert.answers.question import Question
from pricecert.answers.terms import TERMS, read_range
from pricecert.api.instance import Instance
from pricecert.api.results.base import Result
from pricecert.api.solving import ask
from pricecert.reading.values import Number, exact
from pricecert.report.explanation import Narrator
from pricecert.report.page import notebook_text
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, quote
from verifier.model.numbers import show

_AROUND = Fraction(1, 10**6)


@dataclass(frozen=True)
class Focus:
    """The prices and the agents to show. None shows all."""

    prices: tuple[Fraction, Fraction] | None
    agents: list[str] | None

    @classmethod
    def read(cls, price: Number | None, between: Sequence[Number] | None, agent: str | Sequence[str] | None) -> "Focus":
        if price is not None and between is not None:
            raise InputError("give a price or a range of prices, not both")
        prices = None if between is None else read_range(between)
        if price is not None:
            prices = exact(price, "price"), exact(price, "price")
        if prices and prices[0] > prices[1]:
            raise InputError(f"a range runs from low to high, not from {show(prices[0])} to {show(prices[1])}")
        return cls(
            prices, None if agent is None else list(map(str, [agent] if isinstance(agent, str | int) else agent))
        )

    def shows(self, prices: PriceRange) -> bool:
        return self.prices is None or prices.meets(*self.prices)

    def require_agents(self, instance: Instance) -> None:
        for name in sorted(set(self.agents or ()) - set(instance.ids)):
            raise InputError(f"there is no agent {quote(name)}")


class Explanation:
    """`pieces` and `jumps` rise in price. Its `str` is what `pricecert explain` prints."""

    def __init__(self, result: Result, focus: Focus, full: bool) -> None:
        result.instance.require_intervals("explain")
        if not isinstance(answer := result._answer, ExactBestPrice):
            raise InputError(
                f"a certificate of the kind {result.kind!r} holds no pieces to explain. "
                "Add --method exact or --method optimum to solve its instance, or in Python pass result.instance"
            )
        focus.require_agents(result.instance)
        curve = answer.curve
        if not any(map(focus.shows, curve.ranges)):
            raise InputError(f"this certificate states the equilibrium only {curve.extent()}")
        self.result: Result = result
        pieces = (piece for piece in pieces_of(curve) if focus.shows(PriceRange(piece.low, piece.high)))
        self.pieces: list[Piece] = [piece.of(focus.agents) for piece in pieces]
        jumps = (jump_at(curve, at).of(focus.agents) for at in curve.jumps if focus.shows(PriceRange(at, at)))
        self.jumps: list[Jump] = [jump for jump in jumps if jump.moves]
        self._narrator = Narrator(answer, self.pieces, self.jumps, full)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Exact numbers are strings."""
        shared = "verdict", "kind", "agents", "optimistic", "algorithm", "engines", "coq_checked", "case", *TERMS
        return {key: value for key, value in self.result.to_dict().items() if key in shared} | {
            "pieces": [piece.to_dict() for piece in self.pieces],
            "jumps": [jump.to_dict() for jump in self.jumps],
        }

    def latex(self) -> str:
        """A fragment for a document that loads amsmath."""
        return self._narrator.latex()

    def __str__(self) -> str:
        return self._narrator.text()

    def _repr_html_(self) -> str:
        return notebook_text(str(self))


def solve_to_explain(instance: Instance, question: Question, focus: Focus, checking: Checking) -> Result:
    """The whole curve if it is small. Otherwise only the prices in focus, or else those around the optimum."""
    instance.require_intervals("explain")
    focus.require_agents(instance)
    method, terms = question.method, question.terms
    if method not in ("auto", "exact", "optimum"):
        raise InputError(f"the method that gives pieces is one of auto, exact, optimum, not {quote(method)}")
    if method != "optimum" and choose_method(instance, "auto", whole_curve=True) != "exact":
        if focus.prices:
            low, high = focus.prices
            if low == high:
                low, high = low * (1 - _AROUND), high * (1 + _AROUND) or _AROUND
            method, terms = "exact", replace(terms, cost=Fraction(0), between=(low, high))
        elif method == "auto" and question.algorithm == "sweep":
            method = "optimum"
    return ask(instance, replace(question, method=method, terms=terms), checking)


def explain(
    source: Result | Instance,
    *,
    price: Number | None = None,
    between: tuple[Number, Number] | None = None,
    agent: str | Sequence[str] | None = None,
    full: bool = False,
    optimistic: bool = False,
    method: str = "auto",
    algorithm: str = "sweep",
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Explanation:
    """Each piece and jump of a result, in the paper's words. An instance is solved first.

    `price`, `between` and `agent` narrow what is shown. `full` keeps long fractions and long lists whole in the text.
    """
    focus = Focus.read(price, between, agent)
    if not isinstance(source, Result):
        checking = Checking(engine, timeout, executor)
        question = Question.read(optimistic, method, algorithm=algorithm)
        source = solve_to_explain(Instance.adopt(source), question, focus, checking)
    elif algorithm not in ("sweep", source._answer.algorithm):
        raise InputError(f"this result is not known to be of the algorithm {quote(algorithm)}; pass its instance")
    elif optimistic and not source._question.optimistic:
        raise InputError("this result is about the pessimistic equilibrium; pass its instance to get the other")
    return Explanation(source, focus, full)
