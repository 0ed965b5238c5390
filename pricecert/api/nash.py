"""An approximate Nash equilibrium by way of pricing: the reduction of Theorem 4.1, solved and mapped back."""

import os
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from itertools import product
from typing import Any

from algorithms import nash
from pricecert.api.binding import bind
from pricecert.api.proving import checked
from pricecert.api.results.nash import NashResult
from pricecert.reading.games import game_from_data, read_game
from pricecert.reading.options import DEFAULTS, Options
from pricecert.reading.values import Number, exact
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike
from verifier.kinds.nash.claim import stated_game
from verifier.kinds.nash.game import Game
from verifier.model.numbers import show


def reduce_nash(
    game: PathLike | Sequence[Any] | Mapping[str, Any],
    *,
    delta: Number | None = None,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> NashResult:
    """Verified mixed strategies for a game file, or for the payoff matrices `(A, B)`.

    The result has `row`, `column`, `regret` (in the game's own payoffs) and `instance` (the gadget). Without `delta`,
    δ shrinks from 0.001 if the regret is not negligible beside the smallest difference of payoffs.
    """
    checking, value = Checking(engine, timeout, executor), None if delta is None else exact(delta, "delta")
    return NashResult(checked(nash.certificate(_load_game(game), value), checking))


def require_game(certificate: Certificate, source: object, options: Options = DEFAULTS) -> str:
    """Raises Refuted unless the certificate is about this "game" or gadget "instance", and returns which it is."""
    stated = stated_game(certificate.header)
    return bind(certificate, source, options, "game", lambda given: _difference(stated, _load_game(given, options)))


def _load_game(source: object, options: Options = DEFAULTS) -> Game:
    return read_game(source, options) if isinstance(source, str | os.PathLike) else game_from_data(source)


def _difference(stated: Game, given: Game) -> str | None:
    if stated.shape != given.shape:
        return "it is {} × {} against {} × {}".format(*stated.shape, *given.shape)
    for name, mine, theirs in ("A", stated.a, given.a), ("B", stated.b, given.b):
        for i, k in product(*map(range, stated.shape)):
            if mine[i][k] != theirs[i][k]:
                return f"{name} has {show(mine[i][k])} against {show(theirs[i][k])} in row {i + 1}, column {k + 1}"
    for names, others in (stated.rows, given.rows), (stated.columns, given.columns):
        for number, (name, other) in enumerate(zip(names, others, strict=True), 1):
            if name != other and str(number) not in (name, other):  # bare matrices only number their strategies
                return f"a strategy is called {quote(name)} against {quote(other)}"
    return None
