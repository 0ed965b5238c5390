"""Trusted: Coq's JSON extraction to Python, in the forms that Extract.v gives. It refuses any other term."""

import ast
import re
from itertools import count
from typing import Any

PRELUDE = '''"""Generated from Checker.v by `python -m proofs_checks.coq --write`. Do not edit."""\n
# ruff: noqa\n# fmt: off\n# mypy: ignore-errors
from fractions import Fraction\nfrom functools import reduce\nfrom math import lcm\n
def cascade(before, after, vector, batches):
    vector = list(vector)
    for batch in batches:
        if not all(before(vector, change) for change in batch): return ('None',)
        for i, value in batch: vector[i] = value
        if not all(after(vector, change) for change in batch): return ('None',)
    return ('Some', tuple(vector))\n'''
NATIVE = {"True": "True", "False": "False", "Nil": "()", "O": "0", "S": "{} + 1", "Qmake": "Fraction({}, {})"}
NATIVE |= {"Z0": "0", "Zpos": "{}", "Zneg": "-{}", "XH": "1", "XO": "2 * {}", "XI": "2 * {} + 1"}


def translate(declarations: list[Any], roots: list[str]) -> str:
    wanted, functions, numbers = list(roots), [PRELUDE], count()
    terms = {each["name"]: each["value"] for each in declarations if each["what"] == "decl:term"}
    types = [each["constructors"] for each in declarations if each["what"] == "decl:ind"]
    tagged = {c["name"]: len(kind) > 1 for kind in types if kind[0]["name"] not in NATIVE for c in kind}

    def fresh(name: str) -> str:
        return f"{name.replace(chr(39), '')}_{next(numbers)}"

    def python(term: Any, scope: dict[str, str], *given: Any) -> str:
        """The term, applied to the given arguments. Each of these is a variable, or a term with its scope."""
        name = term.get("name", "")
        match term["what"].removeprefix("expr:"), len(given):
            case "apply", _:
                return python(term["func"], scope, *((each, scope) for each in term["args"]), *given)
            case "lambda", _:
                return python(term["body"], scope | dict(zip(term["argnames"], map(argument, given), strict=True)))
            case "rel", 0:
                return scope[name]
            case "let", 0:
                return bind(python(term["nameval"], scope), lambda x: python(term["body"], scope | {name: x}))
            case "case", 0:
                return bind(python(term["expr"], scope), lambda x: choose(x, term["cases"], scope))
            case "global", n if f"{{{n - 1}" in name:
                new = {"x": fresh("x"), "y": fresh("y")}
                form = f"({name})".replace("{x}", new["x"]).replace("{y}", new["y"])
                return re.sub(r"{(\d)\.?(\w*)}", lambda at: argument(given[int(at[1])], *map(new.get, at[2])), form)
            case "global", n if name.isidentifier() and n == len(terms[name]["argnames"]):
                wanted.extend({name} - set(wanted))
                return f"{name}({', '.join(map(argument, given))})"
            case "constructor", 0:  # a tuple, which starts with its name unless it is the only one of its type
                form = NATIVE.get(name) or f"{name!r}, " * tagged[name] + "{}, " * len(term["args"])
                return f"({form})".format(*(python(each, scope) for each in term["args"]))
        raise ValueError(f"cannot translate {term['what']} {name} with {len(given)} arguments")

    def argument(given: Any, *variables: Any) -> str:
        return given if type(given) is str and not variables else python(given[0], given[1], *variables)

    def bind(value: str, use: Any) -> str:
        """Terms are pure, so a mere look-up may be repeated."""
        x = value if re.fullmatch(r"[\w\[\]]+", ast.unparse(ast.parse(value))) else fresh("v")
        return use(x) if x == value else f"(lambda {x}: {use(x)})({value})"

    def choose(x: str, cases: list[Any], scope: dict[str, str]) -> str:
        if (pattern := cases[0]["pat"])["what"] == "pat:wild":
            return python(cases[0]["body"], scope)
        name = pattern["name"]
        test = {"True": x, "False": f"not {x}"}.get(name) or (tagged[name] and f"{x}[0] == {name!r}")
        fields = {each: f"{x}[{k + tagged[name]}]" for k, each in enumerate(pattern["argnames"])}
        then = python(cases[0]["body"], scope | fields)
        return f"({then} if {test} else {choose(x, cases[1:], scope)})" if cases[1:] else then

    for root in wanted:  # the list grows
        names = list(map(fresh, terms[root]["argnames"]))
        code = f"def {root}({', '.join(names)}): return {python(terms[root], {}, *names)}"
        functions.append(ast.unparse(ast.parse(code)) + "\n")
    return "\n".join(functions)
