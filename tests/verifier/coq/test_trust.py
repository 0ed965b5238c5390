"""What is trusted is listed, and nothing else can produce a false verdict."""

import ast
import json
import random
import re
from collections import Counter
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction as F

import pytest

from tests.helpers.support import ROOT, SAMPLES
from verifier.coq.families import FAMILIES
from verifier.coq.generated import group_spec
from verifier.coq.generated.steps import NoteAhead, NoteBehind, NoteHere, Pass, Restart, Step
from verifier.coq.groups import hints as group_hints
from verifier.coq.hinting import find_hints
from verifier.coq.kernel import Machine, plain, prove
from verifier.coq.one_price import form, hints, routes, sweeps
from verifier.coq.primitives import Natural, Some
from verifier.errors import Refuted

COQ = ROOT / "proofs_checks" / "coq"
SHARED = ("customers", "engine", "families", "kernel", "network", "primitives", "records", "statement")
STANDALONE = ("evidence", "loader", "standalone", "tables")
TRUSTED = {
    "proofs_checks/coq/translate.py",
    "verifier/errors.py",
    *(f"verifier/coq/{name}.py" for name in SHARED + STANDALONE),
    *(f"verifier/coq/{family}/statement.py" for family in FAMILIES),
    "verifier/coq/one_price/price_list.py",
    "verifier/coq/one_price/vectors.py",
}


def imports(path):
    """The dotted name of everything that a file imports."""
    for node in ast.walk(ast.parse((ROOT / path).read_text())):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)


def test_these_files_are_trusted_and_every_other_says_that_it_is_not():
    paths = [COQ / "translate.py", ROOT / "verifier" / "errors.py", *(ROOT / "verifier" / "coq").rglob("*.py")]
    texts = {path.relative_to(ROOT).as_posix(): path.read_text() for path in paths}
    assert {name for name, text in texts.items() if text.startswith('"""Trusted')} == TRUSTED
    for name in texts.keys() - TRUSTED:
        if name.endswith("__init__.py"):
            assert len(ast.parse(texts[name]).body) == 1, name
        else:
            assert texts[name].startswith('"""Generated' if "/generated/" in name else '"""Untrusted'), name


def test_trusted_code_takes_from_untrusted_code_only_the_way_to_the_hints():
    allowed = [name.removesuffix(".py").replace("/", ".") for name in TRUSTED]
    allowed += ["verifier.coq.generated", "verifier.coq.hinting.find_hints"]
    for path in TRUSTED:
        for name in imports(path):
            if name.split(".")[0] in ("verifier", "algorithms", "proofs_checks", "pricecert"):
                assert any(f"{name}.".startswith(f"{each}.") for each in allowed), (path, name)


def test_each_family_is_in_the_theorem_and_in_the_extraction():
    theorem, extraction = (COQ / "Checker.v").read_text(), (COQ / "Extract.v").read_text()
    extracted = re.findall(r"(\w+)\.confirms\b", extraction)
    assert len(extracted) == len(FAMILIES)
    for file in extracted:
        assert re.search(rf"accepts\s+{file}.prepare\s+{file}.start\s+{file}.advance\s+{file}.confirms", theorem)


def test_no_proof_is_admitted():
    words = re.compile(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture)\b")
    for path in COQ.rglob("*.v"):
        assert not words.search(re.sub(r"\(\*.*?\*\)", "", path.read_text(), flags=re.DOTALL)), path


class Liar(int):
    """Claims to be on the right side of every comparison."""

    __le__ = __lt__ = __ge__ = __gt__ = __eq__ = lambda self, other: True
    __hash__ = int.__hash__


def test_a_hint_is_copied_into_plain_values():
    step = plain(Restart(Liar(3), F(7, 2)), Step)
    assert (type(step.t), type(step.over), step) == (F, int, Restart(F(3), 3))
    assert plain([Some([1, True]), None], tuple[Some[tuple[int, ...]] | None, ...]) == (Some((1, 1)), None)


@pytest.mark.parametrize(
    ("hint", "shape"), [(-1, Natural), (Liar(-1), Natural), ("Pass", Step), (Some(1), Step), (Pass(), Restart)]
)
def test_a_hint_of_another_type_is_our_own_fault(hint, shape):
    with pytest.raises(TypeError, match="does not fit"):
        plain(hint, shape)


def test_a_true_claim_from_the_hints_does_not_replace_the_files_own(monkeypatch):
    offers = group_hints.Hints.offers

    def offer_more(self, record):
        yield from offers(self, record)
        if record.type == "conclusion":  # true of these two numbers, but not of the file's revenue and bound
            yield group_spec.Within(earned=F(1), bound=F(1), epsilon=F(0))

    monkeypatch.setattr(group_hints.Hints, "offers", offer_more)
    with pytest.raises(TypeError, match="may not offer a claim of the sort Within"):
        prove("", (SAMPLES / "v1" / "group-bounds.cert").read_bytes().splitlines(), find_hints)


def garbled(value, draw):
    if is_dataclass(value):
        names = [field.name for field in fields(value)]
        name = draw.choice(names) if names else None
        return replace(value, **{name: garbled(getattr(value, name), draw)}) if name else value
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
    draw, step, lead_to = random.Random(0), Machine.advance, hints.Hints.lead_to

    def corrupt_step(self, taken):
        if draw.random() < 0.02:
            step(self, draw.choice([Pass, NoteHere, NoteAhead, NoteBehind])())
        step(self, garbled(taken, draw) if draw.random() < 0.05 else taken)

    def corrupt_advice(self, claim):
        advice = lead_to(self, claim)
        return garbled(advice, draw) if draw.random() < 0.2 else advice

    monkeypatch.setattr(Machine, "advance", corrupt_step)
    monkeypatch.setattr(hints.Hints, "lead_to", corrupt_advice)
    for module in hints, routes, sweeps:
        monkeypatch.setattr(module, "require", lambda condition, cause: None)
    take = routes.Route.take
    monkeypatch.setattr(routes.Route, "take", lambda self, whole: [routes.Leg(leg.step) for leg in take(self, whole)])
    monkeypatch.setattr(form.Form, "check", lambda self, record: None)

    def passes(records):
        try:
            return bool(prove("", [json.dumps(record).encode() for record in records], find_hints))
        except (Refuted, IndexError, ZeroDivisionError):  # with such hints, Python raises where Coq has a default
            return False

    outcomes = Counter()
    for name in "curve", "curve-optimistic", "family-ratios", "point", "bounds", "bounds-optimistic":
        records = [json.loads(line) for line in (SAMPLES / "v1" / f"{name}.cert").read_bytes().splitlines()]
        for _ in range(15):
            outcomes[passes(records)] += 1
            assert not passes(falsified(records, draw))
    assert min(outcomes[True], outcomes[False]) > 10
