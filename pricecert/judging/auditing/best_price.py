"""Judges a claimed best price by what it really earns."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pricecert.answers.base import Answer
from pricecert.answers.best_price import BestPrice, ExactBestPrice
from pricecert.answers.figures import Exact, Interval, exactly, share_lost
from pricecert.answers.rounding import MANY_DIGITS, at_least, digits_apart, percent, price_text
from pricecert.judging.auditing import printed_digits
from pricecert.judging.auditing.earnings import before_cost, within
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.judgement import Judgement, Row, SideBySide, Verdict, gravest
from pricecert.reading.claims import Printed
from verifier.model.numbers import show

_NEAR = Fraction(1, 100)  # a price within this share of a jump was aimed at it
_HAIR = Fraction(1, 10**30)


def judge_best_price(inquiry: Inquiry, price: Printed, revenue: Printed | None) -> Judgement:
    best = inquiry.best_price()
    evidence: list[Answer] = [best]
    if isinstance(best, ExactBestPrice) and best.curve.covers(price):
        earned = exactly(best.curve.spot(price).earned)
    else:
        at_price = inquiry.equilibrium(Fraction(price), inquiry.question.optimistic)
        evidence, earned = [best, at_price], at_price.earned
    candidate = Candidate(best, Fraction(price), earned, revenue, inquiry.tolerance)
    verdict, mistake, sentences = candidate.verdict()
    details = {
        "mistake": mistake,
        "price": price,
        "earned": earned,
        "supremum": best.supremum,
        "recommended_price": best.price,
        **{f"guaranteed_{money}": best.guarantee for money in best.question.money_keys},
    }
    if rounding := _rounding(candidate, price, revenue, mistake):
        sentences, details = [*sentences, rounding[0]], details | rounding[1]
    return inquiry.conclude(verdict, sentences, details, evidence, candidate.figures(), candidate.price)


@dataclass(frozen=True)
class Candidate:
    """A price that is said to be best, and maybe to earn `claimed`. It really earns `earned`."""

    best: BestPrice
    price: Fraction
    earned: Interval
    claimed: Fraction | None
    tolerance: Fraction

    def verdict(self) -> tuple[Verdict, str | None, list[str]]:
        """With the name of the mistake, and the reasons."""
        verdict, question = self._is_best(), self.best.question
        mistake, first, rest = self._about_the_price(verdict)
        about_price = [f"the price {first}", *rest]
        if self.claimed is None:
            return verdict, mistake, about_price
        claim, quoted = f"claimed {question.money}, {show(self.claimed, 17)}", self._earns(self.claimed)
        if quoted == "verified":
            return verdict, mistake, [*about_price, f"The {claim}, is within the tolerance of what the price earns."]
        if quoted == "undecided":
            unsettled = f"The proved intervals do not settle the {claim}."
            return gravest([verdict, quoted]), mistake, [*about_price, unsettled]
        wrong = f"{claim}, is not what the price earns."
        hint = before_cost(self.claimed, self.price, self.earned, question.terms.cost, self.tolerance)
        if verdict == "verified":
            return quoted, "wrong-revenue", [f"the {wrong}", *hint, f"The price {first}", *rest]
        return quoted, mistake or "wrong-revenue", [*about_price, f"The {wrong}", *hint]

    def figures(self) -> SideBySide:
        word, at = self.best.question.money, price_text(self.price)
        rows = [Row(f"best {word}, if {at} were best", self.earned, self.best.supremum, self._is_best())]
        if self.claimed is not None:
            rows.append(Row(f"{word} at {at}", exactly(self.claimed), self.earned, self._earns(self.claimed)))
        caption = (
            f"To call a price best is to claim that its expected {word} is the most that any price earns. "
            f"A claim passes within {show(self.tolerance)} times that most."
        )
        return SideBySide(("figure", "claimed", "certified"), rows, caption, has_bounds=True)

    def _is_best(self) -> Verdict:
        share = 1 - self.tolerance
        if self.earned.low >= share * self.best.supremum.high and not self._may_lose_more:
            return "verified"
        return "undecided" if self.earned.high >= share * self.best.supremum.low else "refuted"

    @property
    def _may_lose_more(self) -> bool:
        """`earned` is for the fewest buyers, and below the cost those are not the worst."""
        return self.best.question.at(self.price).errors_hide_a_loss

    def _earns(self, claimed: Fraction) -> Verdict:
        # Relative to the supremum, so that a price which passes may be quoted with the supremum as its revenue.
        return within(claimed, self.earned, self.tolerance, self.best.supremum)

    def _about_the_price(self, verdict: Verdict) -> tuple[str | None, str, list[str]]:
        """The name of the mistake, the end of a sentence that starts "the price", and further sentences."""
        best, question, earned = self.best, self.best.question, self.earned
        digits = digits_apart([earned.high, best.supremum.low]) if verdict == "refuted" else MANY_DIGITS
        figures = (
            f"Under the {question.side}, the price {price_text(self.price)} earns "
            f"{(Exact(earned.low) if earned.is_exact else earned).text(digits)} in expected {question.money}, "
            f"and no {question.rivals} earns more than {best.ceiling.text(digits)}."
        )
        if verdict == "verified":
            return None, f"is best, within a relative {show(self.tolerance)}.", [figures]
        if verdict == "undecided" and self._may_lose_more:
            return None, "is below the cost, so it is not best if the errors can bring it a buyer.", [figures]
        if verdict == "undecided":
            return None, "may be best, but the proved intervals do not settle that.", [figures]
        if best.supremum.low > 0:
            lost = at_least(100 * share_lost(earned.high, best.supremum.low), 3)
            loss = f"loses at least {lost}% of the best {question.money}, where {percent(self.tolerance)} is tolerated."
        else:
            loss = f"loses at least {at_least(-earned.high)}, where another price loses nothing."
        if best.guarantee > earned.high or not isinstance(best, ExactBestPrice):
            better = f"Charging {best.price.text()} is proved to earn at least {at_least(best.guarantee, digits)}."
        elif best.attained:
            better = f"The price {price_text(best.best)} attains the best."
        else:
            better = f"The best is approached as the price rises to {price_text(best.best)}."
        if (jump := self._missed_jump()) is not None:
            cause = f"It is on the wrong side of the jump at {price_text(jump)}, where demand drops."
            return "wrong-side-of-jump", loss, [cause, figures, better]
        return "better-price", loss, [figures, better]

    def _missed_jump(self) -> Fraction | None:
        """A jump at the price or a little below it, across which revenue stops being enough. Bounds locate none."""
        best, enough = self.best, (1 - self.tolerance) * self.best.supremum.low
        if not isinstance(best, ExactBestPrice) or best.choice:
            return None
        curve, cost = best.curve, best.question.terms.cost
        for jump in (jump for jump in curve.jumps if cost < jump <= self.price <= (1 + _NEAR) * jump):
            # An optimum's window may end at the jump. Prices outside it are taken to earn what the claimed one does.
            beside = (jump + step * (jump - cost) for step in (-_HAIR, _HAIR))
            below, above = (curve.spot(at).earned if curve.covers(at) else self.earned.high for at in beside)
            if below >= (1 - 2 * _HAIR) * enough > above:
                return jump
        return None


def _rounding(
    candidate: Candidate, price: Printed, revenue: Printed | None, mistake: str | None
) -> tuple[str, dict[str, Any]] | None:
    """A remedy, if the claim is the best price and its revenue as one would print them, and loses little."""
    best, earned, supremum = candidate.best, candidate.earned, candidate.best.supremum
    if mistake not in ("better-price", "wrong-revenue") or supremum.low <= 0:
        return None
    needed = 1 - earned.low / supremum.high
    if needed > candidate.tolerance:
        peak = best.best if isinstance(best, ExactBestPrice) else best.price
        if needed > _NEAR or printed_digits.agree([price], [exactly(peak)], [Fraction(0)]) is None:
            return None
    if revenue is not None:
        allowed = [candidate.tolerance * supremum.low]
        if all(printed_digits.agree([revenue], [truth], allowed) is None for truth in (earned, supremum)):
            return None
        needed = max(needed, earned.farthest(revenue) / supremum.low)
    remedy, details = printed_digits.remedy(needed, earned.is_exact and supremum.is_exact)
    return f"The figures agree with the truth to their printed digits. {remedy}", details
