"""Theorems 3.4 and 3.9: the two algorithms as wholes."""

from collections.abc import Callable
from fractions import Fraction

from z3 import If, Real

from algorithms.sweep.certificates import curve
from proofs_checks.curves import PRICE, confirm_extreme, judge
from proofs_checks.entry import entry
from proofs_checks.samples import JUMP, described, generated, jump
from proofs_checks.solver import find_model
from proofs_checks.work import REFUTED, TESTED, Work, require
from verifier.check import verify
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.instance import Instance

_JUDGED = "z3 judged both sides of each, at every real price, and the optimum. The running time is not checked."
_COUNTED = (
    "The algorithm is that of paper/Algorithms.v, with a < b. It takes at most 250(n + 1)^{degree} steps of "
    "arithmetic, linear solves included. The size of the numbers is not bounded there."
)


def _solved_by(algorithm: str, *, with_jump: bool) -> Callable[[Instance], bool]:
    def check(instance: Instance) -> bool:
        sides = [judge(curve(instance, optimistic, algorithm)) for optimistic in (False, True)]
        return not with_jump or any(side.jumps for side in sides)

    return check


@entry(
    "theorem-3.4",
    "Theorem 3.4",
    TESTED,
    "Under diagonal dominance, Algorithm 1 gives both extreme equilibria at every price, and the best revenue.",
    theorem="paper.Solving.theorem_3_4",
    reading=_COUNTED.format(degree=4),
)
def constrained_sweep(work: Work) -> str:
    check = _solved_by("constrained", with_jump=False)
    work.test(described(work), generated(work, "dominant"), check, work.size(15, 150))
    return _JUDGED


@entry(
    "theorem-3.9",
    "Theorem 3.9, Definitions 2.8 and C.1",
    REFUTED,
    "Some price maximises the pessimistic revenue.",
    correction="theorem-3.9-corrected",
)
def best_price_exists(work: Work) -> str:
    confirm_extreme(work, jump(), PRICE < 1, [1, 1])
    confirm_extreme(work, jump(), PRICE >= 1, [0, 0])
    better = Real("better")
    revenue, more = (If(price < 1, 2 * price, 0) for price in (PRICE, better))
    rival = better == If(PRICE < 1, (PRICE + 1) / 2, Fraction(1, 2))
    unbeaten = find_model([PRICE >= 0, rival, more <= revenue], linear=True)
    work.refute("some price is beaten neither by 1/2 nor by the price halfway to 1", unbeaten is not None)
    return f"{JUMP}, in one group: the revenue is 2p below price 1, and 0 from 1 on. No price earns the supremum, 2."


def _peaks_at_a_candidate(instance: Instance) -> bool:
    """Once z3 has judged the supremum, it must lie where the statement says."""
    if verify(curve(instance)).facts_of(CurveFacts).conclusion.attained:
        return False
    sides = [judge(curve(instance, optimistic)) for optimistic in (False, True)]
    require(sides[1].conclusion.attained, "no price attains the optimistic supremum")
    for facts in sides:
        best = facts.conclusion
        at_threshold = facts.segments[facts.locate(best.price)].is_point
        require(best.attained or at_threshold, f"the supremum is a limit at {best.price}, which is no threshold")
    return True


@entry(
    "theorem-3.9-corrected",
    "Theorem 3.9, supremum, corrected",
    TESTED,
    "On either side, revenue over the prices ≥ 0 has a supremum. It is earned at 0, at a threshold or at the vertex of "
    "a piece, or it is the limit from below a threshold. With a < b the optimistic supremum is attained.",
    theorem="paper.Supremum.theorem_3_9",
    reading="That Algorithm 2 finds it is theorem-3.9-algorithm.",
)
def supremum(work: Work) -> str:
    what = described(work, "whose pessimistic supremum is not attained")
    work.test(what, generated(work, "continuous"), _peaks_at_a_candidate, work.size(3, 50))
    return "z3 judged both sides of each, at every real price, and the supremum."


@entry(
    "theorem-3.9-algorithm",
    "Theorem 3.9, Algorithm 2",
    TESTED,
    "Algorithm 2 gives both extreme equilibria at every price, the supremum of revenue, and whether a price "
    "attains it.",
    theorem="paper.Solving.theorem_3_9_algorithm",
    reading=_COUNTED.format(degree=5),
)
def recursive_sweep(work: Work) -> str:
    check = _solved_by("recursive", with_jump=True)
    work.test(described(work, "with a jump"), generated(work, "continuous"), check, work.size(15, 150))
    return _JUDGED
