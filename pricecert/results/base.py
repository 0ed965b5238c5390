"""What every result has, whatever its kind."""

from collections.abc import Iterable
from fractions import Fraction
from html import escape
from typing import Any

from pricecert.instance import Instance
from verifier.check import Verified
from verifier.files import PathLike


class Result:
    """Figures that the verifier has checked. Only solving or verifying makes one."""

    def __init__(self, verified: Verified) -> None:
        self._verified = verified
        self._facts = verified.facts
        self.instance = Instance.adopt(verified.certificate.instance)
        self.kind = verified.certificate.kind
        self.engines = verified.engines

    def save(self, path: PathLike) -> None:
        """Write the certificate; gzipped if the name ends in `.gz`."""
        self._verified.certificate.save(path)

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
        return f"<pre>{escape(str(self))}</pre>"

    def _by_id(self, values: Iterable[Fraction]) -> dict[str, Fraction]:
        return dict(zip(self.instance.ids, values, strict=True))

    def _figures(self) -> dict[str, Any]:
        """The JSON keys of this kind."""
        raise NotImplementedError

    def _summary(self) -> list[str]:
        """A few lines for people. The first is the answer."""
        raise NotImplementedError
