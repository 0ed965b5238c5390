"""Certificates of the kinds "bounds" and "enclosure", written out step by step. Entries are in sixteenths."""

from fractions import Fraction as F

from tests.helpers.support import entries
from verifier.format.certificate import Certificate

REACHED = {"type": "reached"}


def step(type, *sixteenths, **fields):
    return {"type": type, **entries(*sixteenths), **fields}


def best(instance, optimistic, cover, bound, price="0", sold=None, earned="0"):
    """`cover` bounds every price; `sold` is the claimed demand at `price`."""
    sold = sold or [0] * len(instance)
    lower = [step("barrier", *sold)] if optimistic else [step("climb", *sold), REACHED]
    figures = {"guaranteed_revenue": earned, "revenue_bound": bound, "gap": "1/2", "widened": 2 * F(earned) < F(bound)}
    records = [*cover, {"type": "offer", "price": price}, *lower, {"type": "conclusion", **figures}]
    return Certificate.make("bounds", {"optimistic": optimistic}, instance, records)


def enclosed(instance, optimistic, price, lower, upper):
    near, far = (upper, lower) if optimistic else (lower, upper)
    parts = [[step("climb", *near), REACHED], [step("barrier", *far)]]
    records = [*parts[optimistic], *parts[not optimistic], {"type": "conclusion"}]
    return Certificate.make("enclosure", {"optimistic": optimistic, "price": str(price)}, instance, records)
