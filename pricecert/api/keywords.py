"""Keywords that do not change the type of a result, so that each overload need not list them again."""

from concurrent.futures import Executor
from typing import TypedDict

from pricecert.api.instance import Instance
from pricecert.reading.values import Number
from verifier.files import PathLike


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
    instance: Instance | None
    gap: Number | None
    smtlib: PathLike | None
