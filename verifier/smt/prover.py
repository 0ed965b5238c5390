"""Where SMT obligations go: to a solver, here or on an executor, or into a folder of files."""

import re
from collections import deque
from concurrent.futures import CancelledError, Executor, Future
from pathlib import Path
from typing import Self

from verifier.errors import Error, InputError, Refuted, Undecided
from verifier.format.files import PathLike, atomic_output
from verifier.smt.backends import Answer, decide
from verifier.smt.smtlib import Obligation

_IN_FLIGHT = 64
_VALUES_SHOWN = 12
_QUEUE_SECONDS = 60


def patience(timeout: float) -> float:
    """The seconds to wait for a worker's answer before the worker counts as lost."""
    return 2 * timeout + _QUEUE_SECONDS


class Sink:
    """What an SMT engine hands its obligations to. They are settled only once the `with` block is left."""

    def __init__(self) -> None:
        self.notes: list[str] = []

    def note(self, text: str) -> None:
        """Tell the user which form of question was asked."""
        if text not in self.notes:
            self.notes.append(text)

    def require_unsat(self, obligation: Obligation) -> None:
        raise NotImplementedError

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        return None


class Prover(Sink):
    """Only the answer "unsat" passes. A time-out or a lost worker is undecided."""

    def __init__(self, solver: str, timeout: float, executor: Executor | None = None) -> None:
        super().__init__()
        self._solver, self._timeout, self._executor = solver, timeout, executor
        self._pending: deque[tuple[Obligation, Future[Answer]]] = deque()

    def require_unsat(self, obligation: Obligation) -> None:
        symbols = {*obligation.labels, *obligation.suspects}
        question = (self._solver, obligation.script, self._timeout, symbols)
        if self._executor is None:
            self._judge(obligation, decide(*question))
            return
        try:
            self._pending.append((obligation, self._executor.submit(decide, *question)))
        except Exception as error:
            raise self._lost(obligation, error) from error
        self._collect(leaving=_IN_FLIGHT)

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        try:
            if error is None:
                self._collect(leaving=0)
        finally:
            for _, future in self._pending:
                future.cancel()

    def _collect(self, leaving: int) -> None:
        while len(self._pending) > leaving:
            obligation, future = self._pending.popleft()
            try:
                answer = future.result(patience(self._timeout))
            except (Exception, CancelledError) as error:
                raise self._lost(obligation, error) from error
            self._judge(obligation, answer)

    def _lost(self, obligation: Obligation, error: BaseException) -> Error:
        return Undecided(f"{obligation.where}: a worker gave no answer ({type(error).__name__})")

    def _judge(self, obligation: Obligation, answer: Answer) -> None:
        if answer.status == "unsat":
            return
        if answer.status != "sat":
            raise Undecided(
                f"{obligation.where}: {self._solver} did not decide this within {self._timeout:g} s "
                f"({answer.status}); raise --timeout or use another engine"
            )
        model = answer.model
        blamed = [words for name, words in obligation.suspects.items() if model.get(name) == "true"]
        values = [f"{label} = {model[name]}" for name, label in obligation.labels.items() if name in model]
        message = ": ".join(
            [obligation.where, obligation.fault, *(w if isinstance(w, str) else w() for w in blamed[:1])]
        )
        if values:
            more = ", ..." if len(values) > _VALUES_SHOWN else ""
            message += f"; {self._solver}'s counterexample: {', '.join(values[:_VALUES_SHOWN])}{more}"
        raise Refuted(message)


class Exporter(Sink):
    """Writes each obligation to a numbered file and decides nothing."""

    def __init__(self, folder: PathLike) -> None:
        super().__init__()
        self._folder, self._count = Path(folder), 0
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
        if any(self._folder.glob("*.smt2")):
            raise InputError(f"{folder}: already holds .smt2 files; give an empty or new folder")

    def require_unsat(self, obligation: Obligation) -> None:
        self._count += 1
        # The path and any ids are the user's text, so only plain characters reach the comment.
        place = obligation.where.rpartition(", ")[2]
        comment = re.sub(r"[^A-Za-z0-9 ,.:'/-]", "", f"{place}: a model would mean that {obligation.fault}")
        with atomic_output(self._folder / f"{self._count:06}.smt2") as file:
            file.write(f"; {comment}\n(set-info :smt-lib-version 2.6)\n{obligation.script}".encode())
