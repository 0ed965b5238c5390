"""The part of a page that is for whoever decides: the answer, how safe it is, and what the network is worth."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from pricecert.report.findings import Interval
from pricecert.report.offers import Offer, Sales
from pricecert.report.page import Figure, Opening, Section
from pricecert.report.rounding import percent
from pricecert.report.words import amount, down, earnings, readable, up
from verifier.model.terms import Terms

_CLIFF = Fraction(5, 100)
_WIDE, _SLIGHT = Fraction(1, 100), Fraction(1, 10_000)


@dataclass(frozen=True)
class Doubt:
    """With all values and weights lower by the share `error`, the advised price earns `kept`, and `safest` is best."""

    error: Fraction
    kept: Interval
    safest: Offer


def figures(sales: Sales, agents: int, terms: Terms, below_cost: bool = False) -> list[Figure]:
    """The lower end of each interval, and the upper end too where that is far from it."""

    def reach(ends: Interval, digits: int) -> str:
        if ends[1] - ends[0] > _WIDE * max(map(abs, ends)):
            return f"to {up(ends[1], digits)} "
        return "" if ends[0] == ends[1] else "or more "

    worst = ("with the fewest buyers" if below_cost else "in the worst case") * terms.has_errors
    return [
        Figure("Expected buyers", down(sales.buyers[0], 3), f"{reach(sales.buyers, 3)}out of {agents:,}"),
        Figure(f"Expected {earnings(terms.cost)}", down(sales.earned[0]), f"{reach(sales.earned, 4)}{worst}"),
    ]


def conditions(terms: Terms, optimistic: bool, below_cost: bool = False) -> str:
    """What the opening figures take for granted."""
    sentences = [
        "The figures are optimistic: they assume that buyers count on each other to buy."
        if optimistic
        else "The figures are pessimistic: they assume that buyers wait for each other to buy."
    ]
    if terms.cost:
        sentences.append(f"Each sale costs {amount(terms.cost)}.")
    if terms.has_errors:
        errors = ("values", terms.value_error), ("weights", terms.weight_error)
        off = " and the ".join(f"{what} are up to {percent(error)} off" for what, error in errors if error)
        case = "case with the fewest buyers" if below_cost else "worst case"
        sentences.append(f"The figures are for the {case} if the {off}.")
        if below_cost:
            sentences.append("A sale below the cost loses money, so more buyers may mean a lower profit.")
    if terms.between:
        sentences.append(f"Only prices from {amount(terms.between[0])} to {amount(terms.between[1])} are considered.")
    return " ".join(sentences)


def opening(
    offer: Offer, sales: Sales, agents: int, terms: Terms, optimistic: bool, doubts: Sequence[Doubt], family: bool
) -> Opening:
    if offer.ceiling <= 0:
        where, when = " in the range" * bool(terms.between), " in the worst case" * terms.has_errors
        nothing = f"No price{where} {'makes a profit' if terms.cost else 'earns anything'}{when}."
        return Opening(nothing, [conditions(terms, optimistic)])
    earned, rival = sales.earned[0], "base price" if family else "price"
    if earned >= offer.ceiling:
        best = f"no other {rival} earns more"
    elif earned * (1 + _WIDE) >= offer.ceiling:
        best = f"no other {rival} earns over {up(100 * max(offer.ceiling / earned - 1, _SLIGHT), 1)}% more"
    else:
        best = f"another {rival} may do better, but none earns more than {up(offer.ceiling)}"
    price = (
        Figure("Base price", amount(offer.price)) if family else Figure("Charge", amount(offer.price), "for each sale")
    )
    footing = "In that worst case" if terms.has_errors else "Under these conditions"
    warning = "" if terms.has_errors or not doubts else _cliff(doubts[0], doubts[1], terms)
    return Opening(
        [price, *figures(sales, agents, terms)],
        [conditions(terms, optimistic), f"{footing}, {best}."],
        warning,
    )


def _cliff(stated: Doubt, least: Doubt, terms: Terms) -> str:
    if least.kept[1] >= (1 - _CLIFF) * stated.kept[0]:
        return ""
    falls = (
        f"This price stands on a cliff. If the values and weights are just {percent(least.error)} lower than stated, "
        f"its {earnings(terms.cost)} may be as little as {down(least.kept[0])}."
    )
    if least.safest.earned <= least.kept[1]:
        return falls
    return f"{falls} A price of {amount(least.safest.price)} earns at least {down(least.safest.earned)} even then."


def errors_section(price: Fraction, doubts: Sequence[Doubt], terms: Terms) -> Section:
    """The first of `doubts` has no error."""
    stated, noun = doubts[0].kept[1], earnings(terms.cost)

    def row(doubt: Doubt) -> list[str]:
        kept, safest = doubt.kept[0], doubt.safest
        loss = f"{up(100 * (1 - kept / stated), 2)}%" if doubt.error and stated > 0 else "–"
        better = [amount(safest.price), down(safest.earned)] if safest.earned > kept else [amount(price), down(kept)]
        error = f"Up to {percent(doubt.error)}" if doubt.error else "None"
        return [error, down(kept), loss, *(better if safest.ceiling else ["none pays", "0"])]

    meaning = (
        "Nobody knows what people would pay, or how much they sway each other, to the last digit. Each row lets every "
        f"value and every weight be off by a share, and gives the expected {noun} in the worst case, where all are "
        "that much lower. The safest price is the one whose worst case is best."
    )
    columns = [
        "Error in\nthe inputs",
        f"Charging {amount(price)}\nearns at least",
        "A loss of\nat most",
        "Safest\nprice",
        "Which earns\nat least",
    ]
    return Section("What if the inputs are wrong?", [meaning], columns, list(map(row, doubts)))


def worth_section(offer: Offer, alone: Offer, terms: Terms) -> Section:
    """`alone` is the advice for the same agents without influence."""
    noun, least, most = earnings(terms.cost), offer.earned - alone.ceiling, offer.ceiling - alone.earned
    if least > 0:
        worth = f"adds at least {down(least)} to the expected {noun}, or {down(100 * least / offer.earned, 2)}% of it"
    else:
        worth = f"adds at most {up(most, 2)} to the expected {noun}" if most else f"adds nothing to the best {noun}"
    rows = [
        [name, amount(each.price), down(each.buyers, 3), down(each.earned)]
        if each.ceiling
        else [name, "none pays", "0", "0"]
        for name, each in [("With the network", offer), ("If nobody influenced anybody", alone)]
    ]
    columns = ["", "Price", "Expected buyers,\nat least", f"Expected {noun},\nat least"]
    return Section("What the network is worth", [f"Influence between buyers {worth}."], columns, rows)


def prices_section(prices: dict[str, Fraction], rules: dict[str, str] | None = None) -> Section:
    """Dearest first. `rules` say how each price follows from a base price."""
    order = sorted(prices, key=prices.__getitem__, reverse=True)
    rows = [[readable(group), amount(prices[group]), *([rules[group]] if rules else [])] for group in order]
    meaning = ["Each group's price follows from the base price t. Every other price on this page is a base price."]
    return Section(
        "What each group pays", meaning if rules else [], ["Group", "Price", *(["Rule"] if rules else [])], rows
    )
