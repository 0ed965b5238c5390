"""The part of a page that is for whoever decides: the answer, how safe it is, and what the network is worth."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from pricecert.answers.base import Answer
from pricecert.answers.best_price import Advice, BestPrice
from pricecert.answers.figures import Amounts, Exact, Floor, Interval, exactly
from pricecert.answers.rounding import down, percent, up
from pricecert.report.page import Headline, Opening, Section

IF_WRONG = "What if the inputs are wrong?"
_WIDE, SLIGHT = Fraction(1, 100), Fraction(1, 10_000)


@dataclass(frozen=True)
class Doubt:
    """With all values and weights lower by the share `error`, the advised price earns `kept`, and `safest` is best."""

    error: Fraction
    kept: Interval
    safest: Advice


def headlines(answer: Answer, buyers: Interval | Exact | Floor, earned: Interval | Exact | Floor) -> list[Headline]:
    """The lower end of each figure, and the upper end too where that is known and far from it."""
    question = answer.question
    case = ("with the fewest buyers" if question.errors_hide_a_loss else "in the worst case") if question.case else ""
    return [
        _headline("Expected buyers", buyers, Amounts(""), 3, f"out of {len(answer.instance):,}"),
        _headline(f"Expected {question.money}", earned, answer.amounts, 4, case),
    ]


def _headline(name: str, figure: Interval | Exact | Floor, amounts: Amounts, digits: int, after: str) -> Headline:
    known = figure if isinstance(figure, Interval) else exactly(figure)
    reach = "or more " if isinstance(figure, Floor) or not known.is_exact else ""
    if known.high - known.low > _WIDE * known.size().high:
        reach = f"to {amounts.up(known.high, digits)} "
    return Headline(name, amounts.down(known.low, digits), reach + after)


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
    terms = answer.question.terms
    if advice.ceiling <= 0:
        where = " of the list" * bool(terms.among) + " in the range" * bool(terms.between)
        when = " in the worst case" * terms.has_errors
        nothing = f"No price{where} {'makes a profit' if terms.cost else 'earns anything'}{when}."
        return Opening(nothing, [conditions(answer)])
    rival = "price of the list" if answer.choice else "price"
    charged = answer.amounts.price(advice.price)
    if earned.low >= advice.ceiling or (answer.choice and answer.choice.proved_best):
        best = f"no other {rival} earns more"
    elif earned.low * (1 + _WIDE) >= advice.ceiling:
        best = f"no other {rival} earns over {up(100 * max(advice.ceiling / earned.low - 1, SLIGHT), 1)}% more"
    else:
        best = f"another {rival} may do better, but none earns more than {answer.amounts.up(advice.ceiling)}"
    footing = "In that worst case" if terms.has_errors else "Under these conditions"
    return Opening(
        [Headline("Charge", charged, "for each sale"), *headlines(answer, buyers, earned)],
        [conditions(answer), f"{footing}, {best}."],
        [_cliff(answer, doubts[1])] if answer.cliff else [],
    )


def _cliff(answer: Answer, least: Doubt) -> str:
    amounts, safest = answer.amounts, least.safest
    falls = (
        f"This price stands on a cliff. If the values and weights are just {percent(least.error)} lower than stated, "
        f"its {answer.question.money} may be as little as {amounts.down(least.kept.low)}."
    )
    if safest.earned <= least.kept.high:
        return falls
    return f"{falls} A price of {amounts.price(safest.price)} earns at least {amounts.down(safest.earned)} even then."


def errors_section(answer: Answer, price: Fraction, doubts: Sequence[Doubt]) -> Section:
    """The first of `doubts` has no error."""
    amounts, stated = answer.amounts, doubts[0].kept.high

    def row(doubt: Doubt) -> list[str]:
        kept, safest = doubt.kept.low, doubt.safest
        charged, earned = (safest.price, safest.earned) if safest.earned > kept else (price, kept)
        better = [amounts.price(charged), amounts.down(earned)] if safest.ceiling else ["none pays", "0"]
        return [*error_cells(doubt.error, kept, stated, amounts), *better]

    meaning = f"{errors_meaning(answer.question.money)} The safest price is the one whose worst case is best."
    columns = [*error_columns(f"Charging {amounts.price(price)}\nearns"), "Safest\nprice", "Which earns\nat least"]
    return Section(IF_WRONG, [meaning], columns, list(map(row, doubts)), names_its_case=True)


def errors_meaning(money: str) -> str:
    return (
        "Nobody knows what people would pay, or how much they sway each other, to the last digit. Each row but the "
        f"first lets every value and every weight be off by a share, and gives the expected {money} in the worst case."
    )


def error_columns(earns: str) -> list[str]:
    return ["Error in\nthe inputs", f"{earns} at least", "A loss of\nat most"]


def error_cells(error: Fraction, kept: Fraction, stated: Fraction, amounts: Amounts) -> list[str]:
    """The advice earns at least `kept` with this error, and at most `stated` without."""
    loss = f"{up(100 * (1 - kept / stated), 2)}%" if error and stated > 0 else "–"
    return [f"Up to {percent(error)}" if error else "None", amounts.down(kept), loss]


def list_section(answer: BestPrice, advice: Advice) -> Section:
    named = {"The best of the list": advice, "A free choice": answer.free.advice}
    return side_by_side(answer, "What the price list costs", " ".join(answer.about_the_list()), named)


def worth_section(answer: Answer, advice: Advice, alone: Advice) -> Section:
    """`alone` is the advice for the same agents without influence."""
    amounts, money = answer.amounts, answer.question.money
    least, most = advice.earned - alone.ceiling, advice.ceiling - alone.earned
    if least > 0:
        share = down(100 * least / advice.earned, 2)
        worth = f"at least {amounts.down(least)} to the expected {money}, or {share}% of it"
    else:
        worth = f"at most {amounts.up(most, 2)} to the expected {money}" if most else f"nothing to the best {money}"
    named = {"With the network": advice, "If nobody influenced anybody": alone}
    return side_by_side(answer, "What the network is worth", f"Influence between buyers adds {worth}.", named)


def side_by_side(answer: Answer, heading: str, meaning: str, named: dict[str, Advice]) -> Section:
    rows = [
        [name, answer.amounts.price(each.price), down(each.buyers, 3), answer.amounts.down(each.earned)]
        if each.ceiling
        else [name, "none pays", "0", "0"]
        for name, each in named.items()
    ]
    return Section(heading, [meaning], ["", *sales_columns(answer)], rows)


def sales_columns(answer: Answer) -> list[str]:
    return ["Price", "Expected buyers,\nat least", f"Expected {answer.question.money},\nat least"]
