"""Who buys at one price."""

from concurrent.futures import Executor
from fractions import Fraction

from algorithms.sweep import certificates
from pricecert.api.instance import Instance
from pricecert.api.methods import choose_method
from pricecert.api.results.base import Result
from pricecert.api.verifying import certify
from pricecert.reading.values import Number, exact, share
from verifier.check import DEFAULT_TIMEOUT, Checking


def equilibrium_at(
    instance: Instance,
    price: Fraction | dict[str, Fraction],
    optimistic: bool,
    method: str,
    checking: Checking,
    gap: Fraction = certificates.DEFAULT_GAP,
) -> Result:
    """At one price, or at one for each group. The bounds method aims at intervals no wider than `gap`."""
    if not isinstance(price, dict) and instance.negative_influence():
        from pricecert.api.signed import signed_equilibrium

        return signed_equilibrium(instance, price, optimistic, method, checking)
    if choose_method(instance, method, whole_curve=False) == "exact":
        return certify(certificates.point(instance, optimistic, price), checking)
    from algorithms.bounds.certificates import enclosure

    return certify(enclosure(instance, optimistic, price, gap), checking)


def equilibrium(
    instance: Instance,
    price: Number,
    *,
    optimistic: bool = False,
    method: str = "auto",
    gap: Number = "1e-6",
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Result:
    """The least equilibrium at `price`, or the greatest, verified before it is returned."""
    checking = Checking(engine, timeout, executor)
    value, width = exact(price, "price"), share(gap, "the gap")
    return equilibrium_at(Instance.adopt(instance), value, bool(optimistic), method, checking, width)
