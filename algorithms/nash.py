"""Theorem 4.1, corrected: a bimatrix game as a pricing instance with negative influence."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain, pairwise, product
from operator import gt, mul
from typing import Any

from verifier.errors import Undecided
from verifier.format.certificate import Certificate
from verifier.kinds.nash.game import Game
from verifier.model.instance import Instance
from verifier.model.numbers import number_text

Matrix = Sequence[Sequence[Fraction]]
PRICE = Fraction(1, 2)
FIRST_DELTA = Fraction(1, 1000)
NEGLIGIBLE = Fraction(1, 1000)  # as a share of the smallest difference between two of a player's payoffs


def scaled(payoffs: Matrix) -> list[list[Fraction]]:
    """One player's payoffs, shifted and stretched to fill [−1, 1]. Constant payoffs become 0."""
    least, most = min(map(min, payoffs)), max(map(max, payoffs))
    return [[Fraction(2 * x - least - most, most - least or 1) for x in row] for row in payoffs]


def gadget(a: Matrix, b: Matrix, delta: Fraction) -> Instance:
    """The instance for m × n payoffs in [−1, 1], to be solved at PRICE.

    Agents come in the order X_i, Y_k, U_ij, V_kl, with the last index running fastest. U_ij buys when row j
    beats row i by about δ, and then stops X_i. V_kl does the same for columns, so it reads `b` by column.
    """
    m, n = len(a), len(a[0])
    ids = [f"X{i + 1}" for i in range(m)] + [f"Y{k + 1}" for k in range(n)]
    for letter, count in ("U", m), ("V", n):
        ids += [f"{letter}{i + 1}_{j + 1}" for i, j in product(range(count), repeat=2)]
    judge = (PRICE - delta, PRICE - delta + delta**2)
    influences = [
        *_judges(a, own=0, other=m, first=m + n),
        *_judges(list(zip(*b, strict=True)), own=m, other=0, first=m + n + m * m),
    ]
    return Instance.build([(0, 1)] * (m + n) + [judge] * (m * m + n * n), influences, ids=ids)


def _judges(payoffs: Matrix, own: int, other: int, first: int) -> Iterator[tuple[int, int, Fraction]]:
    """The influences to and from one player's judges. `own`, `other` and `first` are where the blocks start."""
    for judge, (i, j) in enumerate(product(range(len(payoffs)), repeat=2), first):
        yield judge, own + i, Fraction(-1)
        for k, (played, rival) in enumerate(zip(payoffs[i], payoffs[j], strict=True)):
            if rival != played:
                yield other + k, judge, rival - played


def gadget_of(game: Game, delta: Fraction) -> Instance:
    game.check_delta(delta)
    return gadget(scaled(game.a), scaled(game.b), delta)


def certificate(game: Game, delta: Fraction | None = None) -> Certificate:
    """An exact equilibrium of the gadget, and the strategies that it gives.

    Without `delta`, a regret that is not negligible brings a second try, at a δ whose bound makes it so. If that
    gadget is too hard to solve, the first answer stands.
    """
    found, regrets = _solve(game, FIRST_DELTA if delta is None else delta)
    allowed = [NEGLIGIBLE * _smallest_difference(payoffs) for payoffs in (game.a, game.b)]
    if delta is None and any(map(gt, regrets, allowed)):
        delta = FIRST_DELTA
        while any(map(gt, (delta * _range(game.a), delta * _range(game.b)), allowed)):
            delta /= 10
        with suppress(Undecided):
            found, _ = _solve(game, delta)
    return found


def _range(payoffs: Matrix) -> Fraction:
    return max(map(max, payoffs)) - min(map(min, payoffs))


def _smallest_difference(payoffs: Matrix) -> Fraction:
    return min((high - low for low, high in pairwise(sorted(set(chain(*payoffs))))), default=Fraction(0))


def _solve(game: Game, delta: Fraction) -> tuple[Certificate, list[Fraction]]:
    """With each player's support regret."""
    from algorithms.signed.certificates import exact_equilibrium, profile_record

    instance, (m, n) = gadget_of(game, delta), game.shape
    q = exact_equilibrium(instance, PRICE)
    row, column = ([x / sum(block) for x in block] for block in (q[:m], q[m : m + n]))
    players = [_losses(game.a, row, column), _losses(list(zip(*game.b, strict=True)), column, row)]
    regrets = [max(loss for _, loss in losses) for losses in players]
    figures = {
        "revenue": PRICE * sum(q),
        "regret": max(sum(p * loss for p, loss in losses) for losses in players),
        "support_regret": max(regrets),
        "regret_bound": (delta - delta**2 / 2) * max(_range(game.a), _range(game.b)),
    }
    conclusion = {"type": "conclusion", "row": _texts(row), "column": _texts(column)}
    claim: dict[str, Any] = {"rows": game.rows, "columns": game.columns, "delta": number_text(delta)}
    claim |= {"A": list(map(_texts, game.a)), "B": list(map(_texts, game.b))}
    records = [profile_record(q), conclusion | {key: number_text(x) for key, x in figures.items()}]
    return Certificate.make("nash", claim, instance, records), regrets


def _losses(payoffs: Matrix, own: list[Fraction], other: list[Fraction]) -> list[tuple[Fraction, Fraction]]:
    """For each strategy played, its probability and how much less it earns than a best response."""
    values = [sum(map(mul, row, other), Fraction(0)) for row in payoffs]
    return [(p, max(values) - value) for p, value in zip(own, values, strict=True) if p]


def _texts(numbers: Sequence[Fraction]) -> list[str]:
    return list(map(number_text, numbers))
