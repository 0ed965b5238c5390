"""What every result has, whatever its kind."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from pricecert.api.instance import Instance
from pricecert.reading.values import Number, exact
from verifier.check import Checking, Verified
from verifier.files import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from pricecert.report.view import View


class Result:
    """Figures that the verifier has checked. Only solving or verifying makes one."""

    def __init__(self, verified: Verified) -> None:
        self._verified = verified
        self._facts = verified.facts
        self.instance = Instance.adopt(verified.certificate.stated)
        self.kind = verified.certificate.kind
        self.engines = verified.engines
        self._whole_view: View | None = None

    def save(self, path: PathLike) -> None:
        """Write the certificate; gzipped if the name ends in `.gz`."""
        self._verified.certificate.save(path)

    def plot(self, *, price: Number | None = None, figure: "Figure | None" = None) -> "Figure":
        """The report's plots, on a new Matplotlib figure or on the empty `figure`.

        They show both extreme equilibria, so the first call solves and verifies the other one.
        With `price`, they show who buys at that price.
        """
        from pricecert.report.output import plot

        return plot(self._view(price), figure)

    def report(self, path: PathLike, *, price: Number | None = None) -> None:
        """Write an `.html` page, a `.png`, `.svg` or `.pdf` plot, or a `.csv` table, as `pricecert report` does."""
        from pricecert.report.output import write

        write(self._view(price), path)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Exact numbers are strings."""
        common = {"verdict": "verified", "kind": self.kind, "agents": len(self.instance)}
        return common | self._figures() | {"engines": list(self.engines), "notes": list(self._verified.notes)}

    def __str__(self) -> str:
        notes = "".join(f"\n  {note}" for note in self._verified.notes)
        return "\n".join([*self._summary(), f"Verified by: {', '.join(self.engines)}.{notes}"])

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary()[0]}>"

    def _repr_html_(self) -> str:
        from pricecert.report.notebook import cell

        return cell(self)

    def _view(self, price: Number | None) -> "View":
        from pricecert.report.output import view_of

        if price is not None:
            return view_of(self, Checking(), price=exact(price, "price"))
        self._whole_view = self._whole_view or view_of(self, Checking(), "the result's own")
        return self._whole_view

    def _by_id(self, values: Iterable[Fraction]) -> dict[str, Fraction]:
        return dict(zip(self.instance.ids, values, strict=True))

    def _figures(self) -> dict[str, Any]:
        """The JSON keys of this kind."""
        raise NotImplementedError

    def _summary(self) -> list[str]:
        """A few lines for people. The first is the answer."""
        raise NotImplementedError
