"""The rules behind a certificate of kind group-bounds, one agent at a time. A `sum_x` is Σ_j T_ji x_j."""

from z3 import And, If, Or, Reals

from proofs_checks.entry import any_size, entry
from proofs_checks.solver import Term
from proofs_checks.terms import probabilities, responds, sums_keep_order
from proofs_checks.work import PROVED, Work

z, upper, lower, fall, width = Reals("z upper lower fall width")


def _positive_part(value: Term) -> Term:
    return If(value > 0, value, 0)


def _yield(margin: Term) -> Term:
    return margin * If(margin > 0, upper, lower)


@entry(
    "box-rule",
    "Box rule",
    PROVED,
    "Take a box of group prices with k positive spans, an upper bound on the equilibrium at its lowest corner, and a "
    "lower bound at its far corner. Each agent that a drop lowers has slack < 0 at the corner and ≤ 0 at the drop's "
    "vertex, and a rise mirrors that. Then no prices in the box make a profit above "
    "R + Σ_a max(−S_a / k, G_a − L_a / k). Prices past a ceiling are all alike, and raising a positive price to the "
    "floor changes no purchase.",
    uses=("lemma-2.7c",),
    theorem="paper.Box.box_rule",
    reading="The terms are those of docs/formats/group-bounds.md. That the boxes cover all prices is not part of it.",
)
def box_rule(work: Work) -> str:
    sums_keep_order(work)
    at_corner, at_face, surplus, theta = Reals("slack_corner slack_face surplus_z theta")
    work.prove(
        "an equilibrium z cannot touch the way from the corner's vector to the interpolation before its end",
        given=[width >= 0, theta >= 0, fall > 0, z == upper - theta * fall],
        needs={
            "θ < 1": theta < 1,
            "no drop goes below 0": fall <= upper,
            "slack < 0 at the corner": at_corner < 0,
            "slack ≤ 0 at the vertices, and so between them": at_face <= 0,
            "z is below the way, at no lower prices": surplus - width * z <= (1 - theta) * at_corner + theta * at_face,
        },
        then=~responds(z, surplus, width),
    )
    margin, reach, share = Reals("margin reach t")
    climb, subsidy = Reals("climb subsidy")
    gain = _yield(margin + reach) - _yield(margin)
    lost = _positive_part(margin) * fall + _positive_part(-margin - reach) * climb
    work.prove(
        "an agent's profit is at most its yield at the corner, plus its share of the gain, less its losses",
        given=[fall >= 0, climb >= 0],
        needs={
            "the price rises along its axis": reach >= 0,
            "the point is in the box": probabilities(share),
            "z is at most the interpolation of the drops": z <= upper - fall,
            "z is at least that of the rises": z >= lower + climb,
        },
        then=(margin + share * reach) * z <= _yield(margin) + share * gain - lost,
    )
    net, price, floor, inflow = Reals("net price floor sum_z")
    work.prove(
        "an axis adds at most the larger of −S / k and G − L / k",
        needs={"the point is in the box": probabilities(share)},
        then=share * net - (1 - share) * subsidy <= If(net > -subsidy, net, -subsidy),
    )
    work.prove(
        "an agent of value 0 responds at the floor as at any lower positive price",
        given=[width == 0, responds(z, inflow - price, width)],
        needs={
            "0 < price ≤ floor": And(price > 0, price <= floor),
            "an influence is 0 or reaches the floor": Or(inflow == 0, inflow >= floor),
        },
        then=responds(z, inflow - floor, width),
    )
    return any_size(
        "if z is not below the interpolation, there is a largest θ < 1 at which it is below the way there, and an "
        "agent that touches",
        "slack is linear on the simplex",
        "a rise reverses each inequality of a drop",
        "nobody buys past a ceiling",
        "where there is a floor, every probability is 0 or 1",
    )


@entry(
    "split-rule",
    "Split rule",
    PROVED,
    "Let some agents influence the others as if they bought with given probabilities. If those are at least their "
    "own in an extreme equilibrium, that game's extreme equilibrium is an upper bound; if at most, a lower bound.",
    uses=("fact-2.6",),
    theorem="paper.Split.split_bounds",
    reading="There the given probabilities shift the others' values, where a certificate adds stand-in agents.",
)
def split_rule(work: Work) -> str:
    sums_keep_order(work)
    base, q, y, sum_q, sum_y, sum_z = Reals("base q y sum_q sum_held sum_z")
    work.prove(
        "the transfer function does not raise z = min(q, y), where y is the held game's equilibrium",
        given=[width >= 0, *(responds(x, base + total, width) for x, total in ((q, sum_q), (y, sum_y), (z, sum_z)))],
        needs={"z ≤ q": sum_z <= sum_q, "z ≤ y, and z is at most what the held agents send": sum_z <= sum_y},
        then=And(z <= q, z <= y),
    )
    return any_size(
        "by Tarski's theorem the least equilibrium is below every vector that the transfer function does not raise",
        "for the lower bound, q is such a vector of the held game",
        "the optimistic side reverses each inequality",
    )
