"""Our packages `algorithms` and `verifier` have names that a user's own module may have too."""

import os
import sys
from importlib.util import find_spec


def refuse_hidden_packages() -> None:
    """Name the module that hides one of ours, before importing it fails in some puzzling way."""
    beside = os.path.realpath(os.path.join(os.path.dirname(__file__), "..", ".."))
    for name in ("algorithms", "verifier"):
        if name in sys.modules:
            found = getattr(sys.modules[name], "__file__", None) or f"the module {name!r} that is already imported"
        else:
            spec = find_spec(name)
            found = spec and (spec.origin or next(iter(spec.submodule_search_locations or ()), None))
        if not found or os.path.dirname(os.path.realpath(found)) == os.path.join(beside, name):
            continue
        message = f"{found} hides pricecert's own package {name!r}; rename it, or run from another folder"
        program = os.path.basename("".join(sys.argv[:1])).removesuffix(".exe")
        if program == "pricecert" or (program == "-m" and "pricecert" in sys.orig_argv):
            print(f"Error: {message}", file=sys.stderr)  # the command line has not reached its own handler yet
            raise SystemExit(2)
        raise ImportError(message, name=name)
