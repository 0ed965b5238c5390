"""Which of the four claims is made, and its figures from whatever holds them."""

import os
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeGuard

from pricecert.answers.question import Question
from pricecert.answers.terms import AMONG, BETWEEN
from pricecert.answers.words import counted, listed
from pricecert.api.instance import Instance
from pricecert.judging.auditing.best_price import judge_best_price
from pricecert.judging.auditing.earnings import judge_earnings
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.auditing.probabilities import judge_probabilities
from pricecert.judging.auditing.signed import judge_any_equilibrium
from pricecert.judging.judgement import Judgement
from pricecert.reading.claims import Layout, Printed, figure, read_claims, read_earnings
from pricecert.reading.options import DEFAULTS, Options, TableSource
from pricecert.reading.problems import Problem, naming
from pricecert.reading.tables.frames import is_frame
from pricecert.reading.tables.opening import source_name
from pricecert.reading.values import Number, exact
from verifier.errors import InputError, quote
from verifier.model.numbers import show

Claims = TableSource | Mapping[Any, Number] | Iterable[Number] | Iterable[tuple[Number, Number]]

MAX_PRICES = 100_000
_FORMS = (
    "give either --price with --claims (probabilities), --price with --revenue, "
    "--claims alone (prices and revenues), or --best-price and maybe --revenue"
)


@dataclass(frozen=True)
class Claim:
    """The arguments of `audit`. Those that do not go together are refused at once, before any long work."""

    question: Question
    price: Number | None
    claims: Claims | None
    best_price: Number | None
    revenue: Number | None
    profit: Number | None
    complete: bool
    layout: Layout

    def __post_init__(self) -> None:
        if self.profit is not None and (self.revenue is not None or not self.question.has_cost):
            raise InputError("--profit takes the place of --revenue, and needs --cost")
        figures = {"price": self.price, "claims": self.claims, "best": self.best_price, "earned": self._earned}
        given = " ".join(name for name, value in figures.items() if value is not None)
        if given not in ("price claims", "price earned", "claims", "best", "best earned"):
            raise InputError(_FORMS)
        if self.layout != Layout() and not _is_table(self.claims):
            raise InputError("--claims-sheet and --claims-columns go with a table of --claims")
        if self.complete and given != "price claims":
            raise InputError("--complete goes with --price and --claims, a probability for each agent")
        for term in BETWEEN, AMONG:
            if term in self.question.given_terms and self.best_price is None:
                raise InputError(f"{term.flag} says which prices --best-price is the best of, so it goes with that")

    @property
    def _earned(self) -> Number | None:
        return self.revenue if self.profit is None else self.profit

    def judge(self, inquiry: Inquiry, options: Options = DEFAULTS) -> Judgement:
        earned = None if self._earned is None else figure(self._earned, "the revenue")
        if self.best_price is not None:
            price = figure(self.best_price, "the best price")
            low, high = self.question.terms.between or (0, price)
            if not low <= price <= high or price not in (self.question.terms.among or [price]):
                among = self.question.phrases(BETWEEN, AMONG) or "prices ≥ 0"
                raise InputError(f"the best price is sought among {among}, so it cannot be {show(price)}")
            return judge_best_price(inquiry, price, earned)
        if self.question.method == "optimum":
            raise InputError("--method optimum finds only the best price, so it goes with --best-price")
        if self.price is None:
            return judge_earnings(inquiry, self._earnings(inquiry.stated.currency, options))
        at = exact(self.price, "the price")
        if earned is not None:
            return judge_earnings(inquiry, [(at, earned)])
        inquiry.stated.require_intervals_if_signed()
        judge = judge_any_equilibrium if inquiry.instance.negative_influence() else judge_probabilities
        return judge(inquiry, at, self._probabilities(inquiry.instance, options))

    @property
    def _origin(self) -> str:
        return source_name(self.claims) if _is_table(self.claims) else "claims"

    def _probabilities(self, instance: Instance, options: Options) -> dict[int, Printed]:
        """By the agents' positions, rising."""
        claims: Any = self.claims
        position = {name: agent for agent, name in enumerate(instance.ids)}
        if _is_table(claims):
            claims = read_claims(claims, options, self.layout, position)
        with naming(self._origin):
            if hasattr(claims, "items"):  # a pandas Series too, whose order need not be the agents'
                values = _by_position(position, [(str(name), value) for name, value in claims.items()])
            else:
                values = dict(enumerate(_entries(claims)))
                if len(values) != len(instance):
                    cause = f"there are {len(values):,} probabilities for {len(instance):,} agents"
                    raise Problem(f"{cause}; to claim only some, give them by id")
            if self.complete and (missing := [name for name, agent in position.items() if agent not in values]):
                raise Problem(f"no probability is claimed for {counted(len(missing), 'agent')}: {listed(missing)}")
            return {agent: _figure(values[agent], instance.name(agent)) for agent in sorted(values)}

    def _earnings(self, currency: str, options: Options) -> list[tuple[Fraction, Printed]]:
        claims: Any = self.claims
        if _is_table(claims):
            cost = self.question.terms.cost if self.question.has_cost else None
            claims = read_earnings(claims, options, self.layout, cost, currency=currency)
        with naming(self._origin):
            pairs = _entries(claims.items() if hasattr(claims, "items") else claims, sets=True)
            if not 0 < len(pairs) <= MAX_PRICES:
                raise Problem(f"expected from 1 to {MAX_PRICES:,} prices, not {len(pairs):,}")
            if any(isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2 for pair in pairs):
                raise Problem("expected pairs of a price and its revenue; for probabilities, give --price")
            hint = "a price (for probabilities, give --price)"
            return [(Fraction(_figure(price, hint)), _figure(earned, "a revenue")) for price, earned in pairs]


def _is_table(claims: object) -> TypeGuard[TableSource]:
    return isinstance(claims, str | os.PathLike) or (is_frame(claims) and getattr(claims, "ndim", 0) == 2)


def _entries(claims: object, sets: bool = False) -> list[Any]:
    if not isinstance(claims, Iterable) or isinstance(claims, bytes) or (isinstance(claims, Set) and not sets):
        raise Problem(f"expected a mapping, a sequence or a file's name, not {quote(claims)}")
    return list(claims)


def _figure(value: object, what: str) -> Printed:
    try:
        return value if isinstance(value, Printed) else figure(value, what)
    except InputError as error:
        raise Problem(str(error)) from None


def _by_position(position: dict[str, int], pairs: list[tuple[str, Any]]) -> dict[int, Any]:
    named = dict(pairs)
    if len(named) != len(pairs):
        raise Problem("an agent is listed twice")
    if not named:
        raise Problem("no probability is claimed")
    if strays := [name for name in named if name not in position]:
        more = f" and {len(strays) - 3:,} more" if len(strays) > 3 else ""
        raise Problem(f"agents not in the instance: {', '.join(map(quote, strays[:3]))}{more}")
    return {position[name]: value for name, value in named.items()}
