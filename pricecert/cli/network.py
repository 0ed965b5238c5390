"""The options that say how to read a network."""

from dataclasses import dataclass
from typing import Annotated

import typer

from pricecert.instance import Instance


@dataclass(frozen=True)
class NetworkOptions:
    agents: Annotated[str | None, typer.Option(metavar="FILE", help="A table of id, low, high, group.")] = (
        None
    )

    def load(self, path: str) -> Instance:
        """Read INPUT, and say on standard error what was read."""
        from pricecert.reading import load

        return load(path)
