"""An equilibrium at one price when some influence is negative."""

from fractions import Fraction

from algorithms.signed.certificates import signed
from pricecert.api.instance import Instance
from pricecert.api.results.base import Result
from pricecert.api.verifying import certify
from verifier.check import Checking
from verifier.errors import InputError


def signed_equilibrium(
    instance: Instance, price: Fraction, optimistic: bool, method: str, checking: Checking
) -> Result:
    if optimistic:
        raise InputError(
            f"{instance.negative_influence()}. With negative influence there may be no greatest equilibrium; "
            "leave out --optimistic to get one equilibrium, with no claim about the others."
        )
    return certify(signed(instance, price, method, checking.timeout), checking)
