"""Sections 3.1 to 3.3: slow iteration, and the linear pieces of the diagonally dominant case."""

from fractions import Fraction
from itertools import count

from z3 import And, Implies, Or, Reals

from algorithms.examples import slow_iteration
from algorithms.sweep.certificates import curve
from proofs_checks.curves import judge
from proofs_checks.entry import any_size, entry
from proofs_checks.oracle import extreme_equilibrium, transfer
from proofs_checks.samples import described, generated
from proofs_checks.terms import exact, probabilities, responds, sums_keep_order
from proofs_checks.work import PROVED, REFUTED, TESTED, Work, require
from verifier.model.instance import Instance


def _crawls(n: int) -> bool:
    instance, price = slow_iteration(n), Fraction(1)
    chain, unit = [Fraction(1, 2**i) for i in range(1, n - 1)], Fraction(1, 2 ** (n - 1))
    q = [Fraction(0)] * n
    for rounds in count():
        if (past := rounds - (n - 2)) >= 0:
            require(q == [*chain, (past + 1) // 2 * unit, past // 2 * unit], f"round {rounds} is off the formula")
        if q == (q := transfer(instance, price, q)):
            break
    require(rounds == 2**n + n - 2 and q == [*chain, 1, 1], f"the iteration ends after {rounds} rounds")
    return True


@entry(
    "section-3.1",
    "Section 3.1",
    PROVED,
    "The example's iterates follow the printed formulas, for k up to 2^(n−1) and not only 2^(n−2). The fixed "
    "point takes 2^n + n − 2 rounds.",
    theorem="paper.Slow.section_3_1",
)
def slow_example(work: Work) -> str:
    x, fx, unit, k, odd, other, even, last = Reals("x fx unit k odd other even last")
    one = exact(1)
    work.prove(
        "an agent of the chain answers its predecessor's x with x / 2",
        given=[responds(fx, x / 2, one)],
        needs={"x is a probability": probabilities(x)},
        then=fx == x / 2,
    )
    work.prove(
        "with unit = 1 / 2^(n−1) from the chain, two rounds take the last pair from k units each to k + 1",
        given=[
            unit > 0,
            responds(odd, unit + k * unit, one),
            responds(other, k * unit, one),
            responds(even, unit + other, one),
            responds(last, odd, one),
        ],
        needs={"k ≥ 0": k >= 0, "k + 1 ≤ 2^(n−1)": (k + 1) * unit <= 1},
        then=And(odd == (k + 1) * unit, other == k * unit, even == odd, last == odd),
    )
    largest = work.size(9, 14)
    work.test(f"sizes, n = 3 to {largest}, iterated to the end", range(3, largest + 1), _crawls)
    return (
        "Any n ≥ 3, with the example's own numbers. Left to a written argument: induction along the chain, "
        "which starts at 1/2, and on k."
    )


def _few_pieces(instance: Instance) -> bool:
    pieces = sum(not segment.is_point for segment in judge(curve(instance)).segments)
    require(pieces <= 2 * len(instance) + 1, f"the curve has {pieces} pieces")
    return True


@entry(
    "section-3.2",
    "Section 3.2",
    TESTED,
    "The pessimistic equilibrium is piecewise linear in the price, with at most 2n + 1 pieces.",
    theorem="paper.Pieces.section_3_2",
    reading="It takes a < b, as the paper does, and each piece includes its lower end.",
)
def piece_count(work: Work) -> str:
    work.test(described(work), generated(work, "continuous"), _few_pieces, work.size(25, 250))
    apart = judge(curve(Instance.build([(2 * i, 2 * i + 1) for i in range(4)])))
    structures = {segment.structure for segment in apart.segments if not segment.is_point}
    work.figure("the pieces of four independent agents with disjoint intervals", len(structures), 9)
    return "z3 judged each curve at every real price. Four agents with disjoint intervals reach the bound."


@entry(
    "lemma-b.1",
    "Lemma B.1",
    PROVED,
    "Under diagonal dominance Step 2 has one solution ℓ, which is positive, and ε_min is positive.",
    theorem="paper.Step.lemma_B_1",
)
def positive_slopes(work: Work) -> str:
    sums_keep_order(work)
    width, total, slope, inflow, right, g, ratio = Reals("width sum_T l sum_l right g ratio")
    work.prove(
        "if (I − L)ℓ = right / width on W, the least ℓ_i is positive if right is, and is ≥ 0 if right is 0",
        given=[width * slope == right + inflow],
        needs={"diagonal dominance": total < width, "ℓ_i is the least in W": inflow >= total * slope},
        then=And(Implies(right > 0, slope > 0), Implies(right == 0, slope >= 0)),
    )
    work.prove(
        "outside W the slope is positive too",
        given=[width * slope == 1 + inflow],
        needs={"a < b": width > 0, "ℓ ≥ 0 on W": inflow >= 0},
        then=slope > 0,
    )
    work.prove(
        "each ratio of Step 3 is positive",
        needs={
            "ℓ > 0": slope > 0,
            "after Step 1, g < 0 in Z and g < 1 in W": Or(
                And(g < 0, ratio * slope == -g), And(g < 1, ratio * slope == 1 - g)
            ),
        },
        then=ratio > 0,
    )
    return any_size("choosing the agent with the least ℓ", "a square matrix with no null vector is invertible")


@entry(
    "lemma-3.3",
    "Lemma 3.3",
    PROVED,
    "Under diagonal dominance, for 0 < ε ≤ ε_min the pessimistic equilibrium at p_t − ε is 0 on Z, r(ε) on W "
    "and 1 on O.",
    uses=("lemma-b.1",),
    theorem="paper.Step.lemma_3_3",
)
def linear_piece(work: Work) -> str:
    sums_keep_order(work)
    width, surplus, slope, inflow, shift, q, z, total, fall = Reals("width surplus l sum_l epsilon q z sum_T fall")
    # `surplus` is taken at p_t and q^t. Only W moves, so it grows by ε from the price and ε·Σ T ℓ from W.
    later = surplus + shift * (1 + inflow)
    step_two = {"ℓ is that of Step 2": width * slope == 1 + inflow}
    given = [width > 0, shift > 0]
    work.prove(
        "an agent of W responds with r(ε)",
        given=[*given, slope > 0, q >= 0],
        needs=step_two | {"q is its response at p_t": surplus == width * q, "ε ≤ ε_min": shift * slope <= 1 - q},
        then=responds(q + shift * slope, later, width),
    )
    work.prove(
        "an agent of Z stays at 0",
        given=given,
        needs=step_two | {"ε ≤ ε_min": shift * slope * width <= -surplus},
        then=responds(exact(0), later, width),
    )
    work.prove(
        "an agent of O stays at 1",
        given=given,
        needs={"it is at 1 at p_t": surplus >= width, "ℓ ≥ 0 on W": inflow >= 0},
        then=responds(exact(1), later, width),
    )
    work.prove(
        "no equilibrium z is lower: the agent at which q − z is largest has q ≤ z",
        given=[total >= 0, responds(q, surplus, width), responds(z, surplus - fall, width)],
        needs={"diagonal dominance": total < width, "q − z is largest here": fall <= total * (q - z)},
        then=q <= z,
    )
    return any_size("ℓ > 0 is Lemma B.1", "choosing the agent at which two equilibria differ most")


@entry(
    "algorithms-1-2",
    "Algorithms 1 and 2",
    REFUTED,
    "The pseudocode stores each piece with 1 on the zero set Z.",
    correction="lemma-3.3",
)
def printed_piece(work: Work) -> str:
    instance, price = Instance.build([(0, 2), (0, 1)]), Fraction(3, 2)
    least = extreme_equilibrium(instance, price)
    work.figure("the pessimistic equilibrium at 3/2", least, [Fraction(1, 4), 0])
    printed = [x or Fraction(1) for x in least]
    work.refute("(1/4, 1) is an equilibrium", transfer(instance, price, printed) == printed)
    return "Independent U[0, 2] and U[0, 1] at price 3/2: that gives (1/4, 1), and the equilibrium is (1/4, 0)."
