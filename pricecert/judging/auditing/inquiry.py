"""The setting of an audit, and the verified truths that it asks for."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pricecert.api.at_price import equilibrium_at
from pricecert.api.instance import Instance
from pricecert.api.solving import BestPrice, best_price
from pricecert.judging.spans import AtPrices
from verifier.check import Checking
from verifier.errors import InputError
from verifier.model.terms import Terms

_FINEST_GAP, _COARSEST_GAP = Fraction(1, 10**9), Fraction(1, 10**6)


@dataclass(frozen=True)
class Inquiry:
    instance: Instance
    optimistic: bool
    tolerance: Fraction
    method: str
    checking: Checking
    terms: Terms

    @property
    def gap(self) -> Fraction:
        """Bounds much tighter than the tolerance leave few claims undecided."""
        return min(_COARSEST_GAP, max(_FINEST_GAP, self.tolerance / 100))

    def equilibrium(self, price: Fraction, optimistic: bool) -> AtPrices:
        method = "exact" if self.method == "optimum" else self.method
        negative = self.instance.negative_influence()
        if not negative:
            result = equilibrium_at(self.instance, price, optimistic, method, self.checking, self.gap, self.terms)
            if isinstance(result, AtPrices):
                return result
        raise InputError(f"{negative}, so a price may have several equilibria, and no one revenue")

    def best_price(self) -> BestPrice:
        return best_price(self.instance, self.optimistic, "sweep", self.method, self.gap, self.checking, self.terms)

    def details(self, evidence: AtPrices | BestPrice) -> dict[str, Any]:
        """The keys that every audit reports."""
        return {
            "mistake": None,
            "optimistic": self.optimistic,
            "tolerance": self.tolerance,
            **({"cost": self.terms.cost} if self.terms.cost else {}),
            "method": evidence.method,
            "engines": list(evidence.engines),
        }
