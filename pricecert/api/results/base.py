"""What every result has, whatever its kind."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice
from math import inf
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from pricecert.answers.base import CLIFF_ERROR, Answer, Probabilities
from pricecert.answers.best_price import BestPrice
from pricecert.answers.figures import Exact, Figure, Price, as_json
from pricecert.answers.group_prices import GroupPrices
from pricecert.answers.rounding import DIGITS, in_full, percent
from pricecert.answers.terms import TERMS
from pricecert.answers.vectors import fractions, rationals
from pricecert.answers.words import readable, verified_by
from pricecert.api.instance import Instance
from pricecert.api.pickles import Packed, pack, unpack
from pricecert.reading.values import Number, exact
from pricecert.report.page import Section, notebook_cell
from pricecert.report.summary import ROWS_SHOWN, Line, Summary, Table
from verifier.check import Checking
from verifier.format.files import PathLike, require_writable
from verifier.model.numbers import Vector

if TYPE_CHECKING:
    import matplotlib.figure
    from pandas import DataFrame

    from pricecert.api.pages import Report

_Value = TypeVar("_Value")
_COUNTED = ("jumps", "cover", "among")  # lists whose length is worth a column
_ONE_PRICE = "this price stands", "it earns", "the price that is best"
_MANY_PRICES = "these prices stand", "they earn", "the prices that are best"


class Revenue(Generic[_Value]):
    """The attribute `profit` under its other name, which is right only when a sale costs nothing."""

    def __init__(self, profit: str) -> None:
        self.profit = profit

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: "Result | None", owner: type) -> _Value:
        if result is None:
            return self  # type: ignore[return-value]
        if result.cost:
            raise AttributeError(f"with a cost, this result is about profit: use {self.profit}, not {self.name}")
        return getattr(result, self.profit)


class Result:
    """Figures that the verifier has checked. Only solving or verifying makes one.

    Revenue, profit and buyers are expectations over the agents' values. With `value_error` or `weight_error` they are
    those of the worst case, though `instance` is still the one that was given.
    """

    def __init__(self, answer: Answer) -> None:
        self._answer, self._question, terms = answer, answer.question, answer.question.terms
        self.instance: Instance = Instance.adopt(answer.instance)
        self.kind: str = answer.kind
        self.engines: tuple[str, ...] = answer.verified.engines
        self.coq_checked: bool = answer.verified.coq_checked
        self.cost: Fraction = terms.cost
        self.value_error: Fraction = terms.value_error
        self.weight_error: Fraction = terms.weight_error
        self.between: tuple[Fraction, Fraction] | None = terms.between
        self.among: tuple[Fraction, ...] | None = terms.among

    @property
    def proved(self) -> str:
        """What the certificate proves, on one line."""
        return " ".join([self._summary.claim, *self._answer.conditions()])

    @property
    def instance_matched(self) -> bool:
        """Whether `verify` was given an instance, a game or a graph, and found the certificate to be about it."""
        return self._answer.matched is not None

    @property
    def warnings(self) -> list[str]:
        """Reasons not to take the figures at face value."""
        if (cliff := self._answer.cliff) is None:
            return self._answer.warnings
        error = percent(CLIFF_ERROR)
        stands, earns, is_best = _MANY_PRICES if isinstance(self._answer, GroupPrices) else _ONE_PRICE
        return [
            *self._answer.warnings,
            f"{stands} on a cliff. If values and weights are {error} lower than given, {earns} at most "
            f"{self._money(cliff.kept)}, a loss of {cliff.percent.text(2)}% or more. "
            f"--value-error {error} --weight-error {error} gives {is_best} despite such errors.",
        ]

    def save(self, path: PathLike) -> None:
        """Write the certificate; gzipped if the name ends in `.gz`."""
        self._answer.verified.certificate.save(path)

    def plot(
        self, *, price: Number | None = None, figure: "matplotlib.figure.Figure | None" = None
    ) -> "matplotlib.figure.Figure":
        """The report's plots, on a new Matplotlib figure or on the empty `figure`.

        They show both extreme equilibria, so the first call solves and verifies the other one.
        With `price`, they show who buys at that price.
        """
        return self._report(price).plot(figure)

    def report(self, path: PathLike, *, price: Number | None = None, by_agent: bool = False) -> None:
        """Write an `.html` page, a `.png`, `.svg` or `.pdf` plot, or a `.csv` table, as `pricecert report` does.

        For group prices, `by_agent` makes the table that of each agent's price.
        """
        require_writable(path)
        self._report(price).write(path, by_agent=by_agent)

    def to_frame(self, *, by_agent: bool = False) -> "DataFrame":
        """The result's table as a pandas DataFrame. Its numbers are floats, so they are no longer exact.

        For group or personal prices, `by_agent` gives each agent's group, price and least probability of buying.
        """
        if not by_agent:
            return frame(self._table())
        purchases = self._whole_report.purchases
        columns = self.instance.ids, purchases.memberships, purchases.paid, fractions(purchases.probabilities.lower)
        return frame(Table(["id", "group", "price", "probability_at_least"], zip(*columns, strict=True)))

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Exact numbers are strings."""
        question = self._question
        return {
            "verdict": "verified",
            "kind": self.kind,
            "agents": len(self.instance),
            **self._figures_as_json(question.money_keys),
            **({"algorithm": self._answer.algorithm} if self._answer.algorithm not in ("", "sweep") else {}),
            **({"cost": "0"} if question.has_cost else {}),
            **question.terms.fields(),
            **({"among": list(map(in_full, self.among))} if self.among else {}),
            **({"case": question.case} if question.case else {}),
            **({"currency": self._answer.currency} if self._answer.currency else {}),
            "engines": list(self.engines),
            "coq_checked": self.coq_checked,
            "notes": list(self._answer.verified.notes),
            "proved": self.proved,
            "warnings": self.warnings,
        }

    def summary(self) -> dict[str, float | bool | str]:
        """One flat row for a DataFrame: the figures of `to_dict` that are not by agent, as floats."""
        question, answer, figures = self._question, self._answer, self._figures().items()
        fields = {
            "kind": self.kind,
            "agents": len(self.instance),
            "influences": len(self.instance.codes),
            "algorithm": answer.algorithm or ("unknown" if self.kind == "curve" else self.kind),
            **{key.format(money=money): value for money in question.money_keys for key, value in figures},
            **{key: getattr(question.terms, key) for key in TERMS},
            "between": self.between and dict(zip(("low", "high"), self.between, strict=True)),
            "time_limit": question.time_limit,
            "currency": answer.currency or None,
            "engines": ", ".join(self.engines),
            "coq_checked": self.coq_checked,
            "warnings": " ".join(self.warnings),
        }
        return dict(self._columns(fields))

    def __getstate__(self) -> Packed:
        cached = {name for name in vars(self) if isinstance(getattr(type(self), name, None), cached_property)}
        return pack({name: value for name, value in vars(self).items() if name not in cached})

    def __setstate__(self, packed: Packed) -> None:
        """The figures are read anew from what the verifier found."""
        vars(self).update(unpack(packed))
        type(self).__init__(self, self._answer)

    def __str__(self) -> str:
        return "\n".join(map(str, [*self._lines(), *self._warning_lines()]))

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary.headline}>"

    def _repr_html_(self) -> str:
        from pricecert.api.pages import own_chart

        lines, chart = [*self._lines(), *self._warning_lines()], own_chart(self._answer)
        if chart and isinstance(self._answer, BestPrice):
            return notebook_cell(lines, chart=chart)
        columns, rows = self._table()
        first = [[_cell_text(cell, self._answer.currency) for cell in row] for row in islice(rows, ROWS_SHOWN + 1)]
        more = [f"The first {ROWS_SHOWN} rows; to_frame() gives all."] if len(first) > ROWS_SHOWN else []
        return notebook_cell(lines, Section("", more, columns, first[:ROWS_SHOWN]), chart)

    def _figures(self) -> dict[str, Any]:
        """This kind's JSON keys, with their exact values.

        In a key, {money} stands for revenue or profit. A Vector or Probabilities has an entry for each agent.
        """
        raise NotImplementedError

    def _summarise(self) -> Summary:
        raise NotImplementedError

    def _table(self) -> Table:
        raise NotImplementedError

    @cached_property
    def _summary(self) -> Summary:
        return self._summarise()

    def _lines(self) -> list[Line]:
        """Without the warnings, which the command line sends to standard error."""
        summary, answer = self._summary, self._answer
        return [
            *summary.lines,
            *([summary.probabilities] if summary.probabilities else []),
            *answer.conditions(),
            *([f"The {answer.matched} that you gave matches the certificate's."] if answer.matched else []),
            *verified_by(answer.verified),
            *(f"  {note}" for note in answer.verified.notes),
        ]

    def _warning_lines(self) -> list[str]:
        return [f"Warning: {warning}" for warning in self.warnings]

    def _figures_as_json(self, money_keys: Sequence[str]) -> dict[str, Any]:
        texts = {key: self._as_json(value) for key, value in self._figures().items()}
        return {key.format(money=money): text for money in money_keys for key, text in texts.items()}

    def _as_json(self, value: object) -> object:
        if isinstance(value, Vector):
            return self._by_id(map(str, rationals(value)))
        if isinstance(value, Probabilities):
            ends = zip(rationals(value.lower), rationals(value.upper or value.lower), strict=True)
            return self._by_id([str(low), str(high)] for low, high in ends)
        return as_json(value)

    def _columns(self, fields: Mapping[str, object]) -> Iterator[tuple[str, float | bool | str]]:
        """A table by group gets a column for each, such as `prices.north`. One by agent gets none."""
        for key, value in fields.items():
            if key in _COUNTED and isinstance(value, list | tuple):
                yield key, float(len(value))
            elif isinstance(value, bool | str | float):
                yield key, value
            elif isinstance(value, int | Fraction):
                yield key, cast(float, as_float(Fraction(value)))
            elif isinstance(value, Mapping) and tuple(value) != self.instance.ids:
                yield from self._columns({f"{key}.{name}": entry for name, entry in value.items()})

    def _money(self, figure: Figure, digits: int = DIGITS) -> str:
        return figure.text(digits, self._answer.currency)

    def _by_id(self, values: Iterable[_Value]) -> dict[str, _Value]:
        return dict(zip(self.instance.ids, values, strict=True))

    def _report(self, price: Number | None) -> "Report":
        from pricecert.api.pages import report_of  # here, so that a plain solve does not wait for Matplotlib

        if price is None:
            return self._whole_report
        return report_of(self._answer, self._question.at(exact(price, "price")), Checking(), self._summary)

    @cached_property
    def _whole_report(self) -> "Report":
        """Kept, since it holds the further proofs that a page or a plot needs."""
        from pricecert.api.pages import report_of

        return report_of(self._answer, self._question, Checking(), self._summary)


def frame(table: Table) -> "DataFrame":
    """pandas is optional, so it is imported only here."""
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame() needs pandas: pip install pandas") from None
    return pandas.DataFrame([list(map(as_float, row)) for row in table.rows], columns=list(table.columns))


def as_float(value: object) -> object:
    """Anything but a Fraction stays as it is."""
    if not isinstance(value, Fraction):
        return value
    try:
        return float(value)
    except OverflowError:
        return inf if value > 0 else -inf


def _cell_text(value: object, currency: str) -> str:
    if isinstance(value, Price):
        return value.text(currency=currency)
    if isinstance(value, Fraction):
        return (value if isinstance(value, Figure) else Exact(value)).text()
    return "" if value is None else readable(str(value))
