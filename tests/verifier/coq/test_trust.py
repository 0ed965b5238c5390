"""What is trusted is short, and nothing else can produce a false verdict."""

import ast
import json
import random
import re
from collections import Counter
from fractions import Fraction as F

import pytest

from proofs_checks.coq.translate import translate
from tests.helpers.support import ROOT, SAMPLES
from verifier.coq import form, hints
from verifier.coq.guide import MALFORMED, Guide
from verifier.coq.kernel import proved

COQ = ROOT / "proofs_checks" / "coq"
TRUSTED = [
    COQ / "translate.py",
    *(ROOT / "verifier/coq" / f"{name}.py" for name in ("statement", "kernel", "standalone")),
]


def test_the_trusted_python_has_at_most_300_lines():
    assert sum(len(path.read_text().splitlines()) for path in TRUSTED) <= 300


def test_the_trusted_python_takes_nothing_else_from_the_project():
    nodes = [node for path in TRUSTED for node in ast.walk(ast.parse(path.read_text()))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    ours = {name for name in imported if name.split(".")[0] in ("verifier", "algorithms", "proofs_checks", "pricecert")}
    assert ours == {f"verifier.coq.{name}" for name in ("generated", "statement", "kernel", "guide")}


def test_the_specification_has_at_most_120_lines():
    lines = (COQ / "Spec.v").read_text().splitlines()
    assert len(lines) <= 120 and max(map(len, lines)) <= 120


def test_no_proof_is_admitted():
    words = re.compile(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture)\b")
    for path in COQ.rglob("*.v"):
        assert not words.search(re.sub(r"\(\*.*?\*\)", "", path.read_text(), flags=re.DOTALL)), path


X, CALL = {"what": "expr:rel", "name": "x"}, {"what": "expr:global", "name": "f"}
ON_A_NUMBER = [{"pat": {"what": "pat:constructor", "name": "O", "argnames": []}, "body": X}]


@pytest.mark.parametrize(
    "body",
    [
        CALL,
        {"what": "expr:apply", "func": {"what": "expr:global", "name": "{0} + {1}"}, "args": [X]},
        {"what": "expr:apply", "func": {"what": "expr:global", "name": "recursive"}, "args": [X]},
        {"what": "expr:case", "expr": X, "cases": ON_A_NUMBER},
        {"what": "expr:fix"},
    ],
)
def test_the_translator_refuses_what_it_cannot_do_faithfully(body):
    def translated(body):
        function = {"what": "expr:lambda", "argnames": ["x"], "body": body}
        numbers = {"what": "decl:ind", "constructors": [{"name": "O"}, {"name": "S"}]}
        return translate([numbers, {"what": "decl:term", "name": "f", "value": function}], ["f"])

    assert translated(X).endswith("def f(x_0):\n    return x_0\n")
    with pytest.raises((ValueError, LookupError)):
        translated(body)


class Liar(int):
    """Claims to be on the right side of every comparison."""

    __le__ = __lt__ = __ge__ = __gt__ = __eq__ = lambda self, other: True
    __hash__ = int.__hash__


def garbled(value, draw):
    if isinstance(value, list | tuple):
        items = list(value)
        if items and draw.random() < 0.8:
            place = draw.randrange(len(items))
            items[place] = garbled(items[place], draw)
            return items
        return draw.choice([items[1:], items[::-1], items * 2, iter(items), []])
    return draw.choice([value + 1, value - 1, -value, 0, -1, 2 * value, value // 2, Liar(value), F(value) / 3, 0.5])


def falsified(records, draw):
    """The records with a false claim: a sample's own claims are true, and a true value is unique."""
    records, last = json.loads(json.dumps(records)), records[-1]
    if "revenue_bound" in last:
        claims = [{"revenue_bound": str(F(last["guaranteed_revenue"]) * F(99, 100)), "widened": False}]
        claims += [{"guaranteed_revenue": str(F(last["revenue_bound"]) * F(101, 100)), "widened": False}]
    else:
        claims = [{"revenue": str(F(last["revenue"]) * (1 + F(step, 10**12)))} for step in (-1, 1)]
        claims += [{"attained": not last["attained"]}] if "attained" in last else []
    records[-1] |= draw.choice(claims)
    return records


def test_corrupted_hints_give_no_false_verdict(monkeypatch):
    draw, step, lead_to = random.Random(0), hints.Hints.step, hints.Hints.lead_to

    def corrupt_step(self, rule, *fields):
        if draw.random() < 0.02:
            step(self, draw.choice(["Pass", "NoteHere", "NoteAhead", "NoteBehind"]))
        step(self, rule, *(garbled(fields, draw) if fields and draw.random() < 0.05 else fields))

    def corrupt_advice(self, claim):
        advice = lead_to(self, claim)
        return garbled(advice, draw) if draw.random() < 0.2 else advice

    monkeypatch.setattr(hints.Hints, "step", corrupt_step)
    monkeypatch.setattr(hints.Hints, "lead_to", corrupt_advice)
    monkeypatch.setattr(hints, "need", lambda condition, cause, value=None: value)
    monkeypatch.setattr(form.Form, "_check_record", lambda self, record: None)

    def passes(records):
        try:
            return bool(proved([json.dumps(record).encode() for record in records], Guide()))
        except MALFORMED:
            return False

    outcomes = Counter()
    for name in "curve", "curve-optimistic", "family-ratios", "point", "bounds", "bounds-optimistic":
        records = [json.loads(line) for line in (SAMPLES / "v1" / f"{name}.cert").read_bytes().splitlines()]
        for _ in range(15):
            outcomes[passes(records)] += 1
            assert not passes(falsified(records, draw))
    assert min(outcomes[True], outcomes[False]) > 10
