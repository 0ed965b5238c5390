"""SMT obligations: only "unsat" passes, wherever it is decided."""

import os
from concurrent.futures import Executor, Future
from itertools import combinations

import pytest

from algorithms.sweep import certificates
from pricecert.api.folders import verify_folder
from pricecert.api.verifying import Demands
from pricecert.api.workers import open_executor
from tests.helpers.support import ENGINES, case
from verifier.check import Checking, verify
from verifier.errors import InputError, Refuted, Undecided
from verifier.model.instance import Instance
from verifier.smt.backends import decide
from verifier.smt.prover import Prover
from verifier.smt.smtlib import Obligation, script, some

SOLVERS = [engine for engine in ENGINES if engine in ("z3", "cvc5")]
FALSE = Obligation("record 7", "x can be negative", script(["x"], ["(= (* 3.0 x) (- 1.0))"]), {"x": "the value"})


def pigeonholes(holes):
    """Unsatisfiable, and far too hard to show within a millisecond."""
    sits = [[f"p{pigeon}h{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    apart = [f"(not (and {a} {b}))" for hole in zip(*sits, strict=True) for a, b in combinations(hole, 2)]
    return script([], [*map(some, sits), *apart], booleans=[name for row in sits for name in row])


@pytest.fixture(scope="module", params=["processes", "dask"])
def executor(request):
    if request.param == "processes":
        with open_executor(jobs=2) as pool:
            yield pool
        return
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"allowed_failures": 0}}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=2, **options) as cluster,
        open_executor(scheduler=cluster.scheduler_address) as pool,
    ):
        yield pool


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_model_is_a_refusal_that_shows_it(solver):
    with pytest.raises(Refuted, match=r"record 7: x can be negative.*the value = -1/3"), Prover(solver, 10) as prover:
        prover.require_unsat(FALSE)


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_time_out_is_undecided(solver):
    with pytest.raises(Undecided, match="did not decide"), Prover(solver, 0.001) as prover:
        prover.require_unsat(Obligation("record 1", "", pigeonholes(14)))


def test_workers_pass_refuse_and_when_lost_leave_it_undecided(executor, monkeypatch):
    assert verify(certificates.curve(case("cascade")), Checking("z3", executor=executor)).engines == ("z3",)
    with pytest.raises(Refuted, match="record 7"), Prover("z3", 10, executor) as prover:
        prover.require_unsat(FALSE)
    submit = executor.submit
    monkeypatch.setattr(executor, "submit", lambda *_: submit(os._exit, 1))
    with pytest.raises(Undecided, match="gave no answer"), Prover("z3", 10, executor) as prover:
        prover.require_unsat(Obligation("record 1", "", script([], ["false"])))


def test_a_cluster_that_loses_every_worker_is_undecided(monkeypatch, tmp_path):
    certificates.curve(case("single")).save(tmp_path / "a.cert")
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr("pricecert.api.workers.DESERTED_SECONDS", 1.0)
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0", "processes": False}
    with (
        distributed.LocalCluster(n_workers=1, **options) as cluster,
        open_executor(scheduler=cluster.scheduler_address) as pool,
    ):
        cluster.sync(cluster.workers[0].close)
        assert verify_folder(tmp_path, Checking(executor=pool), Demands())["a.cert"]["verdict"] == "undecided"


def test_cvc5_without_its_extra_is_an_input_error(monkeypatch):
    monkeypatch.setattr("verifier.check.find_spec", lambda name: None)
    with pytest.raises(InputError, match="needs the cvc5 extra"):
        Checking("cvc5")


def test_a_folder_for_obligations_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot make this folder"):
        verify(certificates.curve(case("single")), Checking(smtlib=tmp_path / "file"))


def test_cancelled_work_is_undecided():
    class Cancelling(Executor):
        def submit(self, *_):
            future = Future()
            future.cancel()
            return future

    with pytest.raises(Undecided):
        verify(certificates.curve(case("single")), Checking("z3", executor=Cancelling()))


def test_exported_files_are_unsatisfiable_and_hold_no_users_text(tmp_path):
    instance = Instance.build([(0, 1), (0, 1)], [(0, 1, 2), (1, 0, 2)], ids=["|)\n(assert false)", "secret"])
    verify(certificates.curve(instance), Checking(smtlib=tmp_path))
    scripts = [path.read_text() for path in sorted(tmp_path.glob("*.smt2"))]
    assert len(scripts) > 10
    assert not any("secret" in text or "|" in text for text in scripts)
    assert {decide(solver, text, 10).status for solver in SOLVERS for text in scripts} == {"unsat"}
    with pytest.raises(InputError, match="already holds"):
        verify(certificates.curve(instance), Checking(smtlib=tmp_path))
