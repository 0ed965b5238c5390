"""Brute force for what the Coq checker proves of each family but that of one price.

The question comes from the other engines' reading of the file, and the figures from the proof.
"""

from fractions import Fraction as F
from itertools import product
from operator import mul

from proofs_checks.oracle import corner_equilibria, extreme_equilibrium, transfer
from tests.helpers.chosen import pricings, smallest_cover
from tests.helpers.grouped import earned, mixed_earned

MOST_AGENTS = 4  # past this there are too many pricings to try


def signed(certificate, proof):
    instance, price, figures = certificate.instance, F(certificate.header.fields["price"]), proof.headlines
    if (q := figures["probabilities"]) is None:
        assert not list(corner_equilibria(instance, price))
        return
    assert 0 <= min(q) <= max(q) <= 1
    assert max(abs(x - y) for x, y in zip(q, transfer(instance, price, q), strict=True)) == figures["residual"]
    assert (price - certificate.terms.cost) * sum(q) == figures["revenue"]


def nash(certificate, proof):
    header, figures = certificate.header.fields, proof.headlines
    a, b = ([list(map(F, row)) for row in header[key]] for key in "AB")
    x, y = figures["row"], figures["column"]
    gains, losses = [], []
    for payoffs, own, other in (a, x, y), (zip(*b, strict=True), y, x):
        assert min(own) >= 0 and sum(own) == 1
        values = [sum(map(mul, row, other)) for row in payoffs]
        gains.append(max(values) - sum(map(mul, own, values)))
        losses += [max(values) - each for each, probability in zip(values, own, strict=True) if probability]
    assert max(gains) == figures["regret"]
    assert max(losses) == figures["support_regret"] <= figures["regret_bound"]


def cover(certificate, proof):
    header, chosen = certificate.header.fields, set(proof.headlines["cover"])
    edges = list(zip(header["lower_ends"], header["upper_ends"], strict=True))
    assert all(chosen & set(edge) for edge in edges)
    assert len(chosen) == smallest_cover(len(header["vertices"]), edges)
    assert proof.headlines["revenue"] == len(certificate.instance) - len(chosen)


def _cascade(instance, paid, optimistic):
    """With fixed valuations, best responses reach the extreme equilibrium."""
    before, q = None, [F(optimistic)] * len(paid)
    while q != before:
        before, q = q, list(transfer(instance, paid, q))
    return q


def partition(certificate, proof):
    instance, header, figures = certificate.instance, certificate.header.fields, proof.headlines
    is_fixed = instance.low == instance.high
    settle = _cascade if is_fixed else extreme_equilibrium

    def profit(paid):
        q = settle(instance, list(paid), header["optimistic"])
        return sum((price - certificate.terms.cost) * share for price, share in zip(paid, q, strict=True))

    assert len(figures["prices"]) <= header["groups"] and min(figures["prices"]) >= 0
    earned = profit([figures["prices"][group] for group in figures["groups"]])
    assert earned == figures["revenue"] if figures["revenue_is_exact"] else earned >= figures["revenue"]
    assert earned <= figures["revenue_bound"]
    if len(instance) <= MOST_AGENTS:
        top = max(high + sum(w for _, w in heard) for high, heard in zip(instance.high, instance.inflows, strict=True))
        steps = 4 if is_fixed or len(instance) <= 2 else 2
        tried = pricings([top * F(step, steps) for step in range(steps + 1)], min(header["groups"], 2), len(instance))
        assert max(map(profit, tried)) <= figures["revenue_bound"]


def personal(certificate, proof):
    figures, terms = proof.headlines, certificate.terms
    rosiest = certificate.stated.scaled(1 + terms.value_error, 1 + terms.weight_error)

    def buyers(instance, paid):
        return extreme_equilibrium(instance, list(paid), figures["optimistic"])

    def profit(instance, paid):
        return sum((price - terms.cost) * share for price, share in zip(paid, buyers(instance, paid), strict=True))

    for instance in certificate.instance, rosiest:
        assert profit(instance, figures["prices"]) >= figures["revenue"]
        assert all(a <= b for a, b in zip(figures["lower"], buyers(instance, figures["prices"]), strict=True))
    rivals = product(*([price / 2, price, price * F(101, 100)] for price in figures["prices"]))
    assert max(profit(certificate.instance, paid) for paid in rivals) <= figures["revenue_bound"]


def groups(certificate, proof):
    header, terms, figures, stated = certificate.header, certificate.terms, proof.headlines, certificate.stated
    prices = header.named_numbers("prices")

    def profit(charged, instance=certificate.instance):
        brute_force = mixed_earned if stated.distributions else earned
        return brute_force(instance, charged, header.flag("optimistic"), terms.cost)

    assert all(figures["revenue"] <= profit(prices, each) for each in (certificate.instance, terms.best_case(stated)))
    assert not figures["revenue_is_exact"] or figures["revenue"] == profit(prices)
    assert figures["revenue_bound"] - figures["revenue"] <= figures["epsilon"] * abs(figures["revenue_bound"])
    rivals = [{group: price * factor for group, price in prices.items()} for factor in (0, F(9, 10), F(11, 10), 2)]
    if "offsets" in header.fields:
        offsets = header.named_numbers("offsets")
        rivals = [{group: offset + min(rival.values()) for group, offset in offsets.items()} for rival in rivals]
    elif "ratios" not in header.fields:
        rivals += [prices | {group: rival[group]} for rival in rivals[1:3] for group in prices]
    assert max(map(profit, [prices, *rivals])) <= figures["revenue_bound"]
