"""The paper's two families of hard instances. Agent a0 is the paper's agent 1."""

from fractions import Fraction

from verifier.errors import InputError
from verifier.model.instance import Instance

MAX_SLOW_AGENTS = 100_000
MAX_STRUCTURE_AGENTS = 1_000


def slow_iteration(n: int) -> Instance:
    """Section 3.1: at price 1, iterating from 0 takes 2^n + n − 2 steps to reach the equilibrium."""
    if not 3 <= n <= MAX_SLOW_AGENTS:
        raise InputError(f"the slow-iteration example has 3 to {MAX_SLOW_AGENTS:,} agents")
    chain = [(i, i + 1, Fraction(1, 2)) for i in range(n - 2)]
    pair = [(n - 2, n - 1, Fraction(1)), (n - 1, n - 2, Fraction(1))]
    return Instance.build([(0, 2)] + [(0, 1)] * (n - 1), chain + pair)


def many_structures(n: int, as_printed: bool = False) -> Instance:
    """Appendix D: as the prices of the groups "odd" and "even" vary, 3·2^(n/2) − 2 sets of buyers occur.

    Pair k has the fixed valuation 2^k, and influences the other group's earlier agents by as much.
    As printed there is influence inside each pair too, which leaves only 3n/2 + 1 sets.
    """
    if n % 2 or not 2 <= n <= MAX_STRUCTURE_AGENTS:
        raise InputError(f"the many-structures example has an even number of agents, 2 to {MAX_STRUCTURE_AGENTS:,}")
    values = [2 ** (agent // 2) for agent in range(n)]
    influences = [
        (source, target, values[source])
        for source in range(n)
        for target in range(source - 1, -1, -2)
        if as_printed or source // 2 != target // 2
    ]
    return Instance.build([(value, value) for value in values], influences, groups=["odd", "even"] * (n // 2))
