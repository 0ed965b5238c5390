"""`python -m benchmarks`: pricecert beside its baselines, on generated networks or on a file."""

import os
import sys

import typer

if __name__ == "__main__":
    # One thread, so that processor seconds are those of the work and not of idle BLAS threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from benchmarks.table import main
    from pricecert import Error

    try:
        typer.run(main)
    except Error as error:
        sys.exit(f"Error: {error}")
