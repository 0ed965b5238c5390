"""Who buys at given prices, as a section of a page and as a sheet."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from heapq import nlargest

import numpy

from pricecert.answers.base import Answer, LeastProbabilities, Probabilities
from pricecert.answers.purchases import Purchases
from pricecert.answers.rounding import at_least, in_full, probability
from pricecert.answers.words import readable, side_name
from pricecert.report.buyer_charts import Sides, estimates
from pricecert.report.page import MOST_ROWS, Section, first_rows
from pricecert.report.price_chart import Unit
from pricecert.report.sheets import Rows, interval_cells, number_cell, text_cell
from verifier.model.instance import Instance
from verifier.model.numbers import number_text


def buyers_section(
    answer: Answer, sides: Sides, purchases: Purchases | None = None, order: Sequence[int] | None = None
) -> Section:
    """A column for each of `sides`. Many prices add columns from `purchases`, and discounts bring their own `order`."""
    instance, first = answer.instance, "Those with a discount come first, by falling influence."
    if order is None:
        keys = list(zip(estimates(sides[answer.question.optimistic]), _influence_estimates(instance), strict=True))
        order = nlargest(MOST_ROWS, range(len(instance)), keys.__getitem__)
        first = "The likeliest come first and, among equals, those with the most influence."
    agents = order[:MOST_ROWS]
    columns = {"Agent": [readable(instance.ids[agent]) for agent in agents]}
    if purchases:
        if purchases.groups:
            columns["Group"] = [readable(str(purchases.memberships[agent])) for agent in agents]
        columns["Price"] = [answer.amounts.price(purchases.paid[agent]) for agent in agents]
    for optimistic, buyers in sides.items():
        only = "Probability,\nat least" if isinstance(buyers, LeastProbabilities) else "Probability"
        name = f"Probability,\n{side_name(optimistic)}" if len(sides) > 1 else only
        columns[name] = [_probability_text(buyers, agent) for agent in agents]
    columns["Influence"] = [answer.amounts.brief(influence_of(instance, agent), 4) for agent in agents]
    columns["Own value"] = [_own_value(answer, agent) for agent in agents]
    meaning = (
        f"An agent is a possible buyer. {first} "
        "An agent's influence is the value that its purchase adds for all the others together."
    )
    if answer.question.case:
        meaning += " Influence and own values are given as stated, without the errors."
    rest = "a .csv report with --by-agent has all" if purchases else "a .csv report of one price has all"
    paragraphs = [meaning, *first_rows(len(instance), "agents", rest)]
    return Section("Who buys", paragraphs, list(columns), list(zip(*columns.values(), strict=True)))


def _own_value(answer: Answer, agent: int) -> str:
    if distribution := answer.instance.distribution(agent):
        return f"as in “{readable(distribution.name)}”"
    low, high, _ = answer.instance.numbers
    return f"{answer.amounts.brief(low[agent])} to {answer.amounts.brief(high[agent])}"


def _probability_text(buyers: Probabilities, agent: int) -> str:
    if isinstance(buyers, LeastProbabilities):
        return at_least(buyers.lower[agent])
    return probability(buyers.lower[agent]) if buyers.upper is None else buyers.of(agent).text()


def _influence_estimates(instance: Instance) -> list[float]:
    """Good enough to sort by, and quick for millions of influences."""
    unit = Unit(max(map(abs, instance.numbers.weights), default=Fraction(0)))
    weights = numpy.array([unit(weight) for weight in instance.numbers.weights])[numpy.asarray(instance.codes)]
    return numpy.bincount(numpy.asarray(instance.sources), weights, len(instance)).tolist()


def influence_of(instance: Instance, agent: int) -> Fraction:
    codes = instance.codes[bisect_left(instance.sources, agent) : bisect_left(instance.sources, agent + 1)]
    return sum((instance.numbers.weights[code] * count for code, count in Counter(codes).items()), Fraction(0))


def probability_rows(instance: Instance, buyers: Probabilities) -> Rows:
    named = zip(map(text_cell, instance.ids), buyers.intervals(), strict=True)
    if buyers.upper is None:
        yield ["id", "probability", "exact_probability"]
        yield from ([name, number_cell(each.low), number_text(each.low)] for name, each in named)
    elif isinstance(buyers, LeastProbabilities):
        yield ["id", "probability_at_least"]
        yield from ([name, interval_cells(each)[0]] for name, each in named)
    else:
        yield ["id", "probability", "probability_at_least", "probability_at_most"]
        yield from ([name, number_cell(each.middle), *interval_cells(each)] for name, each in named)


def price_rows(purchases: Purchases) -> Rows:
    """The group and the price come last, so that a reader of the probabilities finds those in their places."""
    rows = iter(probability_rows(purchases.answer.instance, purchases.probabilities))
    yield [*next(rows), "group", "price"]
    for row, group, price in zip(rows, purchases.memberships, purchases.paid, strict=True):
        yield [*row, text_cell(group or ""), in_full(price)]
