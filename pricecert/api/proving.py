"""From a question to a verified certificate: pick a solver, run it, and have the verifier check what it wrote."""

from fractions import Fraction

from algorithms.sweep import certificates as sweep
from algorithms.sweep.certificates import DEFAULT_GAP
from pricecert.api.methods import choose_method
from verifier.check import Checking, Verified, verify
from verifier.errors import Error, InputError, Refuted
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance
from verifier.model.terms import PLAIN, Terms


class Fault(Error):
    """One of our own solvers made a certificate that does not check."""


def checked(certificate: Certificate, checking: Checking) -> Verified:
    """Check what one of our solvers made."""
    try:
        return verify(certificate, checking)
    except Refuted as error:
        raise Fault(f"the verifier refused our own solver's certificate: {error}") from error


def prove_best_price(
    instance: Instance,
    optimistic: bool,
    checking: Checking,
    *,
    method: str = "auto",
    algorithm: str = "sweep",
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
) -> Verified:
    """Of the kind `curve`, `bounds` or `optimum`."""
    if algorithm != "sweep":
        if method in ("bounds", "optimum"):
            raise InputError(f"the {method} method has no choice of algorithm; leave out one of the two options")
        method = "exact" if method == "auto" else method
    if method == "optimum":
        from algorithms.optimum.certificates import optimum

        return checked(optimum(instance, optimistic, gap, terms), checking)
    if choose_method(instance, method, whole_curve=True) == "exact":
        return checked(sweep.curve(instance, optimistic, algorithm, gap, terms=terms), checking)
    from algorithms.bounds.certificates import best_price

    return checked(best_price(instance, optimistic, gap, terms, progress=checking.progress), checking)


def prove_equilibrium(
    instance: Instance,
    price: Fraction | dict[str, Fraction],
    optimistic: bool,
    checking: Checking,
    *,
    method: str = "auto",
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
) -> Verified:
    """At one price, or at one for each group. Of the kind `point`, `enclosure` or, with a negative weight, `signed`.

    The bounds method aims at intervals no wider than `gap`.
    """
    if not isinstance(price, dict) and (negative := instance.negative_influence()):
        if optimistic:
            raise InputError(
                f"{negative}. With negative influence there may be no greatest equilibrium; "
                "leave out --optimistic to get one equilibrium, with no claim about the others."
            )
        from algorithms.signed.certificates import signed

        return checked(signed(instance, price, method, checking.timeout, terms=terms), checking)
    if choose_method(instance, method, whole_curve=False) == "exact":
        return checked(sweep.point(instance, optimistic, price, terms=terms), checking)
    from algorithms.bounds.certificates import enclosure

    return checked(enclosure(instance, optimistic, price, gap, terms=terms), checking)
