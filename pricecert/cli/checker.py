import ast
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

import verifier
from pricecert.api.version import VERSION
from pricecert.cli.outcome import check_output
from pricecert.cli.terminal import say
from verifier.format.files import atomic_output

VERIFIER = Path(verifier.__file__).parent
LOADER = VERIFIER / "coq" / "loader.py"
INSIDE_ONLY = {VERIFIER / "coq" / name for name in ("engine.py", "estimate.py")}  # they run the checker for pricecert
STANDINGS = ("trusted", "untrusted", "generated")
OPENING = f"""#!/usr/bin/env python3
# The certificate checker of pricecert {VERSION}. It needs Python 3.11 and nothing else: python check.py CERT
#
# Its core is generated from a Coq proof that it accepts only true claims. The parts whose headings say "untrusted" only
# give hints to the core, and refuse. To rely on a verdict, read the loader below and the parts that say "trusted". Of
# those in a folder of their own, only the one for your certificate's family of claims is run.
#
"""


class Part(NamedTuple):
    standing: str
    name: str
    source: str


def part(path: Path) -> Part:
    """A module is untrusted or generated only if its first word says so, or if it has no code."""
    source = path.read_text("utf-8")
    word = source.removeprefix('"""').split(maxsplit=1)[0].removesuffix(":").lower()
    if word not in STANDINGS:
        tree = ast.parse(source)
        word = "untrusted" if len(tree.body) == 1 and ast.get_docstring(tree) else "trusted"
    return Part(word, path.relative_to(VERIFIER.parent).as_posix(), source)


def parts() -> list[Part]:
    """Every module that the checker needs, with the trusted ones first."""
    paths = {VERIFIER / "__init__.py", VERIFIER / "errors.py", *(VERIFIER / "coq").rglob("*.py")}
    paths -= {LOADER, *INSIDE_ONLY}
    return sorted(map(part, paths), key=lambda each: (STANDINGS.index(each.standing), each.name.count("/"), each.name))


def program() -> str:
    """The text of check.py."""
    found = parts()
    contents = "".join(f"#   {each.name}\n" for each in found if each.standing == "trusted")
    bodies = "".join(f"\n\n# ======== {each.name} ({each.standing}) ========\n{each.source}" for each in found)
    return f"{OPENING}{contents}\n{LOADER.read_text('utf-8')}{bodies}"


def run(
    output: Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="Write it here.")] = "check.py",
) -> None:
    """Write the checker that is proved in Coq as one file, which needs only Python's standard library."""
    check_output(output)
    with atomic_output(output) as file:
        file.write(program().encode())
    say(f"Wrote {output}. Run it as: python {output} CERT")
