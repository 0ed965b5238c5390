"""Judges "this price earns that", for one price or for a table of them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from algorithms.methods import choose_method
from pricecert.answers.base import Answer
from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.figures import Interval, exactly
from pricecert.answers.rounding import at_least, price_text
from pricecert.answers.words import counted
from pricecert.judging.auditing import printed_digits
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.judgement import Judgement, Row, SideBySide, Verdict, gravest
from pricecert.reading.claims import Printed
from verifier.model.numbers import show


def within(claimed: Fraction, earned: Interval, tolerance: Fraction, scale: Interval) -> Verdict:
    """Whether the claim is within `tolerance` × `scale` of the truth, wherever in their spans the two lie."""
    if earned.nearest(claimed) > tolerance * scale.high:
        return "refuted"
    return "verified" if earned.farthest(claimed) <= tolerance * scale.low else "undecided"


def before_cost(claimed: Fraction, price: Fraction, earned: Interval, cost: Fraction, tolerance: Fraction) -> list[str]:
    """A sentence for a wrong profit that is the right revenue."""
    if not cost or price == cost:
        return []
    revenue = earned.times(price / (price - cost))
    if within(claimed, revenue, tolerance, revenue.size()) != "verified":
        return []
    return ["The claim fits the revenue before the cost, but with --cost it is taken for the profit."]


def judge_earnings(inquiry: Inquiry, claims: Sequence[tuple[Fraction, Printed]]) -> Judgement:
    evidence, truth = _truth(inquiry, list(dict.fromkeys(price for price, _ in claims)))
    tolerance, word = inquiry.tolerance, inquiry.question.money
    rows = [
        Row(price, exactly(claimed), truth[price], within(claimed, truth[price], tolerance, truth[price].size()))
        for price, claimed in claims
    ]
    verdict = gravest(row.verdict for row in rows)
    worst = min(range(len(rows)), key=lambda at: rows[at].rank())
    price, claimed = claims[worst]
    details: dict[str, Any] = {"price": price, "claimed": claimed, "earned": truth[price]}
    details["rows"] = [
        {"price": row.subject, "claimed": row.first, "earned": row.second, "verdict": row.verdict} for row in rows
    ]
    sentences, more = _words(inquiry, [claimed for _, claimed in claims], rows, word)
    sentences.append(
        f"Under the {inquiry.question.side}, the price {price_text(price)} has an expected {word} of "
        f"{truth[price].brief()}; the claim says {show(claimed, 17)}."
    )
    if verdict == "refuted":
        sentences += before_cost(claimed, price, truth[price], inquiry.question.terms.cost, tolerance)
    caption = f"The expected {word} at each price. A claim passes within a relative {show(tolerance)} of the truth."
    listed = "figures by price" if len(rows) > 1 else ""
    figures = SideBySide(("price", "claimed", "certified"), rows, caption, listed=listed)
    return inquiry.conclude(verdict, sentences, details | more, evidence, figures, min(truth))


def _truth(inquiry: Inquiry, prices: list[Fraction]) -> tuple[Sequence[Answer], dict[Fraction, Interval]]:
    """One curve answers every price. Where that is too much work, each price has its own certificate."""
    instance = inquiry.instance
    one_curve = len(prices) > 1 and inquiry.question.method != "bounds" and not instance.negative_influence()
    is_quick = one_curve and choose_method(instance, "auto", whole_curve=True) == "exact"
    if is_quick and isinstance(best := inquiry.best_price(), ExactBestPrice):
        return [best], {price: exactly(best.curve.spot(price).earned) for price in prices}
    answers, prover = [], inquiry.secondary if len(prices) > 1 else inquiry
    for done, price in enumerate(prices):
        if inquiry.checking.progress:
            inquiry.checking.progress(f"price {done + 1:,} of {len(prices):,}", done / len(prices))
        answers.append(prover.equilibrium(price, inquiry.question.optimistic))
    return answers, {price: answer.earned for price, answer in zip(prices, answers, strict=True)}


def _words(inquiry: Inquiry, figures: list[Printed], rows: list[Row], word: str) -> tuple[list[str], dict[str, Any]]:
    """The verdict's first sentences, and the details of a mistake."""
    verdicts, alone = [row.verdict for row in rows], len(rows) == 1
    tolerance, claimed = f"a relative {show(inquiry.tolerance)}", counted(len(rows), f"claimed {word}")
    if set(verdicts) == {"verified"}:
        subject = f"the claimed {word} is" if alone else f"each of the {claimed} is"
        return [f"{subject} within the tolerance of the truth, {tolerance}."], {}
    if "refuted" not in verdicts:
        subject = f"the claimed {word}" if alone else f"{verdicts.count('undecided'):,} of the {claimed}"
        return [f"the proved intervals are too wide to settle {subject} at this tolerance."], {}
    truth = [row.second for row in rows]
    if printed_digits.agree(figures, truth, [inquiry.tolerance * each.size().low for each in truth]) is not None:
        errors = [(each.farthest(x), each.size().low) for x, each in zip(figures, truth, strict=True)]
        shares = [error / size if size else Fraction(1) for error, size in errors if error]
        remedy, details = printed_digits.remedy(
            max(shares), all(each.is_exact for each in truth), "it" if alone else "them"
        )
        subject = f"the claimed {word} agrees" if alone else f"the {claimed} agree"
        printed = f"{'its' if alone else 'their'} printed digits"
        return [f"{subject} with the truth to {printed}, but not within {tolerance}.", remedy], details
    wrong, size = verdicts.count("refuted"), truth[0].size().high
    if alone and size:
        off = f"the claimed {word} is off by at least {at_least(100 * truth[0].nearest(figures[0]) / size, 3)}%,"
    else:
        off = f"{wrong:,} of the {claimed} {'is' if wrong == 1 else 'are'} off by"
    return [f"{off} more than {tolerance}."], {"mistake": "wrong-revenue"}
