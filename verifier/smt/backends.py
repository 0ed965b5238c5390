"""Running one SMT-LIB script in z3 or cvc5. Each call has its own context, so calls may run in parallel."""

from collections.abc import Collection
from dataclasses import dataclass, field

from verifier.errors import InputError
from verifier.model.numbers import MAX_CERTIFICATE_DIGITS, parse_number, show

_QUICK_MILLISECONDS = 2_000


@dataclass(frozen=True)
class Answer:
    """`status` is "sat", "unsat", or the solver's reason for giving neither."""

    status: str
    model: dict[str, str] = field(default_factory=dict)


def decide(solver: str, script: str, timeout: float, symbols: Collection[str] = ()) -> Answer:
    """Decide a script; a model gives the declared `symbols` as text for people."""
    run = _z3 if solver == "z3" else _cvc5
    return run(script, max(1, round(timeout * 1000)), symbols)


def _readable(value: str) -> str:
    try:
        return show(parse_number(value, MAX_CERTIFICATE_DIGITS))
    except InputError:
        return value[:60]


def _z3(script: str, milliseconds: int, symbols: Collection[str]) -> Answer:
    import z3

    # Most queries are easy, and preprocessing would cost more than deciding them.
    quick = min(_QUICK_MILLISECONDS, milliseconds // 4)
    for make, limit in (z3.SimpleSolver, quick), (z3.Solver, milliseconds - quick):
        solver = make(ctx=z3.Context())  # never reused: a context remembers earlier scripts' definitions
        solver.set(timeout=max(1, limit))
        solver.from_string(script)
        if (status := str(solver.check())) != "unknown":
            break
        if "interrupted from keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt
    else:
        return Answer(f"unknown: {solver.reason_unknown()}")
    if status == "unsat":
        return Answer(status)
    model, values = solver.model(), {}
    for symbol in model.decls():
        if symbol.name() in symbols:
            value = model[symbol]
            if z3.is_algebraic_value(value):
                values[symbol.name()] = "~" + value.as_decimal(10).rstrip("?")
            else:
                values[symbol.name()] = value.sexpr() if z3.is_bool(value) else _readable(value.as_string())
    return Answer(status, values)


def _cvc5(script: str, milliseconds: int, symbols: Collection[str]) -> Answer:
    import cvc5

    terms = cvc5.TermManager()
    solver, table = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", str(milliseconds))
    solver.setOption("produce-models", "true")
    solver.setOption("incremental", "false")
    parser = cvc5.InputParser(solver, table)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, table)
    status = output.strip()
    if status != "sat":
        return Answer(status)
    declared = [term for term in table.getDeclaredTerms() if str(term) in symbols]
    return Answer(status, {str(term): _cvc5_value(str(solver.getValue(term))) for term in declared})


def _cvc5_value(term: str) -> str:
    """`(/ (- 1) 2)` and the like, for people."""
    numbers = term.translate(str.maketrans("", "", "()/-")).split()
    if not all(number.replace(".", "").isdigit() for number in numbers):
        return term[:60]
    return _readable("-" * ("-" in term) + "/".join(number.removesuffix(".0") for number in numbers))
