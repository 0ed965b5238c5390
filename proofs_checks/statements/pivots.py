"""Section 3.4: the pivot at a jump, and the subproblem after it."""

from collections.abc import Iterator
from fractions import Fraction

import sympy
from z3 import Reals

from algorithms.sweep.certificates import curve
from proofs_checks.entry import any_size, entry
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.samples import described, generated
from proofs_checks.statements.matrices import influence_matrix, radius_below_one
from proofs_checks.terms import responds, sums_keep_order
from proofs_checks.work import PROVED, Work, require
from verifier.check import verify
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.instance import Instance

_DROPS = Fraction(1, 10**30), Fraction(1, 7)
_RADIUS = (
    "There a spectral radius ≥ 1 is defined by a vector v ≥ 0, v ≠ 0 with Lv ≥ v. The Coq statement of lemma-3.5 "
    "shows that this agrees with the eigenvalues."
)
_CONTACT = (
    "an equilibrium z at p_t − ε is ≥ q^t by Lemma 2.7; if it is not ≥ q^t + δu, where k reaches 1, there is a "
    "largest θ < δ with z ≥ q^t + θu, and an agent with u_i > 0 that touches"
)


def _no_early_contact(work: Work) -> None:
    width, q, u, sum_u, share, reach, shift, surplus = Reals("width q u sum_u theta delta epsilon surplus_z")
    work.prove(
        "an agent of W with u_i > 0 cannot rest at q^t + θu short of δ, at the price p_t − ε",
        given=[width > 0, u > 0, share >= 0, q >= 0, q + reach * u <= 1],
        needs={
            "ε > 0": shift > 0,
            "θ < δ": share < reach,
            "(Lu)_i ≥ u_i": sum_u >= width * u,
            "z ≥ q^t + θu, and i is in W": surplus >= width * q + shift + share * sum_u,
        },
        then=~responds(q + share * u, surplus, width),
    )


@entry(
    "lemma-3.6",
    "Lemma 3.6",
    PROVED,
    "If part of W has spectral radius ≥ 1, the agent k that its eigenvector fills first buys for sure at every "
    "lower price.",
    uses=("lemma-2.7a", "lemma-2.7c", "lemma-b.2"),
    theorem="paper.Pivot.lemma_3_6",
    reading=_RADIUS,
)
def eigenvector_pivot(work: Work) -> str:
    sums_keep_order(work)
    _no_early_contact(work)
    return any_size("Lemma B.2 gives u ≥ 0 with Lu = λu ≥ u on that part", _CONTACT)


def _pivots(instance: Instance) -> Iterator[tuple[Fraction, list[int]]]:
    """Each price with ρ(L_WW) ≥ 1 and its set O′, pivot first, by the paper's recipe from the oracle's q^t."""
    matrix, agents = influence_matrix(instance), range(len(instance))
    for price in (jump.price for jump in verify(curve(instance)).facts_of(CurveFacts).jumps):
        q = extreme_equilibrium(instance, price)
        surplus = [instance.high[i] - price + sum(w * q[j] for j, w in instance.inflows[i]) for i in agents]
        working = [i for i in agents if q[i] < 1 and surplus[i] >= 0]
        prefixes = (working[: end + 1] for end in range(len(working)))
        critical = next((part for part in prefixes if not radius_below_one(matrix[part, part])), None)
        if critical:
            *stable, last = critical
            response = (sympy.eye(len(stable)) - matrix[stable, stable]).solve(matrix[stable, [last]])
            u = [*(Fraction(x.p, x.q) for x in response), Fraction(1)]
            _, pivot = min(((1 - q[i]) / x, i) for i, x in zip(critical, u, strict=True) if x)
            yield price, [pivot, *(i for i in agents if q[i] == 1)]


def _pivot_buys(instance: Instance) -> bool:
    found = list(_pivots(instance))
    for price, (pivot, *_) in found:
        for drop in _DROPS:
            sure = extreme_equilibrium(instance, price - drop)[pivot] == 1
            require(sure, f"the pivot at {price}, {instance.name(pivot)}, is not at 1 below it")
    return bool(found)


@entry(
    "lemma-3.7",
    "Lemma 3.7",
    PROVED,
    "The rational quasi-eigenvector u picks such a pivot too.",
    uses=("lemma-2.7a", "lemma-2.7c", "lemma-3.5", "lemma-b.2"),
    theorem="paper.Pivot.lemma_3_7",
    reading=_RADIUS,
)
def quasi_eigenvector_pivot(work: Work) -> str:
    sums_keep_order(work)
    value, v, scale, u, x, sum_u, sum_x, ratio = Reals("lambda v v_w u x Lu Lx ratio")
    work.prove(
        "the eigenvector v is ≤ v_w·u on W₁: the largest ratio (v_i − v_w·u_i) / x_i is ≤ 0",
        given=[v >= 0, v - scale * u == ratio * x],
        needs={
            "ρ ≥ 1 on W₂": value >= 1,
            "ρ < 1 on W₁, so (I − L)x = 1 there for some x > 0": x - sum_x == 1,
            "u solves its equation": sum_u == u,
            "the ratio is largest here": value * v - scale * sum_u <= ratio * sum_x,
        },
        then=ratio <= 0,
    )
    work.prove(
        "so (Lu)_w ≥ 1 = u_w",
        needs={
            "ρ ≥ 1 on W₂": value >= 1,
            "v is not 0, so v_w > 0": scale > 0,
            "v ≤ v_w·u": value * scale <= scale * sum_u,
        },
        then=sum_u >= 1,
    )
    _no_early_contact(work)
    work.test(described(work, "with a pivot"), generated(work, "continuous"), _pivot_buys, work.size(15, 100))
    return any_size(
        "Lemma B.2 gives the eigenvector v on W₂",
        "Lemma 3.5 gives u ≥ 0 and x > 0 on W₁",
        "choosing the agent with the largest ratio",
        "0 ≤ v ≤ v_w·u and v ≠ 0 give v_w > 0",
        _CONTACT,
    )


def _subproblem(instance: Instance, sure: list[int]) -> tuple[Instance, list[int]]:
    rest = [i for i in range(len(instance)) if i not in sure]
    gift = {i: sum(weight for j, weight in instance.inflows[i] if j in sure) for i in rest}
    intervals = [(instance.low[i] + gift[i], instance.high[i] + gift[i]) for i in rest]
    kept = [(rest.index(j), rest.index(i), w) for j, i, w in instance.influences() if j in rest and i in rest]
    return Instance.build(intervals, kept), rest


def _subproblem_agrees(instance: Instance) -> bool:
    found = list(_pivots(instance))
    for price, sure in found:
        smaller, rest = _subproblem(instance, sure)
        for drop in _DROPS:
            values = dict(zip(rest, extreme_equilibrium(smaller, price - drop), strict=True))
            joined = [values.get(i, 1) for i in range(len(instance))]
            require(joined == extreme_equilibrium(instance, price - drop), f"they differ below {price}")
    return bool(found)


@entry(
    "lemma-3.8",
    "Lemma 3.8",
    PROVED,
    "Below the jump, the pessimistic equilibrium is that of the subproblem, with 1 for the agents of O′.",
    uses=("lemma-2.7c", "lemma-3.7"),
    theorem="paper.Subproblem.lemma_3_8",
)
def subproblem(work: Work) -> str:
    sums_keep_order(work)
    a, b, p, low, high, gift, from_sure, sum_x, sum_y, fx, y = Reals(
        "a b p a_sub b_sub sum_T_O sum_x_O sum_x sum_y fx y"
    )
    shifted = {"both ends are shifted by the influence of O′": (low == a + gift) & (high == b + gift)}
    given = [a < b, responds(fx, b - p + from_sure + sum_x, b - a)]
    work.prove(
        "an equilibrium x that is 1 on O′ is an equilibrium of the subproblem, so it is ≥ the least one, y",
        given=given,
        needs=shifted | {"x is 1 on O′": from_sure == gift},
        then=responds(fx, high - p + sum_x, high - low),
    )
    work.prove(
        "an iterate x from 0 that is ≤ ⟨y, 1⟩ stays so",
        given=[*given, responds(y, high - p + sum_y, high - low)],
        needs=shifted | {"x ≤ 1 on O′": from_sure <= gift, "x ≤ y elsewhere": sum_x <= sum_y},
        then=fx <= y,
    )
    what = described(work, "with a pivot")
    work.test(what, generated(work, "continuous"), _subproblem_agrees, work.size(15, 100))
    return any_size("O′ is at 1 by Lemmas 2.7(c) and 3.7", "induction on the rounds, and the limit")
