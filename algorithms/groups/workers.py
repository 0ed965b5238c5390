"""Answering questions about boxes, here or on workers. An answer depends on nothing but the question."""

import pickle
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from hashlib import sha256
from typing import Any

from algorithms.blas import one_blas_thread
from algorithms.groups.box_bounds import BoxQuestion, CornerBounder
from algorithms.groups.corners import Corners
from algorithms.groups.tables import TableQuestion, Tabulator
from verifier.errors import Undecided
from verifier.kinds.groups.boxes import Tariff
from verifier.model.instance import Instance


@dataclass(frozen=True)
class Workers:
    """`patience` is how many seconds to wait for one box before its worker counts as lost."""

    executor: Executor
    patience: float

    def ask(self, tasks: list[tuple[bytes, bytes | None, BoxQuestion | TableQuestion]]) -> list[Any]:
        futures: list[Future[Any]] = []
        try:
            for task in tasks:
                futures.append(self.executor.submit(_answer_there, *task))
            return [future.result(self.patience) for future in futures]
        except (Exception, CancelledError) as error:
            raise Undecided(f"a worker gave no answer for a box of prices ({type(error).__name__})") from error
        finally:
            for future in futures:
                future.cancel()


class Bounder:
    def __init__(
        self, tariff: Tariff, epsilon: Fraction, exactly: bool, rosiest: Instance | None, workers: Workers | None = None
    ) -> None:
        self.corners, self._workers = Corners(tariff, epsilon, exactly, rosiest), workers

    def answer(self, question: BoxQuestion | TableQuestion) -> Any:
        if isinstance(question, TableQuestion):
            return Tabulator(self.corners).answer(question)
        return CornerBounder(self.corners).answer(question)

    def answer_all(self, questions: list[BoxQuestion | TableQuestion]) -> list[Any]:
        if self._workers is None:
            return list(map(self.answer, questions))
        # The network is far larger than a question, so it goes only with those that found a worker without it.
        key, packed = self._packed
        answers = self._workers.ask([(key, None, question) for question in questions])
        missed = [question for question, answer in zip(questions, answers, strict=True) if answer is None]
        late = iter(self._workers.ask([(key, packed, question) for question in missed]))
        return [answer or next(late) for answer in answers]

    @cached_property
    def _packed(self) -> tuple[bytes, bytes]:
        """A key, and what all questions share, without the tables that a worker can rebuild."""
        corners = self.corners
        bare = replace(corners.tariff, instance=replace(corners.tariff.instance))
        packed = pickle.dumps((bare, corners.epsilon, corners.exactly, corners.rosiest and replace(corners.rosiest)))
        return sha256(packed).digest(), packed


_latest: dict[bytes, Bounder] = {}  # in a worker: that of the search which it served last


@one_blas_thread()
def _answer_there(key: bytes, packed: bytes | None, question: BoxQuestion | TableQuestion) -> Any:
    if (bounder := _latest.get(key)) is None:
        if packed is None:
            return None
        _latest.clear()
        bounder = _latest[key] = Bounder(*pickle.loads(packed))
    return bounder.answer(question)
