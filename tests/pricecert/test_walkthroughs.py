"""docs/auditing.md and docs/regressions.md, run as written. In the output that they show, ... is any text."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support import CASES, EXAMPLES, ROOT


def blocks(page, language):
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    found = re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    assert found
    return found


@pytest.fixture(params=["auditing", "regressions"])
def page(request, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES / request.param, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    return request.param


def test_the_commands_print_what_the_page_shows(page, cli):
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        program, *words = shlex.split(command)
        if program == "python":
            subprocess.run([sys.executable, *words], check=True)
            continue
        run = cli(*words)
        assert run.code == int(shown.startswith("Refuted")), (command, run)
        pattern = ".*".join(map(re.escape, (shown.strip() or "...").split("...")))
        assert re.fullmatch(pattern, run.out.strip(), re.DOTALL), (command, run.out)


def test_the_python_runs(page, tmp_path):
    for code in blocks(page, "python"):
        (tmp_path / "snippet.py").write_text(code)
        for name, test in runpy.run_path("snippet.py").items():
            if name.startswith("test_"):
                test()


def test_a_certificate_from_an_unfinished_iteration_is_refused(cli, tmp_path):
    writer, certificate = EXAMPLES / "regressions" / "write_certificate.py", tmp_path / "mine.cert"
    subprocess.run([sys.executable, writer, CASES / "slow-iteration-40.json", "1", certificate], check=True)
    run = cli("verify", certificate)
    assert run.code == 1 and "not an equilibrium" in run.out
