"""Lemma 2.7(d), and what fixed valuations (Remark 2.1) do to limits."""

from fractions import Fraction

from z3 import And, Not, Real, Reals

from algorithms.sweep.certificates import curve
from proofs_checks.curves import PRICE, confirm_extreme, judge
from proofs_checks.entry import any_size, entry
from proofs_checks.oracle import extreme_equilibrium, transfer
from proofs_checks.samples import JUMP, described, generated, jump
from proofs_checks.solver import find_model
from proofs_checks.terms import exact, responds, sums_keep_order
from proofs_checks.work import PROVED, REFUTED, TESTED, Work, require
from verifier.model.instance import Instance

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)


@entry(
    "lemma-2.7d",
    "Lemma 2.7(d)",
    REFUTED,
    "The optimistic equilibrium is the limit from the left of the pessimistic one.",
    correction="lemma-2.7d-corrected",
)
def printed_limit(work: Work) -> str:
    confirm_extreme(work, jump(), PRICE > 1, [0, 0])
    greatest = extreme_equilibrium(jump(), Fraction(3, 2), optimistic=True)
    work.figure("the optimistic equilibrium at 3/2", greatest, [1, 1])
    work.refute("it is the pessimistic limit (0, 0)", greatest == [0, 0])
    return f"{JUMP}: at 3/2 the optimistic equilibrium is (1, 1); the pessimistic is (0, 0) at every price above 1."


def _continuous_on_one_side(instance: Instance) -> bool:
    jumps = False
    for optimistic in False, True:
        facts = judge(curve(instance, optimistic))
        for index in range(1, len(facts.segments), 2):
            limit = facts.ends(index - 1)[1] if optimistic else facts.ends(index + 1)[0]
            value = facts.ends(index)[0]
            same = all(limit[i] == value[i] for i in range(len(instance)))
            require(same, f"the one-sided limit at {facts.segments[index].low} is not the value there")
        jumps |= bool(facts.jumps)
    return jumps


@entry(
    "lemma-2.7d-corrected",
    "Lemma 2.7(d), corrected",
    PROVED,
    "With a < b, the pessimistic equilibrium is continuous from the right and the optimistic from the left.",
    uses=("lemma-2.7c",),
    theorem="paper.Order.lemma_2_7d",
)
def one_sided_limits(work: Work) -> str:
    sums_keep_order(work)
    a, b, p, shift, sum_x, sum_y, fx, fy, spread, gap = Reals("a b p epsilon sum_x sum_y fx fy C gap")
    work.prove(
        "iterates x at p and y at p + ε whose sums are within C·ε are next within (1 + C)·ε / (b − a)",
        given=[
            shift >= 0,
            spread >= 0,
            responds(fx, b - p + sum_x, b - a),
            responds(fy, b - p - shift + sum_y, b - a),
            gap * (b - a) == (1 + spread) * shift,
        ],
        needs={"a < b": a < b, "the sums are within C·ε": sum_x - sum_y <= spread * shift},
        then=fx - fy <= gap,
    )
    what = described(work, "with a jump")
    work.test(what, generated(work, "continuous"), _continuous_on_one_side, work.size(6, 40))
    return any_size(
        "induction on the rounds",
        "the last paragraph of the paper's proof, which fixes a round near the limit, then takes ε small and "
        "applies Lemma 2.7(c)",
    )


def _limit_is_not_fixed(work: Work) -> None:
    instance = Instance.build([(0, 1), (0, 1), (QUARTER, QUARTER)], [(0, 1, HALF), (1, 0, HALF), (0, 2, 1)])
    price, x = Fraction(3, 4), Real("x")
    vector, image = [x, x, exact(0)], [(x + exact(HALF)) / 2] * 2 + [exact(0)]
    rounds = []
    for i, inflow in enumerate(instance.inflows):
        surplus = exact(instance.high[i] - price) + sum(exact(weight) * vector[j] for j, weight in inflow)
        rounds.append(responds(image[i], surplus, exact(instance.high[i] - instance.low[i])))
    exception = find_model([x >= 0, x < exact(HALF), Not(And(*rounds))], linear=True)
    work.figure("an x in [0, 1/2) at which a round does not take (x, x, 0) halfway to the limit", exception, None)
    limit = [HALF, HALF, Fraction(0)]
    work.figure("one round from the limit (1/2, 1/2, 0)", transfer(instance, price, limit), [HALF, HALF, 1])
    work.refute("the limit from 0 is an equilibrium", transfer(instance, price, limit) == limit)


@entry(
    "remark-2.1",
    "Remark 2.1",
    REFUTED,
    "Fixed valuations (a = b) need only a separate case in the sweep, so Definition 2.5 and Lemma 2.7 carry over.",
    correction="remark-2.1-corrected",
)
def fixed_valuations(work: Work) -> str:
    _limit_is_not_fixed(work)
    three = Instance.build([(1, 1), (0, 1), (0, 1)], [(1, 2, 2), (2, 1, 2)])
    confirm_extreme(work, three, PRICE < 1, [1, 1, 1])
    confirm_extreme(work, three, PRICE > 1, [0, 0, 0])
    middle = extreme_equilibrium(three, Fraction(1))
    work.figure("the least equilibrium at 1", middle, [1, 0, 0])
    work.refute("it equals one of its one-sided limits", middle in ([0, 0, 0], [1, 1, 1]))
    return (
        "Two agents U[0, 1] influence each other by 1/2, and the first influences a third, of value 1/4, by 1. "
        "At price 3/4 iterating from 0 tends to (1/2, 1/2, 0), which is no equilibrium. Also, take an agent "
        "of value 1 beside two U[0, 1] who influence each other by 2: the least equilibrium is (1, 1, 1) below "
        "price 1, (1, 0, 0) at it and (0, 0, 0) above, so it is continuous from neither side."
    )


def _swept_with_fixed(instance: Instance) -> bool:
    if all(low < high for low, high in zip(instance.low, instance.high, strict=True)):
        return False
    for optimistic in False, True:
        judge(curve(instance, optimistic))
    return True


@entry(
    "remark-2.1-corrected",
    "Remark 2.1, corrected",
    TESTED,
    "With fixed valuations that buy at a tie, a least and a greatest equilibrium still exist, and the sweep "
    "finds them.",
    theorem="paper.Fixed.remark_2_1",
    reading="There Algorithm 2 sweeps each fixed valuation as an interval with an influence on itself. That gives the "
    "greatest equilibrium at every price, and the least between its thresholds. At a threshold the least takes up to "
    "n + 1 sweeps. pricecert's own sweep settles ties as it goes, and is only tested.",
)
def least_fixed_point(work: Work) -> str:
    what = described(work, "with a fixed valuation")
    work.test(what, generated(work, "all"), _swept_with_fixed, work.size(15, 150))
    return "z3 judged both sides of each at every real price. For any n, existence is Fact 2.6 with Tarski's theorem."
