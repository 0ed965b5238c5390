"""Who buys at one price."""

from concurrent.futures import Executor
from fractions import Fraction

from algorithms.sweep.certificates import DEFAULT_GAP
from pricecert.api.instance import Instance
from pricecert.api.proving import prove_equilibrium
from pricecert.api.results.enclosure import EnclosureResult, warn_if_widened
from pricecert.api.results.point import PointResult
from pricecert.api.results.signed import SignedResult
from pricecert.api.terms import read_terms
from pricecert.reading.values import Number, exact, share
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.model.terms import PLAIN, Terms

AtPrice = PointResult | EnclosureResult | SignedResult


def equilibrium_at(
    instance: Instance,
    price: Fraction | dict[str, Fraction],
    optimistic: bool,
    method: str,
    checking: Checking,
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
) -> AtPrice:
    """At one price, or at one for each group. The bounds method aims at intervals no wider than `gap`."""
    verified = prove_equilibrium(instance, price, optimistic, checking, method=method, gap=gap, terms=terms)
    if verified.certificate.kind == "enclosure":
        return EnclosureResult(verified, gap)
    return PointResult(verified) if verified.certificate.kind == "point" else SignedResult(verified)


def equilibrium(
    instance: Instance,
    price: Number,
    *,
    optimistic: bool = False,
    method: str = "auto",
    gap: Number = "1e-6",
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> AtPrice:
    """The least equilibrium at `price`, or the greatest, verified before it is returned.

    On a large network it is known within intervals. A `UserWarning` says if they are wider than `gap`.
    """
    checking, terms = Checking(engine, timeout, executor), read_terms(cost, value_error, weight_error)
    value, width = exact(price, "price"), share(gap, "the gap")
    result = equilibrium_at(Instance.adopt(instance), value, bool(optimistic), method, checking, width, terms)
    result._asked_for_profit = cost is not None
    warn_if_widened(result)
    return result
