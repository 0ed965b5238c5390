"""Trusted: the start of check.py. It makes a module of each part that follows in the same file, and runs the program.

So each part keeps its own names, as it does inside pricecert, and nothing is imported from an installed copy.
"""

import re
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

HEADING = re.compile(r"^# ======== (verifier\S*)\.py \(\w+\) ========$", re.MULTILINE)


class Parts(MetaPathFinder, Loader):
    """Lets `import` find the parts of a text. Each runs from its heading to the next one."""

    def __init__(self, text: str) -> None:
        _, *pieces = HEADING.split(text)
        self.sources: dict[str, str] = {}
        for path, source in zip(pieces[::2], pieces[1::2], strict=True):
            name = path.removesuffix("/__init__").replace("/", ".")
            self.sources[name] = source

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        """Any part may be a package. It has no folder, so its modules can only be other parts."""
        return ModuleSpec(name, self, is_package=True) if name in self.sources else None

    def exec_module(self, module: ModuleType) -> None:
        """Runs a part."""
        exec(compile(self.sources[module.__name__], module.__name__, "exec"), vars(module))  # noqa: S102


if __name__ == "__main__":
    try:
        sys.meta_path.insert(0, Parts(Path(__file__).read_text("utf-8")))
        program = import_module("verifier.coq.standalone")
    except Exception as crash:  # Python's own exit code for it would mean "refuted"
        print(f"Error: cannot start; this file must be whole, and needs Python 3.11: {crash!r}", file=sys.stderr)
        sys.exit(4)
    sys.exit(program.main(sys.argv[1:]))
