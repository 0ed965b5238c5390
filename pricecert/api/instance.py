"""The public Instance: the verifier's columns, with ways to make one from Python data."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from pricecert.reading.options import Options
from pricecert.reading.values import Number
from verifier import instance as trusted
from verifier.errors import InputError, quote
from verifier.files import PathLike


class Instance(trusted.Instance):
    """Agents with value intervals, and the influences between them. Immutable."""

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """From the instance file's layout, as `to_dict` gives it."""
        from pricecert.reading.python_data import dict_instance

        return cls.adopt(dict_instance(data))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        agents: PathLike | None = None,
        valuation: tuple[Number, Number] | None = None,
        scale: Number | None = None,
        undirected: bool = False,
        weight: str | None = None,
        unweighted: bool = False,
        missing: Number | None = None,
        repeats: str | None = None,
    ) -> Self:
        """From a graph whose nodes may have `low`, `high` and `group`. A node's id is `str(node)`."""
        options = {name: value for name, value in locals().items() if name not in ("cls", "graph")}
        from pricecert.reading.python_data import networkx_instance

        return cls.adopt(networkx_instance(graph, **options))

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

        return cls.adopt(array_instance(low, high, weights, ids, groups, scale))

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
    from pricecert.reading.assembly import assemble
    from pricecert.reading.formats import read_network

    return Instance.adopt(assemble(read_network(path, options)))
