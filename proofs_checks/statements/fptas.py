"""Theorem 4.2: a grid of group prices that comes within 1 − ε of the best."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from z3 import And, Or, Reals

from algorithms.groups.certificates import group_bounds
from algorithms.sweep.certificates import family
from proofs_checks.curves import judge
from proofs_checks.entry import any_size, entry
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.samples import described, generated, in_two_groups
from proofs_checks.terms import probabilities, responds, sums_keep_order
from proofs_checks.work import PROVED, REFUTED, Work, require
from verifier.model.instance import Instance

GROUPS = "a", "b"


@dataclass(frozen=True)
class Grid:
    """The paper's grid for two groups, with any of its three faults mended."""

    with_zero: bool = False
    high_cap: bool = False
    half_ratio: bool = False

    def prices(self, instance: Instance, epsilon: Fraction) -> list[Fraction]:
        total = sum(_alone(instance))
        ratio = 1 + epsilon / (2 if self.half_ratio else 1)
        prices = [epsilon * total / (2 * len(GROUPS) * len(instance))]
        while prices[-1] < (4 if self.high_cap else 1) * total:
            prices.append(prices[-1] * ratio)
        return [Fraction(0)] * self.with_zero + prices


MENDED = Grid(with_zero=True, high_cap=True, half_ratio=True)


def _alone(instance: Instance) -> list[Fraction]:
    """R_g for each group: the supremum of its revenue when the other pays nothing."""
    ratios = ({name: Fraction(name == group) for name in GROUPS} for group in GROUPS)
    return [judge(family(instance, False, "ratios", only)).conclusion.revenue for only in ratios]


def _revenue(instance: Instance, prices: tuple[Fraction, ...]) -> Fraction:
    paid = [prices[GROUPS.index(str(group))] for group in instance.groups]
    return sum((price * x for price, x in zip(paid, extreme_equilibrium(instance, paid), strict=True)), Fraction(0))


def _best_on(instance: Instance, prices: list[Fraction]) -> Fraction:
    if len(instance.weights):
        return max(_revenue(instance, offer) for offer in product(prices, repeat=2))
    # With no influence, each group's price can be chosen by itself.
    zero = Fraction(0)
    return max(_revenue(instance, (p, zero)) for p in prices) + max(_revenue(instance, (zero, p)) for p in prices)


def _falls_short(work: Work, instance: Instance, epsilon: Fraction, rival: Fraction, unmended: Grid) -> Fraction:
    """What the printed grid earns. `unmended` keeps one fault only, to show that it is enough by itself."""
    printed, one_fault, mended = (_best_on(instance, g.prices(instance, epsilon)) for g in (Grid(), unmended, MENDED))
    enough = (1 - epsilon) * rival
    work.refute("the printed grid earns 1 − ε of the best", printed >= enough)
    work.refute("it does with the other two faults mended", one_fault >= enough)
    work.figure("with all three mended it does", mended >= enough, True)
    return printed


@entry(
    "theorem-4.2-grid",
    "Theorem 4.2, grid",
    REFUTED,
    "A grid in which no group's price is 0 earns 1 − ε of the best.",
    correction="theorem-4.2-corrected",
)
def no_free_group(work: Work) -> str:
    instance = Instance.build([(0, 1), (0, 1)], [(0, 1, 16)], groups=GROUPS)
    rival = _revenue(instance, (Fraction(0), Fraction(16)))
    earned = _falls_short(work, instance, Fraction(1, 2), rival, replace(MENDED, with_zero=False))
    work.figure("the grid's revenue, and that of the prices (0, 16)", (earned, rival), (0, 16))
    return (
        "Two agents U[0, 1], one in each group, where the first influences the second by 16, and ε = 1/2: the "
        f"grid earns {earned}, and the prices (0, 16) earn {rival}."
    )


@entry(
    "theorem-4.2-cap",
    "Theorem 4.2, cap",
    REFUTED,
    "A grid that stops at p_max = R earns 1 − ε of the best.",
    correction="theorem-4.2-corrected",
)
def low_cap(work: Work) -> str:
    instance = Instance.build([(0, 1), (0, Fraction(1, 10))], groups=GROUPS)
    best = _revenue(instance, (Fraction(1, 2), Fraction(1, 20)))
    work.figure("the optimum, and R, which bounds it", (best, sum(_alone(instance))), (Fraction(11, 40),) * 2)
    earned = _falls_short(work, instance, Fraction(1, 10), best, replace(MENDED, high_cap=False))
    share = f"{float(earned / best):.3f}"
    work.figure("the grid's share of the optimum", share, "0.817")
    return (
        f"Independent U[0, 1] and U[0, 1/10], one in each group, and ε = 1/10: it earns {share} of the optimum, {best}."
    )


@entry(
    "theorem-4.2-ratio",
    "Theorem 4.2, ratio",
    REFUTED,
    "A grid with ratio 1 + ε earns 1 − ε of the best.",
    correction="theorem-4.2-corrected",
)
def coarse_ratio(work: Work) -> str:
    narrow = Fraction(1, 1000)
    instance = Instance.build([(200, 200 + narrow), (1, 1 + narrow)], groups=GROUPS)
    best = _revenue(instance, (Fraction(200), Fraction(1)))
    work.figure("the optimum, and R, which bounds it", (best, sum(_alone(instance))), (201, 201))
    earned = _falls_short(work, instance, Fraction(1, 25), best, replace(MENDED, half_ratio=False))
    shown = f"{float(earned):.2f}"
    work.figure("the grid's revenue", shown, "192.59")
    return (
        f"Independent U[200, 200.001] and U[1, 1.001], one in each group, and ε = 1/25: it earns {shown}, below "
        f"0.96 of the optimum, {best}."
    )


def _grid_and_search_agree(plain: Instance) -> bool:
    """Each of the corrected grid and pricecert's own search must come within 1 − ε of the other."""
    instance, epsilon, fine = in_two_groups(plain), Fraction(1, 2), Fraction(1, 20)
    if not (most := max(_alone(instance))) or not len(instance.weights):
        return False
    prices = [Fraction(0), epsilon * most / (2 * len(instance))]
    while (price := prices[-1] * (1 + epsilon / 2)) <= 4 * most:
        prices.append(price)
    on_grid = _best_on(instance, prices)
    found = group_bounds(instance, False, fine).header.named_numbers("prices")
    searched = _revenue(instance, tuple(found[group] for group in GROUPS))
    require(on_grid >= (1 - epsilon) * searched, f"the grid earns {on_grid}, and other prices {searched}")
    require(searched >= (1 - fine) * on_grid, f"the search earns {searched}, and the grid {on_grid}")
    return True


@entry(
    "theorem-4.2-corrected",
    "Theorem 4.2, grid, corrected",
    PROVED,
    "Let 0 < ε < 1, let R be the most that one group can earn while the others pay 0, and p_min = εR / (2n). "
    "Some vector over 0 and the prices p_min·(1 + ε/2)^m ≤ 4R earns 1 − ε of what any prices earn.",
    uses=("lemma-2.7c",),
    theorem="paper.Grid.theorem_4_2",
    reading="It holds on both sides, for values ≥ 0, and the grid has at most 2 + 16n / ε² prices. "
    "The running time is not checked.",
)
def corrected_grid(work: Work) -> str:
    sums_keep_order(work)
    a, b, price, lower, q, more, inflow, more_inflow, most = Reals("a b P P_low q q_low sum_q sum_low R")
    work.prove(
        "an agent that buys at P does with probability ≥ 1/2 when its group pays P/2 and the others 0, so P ≤ 4R",
        given=[
            a <= b,
            price >= 0,
            responds(q, b - price + inflow, b - a),
            responds(more, b - price / 2 + more_inflow, b - a),
        ],
        needs={
            "it buys at P": q > 0,
            "a ≥ 0": a >= 0,
            "non-negative influence": inflow >= 0,
            "lower prices sell more": more_inflow >= inflow,
            "R bounds what it then pays": most >= more * price / 2,
        },
        then=And(2 * more >= 1, price <= 4 * most),
    )
    epsilon, least, n, revenue, earned = Reals("epsilon p_min n revenue earned")
    work.prove(
        "rounding a price down to the grid loses a factor 1 + ε/2, or p_min",
        given=[epsilon > 0, least > 0, lower >= 0, probabilities(q)],
        needs={
            "lower prices sell more": more >= q,
            "the price is rounded to the grid, or the agent did not buy": Or(
                q == 0, And(lower == 0, price < least), price < (1 + epsilon / 2) * lower
            ),
        },
        then=price * q <= (1 + epsilon / 2) * lower * more + least,
    )
    work.prove(
        "added over the n agents, that is the guarantee",
        given=[epsilon > 0, epsilon < 1, earned >= 0, revenue <= (1 + epsilon / 2) * earned + n * least],
        needs={"p_min = εR / (2n)": 2 * n * least == epsilon * most, "the supremum is at least R": revenue >= most},
        then=earned >= (1 - epsilon) * revenue,
    )
    what = described(work, "in two groups, where the grid and pricecert's search were compared")
    work.test(what, generated(work, "all"), _grid_and_search_agree, work.size(4, 15))
    return (
        any_size(
            "Lemma 2.7(c) for a vector of prices",
            "if R = 0, nothing earns anything by the first step",
            "passing to the supremum",
        )
        + " The running time is not checked."
    )
