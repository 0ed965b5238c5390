"""The evidence that one entry gathers. Its status follows from what was really done, never from a label."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from z3 import Not

from proofs_checks.solver import Term, find_model
from verifier.errors import Refuted, Undecided

PROVED, TESTED, REFUTED, FAILED, UNDECIDED = "proved", "tested", "refuted", "failed", "undecided"
Case = TypeVar("Case")


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise Refuted(fault)


def _values(model: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in model.items()) or "any values"


def _formula(term: Term) -> str:
    return " ".join(str(term).split())


class Work:
    """Each method records its evidence, or raises Refuted or Undecided. `lines` is the working."""

    def __init__(self, *, deep: bool = False, show_formulas: bool = False) -> None:
        self.deep, self._show_formulas = deep, show_formulas
        self.lines: list[str] = []
        self.trials: list[str] = []
        self._evidence: set[str] = set()

    @property
    def status(self) -> str:
        return next((status for status in (REFUTED, PROVED, TESTED) if status in self._evidence), FAILED)

    def size(self, usual: int, deep: int) -> int:
        return deep if self.deep else usual

    def prove(
        self,
        step: str,
        *,
        given: Sequence[Term] = (),
        needs: Mapping[str, Term],
        then: Term,
        linear: bool = False,
    ) -> None:
        """`given` and `needs` can hold together and imply `then`, which fails without any one of `needs`."""
        require(bool(needs), f"{step}: it names no hypothesis that it needs")
        self.lines.append(f"Step: {step}")
        if self._show_formulas:
            self.lines += [f"  given: {_formula(term)}" for term in given]
            self.lines += [f"  given ({name}): {_formula(term)}" for name, term in needs.items()]
            self.lines.append(f"  then: {_formula(then)}")
        hypotheses, denial = [*given, *needs.values()], Not(then)
        if (witness := self._ask(step, hypotheses, linear)) is None:
            raise Refuted(f"{step}: its hypotheses contradict each other")
        if (model := self._ask(step, [*hypotheses, denial], linear)) is not None:
            raise Refuted(f"{step}: false at {_values(model)}")
        self.lines += ["  z3 finds no counterexample", f"  the hypotheses hold at {_values(witness)}"]
        for name in needs:
            others = [term for other, term in needs.items() if other != name]
            if (model := self._ask(step, [*given, *others, denial], linear)) is None:
                raise Refuted(f"{step}: it holds without the hypothesis ({name})")
            self.lines.append(f"  without ({name}) it fails at {_values(model)}")
        self._evidence.add(PROVED)

    def test(self, what: str, cases: Iterable[Case], check: Callable[[Case], bool], count: int | None = None) -> None:
        """Run `check` until the statement has applied to `count` cases, or on all cases if that is None.

        `check` raises Refuted where the statement fails, and returns whether its hypothesis applied.
        """
        run = applied = 0
        for case in cases:
            run += 1
            try:
                applied += check(case)
            except Refuted as error:
                shown = case.to_dict() if hasattr(case, "to_dict") else case
                raise Refuted(f"{error}, on {shown}") from None
            if applied == count:
                break
        require(applied >= (count or 1), f"the statement applied to only {applied} of {run} {what}")
        self.lines.append(f"Test: {run} cases run; it applied to {applied} and held on each: {what}")
        self.trials.append(f"{applied} {what}")
        self._evidence.add(TESTED)

    def figure(self, what: str, computed: object, stated: object) -> None:
        """A figure that the entry quotes, recomputed."""
        require(computed == stated, f"{what} is {_shown(computed)}, not {_shown(stated)}")
        self.lines.append(f"Figure: {what}: {_shown(computed)}")

    def refute(self, printed: str, holds: bool) -> None:
        """The paper's claim, evaluated on the counterexample."""
        require(not holds, f"the counterexample does not refute that {printed}")
        self.lines.append(f"False here: {printed}")
        self._evidence.add(REFUTED)

    @staticmethod
    def _ask(step: str, formulas: list[Term], linear: bool) -> dict[str, str] | None:
        try:
            return find_model(formulas, linear=linear)
        except Undecided as error:
            raise Undecided(f"{step}: {error}") from None


def _shown(value: object) -> str:
    return f"({', '.join(map(_shown, value))})" if isinstance(value, list | tuple) else str(value)
