"""The two extreme equilibria next to each other, with every digit."""

from collections.abc import Sequence

from pricecert.answers.best_price import BestPrice, ExactBestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.figures import Floor
from pricecert.answers.rounding import MANY_DIGITS, at_least, at_most
from pricecert.answers.words import side_name
from pricecert.report.page import Section
from verifier.model.numbers import number_text


def best_prices(sides: Sequence[BestPrice], symbol: str) -> Section:
    """The pessimistic one comes first."""
    columns, exact = [], []
    for answer in sides:
        column = {
            "Recommended price, in full": answer.price.text(currency=answer.currency),
            "It earns at least": Floor(answer.guarantee).text(MANY_DIGITS, answer.currency),
            f"No price{' of the list' if answer.choice else ''} earns more than": answer.ceiling.text(
                MANY_DIGITS, answer.currency
            ),
        }
        if isinstance(answer, ExactBestPrice):
            column |= {
                "Best price": answer.best.text(currency=answer.currency),
                "Attained": "yes" if answer.attained else "no, only approached",
            }
            fractions = (
                f"{symbol} = {number_text(answer.best)}, {answer.question.money} = {number_text(answer.ceiling)}"
            )
            exact.append((f"The {side_name(answer.question.optimistic)} optimum as fractions", fractions))
        columns.append(column)
    approached = any(isinstance(answer, ExactBestPrice) and not answer.attained for answer in sides)
    jump = "Where the best price is only approached, demand drops at that very price, so one must charge a little less."
    return _comparison(columns, [jump] * approached, exact)


def at_prices(sides: Sequence[Equilibrium]) -> Section:
    money = f"Expected {sides[0].question.money}"
    return _comparison(
        [{"Expected buyers": each.buyers.text(), money: each.earned.text(currency=each.currency)} for each in sides]
    )


def uniqueness(least: Equilibrium, greatest: Equilibrium) -> Section:
    """Every equilibrium lies between the two extremes, so it is unique just if their demands agree."""
    apart = greatest.buyers.minus(least.buyers)
    if apart.low > 0:
        verdict = f"No: the two extremes differ by at least {at_least(apart.low)} expected buyers."
    elif apart.high > 0:
        verdict = f"Undecided, but any two equilibria differ by at most {at_most(apart.high, 2)} expected buyers."
    else:
        verdict = "Yes: the two extremes are the same equilibrium."
    return Section("Whether the equilibrium is unique", [verdict])


def _comparison(
    columns: Sequence[dict[str, str]], remarks: Sequence[str] = (), folded: Sequence[tuple[str, str]] = ()
) -> Section:
    meaning = (
        "Buyers who wait for each other reach the pessimistic (least) equilibrium; buyers who count on each "
        "other reach the optimistic (greatest) one. Every other equilibrium lies between the two."
    )
    rows = [[name, *(column.get(name, "–") for column in columns)] for name in columns[0] | columns[1]]
    return Section("The exact figures", [meaning, *remarks], ["", "Pessimistic", "Optimistic"], rows, folded)
