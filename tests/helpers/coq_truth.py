"""Whether what the Coq checker accepted is true, by brute force. The file is read by the other engines' code."""

import json
from fractions import Fraction as F

from proofs_checks.oracle import extreme_equilibrium
from tests.helpers import coq_oracles
from tests.helpers.mixtures import BruteForce
from verifier.coq import engine as coq
from verifier.coq.families import COVERED
from verifier.errors import InputError, Refuted, Undecided


def _prices(certificate, t):
    header, groups = certificate.header.fields, certificate.stated.groups
    if "prices" in header or "price" in header:
        return [F(header["prices"][group] if "prices" in header else header["price"]) for group in groups]
    if "ratios" in header:
        return [t * F(header["ratios"][group]) for group in groups]
    return [t + F(header["offsets"][group] if "offsets" in header else 0) for group in groups]


def _letters(q):
    return "".join("Z" if x == 0 else "O" if x == 1 else "W" for x in q)


def _one_price(certificate, proof):
    optimistic, terms = certificate.header.fields["optimistic"], certificate.terms

    def at(t, instance=certificate.instance):
        if instance.distributions:
            (price,) = set(_prices(certificate, t))
            return BruteForce(instance).equilibrium(price, optimistic)
        return extreme_equilibrium(instance, _prices(certificate, t), optimistic)

    def profit(t, instance=certificate.instance):
        return sum((p - terms.cost) * q for p, q in zip(_prices(certificate, t), at(t, instance), strict=True))

    if terms.among:
        earned, chosen = {price: profit(price) for price in terms.among}, proof.headlines["choice.price"]
        assert profit(chosen, certificate.stated) >= earned[chosen] >= proof.headlines["choice.guaranteed_revenue"]
        assert max(earned.values()) <= proof.headlines["choice.revenue_bound"]
        assert earned[chosen] == max(earned.values()) or not proof.headlines["choice.proved_best"]
    t, visited = F(0), []
    for record in map(json.loads, certificate.records.lines()):
        before, t = t, F(record.get("to" if record["type"] in ("piece", "span") else "price", t))
        inner = {"point": t, "piece": (before + t) / 2, "rest": t + (1 if optimistic else -1)}.get(record["type"])
        assert inner is None or _letters(at(inner)) == record["structure"]
        visited += [t, (before + t) / 2]
    low, high = terms.between or (F(0), max(visited) + 1)
    t = proof.headlines.get("price", proof.headlines.get("recommended_price", t))
    near = [t + F(step, 10**30) for step in (-1, 0, 1)]
    tried = [u for u in {*visited, *near, low, high} if low <= u <= high]
    if certificate.kind in ("point", "enclosure"):
        lower, upper = proof.headlines["lower"], proof.headlines["upper"]
        assert all(a <= q <= b for a, q, b in zip(lower, at(0), upper, strict=True))
        assert certificate.kind == "enclosure" or profit(0) == F(record["revenue"])
    elif certificate.kind == "bounds":
        offer = t
        assert low <= offer and (terms.between is None or offer <= high)
        assert profit(offer, certificate.stated) >= profit(offer) >= F(record["guaranteed_revenue"])
        assert max(map(profit, [*tried, offer])) <= F(record["revenue_bound"])
    else:
        best = F(record["revenue"])
        assert profit(F(record["recommended_price"])) == F(record["guaranteed_revenue"])
        assert (profit(t) == best) == record["attained"]
        assert best - F(1, 10**15) <= max(map(profit, tried)) <= best


# For each family: fails unless what the Coq checker proved of the certificate is true.
ORACLES = {
    "one_price": _one_price,
    "signed": coq_oracles.signed,
    "nash": coq_oracles.nash,
    "cover": coq_oracles.cover,
    "partition": coq_oracles.partition,
    "personal": coq_oracles.personal,
    "groups": coq_oracles.groups,
}


def assert_true(certificate, proof):
    ORACLES[COVERED[certificate.kind]](certificate, proof)


def assert_refused_or_true(certificate):
    """What the Coq checker alone must do with any forgery of a kind that it covers. A crash fails the test."""
    try:
        proof = coq.check(certificate)
    except (Refuted, InputError):
        return
    except Undecided as limit:
        assert "does not cover" in str(limit)
        return
    assert_true(certificate, proof)
