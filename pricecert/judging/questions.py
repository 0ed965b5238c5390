"""Which question a result answers. Only answers to one question can be the same."""

from fractions import Fraction
from typing import TypeGuard

from pricecert.api.results.advice import BestPriceResult
from pricecert.api.results.base import Result
from pricecert.api.results.family import FamilyResult
from pricecert.api.results.group_bounds import GroupBoundsResult
from pricecert.judging.spans import AtPrices, Search, price_text
from pricecert.report.rounding import percent
from verifier.errors import quote
from verifier.model.numbers import show


def is_search(result: Result) -> TypeGuard[Search]:
    """Whether it seeks the best of one price, or of one parameter."""
    return isinstance(result, BestPriceResult) or _family(result) is not None


def question(result: Result) -> object:
    terms = result.cost, result.value_error, result.weight_error, result.between
    if is_search(result):
        return "best", _family(result), terms
    if isinstance(result, AtPrices):
        return "at", result.price, result.prices, terms
    return result.kind, terms


def topic(result: Result) -> str:
    """The question, in words."""
    terms = [
        *([f"a cost of {show(result.cost)}"] if result.cost else []),
        *([f"a value error of {percent(result.value_error)}"] if result.value_error else []),
        *([f"a weight error of {percent(result.weight_error)}"] if result.weight_error else []),
    ]
    limits = " from {} to {}".format(*map(price_text, result.between)) if result.between else ""
    return _subject(result) + limits + (f", with {' and '.join(terms)}" if terms else "")


def _subject(result: Result) -> str:
    if isinstance(result, BestPriceResult):
        return "the best single price"
    if family := _family(result):
        return f"the best prices with {family[0]} {_listed(family[1])}"
    if isinstance(result, AtPrices):
        charged = f"prices {_listed(result.prices or {})}" if result.price is None else price_text(result.price)
        return f"who buys at {charged}"
    return f"a result of the kind {quote(result.kind)}"


def _family(result: Result) -> tuple[str, dict[str, Fraction]] | None:
    if isinstance(result, FamilyResult | GroupBoundsResult) and result.family is not None:
        return result.family, result._header.named_numbers(result.family)
    return None


def _listed(values: dict[str, Fraction]) -> str:
    return ", ".join(f"{quote(group)} = {price_text(value)}" for group, value in values.items())
