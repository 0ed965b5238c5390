"""The public Instance: the verifier's columns, with ways to and from Python data."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, TypeVar

from pricecert.reading.options import Frame, Options, TableSource
from pricecert.reading.values import Number
from verifier.errors import InputError, quote
from verifier.model import instance as trusted

if TYPE_CHECKING:
    import networkx
    import numpy as np
    import pandas
    from numpy.typing import NDArray
    from scipy.sparse import csr_array

    from pricecert.reading.loading import Loaded

Public = TypeVar("Public", bound="Instance")

_ONE_WAY_BY_CHANCE = 10  # with fewer influences, it is no surprise if no pair runs both ways


class Arrays(NamedTuple):
    """In the order of `Instance.ids`. Row influences column."""

    low: "NDArray[np.float64]"
    high: "NDArray[np.float64]"
    weights: "csr_array"


class Instance(trusted.Instance):
    """Agents with value intervals or distributions, and the influences between them. Immutable."""

    # What the files told beside the instance. Neither counts for equality, and neither is saved.
    currency: str = ""
    answer_counts: Mapping[str, int] = MappingProxyType({})  # of the survey, by the name of the distribution

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """From the instance file's layout, as `to_dict` gives it."""
        from pricecert.reading.python_data import dict_instance

        return adopt_loaded(cls, dict_instance(data))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        agents: TableSource | None = None,
        agent_id: str | int | None = None,
        low: str | int | None = None,
        high: str | int | None = None,
        group: str | int | None = None,
        survey: TableSource | None = None,
        survey_columns: str | Mapping[str, str | int] | None = None,
        survey_top: Number | None = None,
        valuation: tuple[Number, Number] | None = None,
        scale: Number | None = None,
        undirected: bool = False,
        reverse: bool = False,
        weight: str | None = None,
        unweighted: bool = False,
        missing: Number | None = None,
        repeats: str | None = None,
        nobody: str | Sequence[str] | None = None,
    ) -> Self:
        """From a graph whose nodes may have `low`, `high` and `group`. A node's id is `str(node)`."""
        options = {name: value for name, value in locals().items() if name not in ("cls", "graph")}
        from pricecert.reading.python_data import networkx_instance

        return adopt_loaded(cls, networkx_instance(graph, **options))

    @classmethod
    def from_pandas(
        cls,
        edges: Frame,
        agents: TableSource | None = None,
        *,
        agent_id: str | int | None = None,
        low: str | int | None = None,
        high: str | int | None = None,
        group: str | int | None = None,
        survey: TableSource | None = None,
        survey_columns: str | Mapping[str, str | int] | None = None,
        survey_top: Number | None = None,
        valuation: tuple[Number, Number] | None = None,
        scale: Number | None = None,
        undirected: bool = False,
        directed: bool = False,
        reverse: bool = False,
        weight: str | None = None,
        unweighted: bool = False,
        missing: Number | None = None,
        repeats: str | None = None,
        nobody: str | Sequence[str] | None = None,
        format: str | None = None,
        ends: tuple[str, str] | None = None,
        relation: str | None = None,
        split: str | None = None,
    ) -> Self:
        """From a DataFrame that is an edge list or a matrix, by the rules for tables in files."""
        options = {name: value for name, value in locals().items() if name not in ("cls", "edges")}
        return cls.adopt(load(edges, **options))

    @classmethod
    def from_arrays(
        cls,
        low: Any,
        high: Any,
        weights: Any,
        *,
        ids: Iterable[str | int] | None = None,
        groups: Iterable[str | int | None] | None = None,
        scale: Number | None = None,
    ) -> Self:
        """From a dense or sparse square matrix in which row influences column.

        `low` and `high` are each one number or one for each agent. The ids are "0", "1", … unless given.
        """
        from pricecert.reading.python_data import array_instance

        return adopt_loaded(cls, array_instance(low, high, weights, ids, groups, scale))

    def to_arrays(self) -> Arrays:
        """What `from_arrays` takes, with each number rounded to a float."""
        from scipy.sparse import csr_array

        self._require_two_columns("to_arrays")
        low, high, weights = self._floats()
        return Arrays(low, high, csr_array((weights, (self.sources, self.targets)), shape=(len(self), len(self))))

    def to_networkx(self, *, exact: bool = False) -> "networkx.DiGraph":
        """What `from_networkx` takes. Numbers are rounded to floats, unless `exact` asks for Fractions."""
        import networkx

        self._require_two_columns("to_networkx")
        numbers = (self.low, self.high, [weight for _, _, weight in self.influences()]) if exact else None
        low, high, weights = numbers or (column.tolist() for column in self._floats())
        graph, name = networkx.DiGraph(), self.ids.__getitem__
        for agent, least, most, group in zip(self.ids, low, high, self.groups, strict=True):
            graph.add_node(agent, low=least, high=most, **({} if group is None else {"group": group}))
        graph.add_weighted_edges_from(zip(map(name, self.sources), map(name, self.targets), weights, strict=True))
        return graph

    def to_frame(self, rows: Literal["influences", "agents"] = "influences") -> "pandas.DataFrame":
        """One of the two DataFrames that `from_pandas` takes, with each number rounded to a float."""
        if rows not in ("influences", "agents"):
            raise InputError(f"the rows are 'influences' or 'agents', not {quote(rows)}")
        try:
            import pandas
        except ImportError:
            raise InputError("to_frame needs pandas; install it with `pip install pandas`") from None
        (low, high, weights), ids = self._floats(), pandas.Index(self.ids)
        if rows == "agents":
            self._require_two_columns("to_frame('agents')")
            return pandas.DataFrame({"id": ids, "low": low, "high": high, "group": self.groups})
        return pandas.DataFrame({"source": ids.take(self.sources), "target": ids.take(self.targets), "weight": weights})

    def _require_two_columns(self, what: str) -> None:
        if self.distributions:
            raise InputError(f"{what} gives each agent only a low and a high; to_dict holds distributions too")

    def _floats(self) -> "tuple[NDArray[np.float64], ...]":
        """Each agent's low and high, and each influence's weight."""
        import numpy as np

        try:
            low, high, weights = (np.fromiter(map(float, column), float) for column in self.numbers)
        except OverflowError:
            raise InputError("a number is too large for a float; to_dict keeps it exact") from None
        return low, high, weights[np.asarray(self.codes)]

    @classmethod
    def adopt(cls, instance: object) -> Self:
        """The same instance as this class, without checking it a second time."""
        if isinstance(instance, cls):
            return instance
        if not isinstance(instance, trusted.Instance):
            raise InputError(f"expected an Instance, as from pricecert.load, not {quote(instance)}")
        twin = object.__new__(cls)
        twin.__dict__.update(instance.__dict__)
        return twin


def adopt_loaded(cls: type[Public], loaded: "Loaded") -> Public:
    instance = cls.adopt(loaded.instance)
    vars(instance).update(currency=loaded.currency, answer_counts=dict(loaded.answer_counts))
    return instance


def load(
    path: TableSource,
    *,
    agents: TableSource | None = None,
    agent_id: str | int | None = None,
    low: str | int | None = None,
    high: str | int | None = None,
    group: str | int | None = None,
    survey: TableSource | None = None,
    survey_columns: str | Mapping[str, str | int] | None = None,
    survey_top: Number | None = None,
    valuation: tuple[Number, Number] | None = None,
    scale: Number | None = None,
    undirected: bool = False,
    directed: bool = False,
    reverse: bool = False,
    weight: str | None = None,
    unweighted: bool = False,
    missing: Number | None = None,
    repeats: str | None = None,
    nobody: str | Sequence[str] | None = None,
    format: str | None = None,
    encoding: str | None = None,
    names: str | None = None,
    ends: tuple[str, str] | None = None,
    header: bool | None = None,
    comments: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    relation: str | None = None,
    split: str | None = None,
) -> Instance:
    """The instance that an instance file, a network file, a certificate or a DataFrame means.

    The options are the command line's. Whatever is dropped or assumed is reported as a `UserWarning`.
    """
    options = Options(**{name: value for name, value in locals().items() if name != "path"})
    from pricecert.reading.loading import ONE_WAY, read_instance

    loaded = read_instance(path, options)
    if loaded.may_be_undirected and len(loaded.instance.sources) >= _ONE_WAY_BY_CHANCE:
        options.warn_about(loaded.origin, f"{ONE_WAY}, and if not, --directed")
    return adopt_loaded(Instance, loaded)
