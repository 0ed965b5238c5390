"""Whether two certificates mean the same, however their steps differ."""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any

from pricecert.api.results.base import Result
from pricecert.api.verifying import verify_file
from pricecert.judging import spans
from pricecert.judging.judgement import Judgement
from pricecert.report.phrases import side
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import quote
from verifier.files import PathLike
from verifier.numbers import show

_CURVES, _POINTS = ("curve", "family"), ("point", "enclosure")
# How a result was reached, and what only the run that solved it knows.
_NOT_MEANING = {"engines", "notes", "boxes", "one_price", "one_price_revenue_bound", "gain", "optimality"}


@dataclass
class _Comparison:
    """`same` is None where bounds cannot tell."""

    same: bool | None
    words: str
    details: dict[str, Any] = field(default_factory=dict)


def diff(
    first: PathLike | Result,
    second: PathLike | Result,
    *,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Judgement:
    """Compare two results, or two certificate files, which are verified first and may raise as `verify` does."""
    checking = Checking(engine, timeout, executor)
    return compare(*(each if isinstance(each, Result) else verify_file(each, checking) for each in (first, second)))


def compare(first: Any, second: Any) -> Judgement:
    difference = first.instance.difference(second.instance)
    sides = [getattr(each, "optimistic", None) for each in (first, second)]
    sentences = [f"the instances differ: {difference}." if difference else "the instance is the same."]
    if _question(first) != _question(second):
        found = _Comparison(
            False,
            f"They answer different questions: the first gives {_topic(first)}; the second gives {_topic(second)}.",
        )
    else:
        if sides[0] != sides[1]:
            sentences.append(f"The first is about the {side(first.optimistic)}, the second about the other side.")
        found = _answers(first, second, unique=not difference and sides[0] == sides[1])
    verdict = "refuted" if difference or found.same is False else "verified" if found.same else "undecided"
    details = {"same_instance": not difference} | found.details
    return Judgement(verdict, " ".join([*sentences, found.words]), details, (first, second))


def _is_family(result: Any) -> bool:
    return getattr(result, "family", None) is not None


def _question(result: Any) -> object:
    if result.kind in ("curve", "bounds"):
        return "curve"
    if _is_family(result):
        return result.family, result.to_dict()[result.family]
    if result.kind in _POINTS:
        return result.price, getattr(result, "prices", None)
    return result.kind


def _topic(result: Any) -> str:
    if result.kind in ("curve", "bounds"):
        return "the best single price"
    if _is_family(result):
        return f"the best prices with {result.family} {_listed(result.to_dict()[result.family])}"
    if result.kind in _POINTS:
        charged = f"prices {_listed(result.to_dict()['prices'])}" if result.price is None else show(result.price)
        return f"who buys at {charged}"
    return f"a result of the kind {quote(result.kind)}"


def _listed(values: dict[str, str]) -> str:
    return ", ".join(f"{quote(group)} = {value}" for group, value in values.items())


def _answers(first: Any, second: Any, unique: bool) -> _Comparison:
    """`unique`: both are proofs about one extreme equilibrium, so they cannot disagree."""
    if first.kind in ("curve", "bounds") or _is_family(first):
        return _searches(first, second, unique)
    if first.kind in _POINTS:
        return _points(first, second, unique)
    mine, theirs = first.to_dict(), second.to_dict()
    if keys := [key for key in mine | theirs if key not in _NOT_MEANING and mine.get(key) != theirs.get(key)]:
        changes = {key: [mine.get(key), theirs.get(key)] for key in keys}
        return _Comparison(False, f"The results differ in: {', '.join(keys)}.", {"changes": changes})
    return _Comparison(True, "The results are the same.")


def _searches(first: Any, second: Any, unique: bool) -> _Comparison:
    before, after = spans.supremum(first), spans.supremum(second)
    change = spans.exactly(Fraction(0)) if unique else after.minus(before)
    details: dict[str, Any] = {"revenues": [before, after], "revenue_change": change}
    if first.kind == second.kind == "curve":
        details["best_prices"] = [first.price, second.price]
    best = _optimum(first), _optimum(second)
    optimum = f"The best revenue is {best[0]} in both."
    if best[0] != best[1] or any(change):
        optimum = f"The best revenue is {best[0]} in the first and {best[1]} in the second; the change is {change}."
    if first.kind in _CURVES and second.kind in _CURVES:
        found = _Comparison(True, "The curve is the same.") if unique else _curves(first, second)
    elif unique:
        found = _Comparison(True, "Both are proofs about the same curve, though bounds do not spell it out.")
    elif before.excludes(after):
        found = _Comparison(False, "The curves differ, though bounds do not show where they part.")
    else:
        found = _Comparison(None, "Bounds cannot settle whether the curves differ.")
    return _Comparison(found.same, f"{found.words} {optimum}", found.details | details)


def _optimum(result: Any) -> str:
    if result.kind != "curve":
        return str(spans.supremum(result))
    return f"{show(result.revenue)} ({'attained' if result.attained else 'approached'} at {show(result.price)})"


def _curves(first: Any, second: Any) -> _Comparison:
    theirs = set(second.instance.ids)
    shared = sorted(name for name in first.instance.ids if name in theirs)
    if not shared:
        return _Comparison(False, "They have no agent in common.")
    corners = {each.low for result in (first, second) for each in result._facts.segments if each.is_point}
    for edge, price in _deciding_prices(corners):
        here, there = first.at(price), second.at(price)
        agent = max(shared, key=lambda name: abs(here[name] - there[name]))
        if here[agent] != there[agent]:
            word = "price" if first.kind == "curve" else "parameter"
            return _Comparison(
                False,
                f"As the {word} falls, the curves first part {'at' if edge == price else 'just below'} "
                f"{show(edge)}: at {show(price)}, agent {quote(agent)} buys with probability "
                f"{show(here[agent])} against {show(there[agent])}.",
                {"parts_at": edge, "price": price, "agent": agent, "probabilities": [here[agent], there[agent]]},
            )
    whole = len(shared) == len(first.instance) == len(second.instance)
    return _Comparison(whole, "The curve is the same." if whole else "The agents in common have the same curve.")


def _deciding_prices(corners: set[Fraction]) -> Iterator[tuple[Fraction, Fraction]]:
    """(corner, a price at or next below it), falling. Two lines that meet twice are the same line.

    Above the highest corner the curves are constant, so one more corner covers that. No price is below 0.
    """
    zero = Fraction(0)
    falling = sorted({zero, *(corner for corner in corners if corner > 0)}, reverse=True)
    for high, low in pairwise([falling[0] + 1, *falling]):
        yield from ((high, high - share * (high - low)) for share in (0, Fraction(1, 2), Fraction(1, 4)))
    yield zero, zero


def _points(first: Any, second: Any, unique: bool) -> _Comparison:
    before, after = spans.revenue(first), spans.revenue(second)
    change = spans.exactly(Fraction(0)) if unique else after.minus(before)
    details: dict[str, Any] = {"revenues": [before, after], "revenue_change": change}
    if unique:
        return _Comparison(True, "Both are proofs about the same equilibrium.", details)
    here, there = spans.probabilities(first), spans.probabilities(second)
    revenue = f"The revenue is {before} against {after}."
    for agent in sorted(here.keys() & there.keys()):
        if here[agent].excludes(there[agent]):
            words = f"Agent {quote(agent)} buys with probability {here[agent]} against {there[agent]}."
            details |= {"price": first.price, "agent": agent, "probabilities": [here[agent], there[agent]]}
            return _Comparison(False, f"{words} {revenue}", details)
    if here.keys() != there.keys():
        return _Comparison(False, revenue, details)
    if all(low == high for low, high in (*here.values(), *there.values())):
        return _Comparison(True, "The equilibrium is the same.", details)
    return _Comparison(None, f"Bounds cannot settle whether the equilibria differ. {revenue}", details)
