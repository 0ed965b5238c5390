"""The public Instance: the verifier's columns, with ways to make one from Python data."""

from typing import Self

from verifier import instance as trusted
from verifier.errors import InputError, quote


class Instance(trusted.Instance):
    """Agents with value intervals, and the influences between them. Immutable."""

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
