"""The seller's terms: a cost of each sale, doubt about the inputs, and a range or a list of prices."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from verifier.errors import InputError
from verifier.model.instance import Instance
from verifier.model.numbers import number_text, show
from verifier.model.price_list import PriceList, price_list_field, require_price_list

ERRORS = ("value_error", "weight_error")
TERMS = ("cost", *ERRORS, "between", "among")


@dataclass(frozen=True)
class Terms:
    """Each low and high may be off by the share `value_error`, and each weight by the share `weight_error`."""

    cost: Fraction = Fraction(0)
    value_error: Fraction = Fraction(0)
    weight_error: Fraction = Fraction(0)
    between: tuple[Fraction, Fraction] | None = None
    among: PriceList | None = None

    def __post_init__(self) -> None:
        if self.cost < 0:
            raise InputError(f"the cost of a sale cannot be negative, but is {show(self.cost)}")
        for what, error in ("value", self.value_error), ("weight", self.weight_error):
            if not 0 <= error <= 1:
                raise InputError(f"the {what} error is a share from 0 to 1, such as 0.05 or 5%, not {show(error)}")
        if self.between is not None:
            low, high = self.between
            if not 0 <= low <= high:
                raise InputError(f"a range of prices needs 0 ≤ LOW ≤ HIGH, but is {show(low)} to {show(high)}")
            if high < self.cost:
                raise InputError(f"no price up to {show(high)} makes a profit at a cost of {show(self.cost)}")
        if self.among is not None:
            require_price_list(self.among)
            first, last = self.among[0], self.among[-1]
            if self.between and not self.between[0] <= first <= last <= self.between[1]:
                raise InputError(f"the price list, from {show(first)} to {show(last)}, leaves the range of prices")
            if last < self.cost:
                raise InputError(f"no price of the list makes a profit at a cost of {show(self.cost)}")

    @property
    def has_errors(self) -> bool:
        return bool(self.value_error or self.weight_error)

    @property
    def lowest_price(self) -> Fraction:
        """Of those in the range that make no loss."""
        return max(self.cost, self.between[0]) if self.between else self.cost

    def at_given_prices(self) -> Self:
        """Without the terms that say which prices to choose from."""
        return replace(self, between=None, among=None)

    def worst_case(self, instance: Instance) -> Instance:
        """Both extreme equilibria rise with every low, high and weight, so this one is worst at every price."""
        if not self.has_errors:
            return instance
        if negative := instance.negative_influence():
            raise InputError(f"errors need non-negative influence, but {negative}")
        return instance.derived(Instance.scaled, 1 - self.value_error, 1 - self.weight_error)

    def best_case(self, instance: Instance) -> Instance:
        """The instance with the most buyers at every price. It is the worst for a price below the cost."""
        return instance.scaled(1 + self.value_error, 1 + self.weight_error)

    def fields(self) -> dict[str, Any]:
        """The header's fields. A term at its default is left out."""
        fields: dict[str, Any] = {key: number_text(value) for key in ("cost", *ERRORS) if (value := getattr(self, key))}
        if self.between:
            fields["between"] = list(map(number_text, self.between))
        if self.among:
            fields["among"] = price_list_field(self.among)
        return fields


PLAIN = Terms()
