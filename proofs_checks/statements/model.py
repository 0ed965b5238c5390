"""Section 2: what an equilibrium is, and its order properties."""

from fractions import Fraction
from itertools import pairwise

import sympy
from z3 import And, If, Implies, Product, Real, Reals, Sum

from proofs_checks.entry import any_size, entry
from proofs_checks.oracle import corner_equilibria, extreme_equilibrium, transfer
from proofs_checks.samples import described, generated, telling_prices
from proofs_checks.solver import Term
from proofs_checks.terms import probabilities, responds, sums_keep_order
from proofs_checks.work import PROVED, REFUTED, Work, require
from verifier.model.instance import Instance

_ITERATES = 6


@entry("introduction", "Introduction", REFUTED, "Equilibria rise with the price.", correction="lemma-2.7c")
def introduction(work: Work) -> str:
    alone = Instance.build([(0, 1)])
    cheap, dear = (list(corner_equilibria(alone, Fraction(quarters, 4))) for quarters in (1, 2))
    work.figure("the equilibria at 1/4 and at 1/2", (cheap, dear), ([[Fraction(3, 4)]], [[Fraction(1, 2)]]))
    work.refute("the equilibrium at 1/2 is at least that at 1/4", dear[0][0] >= cheap[0][0])
    return f"One agent U[0, 1] buys with probability {cheap[0][0]} at price 1/4 and {dear[0][0]} at 1/2."


def _polynomial(expression: sympy.Expr) -> Term:
    polynomial = sympy.Poly(expression, domain="ZZ")
    symbols = [Real(symbol.name) for symbol in polynomial.gens]
    return Sum(
        *(
            Product(int(factor), *(x for x, power in zip(symbols, powers, strict=True) for _ in range(power)))
            for powers, factor in polynomial.terms()
        )
    )


def _is(value: Term, expression: sympy.Expr) -> Term:
    """value = expression, a quotient of polynomials whose denominator the caller keeps from 0."""
    top, bottom = sympy.fraction(sympy.together(expression))
    return value * _polynomial(bottom) == _polynomial(top)


def _expected_utility(work: Work) -> sympy.Expr:
    """Of buying when v ≥ cut, if the others' expected influence is S."""
    v, a, b, p, cut, rest, weight = sympy.symbols("v a b p cut S T", real=True)
    u, a_j, b_j, cut_j = sympy.symbols("v_j a_j b_j cut_j", real=True)
    stays_out = sympy.integrate((v - p + rest) / (b_j - a_j), (u, a_j, cut_j))
    buys = sympy.integrate((v - p + rest + weight) / (b_j - a_j), (u, cut_j, b_j))
    q_j = (b_j - cut_j) / (b_j - a_j)
    work.figure(
        "sympy: the utility averaged over a neighbour's value, less v − p + S + T·q_j",
        sympy.cancel(stays_out + buys - (v - p + rest + weight * q_j)),
        0,
    )
    utility = sympy.factor(sympy.integrate((v - p + rest) / (b - a), (v, cut, b)))
    work.lines.append(f"sympy: the expected utility of buying from v = cut on is {utility}")
    return utility


@entry(
    "lemma-2.3",
    "Lemma 2.3",
    PROVED,
    "The Bayesian Nash equilibria are the threshold strategies whose buying probabilities satisfy Definition 2.2.",
)
def bayesian_equilibrium(work: Work) -> str:
    utility = _expected_utility(work)
    cut_symbol, best_symbol = sympy.symbols("cut best", real=True)
    a, b, p, inflow, cut, best, loss, q, v, buys = Reals("a b p S cut best loss q v buys")
    tie = p - inflow
    threshold = best == If(tie < a, a, If(tie > b, b, tie))
    work.prove(
        "by the integral, the lemma's threshold is strictly better than any other",
        given=[_is(loss, utility.subs(cut_symbol, best_symbol) - utility), a < b],
        needs={
            "the threshold is p − S, within [a, b]": threshold,
            "the other is within [a, b]": And(a <= cut, cut <= b),
            "they differ": cut != best,
        },
        then=loss > 0,
    )
    work.prove(
        "at each value, any other decision, mixed or not, does worse except at a tie",
        needs={"a decision is a probability": probabilities(buys), "no tie": v != tie},
        then=If(v > tie, Implies(buys != 1, buys * (v - tie) < v - tie), Implies(buys != 0, buys * (v - tie) < 0)),
    )
    work.prove(
        "that threshold's buying probability is the median of Definition 2.2",
        given=[q * (b - a) == b - best],
        needs={"the threshold is p − S, within [a, b]": threshold, "a < b": a < b},
        then=responds(q, b - p + inflow, b - a),
    )
    return any_size(
        "independent values can be averaged one at a time",
        "a decision that is worse on a set of positive measure has a smaller integral",
    )


@entry(
    "fact-2.6",
    "Fact 2.6",
    PROVED,
    "With non-negative influence the transfer function rises with q and falls with the price. Fixed "
    "valuations are included.",
    theorem="paper.Order.fact_2_6",
)
def monotone_transfer(work: Work) -> str:
    _lower_stays_lower(work, "a higher price and a lower vector give a lower response")
    return any_size()


def _lower_stays_lower(work: Work, step: str) -> None:
    sums_keep_order(work)
    a, b, p1, p2, sum_x, sum_y, fx, fy = Reals("a b p1 p2 sum_x sum_y fx fy")
    work.prove(
        step,
        given=[a <= b, responds(fx, b - p2 + sum_x, b - a), responds(fy, b - p1 + sum_y, b - a)],
        needs={"p1 ≤ p2": p1 <= p2, "x ≤ y, so their sums are in order": sum_x <= sum_y},
        then=And(fx >= 0, fx <= fy, fy <= 1),
    )


def _between_iterates(instance: Instance) -> bool:
    several = False
    for price in telling_prices(instance):
        low, high = [Fraction(0)] * len(instance), [Fraction(1)] * len(instance)
        for _ in range(_ITERATES):
            low, high = transfer(instance, price, low), transfer(instance, price, high)
        found = list(corner_equilibria(instance, price))
        inside = all(x <= y <= z for q in found for x, y, z in zip(low, q, high, strict=True))
        require(inside, f"at price {price} an equilibrium is not between the iterates")
        several |= len(found) > 1
    return several


@entry(
    "lemma-2.7a",
    "Lemma 2.7(a)",
    PROVED,
    "Every equilibrium lies between the pessimistic and the optimistic one.",
    theorem="paper.Order.lemma_2_7a",
    reading="The extreme equilibria are the limits of Definition 2.5, with a < b.",
)
def extremes_enclose(work: Work) -> str:
    sums_keep_order(work)
    a, b, p, sum_x, sum_q, sum_y, fx, q, fy = Reals("a b p sum_x sum_q sum_y fx q fy")
    work.prove(
        "iterates x from 0 and y from 1 that enclose an equilibrium q still do after one more round",
        given=[a < b, responds(fx, b - p + sum_x, b - a), responds(fy, b - p + sum_y, b - a)],
        needs={
            "q is an equilibrium": responds(q, b - p + sum_q, b - a),
            "x ≤ q": sum_x <= sum_q,
            "q ≤ y": sum_q <= sum_y,
        },
        then=And(fx <= q, q <= fy),
    )
    what = described(work, "with several equilibria")
    work.test(what, generated(work, "continuous"), _between_iterates, work.size(12, 60))
    return any_size("induction on the rounds", "limits keep weak inequalities")


@entry(
    "lemma-2.7b",
    "Lemma 2.7(b)",
    PROVED,
    "Iterating from any probability vector below the pessimistic equilibrium converges to it.",
    uses=("lemma-2.7a",),
    theorem="paper.Order.lemma_2_7b",
    reading="It takes a < b, as the paper does.",
)
def restart_below(work: Work) -> str:
    sums_keep_order(work)
    a, b, p, sum_x, sum_y, sum_q, fx, fy, q = Reals("a b p sum_x sum_y sum_q fx fy q")
    work.prove(
        "an iterate y stays between the iterate x from 0 and the pessimistic equilibrium q",
        given=[a < b, responds(fx, b - p + sum_x, b - a), responds(fy, b - p + sum_y, b - a)],
        needs={
            "q is an equilibrium": responds(q, b - p + sum_q, b - a),
            "x ≤ y": sum_x <= sum_y,
            "y ≤ q": sum_y <= sum_q,
        },
        then=And(fx <= fy, fy <= q),
    )
    return any_size(
        "induction on the rounds",
        "the limit from 0 is an equilibrium, since the transfer function is continuous",
        "a sequence between two with one limit has that limit",
    )


def _falls_with_price(instance: Instance) -> bool:
    for optimistic in False, True:
        curve = [extreme_equilibrium(instance, price, optimistic) for price in telling_prices(instance)]
        falls = all(x >= y for pair in pairwise(curve) for x, y in zip(*pair, strict=True))
        require(falls, "an extreme equilibrium rises with the price")
    return True


@entry(
    "lemma-2.7c",
    "Lemma 2.7(c)",
    PROVED,
    "Both extreme equilibria fall as the price rises.",
    theorem="paper.Order.lemma_2_7c",
    reading="It holds for a price for each agent, and with fixed valuations.",
)
def extremes_fall(work: Work) -> str:
    _lower_stays_lower(work, "from one start, the iterate x at p2 stays below the iterate y at p1")
    work.test(described(work), generated(work, "continuous"), _falls_with_price, work.size(12, 60))
    return any_size("induction on the rounds", "limits keep weak inequalities")
