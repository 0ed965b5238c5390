"""Many prices: in a family (Claim C.2), for given groups (Theorem 4.2), for chosen groups, or for each agent."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast, overload

from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.figures import Exact, Figure, Floor, Price, Threshold
from pricecert.answers.group_prices import ChosenGroups, GivenGroups, GroupPrices
from pricecert.answers.personal import PersonalPrices
from pricecert.answers.pieces import Piece, pieces_of
from pricecert.answers.question import Family
from pricecert.answers.rounding import MANY_DIGITS, at_least, at_most, percent
from pricecert.answers.vectors import fractions
from pricecert.answers.words import counted
from pricecert.api.results.base import Result, Revenue
from pricecert.api.results.best_price import BestPriceResult, probabilities_on
from pricecert.reading.values import Number
from pricecert.report.summary import Line, Listing, Summary, Table
from verifier.model.numbers import show

if TYPE_CHECKING:
    from sympy import Piecewise, Symbol

_VERDICTS = {
    "certificate": "The certificate proves that this is optimal.",
    "z3": "z3 found that no pricing is better. Optimality rests on z3's word and not on the certificate, "
    "which proves only the bound above.",
}


class GroupsResult(Result):
    """`prices` earn `revenue`, and no rival prices earn more than `revenue_bound`."""

    prices: dict[str, Fraction]
    profit: Fraction
    revenue = Revenue[Fraction]("profit")
    guaranteed_revenue = Revenue[Fraction]("guaranteed_profit")
    revenue_bound = Revenue[Fraction]("profit_bound")

    def __init__(self, answer: ExactBestPrice | GroupPrices) -> None:
        super().__init__(answer)
        self.optimistic: bool = answer.question.optimistic
        self.guaranteed_profit, self.profit_bound = Fraction(answer.guarantee), Fraction(answer.ceiling)
        self._earned = f"an expected {self._question.money} of {answer.guarantee.reached(MANY_DIGITS, answer.currency)}"
        self._most = self._money(answer.ceiling, MANY_DIGITS)

    def _figures(self) -> dict[str, Any]:
        family = self._question.family
        return {
            "optimistic": self.optimistic,
            **({family.key: family.values} if family else {}),
            "prices": self.prices,
            "{money}": self.profit,
            "guaranteed_{money}": self.guaranteed_profit,
            "{money}_bound": self.profit_bound,
        }

    def _listing(self, caption: str, prices: Mapping[str, Fraction], figure: type[Figure] = Price) -> Listing:
        values = list(prices.values())
        return Listing.of(caption, list(prices), lambda row: self._money(figure(values[row])))

    def _advice(self, prices: Mapping[str, Fraction], loss: str, remarks: list[Line], method: str) -> Summary:
        """For the groups that the instance names. `loss` ends the sentence on the bound."""
        side, family = self._question.side, self._question.family
        rivals = f"prices with these {family.key}" if family else "prices for these groups"
        claim = f"Under the {side}, the group prices have {self._earned}, and no {rivals} earn more than {self._most}."
        if self.profit_bound > 0:
            charge = self._listing(f"Charge these prices, for {self._earned}:", prices)
            lines: list[Line] = [charge, f"No {rivals} earn more than {self._most}{loss}."]
        else:
            fails = "make a profit" if self.cost else "earn anything"
            lines = [f"No {rivals} {fails}: none earn more than {self._most}."]
        size = f"{counted(len(self.instance), 'agent')} in {counted(len(self.prices), 'group')}"
        return Summary(claim, [*lines, *remarks, f"{method}, {side}: {size}."])


class FamilyResult(GroupsResult):
    """`prices` earn exactly `revenue`. `revenue_bound` is the family's supremum, which they earn if `attained`.

    A group pays its offset plus t, or its ratio times t. `parameter` is the t of `prices`.
    """

    method = "exact"
    _answer: ExactBestPrice

    def __init__(self, answer: ExactBestPrice) -> None:
        super().__init__(answer)
        self._family = cast(Family, answer.question.family)
        self.family: str = self._family.key
        self.attained: bool = answer.attained
        self.parameter = Fraction(answer.best if answer.attained else answer.price)
        self.profit = self.profit_bound if answer.attained else self.guaranteed_profit
        self.prices = self._family.prices_at(self.parameter)
        self.recommended_prices: dict[str, Fraction] = self._family.prices_at(answer.price)

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        """Each agent's buying probability at `prices`."""
        return self.at(self.parameter)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The intervals of t on which the equilibrium is linear, rising."""
        return pieces_of(self._answer.curve)

    @overload
    def at(self, parameter: Number) -> dict[str, Fraction]: ...
    @overload
    def at(self, parameter: "Symbol") -> "dict[str, Piecewise]": ...
    def at(self, parameter: Any) -> dict[str, Any]:
        """Each agent's buying probability at any t, or as a function of a sympy Symbol."""
        return probabilities_on(self._answer.curve, parameter, "parameter")

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {
            "method": self.method,
            "parameter": self.parameter,
            "attained": self.attained,
            "recommended_prices": self.recommended_prices,
            "probabilities": self._answer.curve.vector_at(self.parameter),
        }

    def _summarise(self) -> Summary:
        best = self._family.prices_at(self._answer.best)
        remarks: list[Line] = []
        if not self.attained:
            remarks.append(self._listing("That is only approached at these, and is not attained:", best, Threshold))
        elif self.profit_bound > 0 and best != self.recommended_prices:
            remarks.append(self._listing("That is attained at these:", best, Threshold))
        if self._answer.shortfall:
            remarks.append(self._answer.shortfall)
        return self._advice(self.recommended_prices, "", remarks, "Exact method")

    def _table(self) -> Table:
        agents = zip(self.probabilities.items(), map(str, self.instance.groups), strict=True)
        rows = ((name, group, Price(self.prices[group]), probability) for (name, probability), group in agents)
        return Table(["id", "group", "price", "probability"], rows)


class SearchResult(GroupsResult):
    """`prices` earn `revenue`: exactly if `revenue_is_exact`, else at least. The search aimed at `epsilon`.

    `one_price` is the result of `solve` on the same instance. It has its own certificate, so after `verify` it and
    `gain` are None.
    """

    revenue_is_exact = Revenue[bool]("profit_is_exact")
    one_price: BestPriceResult | None = None
    _answer: GroupPrices

    def __init__(self, answer: GroupPrices) -> None:
        super().__init__(answer)
        self.prices, self.profit = answer.prices, self.guaranteed_profit
        self.profit_is_exact = isinstance(answer.guarantee, Exact)
        self.epsilon: Fraction = answer.epsilon

    @property
    def gain(self) -> Fraction | None:
        """How much more than every single price for all these prices are proved to earn."""
        return None if self._answer.gain is None else Fraction(self._answer.gain)

    def _figures(self) -> dict[str, Any]:
        figures = super()._figures() | {"{money}_is_exact": self.profit_is_exact, "epsilon": self.epsilon}
        if one_price := self._answer.one_price:
            figures |= {"one_price": one_price.price, "one_price_{money}_bound": one_price.ceiling, "gain": self.gain}
        return figures

    def _gain_lines(self) -> list[Line]:
        one_price, gain = self._answer.one_price, self._answer.gain
        if one_price is None:
            return []
        most, words = one_price.ceiling, "these prices are not proved to gain on that"
        if gain:
            share = f" ({at_least(100 * gain / most, 3)}%)" if most else ""
            words = f"the gain is {gain.reached(MANY_DIGITS, self._answer.currency)}{share}"
        return [f"One price for all earns at most {self._money(most, MANY_DIGITS)}: {words}."]


class GroupBoundsResult(SearchResult):
    """No prices for the instance's groups exceed `revenue_bound`.

    If `family` is "offsets" or "ratios", the bound is on the prices that keep them, and `widened` says that the
    search fell short of the gap asked for. `within_epsilon` is false if a time limit or errors left the gap above the
    epsilon that was asked for. `epsilon` is always one that is proved.
    """

    method = "bounds"
    revenue_by_group = Revenue[dict[str, Fraction]]("profit_by_group")
    _answer: GivenGroups

    def __init__(self, answer: GivenGroups) -> None:
        super().__init__(answer)
        self.family: str | None = answer.question.family.key if answer.question.family else None
        self.widened: bool = answer.widened
        self.within_epsilon: bool = answer.open_gap <= answer.aim
        self.buyers_by_group = {segment.group: Fraction(segment.buyers) for segment in answer.segments}
        self.profit_by_group = {segment.group: Fraction(segment.earned) for segment in answer.segments}

    @property
    def cliff(self) -> bool:
        """Whether an error of 1% in values and weights is proved to cost `prices` more than 5%."""
        return self._answer.cliff is not None

    @cached_property
    def probabilities(self) -> dict[str, Fraction] | None:
        """Each agent's buying probability at `prices`, if the revenue is exact."""
        known = self._answer.probabilities
        return None if known is None else self._by_id(fractions(known.lower))

    def _figures(self) -> dict[str, Any]:
        known = self._answer.probabilities
        return super()._figures() | {
            "method": self.method,
            "boxes": self._answer.boxes,
            "within_epsilon": self.within_epsilon,
            "buyers_by_group": self.buyers_by_group,
            "{money}_by_group": self.profit_by_group,
            **({"cliff": self.cliff} if self._answer.one_price else {}),
            **({"widened": self.widened} if self.family else {}),
            **({"probabilities": known.lower} if known else {}),
        }

    def _summarise(self) -> Summary:
        remarks, boxes = self._gain_lines() if self.profit_bound > 0 else [], self._answer.boxes
        if not self.within_epsilon:
            remarks.append(self._shortfall())
        elif self.widened:
            remarks.append("That is more than the gap asked for: the search reached its limit of precision or of work.")
        loss = f", so at most {at_most(100 * self._answer.open_gap, 3)}% is lost"
        return self._advice(self.prices, loss, remarks, f"Search over {boxes:,} box{'es' * (boxes != 1)} of prices")

    def _shortfall(self) -> str:
        stopped = f"The search stopped before it proved a loss of at most {percent(self._answer.aim)}."
        if self._question.terms.has_errors and min(self.prices.values()) < self.cost:
            return f"{stopped} The errors make a sale below the cost dearer, and the bound does not count that."
        return f"{stopped} A longer --time-limit may prove more."

    def _table(self) -> Table:
        return Table(["group", "price"], ((group, Price(price)) for group, price in self.prices.items()))


class PartitionResult(SearchResult):
    """Groups are named "1", "2", ... by rising price. `optimality` says who vouches that nothing earns more."""

    _answer: ChosenGroups

    def __init__(self, answer: ChosenGroups) -> None:
        super().__init__(answer)
        self.partition: dict[str, str] = self._by_id(answer.groups)
        self.optimality: str | None = answer.optimality
        self.within_epsilon: bool = answer.open_gap <= self.epsilon

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {
            "max_groups": self._answer.most_groups,
            "within_epsilon": self.within_epsilon,
            "optimality": self.optimality,
            "partition": self.partition,
        }

    def _summarise(self) -> Summary:
        sizes, groups = Counter(self._answer.groups), list(self.prices)

        def price_and_size(row: int) -> str:
            return f"{self._money(Price(self.prices[groups[row]]))}  ({counted(sizes[groups[row]], 'agent')})"

        proved = [
            f"With {counted(len(groups), 'chosen group')}, the {self._question.side} has {self._earned}.",
            f"No partition into at most {counted(self._answer.most_groups, 'group')} earns more than {self._most}, "
            "at any prices.",
        ]
        prices = Listing.of("Prices by group:", groups, price_and_size)
        members = Listing.of("Groups by agent:", self.instance.ids, self._answer.groups.__getitem__)
        return Summary(" ".join(proved), [*proved, self._verdict(), *self._gain_lines(), prices, members])

    def _verdict(self) -> str:
        if self.optimality:
            return _VERDICTS[self.optimality]
        if self.profit < 0:  # which is no share of an optimum that may be 0
            return "These prices are not proved to avoid a loss."
        reached = f"at least {at_least(100 * self.profit / self.profit_bound, 4)}% of the optimum"
        if self.within_epsilon:
            return f"That is {reached}, within epsilon = {show(self.epsilon)}."
        goal = f"within epsilon = {show(self.epsilon)}" if self.epsilon else "optimal"
        return f"The search stopped at its limit. This is the best found, {reached}; it is not proved {goal}."

    def _table(self) -> Table:
        rows = ((name, group, Price(self.prices[group])) for name, group in self.partition.items())
        return Table(["id", "group", "price"], rows)


class PersonalResult(SearchResult):
    """`prices` are by id. `epsilon` is the gap that is proved: `revenue` is 1 − epsilon of `revenue_bound`."""

    _answer: PersonalPrices

    def __init__(self, answer: PersonalPrices) -> None:
        super().__init__(answer)
        self.expected_buyers = Fraction(answer.buyers)

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {"expected_buyers": self.expected_buyers}

    def _summarise(self) -> Summary:
        bound = f"No prices, one for each agent, earn more than {self._most}"
        claim = f"Under the {self._question.side}, the personal prices have {self._earned}. {bound}."
        if self.profit_bound <= 0:
            return Summary(claim, [f"No prices {'make a profit' if self.cost else 'earn anything'}."])
        lowest, highest = (self._money(Price(end(self.prices.values()))) for end in (min, max))
        lines: list[Line] = [
            f"Charge each agent its own price, from {lowest} to {highest}, for {self._earned}.",
            f"{bound}, so at most {at_most(100 * self.epsilon, 3)}% is lost.",
            *self._gain_lines(),
            f"Expected buyers, {self._question.side}: {self._answer.buyers.reached()} of {len(self.instance):,}.",
            self._listing("Prices by agent:", self.prices),
        ]
        return Summary(claim, lines)

    def _table(self) -> Table:
        agents = zip(self.prices.items(), fractions(self._answer.lower), strict=True)
        rows = ((name, Price(price), Floor(probability)) for (name, price), probability in agents)
        return Table(["id", "price", "probability_at_least"], rows)
