"""The options that say how to read a network."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from pricecert.api.instance import Instance, adopt_loaded
from pricecert.cli.terminal import tell

if TYPE_CHECKING:
    from pricecert.reading.options import Options

Text = str | None
Pair = tuple[str, str] | None


def _option(*names: str, **settings: Any) -> Any:
    return Option(*names, rich_help_panel="Reading the network", **settings)


@dataclass(frozen=True)
class NetworkOptions:
    agents: Annotated[Text, _option(metavar="FILE", help="A table of id, low, high and maybe group.")] = None
    survey: Annotated[Text, _option(metavar="FILE", help="Answers or a histogram, for agents with no values.")] = None
    valuation: Annotated[Pair, _option(metavar="LOW HIGH", help="For each agent that has none.")] = None
    scale: Annotated[Text, _option(metavar="X", help="Multiply every weight by X.")] = None
    undirected: Annotated[bool, _option("--undirected", help="Each edge works both ways.")] = False
    directed: Annotated[bool, _option("--directed", help="Do not suggest --undirected.")] = False
    reverse: Annotated[bool, _option("--reverse", help="Each influence runs the other way.")] = False
    weight: Annotated[Text, _option(metavar="NAME", help="The column or attribute of the weight.")] = None
    unweighted: Annotated[bool, _option("--unweighted", help="Every edge weighs 1.")] = False
    missing: Annotated[Text, _option(metavar="X", help="The weight of an edge that has none.")] = None
    repeats: Annotated[Text, _option(metavar="RULE", help="Repeated pairs: sum, first, last, max, min.")] = None
    format: Annotated[
        Text, _option(metavar="F", help="Where the content does not tell: edges, matrix, adjacency, ...")
    ] = None
    encoding: Annotated[Text, _option(metavar="NAME", help="Of text that is not UTF-8, as in cp1251.")] = None
    names: Annotated[Text, _option(metavar="id|label", help="What names a graph file's nodes.")] = None
    relation: Annotated[Text, _option(metavar="NAME", help="Which relation to read, or all.")] = None
    ends: Annotated[Pair, _option(metavar="SOURCE TARGET", help="The columns of an edge's ends.")] = None
    agent_id: Annotated[Text, _option(metavar="COLUMN", help="The agent table's column of ids.")] = None
    low: Annotated[Text, _option(metavar="COLUMN", help="Its column of least values.")] = None
    high: Annotated[Text, _option(metavar="COLUMN", help="Its column of greatest values.")] = None
    group: Annotated[Text, _option(metavar="COLUMN", help="Its column of groups.")] = None
    survey_columns: Annotated[Text, _option(metavar="ROLES", help="The survey's columns: value=Q7,group=Q2.")] = None
    survey_top: Annotated[Text, _option(metavar="X", help="Where the survey's open-ended bands end.")] = None
    nobody: Annotated[list[str] | None, _option(metavar="ID", help="An id that means nobody, such as NA.")] = None
    split: Annotated[Text, _option(metavar="TEXT", help="What divides several agents in one cell.")] = None
    header: Annotated[bool | None, _option(help="Whether the table's first row is a header.")] = None
    comments: Annotated[bool | None, _option(help="Whether # and % start comment lines.")] = None
    delimiter: Annotated[Text, _option(metavar="D", help="comma, semicolon, tab, bar or space.")] = None
    decimal: Annotated[Text, _option(metavar="point|comma", help="The decimal mark in 1,234 or 1.234.")] = None
    sheet: Annotated[Text, _option(metavar="NAME", help="The sheet of an .xlsx workbook.")] = None

    @property
    def files(self) -> list[str]:
        """The input files that these options name."""
        return list(filter(None, [self.agents, self.survey]))

    def reading(self) -> "Options":
        """The same for the readers, with their warnings sent to standard error."""
        from pricecert.reading.options import Options

        return Options(**asdict(self), warn=lambda message: tell(f"Warning: {message}"), note=tell)

    def load(self, path: str) -> Instance:
        """Read INPUT, and say on standard error what was read."""
        from pricecert.reading.loading import read_instance

        loaded = read_instance(path, self.reading())
        tell(loaded.summary)
        return adopt_loaded(Instance, loaded)
