"""What every result has, whatever its kind."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pricecert.api.frames import frame
from pricecert.api.instance import Instance
from pricecert.reading.values import Number, exact
from pricecert.report.rounding import percent
from verifier.check import Checking, Verified
from verifier.format.files import PathLike
from verifier.model.numbers import number_text, show

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

    from pricecert.api.reporting import Report

Table = tuple[Sequence[str], Iterable[Sequence[Fraction | str | int | None]]]
_Figure = TypeVar("_Figure")


class Revenue(Generic[_Figure]):
    """A profit under its other name, which is right only when a sale costs nothing."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name, self.profit = name, name.replace("revenue", "profit")

    def __get__(self, result: "Result | None", owner: type) -> _Figure:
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

    def __init__(self, verified: Verified) -> None:
        certificate, terms = verified.certificate, verified.certificate.terms
        self.instance: Instance = Instance.adopt(certificate.stated)
        self.kind: str = certificate.kind
        self.engines: tuple[str, ...] = verified.engines
        self.cost: Fraction = terms.cost
        self.value_error: Fraction = terms.value_error
        self.weight_error: Fraction = terms.weight_error
        self.between: tuple[Fraction, Fraction] | None = terms.between
        self._matched: str | None = None
        self._verified, self._header = verified, certificate.header
        self._money = "profit" if terms.cost else "revenue"
        self._asked_for_profit = False
        self._whole_report: Report | None = None

    @property
    def proved(self) -> str:
        """What the certificate proves, on one line."""
        return " ".join([self._claim(), *self._terms()])

    @property
    def instance_matched(self) -> bool:
        """Whether `verify` was given an instance, a game or a graph, and found the certificate to be about it."""
        return self._matched is not None

    @property
    def warnings(self) -> list[str]:
        """Reasons not to take the figures at face value."""
        return []

    def save(self, path: PathLike) -> None:
        """Write the certificate; gzipped if the name ends in `.gz`."""
        self._verified.certificate.save(path)

    def plot(self, *, price: Number | None = None, figure: "Figure | None" = None) -> "Figure":
        """The report's plots, on a new Matplotlib figure or on the empty `figure`.

        They show both extreme equilibria, so the first call solves and verifies the other one.
        With `price`, they show who buys at that price.
        """
        return self._report(price).plot(figure)

    def report(self, path: PathLike, *, price: Number | None = None) -> None:
        """Write an `.html` page, a `.png`, `.svg` or `.pdf` plot, or a `.csv` table, as `pricecert report` does."""
        self._report(price).write(path)

    def to_frame(self) -> "DataFrame":
        """The result's table as a pandas DataFrame. Its numbers are floats, so they are no longer exact."""
        return frame(*self._table())

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Exact numbers are strings."""
        figures = self._figures()
        profits = {key.replace("revenue", "profit"): value for key, value in figures.items()}
        if self.cost or self._asked_for_profit:
            figures = profits | {"cost": number_text(self.cost)} | ({} if self.cost else figures)
        return {
            "verdict": "verified",
            "kind": self.kind,
            "agents": len(self.instance),
            **figures,
            **self._verified.certificate.terms.fields(),
            "engines": list(self.engines),
            "notes": list(self._verified.notes),
            "proved": self.proved,
            "warnings": self.warnings,
        }

    def __str__(self) -> str:
        return "\n".join([self._text(), *(f"Warning: {warning}" for warning in self.warnings)])

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary()[0]}>"

    def _text(self) -> str:
        """Without the warnings, which the command line sends to standard error."""
        notes = "".join(f"\n  {note}" for note in self._verified.notes)
        matched = [f"The {self._matched} that you gave matches the certificate's."] if self._matched else []
        return "\n".join([*self._summary(), *self._terms(), *matched, f"Verified by: {self._engine_names()}.{notes}"])

    def _engine_names(self) -> str:
        *others, last = self.engines
        return f"the {', '.join(others)} and {last} engines" if others else f"the {last} engine"

    def _terms(self) -> list[str]:
        lines = [f"Each sale costs {show(self.cost)}."] if self.cost else []
        errors = [
            f"{what} off by up to {percent(error)}"
            for what, error in (("values", self.value_error), ("weights", self.weight_error))
            if error
        ]
        if errors:
            lines.append(f"These figures are for {self._case()}, with {' and '.join(errors)}.")
        return lines

    def _case(self) -> str:
        return "the worst case"

    def _repr_html_(self) -> str:
        from pricecert.report.notebook import cell

        return cell(self._verified, str(self), *self._table())

    def _report(self, price: Number | None) -> "Report":
        from pricecert.api.reporting import report_of  # here, so that a plain solve does not wait for Matplotlib

        if price is not None:
            return report_of(self._verified, Checking(), price=exact(price, "price"))
        self._whole_report = self._whole_report or report_of(self._verified, Checking(), self._summary())
        return self._whole_report

    def _by_id(self, values: Iterable[Fraction]) -> dict[str, Fraction]:
        return dict(zip(self.instance.ids, values, strict=True))

    def _figures(self) -> dict[str, Any]:
        """The JSON keys of this kind, named for revenue."""
        raise NotImplementedError

    def _summary(self) -> list[str]:
        """A few lines for people. The first is the answer."""
        raise NotImplementedError

    def _claim(self) -> str:
        """The whole strength of the proof, in a sentence or two."""
        raise NotImplementedError

    def _table(self) -> Table:
        """Column names, and rows."""
        raise NotImplementedError

    def _open_gap(self) -> Fraction:
        """How much the proof leaves open, as `verify --gap` measures it."""
        return Fraction(0)


def share_lost(earned: Fraction, bound: Fraction) -> Fraction:
    """How far a guarantee lies below its bound, as a share of the bound."""
    if earned >= bound:
        return Fraction(0)
    return (bound - earned) / abs(bound or earned)
