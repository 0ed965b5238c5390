"""Theorem 4.1, corrected: a bimatrix game as a pricing instance with negative influence."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from operator import mul
from typing import Any

from verifier.certificate import Certificate
from verifier.instance import Instance
from verifier.nash.game import Game
from verifier.numbers import number_text

Matrix = Sequence[Sequence[Fraction]]
PRICE = Fraction(1, 2)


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


def certificate(game: Game, delta: Fraction) -> Certificate:
    """An exact equilibrium of the gadget, and the strategies that it gives."""
    from algorithms.signed.certificates import exact_equilibrium, profile_record

    instance, (m, n) = gadget_of(game, delta), game.shape
    q = exact_equilibrium(instance, PRICE)
    row, column = ([x / sum(block) for x in block] for block in (q[:m], q[m : m + n]))
    players = [_losses(game.a, row, column), _losses(list(zip(*game.b, strict=True)), column, row)]
    spread = max(max(map(max, payoffs)) - min(map(min, payoffs)) for payoffs in (game.a, game.b))
    figures = {
        "revenue": PRICE * sum(q),
        "regret": max(sum(p * loss for p, loss in losses) for losses in players),
        "support_regret": max(loss for losses in players for _, loss in losses),
        "regret_bound": (delta - delta**2 / 2) * spread,
    }
    conclusion = {"type": "conclusion", "row": _texts(row), "column": _texts(column)}
    claim: dict[str, Any] = {"rows": game.rows, "columns": game.columns, "delta": number_text(delta)}
    claim |= {"A": list(map(_texts, game.a)), "B": list(map(_texts, game.b))}
    records = [profile_record(q), conclusion | {key: number_text(x) for key, x in figures.items()}]
    return Certificate.make("nash", claim, instance, records)


def _losses(payoffs: Matrix, own: list[Fraction], other: list[Fraction]) -> list[tuple[Fraction, Fraction]]:
    """For each strategy played, its probability and how much less it earns than a best response."""
    values = [sum(map(mul, row, other), Fraction(0)) for row in payoffs]
    return [(p, max(values) - value) for p, value in zip(own, values, strict=True) if p]


def _texts(numbers: Sequence[Fraction]) -> list[str]:
    return list(map(number_text, numbers))
