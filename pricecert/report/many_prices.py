"""What a page of many prices tells whoever decides: the prices, their gain over one price, and how safe they are."""

from dataclasses import replace
from fractions import Fraction

from pricecert.answers.base import CLIFF_ERROR, Answer, Cliff
from pricecert.answers.best_price import Advice
from pricecert.answers.figures import Amounts, Floor, share_lost
from pricecert.answers.group_prices import ChosenGroups, GivenGroups, GroupPrices
from pricecert.answers.purchases import Part, Purchases
from pricecert.answers.rounding import MANY_DIGITS, amount, at_most, down, percent, up
from pricecert.answers.words import counted, label, readable
from pricecert.report import advice
from pricecert.report.page import MOST_ROWS, Headline, Opening, Section, first_rows

_PRICES_NAMED = 5


def rivals(answer: Answer) -> str:
    """What the prices are the best of, as in "no prices for these groups"."""
    if family := answer.question.family:
        return f"prices with these {family.key}"
    if isinstance(answer, ChosenGroups):
        return f"prices for at most {counted(answer.most_groups, 'group')}, however chosen,"
    return "prices for these groups" if isinstance(answer, GivenGroups) else "prices, one for each agent,"


def headlines(purchases: Purchases, one_price: Advice | None) -> list[Headline]:
    """What to charge, the buyers, the money, and the gain over `one_price` if that is known."""
    answer, prices = purchases.answer, set(purchases.prices.values())
    amounts, cheapest, dearest = answer.amounts, min(prices), max(prices)
    if cheapest == dearest:
        charge = Headline("Charge", amounts.price(cheapest), "for each sale")
    else:
        many, noun = ("Personal", "prices ") if purchases.is_personal else (f"{len(prices):,} prices", "")
        charge = Headline("Charge", many, f"{noun}from {price_range(cheapest, dearest, amounts)}")
    figures = [charge, *advice.headlines(answer, purchases.buyers, purchases.earned)]
    if one_price is None:
        return figures
    gain, name = purchases.earned - one_price.ceiling, "Gain over one price"
    if gain <= 0:
        return [*figures, Headline(name, "None", "is proved")]
    if one_price.ceiling <= 0:
        return [*figures, Headline(name, amounts.down(gain), "or more")]
    share = down(100 * gain / one_price.ceiling, 3)
    return [*figures, Headline(name, f"{share}%", f"or more, which is {amounts.down(gain)}")]


def opening(purchases: Purchases, ceiling: Fraction, one_price: Advice | None, cliff: Cliff | None) -> Opening:
    """No rival prices earn more than `ceiling`."""
    answer, amounts, terms = purchases.answer, purchases.answer.amounts, purchases.answer.question.terms
    if ceiling <= 0:
        fail = ("make a profit" if terms.cost else "earn anything") + " in the worst case" * terms.has_errors
        return Opening(f"No {rivals(answer)} {fail}.", [advice.conditions(answer)])
    footing = "In that worst case" if terms.has_errors else "Under these conditions"
    if lost := share_lost(purchases.earned, ceiling):
        gap = f"earn more than {amounts.up(ceiling)}, so at most {up(100 * max(lost, advice.SLIGHT), 2)}% is lost"
    else:
        gap = "earn more"
    return Opening(
        headlines(purchases, one_price),
        [*_prices_in_words(purchases), advice.conditions(answer), f"{footing}, no {rivals(answer)} {gap}."],
        [_cliff(cliff, answer)] if cliff else [],
    )


def _prices_in_words(purchases: Purchases) -> list[str]:
    if purchases.is_personal or not 1 < len(purchases.groups) <= _PRICES_NAMED:
        return []
    amounts = purchases.answer.amounts
    *others, last = (
        f"{amounts.price(group.dearest)} for "
        + (counted(len(group.agents), "agent") if purchases.picks_payers else f"“{label(group.name)}”")
        for group in purchases.groups
    )
    return [f"Charge {', '.join(others)} and {last}."]


def _cliff(cliff: Cliff, answer: Answer) -> str:
    error = percent(CLIFF_ERROR)
    command = "groups --personal" if isinstance(answer, ChosenGroups) else "groups"
    return (
        f"These prices stand on a cliff. If the values and weights are just {error} lower than stated, they earn at "
        f"most {answer.amounts.up(cliff.kept)}, a loss of {cliff.percent.text(2)}% or more. “{command} --value-error "
        f"{error} --weight-error {error}” gives prices that withstand such errors."
    )


def price_range(cheapest: Fraction, dearest: Fraction, amounts: Amounts) -> str:
    """One price is given in full, and a range is rounded outwards."""
    return amounts.price(dearest) if cheapest == dearest else f"{amounts.down(cheapest)} to {amounts.up(dearest)}"


def part_row(part: Part, amounts: Amounts) -> list[str]:
    prices = price_range(part.cheapest, part.dearest, amounts)
    return [readable(part.name), f"{len(part.agents):,}", prices, down(part.buyers, 3), amounts.down(part.earned)]


def group_sections(purchases: Purchases) -> list[Section]:
    """One section, or none without groups. In a family, each row says how its price follows from the base price."""
    answer, amounts, groups = purchases.answer, purchases.answer.amounts, purchases.groups[:MOST_ROWS]
    if not groups:
        return []
    columns, rows = ["Group", "Agents", *advice.sales_columns(answer)], [part_row(group, amounts) for group in groups]
    meaning = [f"The dearest{' on average' * purchases.is_personal} come first."]
    if isinstance(answer, ChosenGroups):
        meaning.append("The search chose these groups, and numbered them by rising price.")
    if family := answer.question.family:
        columns.append("Rule")
        for row, value in zip(rows, (family.values[group.name] for group in groups), strict=True):
            row.append(f"t + {amounts.price(value)}" if family.key == "offsets" else f"{amount(value)} × t")
        meaning.append("Each group's price follows from one base price, t.")
    if min(purchases.prices.values()) < answer.question.terms.cost:
        meaning.append("A sale below the cost loses money, so the profit counts it with the most buyers it may have.")
    paragraphs = [" ".join(meaning), *first_rows(len(purchases.groups), "groups", "a .csv report has every agent's")]
    return [Section("What each group pays", paragraphs, columns, rows)]


def gain_section(purchases: Purchases, one_price: Advice | None) -> Section:
    """`one_price` is the advice for the same agents if all pay alike, or None if that is undecided."""
    heading, amounts = "The gain over one price", purchases.answer.amounts
    if one_price is None:
        return Section(heading, ["Undecided: the search for the best single price reached its limit."])
    if (gain := purchases.earned - one_price.ceiling) > 0:
        verdict = f"These prices earn at least {amounts.down(gain)} more."
    else:
        verdict = "These prices are not proved to earn more than that."
    meaning = f"If everyone pays the same, no price earns more than {amounts.up(one_price.ceiling)}. {verdict}"
    section = advice.side_by_side(purchases.answer, heading, meaning, {"The best single price": one_price})
    prices = price_range(min(purchases.prices.values()), max(purchases.prices.values()), amounts)
    these = ["These prices", prices, down(purchases.buyers, 3), amounts.down(purchases.earned)]
    return replace(section, rows=[these, *section.rows])


def errors_section(answer: Answer, kept: dict[Fraction, Fraction], stated: Fraction) -> Section:
    """`kept` has a floor on the money for each share of error. Without errors the prices earn at most `stated`."""
    rows = [advice.error_cells(error, floor, stated, answer.amounts) for error, floor in kept.items()]
    meaning, columns = advice.errors_meaning(answer.question.money), advice.error_columns("These prices\nearn")
    return Section(advice.IF_WRONG, [meaning], columns, rows, names_its_case=True)


def exact_section(answer: GroupPrices) -> Section:
    currency, remarks = answer.currency, []
    rows = [
        ["These prices earn at least", Floor(answer.guarantee).text(MANY_DIGITS, currency)],
        [f"No {rivals(answer)} earn more than", answer.ceiling.text(MANY_DIGITS, currency)],
        ["The gap between the two is at most", f"{at_most(100 * answer.open_gap, 3)}%"],
    ]
    if answer.open_gap > (aim := answer.aim if isinstance(answer, GivenGroups) else answer.epsilon):
        remarks.append(f"The search stopped before it proved a gap of {percent(aim)}. Better prices may exist.")
    if isinstance(answer, ChosenGroups) and answer.optimality == "z3":
        remarks = ["z3 found that no pricing is better. That rests on z3's word: the certificate proves only this gap."]
    return Section("The exact figures", remarks, rows=rows)
