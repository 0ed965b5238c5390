"""The options that say how to read a network."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated

from typer import Option

from pricecert.api.instance import Instance
from pricecert.cli.terminal import tell

if TYPE_CHECKING:
    from pricecert.reading.options import Options

Text = str | None
Pair = tuple[str, str] | None


@dataclass(frozen=True)
class NetworkOptions:
    agents: Annotated[Text, Option(metavar="FILE", help="A table of id, low, high and maybe group.")] = None
    valuation: Annotated[Pair, Option(metavar="LOW HIGH", help="For each agent that has none.")] = None
    scale: Annotated[Text, Option(metavar="X", help="Multiply every weight by X.")] = None
    undirected: Annotated[bool, Option("--undirected", help="Each edge works both ways.")] = False
    weight: Annotated[Text, Option(metavar="NAME", help="The column or attribute of the weight.")] = None
    unweighted: Annotated[bool, Option("--unweighted", help="Every edge weighs 1.")] = False
    missing: Annotated[Text, Option(metavar="X", help="The weight of an edge that has none.")] = None
    repeats: Annotated[Text, Option(metavar="RULE", help="Repeated pairs: sum, first, last, max, min.")] = None
    format: Annotated[Text, Option(metavar="F", help="json, edges, matrix, graphml, gml, gexf, pajek, mtx.")] = None
    encoding: Annotated[Text, Option(metavar="NAME", help="Of text that is not UTF-8, as in cp1251.")] = None
    names: Annotated[Text, Option(metavar="id|label", help="What names a graph file's nodes.")] = None
    ends: Annotated[Pair, Option(metavar="SOURCE TARGET", help="The columns of an edge's ends.")] = None
    header: Annotated[bool | None, Option(help="Whether the table's first row is a header.")] = None
    comments: Annotated[bool | None, Option(help="Whether # and % start comment lines.")] = None
    delimiter: Annotated[Text, Option(metavar="D", help="comma, semicolon, tab, bar or space.")] = None
    decimal: Annotated[Text, Option(metavar="point|comma", help="The decimal mark in 1,234 or 1.234.")] = None
    sheet: Annotated[Text, Option(metavar="NAME", help="The sheet of an .xlsx workbook.")] = None

    def reading(self) -> "Options":
        """The same for the readers, with their warnings sent to standard error."""
        from pricecert.reading.options import Options

        return Options(**asdict(self), warn=lambda message: tell(f"Warning: {message}"))

    def load(self, path: str) -> Instance:
        """Read INPUT, and say on standard error what was read."""
        from pricecert.reading.assembly import assemble, summary
        from pricecert.reading.formats import read_network

        network = read_network(path, self.reading())
        instance = assemble(network)
        tell(summary(network, instance))
        return Instance.adopt(instance)
