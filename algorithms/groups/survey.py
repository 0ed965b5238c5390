"""Bounding the revenue in boxes, here or on workers. An answer depends on nothing but the question."""

import pickle
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from hashlib import sha256
from typing import Any

from algorithms.bounds.records import Fields
from algorithms.groups.corners import Corner, Corners
from verifier.errors import Undecided
from verifier.groups.boxes import Box, Numbers, Tariff, moved, stretch


@dataclass(frozen=True)
class Question:
    """`upper` is the proof at the box's low corner, if there is one already. The best offer earns `to_beat`."""

    box: Box
    upper: Corner | None
    to_beat: Fraction


@dataclass(frozen=True)
class Survey:
    """No point of the box earns more than its corner plus the `gains`, one for the rise along each axis."""

    box: Box
    upper: Corner
    drops: list[Fields]
    gains: Numbers

    @property
    def bound(self) -> Fraction:
        return self.upper.revenue + sum(self.gains)

    def records(self) -> list[Fields]:
        return [{"type": "box", "exact": self.upper.exact}, *self.upper.records, *self.drops]


Answer = tuple[Survey, Corner | None]  # with the box's corner, if that is a better offer


@dataclass(frozen=True)
class Workers:
    """`patience` is how many seconds to wait for one box before its worker counts as lost."""

    executor: Executor
    patience: float

    def ask(self, tasks: list[tuple[bytes, bytes | None, Question]]) -> list[Any]:
        futures: list[Future[Answer | None]] = []
        try:
            for task in tasks:
                futures.append(self.executor.submit(_answer_there, *task))
            return [future.result(self.patience) for future in futures]
        except (Exception, CancelledError) as error:
            raise Undecided(f"a worker gave no answer for a box of prices ({type(error).__name__})") from error
        finally:
            for future in futures:
                future.cancel()


class Surveyor:
    def __init__(self, tariff: Tariff, epsilon: Fraction, exactly: bool) -> None:
        self.tariff, self.corners = tariff, Corners(tariff, epsilon, exactly)

    def answer(self, question: Question) -> Answer:
        if question.upper is not None:
            return self._survey(question.box, question.upper, question.to_beat), None
        lower, upper = self.corners.around(question.box.low, question.to_beat)
        offer = lower if lower.revenue > question.to_beat else None
        return self._survey(question.box, upper, question.to_beat), offer

    def answer_all(self, questions: list[Question], workers: Workers | None) -> list[Answer]:
        if workers is None:
            return list(map(self.answer, questions))
        # The network is far larger than a question, so it goes only with those that found a worker without it.
        key, packed = self._packed
        answers = workers.ask([(key, None, question) for question in questions])
        missed = [question for question, answer in zip(questions, answers, strict=True) if answer is None]
        late = iter(workers.ask([(key, packed, question) for question in missed]))
        return [answer or next(late) for answer in answers]

    def _survey(self, box: Box, upper: Corner, to_beat: Fraction) -> Survey:
        spans, paid = self.tariff.spans(box), self.corners.paid
        tops = (moved(box.low, axis, box.low[axis] + span) for axis, span in enumerate(spans))
        gains = [paid(top, upper.demand) - upper.revenue for top in tops]
        records = []
        if upper.revenue and (1 - self.corners.epsilon) * (upper.revenue + sum(gains)) > to_beat:
            rising = [axis for axis, gain in enumerate(gains) if gain]
            for axis, (demand, record) in self.corners.drops(upper, spans, rising).items():
                if lost := (upper.revenue - paid(box.low, demand)) / stretch(spans):
                    gains[axis] = max(Fraction(0), gains[axis] - lost)
                    records.append(record)
        return Survey(box, upper, records, tuple(gains))

    @cached_property
    def _packed(self) -> tuple[bytes, bytes]:
        """A key, and what all questions share, without the tables that a worker can rebuild."""
        bare = replace(self.tariff, instance=replace(self.tariff.instance))
        packed = pickle.dumps((bare, self.corners.epsilon, self.corners.exactly))
        return sha256(packed).digest(), packed


_latest: dict[bytes, Surveyor] = {}  # in a worker: that of the search which it served last


def _answer_there(key: bytes, packed: bytes | None, question: Question) -> Answer | None:
    if (surveyor := _latest.get(key)) is None:
        if packed is None:
            return None
        _latest.clear()
        surveyor = _latest[key] = Surveyor(*pickle.loads(packed))
    return surveyor.answer(question)
