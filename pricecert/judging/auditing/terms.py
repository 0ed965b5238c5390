"""The terms of an audit, and the verified truths that it asks for."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pricecert.api.at_price import equilibrium_at
from pricecert.api.instance import Instance
from pricecert.api.solving import best_price
from verifier.check import Checking

_FINEST_GAP, _COARSEST_GAP = Fraction(1, 10**9), Fraction(1, 10**6)


@dataclass(frozen=True)
class Terms:
    instance: Instance
    optimistic: bool
    tolerance: Fraction
    method: str
    checking: Checking

    @property
    def gap(self) -> Fraction:
        """Bounds much tighter than the tolerance leave few claims undecided."""
        return min(_COARSEST_GAP, max(_FINEST_GAP, self.tolerance / 100))

    def equilibrium(self, price: Fraction, optimistic: bool) -> Any:
        return equilibrium_at(self.instance, price, optimistic, self.method, self.checking, self.gap)

    def best_price(self) -> Any:
        return best_price(self.instance, self.optimistic, "sweep", self.method, self.gap, self.checking)

    def details(self, evidence: Any) -> dict[str, Any]:
        """The keys that every audit reports."""
        return {
            "mistake": None,
            "optimistic": self.optimistic,
            "tolerance": self.tolerance,
            "method": evidence.method,
            "engines": list(evidence.engines),
        }
