"""The part of a page that is for whoever decides: the answer, how safe it is, and what the network is worth."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from pricecert.answers.base import Answer
from pricecert.answers.best_price import Advice, BestPrice
from pricecert.answers.figures import Interval
from pricecert.answers.question import Family
from pricecert.answers.rounding import amount, down, percent, up
from pricecert.answers.words import priced, readable
from pricecert.report.page import Headline, Opening, Section

_WIDE, _SLIGHT = Fraction(1, 100), Fraction(1, 10_000)


@dataclass(frozen=True)
class Doubt:
    """With all values and weights lower by the share `error`, the advised price earns `kept`, and `safest` is best."""

    error: Fraction
    kept: Interval
    safest: Advice


def headlines(answer: Answer, buyers: Interval, earned: Interval) -> list[Headline]:
    """The lower end of each interval, and the upper end too where that is far from it."""

    def reach(figure: Interval, digits: int) -> str:
        if figure.high - figure.low > _WIDE * figure.size().high:
            return f"to {up(figure.high, digits)} "
        return "" if figure.is_exact else "or more "

    question = answer.question
    case = ("with the fewest buyers" if question.errors_hide_a_loss else "in the worst case") if question.case else ""
    return [
        Headline("Expected buyers", down(buyers.low, 3), f"{reach(buyers, 3)}out of {len(answer.instance):,}"),
        Headline(f"Expected {question.money}", priced(down(earned.low), answer.currency), reach(earned, 4) + case),
    ]


def conditions(answer: Answer) -> str:
    """What the opening figures take for granted."""
    question = answer.question
    side = (
        "The figures are optimistic: they assume that buyers count on each other to buy."
        if question.optimistic
        else "The figures are pessimistic: they assume that buyers wait for each other to buy."
    )
    limits = [f"Only a {question.rivals} is considered."] if question.rivals != "price" else []
    return " ".join([side, *answer.conditions(), *limits])


def opening(answer: BestPrice, advice: Advice, buyers: Interval, earned: Interval, doubts: Sequence[Doubt]) -> Opening:
    """`buyers` and `earned` are at the price of `advice`."""
    question, terms = answer.question, answer.question.terms
    if advice.ceiling <= 0:
        where = " of the list" * bool(terms.among) + " in the range" * bool(terms.between)
        when = " in the worst case" * terms.has_errors
        nothing = f"No price{where} {'makes a profit' if terms.cost else 'earns anything'}{when}."
        return Opening(nothing, [conditions(answer)])
    rival = "base price" if question.family else "price of the list" if answer.choice else "price"
    charged = priced(amount(advice.price), answer.currency)
    if earned.low >= advice.ceiling or (answer.choice and answer.choice.proved_best):
        best = f"no other {rival} earns more"
    elif earned.low * (1 + _WIDE) >= advice.ceiling:
        best = f"no other {rival} earns over {up(100 * max(advice.ceiling / earned.low - 1, _SLIGHT), 1)}% more"
    else:
        best = f"another {rival} may do better, but none earns more than {up(advice.ceiling)}"
    price = Headline("Base price", charged) if question.family else Headline("Charge", charged, "for each sale")
    footing = "In that worst case" if terms.has_errors else "Under these conditions"
    return Opening(
        [price, *headlines(answer, buyers, earned)],
        [conditions(answer), f"{footing}, {best}."],
        [_cliff(doubts[1], question.money)] if answer.cliff else [],
    )


def _cliff(least: Doubt, money: str) -> str:
    falls = (
        f"This price stands on a cliff. If the values and weights are just {percent(least.error)} lower than stated, "
        f"its {money} may be as little as {down(least.kept.low)}."
    )
    if least.safest.earned <= least.kept.high:
        return falls
    return f"{falls} A price of {amount(least.safest.price)} earns at least {down(least.safest.earned)} even then."


def errors_section(price: Fraction, doubts: Sequence[Doubt], money: str) -> Section:
    """The first of `doubts` has no error."""
    stated = doubts[0].kept.high

    def row(doubt: Doubt) -> list[str]:
        kept, safest = doubt.kept.low, doubt.safest
        loss = f"{up(100 * (1 - kept / stated), 2)}%" if doubt.error and stated > 0 else "–"
        better = [amount(safest.price), down(safest.earned)] if safest.earned > kept else [amount(price), down(kept)]
        error = f"Up to {percent(doubt.error)}" if doubt.error else "None"
        return [error, down(kept), loss, *(better if safest.ceiling else ["none pays", "0"])]

    meaning = (
        "Nobody knows what people would pay, or how much they sway each other, to the last digit. Each row lets every "
        f"value and every weight be off by a share, and gives the expected {money} in the worst case, where all are "
        "that much lower. The safest price is the one whose worst case is best. The first row has no errors."
    )
    columns = [
        "Error in\nthe inputs",
        f"Charging {amount(price)}\nearns at least",
        "A loss of\nat most",
        "Safest\nprice",
        "Which earns\nat least",
    ]
    return Section("What if the inputs are wrong?", [meaning], columns, list(map(row, doubts)), names_its_case=True)


def list_section(answer: BestPrice, advice: Advice) -> Section:
    named = {"The best of the list": advice, "A free choice": answer.free.advice}
    return _side_by_side("What the price list costs", " ".join(answer.about_the_list()), named, answer.question.money)


def worth_section(advice: Advice, alone: Advice, money: str) -> Section:
    """`alone` is the advice for the same agents without influence."""
    least, most = advice.earned - alone.ceiling, advice.ceiling - alone.earned
    if least > 0:
        worth = f"adds at least {down(least)} to the expected {money}, or {down(100 * least / advice.earned, 2)}% of it"
    else:
        worth = f"adds at most {up(most, 2)} to the expected {money}" if most else f"adds nothing to the best {money}"
    named = {"With the network": advice, "If nobody influenced anybody": alone}
    return _side_by_side("What the network is worth", f"Influence between buyers {worth}.", named, money)


def _side_by_side(heading: str, meaning: str, named: dict[str, Advice], money: str) -> Section:
    rows = [
        [name, amount(each.price), down(each.buyers, 3), down(each.earned)]
        if each.ceiling
        else [name, "none pays", "0", "0"]
        for name, each in named.items()
    ]
    columns = ["", "Price", "Expected buyers,\nat least", f"Expected {money},\nat least"]
    return Section(heading, [meaning], columns, rows)


def prices_section(prices: dict[str, Fraction], family: Family | None = None) -> Section:
    """Dearest first. With a `family`, each row says how its price follows from the base price."""
    order = sorted(prices, key=prices.__getitem__, reverse=True)
    columns, rows, meaning = ["Group", "Price"], [[readable(group), amount(prices[group])] for group in order], []
    if family:
        rule = "t + {}" if family.key == "offsets" else "{} × t"
        columns.append("Rule")
        rows = [[*row, rule.format(amount(family.values[group]))] for row, group in zip(rows, order, strict=True)]
        meaning = ["Each group's price follows from the base price t. Every other price on this page is a base price."]
    return Section("What each group pays", meaning, columns, rows, names_its_case=True)
