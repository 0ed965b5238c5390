"""Judges a claimed best price by what it really earns."""

from fractions import Fraction
from typing import Any

from pricecert.judging import spans
from pricecert.judging.auditing.terms import Terms
from pricecert.judging.judgement import Judgement
from pricecert.judging.spans import Span
from pricecert.report.phrases import side
from verifier.numbers import decimal_text, show

_NEAR = Fraction(1, 100)  # a price within this share of a jump was aimed at it
_HAIR = Fraction(1, 10**30)


def judge_best_price(terms: Terms, price: Fraction, revenue: Fraction | None) -> Judgement:
    best = terms.best_price()
    evidence = (best,) if best.method == "exact" else (best, terms.equilibrium(price, terms.optimistic))
    earned = spans.exactly(best.revenue_at(price)) if best.method == "exact" else spans.revenue(evidence[-1])
    supremum = spans.supremum(best)
    verdict, mistake, words = _price_verdict(terms, best, price, earned, supremum)
    if revenue is not None:
        # Relative to the supremum, so that a price which passes may be quoted with the supremum as its revenue.
        if earned.nearest(revenue) > terms.tolerance * supremum.high:
            verdict, mistake = "refuted", mistake or "wrong-revenue"
            words += f" The claimed revenue, {show(revenue)}, is not what the price earns."
        elif earned.farthest(revenue) > terms.tolerance * supremum.low:
            verdict = "refuted" if mistake else "undecided"
            words += f" The proved intervals do not settle the claimed revenue, {show(revenue)}."
        else:
            words += f" The claimed revenue, {show(revenue)}, is what the price earns."
    details = terms.details(best) | {
        "mistake": mistake,
        "price": price,
        "earned": earned,
        "supremum": supremum,
        "recommended_price": best.recommended_price,
        "guaranteed_revenue": best.guaranteed_revenue,
    }
    return Judgement(verdict, words, details, evidence)


def _price_verdict(
    terms: Terms, best: Any, price: Fraction, earned: Span, supremum: Span
) -> tuple[str, str | None, str]:
    share = 1 - terms.tolerance
    figures = (
        f"Under the {side(terms.optimistic)}, the price {show(price, 17)} earns {earned}, "
        f"and the supremum over all prices is {supremum}."
    )
    if earned.low >= share * supremum.high:
        return "verified", None, f"the price is best, within a relative {show(terms.tolerance)}. {figures}"
    if earned.high >= share * supremum.low:
        return "undecided", None, f"the proved intervals do not settle whether the price is best. {figures}"
    if best.guaranteed_revenue > earned.high:
        figures += (
            f" Charging {decimal_text(best.recommended_price)} is proved to earn {show(best.guaranteed_revenue)}."
        )
    elif best.attained:
        figures += f" The price {show(best.price, 17)} attains it."
    else:
        figures += f" It is approached as the price rises to {show(best.price, 17)}."
    if (jump := _missed_jump(best, price, share * supremum.low)) is not None:
        words = f"the price is on the wrong side of the jump at {show(jump, 17)}, where demand drops."
        return "refuted", "wrong-side-of-jump", f"{words} {figures}"
    return "refuted", "better-price", f"a better price exists. {figures}"


def _missed_jump(best: Any, price: Fraction, enough: Fraction) -> Fraction | None:
    """A jump at the price or a little below it, across which revenue stops being enough. Bounds locate none."""
    near = (jump for jump in getattr(best, "jumps", []) if jump <= price <= (1 + _NEAR) * jump)
    for jump in near:
        below, above = (best.revenue_at(jump * (1 + step)) for step in (-_HAIR, _HAIR))
        if below >= (1 - 2 * _HAIR) * enough > above:
            return jump
    return None
