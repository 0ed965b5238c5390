"""Who buys at one price, or at one price for each group."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from heapq import nlargest

import numpy

from pricecert.report.buyer_charts import Buyers
from pricecert.report.offers import Sales
from pricecert.report.page import MOST_ROWS, Section, first_rows
from pricecert.report.rounding import at_least, at_most, brief
from pricecert.report.scales import Unit
from pricecert.report.sheets import Rows, interval_cells, number_cell, text_cell
from pricecert.report.words import readable, side_name
from verifier.model.instance import Instance
from verifier.model.numbers import number_text


def buyers_section(instance: Instance, sides: Sequence[Buyers], shown: Buyers) -> Section:
    """A column for each of `sides`, in the order of `shown`."""
    keys = list(zip(shown.estimates(), _influence_estimates(instance), strict=True))
    order = nlargest(MOST_ROWS, range(len(instance)), keys.__getitem__)
    rows = [
        [
            readable(instance.ids[agent]),
            *(buyers.text(agent) for buyers in sides),
            brief(_influence(instance, agent), 4),
            f"{brief(instance.numbers.low[agent])} to {brief(instance.numbers.high[agent])}",
        ]
        for agent in order
    ]
    names = [f"Probability,\n{side_name(bool(each.optimistic)).lower()}" for each in sides]
    meaning = (
        "An agent is a possible buyer. The likeliest come first and, among equals, those with the most influence. "
        "An agent's influence is the value that its purchase adds for all the others together."
    )
    return Section(
        "Who buys",
        [meaning, *first_rows(len(instance), "agents", "a .csv report of one price has all")],
        ["Agent", *(names if len(sides) > 1 else ["Probability"]), "Influence", "Own value"],
        rows,
    )


def _influence_estimates(instance: Instance) -> list[float]:
    """Good enough to sort by, and quick for millions of influences."""
    unit = Unit(max(map(abs, instance.numbers.weights), default=Fraction(0)))
    weights = numpy.array([unit(weight) for weight in instance.numbers.weights])[numpy.asarray(instance.codes)]
    return numpy.bincount(numpy.asarray(instance.sources), weights, len(instance)).tolist()


def _influence(instance: Instance, agent: int) -> Fraction:
    codes = instance.codes[bisect_left(instance.sources, agent) : bisect_left(instance.sources, agent + 1)]
    return sum((instance.numbers.weights[code] * count for code, count in Counter(codes).items()), Fraction(0))


def uniqueness_section(least: Sales, greatest: Sales) -> Section:
    """Every equilibrium lies between the two extremes, so it is unique just if their demands agree."""
    if (apart := greatest.buyers[0] - least.buyers[1]) > 0:
        verdict = f"No: the two extremes differ by at least {at_least(apart)} expected buyers."
    elif (apart := greatest.buyers[1] - least.buyers[0]) > 0:
        verdict = f"Undecided, but any two equilibria differ by at most {at_most(apart, 2)} expected buyers."
    else:
        verdict = "Yes: the two extremes are the same equilibrium."
    return Section("Is the equilibrium unique here?", [verdict])


def probability_rows(instance: Instance, buyers: Buyers) -> Rows:
    named = zip(map(text_cell, instance.ids), buyers.probabilities.fractions(), strict=True)
    if buyers.upper is None:
        yield ["id", "probability", "exact_probability"]
        yield from ([name, number_cell(value), number_text(value)] for name, value in named)
    else:
        yield ["id", "probability", "probability_at_least", "probability_at_most"]
        for (name, low), high in zip(named, buyers.upper.fractions(), strict=True):
            yield [name, number_cell((low + high) / 2), *interval_cells(low, high)]
