"""Records of a sweep by hand, and false certificates made of them."""

from fractions import Fraction as F

from verifier.format.certificate import Certificate
from verifier.model.instance import Instance


def vector(values, over=1):
    return {"values": [str(value) for value in values], "over": str(over)}


def start(price):
    return {"type": "start", "price": str(price)}


def lift(agents, values, over=1):
    return {"type": "lift", "agents": agents, "to": vector(values, over)}


def pivot(agent, last, agents, values, over=1):
    return {"type": "pivot", "agent": agent, "last": last, "agents": agents, "direction": vector(values, over)}


def point(structure):
    return {"type": "point", "structure": structure}


def piece(structure, epsilon, to, values, events, over=1):
    fields = {"epsilon": str(epsilon), "to": str(to), "end": vector(values, over), "events": events}
    return {"type": "piece", "structure": structure, **fields}


def rest(structure):
    return {"type": "rest", "structure": structure}


def conclusion(price, revenue, attained=True, recommended=None, guaranteed=None, gap="1/2"):
    return {
        "type": "conclusion",
        "price": str(price),
        "revenue": str(revenue),
        "attained": attained,
        "recommended_price": str(price if recommended is None else recommended),
        "guaranteed_revenue": str(revenue if guaranteed is None else guaranteed),
        "gap": gap,
    }


def curve(instance, *records, optimistic=False):
    return Certificate.make("curve", {"optimistic": optimistic}, instance, records)


def at(instance, price, *records, revenue, optimistic=False):
    ending = {"type": "conclusion", "revenue": str(revenue)}
    return Certificate.make("point", {"optimistic": optimistic, "price": str(price)}, instance, [*records, ending])


def pair(weight, back=None, low=0, high=1):
    return Instance.build([(low, high)] * 2, [(0, 1, F(weight)), (1, 0, F(weight if back is None else back))])


SINGLE, JUMP, CRITICAL, MILD = Instance.build([(0, 1)]), pair(2), pair(1), pair("1/2")
FIXED, TWO_FIXED = Instance.build([(1, 1)]), Instance.build([(1, 1), (2, 2)])
APART = Instance.build([(0, 2), (0, 1)])
SINGLE_CURVE = [start(1), point("Z"), piece("W", 1, 0, [1], [0]), point("O"), rest("O")]
JUMP_CURVE = [start(1), point("ZZ"), pivot(0, 1, [0, 1], [2, 1]), lift([1], [1]), rest("OO")]
TWO_FIXED_CURVE = [start(3), point("ZZ"), piece("ZZ", 1, 2, [], [1]), lift([1], [1]), point("ZO")]
TWO_FIXED_CURVE += [piece("ZO", 1, 1, [], [0]), lift([0], [1]), point("OO"), rest("OO")]
BEST = conclusion("1/2", "1/4")
NEAR_ONE = {"recommended": "9/10", "guaranteed": "9/5"}


# name → (certificate, the record that must be refused)
FORGERIES = {
    "a true equilibrium that is not the least": (at(JUMP, "3/2", lift([0, 1], [1, 1]), point("OO"), revenue=3), 1),
    "a true equilibrium that is not the greatest": (
        at(JUMP, "3/2", lift([0, 1], [0, 0]), point("ZZ"), revenue=0, optimistic=True),
        1,
    ),
    "rising on zero slack at the price itself": (at(CRITICAL, 1, lift([0, 1], [1, 1]), point("OO"), revenue=2), 1),
    "the unstable equilibrium": (at(JUMP, "3/2", lift([0, 1], [1, 1], 2), point("WW"), revenue="3/2"), 1),
    "fixed agents who hold each other up": (
        at(pair(1, low=1), 2, lift([0, 1], [1, 1]), point("OO"), revenue=4),
        1,
    ),
    "a push along a zero influence": (
        at(
            Instance.build([(0, 2), (0, 1), (0, 1)], [(0, 1, 0), (1, 2, 1), (2, 1, 1)]),
            1,
            lift([0, 1, 2], [1, 2, 2], 2),
            point("WOO"),
            revenue="5/2",
        ),
        1,
    ),
    "a push from an agent who is already at 1": (
        at(
            Instance.build([(3, 4), (0, 1), (0, 1)], [(0, 1, 1), (0, 2, 1), (1, 2, 1), (2, 1, 1)]),
            2,
            lift([0], [1]),
            lift([1, 2], [1, 1]),
            point("OOO"),
            revenue=6,
        ),
        2,
    ),
    "a lift past the equilibrium": (at(SINGLE, "1/2", lift([0], [3], 4), point("W"), revenue="3/8"), 1),
    "a second lift past the equilibrium": (
        at(SINGLE, "1/2", lift([0], [1], 3), lift([0], [2], 3), lift([0], [1], 2), point("W"), revenue="1/4"),
        2,
    ),
    "iteration stopped early": (at(SINGLE, "1/2", lift([0], [1], 4), point("W"), revenue="1/8"), 2),
    "nobody buys though all would": (at(SINGLE, "1/2", point("Z"), revenue=0), 1),
    "all buy though none would": (at(SINGLE, 2, point("O"), revenue=2, optimistic=True), 1),
    "a tie that does not buy": (at(FIXED, 1, point("Z"), revenue=0), 1),
    "a tie that half buys": (at(FIXED, 1, lift([0], [1], 2), point("W"), revenue="1/2"), 2),
    "an optimistic tie that does not buy": (at(FIXED, 1, lift([0], [0]), point("Z"), revenue=0, optimistic=True), 1),
    "a wrong revenue at one price": (at(SINGLE, "1/2", lift([0], [1], 2), point("W"), revenue="1/2"), 3),
    "a revenue too low at one price": (at(SINGLE, "1/2", lift([0], [1], 2), point("W"), revenue="1/8"), 3),
    "a false pivot": (curve(MILD, start(1), point("ZZ"), pivot(1, 1, [0, 1], [1, 2], 2), rest("OO")), 3),
    "a pivot above the jump": (curve(JUMP, start(2), point("ZZ"), pivot(0, 1, [0, 1], [2, 1])), 3),
    "a pivot at the price itself": (at(JUMP, 1, pivot(0, 1, [0, 1], [2, 1]), point("OO"), revenue=2), 1),
    "a pivot that is not the first to arrive": (curve(JUMP, start(1), point("ZZ"), pivot(1, 1, [0, 1], [2, 1])), 3),
    "a true pivot with another vector": (curve(JUMP, start(1), point("ZZ"), pivot(0, 1, [0, 1], [1, 1])), 3),
    "a pivot that only uses up slack": (at(SINGLE, -1, pivot(0, 0, [0], [1]), point("O"), revenue=-1), 1),
    "a pivot vector that is not 1 at w": (curve(JUMP, start(1), point("ZZ"), pivot(0, 1, [0, 1], [4, 2])), 3),
    "a pivot outside its vector": (curve(JUMP, start(1), point("ZZ"), pivot(0, 1, [1], [1])), 3),
    "a pivot vector with a zero": (curve(JUMP, start(1), point("ZZ"), pivot(0, 1, [0, 1], [0, 1])), 3),
    "a pivot that is at 1 already": (curve(JUMP, *JUMP_CURVE[:4], JUMP_CURVE[2]), 5),
    "a skipped pivot": (curve(JUMP, start(1), point("ZZ"), piece("WW", 1, 0, [1, 1], [0, 1])), 3),
    "a piece that runs too far": (curve(APART, start(2), point("ZZ"), piece("WZ", 2, 0, [1], [0])), 3),
    "a piece that runs past 1": (curve(SINGLE, start(1), point("Z"), piece("W", 2, -1, [2], [0])), 3),
    "a piece that is too steep": (curve(SINGLE, start(1), point("Z"), piece("W", "1/2", "1/2", [1], [0])), 3),
    "a piece that stops short": (curve(SINGLE, start(1), point("Z"), piece("W", "1/2", "1/2", [1], [0], 2)), 3),
    "a piece without an event": (curve(SINGLE, start(1), point("Z"), piece("W", "1/2", "1/2", [1], [], 2)), 3),
    "a piece that starts before its agent": (curve(SINGLE, start(2), point("Z"), piece("W", 2, 0, [1], [0])), 3),
    "a piece that climbs from below the equilibrium": (
        curve(
            APART,
            *(start(2), point("ZZ"), piece("WZ", 1, 1, [1], [1], 2), point("WZ")),
            *(lift([0], [0]), piece("WW", 1, 0, [1, 1], [0, 1])),
        ),
        6,
    ),
    "a piece up the unstable branch": (curve(JUMP, start(1), point("ZZ"), piece("WW", -1, 2, [1, 1], [0, 1])), 3),
    "a piece of no length": (curve(CRITICAL, start(1), point("ZZ"), piece("WW", 0, 1, [1, 1], [0, 1])), 3),
    "a wrong epsilon": (curve(SINGLE, start(1), point("Z"), piece("W", 2, 0, [1], [0])), 3),
    "one of two simultaneous events": (curve(MILD, start(1), point("ZZ"), piece("WW", "1/2", "1/2", [1, 1], [0])), 3),
    "an event that is none": (curve(APART, start(2), point("ZZ"), piece("WZ", 1, 1, [1], [0, 1], 2)), 3),
    "a wrong structure at a point": (curve(SINGLE, start(1), point("O")), 2),
    "a wrong structure on a piece": (curve(APART, start(2), point("ZZ"), piece("WW", 1, 1, [1, 0], [1], 2)), 3),
    "a wrong structure at the end": (curve(SINGLE, *SINGLE_CURVE[:4], rest("Z"), BEST), 5),
    "a structure that is too short": (curve(JUMP, start(1), point("Z")), 2),
    "a structure with another letter": (curve(SINGLE, start(1), point("Z"), piece("X", 1, 0, [], [0])), 3),
    "a sweep that starts late": (curve(SINGLE, start("1/2"), lift([0], [1], 2), point("W")), (2, 3)),
    "a sweep that starts at a tie": (curve(FIXED, start(1), lift([0], [1]), point("O"), rest("O")), (2, 3)),
    "a sweep that ends early": (curve(APART, start(2), point("ZZ"), rest("ZZ"), conclusion(0, 0)), 3),
    "an optimistic sweep that ends early": (curve(SINGLE, start(0), point("O"), rest("O"), optimistic=True), 3),
    "a breakpoint with no value": (curve(SINGLE, *SINGLE_CURVE[:3], rest("O"), BEST), 4),
    "an optimum too low": (curve(SINGLE, *SINGLE_CURVE, conclusion("2/5", "6/25")), 6),
    "an optimum too high": (curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/3", guaranteed="1/4")), 6),
    "the optimum at another price": (curve(SINGLE, *SINGLE_CURVE, conclusion("2/5", "1/4", recommended="1/2")), 6),
    "an attained optimum called a limit": (curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", False)), 6),
    "a limit called attained": (curve(JUMP, *JUMP_CURVE, conclusion(1, 2, **NEAR_ONE)), 6),
    "the lower of two best prices": (curve(TWO_FIXED, *TWO_FIXED_CURVE, conclusion(1, 2)), 10),
    "a price where nothing sells": (
        curve(
            Instance.build([(0, 0)]),
            *(start(1), point("Z"), piece("Z", 1, 0, [], [0]), lift([0], [1]), point("O"), rest("O")),
            conclusion(1, 0),
        ),
        7,
    ),
    "a recommendation on the wrong side of a jump": (curve(JUMP, *JUMP_CURVE, conclusion(1, 2, False)), 6),
    "a guarantee too high": (curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", recommended="2/5")), 6),
    "a guarantee too low": (curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", guaranteed="1/5")), 6),
    "a recommendation that is no decimal": (
        curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", recommended="1/3", guaranteed="2/9")),
        6,
    ),
    "a recommendation outside the gap": (
        curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", recommended="1/10", guaranteed="9/100")),
        6,
    ),
    "a gap that promises nothing": (curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", gap="1")), 6),
    "an empty proof": (curve(SINGLE), 1),
    "a proof with no conclusion": (curve(SINGLE, *SINGLE_CURVE), 6),
    "a conclusion with no proof": (curve(SINGLE, BEST), 1),
    "a record after the conclusion": (curve(SINGLE, *SINGLE_CURVE, BEST, BEST), 7),
    "a negative multiplier": (curve(JUMP, start(1), point("ZZ"), pivot(0, 1, [0, 1], [-2, 1])), 3),
    "a zero denominator": (at(SINGLE, 1, lift([0], [0], 0), point("Z"), revenue=0), 1),
    "a zero denominator in a price": (curve(SINGLE, start("1/0")), 1),
    "the index -1": (at(SINGLE, "1/2", lift([-1], [1], 2), point("W"), revenue="1/4"), 1),
    "an index past the end": (at(SINGLE, "1/2", lift([1], [1], 2), point("W"), revenue="1/4"), 1),
    "an agent listed twice": (at(SINGLE, "1/2", lift([0, 0], [2, 1], 2), point("W"), revenue="1/4"), 1),
    "fewer values than agents": (at(MILD, "3/4", lift([0, 1], [1], 2), point("WW"), revenue="3/4"), 1),
    "more values than agents": (at(SINGLE, "1/2", lift([0], [1, 1], 2), point("W"), revenue="1/4"), 1),
    "a field that nothing checks": (curve(SINGLE, start(1) | {"note": "trust me"}), 1),
    "negative influence": (at(pair(-1), 2, point("ZZ"), revenue=0), 0),
}
