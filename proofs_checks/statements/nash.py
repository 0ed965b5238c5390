"""Theorem 4.1, corrected: the equilibria of the gadget are approximate Nash equilibria."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from random import Random

from z3 import And, If, Implies, Or, Reals, RealVector, Sum

from algorithms.nash import PRICE, gadget
from proofs_checks.curves import is_equilibrium
from proofs_checks.entry import entry
from proofs_checks.oracle import transfer
from proofs_checks.solver import Term, find_model
from proofs_checks.terms import exact, responds
from proofs_checks.work import PROVED, Work, require

HALF, ONE = exact(Fraction(1, 2)), exact(1)
Game = tuple[list[list[Fraction]], list[list[Fraction]]]


def _near(q: Term, target: Term, delta: Term) -> Term:
    return And(q >= 0, q <= 1, q - target < delta, target - q < delta)


def _clipped(value: Term) -> Term:
    return If(value < 0, 0, If(value > 1, 1, value))


def _judges(target: Term, gain: Term, delta: Term) -> Term:
    """The response of U_ij when row j earns `gain` more than row i against y."""
    return responds(target, delta * delta - delta + gain, delta * delta)


def _norm_steps(work: Work) -> None:
    delta, gain, target, u, x, total, n = Reals("delta gain target u x sum_u n")
    work.prove(
        "no row beats a best row t, so each U_tj is below δ",
        given=[delta > 0, delta < 1, _judges(target, gain, delta)],
        needs={"t is a best row": gain <= 0, "δ-approximate": _near(u, target, delta)},
        then=u < delta,
    )
    work.prove(
        "so x_t is above 1/2 − (n + 1)δ",
        given=[responds(target, HALF - total, ONE), total >= 0],
        needs={"its n judges are below δ": total < n * delta, "δ-approximate": _near(x, target, delta)},
        then=And(x > HALF - (n + 1) * delta, x < HALF + delta),
    )


def _nearly_tight(n: int) -> bool:
    delta, zero = Fraction(1, 2 * n + 4), [[Fraction(0)] * n] * n
    error = delta * (1 - Fraction(1, 10**9))
    q = [PRICE - (n + 1) * error] * (2 * n) + [error] * (2 * n * n)
    image = transfer(gadget(zero, zero, delta), PRICE, q)
    require(all(abs(x - y) < delta for x, y in zip(q, image, strict=True)), "the bound is not approached")
    return True


@entry(
    "theorem-4.1-norm-corrected",
    "Theorem 4.1, norm, corrected",
    PROVED,
    "For δ < 1, the largest x_i of a δ-approximate equilibrium is above 1/2 − (n + 1)δ and below 1/2 + δ. The "
    "lower bound is tight.",
    theorem="reductions.NashProof.theorem_4_1_norm",
)
def norm(work: Work) -> str:
    _norm_steps(work)
    largest = work.size(5, 12)
    what = f"zero games, n = 2 to {largest}, with an equilibrium within 10⁻⁹ of the lower bound"
    work.test(what, range(2, largest + 1), _nearly_tight)
    return "Any n and any game; tightness is only tested. Left to a written argument: adding n inequalities."


@dataclass(frozen=True)
class Player:
    """`earns[i][k]` stands for payoff[i][k]·(the other's probability k), which makes the gadget linear."""

    plays: list[Term]
    earns: list[list[Term]]

    @classmethod
    def named(cls, name: str, own: int, other: int) -> "Player":
        return cls(RealVector(name, own), [RealVector(f"{name}_earns{i}", other) for i in range(own)])

    def bounded_payoffs(self, other: "Player") -> Term:
        return And(*(And(-y <= w, w <= y) for row in self.earns for w, y in zip(row, other.plays, strict=True)))

    def rests(self, delta: Fraction) -> Term:
        """This player's half of the gadget is in δ-approximate equilibrium."""
        conditions, totals = [], [Sum(*row) for row in self.earns]
        for x, own in zip(self.plays, totals, strict=True):
            judges = RealVector(f"{x}_judge", len(totals))
            conditions.append(_near(x, _clipped(HALF - Sum(*judges)), exact(delta)))
            for u, rival in zip(judges, totals, strict=True):
                target = _clipped(exact(1 - 1 / delta) + exact(1 / delta**2) * (rival - own))
                conditions.append(_near(u, target, exact(delta)))
        return And(*conditions)


def _all_games(work: Work, m: int, n: int) -> None:
    # Near the largest δ allowed the bound is above 2, which no regret exceeds.
    delta = Fraction(1, 10 * max(m, n))
    row, column = Player.named("x", m, n), Player.named("y", n, m)

    def kept(values: Sequence[Term]) -> Term:
        return Sum(*(If(y > exact(delta), value, 0) for y, value in zip(column.plays, values, strict=True)))

    bound = exact((2 * n - 1) * delta / (PRICE - (n + 1) * delta))
    work.prove(
        f"all {m} × {n} games at δ = {delta}: row 2 beats a played row 1 by less than the bound",
        given=[row.rests(delta), column.bounded_payoffs(row)],
        needs={
            "payoffs in [−1, 1]": row.bounded_payoffs(column),
            "the column player's half rests too": column.rests(delta),
            "row 1 is played": row.plays[0] > exact(delta),
        },
        then=kept(row.earns[1]) - kept(row.earns[0]) < bound * kept(column.plays),
        linear=True,
    )


@entry(
    "theorem-4.1-corrected",
    "Theorem 4.1, correspondence, corrected",
    PROVED,
    "Take an m × n game with payoffs in [−1, 1], the corrected gadget, and δ ≤ 1 / (2·max(m, n) + 4). In a "
    "δ-approximate equilibrium, drop entries ≤ δ and normalise: each row played has regret below "
    "(2n − 1)δ / (1/2 − (n + 1)δ), and each column likewise with m.",
    theorem="reductions.NashProof.theorem_4_1_approximate",
    reading="PPAD-hardness is not checked, nor that the gadget has an equilibrium, which is Brouwer's theorem.",
)
def approximate_regret(work: Work) -> str:
    _norm_steps(work)
    delta, gain, target, u, x, rest, wanted = Reals("delta gain target u x other_u x_target")
    work.prove(
        "no row beats a played row by δ against y",
        given=[
            delta > 0,
            delta <= HALF,
            rest >= 0,
            _judges(target, gain, delta),
            responds(wanted, HALF - u - rest, ONE),
        ],
        needs={
            "the row is played": x > delta,
            "X_i is δ-approximate": _near(x, wanted, delta),
            "U_ij is δ-approximate": _near(u, target, delta),
        },
        then=gain < delta,
    )
    n, dropped, mass, regret = Reals("n dropped_gain kept_mass regret")
    floor = HALF - (n + 1) * delta
    work.prove(
        "the largest entry of y is kept, and normalising gives the bound",
        given=[delta > 0, n >= 1, regret * mass == gain - dropped],
        needs={
            "δ is small": delta * (2 * n + 4) <= 1,
            "the previous step": gain < delta,
            "at most n − 1 entries ≤ δ are dropped, and payoffs differ by ≤ 2": dropped >= -2 * (n - 1) * delta,
            "the norm bound, if that entry is kept": Implies(floor >= delta, mass > floor),
        },
        then=And(floor >= delta, regret * floor < (2 * n - 1) * delta),
    )
    largest = work.size(3, 4)
    for m, columns in product(range(2, largest + 1), repeat=2):
        _all_games(work, m, columns)
    return (
        "Any m, n and δ. Left to a written argument: adding inequalities over rows and columns, and the symmetry "
        "of the players. Also, for each "
        f"size from 2 × 2 to {largest} × {largest} at δ = 1 / (10·max(m, n)), one query covers all games, "
        "for rows 1 and 2. PPAD-hardness is not checked."
    )


def _games(largest: int) -> Iterator[Game]:
    source = Random(41)
    while True:
        m, n = source.randint(2, largest), source.randint(2, largest)
        a, b = ([[Fraction(source.randint(-4, 4), 4) for _ in range(n)] for _ in range(m)] for _ in "ab")
        yield a, b


def _regrets(payoffs: Sequence[Sequence[Fraction]], own: list[Term], other: list[Term], bound: Term) -> Term:
    earns = [Sum(*(exact(x) * y for x, y in zip(row, other, strict=True))) for row in payoffs]
    pairs = product(zip(own, earns, strict=True), earns)
    return Or(*(And(x > 0, rival - value >= bound * Sum(*other)) for (x, value), rival in pairs))


def _exact_equilibria_play_well(game: Game) -> bool:
    (a, b), delta = game, Fraction(1, 20)
    instance = gadget(a, b, delta)
    q, m, n = RealVector("q", len(instance)), len(a), len(a[0])
    x, y, bound = q[:m], q[m : m + n], exact(2 * delta - delta**2)
    equilibrium = is_equilibrium(instance, [exact(PRICE)] * len(q), q)
    badly = Or(_regrets(a, x, y, bound), _regrets(list(zip(*b, strict=True)), y, x, bound))
    require(find_model([equilibrium, badly], linear=True) is None, "an equilibrium has too much regret")
    return find_model([equilibrium], linear=True) is not None


@entry(
    "theorem-4.1-exact",
    "Theorem 4.1, exact equilibria",
    PROVED,
    "Normalising an exact equilibrium of the corrected gadget, with δ < 1 and no entry dropped, gives regret "
    "below 2δ − δ².",
    theorem="reductions.NashProof.theorem_4_1_exact",
)
def exact_regret(work: Work) -> str:
    delta, gain, u, x, rest, mass, regret = Reals("delta gain u x other_u mass regret")
    given = [delta > 0, delta < 1, _judges(u, gain, delta), responds(x, HALF - u - rest, ONE)]
    work.prove(
        "a best strategy has no judge that buys, so it is played with 1/2",
        given=given,
        needs={"no strategy beats it": gain <= 0, "nor do its other judges buy": rest == 0},
        then=And(u == 0, x == HALF),
    )
    work.prove(
        "a strategy that is played has regret below 2δ − δ²",
        given=[*given, regret * mass == gain],
        needs={
            "it is played": x > 0,
            "its other judges are probabilities": rest >= 0,
            "the other player's entries add up to 1/2 or more": mass >= HALF,
        },
        then=regret < 2 * delta - delta * delta,
    )
    largest = work.size(3, 4)
    what = f"generated games up to {largest} × {largest}, over all equilibria of the gadget that pricecert builds"
    work.test(what, _games(largest), _exact_equilibria_play_well, work.size(10, 40))
    return "Any m, n and δ. Left to a written argument: adding inequalities over rows and columns."
