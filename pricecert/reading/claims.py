"""Someone's figures: buying probabilities by agent, or what each of some prices earns."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from pricecert.reading.cells import NumberReader
from pricecert.reading.currencies import one_currency
from pricecert.reading.headings import Headings
from pricecert.reading.options import DEFAULTS, Options, TableSource
from pricecert.reading.problems import Problem, listed, naming
from pricecert.reading.tables import by_headings
from pricecert.reading.tables.opening import source_name
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import Row, cell, name_in
from pricecert.reading.values import exact
from verifier.errors import InputError, quote

_PROBABILITIES = {
    "id": by_headings.ID,
    "probability": Headings(("probability", "probabilities", "buyingprobability", "prob", "q")),
}
_EARNINGS = {
    "price": Headings(("price", "prices", "p")),
    "revenue": Headings(("revenue", "revenues", "expectedrevenue")),
    "profit": Headings(("profit", "profits", "expectedprofit")),
}
_LAST_PLACE = re.compile(r"(?:[.,]([0-9]*))?(?:[eE]([+-]?[0-9]{1,9}))?\s*(%?)$")
_CHOOSE = "--claims-columns"


class Printed(Fraction):
    """A number that remembers to how many decimal places it was written: 0.500 has three, and 1/3 has None."""

    places: int | None = None


def figure(value: object, what: str = "") -> Printed:
    """From Python or the command line. A float is written as its shortest text."""
    return _as_written(exact(value, what), None if isinstance(value, Fraction | int) else str(value).strip())


def _as_written(value: Fraction, text: str | None) -> Printed:
    number = Printed(value)
    if text is not None and "/" not in text and (found := _LAST_PLACE.search(text)):
        number.places = len(found[1] or "") - int(found[2] or 0) + 2 * len(found[3])
    return number


@dataclass(frozen=True)
class Layout:
    """Where in a table the claims are. `columns` are two headings, or two numbers from 1."""

    sheet: str | None = None
    columns: tuple[str, str] | None = None

    def __post_init__(self) -> None:
        pair = self.columns
        if pair is not None and not (isinstance(pair, tuple | list) and len(pair) == 2):
            raise InputError(f"{_CHOOSE} takes two columns")


_ANY_LAYOUT = Layout()


def read_claims(
    source: TableSource, options: Options = DEFAULTS, layout: Layout = _ANY_LAYOUT, known: Container[str] = ()
) -> dict[str, Printed]:
    """An `id`, `probability` table. Whether the numbers lie between 0 and 1 is for the audit to judge."""
    with naming(source_name(source)):
        plan = _plan(source, options, layout, _PROBABILITIES, ["id", "probability"], known)
        advice = f"name the ids and the probabilities with {_CHOOSE}"
        if layout.columns is None and plan.header is None:
            by_headings.by_order(plan, ["id", "probability"])
        if "probability" not in plan.roles:
            cause = f"expected a header with the columns 'id' and 'probability', but found {listed(plan.headings)}"
            raise Problem(f"{cause}; {advice}", plan.line)
        if layout.columns is None and plan.header:
            plan.roles["id"] = by_headings.find_ids(plan, known, advice)
        numbers, claims = plan.numbers("probability"), dict[str, Printed]()
        for row in plan.rows():
            if (name := name_in(row, plan.roles["id"], "id")) in claims:
                raise Problem(f"agent {quote(name)} is listed twice", row[0])
            claims[name] = _number(numbers, row, plan.roles["probability"], f"the probability of agent {quote(name)}")
        if numbers.currency:
            raise Problem(f"the probabilities are amounts of {quote(numbers.currency)}; {advice}")
        by_headings.describe(plan, "claims")
        return claims


def read_earnings(
    source: TableSource, options: Options, layout: Layout, cost: Fraction | None, currency: str = ""
) -> list[tuple[Printed, Printed]]:
    """A `price`, `revenue` table or, with a cost, a `price`, `profit` one. `currency` is the instance's."""
    with naming(source_name(source)):
        wanted = ["revenue"] if cost is None else ["profit"] if cost else ["revenue", "profit"]
        plan = _plan(source, options, layout, _EARNINGS, ["price", wanted[0]])
        if "price" not in plan.roles or len(plan.roles) == 1:
            line, found = plan.header or plan.head[0]
            cause = f"expected a header with the columns 'price' and '{wanted[0]}', but found {listed(found)}"
            raise Problem(f"{cause}. Name the two columns with {_CHOOSE} or, for probabilities, give --price", line)
        if (earned := next((role for role in wanted if role in plan.roles), None)) is None:
            cause = "holds profits, so give their --cost" if cost is None else "holds no profits, so leave out --cost"
            raise Problem(f"the table {cause}, or name the two columns with {_CHOOSE}", plan.line)
        plan.roles = {role: plan.roles[role] for role in ("price", earned)}
        numbers = plan.numbers(*plan.roles)
        read = [[_number(numbers, row, at, f"the {role}") for role, at in plan.roles.items()] for row in plan.rows()]
        one_currency(currency, plan.currency(numbers))
        by_headings.describe(plan, "claims")
        return [(price, amount) for price, amount in read]


def _plan(
    source: TableSource,
    options: Options,
    layout: Layout,
    vocabulary: by_headings.Vocabulary,
    roles: Sequence[str],
    known: Container[str] = (),
) -> Plan:
    """`roles` are those of the two columns that the layout may name."""
    options = replace(options.for_side_table(), sheet=layout.sheet)
    given = {role: (_CHOOSE, column) for role, column in zip(roles, layout.columns or (), strict=False)}
    plan = by_headings.plan(source, source_name(source), options, {} if given else vocabulary, given, known)
    if layout.sheet is not None and not plan.table.layout.startswith("sheet"):
        raise Problem("this is no workbook, so --claims-sheet does not apply")
    if given and len(set(plan.roles.values())) == 1:
        raise Problem(f"{_CHOOSE} names one column twice")
    return plan


def _number(numbers: NumberReader, row: Row, column: int, what: str) -> Printed:
    text = cell(row[1], column)
    return _as_written(numbers.required(text, what, row[0]), numbers.plain(text))
