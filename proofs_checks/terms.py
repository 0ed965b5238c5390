"""The model as z3 formulas about one agent, and the step that lets a sum over agents be one variable.

An agent's surplus is b − p + Σ_j T_ji q_j, and its width is b − a.
"""

from fractions import Fraction

from z3 import And, If, Implies, Reals, RealVal

from proofs_checks.solver import Term
from proofs_checks.work import Work


def exact(value: Fraction | int) -> Term:
    return RealVal(str(value))


def probabilities(*values: Term) -> Term:
    return And(*(And(value >= 0, value <= 1) for value in values))


def responds(q: Term, surplus: Term, width: Term) -> Term:
    """q = med(0, 1, surplus / width), with no division. At width 0 the agent buys unless its surplus is < 0."""
    return If(surplus >= width, q == 1, If(surplus <= 0, q == 0, width * q == surplus))


def balanced(q: Term, surplus: Term, width: Term, ties_buy: Term) -> Term:
    """The verifier's form of the equilibrium condition."""
    slack = surplus - width * q
    return And(
        probabilities(q),
        Implies(slack > 0, q == 1),
        Implies(slack < 0, q == 0),
        Implies(And(width == 0, slack == 0), If(ties_buy, q == 1, q == 0)),
    )


def sums_keep_order(work: Work) -> None:
    """x ≤ y gives Σ T x ≤ Σ T y, and equal sums force x_j = y_j wherever T_j > 0."""
    sum_x, sum_y, weight, x, y = Reals("sum_x sum_y T x y")
    longer_x, longer_y = sum_x + weight * x, sum_y + weight * y
    work.prove(
        "one more term keeps two weighted sums in order, and they are equal only if all their parts are",
        needs={"non-negative influence": weight >= 0, "x ≤ y": x <= y, "in order so far": sum_x <= sum_y},
        then=And(
            longer_x <= longer_y,
            Implies(longer_x == longer_y, And(sum_x == sum_y, Implies(weight > 0, x == y))),
        ),
    )
