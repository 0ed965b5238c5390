"""Whether two certificates mean the same, however their steps differ."""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeGuard

from pricecert.answers.base import Answer
from pricecert.answers.best_price import BestPrice, ExactBestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.figures import Interval, exactly
from pricecert.answers.group_prices import GroupPrices
from pricecert.answers.rounding import price_text
from pricecert.api.results.base import Result
from pricecert.api.verifying import verify_file
from pricecert.judging.judgement import Judgement, Row, SideBySide, Verdict
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking
from verifier.errors import quote
from verifier.format.files import PathLike
from verifier.model.numbers import show

Search = BestPrice | GroupPrices

# How a result was reached, and what only the run that solved it knows.
_NOT_MEANING = {
    "boxes",
    "cliff",
    "one_price",
    "one_price_revenue_bound",
    "one_price_profit_bound",
    "gain",
    "optimality",
    "widened",
}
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
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Judgement:
    """Compare two results, or two certificate files, which are verified first and may raise as `verify` does."""
    checking = Checking(engine, timeout, executor)
    return compare(*(each if isinstance(each, Result) else verify_file(each, checking) for each in (first, second)))


def compare(first: Result, second: Result) -> Judgement:
    difference, mine, theirs = first.instance.difference(second.instance), first._answer, second._answer
    sentences = [f"the instances differ: {difference}." if difference else "the instance is the same."]
    if _topic(mine)[0] != _topic(theirs)[0] or mine.question.terms != theirs.question.terms:
        topics = f"the first gives {_in_words(mine)}; the second gives {_in_words(theirs)}"
        found = _Comparison("refuted", f"They answer different questions: {topics}.")
    else:
        same_side = mine.question.optimistic == theirs.question.optimistic
        if not same_side:
            sentences.append(f"The first is about the {mine.question.side}, the second about the other side.")
        if mine.question.case:
            sentences.append(f"Both are about {mine.question.case}.")
        found = _answers(first, second, unique=not difference and same_side)
    return Judgement(
        "refuted" if difference else found.verdict,
        [*sentences, found.words],
        {"same_instance": not difference} | found.details,
        (first, second),
        SideBySide(rows=found.rows, caption="What each of the two certificates proves.", has_bounds=True),
    )


def _is_search(answer: Answer) -> TypeGuard[Search]:
    """Whether it seeks the best of one price, or of one parameter."""
    return isinstance(answer, BestPrice) or answer.question.family is not None


def _topic(answer: Answer) -> tuple[object, str]:
    """The question without its side and terms, to compare and in words. Only answers to one can be the same."""

    def listed(values: dict[str, Fraction]) -> str:
        return ", ".join(f"{quote(group)} = {price_text(value)}" for group, value in values.items())

    if family := answer.question.family:
        return family, f"the best prices with {family.key} {listed(family.values)}"
    if isinstance(answer, BestPrice):
        return BestPrice, "the best single price"
    if isinstance(answer, Equilibrium):
        at = answer.charged
        return at, f"who buys at {f'prices {listed(at)}' if isinstance(at, dict) else price_text(at)}"
    return answer.kind, f"a result of the kind {quote(answer.kind)}"


def _in_words(answer: Answer) -> str:
    return ", with ".join(filter(None, [_topic(answer)[1], answer.question.phrases()]))


def _answers(first: Result, second: Result, unique: bool) -> _Comparison:
    """`unique`: both are proofs about one extreme equilibrium, so they cannot disagree. One may still prove less."""
    one, other = first._answer, second._answer
    if _is_search(one) and _is_search(other):
        return _searches(one, other, unique)
    if isinstance(one, Equilibrium) and isinstance(other, Equilibrium):
        return _points(one, other, unique)
    mine, theirs = (each._figures_as_json([one.question.money]) for each in (first, second))
    changes = {
        key: [mine.get(key), theirs.get(key)]
        for key in mine | theirs
        if key not in _NOT_MEANING and mine.get(key) != theirs.get(key)
    }
    if changes:
        return _Comparison("refuted", f"The results differ in: {', '.join(changes)}.", {"changes": changes})
    return _Comparison("verified", "The results are the same.")


def _row(name: str, before: Interval, after: Interval, settled: bool) -> Row:
    """`settled`: figures that overlap count as the same."""
    same = settled or (before.is_exact and after.is_exact)
    return Row(name, before, after, "refuted" if before.excludes(after) else "verified" if same else "undecided")


def _money_details(word: str, before: Interval, after: Interval) -> dict[str, Any]:
    return {f"{word}s": [before, after], f"{word}_change": after.minus(before)}


def _by_bounds(first: Answer, second: Answer, alike: bool, subject: str) -> _Comparison:
    """Two proofs about one thing, not both exact. `alike` says that they prove the same figures."""
    if alike:
        return _Comparison("verified", f"Both prove the same bounds on {subject}.")
    named = {"first": first, "second": second}
    loose = [name for name, each in named.items() if each.method == "bounds" and each.open_gap > _TOO_WIDE]
    if loose:
        which = "both leave" if len(loose) > 1 else f"the {loose[0]} leaves"
        return _Comparison("undecided", f"They do not conflict, but {which} too much open to call them the same.")
    return _Comparison("verified", f"Both are proofs about {subject}, and they agree as far as the bounds go.")


def _searches(first: Search, second: Search, unique: bool) -> _Comparison:
    before, after, word = first.supremum, second.supremum, first.question.money
    details = _money_details(word, before, after)
    exact = isinstance(first, ExactBestPrice) and isinstance(second, ExactBestPrice)
    if isinstance(first, ExactBestPrice) and isinstance(second, ExactBestPrice):
        found = _curves(first, second, unique)
        details |= {} if first.question.family else {"best_prices": [first.best, second.best]}
    elif unique:
        found = _by_bounds(first, second, before == after, f"the best {word}")
    else:
        found = _Comparison("undecided", "Bounds cannot settle whether the curves differ.")
    rows = [_row(f"best expected {word}", before, after, found.verdict == "verified")]
    is_free = not first.question.terms.among  # of listed prices that tie, a certificate may name any
    if found.verdict == "undecided" and (
        before.excludes(after) or (exact and _peak(first) != _peak(second) and is_free)
    ):
        found = _Comparison("refuted", "The curves differ, though the certificates do not show where they part.")
    if before == after and _peak(first) == _peak(second) and (before.is_exact or unique):
        figures = f"{_optimum(first)} in both"
    else:
        figures = f"{_optimum(first)} in the first and {_optimum(second)} in the second"
        figures += "" if unique else f"; the change is {after.minus(before)}"
    words = f"{found.words} The best expected {word} is {figures}."
    return _Comparison(found.verdict, words, found.details | details, rows + found.rows)


def _peak(answer: Search) -> tuple[Fraction, bool] | None:
    return (answer.best, answer.attained) if isinstance(answer, ExactBestPrice) else None


def _optimum(answer: Search) -> str:
    if not isinstance(answer, ExactBestPrice):
        return str(answer.supremum)
    at = ("t = " if answer.question.family else "") + price_text(answer.best)
    return f"{answer.supremum} ({'attained' if answer.attained else 'approached'} at {at})"


def _curves(first: ExactBestPrice, second: ExactBestPrice, unique: bool) -> _Comparison:
    """At the prices that both state. That is all that were asked about, unless one is of the kind `optimum`."""
    whole, between = first.is_whole and second.is_whole, first.question.terms.between
    same = "The curve is the same" + (" from {} to {}".format(*map(price_text, between)) if between else "")
    if unique:
        best = "The best price is the same." if first.best == second.best else "Their prices tie."
        return _Comparison("verified", f"{same}." if whole else best)
    theirs = set(second.instance.ids)
    shared = sorted(name for name in first.instance.ids if name in theirs)
    if not shared:
        return _Comparison("refuted", "They have no agent in common.")
    for edge, price in _deciding_prices({*first.curve.corners(), *second.curve.corners()}):
        if not (first.curve.covers(price) and second.curve.covers(price)):
            continue
        here, there = first.curve.at(price), second.curve.at(price)
        agent = max(shared, key=lambda name: abs(here[name] - there[name]))
        if here[agent] != there[agent]:
            word = "parameter" if first.question.family else "price"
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


def _points(first: Equilibrium, second: Equilibrium, unique: bool) -> _Comparison:
    before, after, word = first.earned, second.earned, first.question.money
    here, there = first.intervals, second.intervals
    price = None if isinstance(first.charged, dict) else first.charged
    shared = sorted(here.keys() & there.keys())
    if (agent := next((name for name in shared if here[name].excludes(there[name])), None)) is not None:
        found = _Comparison(
            "refuted",
            f"Agent {quote(agent)} buys with probability {here[agent].brief()} against {there[agent].brief()}.",
            {"price": price, "agent": agent, "probabilities": [here[agent], there[agent]]},
        )
    elif here.keys() != there.keys():
        found = _Comparison("refuted", "They are about different agents.")
    elif all(each.is_exact for each in (*here.values(), *there.values())):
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
