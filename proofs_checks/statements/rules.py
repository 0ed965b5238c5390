"""The rules that pricecert's verifier adds to the paper, in the form that its kernel applies them.

Agent i pays c + t·d. `base` is b − c, and a `sum_x` is Σ_j T_ji x_j.
"""

from z3 import And, Bool, Bools, BoolVector, If, Implies, Not, Or, Reals, RealVector

from proofs_checks.entry import any_size, entry
from proofs_checks.solver import Term
from proofs_checks.terms import balanced, exact, probabilities, responds, sums_keep_order
from proofs_checks.work import PROVED, Work

base, rate, width, t, t_end, t_z, share = Reals("base d width t t_end t_z theta")
q, q_end, z, sum_q, sum_end, sum_z = Reals("q q_end z sum_q sum_end sum_z")
ties_buy, below = Bools("ties_buy below")
_BOTH_SIDES = "There a sign lets it serve the optimistic side too, for which the kernel uses the mirror."


def _surplus(price: Term, inflow: Term) -> Term:
    return base - price * rate + inflow


def _slack(price: Term, own: Term, inflow: Term) -> Term:
    return _surplus(price, inflow) - width * own


def _between(start: Term, end: Term) -> Term:
    return start + share * (end - start)


def _by_itself(slack: Term, own_rate: Term, own_width: Term) -> Term:
    """The three ways in which an agent below 1, with slack ≥ 0, is pushed without help."""
    return Or(slack > 0, And(below, own_rate > 0), And(ties_buy, own_width == 0))


def _rests(price: Term, own: Term, inflow: Term) -> Term:
    return balanced(own, _surplus(price, inflow), width, ties_buy)


@entry(
    "slack-form",
    "Slack form",
    PROVED,
    "q is an equilibrium exactly when positive slack means q_i = 1, negative slack means q_i = 0, and a fixed "
    "valuation buys at a tie.",
    theorem="Slack.equilibrium_slack",
)
def slack_form(work: Work) -> str:
    work.prove(
        "the slack conditions say what the median of Definition 2.2 says",
        needs={"a ≤ b": width >= 0, "ties buy": ties_buy},
        then=_rests(t, q, sum_q) == responds(q, _surplus(t, sum_q), width),
    )
    return "Any n. Nothing is left to a written argument."


def _whole_lift(work: Work) -> None:
    """The rule in one query, as a check on the argument that joins the steps.

    Slack is written as its value at q plus what changes, and each agent's row is divided by its width unless that
    is 0. That leaves few products, which z3 needs. A `discount` is d times the fall in price from t.
    """
    start, weights, old, rise, lead, discount_end, discount_z = (
        RealVector(name, 2) for name in ("slack_q", "T_into", "q", "rise", "z_less_q", "discount_end", "discount_z")
    )
    fixed, varies, agents = BoolVector("fixed", 2), BoolVector("d_positive", 2), range(2)

    def slack(i: int, discount: list[Term], move: list[Term]) -> Term:
        return start[i] + discount[i] + weights[i] * move[1 - i] - If(fixed[i], 0, move[i])

    def rests(i: int) -> Term:
        own, own_width = old[i] + lead[i], If(fixed[i], exact(0), exact(1))
        return balanced(own, slack(i, discount_z, lead) + own_width * own, own_width, ties_buy)

    ready = [And(old[i] < 1, start[i] >= 0) for i in agents]
    alone = [And(ready[i], Or(start[i] > 0, And(below, varies[i]), And(ties_buy, fixed[i]))) for i in agents]
    pushed = [Or(alone[i], And(ready[i], alone[1 - i], weights[i] > 0)) for i in agents]
    work.prove(
        "two agents: the whole rule",
        given=[
            And(
                probabilities(old[i], old[i] + rise[i]),
                And(discount_end[i] >= 0, discount_z[i] >= discount_end[i]),
                Implies(And(below, varies[i]), discount_z[i] > 0),
                And(lead[i] >= 0, rests(i)),
            )
            for i in agents
        ],
        needs={
            "non-negative influence": And(*(weight >= 0 for weight in weights)),
            "an agent that rises is pushed": And(*(Implies(rise[i] > 0, pushed[i]) for i in agents)),
            "it has slack ≥ 0 at the end": And(
                *(Implies(rise[i] > 0, slack(i, discount_end, rise) >= 0) for i in agents)
            ),
        },
        then=And(*(lead[i] >= rise[i] for i in agents)),
    )


@entry(
    "lift-rule",
    "Lift rule",
    PROVED,
    "If q is below every equilibrium in scope, so is any q′ ≤ 1 in which each agent that rises is pushed and "
    "has slack ≥ 0 at q′. Other agents may fall. For a piece, that slack and the new scope are at its lower price.",
    theorem="paper.Rules.lift_rule",
    reading=_BOTH_SIDES,
)
def lift_rule(work: Work) -> str:
    sums_keep_order(work)
    start = _slack(t, q, sum_q)
    by_itself = _by_itself(start, rate, width)
    setting = [width >= 0, q >= 0, _rests(t_z, z, sum_z)]
    shared = {"d ≥ 0": rate >= 0, "slack ≥ 0 at q": start >= 0, "z is in scope": If(below, t_z < t, t_z <= t)}
    work.prove(
        "a pushed agent is strictly above q in every equilibrium z in scope",
        given=setting,
        needs=shared
        | {
            "z ≥ q": sum_z >= sum_q,
            "q_i < 1": q < 1,
            "pushed, by itself or by an agent that is strictly above q": Or(by_itself, sum_z > sum_q),
        },
        then=z > q,
    )
    work.prove(
        "contact: a rising agent at which z touches q + θ(q′ − q) is not pushed by itself, and its sum touches",
        given=[*setting, share >= 0, t_end <= t, z == _between(q, q_end)],
        needs=shared
        | {
            "θ < 1": share < 1,
            "it rises": q < q_end,
            "q′ ≤ 1": q_end <= 1,
            "slack ≥ 0 at q′ and the end price": _slack(t_end, q_end, sum_end) >= 0,
            "z is at the end price or lower": t_z <= t_end,
            "z ≥ q + θ(q′ − q)": sum_z >= _between(sum_q, sum_end),
        },
        then=And(Not(by_itself), sum_z == _between(sum_q, sum_end)),
    )
    work.prove(
        "so the agent that pushed it touches too, and that agent rises",
        given=[z == _between(q, q_end)],
        needs={"θ ≥ 0": share >= 0, "it is pushed, so z is strictly above q": z > q},
        then=q_end > q,
    )
    _whole_lift(work)
    return (
        any_size(
            "induction along the order in which agents are pushed",
            "if z is not ≥ q′, there is a largest θ < 1 with z ≥ q + θ(q′ − q), and a rising agent that touches",
            "the chain of pushers from that agent ends at one that is pushed by itself",
        )
        + " For two agents, one query also proves the whole rule."
    )


def _ends_pass(first: Term, second: Term, own_end: Term) -> dict[str, Term]:
    """The kernel's equilibrium test on the slacks at the two ends of a segment."""
    at_zero, at_one = And(q == 0, own_end == 0), And(q == 1, own_end == 1)
    return {
        "positive slack at an end only if both are at 1": Implies(Or(first > 0, second > 0), at_one),
        "negative slack at an end only if both are at 0": Implies(Or(first < 0, second < 0), at_zero),
        "a fixed valuation tied at both ends follows the tie rule": Implies(
            And(width == 0, first == 0, second == 0), If(ties_buy, at_one, at_zero)
        ),
    }


@entry(
    "piece-rule",
    "Piece rule",
    PROVED,
    "If both ends of a segment pass the kernel's test and the lift rule allows its end, each point strictly "
    "between them is the least equilibrium at its price.",
    uses=("lift-rule",),
    theorem="paper.Rules.piece_rule",
    reading=_BOTH_SIDES,
)
def piece_rule(work: Work) -> str:
    first, second = _slack(t, q, sum_q), _slack(t_end, q_end, sum_end)
    inner = _between(t, t_end), _between(q, q_end), _between(sum_q, sum_end)
    slack_q, slack_end = Reals("slack_q slack_end")
    work.prove(
        "slack is linear along the segment",
        needs={"the slacks at the ends": And(slack_q == first, slack_end == second)},
        then=_slack(*inner) == _between(slack_q, slack_end),
    )
    surplus = _between(slack_q, slack_end) + width * inner[1]
    work.prove(
        "each inner point is an equilibrium",
        given=[probabilities(q, q_end)],
        needs=_ends_pass(slack_q, slack_end, q_end) | {"strictly between": And(share > 0, share < 1)},
        then=balanced(inner[1], surplus, width, ties_buy),
    )
    work.prove(
        "the lift rule allows each inner point too",
        given=[share > 0, share < 1, inner[1] > q],
        needs={"an agent that rises has slack ≥ 0 at both ends": Implies(q_end > q, And(slack_q >= 0, slack_end >= 0))},
        then=And(q_end > q, _between(slack_q, slack_end) >= 0),
    )
    return any_size("an equilibrium that the lift rule puts below all others is the least")


@entry(
    "ray-rule",
    "Ray rule",
    PROVED,
    "If every agent whose price varies is at 0 in the least equilibrium at t, it is the least at every higher "
    "t. If all are at 1 in a bound that passes the kernel's test from t to t − 1, it is the least at every lower t.",
    uses=("lift-rule",),
    theorem="paper.Rules.ray_rule",
    reading=_BOTH_SIDES,
)
def ray_rule(work: Work) -> str:
    sums_keep_order(work)
    top = {
        "an agent whose price varies is at 0": Implies(rate != 0, q == 0),
        "q is an equilibrium at t": _rests(t, q, sum_q),
    }
    work.prove(
        "above t, q stays an equilibrium",
        given=[width >= 0],
        needs=top | {"d ≥ 0": rate >= 0, "a higher t": t_z > t},
        then=_rests(t_z, q, sum_q),
    )
    work.prove(
        "above t, an equilibrium z ≤ q is an equilibrium at t too, and so is q itself",
        given=[width >= 0, _rests(t_z, z, sum_z)],
        needs=top | {"z ≤ q": And(z <= q, sum_z <= sum_q)},
        then=_rests(t, z, sum_z),
    )
    work.prove(
        "below t, q is an equilibrium everywhere",
        given=[width >= 0, probabilities(q)],
        needs=_ends_pass(_slack(t, q, sum_q), _slack(t - 1, q, sum_q), q)
        | {"an agent whose price varies is at 1": Implies(rate != 0, q == 1), "d ≥ 0": rate >= 0, "a lower t": t_z < t},
        then=_rests(t_z, q, sum_q),
    )
    return any_size(
        "above t a least equilibrium exists by Tarski's theorem, and is ≤ q",
        "below t, an equilibrium that is below all others is the least",
    )


@entry(
    "mirror",
    "Mirror",
    PROVED,
    "q is an equilibrium at p exactly when 1 − q is one at −p of the instance with intervals [−b − σ, −a − σ] "
    "and the opposite tie rule, where σ is an agent's total influence. So the greatest is 1 − the mirror's least.",
    theorem="paper.Mirror.mirror",
)
def mirror(work: Work) -> str:
    a, b, p, low, high, total, sum_mirror = Reals("a b p a_mirror b_mirror sigma sum_mirror")
    mirror_ties = Bool("mirror_ties_buy")
    work.prove(
        "an agent rests at q exactly when its mirror image rests at 1 − q",
        given=[a <= b, sum_mirror == total - sum_q],
        needs={
            "the low end is −b − σ": low == -b - total,
            "the high end is −a − σ": high == -a - total,
            "the opposite tie rule": mirror_ties != ties_buy,
        },
        then=balanced(q, b - p + sum_q, b - a, ties_buy)
        == balanced(1 - q, high + p + sum_mirror, high - low, mirror_ties),
    )
    return any_size("q ↦ 1 − q reverses the order")


def _no_room(slack: Term) -> Term:
    return Or(slack < 0, And(slack == 0, width > 0))


@entry(
    "upper-bound-rule",
    "Upper-bound rule",
    PROVED,
    "A vector z ≥ 0 in which each agent has z_i ≥ 1 or negative slack (≤ 0 if a < b) is above the least "
    "equilibrium. If each agent meets the same one of these conditions in two such vectors, the segment between "
    "them bounds every price between theirs.",
    uses=("fact-2.6",),
    theorem="paper.Rules.upper_bound_rule",
    reading=_BOTH_SIDES,
)
def upper_bound_rule(work: Work) -> str:
    sums_keep_order(work)
    work.prove(
        "the transfer function takes q = min(z, 1) to a vector ≤ min(z, 1), whichever way ties go",
        given=[width >= 0, _rests(t, q_end, sum_q)],
        needs={
            "z ≥ 0": z >= 0,
            "z_i ≥ 1, or no room to rise": Or(z >= 1, _no_room(_slack(t, z, sum_z))),
            "min(z, 1) ≤ z": sum_q <= sum_z,
        },
        then=And(q_end <= z, q_end <= 1),
    )
    capped = Bool("capped")
    first, second = Reals("slack_q slack_end")
    work.prove(
        "the condition passes from the ends of a segment to each of its points",
        needs={
            "it holds at one end": If(capped, q >= 1, _no_room(first)),
            "it holds at the other for the same reason": If(capped, q_end >= 1, _no_room(second)),
            "between the ends": probabilities(share),
        },
        then=Or(_between(q, q_end) >= 1, _no_room(_between(first, second))),
    )
    return any_size(
        "by Tarski's theorem the least equilibrium is below every vector that the transfer function does not raise",
        "slack is linear along a segment, as in the piece rule",
    )
