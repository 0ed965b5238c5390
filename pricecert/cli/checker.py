import re
from importlib.resources import files
from typing import Annotated

import typer

from pricecert.api.version import VERSION
from pricecert.cli.outcome import check_output
from pricecert.cli.terminal import say
from verifier.format.files import atomic_output

# Each part comes after those that it imports.
PARTS = ("errors", *(f"coq/{name}" for name in ("generated", "statement", "views", "tours", "hints", "form", "guide")))
PARTS += ("coq/kernel", "coq/standalone")
OPENING = f'''#!/usr/bin/env python3
"""The certificate checker of pricecert {VERSION}. It needs Python 3.11 and nothing else: python check.py CERT

Its core is generated from a Coq proof that it accepts only true claims. To rely on a verdict, read the three parts that
are marked "Trusted". The parts marked "Untrusted" only give hints to the core, and word its refusals.
"""
'''


def program() -> str:
    """The checker's modules in one namespace."""
    sources = (
        f"\n# ---- verifier/{part}.py ----\n\n{(files('verifier') / f'{part}.py').read_text('utf-8')}" for part in PARTS
    )
    return OPENING + re.sub(r"^from verifier\..*\n", "", "\n".join(sources), flags=re.MULTILINE)


def run(
    output: Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="Write it here.")] = "check.py",
) -> None:
    """Write the checker that is proved in Coq as one file, which needs only Python's standard library."""
    check_output(output)
    with atomic_output(output) as file:
        file.write(program().encode())
    say(f"Wrote {output}. Run it as: python {output} CERT")
