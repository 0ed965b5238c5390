"""Reads the conclusion of a curve, a family or an optimum. Its form is checked here; the supremum is not."""

from fractions import Fraction

from verifier.format.spool import Reader
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.steps import Conclusion, Engine, Idle, Segment
from verifier.model.numbers import is_decimal, show


def conclude(reader: Reader, setting: Setting, engine: Engine, segments: list[Segment]) -> Conclusion:
    """`segments` rise in price. The claim holds over those of their prices that are not negative."""
    record = reader.conclusion("price", "revenue", "attained", "recommended_price", "guaranteed_revenue", "gap")
    claim = Conclusion(
        record.where,
        record.number("price"),
        record.number("revenue"),
        record.flag("attained"),
        record.number("recommended_price"),
        record.number("guaranteed_revenue"),
        record.number("gap"),
    )
    offer, earned = claim.recommended_price, claim.guaranteed_revenue
    may_be_a_fraction = offer == claim.price and (setting.cost or setting.between)
    if offer < 0 or not (may_be_a_fraction or is_decimal(offer)):
        record.refuse(f"the recommended price, {show(offer)}, is not a decimal that is ≥ 0")
    if not any(segment.contains(offer) for segment in segments):
        record.refuse(f"the recommended price, {show(offer)}, is not among the prices that were swept")
    if setting.has_errors and offer < setting.cost:  # there, more buyers than in the worst case mean a greater loss
        record.refuse(f"the recommended price, {show(offer)}, is below the cost, so it has no guarantee under errors")
    if not 0 < claim.gap < 1:
        record.refuse(f"the gap, {show(claim.gap)}, is not between 0 and 1")
    if claim.revenue > 0 and earned < (1 - claim.gap) * claim.revenue:
        record.refuse(f"the guaranteed revenue, {show(earned)}, is not within the gap of {show(claim.revenue)}")
    if claim.revenue <= 0 and claim.attained and earned != claim.revenue:
        record.refuse(f"the guaranteed revenue, {show(earned)}, is not the best, {show(claim.revenue)}")
    engine.optimum(segments, claim, _idle(setting, segments[-1], offer))
    return claim


def _idle(setting: Setting, top: Segment, offer: Fraction) -> Idle:
    revenue = top.at_low.fixed if top.high is None else Fraction(0)
    # In a family with a cost no price stands out. The offer is checked to earn an idle supremum.
    return Idle(revenue, offer if setting.grouped and setting.cost else max(setting.cost, setting.lowest))
