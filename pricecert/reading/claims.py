"""Someone's table of buying probabilities."""

from fractions import Fraction

from pricecert.reading.options import DEFAULTS, Options
from pricecert.reading.problems import Problem, naming
from pricecert.reading.tables.agent_table import AgentRows
from pricecert.reading.tables.table import cell
from pricecert.reading.text import file_name
from pricecert.reading.words import is_blank
from verifier.errors import InputError, quote
from verifier.files import PathLike

_FIELDS = {"probability": ("probability", "probabilities", "buyingprobability", "prob", "q")}


def read_claims(path: PathLike, options: Options = DEFAULTS) -> dict[str, Fraction]:
    """An `id`, `probability` table. Whether the numbers lie between 0 and 1 is for the audit to judge."""
    with naming(file_name(path)):
        rows, claims = AgentRows(path, options.for_side_table(), _FIELDS), {}
        for name, (line, cells) in rows:
            claim = cell(cells, rows.columns.get("probability"))
            if name in claims:
                raise Problem(f"agent {quote(name)} is listed twice", line)
            if is_blank(claim):
                raise Problem(f"the probability of agent {quote(name)} is missing", line)
            try:
                claims[name] = rows.numbers(claim)
            except InputError as error:
                raise Problem(f"probability of agent {quote(name)}: {error}", line) from None
        return claims
