"""Judges a claimed best price by what it really earns."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pricecert.api.results.curve import ExactPriceResult
from pricecert.api.solving import BestPrice
from pricecert.judging import spans
from pricecert.judging.auditing import digits
from pricecert.judging.auditing.earning import before_cost, within
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.judgement import Judgement
from pricecert.judging.sheet import Row, Sheet, Verdict, gravest
from pricecert.judging.spans import AtPrices, Span, exactly, money, price_text
from pricecert.reading.claims import Printed
from pricecert.report.phrases import side
from pricecert.report.rounding import at_least, in_full
from verifier.model.numbers import show

_NEAR = Fraction(1, 100)  # a price within this share of a jump was aimed at it
_HAIR = Fraction(1, 10**30)


def judge_best_price(inquiry: Inquiry, price: Printed, revenue: Printed | None) -> Judgement:
    best = inquiry.best_price()
    evidence: tuple[BestPrice | AtPrices, ...] = (best,)
    if isinstance(best, ExactPriceResult) and best._sweep.covers(price):
        earned = exactly(best.profit_at(price))
    else:
        at_price = inquiry.equilibrium(Fraction(price), inquiry.optimistic)
        evidence, earned = (best, at_price), spans.earnings(at_price)
    offer = Offer(best, Fraction(price), earned, revenue, inquiry.tolerance)
    verdict, mistake, words = offer.verdict()
    details = inquiry.details(best) | {
        "mistake": mistake,
        "price": offer.price,
        "earned": earned,
        "supremum": offer.supremum,
        "recommended_price": best.recommended_price,
        f"guaranteed_{money(best)}": best.guaranteed_profit,
    }
    if rounding := _rounding(offer, price, revenue, mistake):
        words, details = f"{words} {rounding[0]}", details | rounding[1]
    return Judgement(verdict, words, details, evidence, offer.sheet())


@dataclass(frozen=True)
class Offer:
    """A price that is said to be best, and maybe to earn `claimed`. It really earns `earned`."""

    best: BestPrice
    price: Fraction
    earned: Span
    claimed: Fraction | None
    tolerance: Fraction

    @property
    def supremum(self) -> Span:
        return spans.supremum(self.best)

    def verdict(self) -> tuple[Verdict, str | None, str]:
        """With the name of the mistake, and the reason."""
        verdict = self._is_best()
        mistake, words = self._about_the_price(verdict)
        if self.claimed is None:
            return verdict, mistake, words
        claim, quoted = f"claimed {money(self.best)}, {show(self.claimed, 17)}", self._earns(self.claimed)
        if quoted == "verified":
            return verdict, mistake, f"{words} The {claim}, is within the tolerance of what the price earns."
        if quoted == "undecided":
            return gravest([verdict, quoted]), mistake, f"{words} The proved intervals do not settle the {claim}."
        hint = before_cost(self.claimed, self.price, self.earned, self.best.cost, self.tolerance)
        if verdict == "verified":
            return quoted, "wrong-revenue", f"the {claim}, is not what the price earns.{hint} T{words[1:]}"
        return quoted, mistake or "wrong-revenue", f"{words} The {claim}, is not what the price earns.{hint}"

    def sheet(self) -> Sheet:
        word, at = money(self.best), price_text(self.price)
        rows = [Row(f"best {word}, if {at} were best", self.earned, self.supremum, self._is_best())]
        if self.claimed is not None:
            rows.append(Row(f"{word} at {at}", exactly(self.claimed), self.earned, self._earns(self.claimed)))
        caption = (
            f"To call a price best is to claim that its expected {word} is the most that any price earns. "
            f"A claim passes within {show(self.tolerance)} times that most."
        )
        return Sheet(("figure", "claimed", "certified"), rows, caption, has_bounds=True)

    def _is_best(self) -> Verdict:
        share = 1 - self.tolerance
        if self.earned.low >= share * self.supremum.high:
            return "verified"
        return "undecided" if self.earned.high >= share * self.supremum.low else "refuted"

    def _earns(self, claimed: Fraction) -> Verdict:
        # Relative to the supremum, so that a price which passes may be quoted with the supremum as its revenue.
        return within(claimed, self.earned, self.tolerance, self.supremum)

    def _about_the_price(self, verdict: Verdict) -> tuple[str | None, str]:
        best = self.best
        figures = (
            f"Under the {side(best.optimistic)}, the price {price_text(self.price)} earns {self.earned.brief()} in "
            f"expected {money(best)}, and the supremum over all prices is {self.supremum}."
        )
        if verdict == "verified":
            return None, f"the price is best, within a relative {show(self.tolerance)}. {figures}"
        if verdict == "undecided":
            return None, f"the proved intervals do not settle whether the price is best. {figures}"
        if best.guaranteed_profit > self.earned.high or not isinstance(best, ExactPriceResult):
            earns = f"at least {at_least(best.guaranteed_profit, 10)}"
            figures += f" Charging {in_full(best.recommended_price)} is proved to earn {earns}."
        elif best.attained:
            figures += f" The price {price_text(best.price)} attains it."
        else:
            figures += f" It is approached as the price rises to {price_text(best.price)}."
        if (jump := self._missed_jump()) is not None:
            words = f"the price is on the wrong side of the jump at {price_text(jump)}, where demand drops."
            return "wrong-side-of-jump", f"{words} {figures}"
        return "better-price", f"a better price exists. {figures}"

    def _missed_jump(self) -> Fraction | None:
        """A jump at the price or a little below it, across which revenue stops being enough. Bounds locate none."""
        best, enough = self.best, (1 - self.tolerance) * self.supremum.low
        if not isinstance(best, ExactPriceResult):
            return None
        for jump in (jump for jump in best.jumps if best.cost < jump <= self.price <= (1 + _NEAR) * jump):
            # An optimum's window may end at the jump. Prices outside it are taken to earn what the claimed one does.
            beside = (jump + step * (jump - best.cost) for step in (-_HAIR, _HAIR))
            below, above = (best.profit_at(at) if best._sweep.covers(at) else self.earned.high for at in beside)
            if below >= (1 - 2 * _HAIR) * enough > above:
                return jump
        return None


def _rounding(
    offer: Offer, price: Printed, revenue: Printed | None, mistake: str | None
) -> tuple[str, dict[str, Any]] | None:
    """A remedy, if the claim is the best price and its revenue as one would print them, and loses little."""
    best, earned, supremum = offer.best, offer.earned, offer.supremum
    if mistake not in ("better-price", "wrong-revenue") or supremum.low <= 0:
        return None
    needed = 1 - earned.low / supremum.high
    if needed > offer.tolerance:
        peak = best.price if isinstance(best, ExactPriceResult) else best.recommended_price
        if needed > _NEAR or digits.agree([price], [exactly(peak)], [Fraction(0)]) is None:
            return None
    if revenue is not None:
        allowed = [offer.tolerance * supremum.low]
        if all(digits.agree([revenue], [truth], allowed) is None for truth in (earned, supremum)):
            return None
        needed = max(needed, earned.farthest(revenue) / supremum.low)
    remedy, details = digits.remedy(needed, earned.is_exact and supremum.is_exact)
    return f"The figures agree with the truth to their printed digits. {remedy}", details
