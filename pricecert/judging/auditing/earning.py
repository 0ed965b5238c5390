"""Judges "this price earns that", for one price or for a table of them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from pricecert.api.methods import choose_method
from pricecert.api.results.curve import CurveResult
from pricecert.api.solving import BestPrice
from pricecert.judging import spans
from pricecert.judging.auditing import digits
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.judgement import Judgement
from pricecert.judging.sheet import Row, Sheet, Verdict, gravest
from pricecert.judging.spans import AtPrices, Span, exactly, money, price_text
from pricecert.reading.claims import Printed
from pricecert.report.phrases import counted, side
from verifier.model.numbers import show


def within(claimed: Fraction, earned: Span, tolerance: Fraction, scale: Span) -> Verdict:
    """Whether the claim is within `tolerance` × `scale` of the truth, wherever in their spans the two lie."""
    if earned.nearest(claimed) > tolerance * scale.high:
        return "refuted"
    return "verified" if earned.farthest(claimed) <= tolerance * scale.low else "undecided"


def before_cost(claimed: Fraction, price: Fraction, earned: Span, cost: Fraction, tolerance: Fraction) -> str:
    """A sentence for a wrong profit that is the right revenue."""
    if not cost or price == cost:
        return ""
    revenue = Span(*sorted(end * price / (price - cost) for end in earned))
    if within(claimed, revenue, tolerance, revenue.size()) != "verified":
        return ""
    return " The claim fits the revenue before the cost, but with --cost it is taken for the profit."


def judge_earnings(inquiry: Inquiry, claims: Sequence[tuple[Fraction, Printed]]) -> Judgement:
    evidence, truth = _truth(inquiry, list(dict.fromkeys(price for price, _ in claims)))
    tolerance, word = inquiry.tolerance, money(evidence[0])
    rows = [
        Row(price, exactly(claimed), truth[price], within(claimed, truth[price], tolerance, truth[price].size()))
        for price, claimed in claims
    ]
    verdict = gravest(row.verdict for row in rows)
    worst = min(range(len(rows)), key=lambda at: rows[at].rank())
    price, claimed = claims[worst]
    details = inquiry.details(evidence[0]) | {"price": price, "claimed": Fraction(claimed), "earned": truth[price]}
    details["rows"] = [
        {"price": row.subject, "claimed": row.first, "earned": row.second, "verdict": row.verdict} for row in rows
    ]
    words, more = _words(inquiry, [claimed for _, claimed in claims], rows, word)
    reason = (
        f"{words} Under the {side(inquiry.optimistic)}, the price {price_text(price)} has an expected {word} of "
        f"{truth[price].brief()}; the claim says {show(claimed, 17)}."
    )
    if verdict == "refuted":
        reason += before_cost(claimed, price, truth[price], inquiry.terms.cost, tolerance)
    caption = f"The expected {word} at each price. A claim passes within a relative {show(tolerance)} of the truth."
    return Judgement(verdict, reason, details | more, evidence, Sheet(("price", "claimed", "certified"), rows, caption))


def _truth(inquiry: Inquiry, prices: list[Fraction]) -> tuple[tuple[AtPrices | BestPrice, ...], dict[Fraction, Span]]:
    """One curve answers every price. Where that is too much work, each price has its own certificate."""
    instance = inquiry.instance
    one_curve = len(prices) > 1 and inquiry.method != "bounds" and not instance.negative_influence()
    if one_curve and choose_method(instance, "auto", whole_curve=True) == "exact":
        curve = inquiry.best_price()
        if isinstance(curve, CurveResult):
            return (curve,), {price: exactly(curve.profit_at(price)) for price in prices}
    results = []
    for done, price in enumerate(prices):
        if inquiry.checking.progress:
            inquiry.checking.progress(f"price {done + 1:,} of {len(prices):,}", done / len(prices))
        results.append(inquiry.equilibrium(price, inquiry.optimistic))
    return tuple(results), dict(zip(prices, map(spans.earnings, results), strict=True))


def _words(inquiry: Inquiry, figures: list[Printed], rows: list[Row], word: str) -> tuple[str, dict[str, Any]]:
    """The verdict's first sentence, and the details of a mistake."""
    verdicts, alone = [row.verdict for row in rows], len(rows) == 1
    tolerance, claimed = f"a relative {show(inquiry.tolerance)}", counted(len(rows), f"claimed {word}")
    if set(verdicts) == {"verified"}:
        subject = f"the claimed {word} is" if alone else f"each of the {claimed} is"
        return f"{subject} within the tolerance of the truth, {tolerance}.", {}
    if "refuted" not in verdicts:
        subject = f"the claimed {word}" if alone else f"{verdicts.count('undecided'):,} of the {claimed}"
        return f"the proved intervals are too wide to settle {subject} at this tolerance.", {}
    truth = [row.second for row in rows]
    if digits.agree(figures, truth, [inquiry.tolerance * span.size().low for span in truth]) is not None:
        errors = [(span.farthest(x), span.size().low) for x, span in zip(figures, truth, strict=True)]
        shares = [error / size if size else Fraction(1) for error, size in errors if error]
        remedy, details = digits.remedy(max(shares), all(span.is_exact for span in truth), "it" if alone else "them")
        subject = f"the claimed {word} agrees" if alone else f"the {claimed} agree"
        printed = f"{'its' if alone else 'their'} printed digits"
        return f"{subject} with the truth to {printed}, but not within {tolerance}. {remedy}", details
    wrong = verdicts.count("refuted")
    subject = f"the claimed {word} is" if alone else f"{wrong:,} of the {claimed} {'is' if wrong == 1 else 'are'}"
    return f"{subject} off by more than {tolerance}.", {"mistake": "wrong-revenue"}
