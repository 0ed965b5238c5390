"""`pricecert checker`: one file, run with the standard library alone."""

import ast
import gzip
import subprocess
import sys
from collections import Counter
from fractions import Fraction as F

import pytest

from pricecert.cli import main
from tests.helpers.support import SAMPLES
from verifier.coq.standalone import shown

CURVE = (SAMPLES / "v1" / "curve.cert").read_bytes()


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("auditor") / "check.py"
    with pytest.raises(SystemExit, match="0"):
        main(["checker", "-o", str(path)])
    return path


def run(program, data):
    if data is not None:
        (program.parent / "a.cert").write_bytes(data)
    command = [sys.executable, "-I", "-S", "-O", program.name, "a.cert" if data is not None else "missing.cert"]
    done = subprocess.run(command, cwd=program.parent, capture_output=True, text=True, timeout=60, check=False)
    return done.returncode, done.stdout + done.stderr


def test_no_part_replaces_a_name_of_another(program):
    tree, names = ast.parse(program.read_text("utf-8")), Counter()
    for node in tree.body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names[node.name] += 1
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names.update(target.id for target in getattr(node, "targets", None) or [node.target])
    imports = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom)]
    names.update(
        name for _, name in {(getattr(node, "module", ""), each.name) for node in imports for each in node.names}
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_it_prints_the_instance_and_the_claim(program):
    code, output = run(program, gzip.compress(CURVE))
    assert code == 0 and "curve, pessimistic, 5 agents, 6 influences" in output and "weight: from 1 to 4" in output
    assert "is 13.02734375. It is not attained, but approached at t = 2.875." in output
    assert "At t = 2.874999 the expected revenue is 13.02733993749975." in output


def test_a_long_number_is_shown_as_an_interval_that_holds_it():
    assert shown(F(-2, 3)) == "-2/3"
    assert shown(F(-2, 3 * 10**5)) == "[-0.000006666666666666667, -0.000006666666666666666]"


def test_it_prints_each_agents_interval(program):
    code, output = run(program, (SAMPLES / "v2" / "enclosure-terms.cert").read_bytes())
    assert code == 0 and "fewest buyers" in output and output.count("buys with the probability") == 2


@pytest.mark.parametrize(
    ("data", "code", "saying"),
    [
        (CURVE.replace(b'"attained":false', b'"attained":true'), 1, "line 19 (conclusion): the price, the supremum"),
        (CURVE.replace(b'"over":"1"', b'"over":"0"'), 1, "Refuted: a.cert, line"),
        (CURVE.replace(b'"over":"1"', b'"over":"-1"'), 1, "'-1' is no natural number"),
        (CURVE.replace(b'"low":["0"', b'"low":["0/0"'), 1, "line 2 (agents): '0/0' is no exact number"),
        (CURVE.replace(b'"source":[0', b'"source":[-1'), 1, "line 3 (influences): a source or target is no agent"),
        (b"".join(CURVE.splitlines(keepends=True)[:-1]), 1, "ends before its conclusion"),
        (CURVE + CURVE.splitlines()[-1], 1, "nothing may follow"),
        (CURVE[:-9], 2, "line 19: not a certificate record"),
        (gzip.compress(CURVE)[:-9], 2, "cut off or damaged"),
        (b"[" * 10**5, 2, "line 1: not a certificate record"),
        (b"", 2, "the file is empty"),
        (None, 2, "missing.cert: cannot read"),
        ((SAMPLES / "v1" / "nash.cert").read_bytes(), 3, "Undecided: the Coq checker covers"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_anything_else_ends_in_a_clear_refusal(program, data, code, saying):
    found, output = run(program, data)
    assert (found, saying in output, output.count("\n")) == (code, True, 1), output
