"""No worker is awaited without a limit, and none outlives its run."""

import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import nullcontext
from pathlib import Path

import pytest

from pricecert.api import folders, workers
from pricecert.cli import options, proofs
from pricecert.judging.fuzzing import hunt
from proofs_checks import catalogue
from tests.helpers.processes import soon, state, with_proc
from tests.helpers.support import SAMPLES
from verifier.errors import Undecided


class Silent(Executor):
    def submit(self, *_):
        return Future()


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("words", ["verify .", "fuzz --command cat --examples 1", "proofs lemma-3.3"])
def test_a_silent_worker_is_undecided(cli, monkeypatch, words):
    shutil.copy(SAMPLES / "v1" / "curve.cert", ".")
    for module in options, proofs:
        monkeypatch.setattr(module, "open_executor", lambda *_, **__: nullcontext(Silent()))
    for module in folders, hunt:
        monkeypatch.setattr(module, "patience", lambda _: 0.01)
    monkeypatch.setattr(catalogue, "_WORKER_SECONDS", 0.01)
    run = cli(*words.split(), "--jobs", 2)
    assert run.code == 3 and "a worker gave no answer" in run.out


def test_a_dask_result_that_cannot_be_fetched_is_undecided(monkeypatch):
    distributed = pytest.importorskip("distributed")

    async def lost(*_, **__):
        raise OSError("the worker left")

    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0", "processes": False}
    with (
        distributed.LocalCluster(n_workers=1, **local) as cluster,
        workers.open_executor(scheduler=cluster.scheduler_address) as executor,
    ):
        assert workers.collect(executor.submit(abs, -1), 60) == 1
        monkeypatch.setattr(distributed.Client, "_gather", lost)
        with pytest.raises(Undecided, match="the worker left"):
            workers.collect(executor.submit(abs, -1), 60)


def test_all_work_ends_with_a_lost_worker_even_after_a_cancellation():
    with workers.open_executor(2) as executor:
        futures = [executor.submit(os._exit, 1) for _ in range(8)]
        futures[-2].cancel()
        assert isinstance(futures[-1].exception(30), BrokenExecutor)


@with_proc
@pytest.mark.parametrize("name", ["SIGTERM", *(pytest.param(x, marks=pytest.mark.slow) for x in ("SIGINT", "SIGKILL"))])
def test_a_signal_to_the_parent_alone_ends_workers_and_hanging_solvers(name):
    number, asked = getattr(signal, name), Path("asked")
    solver = "sh -c 'read request; echo $$ $PPID > part; mv part asked; exec sleep 100'"
    words = ["fuzz", "--command", solver, "--timeout", "100", "--examples", "1", "--jobs", "2"]
    with subprocess.Popen([sys.executable, "-m", "pricecert", *words], stderr=subprocess.PIPE, text=True) as fuzzing:
        soon(asked.exists, 90)
        fuzzing.send_signal(number)
        errors = fuzzing.communicate(timeout=30)[1]
    assert soon(lambda: {state(pid) for pid in asked.read_text().split()} <= {None, "Z"})
    if name != "SIGKILL":
        assert fuzzing.returncode == 128 + number and errors.endswith("Error: interrupted; nothing is claimed\n")
