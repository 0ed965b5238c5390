"""A user's solver in a process of its own, which is started again after a hang or a crash."""

from fractions import Fraction
from typing import Protocol, Self

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.answers import Answer, Failure
from pricecert.judging.fuzzing.process import Process


class Subject(Protocol):
    """A Python function or a program."""

    def start(self, seconds: float, show_output: bool) -> Process:
        """Raises InputError if it cannot be started."""

    def ask(self, process: Process, instance: Instance, price: Fraction | None, seconds: float) -> Answer | Failure: ...


class Isolated:
    """Starts on the first call. `seconds` is the limit for each call."""

    def __init__(self, subject: Subject, seconds: float, *, show_output: bool = False) -> None:
        self.subject, self.seconds, self.show_output = subject, seconds, show_output
        self._process: Process | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    @property
    def is_running(self) -> bool:
        return self._process is not None

    def __call__(self, instance: Instance, price: Fraction | None, seconds: float | None = None) -> Answer | Failure:
        outcome = self.subject.ask(self.start(), instance, price, seconds or self.seconds)
        if self._process is not None and self._process.stopped:
            self._stop()
        return outcome

    def start(self) -> Process:
        if self._process is None:
            self._process = self.subject.start(self.seconds, self.show_output)
        return self._process

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.stop()
