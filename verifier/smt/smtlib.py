"""SMT-LIB 2 terms as text. Only numbers and our own symbols go in; never a user's words."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from verifier.model.numbers import integer_text

Words = str | Callable[[], str]  # a function where the words are costly and seldom needed


@dataclass(frozen=True)
class Obligation:
    """A script that must be unsatisfiable: any model of it is a counterexample.

    `fault` says in words what a model means. `labels` names the declared reals that a refusal shows.
    `suspects` maps declared Booleans to the words for them; a refusal quotes the first that the model makes true.
    Only `script` is exported or given to a solver.
    """

    where: str
    fault: str
    script: str
    labels: dict[str, str] = field(default_factory=dict)
    suspects: dict[str, Words] = field(default_factory=dict)


def real(value: Fraction | int) -> str:
    top = f"{integer_text(abs(value.numerator))}.0"
    term = top if value.denominator == 1 else f"(/ {top} {integer_text(value.denominator)}.0)"
    return f"(- {term})" if value < 0 else term


def _join(operator: str, terms: Iterable[str], unit: str) -> str:
    kept = [term for term in terms if term != unit]
    return f"({operator} {' '.join(kept)})" if len(kept) > 1 else kept[0] if kept else unit


def total(terms: Iterable[str]) -> str:
    return _join("+", terms, "0.0")


def every(terms: Iterable[str]) -> str:
    return _join("and", terms, "true")


def some(terms: Iterable[str]) -> str:
    return _join("or", terms, "false")


def times(factor: Fraction | int, term: str) -> str:
    if factor == 0 or term == "0.0":
        return "0.0"
    return term if factor == 1 else f"(* {real(factor)} {term})"


def define(name: str, term: str, sort: str = "Real") -> str:
    return f"(define-fun {name} () {sort} {term})"


def script(
    reals: Iterable[str],
    assertions: Iterable[str],
    *,
    definitions: Iterable[str] = (),
    booleans: Iterable[str] = (),
    logic: str = "QF_LRA",
) -> str:
    lines = [f"(set-logic {logic})"]
    lines += [f"(declare-const {name} Real)" for name in reals]
    lines += [f"(declare-const {name} Bool)" for name in booleans]
    lines += definitions
    lines += [f"(assert {term})" for term in assertions]
    return "\n".join([*lines, "(check-sat)", ""])


def counterexample_query(
    where: str,
    fault: str,
    suspects: Iterable[tuple[str, Words]],
    *,
    reals: dict[str, str] | None = None,
    given: Iterable[str] = (),
    definitions: Iterable[str] = (),
    logic: str = "QF_LRA",
) -> Obligation:
    """Under `given`, no suspect can hold. A suspect is (Boolean term, words); `reals` is symbol → label."""
    named = {f"fault{k}": suspect for k, suspect in enumerate(suspects)}
    assertions = [*given, *(f"(=> {name} {term})" for name, (term, _) in named.items()), some(named)]
    text = script(reals or (), assertions, definitions=definitions, booleans=named, logic=logic)
    labels = {name: label for name, label in (reals or {}).items() if label}
    return Obligation(where, fault, text, labels, {name: words for name, (_, words) in named.items()})
