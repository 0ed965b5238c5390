"""The best price for all agents."""

from concurrent.futures import Executor

from algorithms.sweep import certificates
from pricecert.api.instance import Instance
from pricecert.api.methods import choose_method
from pricecert.api.results.base import Result
from pricecert.api.verifying import certify
from pricecert.reading.values import Number, share
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError


def best_price(
    instance: Instance, optimistic: bool, algorithm: str, method: str, gap: Number, checking: Checking
) -> Result:
    allowed = share(gap, "the gap")
    if algorithm != "sweep":
        if method == "bounds":
            raise InputError("the bounds method has no choice of algorithm; leave out one of the two options")
        method = "exact" if method == "auto" else method
    if choose_method(instance, method, whole_curve=True) == "exact":
        return certify(certificates.curve(instance, optimistic, algorithm, allowed), checking)
    from algorithms.bounds import certificates as bounds

    return certify(bounds.best_price(instance, optimistic, allowed), checking)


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
