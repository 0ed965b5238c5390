"""Three faults in the printed proof of Theorem 4.1, each on a 2 × 2 game."""

from collections.abc import Sequence
from fractions import Fraction

from z3 import Or, RealVector

from algorithms.nash import PRICE, gadget
from proofs_checks.curves import is_equilibrium
from proofs_checks.entry import entry
from proofs_checks.oracle import transfer
from proofs_checks.solver import find_model
from proofs_checks.terms import exact
from proofs_checks.work import REFUTED, Work
from verifier.model.instance import Instance

Matrix = list[list[Fraction]]
N, HALF = 2, Fraction(1, 2)


def _matrix(*rows: tuple[int, int]) -> Matrix:
    return [[Fraction(x) for x in row] for row in rows]


def _transposed(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix, strict=True)]


def _printed_gadget(a: Matrix, b: Matrix, delta: Fraction) -> Instance:
    """The paper reads B by rows, where `gadget` reads it by columns."""
    return gadget(a, _transposed(b), delta)


def _point(*texts: str) -> list[Fraction]:
    """x, y, u and v, in the gadget's order."""
    return [Fraction(number) for text in texts for number in text.split()]


def _confirm_near(work: Work, instance: Instance, q: list[Fraction], delta: Fraction) -> None:
    error = max(abs(x - y) for x, y in zip(q, transfer(instance, PRICE, q), strict=True))
    work.figure(f"it is a {delta}-approximate equilibrium, with error {error}", error < delta, True)


def _regret(payoffs: Matrix, own: Sequence[Fraction], other: Sequence[Fraction], delta: Fraction) -> Fraction:
    """The most that a strategy in use loses, after the paper's rounding and normalising."""
    kept = [x if x > delta else 0 for x in other]
    earns = [sum((x * y for x, y in zip(row, kept, strict=True)), Fraction(0)) / sum(kept) for row in payoffs]
    return max(max(earns) - value for value, x in zip(earns, own, strict=True) if x > delta)


def _only_play(work: Work, what: str, instance: Instance, y: list[Fraction]) -> None:
    q = RealVector("q", len(instance))
    equilibrium = is_equilibrium(instance, [exact(PRICE)] * len(q), q)
    work.figure(f"{what} has an equilibrium", find_model([equilibrium], linear=True) is not None, True)
    other = find_model([equilibrium, Or(*(q[N + k] != exact(y[k]) for k in range(N)))], linear=True)
    work.figure(f"an equilibrium of {what} with y other than ({y[0]}, {y[1]})", other, None)


@entry(
    "theorem-4.1-gadget",
    "Theorem 4.1, gadget",
    REFUTED,
    "With X_k influencing V_ij by B[j][k] − B[i][k], an equilibrium of the gadget gives an approximate Nash "
    "equilibrium.",
    correction="theorem-4.1-corrected",
)
def printed_gadget(work: Work) -> str:
    a, b, delta = _matrix((0, 0), (0, 0)), _matrix((0, 1), (0, 1)), Fraction(1, 64)
    _only_play(work, "the printed gadget", _printed_gadget(a, b, delta), [HALF, HALF])
    _only_play(work, "the corrected gadget", gadget(a, b, delta), [Fraction(0), HALF])
    regret = _regret(_transposed(b), [HALF, HALF], [HALF, HALF], delta)
    work.figure("the regret of the first column", regret, 1)
    work.refute("the regret is at most 6nδ", regret <= 6 * N * delta)
    return (
        f"A = 0, B = [[0, 1], [0, 1]], δ = {delta}: every equilibrium plays the dominated first column half the "
        f"time, with regret {regret}. The weight must be B[k][j] − B[k][i]. In the displayed conditions the sums "
        "of u and v must also run over j, and v must depend on x."
    )


@entry(
    "theorem-4.1-norm",
    "Theorem 4.1, norm",
    REFUTED,
    "In a δ-approximate equilibrium the largest x_i is within δ of 1/2.",
    correction="theorem-4.1-norm-corrected",
)
def printed_norm(work: Work) -> str:
    zero, delta = _matrix((0, 0), (0, 0)), Fraction(1, 4)
    q = _point("0 0", "1/2 1/2", "1/5 1/5 1/5 1/5", "0 0 0 0")
    _confirm_near(work, _printed_gadget(zero, zero, delta), q, delta)
    work.refute("the largest x_i is at least 1/2 − δ", max(q[:N]) >= HALF - delta)
    return f"A = B = 0, n = 2, δ = {delta}: x = 0, with y = 1/2, u = 1/5 and v = 0, is such an equilibrium."


@entry(
    "theorem-4.1-regret",
    "Theorem 4.1, regret",
    REFUTED,
    "A δ-approximate equilibrium gives strategies whose regret is at most 6nδ.",
    correction="theorem-4.1-corrected",
)
def printed_regret(work: Work) -> str:
    # B is symmetric, so the fault in the gadget plays no part.
    a, b, delta = _matrix((-1, 1), (1, -1)), _matrix((1, 0), (0, 0)), Fraction(1, 8)
    q = _point("1/2 1/2", "3/20 3/25", "0 0 0 0", "3/25 3/25 1 0")
    _confirm_near(work, _printed_gadget(a, b, delta), q, delta)
    regret = _regret(a, q[:N], q[N : 2 * N], delta)
    work.figure("the regret of the first row", regret, 2)
    work.refute("the regret is at most 6nδ", regret <= 6 * N * delta)
    return (
        f"A = [[−1, 1], [1, −1]], B = [[1, 0], [0, 0]], δ = {delta}: there is one with x = (1/2, 1/2) and "
        f"y = (3/20, 3/25). Rounding drops y's second entry, so the first row has regret {regret}, and 6nδ is "
        f"{6 * N * delta}."
    )
