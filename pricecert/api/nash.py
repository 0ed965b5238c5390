"""An approximate Nash equilibrium by way of pricing: the reduction of Theorem 4.1, solved and mapped back."""

import os
from concurrent.futures import Executor
from typing import Any

from algorithms import nash
from pricecert.api.results.base import Result
from pricecert.api.verifying import certify
from pricecert.reading.games import game_from_data, read_game
from pricecert.reading.values import Number, exact
from verifier.check import DEFAULT_TIMEOUT, Checking


def reduce_nash(
    game: Any,
    *,
    delta: Number = "0.001",
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Result:
    """Verified mixed strategies for a game file, or for the payoff matrices `(A, B)`.

    The result has `row`, `column`, `regret` (in the game's own payoffs) and `instance` (the gadget).
    """
    checking, value = Checking(engine, timeout, executor), exact(delta, "delta")
    source = read_game(game) if isinstance(game, str | os.PathLike) else game_from_data(game)
    return certify(nash.certificate(source, value), checking)
