"""The one table of the seller's terms. Flags, keywords, summaries, pages and audits all read it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pricecert.answers.rounding import in_full
from pricecert.reading.price_list import read_price_list
from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.model.price_list import PriceList, as_ladder

_PRICES_NAMED = 12


def read_range(between: object, what: str = "the range") -> tuple[Fraction, Fraction]:
    if isinstance(between, str) or not isinstance(between, Sequence) or len(between) != 2:
        raise InputError(f"between must be a pair of prices, (low, high), not {quote(between)}")
    return exact(between[0], f"the low end of {what}"), exact(between[1], f"the high end of {what}")


def _read_share(value: object, what: str) -> Fraction:
    """Such as 0.05 or "5%"."""
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return exact(value.rstrip()[:-1], what) / 100
    return exact(value, what)


def _write_share(share: Fraction) -> list[str]:
    return [f"{in_full(100 * share)}%"]


def _write_price_list(prices: PriceList) -> list[str]:
    rungs = as_ladder(prices)
    return [":".join(map(in_full, rungs)) if rungs else ",".join(map(in_full, prices))]


def price_list_in_words(prices: PriceList) -> str:
    if rungs := as_ladder(prices):
        return "{} to {} in steps of {}".format(*map(in_full, rungs))
    texts = list(map(in_full, prices))
    return ", ".join(texts if len(texts) <= _PRICES_NAMED else [*texts[: _PRICES_NAMED - 1], "…", texts[-1]])


@dataclass(frozen=True)
class Term:
    """`key` names the field of the verifier's `Terms`, the keyword and the JSON key. An error calls the term `name`.

    `parse` reads what a user gave, and `write` gives back the words to type, one for each word of `metavar`.
    They also fill the gaps in `phrase`, unless the term has `words` of its own.
    `commands` are those that take the flag.
    """

    key: str
    name: str
    parse: Callable[[Any, str], Any]
    write: Callable[[Any], list[str]]
    phrase: str
    metavar: str
    help: str
    commands: tuple[str, ...]
    words: Callable[[Any], str] | None = None

    @property
    def flag(self) -> str:
        return "--" + self.key.replace("_", "-")

    def said(self, value: Any) -> str:
        return self.phrase.format(*([self.words(value)] if self.words else self.write(value)))


COST = Term(
    key="cost",
    name="the cost",
    parse=exact,
    write=lambda cost: [in_full(cost)],
    phrase="a cost of {}",
    metavar="C",
    help="The cost of each sale; then profit counts.",
    commands=("solve", "equilibrium", "groups", "explain", "report", "audit"),
)
VALUE_ERROR = Term(
    key="value_error",
    name="the value error",
    parse=_read_share,
    write=_write_share,
    phrase="values off by up to {}",
    metavar="X",
    help="Each low and high may be off by this share, as in 5%.",
    commands=("solve", "equilibrium", "groups", "explain", "report", "audit"),
)
WEIGHT_ERROR = Term(
    key="weight_error",
    name="the weight error",
    parse=_read_share,
    write=_write_share,
    phrase="weights off by up to {}",
    metavar="Y",
    help="Each weight may be off by this share.",
    commands=VALUE_ERROR.commands,
)
BETWEEN = Term(
    key="between",
    name="the range",
    parse=read_range,
    write=lambda ends: [in_full(end) for end in ends],
    phrase="prices from {} to {}",
    metavar="LOW HIGH",
    help="Consider only the prices in this range.",
    commands=("solve", "audit"),
)
AMONG = Term(
    key="among",
    name="the price list",
    parse=read_price_list,
    write=_write_price_list,
    phrase="the price list {}",
    metavar="LIST",
    help="Consider only these prices: 9.99,14.99, or FIRST:LAST:STEP as in 4.99:29.99:1.",
    commands=("solve", "report", "audit"),
    words=price_list_in_words,
)
TERMS = {term.key: term for term in (COST, VALUE_ERROR, WEIGHT_ERROR, BETWEEN, AMONG)}
