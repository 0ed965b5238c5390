"""The progress line claims no more than is done."""

import time

from algorithms.sweep.certificates import curve
from pricecert.answers.question import Question
from pricecert.api.proving import prove_best_price
from pricecert.cli import terminal
from tests.helpers.support import case
from verifier.check import Checking, verify
from verifier.format.certificate import Certificate


def lines_of(work):
    lines = []
    work(Checking(progress=lambda detail, done=None: lines.append((detail, done))))
    return lines


def test_progress_knows_how_much_of_a_sweep_is_done_but_not_of_its_conclusion():
    lines = lines_of(lambda checking: verify(curve(case("cascade")), checking))
    known = [done for _, done in lines if done is not None]
    assert known == sorted(known) and known[0] == 0 and known[-1] > 0.5
    assert lines[-1] == ("exact engine, the conclusion", None)


def test_progress_knows_how_much_of_a_search_and_of_a_file_is_done(tmp_path):
    def solve(checking):
        answer = prove_best_price(case("cascade"), Question(method="bounds"), checking)
        answer.verified.certificate.save(tmp_path / "a.cert")

    assert any(done for _, done in lines_of(solve))
    opened = Certificate.open(tmp_path / "a.cert")
    for _ in range(2):  # the second check finds the file read to its end
        known = [done for _, done in lines_of(lambda checking: verify(opened, checking)) if done is not None]
        assert known == sorted(known) and known[0] < known[-1] < 1


def test_work_that_goes_on_is_never_called_done(monkeypatch):
    told = []
    monkeypatch.setattr(terminal, "_LOG_EVERY_SECONDS", 0.001)
    monkeypatch.setattr(terminal, "tell", told.append)
    with terminal.progress("Checking") as update:
        update("record 999", 0.999)
        while not any("record" in line for line in told):
            time.sleep(0.001)
    assert told[-1].endswith("Checking: record 999, 99% done")
