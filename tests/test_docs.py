"""The manual's examples, run as written. In the output that they show, ... is any text."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys
from fractions import Fraction
from types import SimpleNamespace

import pytest

import pricecert
from tests.helpers.support import CASES, EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.stem)


@pytest.fixture
def folder(page, tmp_path, monkeypatch):
    """A page runs in the folder of examples that has its name, or else beside `examples`."""
    own = EXAMPLES / page.stem
    shutil.copytree(*((own, tmp_path) if own.is_dir() else (EXAMPLES, tmp_path / "examples")), dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    return tmp_path


def python(*words):
    done = subprocess.run([sys.executable, *words], capture_output=True, text=True, check=False)
    return SimpleNamespace(code=done.returncode, out=done.stdout, err=done.stderr)


@pages_with("console")
def test_the_commands_print_what_the_page_shows(page, folder, cli, monkeypatch):
    if page.name == "README.md":  # its install leaves out cvc5
        monkeypatch.setattr("verifier.check.find_spec", lambda name: None)
    if page.name == "analyst.md":  # the real band takes hundreds of proofs, and no command prints it
        monkeypatch.setattr("pricecert.api.pages.best_price._BAND", Fraction(1, 4))
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        program, *words = shlex.split(command)
        if "node " in command and not shutil.which("node"):
            continue
        if program == "cat":
            assert (folder / words[0]).read_text("utf-8").strip() == shown.strip()
            continue
        run = python(*words) if program == "python" else cli(*words)
        assert run.code == int(shown.startswith("Refuted")), (command, run)
        pattern = ".*".join(map(re.escape, (shown.strip() or "...").split("...")))
        warnings = [line for line in run.err.splitlines() if "Warning: " in shown and line.startswith("Warning: ")]
        printed = "\n".join([run.out.strip(), *warnings]) if run.out else run.err.strip()
        assert re.fullmatch(pattern, printed, re.DOTALL), (command, run)


@pages_with("python")
def test_the_python_runs(page, folder):
    for code in blocks(page, "python"):
        (folder / "snippet.py").write_text(code, "utf-8")
        for name, test in runpy.run_path("snippet.py", run_name="__main__").items():
            if name.startswith("test_"):
                test()


@pages_with("jsonl")
def test_the_certificate_on_the_page_verifies(page, folder):
    for text in blocks(page, "jsonl"):
        (folder / "page.cert").write_text(text, "utf-8")
        assert "z3" in pricecert.verify("page.cert", engine="all").engines


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_a_file_and_a_heading(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8")):
        target = (page.parent / name if name else page).read_text("utf-8")
        headings = re.findall("^#+ (.*)", target, re.MULTILINE)
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    assert [name for name in pricecert.__all__ if not re.search(rf"`(pricecert\.)?{name}\b", manual)] == []


def test_a_certificate_from_an_unfinished_iteration_is_refused(cli, tmp_path):
    writer, certificate = EXAMPLES / "regressions" / "write_certificate.py", tmp_path / "mine.cert"
    subprocess.run([sys.executable, writer, CASES / "slow-iteration-40.json", "1", certificate], check=True)
    run = cli("verify", certificate)
    assert run.code == 1 and "not an equilibrium" in run.out
