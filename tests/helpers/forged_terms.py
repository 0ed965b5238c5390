"""True and false sweeps under a cost, errors and a range, and windows of an optimum."""

from fractions import Fraction as F

from tests.helpers.forged_curves import (
    APART,
    FIXED,
    MILD,
    SINGLE,
    SINGLE_CURVE,
    TWO_FIXED,
    conclusion,
    lift,
    piece,
    point,
    rest,
    start,
)
from tests.helpers.support import entries
from verifier.format.certificate import Certificate
from verifier.kinds.table import KINDS
from verifier.model.terms import Terms


def claim(kind, instance, *records, cost=0, between=None):
    terms = Terms(F(cost), between=between and tuple(map(F, between)))
    return Certificate.make(kind, {"optimistic": False}, instance, records, terms, KINDS[kind].since)


def ranged(low, high, *records, instance=SINGLE, cost=0):
    return claim("curve", instance, *records, cost=cost, between=(low, high))


def single(high, low):
    """The window of SINGLE between two prices inside (0, 1)."""
    high, low = F(high), F(low)
    first, last = 1 - high, 1 - low
    records = [start(high), lift([0], [first.numerator], first.denominator), point("W")]
    ending = [piece("W", high - low, low, [last.numerator], [], last.denominator), point("W")]
    return records + ending * (low < high)


def span(to, *sixteenths):
    return {"type": "span", "to": str(to), **entries(*sixteenths)}


def barrier(*sixteenths):
    return {"type": "barrier", **entries(*sixteenths)}


BEST, LOWER = conclusion("1/2", "1/4"), conclusion("1/4", "3/16")
LINE = span(1, 0)
STAIRS = [span(1, 16, 16), barrier(0, 16), span(2, 0, 16), barrier(0, 0)]
AT_ONE = [start(1), lift([0, 1], [1, 1]), point("OO")]
AROUND_ONE = [start("5/4"), lift([1], [1]), point("ZO"), piece("ZO", "1/4", 1, [], [0]), lift([0], [1]), point("OO")]
AROUND_ONE += [piece("OO", "1/4", "3/4", [], []), point("OO")]
UP_TO_TWO = [start(2), lift([1], [1]), point("ZO"), piece("ZO", "1/4", "7/4", [], []), point("ZO")]
DOWN_TO_ONE = [start(2), point("Z"), piece("Z", 1, 1, [], [0]), lift([0], [1]), point("O")]
EMPTY_AT_TWO = [start(2), point("Z")]


HONEST = [
    ranged("1/4", "3/4", *single("3/4", "1/4"), BEST),
    ranged("1/3", "1/3", *single("1/3", "1/3"), conclusion("1/3", "2/9")),
    ranged(1, 2, *DOWN_TO_ONE, conclusion(1, 1), instance=FIXED),
    claim("curve", SINGLE, *SINGLE_CURVE, conclusion("3/4", "1/16"), cost="1/2"),
    claim("curve", SINGLE, *SINGLE_CURVE, conclusion(2, 0), cost=2),
    claim("optimum", SINGLE, LINE, *single("3/4", "1/4"), BEST),
    claim("optimum", SINGLE, LINE, *single("1/4", "1/8"), LOWER, between=(0, "1/4")),
    claim("optimum", SINGLE, LINE, *EMPTY_AT_TWO, conclusion(1, 0, recommended=2), cost=1),
    claim("optimum", TWO_FIXED, *STAIRS, *AROUND_ONE, *UP_TO_TWO, conclusion(2, 2)),
]


# name → (certificate, words of the refusal)
FORGERIES = {
    "a window short of the range's low end": (ranged("1/8", "3/4", *single("3/4", "1/4"), BEST), "not the range"),
    "a window short of the range's high end": (ranged("1/8", "3/4", *single("1/4", "1/8"), LOWER), "not the range"),
    "a window past the range": (ranged("5/8", "3/4", *single("3/4", "1/4"), BEST), "not the range"),
    "a whole curve for a range": (ranged(0, 1, *SINGLE_CURVE, BEST), "conclusion"),
    "a window for a whole curve": (claim("curve", SINGLE, *single("1/4", "1/8"), rest("W"), LOWER), "record [23]"),
    "a window that starts from another equilibrium": (
        ranged(1, 1, start(1), lift([0, 1], [1, 1]), point("OO"), conclusion(1, 2), instance=MILD),
        "record 2",
    ),
    "a step after the last point": (ranged(2, 2, *EMPTY_AT_TWO, lift([], []), conclusion(2, 0)), "record 4"),
    "a piece with no event inside a window": (
        ranged("1/4", "3/4", *single("3/4", "1/2"), *single("1/2", "1/4")[3:], BEST),
        "record 4.*must end at an event",
    ),
    "a last piece that hides its event": (
        ranged(1, 2, start(2), point("ZZ"), piece("WZ", 1, 1, [1], [], 2), point("WZ"), instance=APART),
        "record 3",
    ),
    "a last piece that runs past an event": (
        ranged("1/2", 2, start(2), point("ZZ"), piece("WZ", "3/2", "1/2", [3], [], 4), instance=APART),
        "record 3",
    ),
    "the best price of the whole curve": (
        ranged("1/8", "1/4", *single("1/4", "1/8"), conclusion("1/2", "1/4", True, "1/4", "3/16")),
        "conclusion",
    ),
    "a recommendation outside the range": (
        ranged("1/8", "1/4", *single("1/4", "1/8"), conclusion("1/4", "3/16", recommended="3/4")),
        "not among the prices",
    ),
    "a fraction recommended beside the best price": (
        ranged("1/4", "3/4", *single("3/4", "1/4"), conclusion("1/2", "1/4", True, "1/3", "2/9")),
        "not a decimal",
    ),
    "the low end left out": (ranged(1, 2, *DOWN_TO_ONE, conclusion(1, 0, recommended=2), instance=FIXED), "conclusion"),
    "revenue called profit": (claim("curve", SINGLE, *SINGLE_CURVE, BEST, cost="1/2"), "conclusion"),
    "no profit where there is one": (
        claim("curve", SINGLE, *SINGLE_CURVE, conclusion("1/2", 0), cost="1/2"),
        "conclusion",
    ),
    "no profit at another price than the cost": (
        claim("curve", SINGLE, *SINGLE_CURVE, conclusion(3, 0), cost=2),
        "conclusion",
    ),
    "no profit called a limit": (claim("curve", SINGLE, *SINGLE_CURVE, conclusion(2, 0, False), cost=2), "conclusion"),
    "a loss recommended": (
        claim("curve", SINGLE, *SINGLE_CURVE, conclusion(2, 0, True, 0, -2), cost=2),
        "is not the best",
    ),
    "a better price above the window": (claim("optimum", SINGLE, LINE, *single("1/4", "1/8"), LOWER), "outside"),
    "a better price below the window": (
        claim("optimum", SINGLE, LINE, *single("7/8", "3/4"), conclusion("3/4", "3/16")),
        "outside",
    ),
    "a better price between two windows": (
        claim("optimum", SINGLE, LINE, *single("1/4", "1/8"), *single("7/8", "3/4"), conclusion("3/4", "3/16")),
        "outside",
    ),
    "an equal peak left out": (claim("optimum", TWO_FIXED, *STAIRS, *AROUND_ONE, conclusion(1, 2)), "outside"),
    "a bound that touches the optimum": (claim("optimum", SINGLE, LINE, *single("3/4", "1/2"), BEST), "outside"),
    "a better price at the range's low end alone": (
        claim("optimum", FIXED, span(1, 16), barrier(0), *EMPTY_AT_TWO, conclusion(1, 0, True, 2), between=(1, 2)),
        "outside",
    ),
    "nothing sells in the window only": (
        claim("optimum", SINGLE, LINE, *EMPTY_AT_TWO, conclusion(0, 0, recommended=2)),
        "outside",
    ),
    "a loss called the optimum": (
        claim("optimum", SINGLE, LINE, *single("1/2", "1/2"), conclusion("1/2", "-1/4"), cost=1),
        "conclusion",
    ),
    "a false span": (claim("optimum", SINGLE, span("1/2", 0), *single("1/4", "1/8"), LOWER), "record 1"),
    "spans that stop early": (claim("optimum", SINGLE, span("1/4", 12), *single("1/4", "1/8"), LOWER), "spans end"),
    "no window": (claim("optimum", SINGLE, LINE, BEST), "record 2"),
    "windows out of order": (
        claim("optimum", TWO_FIXED, *STAIRS, *UP_TO_TWO, *AROUND_ONE, conclusion(2, 2)),
        "not above",
    ),
    "windows that touch": (
        claim("optimum", SINGLE, LINE, *single("1/2", "1/4"), *single("3/4", "1/2"), BEST),
        "not above",
    ),
    "a window above the range": (
        claim("optimum", SINGLE, LINE, *single("3/4", "1/4"), BEST, between=(0, "1/4")),
        "leaves the range",
    ),
    "a window below the range": (
        claim("optimum", SINGLE, LINE, *single("3/4", "1/4"), BEST, between=("3/4", 1)),
        "leaves the range",
    ),
    "a window that keeps the last one's vector": (
        claim("optimum", TWO_FIXED, *STAIRS, *AT_ONE, start(2), point("OO"), conclusion(2, 4)),
        "record 9",
    ),
}
