"""The exact engine: what each run earns where it comes nearest to the vertex of its line."""

from verifier.errors import Refuted
from verifier.kinds.among.steps import Choice
from verifier.model.numbers import show


def check_choice(claim: Choice) -> None:
    if (earned := (claim.price - claim.cost) * claim.floor.at(claim.price)) < claim.guaranteed_revenue:
        raise Refuted(
            f"{claim.where}: the price {show(claim.price)} is only proved to earn {show(earned, 17)}, "
            f"not {show(claim.guaranteed_revenue, 17)}"
        )
    for run in claim.runs:
        vertex = run.line.vertex(claim.cost)
        price = run.last if vertex is None else min(max(vertex, run.first), run.last)
        if (earned := (price - claim.cost) * run.line.at(price)) > run.most:
            raise Refuted(
                f"{claim.where}: the listed price {show(price)} may earn {show(earned, 17)}, "
                f"which is above {show(run.most, 17)}"
            )
