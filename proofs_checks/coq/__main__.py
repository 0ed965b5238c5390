"""`python -m proofs_checks.coq` audits the whole development. With `--write` it makes the generated checker again."""

import argparse
import re
import shutil
import sys
from pathlib import Path

import verifier.coq
from proofs_checks.coq.build import ALLOWED_AXIOMS, KEPT, ROOT, Build, compiled
from proofs_checks.coq.translate import Untranslatable, read_extraction, translate
from verifier.errors import Error, Refuted
from verifier.format.files import atomic_output

GENERATED = Path(verifier.coq.__file__).with_name("generated")
# Beside the axioms, coqchk lists whatever was let past Coq's own checks.
RELAXATIONS = ("relying on type-in-type", "relying on unsafe (co)fixpoints", "whose positivity is assumed")


def stored() -> dict[str, str]:
    """The name and the text of each generated file that the project holds."""
    return {path.name: path.read_text() for path in GENERATED.glob("*.py") if path.name != "__init__.py"}


def write(folder: Path) -> None:
    """Makes the generated files again, from the folder where Extract.v was compiled."""
    files = translate(read_extraction(folder))
    for name in stored().keys() - files.keys():
        (GENERATED / name).unlink()
    for name, text in files.items():
        with atomic_output(GENERATED / name) as file:
            file.write(text.encode())


def audit(build: Build) -> None:
    """Checks every proof again with coqchk, and what every theorem assumes."""
    summary = build.run("coqchk", "-silent", "-o", *(f"{ROOT}.{module}" for module in build.modules))
    for relaxation in RELAXATIONS:
        if f"{relaxation}: <none>" not in summary:
            raise Refuted(f"coqchk finds definitions {relaxation}:\n{summary}")
    if own := re.findall(rf"\b{ROOT}\.\S+", summary):
        raise Refuted(f"the development has axioms or admitted proofs of its own: {', '.join(own)}")
    theorems = [
        f"{module}.{name}"
        for module, file in zip(build.modules, build.files, strict=True)
        for name in re.findall(r"^\s*(?:Theorem|Corollary)\s+([\w']+)", (build.folder / file).read_text(), re.MULTILINE)
    ]
    if extra := build.assumed_by_any(theorems) - ALLOWED_AXIOMS:
        raise Refuted(f"a theorem assumes {', '.join(sorted(extra))}")
    print(f"{len(theorems)} theorems in {len(build.files)} files assume no more than the standard library's reals.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m proofs_checks.coq", description=__doc__)
    parser.add_argument("--write", action="store_true", help="write verifier/coq/generated, and audit nothing")
    parser.add_argument("--keep", metavar="FOLDER", help=f"copy the audited files here, for {KEPT} to name")
    arguments = parser.parse_args()
    if arguments.write:
        with compiled(["Extract"]) as build:
            write(build.folder)
        return
    with compiled() as build:
        if translate(read_extraction(build.folder)) != stored():
            raise Refuted("verifier/coq/generated is not what the Coq sources give; make it again with --write")
        audit(build)
        if arguments.keep:
            shutil.copytree(build.folder, arguments.keep, dirs_exist_ok=True)


if __name__ == "__main__":
    try:
        main()
    except (Error, Untranslatable) as error:
        sys.exit(f"Error: {error}")
