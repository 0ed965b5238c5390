"""Who buys at given prices, as a section of a page and as a sheet."""

from bisect import bisect_left
from collections import Counter
from fractions import Fraction
from heapq import nlargest

import numpy

from pricecert.answers.base import Answer, Probabilities
from pricecert.answers.rounding import brief, probability
from pricecert.answers.words import readable, side_name
from pricecert.report.buyer_charts import Sides, estimates
from pricecert.report.page import MOST_ROWS, Section, first_rows
from pricecert.report.price_chart import Unit
from pricecert.report.sheets import Rows, interval_cells, number_cell, text_cell
from verifier.model.instance import Instance
from verifier.model.numbers import number_text


def buyers_section(answer: Answer, sides: Sides) -> Section:
    """A column for each of `sides`, in the order of the answer's own."""
    instance = answer.instance
    keys = list(zip(estimates(sides[answer.question.optimistic]), _influence_estimates(instance), strict=True))
    order = nlargest(MOST_ROWS, range(len(instance)), keys.__getitem__)
    rows = [
        [
            readable(instance.ids[agent]),
            *(_probability_text(buyers, agent) for buyers in sides.values()),
            brief(_influence(instance, agent), 4),
            _own_value(instance, agent),
        ]
        for agent in order
    ]
    names = [f"Probability,\n{side_name(optimistic)}" for optimistic in sides]
    meaning = (
        "An agent is a possible buyer. The likeliest come first and, among equals, those with the most influence. "
        "An agent's influence is the value that its purchase adds for all the others together."
    )
    if answer.question.case:
        meaning += " Influence and own values are given as stated, without the errors."
    return Section(
        "Who buys",
        [meaning, *first_rows(len(instance), "agents", "a .csv report of one price has all")],
        ["Agent", *(names if len(sides) > 1 else ["Probability"]), "Influence", "Own value"],
        rows,
    )


def _own_value(instance: Instance, agent: int) -> str:
    if distribution := instance.distribution(agent):
        return f"as in “{readable(distribution.name)}”"
    return f"{brief(instance.numbers.low[agent])} to {brief(instance.numbers.high[agent])}"


def _probability_text(buyers: Probabilities, agent: int) -> str:
    return probability(buyers.lower[agent]) if buyers.upper is None else buyers.of(agent).text()


def _influence_estimates(instance: Instance) -> list[float]:
    """Good enough to sort by, and quick for millions of influences."""
    unit = Unit(max(map(abs, instance.numbers.weights), default=Fraction(0)))
    weights = numpy.array([unit(weight) for weight in instance.numbers.weights])[numpy.asarray(instance.codes)]
    return numpy.bincount(numpy.asarray(instance.sources), weights, len(instance)).tolist()


def _influence(instance: Instance, agent: int) -> Fraction:
    codes = instance.codes[bisect_left(instance.sources, agent) : bisect_left(instance.sources, agent + 1)]
    return sum((instance.numbers.weights[code] * count for code, count in Counter(codes).items()), Fraction(0))


def probability_rows(instance: Instance, buyers: Probabilities) -> Rows:
    named = zip(map(text_cell, instance.ids), buyers.intervals(), strict=True)
    if buyers.upper is None:
        yield ["id", "probability", "exact_probability"]
        yield from ([name, number_cell(each.low), number_text(each.low)] for name, each in named)
    else:
        yield ["id", "probability", "probability_at_least", "probability_at_most"]
        yield from ([name, number_cell(each.middle), *interval_cells(each)] for name, each in named)
