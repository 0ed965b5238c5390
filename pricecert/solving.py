"""The best price for all agents."""

from concurrent.futures import Executor

from algorithms.sweep import certificates
from pricecert.instance import Instance
from pricecert.results.base import Result
from pricecert.values import Number, share
from pricecert.verifying import certify
from verifier.check import DEFAULT_TIMEOUT, Checking


def best_price(
    instance: Instance, optimistic: bool, algorithm: str, method: str, gap: Number, checking: Checking
) -> Result:
    return certify(certificates.curve(instance, optimistic, algorithm, share(gap, "the gap")), checking)


def solve(
    instance: Instance,
    optimistic: bool = False,
    *,
    algorithm: str = "sweep",
    method: str = "auto",
    gap: Number = "1e-6",
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Result:
    """The best price under the least equilibrium, or the greatest, verified before it is returned."""
    checking = Checking(engine, timeout, executor)
    return best_price(Instance.adopt(instance), bool(optimistic), algorithm, method, gap, checking)
