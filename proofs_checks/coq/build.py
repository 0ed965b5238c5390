"""Compiles the Coq development from cold, in a temporary folder, and asks it what its theorems assume."""

import os
import re
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from pathlib import Path

from verifier.errors import Refuted, Undecided

SOURCES = Path(__file__).parent
ROOT = "Pricecert"
JOBS = 2
TIME_LIMIT = 1800.0
_POLL_SECONDS = 0.2
# This variable may name a folder that `python -m proofs_checks.coq --keep` wrote, so that CI compiles only once.
KEPT = "PRICECERT_COQ_BUILD"
# What the standard library's real numbers rest on.
ALLOWED_AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    }
)


def available() -> bool:
    return all(map(shutil.which, ("coqc", "coqdep")))


@dataclass(frozen=True)
class Build:
    """A folder of compiled files. A module or theorem is named from the root, as in `Rules.lift_rule`."""

    folder: Path
    deadline: float
    abandoned: threading.Event = field(default_factory=threading.Event)

    @property
    def files(self) -> list[str]:
        return sorted(path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*.v"))

    @property
    def modules(self) -> list[str]:
        return [file.removesuffix(".v").replace("/", ".") for file in self.files]

    def run(self, tool: str, *arguments: str) -> str:
        """What one of Coq's programs prints. Raises Refuted if it reports an error."""
        command, pipe = [tool, "-R", ".", ROOT, *arguments], subprocess.PIPE
        with subprocess.Popen(command, cwd=self.folder, stdout=pipe, stderr=pipe, text=True) as process:
            try:
                printed = self._wait_for(process)
            finally:
                process.kill()
        if printed is None:
            raise Undecided(f"{tool} {arguments[-1]}: Coq ran out of time")
        if process.returncode < 0:
            raise Undecided(f"{tool} {arguments[-1]}: Coq was stopped by signal {-process.returncode}")
        if process.returncode:
            raise Refuted(f"{tool} {arguments[-1]}: {printed[1].strip()}")
        return "".join(printed)

    def _wait_for(self, process: "subprocess.Popen[str]") -> tuple[str, str] | None:
        """Its output and its errors, unless the deadline passes or the build is abandoned first."""
        while time.monotonic() < self.deadline and not self.abandoned.is_set():
            with suppress(subprocess.TimeoutExpired):
                return process.communicate(timeout=_POLL_SECONDS)
        return None

    def assumptions(self, theorems: Iterable[str]) -> dict[str, frozenset[str]]:
        """For each theorem, the names that `Print Assumptions` lists. Raises Refuted if one does not exist."""
        names = list(theorems)
        return dict(zip(names, self._ask([[name] for name in names]), strict=True))

    def assumed_by_any(self, theorems: Iterable[str]) -> frozenset[str]:
        """The union of `assumptions`, at the cost of one."""
        return self._ask([list(theorems)])[0]

    def _ask(self, bundles: list[list[str]]) -> list[frozenset[str]]:
        modules = sorted({name.rpartition(".")[0] for bundle in bundles for name in bundle})
        lines = [f"Require {ROOT}.{module}." for module in modules]
        for k, bundle in enumerate(bundles):
            uses = "".join(f"let _ := @{ROOT}.{name} in " for name in bundle)
            lines += [f"Definition bundle{k} := {uses}I.", f'Redirect "assumed{k}" Print Assumptions bundle{k}.']
        printed = self.query(lines)
        return [_assumed(printed[f"assumed{k}"]) for k in range(len(bundles))]

    def query(self, lines: Iterable[str]) -> dict[str, str]:
        """Runs these commands. Returns what each `Redirect "name"` among them printed."""
        script = self.folder / "Query.v"
        script.write_text("\n".join(lines) + "\n")
        try:
            self.run("coqc", script.name)
            return {output.stem: output.read_text("utf-8") for output in self.folder.glob("*.out")}
        finally:
            for leftover in script, *self.folder.glob("*.out"):
                leftover.unlink()

    def compile(self, modules: Iterable[str]) -> None:
        """These modules and all that they need, each after its needs."""
        needs = {}
        for made, needed in re.findall(r"^(\S+)\.vo .*?:(.*)$", self.run("coqdep", *self.files), re.MULTILINE):
            needs[made.removeprefix("./")] = re.findall(r"(?:\./)?(\S+)\.vo\b", needed)
        wanted = [module.replace(".", "/") for module in modules]
        for file in wanted:  # the list grows
            wanted += [needed for needed in needs.get(file, ()) if needed not in wanted]
        order = TopologicalSorter({file: needs.get(file, ()) for file in wanted})
        order.prepare()
        running: dict[Future[str], str] = {}
        with ThreadPoolExecutor(JOBS) as pool:
            try:
                while order.is_active():
                    running |= {pool.submit(self.run, "coqc", f"{file}.v"): file for file in order.get_ready()}
                    for job in wait(running, return_when=FIRST_COMPLETED).done:
                        job.result()
                        order.done(running.pop(job))
            except BaseException:
                self.abandoned.set()  # or the pool would wait for every file that is ready
                raise


def _assumed(output: str) -> frozenset[str]:
    """Each assumption starts a line, and its type is indented."""
    entries = re.findall(r"^\S+", output.replace("Closed under the global context", ""), re.MULTILINE)
    return frozenset(entries) - {"Axioms:"}


def _texts(folder: Path) -> dict[Path, bytes]:
    return {source.relative_to(folder): source.read_bytes() for source in folder.rglob("*.v")}


@contextmanager
def compiled(
    modules: Iterable[str] | None = None, sources: Path = SOURCES, time_limit: float = TIME_LIMIT
) -> Iterator[Build]:
    """Every .v file below `sources`, or only `modules` with their needs. Raises Undecided without Coq."""
    if not available():
        raise Undecided("Coq is not installed; on Debian, apt-get install coq")
    with tempfile.TemporaryDirectory(prefix="pricecert-coq-") as name:
        build = Build(Path(name), time.monotonic() + time_limit)
        texts, kept = _texts(sources), os.environ.get(KEPT)
        if kept and _texts(Path(kept)) == texts:
            shutil.copytree(kept, build.folder, dirs_exist_ok=True)
        else:
            for file, text in texts.items():
                (build.folder / file).parent.mkdir(parents=True, exist_ok=True)
                (build.folder / file).write_bytes(text)
            build.compile(build.modules if modules is None else modules)
        yield build
