"""What a price list adds to the time of the bounds method. The values are synthetic."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from scipy.sparse import coo_array

from benchmarks.bounds import Row
from benchmarks.processes import apart, run_python
from benchmarks.surveys import GAP, write_files

LISTS = {"30 prices": "0.99:29.99:1", "3,000 prices": "0.01:30:0.01"}
COLUMNS = ("Network", "Values", "No list, s", *(f"{name}, s" for name in LISTS))


def _seconds(*words: object) -> str:
    run = run_python("-m", "pricecert", "solve", *words, "--method", "bounds", "--gap", GAP, "--json")
    return f"{run.seconds:.1f}" + ("" if json.loads(run.output).get("proved_best", True) else ", not proved best")


def rows(name: str, weights: Callable[[], coo_array]) -> Iterator[Row]:
    with TemporaryDirectory() as temporary:
        apart(write_files, weights, folder := Path(temporary))
        survey = [folder / "segments.csv", "--survey", folder / "survey.csv"]
        for values, tables in ("uniform", [folder / "intervals.csv"]), ("survey", survey):
            files = folder / "edges.csv", "--agents", *tables
            yield name, values, _seconds(*files), *(_seconds(*files, "--among", each) for each in LISTS.values())
