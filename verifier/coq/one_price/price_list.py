"""Trusted: reads a price list and the choice from it as claims of Spec.v."""

from collections.abc import Iterator
from fractions import Fraction

from verifier.coq.generated import spec
from verifier.coq.records import Record
from verifier.coq.statement import shown


def read_price_list(header: Record) -> spec.PriceList:
    """The header's `among`."""
    if not header.holds("among", dict):
        return spec.Listed(listed=header.numbers("among"))
    ladder = header.part("among")
    ladder.require_keys(["first", "last", "step"])
    return spec.Ladder(first=ladder.number("first"), last=ladder.number("last"), spacing=ladder.number("step"))


class Choice:
    """A record of the type `choice`. Its figures count once all its `claims` are proved."""

    def __init__(self, choices: spec.PriceList, record: Record) -> None:
        self.choices = choices
        self.price = record.number("price")
        self.guarantee = record.number("guaranteed_revenue")
        self.bound = record.number("revenue_bound")
        self.proved_best = record.flag("proved_best")

    def claims(self) -> Iterator[spec.Claim]:
        """The price is the best of the list if no other earns more than its guarantee."""
        yield spec.Guarantee(t=self.price, amount=self.guarantee)
        yield spec.Among(choices=self.choices, t=self.price, amount=self.bound)
        if self.proved_best and self.guarantee < self.bound:
            for others, one_of_them in self.others():
                yield spec.Among(choices=others, t=one_of_them, amount=self.guarantee)

    def others(self) -> Iterator[tuple[spec.PriceList, Fraction]]:
        """Lists that together hold every listed price but the chosen one, each with its first price."""
        match self.choices:
            case spec.Listed(listed=listed):
                rest = tuple([price for price in listed if price != self.price])
                if rest:
                    yield spec.Listed(listed=rest), rest[0]
            case spec.Ladder(first=first, last=last, spacing=spacing):
                for low, high in (first, self.price - spacing), (self.price + spacing, last):
                    if low <= high:
                        yield spec.Ladder(first=low, last=high, spacing=spacing), low

    def headlines(self) -> dict[str, object]:
        """The figures have the names of the record's fields."""
        return {
            "choice.price": self.price,
            "choice.guaranteed_revenue": self.guarantee,
            "choice.revenue_bound": self.bound,
            "choice.proved_best": self.proved_best,
        }

    def summary(self, money: str, wherever: str) -> Iterator[str]:
        """What the claims say, in words. The guarantee holds `wherever`."""
        yield f"At the listed price {shown(self.price)} the {money} is at least {shown(self.guarantee)}{wherever}."
        yield f"No price of the list has an {money} above {shown(self.bound)}."
        if self.proved_best:
            yield f"No other price of the list earns more than the price {shown(self.price)} does."
        match self.choices:
            case spec.Listed(listed=listed):
                yield f"The list is {', '.join(map(shown, listed))}."
            case spec.Ladder(first=first, last=last, spacing=spacing):
                highest = first + (last - first) // spacing * spacing  # `last` itself need not be on the list
                yield f"The list goes from {shown(first)} to {shown(highest)} in steps of {shown(spacing)}."
