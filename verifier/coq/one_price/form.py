"""Untrusted: holds a file about one price to the form that docs/formats specifies.

A mistake here can refuse a true certificate, or pass one that is untidy. It cannot make a claim count as proved.
"""

from itertools import pairwise

from verifier.coq.generated import spec
from verifier.coq.hinting import Layout
from verifier.coq.network import Network
from verifier.coq.one_price.price_list import read_price_list
from verifier.coq.one_price.statement import AT_GIVEN_PRICES
from verifier.coq.records import Record, require

UPDATE = "agents bytes values"
EXACT_UPDATE = "agents exact"
FIELDS = {
    "start": "price",
    "lift": "agents to",
    "pivot": "agent last agents direction",
    "point": "structure",
    "piece": "structure epsilon to end events",
    "rest": "structure",
    "climb": UPDATE,
    "barrier": UPDATE,
    "span": f"to {UPDATE}",
    "reached": "",
    "offer": "price",
    "ceiling": "price to",
    "floor": "price",
    "choice": "price guaranteed_revenue revenue_bound proved_best",
}
BEST = "price revenue attained recommended_price guaranteed_revenue gap"
CONCLUSIONS = {"point": "revenue", "enclosure": "", "bounds": "guaranteed_revenue revenue_bound gap widened"}
MAX_PRICES, MAX_LADDER_DIGITS = 100_000, 100


def _order(header: Record) -> str:
    """The records of this kind, as a pattern over their types with a space after each."""
    steps, near, far = "(lift |pivot )*", "(climb )*reached ", "barrier "
    lower, upper, tighter = (far, near, "(climb )*") if header.flag("optimistic") else (near, far, "(barrier )?")
    window, spans = f"start {steps}point ({steps}piece {steps}point )*", f"({tighter}span )*{tighter}"
    ranged = "between" in header.keys
    curve = window if ranged else f"{window}{steps}rest "
    body = {
        "point": f"{steps}point ",
        "enclosure": f"({lower}{upper}|{steps}point )",
        "bounds": f"{spans}offer {lower}{upper if ranged else ''}",
        "optimum": f"{spans}({window})+",
    }
    ceilings = f"(ceiling {upper})*"
    choices = {"bounds": f"({window})*{ceilings}floor {lower}choice ", "optimum": f"{ceilings}choice "}
    choice = choices.get(header.text("kind"), "choice ") if "among" in header.keys else ""
    return body.get(header.text("kind"), curve) + choice + "conclusion "


def _check_header(header: Record, network: Network) -> None:
    terms = header.keys & {"cost", "value_error", "weight_error", "between"}
    since = 2 if terms or header.text("kind") == "optimum" else 1
    require(header.integer("version") >= since, "version 1 has no such kind or terms")
    takes_distributions = header.text("kind") in ("bounds", "enclosure")
    require(takes_distributions or not network.has_distributions(), "this kind is for uniform values only")
    cost = header.number_or_zero("cost")
    low, high = header.numbers("between", 2) if "between" in terms else (0, cost)
    require(0 <= low <= high and 0 <= cost <= high, "the cost or the range is negative, or leaves no price")
    groups = {agent.group for agent in network.agents}
    for key in header.keys & {"offsets", "ratios", "prices"}:
        charges = header.named_numbers(key)
        require(charges.keys() == groups and min(charges.values()) >= 0, f"each group needs one of {key}, >= 0")
        require(key != "offsets" or min(charges.values()) == 0, "the least offset must be 0")
        require(key != "ratios" or any(charges.values()), "some ratio must be above 0")


def _check_price_list(header: Record) -> None:
    require(header.integer("version") >= 3, "this version has no such kind or terms")
    match read_price_list(header):
        case spec.Listed(listed=listed):
            require(listed and all(low < high for low, high in pairwise(listed)), "the prices of a list must rise")
            first, last, count = listed[0], listed[-1], len(listed)
        case spec.Ladder(first=first, last=last, spacing=step):
            longest = max(max(abs(number.numerator), number.denominator) for number in (first, last, step))
            require(step > 0 and first <= last and longest < 10**MAX_LADDER_DIGITS, "the ladder is malformed")
            count = (last - first) // step + 1
            last = first + (count - 1) * step
    low, high = header.numbers("between", 2) if "between" in header.keys else (0, last)
    require(low <= first and last <= high, "the price list leaves the range of prices")
    require(count <= MAX_PRICES, f"a price list may have at most {MAX_PRICES:,} prices")


def _check_gap(conclusion: Record) -> None:
    gap = conclusion.number("gap")
    most = conclusion.number("revenue_bound" if "revenue_bound" in conclusion.keys else "revenue")
    require(0 < gap < 1, "the gap is not between 0 and 1")
    short = most > 0 and conclusion.number("guaranteed_revenue") < (1 - gap) * most
    widened = "widened" in conclusion.keys and conclusion.flag("widened")
    require(short == widened, f"the guarantee is {'not ' * short}within the gap")


class Form:
    """`check` takes the records after the instance, in order."""

    def __init__(self, header: Record, network: Network) -> None:
        _check_header(header, network)
        if "among" in header.keys:
            _check_price_list(header)
        self.kind, self.cost = header.text("kind"), header.number_or_zero("cost")
        self.layout = Layout(FIELDS | {"conclusion": CONCLUSIONS.get(header.text("kind"), BEST)}, _order(header))
        self.cut_short = False
        self.has_distributions = network.has_distributions()
        self.at_given_prices = header.text("kind") in AT_GIVEN_PRICES

    def check(self, record: Record) -> None:
        self.at_given_prices |= record.type == "offer"
        is_exact = self.has_distributions and self.at_given_prices and "exact" in record.keys
        self.layout.fields |= dict.fromkeys(("climb", "barrier"), EXACT_UPDATE if is_exact else UPDATE)
        self.layout.check(record)
        if "gap" in record.keys:
            _check_gap(record)
        if record.type == "ceiling":
            require(self.cost <= record.number("price") <= record.number("to"), "the prices fall or make a loss")
        if record.type == "floor":
            require(self.cost <= record.number("price"), "the price is below the cost")
        if record.type == "choice":
            earned, bound = record.number("guaranteed_revenue"), record.number("revenue_bound")
            require(0 <= earned <= bound, "the guaranteed revenue is not between 0 and the bound")
            is_exact = earned == bound and record.flag("proved_best")
            require(is_exact or self.kind == "bounds", "in this kind the choice is proved best, and is exact")
        if record.type == "start":
            require(not self.has_distributions, "a window is for uniform values only")
            self.cut_short = False
        if record.type == "piece":
            require(not self.cut_short, "only a window's last piece may have no event")
            self.cut_short = not record.integers("events")
