"""Keywords that do not change the type of a result, so that each overload need not list them again."""

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any, TypedDict

from pricecert.api.instance import Instance
from pricecert.reading.values import Number
from verifier.format.files import PathLike

About = Instance | PathLike | Iterable[Any]  # the last: a game's two matrices, or a NetworkX graph


class CheckKeywords(TypedDict, total=False):
    engine: str
    timeout: float
    executor: Executor | None


class GroupKeywords(CheckKeywords, total=False):
    optimistic: bool
    method: str
    gap: Number
    cost: Number | None


class SolveKeywords(CheckKeywords, total=False):
    algorithm: str
    gap: Number
    cost: Number | None
    value_error: Number | None
    weight_error: Number | None
    between: tuple[Number, Number] | None


class VerifyKeywords(CheckKeywords, total=False):
    instance: About | None
    gap: Number | None
    smtlib: PathLike | None
