"""Files and Python data, as people have them, to instances. docs/reading.md states the rules.

A reader turns one format into a `Network`; `assembly.assemble` applies the options to it.
"""

from pricecert.instance import Instance
from pricecert.reading.assembly import assemble
from pricecert.reading.formats import read_network
from pricecert.reading.options import Options
from pricecert.values import Number
from verifier.files import PathLike


def load(
    path: PathLike,
    *,
    agents: PathLike | None = None,
    valuation: tuple[Number, Number] | None = None,
    scale: Number | None = None,
    undirected: bool = False,
    weight: str | None = None,
    unweighted: bool = False,
    missing: Number | None = None,
    repeats: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    names: str | None = None,
    ends: tuple[str, str] | None = None,
    header: bool | None = None,
    comments: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Instance:
    """The instance that an instance file or a network file means.

    The options are the command line's. Whatever is dropped or assumed is reported as a `UserWarning`.
    """
    options = Options(**{name: value for name, value in locals().items() if name != "path"})
    return assemble(read_network(path, options))
