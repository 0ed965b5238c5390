"""Trusted: turns Coq's extraction of the checkers, which is JSON, into a Python module for each Coq file.

A constructor becomes a frozen dataclass with Coq's names for its fields, and a definition becomes a function of one
expression. A primitive becomes the line of Python that Extract.v gives. Whatever else it meets, the translator refuses:
recursion, partial application, a match on a number or a list, and a function as an argument, except to a primitive.
"""

import ast
import builtins
import json
import keyword
import re
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Scope = dict[str, str]  # for each variable of Coq, the Python that stands for it

OPENING = '''"""Generated from {file} by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import accumulate
from math import lcm
from typing import Any

from verifier.coq import primitives
'''
# The generated code gives these names a meaning of its own.
RESERVED = {*keyword.kwlist, *dir(builtins), "dataclass", "Fraction", "reduce", "lcm", "Any", "primitives"}
RESERVED |= {"bisect_right", "accumulate"}

# The types of Coq's standard library, and their constructors. {} is each argument in turn.
NATIVE_TYPES = {
    "Datatypes.unit": "tuple[()]",
    "Datatypes.bool": "bool",
    "Datatypes.nat": "primitives.Natural",
    "Datatypes.option": "primitives.Some[{}] | None",
    "Datatypes.prod": "tuple[{}, {}]",
    "Datatypes.list": "tuple[{}, ...]",
    "BinNums.coq_Z": "int",
    "QArith_base.coq_Q": "Fraction",
}
NATIVE_VALUES = {
    "Datatypes.Coq_tt": "()",
    "Datatypes.Coq_true": "True",
    "Datatypes.Coq_false": "False",
    "Datatypes.O": "0",
    "Datatypes.S": "{} + 1",
    "Datatypes.None": "None",
    "Datatypes.Some": "primitives.Some({})",
    "Datatypes.Coq_pair": "({}, {})",
    "Datatypes.Coq_nil": "()",
    "Datatypes.Coq_cons": "({}, *{})",
    "BinNums.Coq_xH": "1",
    "BinNums.Coq_xO": "2 * {}",
    "BinNums.Coq_xI": "2 * {} + 1",
    "BinNums.Z0": "0",
    "BinNums.Zpos": "{}",
    "BinNums.Zneg": "-{}",
    "QArith_base.Qmake": "Fraction({}, {})",
}
# The constructors of the standard library that may be matched: the test for each, and its fields. {} is the value.
NATIVE_PATTERNS: dict[str, tuple[str, list[str]]] = {
    "Datatypes.Coq_true": ("{}", []),
    "Datatypes.Coq_false": ("not {}", []),
    "Datatypes.None": ("{} is None", []),
    "Datatypes.Some": ("{} is not None", ["{}.value"]),
    "Datatypes.Coq_pair": ("True", ["{}[0]", "{}[1]"]),
}


class Untranslatable(Exception):
    """The extraction holds something that has no faithful translation here."""


@dataclass(frozen=True)
class Extraction:
    """What Coq wrote of our own files. Every name is qualified by its file's, as in `Spec.Earns`."""

    declarations: dict[str, list[Json]]  # of each file, in order
    fields: dict[str, list[str]]  # of each constructor

    def arity(self, name: str) -> int | None:
        """The number of arguments of one of our definitions."""
        file, _, short = name.partition(".")
        for declaration in self.declarations.get(file, []):
            if declaration["what"] == "decl:term" and declaration["name"] == short:
                argument_types, _ = signature(declaration["type"])
                return len(argument_types)
        return None


@dataclass(frozen=True)
class Argument:
    """A term that a function is applied to, with the scope that it was written in."""

    term: Json
    scope: Scope


def translate(extraction: Extraction) -> dict[str, str]:
    """The name and the text of each Python file."""
    return {f"{module_name(file)}.py": Translator(extraction, file).module() for file in extraction.declarations}


def read_extraction(folder: Path) -> Extraction:
    """What Extract.v wrote, in the folder where it was compiled."""
    declarations: dict[str, list[Json]] = {}
    constructors: dict[str, str] = {}
    for source in sorted(folder.rglob("*.v")):
        extracted = folder / f"{source.stem}.json"
        if not extracted.exists():
            continue
        if source.stem in declarations:
            raise Untranslatable(f"two files are called {source.name}")
        everything = json.loads(extracted.read_text())["declarations"]
        declarations[source.stem] = [each for each in everything if not declares_primitive(each)]
        library = ".".join(["Pricecert", *source.relative_to(folder).with_suffix("").parts])
        for declaration in everything:
            for constructor in declaration.get("constructors", []):
                constructors[f"{source.stem}.{constructor['name']}"] = f"{library}.{constructor['name']}"
    fields = field_names(folder, list(constructors.values()))
    ours = {file: declared for file, declared in declarations.items() if declared}
    return Extraction(ours, dict(zip(constructors, fields, strict=True)))


def field_names(folder: Path, constructors: list[str]) -> list[list[str]]:
    """Asks Coq for the names of each constructor's arguments, which its extraction leaves out."""
    questions = "Require Pricecert.Extract.\n" + "".join(f"About {name}.\n" for name in constructors)
    command = ["coqtop", "-quiet", "-R", ".", "Pricecert"]
    answers = subprocess.run(command, input=questions, cwd=folder, capture_output=True, text=True, check=True).stdout
    names = []
    for answer in answers.split("Expands to: Constructor")[:-1]:
        # For example: Arguments Spec.Best (t supremum)%Q_scope attained%bool_scope
        listed = re.search(r"^Arguments\s+\S+(.*)", answer, re.MULTILINE | re.DOTALL)
        without_scopes = re.sub(r"%\w+", "", listed[1]) if listed else ""
        names.append([field_name(name) for name in re.findall(r"[\w']+", without_scopes)])
    return names


def signature(type: Json) -> tuple[list[Json], Json]:
    """The types of a function's arguments, and that of its value."""
    argument_types = []
    while type["what"] == "type:arrow":
        argument_types.append(type["left"])
        type = type["right"]
    return argument_types, type


def is_primitive(name: str) -> bool:
    """In the extraction, a primitive's name is its line of Python."""
    return "{" in name


def declares_primitive(declaration: Json) -> bool:
    """Coq writes out a primitive's own definition too, which is not needed."""
    return all(is_primitive(each["name"]) for each in declaration.get("fixlist", [declaration]))


def module_name(file: str) -> str:
    """`OnePrice` becomes `one_price`."""
    return re.sub(r"(?<=.)([A-Z])", r"_\1", file).lower()


def field_name(name: str) -> str:
    """`from` becomes `from_`."""
    return name.replace("'", "_") + ("_" if keyword.iskeyword(name) else "")


def function_name(name: str) -> str:
    """A name that hides none of Python's, and that no variable hides. Those end in a number."""
    clashes = name in RESERVED or re.search(r"_\d+$", name)
    return re.sub(r"\W", "_", name) + ("_" if clashes else "")


def class_name(name: str) -> str:
    """The type `true_state` and its constructor `Build_true_state` both become `TrueState`."""
    words = name.removeprefix("Build_").split("_")
    return function_name("".join(word[:1].upper() + word[1:] for word in words))


class Translator:
    """Translates one Coq file."""

    def __init__(self, extraction: Extraction, file: str) -> None:
        self.extraction = extraction
        self.file = file
        self.imported: set[str] = set()
        self.defined: set[str] = set()
        self.variable_numbers = count()

    def module(self) -> str:
        """The whole of the Python file."""
        parts = [self.declaration(each) for each in self.extraction.declarations[self.file]]
        imports = [f"from verifier.coq.generated import {name} as coq_{name}\n" for name in sorted(self.imported)]
        for name in self.imported:
            self.define(f"coq_{name}")
        body = ast.unparse(ast.parse("\n".join(parts)))  # drops the brackets that are not needed
        return OPENING.format(file=f"{self.file}.v") + "".join(imports) + f"\n{body}\n"

    # Names

    def qualified(self, name: str) -> str:
        """Coq leaves out the file's name where it is the file in hand."""
        return name if "." in name else f"{self.file}.{name}"

    def reference(self, name: str, in_python: Callable[[str], str]) -> str:
        """The Python for the name of one of our types, constructors or definitions."""
        file, _, short = self.qualified(name).partition(".")
        if file not in self.extraction.declarations:
            raise Untranslatable(f"{self.file}.v uses {name}, for which Extract.v gives no Python")
        if file == self.file:
            return in_python(short)
        self.imported.add(module_name(file))
        return f"coq_{module_name(file)}.{in_python(short)}"

    def define(self, name: str) -> str:
        """Takes a name at the top of the Python file."""
        if name in self.defined:
            raise Untranslatable(f"two names of {self.file}.v both become {name}")
        self.defined.add(name)
        return name

    def variable(self, name: str) -> str:
        """A variable that differs from every other in this function, so that none is ever captured."""
        stem = re.sub(r"\W", "", name).lstrip("_") or "unused"
        return f"{stem}_{next(self.variable_numbers)}"

    # Declarations

    def declaration(self, declaration: Json) -> str:
        """A type, another name for a type, or a definition."""
        match declaration:
            case {"what": "decl:ind", "argnames": []}:
                return self.inductive(declaration)
            case {"what": "decl:type", "argnames": []}:
                return f"{self.define(class_name(declaration['name']))} = {self.annotation(declaration['value'])}"
            case {"what": "decl:term"}:
                return self.definition(declaration)
        names = [each["name"] for each in declaration.get("fixlist", [declaration])]
        raise Untranslatable(f"{self.file}.v: {', '.join(names)} is recursive, or a type with a parameter")

    def inductive(self, declaration: Json) -> str:
        """A class for each constructor, and the type as their union."""
        lines = []
        classes = []
        for constructor in declaration["constructors"]:
            fields = self.extraction.fields[self.qualified(constructor["name"])]
            types = constructor["argtypes"]
            if "_" in fields or not len(types) == len(fields) == len(set(fields)):
                raise Untranslatable(f"{self.file}.v: each argument of {constructor['name']} needs a name")
            classes.append(self.define(class_name(constructor["name"])))
            body = [f"    {field}: {self.annotation(type)}" for field, type in zip(fields, types, strict=True)]
            lines += ["@dataclass(frozen=True, slots=True)", f"class {classes[-1]}:", *(body or ["    pass"])]
        name = class_name(declaration["name"])
        if classes != [name]:
            lines.append(f"{self.define(name)} = {' | '.join(classes)}")
        return "\n".join(lines)

    def annotation(self, type: Json) -> str:
        """A type. The kernel reads these, to copy each hint into the shape that Coq expects."""
        match type:
            case {"what": "type:glob", "name": name} if name in NATIVE_TYPES:
                return NATIVE_TYPES[name].format(*map(self.annotation, type["args"]))
            case {"what": "type:glob", "name": name, "args": []}:
                return self.reference(name, class_name)
            case {"what": "type:var" | "type:varidx"}:
                return "Any"
        raise Untranslatable(f"{self.file}.v passes or stores a function; name it in an `Extraction Inline`")

    def definition(self, declaration: Json) -> str:
        """A function. A constant is one without arguments."""
        self.variable_numbers = count()
        argument_types, value_type = signature(declaration["type"])
        # Coq shortens `fun x => f x` to `f`, so the last arguments may have no name. They are passed on to the body.
        names = declaration["value"]["argnames"]
        named = [self.variable(name) for name in names]
        unnamed = [self.variable("x") for _ in argument_types[len(names) :]]
        body = self.expression(declaration["value"]["body"], dict(zip(names, named, strict=True)), unnamed)
        typed = zip(named + unnamed, argument_types, strict=True)
        parameters = ", ".join(f"{variable}: {self.annotation(type)}" for variable, type in typed)
        name = self.define(function_name(declaration["name"]))
        return f"def {name}({parameters}) -> {self.annotation(value_type)}: return {body}"

    # Expressions. Each comes out as a name, a look-up or a call, or else in brackets.

    def expression(self, term: Json, scope: Scope, given: Sequence[Argument | str] = ()) -> str:
        """The term, applied to the given arguments. One that is a string is a Python variable."""
        match term["what"]:
            case "expr:apply":
                arguments = [Argument(each, scope) for each in term["args"]]
                return self.expression(term["func"], scope, [*arguments, *given])
            case "expr:lambda" if len(given) == len(term["argnames"]):
                bound = dict(zip(term["argnames"], map(self.argument, given), strict=True))
                return self.expression(term["body"], scope | bound)
            case "expr:global" if is_primitive(term["name"]):
                return self.primitive(term["name"], given)
            case "expr:global":
                return self.call(term["name"], given)
            case "expr:rel" if not given:
                return scope[term["name"]]
            case "expr:constructor" if not given:
                return self.constructor(term["name"], [self.expression(each, scope) for each in term["args"]])
            case "expr:let" if not given:
                value = self.expression(term["nameval"], scope)
                return self.let(value, lambda name: self.expression(term["body"], scope | {term["name"]: name}))
            case "expr:case" if not given:
                value = self.expression(term["expr"], scope)
                return self.match(value, term["cases"], scope)
        raise Untranslatable(f"{self.file}.v has {term['what']} with {len(given)} arguments")

    def argument(self, argument: Argument | str, variables: Sequence[str] = ()) -> str:
        """An argument or, if it is a function, its value at the variables."""
        if isinstance(argument, Argument):
            return self.expression(argument.term, argument.scope, variables)
        if variables:
            raise Untranslatable(f"{self.file}.v calls a function that is held in a variable")
        return argument

    def primitive(self, line: str, given: Sequence[Argument | str]) -> str:
        """A line of Extract.v, with its places filled in."""
        place = re.compile(r"{(\d)\.?([xy]*)}")
        if len(given) != 1 + max(int(number) for number, _ in place.findall(line)):
            raise Untranslatable(f"{self.file}.v gives {len(given)} arguments to {line}")
        variables = {letter: self.variable(letter) for letter in "xy"}
        line = line.replace("{x}", variables["x"]).replace("{y}", variables["y"])

        def filled(found: re.Match[str]) -> str:
            return self.argument(given[int(found[1])], [variables[letter] for letter in found[2]])

        return f"({place.sub(filled, line)})"

    def call(self, name: str, given: Sequence[Argument | str]) -> str:
        """A call of one of our definitions."""
        function = self.reference(name, function_name)
        if len(given) != self.extraction.arity(self.qualified(name)):
            raise Untranslatable(f"{self.file}.v gives {len(given)} arguments to {name}")
        return f"{function}({', '.join(map(self.argument, given))})"

    def constructor(self, name: str, arguments: list[str]) -> str:
        """A value that is built from its fields."""
        if name in NATIVE_VALUES:
            return f"({NATIVE_VALUES[name].format(*arguments)})"
        return f"{self.reference(name, class_name)}({', '.join(arguments)})"

    def let(self, value: str, body: Callable[[str], str]) -> str:
        """Works a value out once, and gives the body its name. Terms are pure, so a mere look-up may be repeated."""
        if re.fullmatch(r"[\w.\[\]]+", ast.unparse(ast.parse(value))):
            return body(value)
        name = self.variable("v")
        return f"(lambda {name}: {body(name)})({value})"

    def match(self, value: str, cases: list[Json], scope: Scope) -> str:
        """A match. A truth value is looked at only once, so it needs no name."""
        if cases[0]["pat"].get("name") in ("Datatypes.Coq_true", "Datatypes.Coq_false") and len(cases) == 2:
            return self.branches(value, cases, scope)
        return self.let(value, lambda name: self.branches(name, cases, scope))

    def branches(self, value: str, cases: list[Json], scope: Scope) -> str:
        """The cases in turn. Coq has checked that one of them fits, so the last needs no test."""
        first, *others = cases
        test, bound = self.pattern(value, first["pat"])
        body = self.expression(first["body"], scope | bound)
        if not others:
            return body
        return f"({body} if {test} else {self.branches(value, others, scope)})"

    def pattern(self, value: str, pattern: Json) -> tuple[str, Scope]:
        """The test of whether the value fits the pattern, and what the pattern's variables then stand for."""
        match pattern:
            case {"what": "pat:wild"}:
                return "True", {}
            case {"what": "pat:rel", "name": name}:
                return "True", {name: value}
            case {"what": "pat:constructor", "name": name} if name in NATIVE_PATTERNS:
                form, places = NATIVE_PATTERNS[name]
                test = form.format(value)
                fields = [place.format(value) for place in places]
            case {"what": "pat:constructor", "name": name} if self.qualified(name) in self.extraction.fields:
                test = f"type({value}) is {self.reference(name, class_name)}"
                fields = [f"{value}.{field}" for field in self.extraction.fields[self.qualified(name)]]
            case _:
                raise Untranslatable(f"{self.file}.v has a match on {pattern.get('name', pattern['what'])}")
        return test, dict(zip(pattern["argnames"], fields, strict=True))
