"""Claim C.2 and Appendix D: group prices along a line, and over a plane."""

from fractions import Fraction
from itertools import product

from algorithms.examples import many_structures
from algorithms.sweep.certificates import family
from proofs_checks.curves import judge
from proofs_checks.entry import entry
from proofs_checks.oracle import extreme_equilibrium, transfer
from proofs_checks.samples import described, generated, in_two_groups
from proofs_checks.work import REFUTED, TESTED, Work, require
from verifier.model.instance import Instance


@entry(
    "claim-c.2",
    "Claim C.2",
    REFUTED,
    "Shifting the agents' thresholds in Algorithm 2, and changing nothing else, solves the revenue problem over "
    "the price vectors p + x·1 for all real x.",
    correction="claim-c.2-corrected",
)
def all_real_shifts(work: Work) -> str:
    instance = Instance.build([(0, 1), (9, 10)], groups=["a", "b"])
    allowed = judge(family(instance, False, "offsets", {"a": Fraction(0), "b": Fraction(10)})).conclusion.revenue
    prices = [Fraction(-1), Fraction(9)]
    q = extreme_equilibrium(instance, prices)
    paid, uniform = sum(price * x for price, x in zip(prices, q, strict=True)), prices[0] * sum(q)
    work.figure(
        "the best with prices ≥ 0; Σ p_i q_i and x·Σ q_i at −1", (allowed, paid, uniform), (Fraction(1, 4), 8, -2)
    )
    work.refute("the best real x keeps every price ≥ 0, as Definition C.1 requires", paid <= allowed)
    work.refute("Algorithm 2's revenue x·Σ q_i is what the agents pay", paid == uniform)
    return (
        f"Independent U[0, 1] and U[9, 10] pay x and x + 10. With prices ≥ 0 the best revenue is {allowed}. At "
        f"x = −1, which Definition C.1 forbids, they pay {paid}; Algorithm 2's formula x·Σ q_i gives {uniform} there."
    )


def _both_families(plain: Instance) -> bool:
    instance = in_two_groups(plain)
    step = instance.high[0]
    for optimistic in False, True:
        judge(family(instance, optimistic, "offsets", {"a": Fraction(0), "b": step / 2}))
        judge(family(instance, optimistic, "ratios", {"a": Fraction(1), "b": instance.low[1]}))
    return True


@entry(
    "claim-c.2-corrected",
    "Claim C.2, corrected",
    TESTED,
    "With fixed offsets or fixed ratios between the groups' prices, one sweep gives the extreme equilibria and "
    "the supremum of Σ p_i q_i over the vectors with no negative price.",
    theorem="paper.Solving.claim_c_2",
    reading="There agent i pays c_i + t·d_i at t ≥ 0, with c ≥ 0, d > 0 and a < b. A group with a ratio of 0 buys "
    "for sure, and is taken out first.",
)
def price_families(work: Work) -> str:
    work.test(described(work, "in two groups"), generated(work, "all"), _both_families, work.size(10, 100))
    return "z3 judged both families and both sides of each, at every real parameter, and the optimum."


def count_structures(instance: Instance) -> int:
    """Values and weights are whole and ties buy, so a price acts as the next whole number does."""
    top = max(high + sum(w for _, w in inflow) for high, inflow in zip(instance.high, instance.inflows, strict=True))
    found = set()
    for odd, even in product(range(int(top) + 2), repeat=2):
        prices = [Fraction(odd if group == "odd" else even) for group in instance.groups]
        q = [Fraction(0)] * len(instance)
        while q != (q := transfer(instance, prices, q)):
            pass
        found.add(tuple(q))
    return len(found)


@entry(
    "appendix-d",
    "Appendix D",
    REFUTED,
    "As two prices vary, the example on n agents has at least 2^(n/2) structures.",
    correction="appendix-d-corrected",
)
def printed_structures(work: Work) -> str:
    sizes = range(2, work.size(8, 12) + 1, 2)
    counts = [count_structures(many_structures(n, as_printed=True)) for n in sizes]
    work.figure("the numbers of structures", counts, [3 * n // 2 + 1 for n in sizes])
    work.refute("there are 2^(n/2) or more", counts[-1] >= 2 ** (sizes[-1] // 2))
    return (
        f"For n = {', '.join(map(str, sizes))} it has {', '.join(map(str, counts))}, which is 3n/2 + 1. The "
        "printed weights include an influence inside each pair, which the proof takes to be absent."
    )


def _doubles(n: int) -> bool:
    found = count_structures(many_structures(n))
    require(found == 3 * 2 ** (n // 2) - 2, f"there are {found} structures")
    return True


@entry(
    "appendix-d-corrected",
    "Appendix D, corrected",
    TESTED,
    "With no influence inside a pair, it has 3·2^(n/2) − 2 structures: 4, 10, 22, 46 and so on.",
    theorem="paper.Structures.appendix_d",
)
def corrected_structures(work: Work) -> str:
    largest = work.size(8, 12)
    work.test(f"sizes, the even n from 2 to {largest}", range(2, largest + 1, 2), _doubles)
    return "Each count is over all pairs of prices ≥ 0."
