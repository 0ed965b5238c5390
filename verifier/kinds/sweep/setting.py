"""What a sweep certificate is about: an instance, a side, and a line of prices."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Self

from verifier.errors import InputError, Refuted, quote
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance
from verifier.model.numbers import show
from verifier.model.price_list import PriceList
from verifier.model.terms import ERRORS, TERMS, Terms


def group_names(instance: Instance) -> list[str]:
    """The instance's groups, in the order that numbers them."""
    if None in instance.groups:
        raise InputError(f"{instance.name(instance.groups.index(None))} has no group")
    return sorted(set(map(str, instance.groups)))


def by_group(instance: Instance, values: dict[str, Fraction], what: str) -> list[Fraction]:
    """Each agent's entry in `values`, which must name exactly the instance's groups, with none negative."""
    for group in sorted(values.keys() ^ group_names(instance)):
        if group in values:
            raise InputError(f"no agent is in the group {quote(group)}")
        raise InputError(f"the group {quote(group)} has no {what}")
    for group, value in values.items():
        if value < 0:
            raise InputError(f"the group {quote(group)} has a negative {what}, {show(value)}")
    return [values[str(group)] for group in instance.groups]


@dataclass(frozen=True)
class Setting:
    """At the parameter t, agent i pays offsets[i] + t·rates[i]. One price for all is offsets 0, rates 1.

    Each sale costs the seller `cost`. Only t in `between` counts, or else every t ≥ 0. `grouped` marks a family.
    `among` is a list of prices whose best is asked for too.
    """

    instance: Instance
    optimistic: bool
    offsets: list[Fraction]
    rates: list[Fraction]
    cost: Fraction = Fraction(0)
    between: tuple[Fraction, Fraction] | None = None
    grouped: bool = False
    has_errors: bool = False
    among: PriceList | None = None

    def __post_init__(self) -> None:
        self.instance.require_intervals("an exact method")

    @property
    def lowest(self) -> Fraction:
        return self.between[0] if self.between else Fraction(0)

    @cached_property
    def classes(self) -> dict[tuple[Fraction, Fraction], list[int]]:
        """The agents that have each pair of offset and rate."""
        classes: dict[tuple[Fraction, Fraction], list[int]] = {}
        for agent, charge in enumerate(zip(self.offsets, self.rates, strict=True)):
            classes.setdefault(charge, []).append(agent)
        return classes

    def under(self, terms: Terms) -> Self:
        """The errors are not applied: `instance` is the worst case already."""
        return replace(self, cost=terms.cost, between=terms.between, has_errors=terms.has_errors, among=terms.among)

    @property
    def sign(self) -> int:
        """The sweep moves t by −sign: down for the least equilibrium, up for the greatest."""
        return -1 if self.optimistic else 1

    @classmethod
    def uniform(cls, instance: Instance, optimistic: bool) -> Self:
        return cls(instance, optimistic, [Fraction(0)] * len(instance), [Fraction(1)] * len(instance))

    @classmethod
    def at_prices(cls, instance: Instance, optimistic: bool, prices: list[Fraction]) -> Self:
        """Each agent pays a given price, whatever t is."""
        return cls(instance, optimistic, prices, [Fraction(0)] * len(instance))

    @classmethod
    def with_offsets(cls, instance: Instance, optimistic: bool, offsets: dict[str, Fraction]) -> Self:
        """t is the lowest group's price, so that t ≥ 0 says that no price is negative."""
        each = by_group(instance, offsets, "offset")
        if min(each) != 0:
            raise InputError("the lowest offset must be 0")
        return cls(instance, optimistic, each, [Fraction(1)] * len(instance), grouped=True)

    @classmethod
    def with_ratios(cls, instance: Instance, optimistic: bool, ratios: dict[str, Fraction]) -> Self:
        each = by_group(instance, ratios, "ratio")
        if not any(each):
            raise InputError("at least one ratio must be positive")
        return cls(instance, optimistic, [Fraction(0)] * len(instance), each, grouped=True)


def require_non_negative(instance: Instance, where: str) -> None:
    if negative := instance.negative_influence():
        raise Refuted(f"{where}: least and greatest equilibria need non-negative influence, but {negative}")


def read_setting(certificate: Certificate) -> Setting:
    return _read_prices(certificate).under(certificate.terms)


def _read_prices(certificate: Certificate) -> Setting:
    instance, header = certificate.instance, certificate.header
    require_non_negative(instance, header.where)
    optimistic = header.flag("optimistic")
    if certificate.kind in ("curve", "optimum"):
        certificate.claim("optimistic", terms=TERMS)
        return Setting.uniform(instance, optimistic)
    terms = ("cost", *ERRORS) if certificate.kind == "point" else ("cost",)
    if certificate.kind == "point" and "price" in header.fields:
        price = certificate.claim("optimistic", "price", terms=terms).number("price")
        return Setting.at_prices(instance, optimistic, [price] * len(instance))
    key = "prices" if certificate.kind == "point" else "offsets" if "offsets" in header.fields else "ratios"
    values = certificate.claim("optimistic", key, terms=terms).named_numbers(key)
    try:
        if key == "prices":
            return Setting.at_prices(instance, optimistic, by_group(instance, values, "price"))
        return (Setting.with_offsets if key == "offsets" else Setting.with_ratios)(instance, optimistic, values)
    except InputError as error:
        header.refuse(str(error))
