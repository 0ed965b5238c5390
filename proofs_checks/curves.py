"""A second oracle: z3 judges a claimed equilibrium of one instance at every real price, from Definition 2.2."""

from collections.abc import Sequence

from z3 import And, Implies, Not, Or, Real, RealVector, Sum

from proofs_checks.solver import Term, find_model
from proofs_checks.terms import exact, responds
from proofs_checks.work import Work, require
from verifier.check import verify
from verifier.format.certificate import Certificate
from verifier.kinds.sweep.facts import CurveFacts
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance

PRICE = Real("p")


def is_equilibrium(instance: Instance, prices: Sequence[Term], q: Sequence[Term]) -> Term:
    conditions = []
    for i, inflow in enumerate(instance.inflows):
        surplus = Sum(exact(instance.high[i]) - prices[i], *(exact(weight) * q[j] for j, weight in inflow))
        conditions.append(responds(q[i], surplus, exact(instance.high[i] - instance.low[i])))
    return And(*conditions)


def _prices(setting: Setting) -> list[Term]:
    return [exact(c) + exact(d) * PRICE for c, d in zip(setting.offsets, setting.rates, strict=True)]


def _fault(setting: Setting, claimed: Term, q: Sequence[Term]) -> dict[str, str] | None:
    """A price at which the claimed q is no equilibrium, or some equilibrium passes it for some agent."""
    instance, prices = setting.instance, _prices(setting)
    rival = RealVector("z", len(instance))
    passes = Or(*(z > x if setting.optimistic else z < x for z, x in zip(rival, q, strict=True)))
    wrong = Or(Not(is_equilibrium(instance, prices, q)), And(is_equilibrium(instance, prices, rival), passes))
    return find_model([claimed, wrong], linear=True)


def confirm_extreme(
    work: Work, instance: Instance, prices: Term, value: Sequence[int], *, optimistic: bool = False
) -> None:
    """`value` is the extreme equilibrium wherever `prices`, a condition on PRICE, holds."""
    side = "greatest" if optimistic else "least"
    fault = _fault(Setting.uniform(instance, optimistic), prices, [exact(x) for x in value])
    work.figure(f"a price with {prices} at which {tuple(value)} is not the {side} equilibrium", fault, None)


def _stretches(facts: CurveFacts) -> list[tuple[Term, list[Term]]]:
    """For each segment, the condition that PRICE lies in it, and the probabilities there."""
    stretches = []
    for index, segment in enumerate(facts.segments):
        low, high = segment.low, segment.high
        first, second = facts.ends(index)
        agents = range(len(facts.setting.instance))
        values = [exact(first[i]) for i in agents]
        if low is None or high is None:
            inside = exact(low) < PRICE if low is not None else exact(high or 0) > PRICE
        elif low == high:
            inside = exact(low) == PRICE
        else:
            inside, past = And(exact(low) < PRICE, exact(high) > PRICE), PRICE - exact(low)
            values = [values[i] + exact((second[i] - first[i]) / (high - low)) * past for i in agents]
        stretches.append((inside, values))
    return stretches


def judge(certificate: Certificate) -> CurveFacts:
    """Raise unless a sweep's curve and optimum are right. The verifier only decodes; its word is not taken."""
    facts = verify(certificate).facts_of(CurveFacts)
    judge_facts(facts)
    return facts


def judge_facts(facts: CurveFacts) -> None:
    stretches, q = _stretches(facts), RealVector("q", len(facts.setting.instance))
    claimed = [
        Implies(inside, And(*(x == value for x, value in zip(q, values, strict=True)))) for inside, values in stretches
    ]
    fault = _fault(facts.setting, And(*claimed), q)
    require(fault is None, f"the curve is not the extreme equilibrium at {fault}")
    prices, best = _prices(facts.setting), facts.conclusion
    revenues = [
        (inside, Sum(*(price * x for price, x in zip(prices, values, strict=True)))) for inside, values in stretches
    ]
    supremum = exact(best.revenue)
    beaten = (And(inside, r > supremum if best.attained else r >= supremum) for inside, r in revenues)
    require(find_model([PRICE >= 0, Or(*beaten)]) is None, f"some price contradicts the optimum {best.revenue}")
    # A supremum that is not attained is the limit from the left: the value of the piece that ends there.
    reaching = revenues[facts.locate(best.price) - (not best.attained)][1]
    at_best = find_model([exact(best.price) == PRICE, reaching == supremum])
    require(at_best is not None, f"the revenue {best.revenue} is not reached at the price {best.price}")
