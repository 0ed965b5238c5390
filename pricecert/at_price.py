"""Who buys at one price."""

from concurrent.futures import Executor
from fractions import Fraction

from algorithms.sweep import certificates
from pricecert.instance import Instance
from pricecert.results.base import Result
from pricecert.values import Number, exact
from pricecert.verifying import certify
from verifier.check import DEFAULT_TIMEOUT, Checking


def equilibrium_at(
    instance: Instance, price: Fraction, optimistic: bool, method: str, checking: Checking
) -> Result:
    if instance.negative_influence():
        from pricecert.signed import signed_equilibrium

        return signed_equilibrium(instance, price, optimistic, method, checking)
    return certify(certificates.point(instance, optimistic, price), checking)


def equilibrium(
    instance: Instance,
    price: Number,
    *,
    optimistic: bool = False,
    method: str = "auto",
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Result:
    """The least equilibrium at `price`, or the greatest, verified before it is returned."""
    checking = Checking(engine, timeout, executor)
    return equilibrium_at(Instance.adopt(instance), exact(price, "price"), bool(optimistic), method, checking)
