"""Trusted: what each family of claims says of a certificate, and how it writes numbers and names."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Inexact
from fractions import Fraction
from types import ModuleType
from typing import Generic, TypeVar

from verifier.coq.network import Network
from verifier.coq.records import Record
from verifier.errors import Refuted

Claim = TypeVar("Claim")
Sort = TypeVar("Sort")
ENVELOPE = ("type", "format", "version", "kind", "agents", "influences")  # the fields of every header
SIGNIFICANT_DIGITS = 16


class Statement(ABC, Generic[Claim]):
    """Reads one certificate as a problem and claims of a family's Coq specification, and words what was proved."""

    checker: ModuleType  # the generated module with the four functions of Machine.v
    ill_formed = "the instance or the question is outside what this kind allows"  # why `prepare` may refuse
    reads_distributions = False  # whether the specification knows them, so that they are not taken for intervals
    # The sorts of claim that the hints may add. Any other might take the place of the file's own in a headline.
    offered: tuple[type, ...] = ()

    def __init__(self, header: Record, network: Network) -> None:
        self.header = header
        self.network = network
        self.kind = header.text("kind")

    def require_question(self, required: Iterable[str], optional: Iterable[str] = ()) -> None:
        """Refuses a header with other fields than these and the envelope's. One might change the question."""
        self.header.require_keys([*ENVELOPE, *required], ["distributions", *optional])

    @abstractmethod
    def problem(self) -> object:
        """The specification's `problem`."""

    @abstractmethod
    def claims(self, record: Record) -> Iterable[Claim]:
        """What the next record after the instance claims. A record that claims nothing is only a hint."""

    def is_headline(self, claim: Claim) -> bool:
        """Whether the claim is kept for the two methods below, once it is proved. All must be proved, kept or not."""
        return True

    @abstractmethod
    def headlines(self, proved: Sequence[Claim]) -> dict[str, object]:
        """The figures of the answer, by name. Refuses the certificate if a claim that it needs is not among these."""

    @abstractmethod
    def summary(self, proved: Sequence[Claim], list_agents: bool) -> Iterable[str]:
        """Lines that say what was proved, with the price and the money first, and then what the question was."""


def last(proved: Sequence[object], sort: type[Sort]) -> Sort:
    """The last claim of this sort that was proved."""
    for claim in reversed(proved):
        if isinstance(claim, sort):
            return claim
    raise Refuted(f"no claim of the sort {sort.__name__} is proved")


def rounded(number: Fraction, rounding: str) -> str:
    """A number as a short fraction if it is one and no decimal, and else as a decimal that is rounded this way."""
    context = Context(SIGNIFICANT_DIGITS, rounding, MIN_EMIN, MAX_EMAX, traps=[], flags=[])
    decimal = context.divide(number.numerator, number.denominator)
    if context.flags[Inexact] and abs(number.numerator) + number.denominator < 10**4:
        return f"{number.numerator}/{number.denominator}"
    return str(decimal)


def shown(number: Fraction) -> str:
    """A number exactly, or else an interval [a, b] that holds it."""
    below = rounded(number, ROUND_FLOOR)
    above = rounded(number, ROUND_CEILING)
    return below if below == above else f"[{below}, {above}]"


def shown_range(least: Fraction, greatest: Fraction) -> str:
    """Two numbers that a figure lies between, rounded outwards, or one if they are equal."""
    if least == greatest:
        return shown(least)
    return f"from {rounded(least, ROUND_FLOOR)} to {rounded(greatest, ROUND_CEILING)}"


def named(name: str) -> str:
    """An id or a group's name, whole and in quotes. Whatever is not printable is escaped, so it forges no line."""
    return repr(name)
