"""Two exact solves at once, beside one alone. It needs two idle cores, and no limit on BLAS threads from outside.

`python -m benchmarks.together [SOURCE]` also measures the release whose source is in the folder SOURCE.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.exact import attached

_AGENTS = 300
_SOLVE = "import pricecert; pricecert.solve(pricecert.load('network.json'), method='exact')"


def seconds(solves: int, source: Path, folder: str) -> tuple[float, float]:
    """On the clock until the last ends, and of the processor for each."""
    environment = {key: value for key, value in os.environ.items() if not key.endswith("_NUM_THREADS")}
    environment["PYTHONPATH"] = str(source.resolve())
    started, before = time.perf_counter(), os.times()
    running = [subprocess.Popen([sys.executable, "-c", _SOLVE], cwd=folder, env=environment) for _ in range(solves)]
    if any([process.wait() for process in running]):  # noqa: C419
        raise RuntimeError("a solve failed")
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - started, used / solves


def main(*others: str) -> None:
    print(f"| Exact solves of {_AGENTS} agents | One, s | Two at once, s | Two ÷ one | Processor for each, s |")
    print("|---" * 5 + "|")
    with TemporaryDirectory() as folder:
        Path(folder, "network.json").write_text(json.dumps(attached(_AGENTS).to_dict()))
        for name, source in [("Ours", Path(__file__).parent.parent), *((other, Path(other)) for other in others)]:
            (one, used_alone), (two, used) = seconds(1, source, folder), seconds(2, source, folder)
            print(f"| {name} | {one:.1f} | {two:.1f} | {two / one:.2f} | {used_alone:.1f} and {used:.1f} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
