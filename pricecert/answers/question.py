"""What is asked about an instance. It travels whole, from the command line or a function to the solver and the page."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Integral
from typing import Any, Self

from pricecert.answers.rounding import in_full
from pricecert.answers.terms import BETWEEN, TERMS, VALUE_ERROR, WEIGHT_ERROR, Term
from pricecert.answers.words import side
from pricecert.reading.values import Number, exact, share
from verifier.errors import InputError, quote
from verifier.format.certificate import Certificate
from verifier.model.terms import PLAIN, Terms

DEFAULT_GAP = "1e-6"
DEFAULT_EPSILON, DEFAULT_TIME_LIMIT, MAX_TIME_LIMIT = Fraction(1, 100), 60, 10**7
PerGroup = Mapping[str, Number]
Charged = Fraction | dict[str, Fraction]  # one price for all, or one for each group


@dataclass(frozen=True)
class Family:
    """Group prices with one parameter t (Claim C.2). With the `key` "offsets" a group pays x + t, with "ratios" x·t."""

    key: str
    values: dict[str, Fraction]

    def prices_at(self, t: Fraction) -> dict[str, Fraction]:
        return {group: x + t if self.key == "offsets" else x * t for group, x in self.values.items()}


@dataclass(frozen=True)
class Question:
    """Who buys at `price`; or else which prices are best: in a `family`, within `epsilon`, for `choose` groups,
    `personal` ones, or one for all.

    `method`, `algorithm`, `gap` and `time_limit`, in seconds, say how to answer. `has_cost` says that a cost was given,
    even one of 0.
    """

    optimistic: bool = False
    terms: Terms = PLAIN
    price: Charged | None = None
    family: Family | None = None
    epsilon: Fraction | None = None
    choose: int | None = None
    personal: bool = False
    method: str = "auto"
    algorithm: str = "sweep"
    gap: Fraction = Fraction(DEFAULT_GAP)
    time_limit: float | None = None
    has_cost: bool = False

    @classmethod
    def read(cls, optimistic: object, method: str, gap: Number = DEFAULT_GAP, algorithm: str = "sweep") -> Self:
        """From what a user gave."""
        return cls(bool(optimistic), method=method, algorithm=algorithm, gap=share(gap, "the gap"))

    def under(self, terms: Mapping[str, Any]) -> Self:
        """With these terms in place of its own, by their keys and as a user gives them. None changes nothing."""
        given = {key: TERMS[key].parse(value, TERMS[key].name) for key, value in terms.items() if value is not None}
        if given.get("among") and (between := given.get("between", self.terms.between)):
            given["among"] = tuple(price for price in given["among"] if between[0] <= price <= between[1])
            if not given["among"]:
                raise InputError(f"the list has none of the {BETWEEN.said(between)}")
        return replace(self, terms=replace(self.terms, **given), has_cost=self.has_cost or "cost" in given)

    def at(self, price: Charged) -> Self:
        """Who buys at this price, on the same side and terms."""
        return replace(self, price=price, terms=self.terms.at_given_prices())

    def for_groups(
        self,
        prices: PerGroup | None,
        offsets: PerGroup | None,
        ratios: PerGroup | None,
        epsilon: Number | None,
        choose: int | None,
        time_limit: Number | None = None,
        personal: bool = False,
    ) -> Self:
        """One of the questions of `groups`, from what a user gave. The default is a search with a time limit."""
        if personal:
            if any(given is not None for given in (prices, offsets, ratios, choose, time_limit)):
                raise InputError("personal prices go with epsilon, and not with groups of any kind or a time limit")
            if self.method != "auto":
                raise InputError("there is no choice of method for personal prices; leave the method out")
            return replace(self, personal=True, gap=self.gap if epsilon is None else share(epsilon, "epsilon"))
        searches = epsilon is not None or choose is not None
        asked = sum(table is not None for table in (prices, offsets, ratios)) + searches
        if asked > 1:
            raise InputError(
                "give only one of prices, offsets, ratios, epsilon and choose; only the last two go together"
            )
        if not asked:
            limit = DEFAULT_TIME_LIMIT if time_limit is None else time_limit
            return self.for_groups(None, None, None, DEFAULT_EPSILON, None, limit)
        if time_limit is not None:
            if prices is not None or choose is not None:
                raise InputError("a time limit goes with epsilon, offsets or ratios, and not with prices or choose")
            timed = replace(self, time_limit=_read_seconds(time_limit))
            return timed.for_groups(None, offsets, ratios, epsilon, None)
        if prices is not None:
            return self.at(_per_group("prices", prices))
        if ratios is not None:
            return replace(self, family=Family("ratios", _per_group("ratios", ratios)))
        if offsets is not None:
            given = _per_group("offsets", offsets)
            lowest = min(given.values(), default=0)
            return replace(self, family=Family("offsets", {group: x - lowest for group, x in given.items()}))
        return replace(
            self,
            choose=None if choose is None else self._read_choose(choose),
            epsilon=None if epsilon is None else share(epsilon, "epsilon"),
        )

    def _read_choose(self, count: object) -> int:
        if self.terms.has_errors:
            raise InputError("choosing the groups cannot take errors; name the groups, or ask for personal prices")
        if isinstance(count, bool) or not isinstance(count, Integral) or count < 1:
            raise InputError("choose must be a whole number of groups, at least 1")
        if self.method != "auto":
            raise InputError("there is no choice of method for choosing groups; leave the method out")
        return int(count)

    def as_stated_in(self, certificate: Certificate) -> Self:
        """With the side, the terms and the family that the certificate is about, whatever was asked."""
        header = certificate.header
        families = (Family(key, header.named_numbers(key)) for key in ("offsets", "ratios") if key in header.fields)
        optimistic = header.fields.get("optimistic") is True
        return replace(self, optimistic=optimistic, terms=certificate.terms, family=next(families, None))

    @property
    def side(self) -> str:
        return side(self.optimistic)

    @property
    def money(self) -> str:
        """What a price earns."""
        return "profit" if self.terms.cost else "revenue"

    @property
    def money_keys(self) -> list[str]:
        """The names for it in JSON. A cost of 0 gives both."""
        return ["profit", "revenue"] if self.has_cost and not self.terms.cost else [self.money]

    @property
    def given_terms(self) -> dict[Term, Any]:
        """Those that are not at their defaults."""
        return {term: value for key, term in TERMS.items() if (value := getattr(self.terms, key))}

    def phrases(self, *only: Term) -> str:
        """The given terms, as in "a cost of 2 and values off by up to 5%"."""
        return " and ".join(term.said(value) for term, value in self.given_terms.items() if not only or term in only)

    def flags(self) -> list[str]:
        """The words that give the side and the terms on a command line."""
        words = ["--optimistic"] if self.optimistic else []
        for term, value in self.given_terms.items():
            words += [term.flag, *term.write(value)]
        return words

    @property
    def rivals(self) -> str:
        """What a best price is the best of, as in "no price from 1 to 2"."""
        price = "price of the list" if self.terms.among else "price"
        return price + (" from {} to {}".format(*map(in_full, self.terms.between)) if self.terms.between else "")

    @property
    def errors_hide_a_loss(self) -> bool:
        """Errors lower demand. Where a price is below the cost, that need not lower the profit."""
        if self.price is None or not self.terms.has_errors:
            return False
        return min(self.price.values() if isinstance(self.price, dict) else [self.price]) < self.terms.cost

    @property
    def case(self) -> str:
        """The instance that the figures are about, where that is not the stated one."""
        if not self.terms.has_errors:
            return ""
        case = "the case with the fewest buyers" if self.errors_hide_a_loss else "the worst case"
        return f"{case}, with {self.phrases(VALUE_ERROR, WEIGHT_ERROR)}"


def _read_seconds(value: Number) -> float:
    if not 0 < (seconds := exact(value, "the time limit")) <= MAX_TIME_LIMIT:
        raise InputError(f"the time limit is a number of seconds above 0, and at most {MAX_TIME_LIMIT:,}")
    return float(seconds)


def _per_group(what: str, table: object) -> dict[str, Fraction]:
    if not isinstance(table, Mapping):
        raise InputError(f"{what} must map each group to a number, not be {quote(table)}")
    values = {str(group): exact(value, f"{what}, group {quote(str(group))}") for group, value in table.items()}
    if len(values) != len(table):
        raise InputError(f"{what} name a group twice")
    return values
