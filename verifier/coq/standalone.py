"""Trusted: reads a file, and prints what the checker proved of it."""

import gzip
import sys
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

from verifier.coq.guide import MAX_LINE_BYTES, Guide
from verifier.coq.kernel import proved

WORDS = {
    "Best": "The supremum of the {money} is {1}. It is {how} at t = {0}.",
    "Earns": "At t = {0} the {money} is {1}.",
    "Guarantee": "At t = {0} the {money} is at least {1}, on every instance within the errors.",
    "Bound": "No t in the range has an {money} above {0}.",
}


def shown(x: Fraction) -> str:
    low, high = (Context(16, way, traps=[]).divide(*x.as_integer_ratio()) for way in (ROUND_FLOOR, ROUND_CEILING))
    return str(low) if low == high else str(x) if abs(x.numerator) + x.denominator < 10**4 else f"[{low}, {high}]"


def check_file(name: str, guide: Guide) -> None:
    with open(name, "rb") as raw:
        file = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
        stated, claims = proved(iter(lambda: file.readline(MAX_LINE_BYTES + 1), b""), guide)
    one_price, weights = not stated.charges, [weight for agent in stated.agents for _, weight in agent[4]]
    print(f"Verified: {stated.kind}, {stated.side[0].lower()}, {len(stated.agents)} agents, {len(weights)} influences.")
    print("t is the price." if one_price else "Each agent pays offset + t * rate.", "[a, b] is a number from a to b.")
    for k, what in enumerate(["low", "high"] + ["offset", "rate"] * (not one_price) + ["weight"] * bool(weights)):
        values = weights if what == "weight" else [agent[k] for agent in stated.agents]
        print(f"  {what}: from {shown(min(values))} to {shown(max(values))}")
    print("  cost of a sale: {}; value error: {}; weight error: {}".format(*map(shown, stated.terms)))
    print(f"  t: from {shown(stated.low)} " + ("up" if stated.high is None else f"to {shown(stated.high)}"))
    print("Proved" + ", of the instance with the fewest buyers within the errors" * any(stated.terms[1:]) + ":")
    for sort, *figures in [claims[sort] for sort in WORDS if sort in claims]:
        how = "attained" if figures[-1] is True else "not attained, but approached"
        money = "expected profit" if stated.terms[0] else "expected revenue"
        print("  " + WORDS[sort].format(*map(shown, figures[:2]), how=how, money=money))
    for i in range(len(stated.agents) if "AtMost" in claims else 0):
        ends = (shown(Fraction(claims[sort][1][i], claims[sort][2])) for sort in ("AtLeast", "AtMost"))
        print(f"  At t = 0 agent {i} buys with the probability {' to '.join(dict.fromkeys(ends))}.")
    print("  Each structure and each piece in the file is that of the equilibrium.\n" * ("Constant" in claims), end="")


if __name__ == "__main__":
    try:
        check_file((guide := Guide.of_program(sys.argv[1:])).name, guide)
    except (Exception, KeyboardInterrupt) as failure:
        sys.exit(guide.report(failure) or 4)
