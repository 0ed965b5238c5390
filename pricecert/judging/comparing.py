"""Whether two certificates mean the same, however their steps differ."""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any

from pricecert.api.results.base import Result
from pricecert.api.results.curve import CurveResult, ExactPriceResult
from pricecert.api.results.family import FamilyResult
from pricecert.api.verifying import verify_file
from pricecert.judging import spans
from pricecert.judging.judgement import Judgement
from pricecert.judging.questions import is_search, question, topic
from pricecert.judging.sheet import Row, Sheet, Verdict
from pricecert.judging.spans import AtPrices, Search, Span, exactly, money, price_text
from pricecert.report.phrases import side
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import quote
from verifier.format.files import PathLike
from verifier.model.numbers import show

Swept = ExactPriceResult | FamilyResult

# How a result was reached, and what only the run that solved it knows.
_NOT_MEANING = {"boxes", "one_price", "one_price_revenue_bound", "gain", "optimality", "widened"}
_TOO_WIDE = Fraction(1, 10)  # bounds with a wider gap do not count as the answer that a closer proof gives


@dataclass
class _Comparison:
    verdict: Verdict
    words: str
    details: dict[str, Any] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)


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


def compare(first: Result, second: Result) -> Judgement:
    difference = first.instance.difference(second.instance)
    sides = [getattr(each, "optimistic", False) for each in (first, second)]
    sentences = [f"the instances differ: {difference}." if difference else "the instance is the same."]
    if question(first) != question(second):
        found = _Comparison(
            "refuted",
            f"They answer different questions: the first gives {topic(first)}; the second gives {topic(second)}.",
        )
    else:
        if sides[0] != sides[1]:
            sentences.append(f"The first is about the {side(sides[0])}, the second about the other side.")
        found = _answers(first, second, unique=not difference and sides[0] == sides[1])
    return Judgement(
        "refuted" if difference else found.verdict,
        " ".join([*sentences, found.words]),
        {"same_instance": not difference} | found.details,
        (first, second),
        Sheet(rows=found.rows, caption="What each of the two certificates proves.", has_bounds=True),
    )


def _answers(first: Result, second: Result, unique: bool) -> _Comparison:
    """`unique`: both are proofs about one extreme equilibrium, so they cannot disagree. One may still prove less."""
    if is_search(first) and is_search(second):
        return _searches(first, second, unique)
    if isinstance(first, AtPrices) and isinstance(second, AtPrices):
        return _points(first, second, unique)
    mine, theirs = first._figures(), second._figures()
    changes = {
        key.replace("revenue", money(first)): [mine.get(key), theirs.get(key)]
        for key in mine | theirs
        if key not in _NOT_MEANING and mine.get(key) != theirs.get(key)
    }
    if changes:
        return _Comparison("refuted", f"The results differ in: {', '.join(changes)}.", {"changes": changes})
    return _Comparison("verified", "The results are the same.")


def _row(name: str, before: Span, after: Span, settled: bool) -> Row:
    """`settled`: figures that overlap count as the same."""
    same = settled or (before.is_exact and after.is_exact)
    return Row(name, before, after, "refuted" if before.excludes(after) else "verified" if same else "undecided")


def _money_details(word: str, before: Span, after: Span) -> dict[str, Any]:
    return {f"{word}s": [before, after], f"{word}_change": after.minus(before)}


def _by_bounds(first: Result, second: Result, alike: bool, subject: str) -> _Comparison:
    """Two proofs about one thing, not both exact. `alike` says that they prove the same figures."""
    if alike:
        return _Comparison("verified", f"Both prove the same bounds on {subject}.")
    loose = [name for name, each in (("first", first), ("second", second)) if _too_wide(each)]
    if loose:
        which = "both leave" if len(loose) > 1 else f"the {loose[0]} leaves"
        return _Comparison("undecided", f"They do not conflict, but {which} too much open to call them the same.")
    return _Comparison("verified", f"Both are proofs about {subject}, and they agree as far as the bounds go.")


def _too_wide(result: Result) -> bool:
    return getattr(result, "method", None) == "bounds" and result._open_gap() > _TOO_WIDE


def _searches(first: Search, second: Search, unique: bool) -> _Comparison:
    before, after, word = spans.supremum(first), spans.supremum(second), money(first)
    details = _money_details(word, before, after)
    exact = isinstance(first, Swept) and isinstance(second, Swept)
    if isinstance(first, Swept) and isinstance(second, Swept):
        found = _curves(first, second, unique)
    elif unique:
        found = _by_bounds(first, second, before == after, f"the best {word}")
    else:
        found = _Comparison("undecided", "Bounds cannot settle whether the curves differ.")
    rows = [_row(f"best expected {word}", before, after, found.verdict == "verified")]
    if isinstance(first, ExactPriceResult) and isinstance(second, ExactPriceResult):
        details["best_prices"] = [first.price, second.price]
    if found.verdict == "undecided" and (before.excludes(after) or (exact and _peak(first) != _peak(second))):
        found = _Comparison("refuted", "The curves differ, though the certificates do not show where they part.")
    if before == after and _peak(first) == _peak(second) and (before.is_exact or unique):
        figures = f"{_optimum(first)} in both"
    else:
        figures = f"{_optimum(first)} in the first and {_optimum(second)} in the second"
        figures += "" if unique else f"; the change is {after.minus(before)}"
    words = f"{found.words} The best expected {word} is {figures}."
    return _Comparison(found.verdict, words, found.details | details, rows + found.rows)


def _peak(result: Search) -> tuple[Fraction, bool] | None:
    return (result.price, result.attained) if isinstance(result, ExactPriceResult) else None


def _optimum(result: Search) -> str:
    if (peak := _peak(result)) is None:
        return str(spans.supremum(result))
    return f"{spans.supremum(result)} ({'attained' if peak[1] else 'approached'} at {price_text(peak[0])})"


def _curves(first: Swept, second: Swept, unique: bool) -> _Comparison:
    """At the prices that both state. That is all that were asked about, unless one is of the kind `optimum`."""
    whole = isinstance(first, CurveResult | FamilyResult) and isinstance(second, CurveResult | FamilyResult)
    same = "The curve is the same" + (" from {} to {}".format(*map(price_text, first.between)) if first.between else "")
    if unique:
        return _Comparison("verified", f"{same}." if whole else "The best price is the same.")
    theirs = set(second.instance.ids)
    shared = sorted(name for name in first.instance.ids if name in theirs)
    if not shared:
        return _Comparison("refuted", "They have no agent in common.")
    corners = {corner[0] for result in (first, second) for corner in result._sweep.corners()}
    for edge, price in _deciding_prices(corners):
        if not (first._sweep.covers(price) and second._sweep.covers(price)):
            continue
        here, there = first.at(price), second.at(price)
        agent = max(shared, key=lambda name: abs(here[name] - there[name]))
        if here[agent] != there[agent]:
            word = "parameter" if isinstance(first, FamilyResult) else "price"
            where = f"{'at' if edge == price else 'just below'} {price_text(edge)}"
            parting = f"As the {word} falls, the curves first part {where}" if whole else "The curves differ"
            return _Comparison(
                "refuted",
                f"{parting}: at {price_text(price)}, agent {quote(agent)} buys with probability "
                f"{show(here[agent])} against {show(there[agent])}.",
                ({"parts_at": edge} if whole else {})
                | {"price": price, "agent": agent, "probabilities": [here[agent], there[agent]]},
                [_row(f"{agent} at {price_text(price)}", exactly(here[agent]), exactly(there[agent]), False)],
            )
    if not whole:
        return _Comparison("undecided", "An optimum states only parts of its curve, so the curves may still differ.")
    if len(shared) == len(first.instance) == len(second.instance):
        return _Comparison("verified", f"{same}.")
    return _Comparison("refuted", "The agents in common have the same curve.")


def _deciding_prices(corners: set[Fraction]) -> Iterator[tuple[Fraction, Fraction]]:
    """(corner, a price at or next below it), falling. Two lines that meet twice are the same line.

    Above the highest corner the curves are constant, so one more corner covers that. No price is below 0.
    """
    zero = Fraction(0)
    falling = sorted({zero, *(corner for corner in corners if corner > 0)}, reverse=True)
    for high, low in pairwise([falling[0] + 1, *falling]):
        yield from ((high, high - share * (high - low)) for share in (0, Fraction(1, 2), Fraction(1, 4)))
    yield zero, zero


def _points(first: AtPrices, second: AtPrices, unique: bool) -> _Comparison:
    before, after, word = spans.earnings(first), spans.earnings(second), money(first)
    here, there = spans.probabilities(first), spans.probabilities(second)
    shared = sorted(here.keys() & there.keys())
    if (agent := next((name for name in shared if here[name].excludes(there[name])), None)) is not None:
        found = _Comparison(
            "refuted",
            f"Agent {quote(agent)} buys with probability {here[agent].brief()} against {there[agent].brief()}.",
            {"price": first.price, "agent": agent, "probabilities": [here[agent], there[agent]]},
        )
    elif here.keys() != there.keys():
        found = _Comparison("refuted", "They are about different agents.")
    elif all(span.is_exact for span in (*here.values(), *there.values())):
        found = _Comparison("verified", "The equilibrium is the same.")
    elif unique:
        found = _by_bounds(first, second, here == there, "the equilibrium")
    else:
        found = _Comparison("undecided", "Bounds cannot settle whether the equilibria differ.")
    figures = f"{before} in both" if before == after else f"{before} in the first and {after} in the second"
    pairs = [(f"expected {word}", before, after), *((name, here[name], there[name]) for name in shared)]
    return _Comparison(
        found.verdict,
        f"{found.words} The expected {word} is {figures}.",
        _money_details(word, before, after) | found.details,
        [_row(*pair, found.verdict == "verified") for pair in pairs],
    )
