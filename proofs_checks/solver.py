"""One z3 query, decided the same way on every machine."""

from collections.abc import Iterable
from typing import Any

import z3

from verifier.errors import Undecided

Term = Any  # a z3 formula or number

# z3 counts its own steps, so a slow machine reaches the same answer. The clock is only a backstop.
STEP_LIMIT = 400_000_000
_BACKSTOP_MILLISECONDS = 900_000


def find_model(formulas: Iterable[Term], *, linear: bool = False) -> dict[str, str] | None:
    """Values that make every formula true, or None if there are none. Raises Undecided on `unknown`."""
    # A fresh context keeps earlier queries from steering this one. The default solver is avoided because it
    # switches between methods by the clock.
    context = z3.Context()
    solver = z3.SimpleSolver(context) if linear else z3.Tactic("qfnra-nlsat", context).solver()
    # Ctrl-C is left to Python, or z3 would report it as `unknown` and the run would go on.
    solver.set(rlimit=STEP_LIMIT, timeout=_BACKSTOP_MILLISECONDS, ctrl_c=False)
    solver.add(query := z3.And(*formulas).translate(context))
    answer = solver.check()
    if answer == z3.unsat:
        return None
    if answer != z3.sat:
        raise Undecided(f"z3 said unknown ({solver.reason_unknown()})")
    model = solver.model()
    if not z3.is_true(model.eval(query, model_completion=True)):
        raise Undecided("z3 gave values that do not satisfy the query")
    return dict(sorted((x.name(), _text(model[x])) for x in model.decls() if not x.arity()))


def _text(value: Term) -> str:
    if z3.is_algebraic_value(value):
        return "about " + value.as_decimal(6).rstrip("?")
    return value.as_string() if z3.is_rational_value(value) else value.sexpr()
