"""Judges a bare claim, one with no certificate, by its distance to the certified truth."""

import os
from collections.abc import Iterable, Mapping, Set
from concurrent.futures import Executor
from fractions import Fraction
from typing import Any

from pricecert.api.instance import Instance
from pricecert.judging.auditing.buying import judge_probabilities
from pricecert.judging.auditing.pricing import judge_best_price
from pricecert.judging.auditing.signed import judge_any_equilibrium
from pricecert.judging.auditing.terms import Terms
from pricecert.judging.judgement import Judgement
from pricecert.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.values import Number, exact
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, quote
from verifier.files import PathLike
from verifier.numbers import show

Claims = PathLike | Mapping[Any, Number] | Iterable[Number]


def audit(
    instance: Instance,
    *,
    price: Number | None = None,
    claims: Claims | None = None,
    best_price: Number | None = None,
    revenue: Number | None = None,
    optimistic: bool = False,
    tolerance: Number = DEFAULT_TOLERANCE,
    method: str = "auto",
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Judgement:
    """Judge buying probabilities (`price` and `claims`), or an optimum (`best_price` and maybe `revenue`).

    `claims` is a mapping from ids, a sequence in the agents' order, or the path of an `id`, `probability` table.
    A false claim is returned as refuted, not raised.
    """
    checking = Checking(engine, timeout, executor)
    terms = Terms(Instance.adopt(instance), bool(optimistic), read_tolerance(tolerance), method, checking)
    require_one_claim(price, claims, best_price, revenue)
    if best_price is not None:
        return audit_optimum(terms, best_price, revenue)
    if isinstance(claims, str | os.PathLike):
        from pricecert.reading.claims import read_claims

        return audit_probabilities(terms, price, read_claims(claims), os.fspath(claims))
    return audit_probabilities(terms, price, claims, "claims")


def require_one_claim(price: object, claims: object, best_price: object, revenue: object) -> None:
    given = tuple(value is not None for value in (price, claims, best_price))
    if given != (False, False, True) and (given != (True, True, False) or revenue is not None):
        raise InputError("give either --price with --claims, or --best-price and maybe --revenue")


def audit_optimum(terms: Terms, best_price: object, revenue: object) -> Judgement:
    price = exact(best_price, "the best price")
    if price < 0:
        raise InputError(f"the best price is sought among prices ≥ 0, so it cannot be {show(price)}")
    return judge_best_price(terms, price, None if revenue is None else exact(revenue, "the revenue"))


def audit_probabilities(terms: Terms, price: object, claims: Any, origin: str) -> Judgement:
    value = exact(price, "the price")
    try:
        claim = _in_order(terms.instance, claims)
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None
    judge = judge_any_equilibrium if terms.instance.negative_influence() else judge_probabilities
    return judge(terms, value, claim)


def _in_order(instance: Instance, claims: Any) -> list[Fraction]:
    if hasattr(claims, "items"):  # a pandas Series too, whose order need not be the agents'
        values = _by_id(instance, [(str(name), value) for name, value in claims.items()])
    elif isinstance(claims, Iterable) and not isinstance(claims, Set | bytes):
        values = list(claims)
    else:
        raise InputError(f"expected a mapping, a sequence or a file's name, not {quote(claims)}")
    if len(values) != len(instance):
        raise InputError(f"there are {len(values):,} probabilities for {len(instance):,} agents")
    return [exact(value, instance.name(agent)) for agent, value in enumerate(values)]


def _by_id(instance: Instance, pairs: list[tuple[str, Any]]) -> list[Any]:
    named, known = dict(pairs), set(instance.ids)
    if len(named) != len(pairs):
        raise InputError("an agent is listed twice")
    strays = {
        "not in the instance": [name for name in named if name not in known],
        "with no probability": [name for name in instance.ids if name not in named],
    }
    if problems := [f"agents {trouble}: {_some(names)}" for trouble, names in strays.items() if names]:
        raise InputError("; ".join(problems))
    return [named[name] for name in instance.ids]


def _some(names: list[str]) -> str:
    return ", ".join(map(quote, names[:3])) + (f" and {len(names) - 3:,} more" if len(names) > 3 else "")
